"""Uno, through unopy. The option `preset` chooses its method.

Uno 2.9.2 calls HS88 and HS90 to HS92 infeasible, which the published logs of Uno 1.0 solve. Its steps
land where the constraint's gradient vanishes.
"""

import math
from contextlib import suppress
from importlib.metadata import version

import numpy as np
import unopy

from sqpbench import Problem, Result, Vector, serve

DEFAULTS = {"preset": "filtersqp", "logger": "SILENT"}
FAILURES = {
    "ITERATION_LIMIT": "iteration_limit",
    "TIME_LIMIT": "time_limit",
    "EVALUATION_ERROR": "evaluation_error",
}
POINTS = {
    "FEASIBLE_KKT_POINT": "converged",
    "FEASIBLE_FJ_POINT": "converged",
    "INFEASIBLE_STATIONARY_POINT": "infeasible",
    "DIVERGING_ITERATE": "unbounded",
    "UNBOUNDED_OBJECTIVE": "unbounded",
}


def model_of(problem: Problem) -> unopy.Model:
    n, m = problem.n, problem.m

    def gradient(x: Vector, out: Vector) -> None:
        out[:n] = problem.gradient(x[:n])

    def constraints(x: Vector, out: Vector) -> None:
        out[:m] = problem.constraints(x[:n])

    def jacobian(x: Vector, out: Vector) -> None:
        values = problem.jacobian_values(x[:n])
        out[: len(values)] = values

    def hessian(x: Vector, weight: float, y: Vector, out: Vector) -> None:
        values = problem.hessian_values(x[:n], y[:m], weight)
        out[: len(values)] = values

    bounds = problem.lower.tolist(), problem.upper.tolist()
    model = unopy.Model(unopy.PROBLEM_NONLINEAR, n, *bounds, unopy.ZERO_BASED_INDEXING)
    model.set_objective(unopy.MINIMIZE, lambda x: problem.objective(x[:n]), gradient)
    if m > 0:
        sides = problem.c_lower.tolist(), problem.c_upper.tolist()
        rows, columns = (index.tolist() for index in problem.jacobian_pattern())
        model.set_constraints(
            m, constraints, *sides, len(rows), rows, columns, jacobian
        )
    if problem.has_hessian:
        rows, columns = (index.tolist() for index in problem.hessian_pattern())
        triangle = unopy.LOWER_TRIANGLE
        model.set_lagrangian_hessian(len(rows), triangle, rows, columns, hessian)
    model.set_lagrangian_sign_convention(unopy.MULTIPLIER_POSITIVE)
    model.set_initial_primal_iterate(problem.stated_x0.tolist())
    return model


def set_option(uno: unopy.UnoSolver, name: str, value: float | str) -> None:
    """Uno is strict about types. A whole number arrives as an int, and the norm INF as a number."""
    others: list[float | str] = [float(value)] if type(value) is int else []
    if value == math.inf:
        others = [2**31 - 1, "INF"]
    for form in others:
        with suppress(TypeError):
            uno.set_option(name, form)
            return
    uno.set_option(name, value)


def solve(problem: Problem) -> Result:
    options = {**DEFAULTS, "max_iterations": problem.max_iterations, **problem.options}
    uno = unopy.UnoSolver()
    uno.set_preset(options.pop("preset"))
    for name, value in options.items():
        set_option(uno, name, value)
    uno.set_notify_acceptable_iterate_callback(
        lambda x, *_: problem.iterate(x[: problem.n])
    )
    result = uno.optimize(model_of(problem))
    ending, point = result.optimization_status.name, result.solution_status.name
    status = FAILURES.get(ending) or POINTS.get(point, "stalled")
    words = (point if ending == "SUCCESS" else ending).lower().replace("_", " ")
    x = np.array(result.primal_solution)[: problem.n]
    y = np.array(result.constraint_dual_solution)[: problem.m]
    z = np.add(result.lower_bound_dual_solution, result.upper_bound_dual_solution)
    reason = words if status == "stalled" else ""
    return Result(x, status, reason, result.number_iterations, y, z[: problem.n])


if __name__ == "__main__":
    serve(solve, f"unopy {version('unopy')}", warm_up=True)
