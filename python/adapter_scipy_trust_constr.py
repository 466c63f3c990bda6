"""SciPy's trust-constr."""

import warnings

import numpy as np
import scipy
from scipy.optimize import OptimizeResult, OptimizeWarning, minimize

from sqpbench import Problem, Result, serve

# Its test on the gradient ignores complementarity, so the default stops it short of `solved`.
DEFAULTS = {"gtol": 1e-14}
STATUSES = {0: "iteration_limit", 1: "converged", 2: "converged"}
# SciPy turns a success into status 4 if the violation exceeds `gtol`. Ours is no tolerance for that.
VIOLATED, SCIPYS_GTOL = 4, 1e-8
# Up to this n and m, its dense factorizations are the faster and cope better with dependent rows.
DENSE = 100


def solve(problem: Problem) -> Result:
    if np.count_nonzero(problem.c_lower == problem.c_upper) > problem.n:
        return Result(problem.x0, "unsupported", "more equalities than variables")

    has_moved = False

    def iterate(intermediate_result: OptimizeResult) -> None:
        nonlocal has_moved
        # It counts the start as an iteration. That is no step, even from outside the bounds.
        x = intermediate_result.x
        has_moved = has_moved or not np.array_equal(x, problem.stated_x0)
        if has_moved:
            problem.iterate(x, intermediate_result.fun)
        else:
            problem.iterate(problem.x0)

    sparse = max(problem.n, problem.m) > DENSE
    arguments = problem.to_scipy("trust-constr", sparse=sparse)
    try:
        result = minimize(
            **arguments,
            callback=iterate,
            options={**DEFAULTS, "maxiter": problem.max_iterations, **problem.options},
        )
    except ValueError as error:
        if "infs or NaNs" not in str(error):
            raise
        return Result(None, "evaluation_error", str(error))
    status = STATUSES.get(result.status, "stalled")
    tolerance = problem.options.get("gtol", SCIPYS_GTOL)
    if result.status == VIOLATED and result.constr_violation <= tolerance:
        status = "converged"
    y = result.v[0] if problem.m else None
    z = result.v[-1] if "bounds" in arguments else np.zeros(problem.n)
    reason = result.message if status == "stalled" else ""
    return Result(result.x, status, reason, y=y, z=z)


if __name__ == "__main__":
    warnings.filterwarnings("error", "Unknown solver options", OptimizeWarning)
    serve(solve, f"SciPy {scipy.__version__}", warm_up=True)
