"""Each adapter against its solver called directly, on derivatives from casadi.

A solver's k-th iterate is what it returns with a limit of k iterations, whatever its callbacks say.
Usage: as test_peers.py.
"""

import json
from collections import Counter
from functools import cache
from pathlib import Path

import casadi
import numpy as np
import pytest
import unopy
from scipy.optimize import Bounds, NonlinearConstraint, minimize

from test_peers import empty_folder, read, run  # noqa: F401

INF = np.inf
#: The start, the bounds of every variable, the objective, and rows that are = 0 and ≥ 0.
MODELS = {
    # Full steps are rejected.
    "valley": ([-1.5, 2], (-INF, INF), "50*(b - a^2)^2 + (1 - a)^2", [], []),
    "overflow": ([-0.1], (-INF, INF), "exp(1000*a) - a", [], []),
    "outside": ([-1, 7], (0, 3), "(a - 1)^4 + a^2 + (b - 2*a)^2", [], []),
    "ellipse": (
        [2, 2],
        (0, 3),
        "(a - 2)^2 + (b - 1)^2",
        ["a - 2*b + 1"],
        ["1 - a^2/4 - b^2"],
    ),
    # Ipopt and Uno end in their restoration phases.
    "trap": ([-2, 1], (-INF, INF), "a + b^2", [], ["a^2 - 1 - b^2", "a - 0.5"]),
}


class Model:
    """Counts the calls of its functions, under the names of runs.csv."""

    def __init__(self, name):
        start, self.bounds, objective, equalities, inequalities = MODELS[name]
        self.x0, self.counts = np.array(start, float), Counter()
        self.n, self.m = len(start), len(equalities + inequalities)
        self.upper = [0.0] * len(equalities) + [INF] * len(inequalities)
        x, y = casadi.SX.sym("x", self.n), casadi.SX.sym("y", self.m)
        names = dict(zip("abcd", casadi.vertsplit(x), strict=False), exp=casadi.exp)
        texts = [objective, *equalities, *inequalities]
        f, *rows = (eval(text.replace("^", "**"), names) for text in texts)
        c, weight = casadi.vertcat(casadi.SX(0, 1), *rows), casadi.SX.sym("weight")
        self.symbols = {"x": x, "f": f, "g": c}
        self.f = self.counted("nf", [x], f)
        self.gradient = self.counted("gradients", [x], casadi.gradient(f, x))
        self.c = self.counted("c", [x], c)
        self.jacobian = self.counted("jacobians", [x], casadi.jacobian(c, x))
        second = casadi.hessian(weight * f + casadi.dot(y, c), x)[0]
        self.hessian = self.counted("hessians", [x, y, weight], second)

    def counted(self, name, arguments, value):
        function = casadi.Function(name, arguments, [value])
        shape = {"nf": (), "gradients": -1, "c": -1}.get(name, value.shape)

        def call(*values):
            self.counts[name] += 1
            return function(*values).full().reshape(shape)[()]

        return call


def write_model(name):
    start, (lower, upper), objective, equalities, inequalities = MODELS[name]
    sides = {"lower": lower, "upper": upper} if np.isfinite(lower) else {}
    variables = {v: {"start": x, **sides} for v, x in zip("abcd", start, strict=False)}
    rows = [f"{c} == 0" for c in equalities] + [f"{c} >= 0" for c in inequalities]
    model = {"variables": variables, "minimize": objective, "constraints": rows}
    Path("m.yaml").write_text(json.dumps(model))


def ipopt(model, limit):
    options = {"constr_viol_tol": 1e-7, "bound_relax_factor": 1e-10, "max_iter": limit}
    options |= {"print_level": 0, "sb": "yes"}
    quiet = {"print_time": False, "show_eval_warnings": False, "calc_lam_p": False}
    solver = casadi.nlpsol("s", "ipopt", model.symbols, {"ipopt": options, **quiet})
    lower, upper = model.bounds
    x = solver(x0=model.x0, lbx=lower, ubx=upper, lbg=0, ubg=model.upper)["x"]
    calls = {"nf": "f", "gradients": "grad_f", "hessians": "hess_l"}
    stats = solver.stats()
    model.counts.update({k: stats[f"n_call_nlp_{v}"] for k, v in calls.items()})
    # Its summary leaves out the last iteration of a restoration that fails.
    has_failed = stats["return_status"] == "Infeasible_Problem_Detected"
    return x.full().ravel(), stats["iter_count"] + has_failed


