# A cell is the problems solved, of 115, in the worst of three seeds, and in brackets the most false claims of
# convergence. Most of those are near misses of the classic tolerances in the original units, which the method
# never sees. "All" is the three changes together.
#
# | Method | Plain | f × 1e-6 | f × 1e6 | Variables, 10^±4 | Rows, 10^±6 | All |
# |---|---|---|---|---|---|---|
# | tilted-fsqp | 114 | 112 (2) | 114 | 115 | 113 | 111 (2) |
# | classic-fsqp | 115 | 113 (2) | 115 | 114 | 114 (1) | 111 (2) |
# | fp-sqp | 115 | 114 (1) | 115 | 114 | 115 | 112 |
# | safeguarded-sqp | 115 | 114 | 114 | 115 | 113 (1) | 113 (2) |
# | filter-sqp | 115 | 114 (1) | 115 | 114 (1) | 115 | 112 (1) |
# | stabilized-sqp | 115 | 115 | 115 | 114 (1) | 115 | 112 (2) |
#
# On problems in their own units the guards cost a little. This table goes from the four guards off to the
# default, by the classic test. The cost is the ratio of the geometric means of NF + NG + 1. The held-out
# problems are every third of `small` by name, but two rules were chosen after they had been seen.
#
# | Method | `hs` solved | Cost | `small` solved | Cost | Of 105 held out | Cost |
# |---|---|---|---|---|---|---|
# | tilted-fsqp | 113 → 114 | 1.04 | 296 → 297 | 1.07 | 99 → 100 | 1.14 |
# | classic-fsqp | 114 → 115 | 1.03 | 299 → 299 | 1.08 | 100 → 101 | 1.17 |
# | fp-sqp | 115 → 115 | 1.02 | 296 → 297 | 1.05 | 98 → 98 | 1.10 |
# | safeguarded-sqp | 115 → 115 | 1.11 | 297 → 297 | 1.06 | 100 → 98 | 1.09 |
# | filter-sqp | 115 → 115 | 1.03 | 303 → 303 | 1.05 | 102 → 101 | 1.08 |
# | stabilized-sqp | 115 → 115 | 1.04 | 301 → 302 | 1.05 | 100 → 100 | 1.08 |

description: Every method on hs in other units, judged in the original ones by the classic test

problems: hs

solvers: [tilted-fsqp, classic-fsqp, fp-sqp, safeguarded-sqp, filter-sqp, stabilized-sqp, sqp]

verdict: classic

transforms:
  - {objective_scale: [1e-6, 1e6]}
  - {label: variables, variable_scale: 1e4, seed: [1, 2, 3]}
  - {label: rows, row_scale: 1e6, seed: [1, 2, 3]}
  - {label: all, objective_scale: [1e-6, 1e6], variable_scale: 1e4, row_scale: 1e6, seed: [1, 2, 3]}
