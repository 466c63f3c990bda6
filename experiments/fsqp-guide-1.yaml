description: Table 1 of the FSQP user's guide, recomputed beside the published figures

problems: [HS12, HS29, HS30, HS31, HS32, HS33, HS34, HS43, HS44, HS51, HS57, HS66, HS67, HS70, HS76, HS84,
           HS85, HS86, HS93, HS100, HS110, HS113, HS117, HS118]

solvers:
  - solver: classic-fsqp
    label: FSQP-AL
    options: {preset: guide, stop: kuhn-tucker}
  - solver: classic-fsqp
    label: FSQP-NL
    options: {preset: guide, stop: kuhn-tucker, nonmonotone: true}

published:
  file: fsqp-guide-1.csv
  source: Zhou and Tits (1993), User's Guide for FSQP Version 3.2, Table 1
  options: {tolerance: ε}
  note: >-
    Conventions were fitted to this table. Before that, NF, NG and IT, leaving f aside, were exact in 18 rows of
    FSQP-AL and 17 of FSQP-NL; the fitting gained one row of each. The manual lists the conventions and the table's likely misprints in docs/fsqp-guide.md.