def uno(model, limit):
    n, m = model.n, model.m
    lower, upper = ([float(bound)] * n for bound in model.bounds)
    rows, columns = np.tril_indices(n)

    def into(function):
        def call(x, *rest):
            values = function(x[:n], *rest[:-1]).ravel()
            rest[-1][: len(values)] = values

        return call

    given = unopy.Model(
        unopy.PROBLEM_NONLINEAR, n, lower, upper, unopy.ZERO_BASED_INDEXING
    )
    given.set_objective(unopy.MINIMIZE, lambda x: model.f(x[:n]), into(model.gradient))
    if m:
        places = np.indices((m, n)).reshape(2, -1).tolist()
        sides = [0.0] * m, model.upper
        given.set_constraints(
            m, into(model.c), *sides, m * n, *places, into(model.jacobian)
        )
    hessian = into(lambda x, weight, y: model.hessian(x, y[:m], weight)[rows, columns])
    given.set_lagrangian_hessian(
        len(rows), unopy.LOWER_TRIANGLE, rows.tolist(), columns.tolist(), hessian
    )
    given.set_lagrangian_sign_convention(unopy.MULTIPLIER_POSITIVE)
    given.set_initial_primal_iterate(model.x0.tolist())
    solver = unopy.UnoSolver()
    solver.set_preset("filtersqp")
    solver.set_option("logger", "SILENT")
    solver.set_option("max_iterations", limit)
    result = solver.optimize(given)
    return np.array(result.primal_solution)[:n], result.number_iterations


def scipy_minimize(model, method, options, **more):
    bounds = Bounds(*model.bounds) if np.isfinite(model.bounds[0]) else None
    more |= {"jac": model.gradient, "bounds": bounds, "options": options}
    result = minimize(model.f, model.x0, method=method, **more)
    return result.x, result.nit


def slsqp(model, limit):
    rows = [
        {
            "type": "ineq" if upper else "eq",
            "fun": lambda x, i=i: model.c(x)[i],
            "jac": lambda x, i=i: model.jacobian(x)[i],
        }
        for i, upper in enumerate(model.upper)
    ]
    options = {"ftol": 1e-10, "maxiter": limit}
    return scipy_minimize(model, "SLSQP", options, constraints=rows)


def trust_constr(model, limit):
    rows = NonlinearConstraint(
        model.c, 0, model.upper, model.jacobian, lambda x, y: model.hessian(x, y, 0)
    )
    return scipy_minimize(
        model,
        "trust-constr",
        {"gtol": 1e-14, "maxiter": limit},
        hess=lambda x: model.hessian(x, np.zeros(model.m), 1),
        constraints=[rows] if model.m else [],
    )


DIRECT = {
    "ipopt": ipopt,
    "uno": uno,
    "scipy-slsqp": slsqp,
    "scipy-trust-constr": trust_constr,
}


@cache
def directly(solver, name):
    """The counts, and the points at which it ends with each limit from 1 on."""
    model = Model(name)
    end, iterations = DIRECT[solver](model, 1000)
    counts = {**model.counts, "it": iterations}
    points = [DIRECT[solver](model, limit)[0] for limit in range(1, iterations)]
    return counts, [*points, end]


def point(row):
    return np.array(row["x"].strip("[]").split(), float)


def moves(points, start):
    before = [start, *points]
    return [x for x, last in zip(points, before, strict=False) if any(x != last)]


@pytest.mark.parametrize(
    "solver, name",
    # In the trap SciPy's paths turn on rounding.
    [
        (s, name)
        for s in DIRECT
        for name in MODELS
        if name != "trap" or "scipy" not in s
    ],
)
def test_iterates_counts_and_end_are_the_solvers_own(solver, name):
    write_model(name)
    (row,) = run(f"problems: m.yaml\nsolvers: {solver}\ntraces: true")
    counts, points = directly(solver, name)
    assert point(row) == pytest.approx(points[-1], abs=1e-9)
    for column in ("it", "nf", "gradients", "hessians"):
        assert int(row[column]) == counts.get(column, 0), column
    model, (start, *records) = Model(name), read("results/e/traces.csv")
    for record in records:
        if (x := point(record)) == pytest.approx(point(start)):
            continue
        assert x == pytest.approx(points[int(record["it"]) - 1], abs=1e-7), record["it"]
        if record["f"] != "NaN":
            assert float(record["f"]) == pytest.approx(model.f(x)), record["it"]
    # No iterate is missing, and the end is no further one.
    ours = moves([*map(point, records), point(row)], point(start))
    assert int(row["steps"]) == len(ours) == len(moves(points, model.x0))


@pytest.mark.parametrize("solver", DIRECT)
def test_an_evaluation_limit_ends_at_an_iterate(solver):
    write_model("valley")
    points = [MODELS["valley"][0], *directly(solver, "valley")[1]]
    for limit in (2, 3, 6, 9):
        limits = f"limits: {{evaluations: {limit}}}"
        (row,) = run(f"problems: m.yaml\nsolvers: {solver}\n{limits}")
        assert row["status"] == "evaluation_limit"
        assert point(row) == pytest.approx(points[int(row["it"])], abs=1e-7)
