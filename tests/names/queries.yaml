# What a query gives against the product tables of 2022 and 白熱電球. Model-labelled.
# products: all that match, as name or name(kind). fit: suggested unless given. safety: the first standard, null for none.
# suggests: a name that must be offered.

# Printed names
- {query: 電気掃除機, fit: exact, products: [電気掃除機], safety: J60335-2-2}
- {query: 電気 掃除機, fit: exact, products: [電気掃除機], safety: J60335-2-2}
- {query: 電気ｽﾀﾝﾄﾞ, fit: exact, products: [電気スタンド], safety: J60598-2-4}
- {query: 電気すたんど, fit: exact, products: [電気スタンド], safety: J60598-2-4}
- {query: ｴﾙ･ｲｰ･ﾃﾞｨｰ･ﾗﾝﾌﾟ, fit: exact, products: [エル・イー・ディー・ランプ], safety: J62560}
- {query: 白熱電球, fit: exact, products: [白熱電球], safety: J60432-1}
- {query: 電気ポンプ, fit: exact, products: [電気ポンプ, 電気井戸ポンプ], safety: J60335-2-41}
- {query: 電気気泡発生器, fit: exact, products: [浴槽用電気気泡発生器, 観賞魚用電気気泡発生器, その他の電気気泡発生器], safety: J60335-2-60}
- {query: 電気消毒器（殺菌灯）, fit: exact, products: [電気消毒器(殺菌灯)], safety: null}
- {query: 搬送式インターホン, fit: exact, products: [インターホン(搬送式インターホン)], safety: J62368-1}
- {query: ＤＶＤプレーヤー, fit: exact, products: [その他の音響機器(ステレオ…), その他の音響機器(上欄と同品目で高周波変調器を有するもの)], safety: J62368-1}
- {query: HDDレコーダー, fit: exact, products: [その他の音響機器(ステレオ…), その他の音響機器(上欄と同品目で高周波変調器を有するもの)], safety: J62368-1}

# Kinds
- {query: 電子レンジ, fit: exact, products: [電子レンジ(調理用ヒーターを有しないもの), 電子レンジ(調理用ヒーターを有するもの)], safety: J60335-2-25}
- {query: 電子レンジ 調理用ヒーターを有するもの, fit: exact, products: [電子レンジ(調理用ヒーターを有するもの)], safety: J60335-2-25}
- {query: 電子レンジ(調理用ヒーターを有しないもの), fit: exact, products: [電子レンジ(調理用ヒーターを有しないもの)], safety: J60335-2-25}
- {query: "電子レンジ, 調理用ヒーターを有するもの", fit: exact, products: [電子レンジ(調理用ヒーターを有するもの)], safety: J60335-2-25}
- {query: 電子レンジ 調理用ヒーターを有しない, products: [電子レンジ(調理用ヒーターを有しないもの)], safety: J60335-2-25}
- {query: 電子レンジ 調理用ヒーターを有さないもの, products: [電子レンジ(調理用ヒーターを有しないもの), 電子レンジ(調理用ヒーターを有するもの)], safety: J60335-2-25}
- {query: その他の放電灯器具、マグネトロンを使用するもの, fit: exact, products: [その他の放電灯器具(マグネトロンを使用するもの)], safety: J60598-2-1}
- {query: 放電灯器具 マグネトロンを使用しないもの, products: [その他の放電灯器具(マグネトロンを使用しないもの)], safety: J60598-2-1}
- {query: 蛍光ランプ 安定器内蔵形, fit: exact, products: [蛍光ランプ(安定器内蔵形)], safety: J60968}
- {query: オーブンレンジ, products: [電子レンジ(調理用ヒーターを有するもの)], safety: J60335-2-25}
- {query: IH炊飯器, products: [電気がま(電磁誘導加熱式のもの)], safety: J60335-2-15}
- {query: 炊飯器, products: [電気がま(電磁誘導加熱式のもの), 電気がま(その他のもの)], safety: J60335-2-15}

