"""Times loading and evaluating a problem from Python, beside S2MPJ's Python problems, and
`scipy.optimize.minimize` with our methods beside SciPy's SLSQP.

Usage: bench_python.py [PROBLEM...]

It needs the package, SciPy, and `pip install --no-deps optiprofiler`, which carries S2MPJ.

With optiprofiler 1.3.5, each figure is the least of 7 batches, and the first load is the median of 7
new processes. S2MPJ's Hessian comes with the Lagrangian's value and gradient. On an AMD EPYC with
Python 3.11:

| HS71 | sqpbench | S2MPJ |
|---|--:|--:|
| First load, after the imports | 1.23 ms | 1.67 ms |
| Load | 487 µs | 546 µs |
| Objective | 1.17 µs | 227 µs |
| Objective and gradient | 3.3 µs | 254 µs |
| Constraints and Jacobian | 5.31 µs | 798 µs |
| Hessian of the Lagrangian | 5.04 µs | 2.21 ms |

The same command times `minimize` on the same Python functions, as the least of the calls that the four
methods make in turn for 5 s. Each has its default tolerance, which for SLSQP is only 10⁻⁶ in f. Second
derivatives are not given, and SciPy is 1.17.1.

| `minimize` | filter-sqp | safeguarded-sqp | tilted-fsqp | SciPy's SLSQP |
|---|--:|--:|--:|--:|
| HS71 | 197 µs | 167 µs | 365 µs | 244 µs |
| HS71 without derivatives | 393 µs | 355 µs | 729 µs | 1.22 ms |
| Rosenbrock in a ball, n = 20 | 7.12 ms | 2.11 ms | 3.97 ms | 4.2 ms |
| The 100 of `hs` that all solve | 64.2 ms | 69.9 ms | 73.5 ms | 61.4 ms |

It also times all of `hs`, judging included, with a one-line acceptance test, as the least of three
tries. `run` has two jobs, and most of its time goes on starting processes.

| `hs` with `sqp` | The filter | A test in Python |
|---|--:|--:|
| `solve` | 50.6 ms | 103 ms |
| `run` | 219 ms | 729 ms |
"""

import importlib
import math
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from functools import partial
from importlib.metadata import distribution
from typing import Any

import numpy as np
from scipy.optimize import minimize, rosen, rosen_der

import sqpbench

S2MPJ = distribution("optiprofiler").locate_file("optiprofiler/problem_libs/s2mpj/src")
FOLDERS = [str(S2MPJ), f"{S2MPJ}/python_problems"]


def least(call: Callable[[], object]) -> float:
    """Seconds a call, in the fastest of 7 batches that take at least 0.2 s each."""
    timer = timeit.Timer(call)
    count, _ = timer.autorange()
    return min(timer.repeat(7, count)) / count


def least_in_turn(calls: list[Callable[[], object]]) -> list[float]:
    """The least seconds of each, taking turns for 5 s so that all meet the same load."""
    times, end = [math.inf] * len(calls), time.perf_counter() + 5
    while time.perf_counter() < end:
        now = (min(timeit.repeat(call, number=1, repeat=3)) for call in calls)
        times = list(map(min, times, now))
    return times


def first(setup: str, statement: str) -> float:
    """Seconds for the statement's first call, as the median of 7 new processes."""
    program = f"{setup}\nfrom time import perf_counter as now\nt = now()\n{statement}\nprint(now() - t)"
    command = [sys.executable, "-c", program]
    return statistics.median(float(subprocess.check_output(command)) for _ in range(7))


