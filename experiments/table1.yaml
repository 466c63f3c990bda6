description: Table 1 of Lawrence and Tits, recomputed beside the published figures

problems: [table1]

solvers:
  - {solver: tilted-fsqp, options: {preset: paper}}
  - {solver: classic-fsqp, options: {preset: paper, objective_first: true}}  # the FSQP guide's order of tests

published:
  file: table1.csv
  source: Lawrence and Tits (1998), Table 1
  labels: {NEW: tilted-fsqp, CFSQP: classic-fsqp}
  options: {tolerance: ε}  # the paper stops each problem at its own ε
  note: >-
    Conventions that the paper leaves open were fitted to this table, so the agreement is no prediction.
    The manual lists them in docs/table1.md, under "Conventions that decide the counts".

traces: [HS12]