# Everyday Japanese, English and Chinese
- {query: 掃除機, products: [電気掃除機], safety: J60335-2-2}
- {query: そうじき, products: [電気掃除機], safety: J60335-2-2}
- {query: でんきそうじき, products: [電気掃除機], safety: J60335-2-2}
- {query: vacuum cleaner, products: [電気掃除機], safety: J60335-2-2}
- {query: Vacuum Cleaners, products: [電気掃除機], safety: J60335-2-2}
- {query: 吸塵器, products: [電気掃除機], safety: J60335-2-2}
- {query: コードレス掃除機, products: [電気掃除機], safety: J60335-2-2}
- {query: エアコン, products: [電気冷房機], safety: J60335-2-40}
- {query: 變頻冷氣機, products: [電気冷房機], safety: J60335-2-40}
- {query: ＡＣアダプタ, products: [直流電源装置], safety: J62368-1}
- {query: ドライヤー, products: [毛髪乾燥機], safety: J60335-2-23}
- {query: hairdryer, products: [毛髪乾燥機], safety: J60335-2-23}
- {query: LED電球, products: [エル・イー・ディー・ランプ], safety: J62560}
- {query: テレビ, products: [テレビジョン受信機(ビデオモニター)], safety: J62368-1}
- {query: LED desk lamp, products: [電気スタンド], safety: J60598-2-4}
- {query: 檯燈, products: [電気スタンド], safety: J60598-2-4}
- {query: 加湿器, products: [湿潤器, 電気加湿機, 超音波加湿機], safety: J60335-2-98}
- {query: 電気消毒器, products: [電気消毒器(電熱), 電気消毒器(殺菌灯)], safety: J60335-2-15}
- {query: air fryer, products: [電気天火, その他の調理用電熱器具], safety: J60335-2-9}
- {query: 丸のこ, products: [電気のかぎり], safety: J62841-2-5}

# A safety standard, but no row
- {query: モバイルバッテリー, products: [], safety: J62133-2}
- {query: lithium-ion batteries, products: [], safety: J62133-2}
- {query: 行動電源, products: [], safety: J62133-2}
- {query: 電線, products: [], safety: J71001}
- {query: 温度ヒューズ, products: [], safety: J60691}
- {query: ネオン変圧器, products: [], safety: J61050}
- {query: concrete vibrator, products: [], safety: J60745-2-12}
- {query: 業務用電子レンジ, products: [電子レンジ(調理用ヒーターを有しないもの), 電子レンジ(調理用ヒーターを有するもの)], safety: J60335-2-90}
- {query: commercial dishwasher, products: [電気食器洗機], safety: J60335-2-58}

# Misread, misspelt and partial
- {query: 電気のかぎり, fit: exact, products: [電気のかぎり], safety: J62841-2-5}
- {query: 電気のこぎり, products: [電気のかぎり], safety: J62841-2-5}
- {query: 圧力スイッチ, products: [圧カスイッチ], safety: J60730-2-6}
- {query: vaccum cleaner, products: [電気掃除機], safety: J60335-2-2}
- {query: refridgerator, products: [電気冷蔵庫], safety: J60335-2-24}
- {query: 電気掃徐機, products: [電気掃除機], safety: J60335-2-2}
- {query: 空気清浄器, products: [空気清浄機], safety: J60335-2-65}
- {query: サーキュレタ, products: [サーキュレーター], safety: J60335-2-80}
- {query: 空気清浄, products: [空気清浄機], safety: J60335-2-65}

# Easily confused
- {query: 電気乾燥器, fit: exact, products: [電気乾燥器], safety: J60335-2-J6}
- {query: 電気乾燥機, fit: exact, products: [電気乾燥機], safety: J60335-2-11}
- {query: 電気レンジ, fit: exact, products: [電気レンジ], safety: J60335-2-6}
- {query: 電気冷蔵庫, fit: exact, products: [電気冷蔵庫], safety: J60335-2-24}
- {query: dehumidifier, products: [電気除湿機], safety: J60335-2-40}
- {query: 除湿器, products: [電気除湿機], safety: J60335-2-40}
- {query: roaster, products: [電気ロースター], safety: J60335-2-9}

# Nothing fits
- {query: banana, products: [], safety: null}
- {query: 自動車, products: [], safety: null}
- {query: 電気自動車, products: [], safety: null}
- {query: 電気, products: [], safety: null}
- {query: electric, products: [], safety: null}
- {query: 家庭用, products: [], safety: null}
- {query: その他のもの, products: [], safety: null}
- {query: 一般形, products: [], safety: null}
- {query: 通則, products: [], safety: null}
- {query: J60335-2-2, products: [], safety: null}
- {query: coaster, products: [], safety: null}
- {query: ラベル, products: [], safety: null}
- {query: 電気洗車機, products: [], safety: null}
- {query: 電子レンジ台, products: [], safety: null, suggests: 電子レンジ}
- {query: ガスこんろ, products: [], safety: null, suggests: 電気こんろ}
- {query: network switch, products: [], safety: null, suggests: switch}
- {query: 写真, products: [], safety: null}
- {query: 安全性, products: [], safety: null}
- {query: ルーター, products: [], safety: null}
- {query: USB cable, products: [], safety: null}