def spelled(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms" if seconds >= 1e-3 else f"{seconds * 1e6:.3g} µs"


def compare(name: str) -> None:
    def load_theirs() -> Any:
        return getattr(importlib.import_module(name), name)()

    ours, theirs = sqpbench.load(name), load_theirs()
    x, y = ours.x0, np.ones(ours.m)
    column, weights = x.reshape(-1, 1), y.reshape(-1, 1)
    np.testing.assert_allclose(ours.objective(x), theirs.fx(column), rtol=1e-9)
    times = {
        "First load, after the imports": (
            first("import sqpbench", f"sqpbench.load({name!r})"),
            first(
                f"import sys; sys.path += {FOLDERS!r}; import s2mpjlib",
                f"import {name}; {name}.{name}()",
            ),
        )
    }
    calls: dict[str, tuple[Callable[[], object], Callable[[], object]]] = {
        "Load": (lambda: sqpbench.load(name), load_theirs),
        "Objective": (lambda: ours.objective(x), lambda: theirs.fx(column)),
        "Objective and gradient": (
            lambda: (ours.objective(x), ours.gradient(x)),
            lambda: theirs.fgx(column),
        ),
        "Constraints and Jacobian": (
            lambda: (ours.constraints(x), ours.jacobian(x)),
            lambda: theirs.cJx(column),
        ),
        "Hessian of the Lagrangian": (
            lambda: ours.hessian(x, y),
            lambda: theirs.LgHxy(column, weights),
        ),
    }
    times |= {task: (least(a), least(b)) for task, (a, b) in calls.items()}
    print(f"| {name} | sqpbench | S2MPJ |\n|---|--:|--:|")
    for task, pair in times.items():
        print(f"| {task} | {' | '.join(map(spelled, pair))} |")


def hs71(with_derivatives: bool) -> dict[str, Any]:
    def gradient(x: Any) -> Any:
        total = x[0] + x[1] + x[2]
        return [x[3] * (x[0] + total), x[0] * x[3], x[0] * x[3] + 1, x[0] * total]

    product = {"type": "ineq", "fun": lambda x: x.prod() - 25}
    sphere = {"type": "eq", "fun": lambda x: x @ x - 40}
    if with_derivatives:
        product["jac"], sphere["jac"] = lambda x: x.prod() / x, lambda x: 2 * x
    return {
        "fun": lambda x: x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2],
        "x0": [1, 5, 5, 1],
        "jac": gradient if with_derivatives else None,
        "bounds": [(1, 5)] * 4,
        "constraints": [product, sphere],
    }


def rosenbrock_in_a_ball(n: int) -> dict[str, Any]:
    ball = {"type": "ineq", "fun": lambda x: n / 2 - x @ x, "jac": lambda x: -2 * x}
    return {"fun": rosen, "x0": np.zeros(n), "jac": rosen_der, "constraints": ball}


def compare_minimize() -> None:
    """Every method has its default tolerance, and SLSQP's is the loosest."""
    names = ["filter-sqp", "safeguarded-sqp", "tilted-fsqp"]
    methods = [*map(sqpbench.method, names), "SLSQP"]

    def solve(problems: list[dict[str, Any]], method: Any) -> list[Any]:
        more = {"method": method, "options": {"maxiter": 1000}}
        return [minimize(**problem | more) for problem in problems]

    def is_solved_by_all(problem: sqpbench.Problem) -> bool:
        ends = (solve([problem.to_scipy("SLSQP")], method)[0].x for method in methods)
        return all(sqpbench.certify(problem, x).solved for x in ends)

    common = list(filter(is_solved_by_all, map(sqpbench.load, sqpbench.problems("hs"))))
    cases = {
        "HS71": [hs71(True)],
        "HS71 without derivatives": [hs71(False)],
        "Rosenbrock in a ball, n = 20": [rosenbrock_in_a_ball(20)],
        f"The {len(common)} of `hs` that all solve": [
            p.to_scipy("SLSQP") for p in common
        ],
    }
    print(
        f"| `minimize` | {' | '.join(names)} | SciPy's SLSQP |\n|---|--:|--:|--:|--:|"
    )
    for case, problems in cases.items():
        if len(problems) == 1:
            values = [solve(problems, method)[0].fun for method in methods]
            np.testing.assert_allclose(values, values[-1], rtol=1e-5)
        times = least_in_turn([partial(solve, problems, method) for method in methods])
        print(f"| {case} | {' | '.join(map(spelled, times))} |")


def time_pieces() -> None:
    """All of `hs`, judged, with an acceptance test in Python."""

    def greedy(current: sqpbench.Standing, trial: sqpbench.Standing, _: float) -> bool:
        return trial.f < current.f or trial.theta < current.theta

    problems = list(map(sqpbench.load, sqpbench.problems("hs")))

    def in_this_process(test: object) -> None:
        for problem in problems:
            sqpbench.solve(problem, "sqp", acceptance=test)

    def in_a_sweep(test: object) -> None:
        solver = {"solver": "sqp", "options": {"acceptance": test}}
        with tempfile.TemporaryDirectory() as folder:
            sqpbench.run(
                {"problems": "hs", "solvers": [solver]}, results=folder, quiet=True
            )

    print("| `hs` with `sqp` | The filter | A test in Python |\n|---|--:|--:|")
    for name, work in {"`solve`": in_this_process, "`run`": in_a_sweep}.items():
        times = (
            min(timeit.repeat(partial(work, test), number=1, repeat=3))
            for test in ("filter", greedy)
        )
        print(f"| {name} | {' | '.join(map(spelled, times))} |")


if __name__ == "__main__":
    sys.path += FOLDERS
    for problem in sys.argv[1:] or ["HS71"]:
        compare(problem)
        print()
    compare_minimize()
    print()
    time_pieces()
