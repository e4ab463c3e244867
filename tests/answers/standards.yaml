# Day and query give this answer. Worked out from the notices' text; model-labelled.
# `editions` lists all that the answer holds, each with the fields that matter.

notices:
  20150918商局第2号: {promulgated: 2015-10-08, effective: 2015-12-01, transition_until: 2018-11-30, transition_basis: stated}
  20220816保局第1号: {promulgated: 2022-08-31, effective: 2022-08-31, transition_until: 2025-08-30, transition_basis: computed}

usable: {2022-08-30: 358, 2022-08-31: 366, 2024-07-31: 343, 2024-08-01: 324, 2025-08-30: 318, 2025-08-31: 309}

diffs:
  - {from: 2022-08-30, to: 2022-08-31, added: 8, removed: 16, changed: 9, lapsed: 0}
  - {from: 2025-08-30, to: 2025-08-31, added: 0, removed: 0, changed: 0, lapsed: 9}

applies:
  - day: 2022-08-30
    query: J60335-2-2
    coverage: verified
    editions:
      J60335-2-2(H20): {status: current, valid_until: null}
      J60335-2-2(2022): {status: upcoming, valid_from: 2022-08-31}
  - day: 2025-08-30
    query: J60335-2-2
    coverage: after
    editions:
      J60335-2-2(H20):
        {status: transitional, text: "JIS C 9335-2-2:2004", basis: IEC 60335-2-2(2002), valid_from: null,
         valid_until: 2025-08-30, valid_until_basis: printed, days_left: 0, successors: [J60335-2-2(2022)]}
      J60335-2-2(2022): {status: current, text: "JIS C 9335-2-2:2021", valid_from: 2022-08-31}
  - day: 2025-08-31
    query: JIS C 9335-2-2
    editions:
      J60335-2-2(H20): {status: expired}
      J60335-2-2(2022): {status: current}
  - day: 2025-08-31
    query: J60745-2-8
    editions:
      J60745-2-8(H22): {status: expired, match: exact, successors: [J62841-2-8(2022)]}
      J62841-2-8(2022): {status: current, match: successor}
  - day: 2025-08-30
    query: J60335-1
    editions:
      J60335-1(3版-H14): {status: current, text: 別紙 28}
      J60335-1(4版-H20): {status: current}
      J60335-1(H27): {status: current}
  - day: 2025-08-30
    query: J61058-1(H29)
    editions:
      J61058-1(H29): {status: transitional, valid_until: 2025-08-30, match: exact}
      J61058-1(2021): {status: current, match: successor}
  - day: 2022-08-31
    query: J60320-2-2
    editions:
      J60320-2-2(H21): {status: expired, valid_until: 2022-07-31, successors: [], listed: false}
  - day: 2022-08-31
    query: J60245-2
    editions:
      J60245-2(H20): {basis: "IEC 60245-2(1994), Amd.No.1(1997), Amd.No.2(1997)"}
  - day: 2022-08-31
    query: JIS C 8283-2-101
    editions:
      J60320-2-J1(H21): {basis: null}
  - day: 2022-08-31
    query: IEC 60947-2
    editions:
      J60947-2-1(2022): {status: current}
      J60947-2-2(2022): {status: current}
  - day: 2022-08-31
    query: J60974-1(2020)
    editions:
      J60974-1(2020): {status: current, conditions: [この基準を適用した場合、J60974-10(2019)及び表2の基準を適用する。]}
  - day: 2022-08-31
    query: J60968
    editions:
      J60968(H29): {text: "JIS C 7620-1:2017", conditions: [ただし、附属書 JC を適用しない]}
  - day: 2022-08-31
    query: CISPR 15
    editions:
      J55015(H29): {table: 2, text: CISPRJ 15(2017), basis: "CISPR 15(2013:8th)"}
  - day: 2022-08-31
    query: J60670-31
    editions:
      J60670-31(H30):
        {valid_until: 2024-07-31, successors: [], notes: ["J60670-31(H30) ends, and no document names a successor."]}
  - day: 2026-12-20
    query: J62368-1
    coverage: after
    named_by: [2023-05-01]
    editions:
      J62368-1(2020): {status: current, text: "JIS C 62368-1:2018+追補1(2019)"}
  - day: 2012-01-01
    query: J60335-2-2
    coverage: before
    editions:
      J60335-2-2(H20): {valid_from: null}
      J60335-2-2(2022): {status: upcoming}
  - day: 2012-01-01
    query: J60335-2-5(2022)
    coverage: before
    editions:
      J60335-2-5(2022): {status: upcoming, valid_from: null}
  - day: 2025-08-30
    query: J60335-2-999
    editions: {}
