description: For `sqpbench tune tuning`; η, C, τ, γθ and p̄ of the papers' own methods, on hs

problems: hs

# One entry an option, so that each gets its own answer.
solvers:
  - solver: tilted-fsqp
    label: tilted-fsqp (paper, η)
    options: {preset: paper}
    sweep: {eta0: {from: 1e-5, to: 10, steps: 25, scale: log}}
  - solver: tilted-fsqp
    label: tilted-fsqp (paper, C)
    options: {preset: paper}
    sweep: {c0: {from: 1e-3, to: 1e3, steps: 25, scale: log}}
  - solver: tilted-fsqp
    label: tilted-fsqp (paper, τ)
    options: {preset: paper}
    sweep: {tau: {from: 2.02, to: 2.98, steps: 25}}
  - solver: filter-sqp
    label: filter-sqp (paper, γθ)
    options: {preset: paper}
    sweep: {gamma_theta: [{from: 1e-8, to: 0.1, steps: 22, scale: log}, 0.3, 0.6, 0.9]}
  - solver: safeguarded-sqp
    label: safeguarded-sqp (paper, p̄)
    options: {preset: paper}
    sweep: {p_bar: [0, {from: 1e-3, to: 1e4, steps: 22, scale: log}, .inf]}

# The command finds no value that is better than the default, by NF + NG:
#
# | Option | Method | Default | Chosen | Held out: solved, default → tuned | Held out: cost ratio (95% interval) | Finding |
# |---|---|---|---|---|---|---|
# | η, `eta0` | tilted-fsqp | 0.01 | 0.018 | 109 → 110 | 0.98 (0.89 to 1.07) | no gain |
# | C, `c0` | tilted-fsqp | 1 | 0.032 | 109 → 107 | 1.07 (1.00 to 1.16) | no gain |
# | τ, `tau` | tilted-fsqp | 2.5 | 2.98 | 109 → 109 | 1.04 (1.00 to 1.10) | no gain |
# | γθ, `gamma_theta` | filter-sqp | 1e-4 | 0.0046 | 114 → 114 | 1.04 (1.00 to 1.10) | no gain |
# | p̄, `p_bar` | safeguarded-sqp | 1 | 100 | 109 → 112 | 0.97 (0.92 to 1.01) | no gain |
#
# `eta0` is only the first η of the paper's section 4. `sqpbench run parameters` also sweeps section 2's
# constant η, which does matter.
