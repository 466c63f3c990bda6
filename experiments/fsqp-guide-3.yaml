description: Table 3 of the FSQP user's guide, with nonlinear equalities, beside the published figures

problems: [HS6, HS7, HS26, HS27, HS39, HS40, HS42, HS46, HS47, HS56, HS60, HS61, HS63, HS71, HS74, HS75, HS77,
           HS78, HS79, HS80, HS81, HS99, HS107, HS109, HS114]

solvers:
  - solver: classic-fsqp
    label: FSQP-AL
    options: {preset: guide, counting: guide}
  - solver: classic-fsqp
    label: FSQP-NL
    options: {preset: guide, counting: guide, nonmonotone: true}

published:
  file: fsqp-guide-3.csv
  source: Zhou and Tits (1993), User's Guide for FSQP Version 3.2, Table 3
  options: {tolerance: ε, equality_tolerance: epseqn}
  note: >-
    Conventions were fitted to this table, and by one of them NG leaves out the correction's evaluations of
    equalities. Before that, NF, NG and IT were exact in no row of FSQP-AL and 4 of FSQP-NL. The manual lists
    the conventions and the table's likely misprints in docs/fsqp-guide.md.
