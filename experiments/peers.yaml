description: Every method beside Ipopt, Uno and SciPy on the Hock–Schittkowski problems; needs --allow-commands

problems: hs

# The last four run in Python: pip install casadi unopy scipy
solvers:
  - tilted-fsqp
  - classic-fsqp
  - fp-sqp
  - safeguarded-sqp
  - filter-sqp
  - stabilized-sqp
  - slsqp
  - ipopt
  - uno
  - scipy-slsqp
  - scipy-trust-constr

report:
  costs: [nf, ng, steps, it, seconds]
