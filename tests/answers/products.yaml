# Day and product give these noise rules. Worked out from the notices' text; model-labelled.
# A rule is a chapter or a standard, its status, and its last day if it has one.

- {day: 2022-08-30, query: 電気スタンド, coverage: verified, noise: {電気スタンド: [7 current]}}
- {day: 2025-08-30, query: 電気スタンド, noise: {電気スタンド: [J55015 current, 7 transitional 2025-08-30]}, editions: {J55015(H29): exact}}
- {day: 2025-08-31, query: 電気スタンド, noise: {電気スタンド: [J55015 current, 7 expired 2025-08-30]}}
- day: 2022-08-31
  query: 蛍光ランプ
  noise:
    蛍光ランプ(一般形): [J55015 current, 6 transitional 2025-08-30]
    蛍光ランプ(安定器内蔵形): [J55015 current, 7 transitional 2025-08-30]
- {day: 2015-11-30, query: その他の放電灯器具, noise: {その他の放電灯器具: [7 current]}}
- {day: 2015-11-30, query: その他の放電灯器具(マグネトロンを使用するもの), noise: {その他の放電灯器具: [7 current]}}
- day: 2015-12-01
  query: その他の放電灯器具
  noise:
    その他の放電灯器具(マグネトロンを使用しないもの): [7 current]
    その他の放電灯器具(マグネトロンを使用するもの): [2 current, 7 transitional 2018-11-30]
- day: 2022-08-31
  query: その他の放電灯器具 マグネトロンを使用するもの
  noise: {その他の放電灯器具(マグネトロンを使用するもの): [J55011 current, 2 transitional 2025-08-30]}
- {day: 2018-11-30, query: 白熱電球, noise: {白熱電球: [5 transitional 2018-11-30]}}
- {day: 2018-12-01, query: 白熱電球, noise: {白熱電球: [5 expired 2018-11-30]}}
- day: 2022-08-31
  query: 電子レンジ, 調理用ヒーターを有するもの
  noise: {電子レンジ(調理用ヒーターを有するもの): [2 current, 5 current]}
  editions: {J55011(H27): exact}
- {day: 2022-08-31, query: 高周波ウエルダー, noise: {高周波ウエルダー: [2 current]}, editions: {J55011(H27): exact}}
- {day: 2022-08-31, query: 電気掃除機, noise: {電気掃除機: [5 current]}, editions: {J60335-2-2(2022): suggested}}
- {day: 2022-08-31, query: 掃除機, noise: {電気掃除機: [5 current]}, editions: {J60335-2-2(2022): suggested}}
- {day: 2022-08-31, query: vacuum cleaner, noise: {電気掃除機: [5 current]}, editions: {J60335-2-2(2022): suggested}}
- {day: 2022-08-31, query: 吸塵器, noise: {電気掃除機: [5 current]}, editions: {J60335-2-2(2022): suggested}}
- {day: 2022-08-31, query: 光電式自動点滅器, noise: {光電式自動点滅器: [7 current]}}
- {day: 2022-08-31, query: モバイルバッテリー, noise: {}, editions: {J62133-2(2021): suggested}}
- {day: 2019-01-01, query: エル・イー・ディー・ランプ, coverage: before, named_by: [2021-12-28]}
- {day: 2026-12-20, query: 電気アイロン, coverage: after, named_by: [2025-08-29]}
