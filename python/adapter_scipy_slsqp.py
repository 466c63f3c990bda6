"""SciPy's SLSQP."""

import math
import warnings

import numpy as np
import scipy
from scipy.optimize import OptimizeWarning, minimize

from sqpbench import Problem, Result, Vector, serve
from sqpbench._scipy import sides_of

DEFAULTS = {"ftol": 1e-10}
STATUSES = {0: "converged", 9: "iteration_limit"}
# Its workspace is dense, so it has the limits of the built-in dense methods.
MAX_VARIABLES, MAX_CONSTRAINTS = 2000, 4000
LARGEST_INT = 2**31 - 1


class Iterates:
    """SciPy's callback gets each line search's first trial point, accepted or not.

    The iterates are the points at which SLSQP asks for a gradient, and the one at which it ends.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.x, self.is_started, self.count = problem.x0, False, 0
        self.trial, self.f = problem.x0, math.nan

    def objective(self, x: Vector) -> float:
        self.trial, self.f = x.copy(), self.problem.objective(x)
        return self.f

    def gradient(self, x: Vector) -> Vector:
        if self.is_started:
            self.reach(x)
        self.is_started = True
        return self.problem.gradient(x)

    def reach(self, x: Vector) -> None:
        self.x, self.count = x.copy(), self.count + 1
        self.problem.iterate(x, self.f if np.array_equal(x, self.trial) else None)


def solve(problem: Problem) -> Result:
    if problem.n > MAX_VARIABLES or problem.m > MAX_CONSTRAINTS:
        limits = f"n ≤ {MAX_VARIABLES} and m ≤ {MAX_CONSTRAINTS}"
        return Result(None, "unsupported", f"SLSQP is dense, and takes {limits}")
    if np.count_nonzero(problem.c_lower == problem.c_upper) > problem.n:
        # SciPy 1.17 writes outside its workspace on these, and may abort.
        return Result(problem.x0, "unsupported", "more equalities than variables")

    iterates = Iterates(problem)
    options = {**DEFAULTS, "maxiter": problem.max_iterations, **problem.options}
    options["maxiter"] = min(options["maxiter"], LARGEST_INT)
    functions = {"fun": iterates.objective, "jac": iterates.gradient}
    result = minimize(**problem.to_scipy("SLSQP") | functions, options=options)
    if not np.array_equal(result.x, iterates.x, equal_nan=True):
        iterates.reach(result.x)
    # SLSQP also counts the passes that do not move.
    while iterates.count < result.get("nit", 0):
        iterates.reach(result.x)
    # With every variable fixed there is no `status`.
    status = STATUSES.get(result.get("status", 0 if result.success else -1), "stalled")
    reason = result.message if status == "stalled" else ""
    y = None
    if "multipliers" in result:
        rows, signs, _ = sides_of(problem)
        y = np.bincount(rows, -signs * result.multipliers, minlength=problem.m)
    return Result(result.x, status, reason, y=y)


if __name__ == "__main__":
    warnings.filterwarnings("error", "Unknown solver options", OptimizeWarning)
    serve(solve, f"SciPy {scipy.__version__}", warm_up=True)
