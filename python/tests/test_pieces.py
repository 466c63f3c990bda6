"""An acceptance test or a Hessian update in Python, and problems from functions in a sweep."""

import dataclasses
import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
import scipy.optimize

import sqpbench


class Filter:
    """Fletcher, Gould, Leyffer, Toint and Wächter's, from the manual's statement of it."""

    def __init__(self):
        self.entries = []

    @staticmethod
    def improves(theta, f, on):
        return theta <= 0.9999 * on.theta or on.f > f <= on.f - 1e-4 * on.theta

    def admits(self, point):
        return all(self.improves(point.theta, point.f, on) for on in self.entries)

    def __call__(self, current, trial, predicted):
        lenient = trial.f - current.feasible * current.rounding
        if not (self.admits(trial) and self.improves(trial.theta, lenient, current)):
            return False
        if predicted >= 1e-4 * current.theta**2:
            gain = current.f - trial.f + current.rounding
            return gain / (predicted + current.rounding) >= 0.01
        if not current.feasible:
            self.entries.append(current)
        return True


class WholeFilter(Filter):
    def begin_restoration(self, current):
        self.entries.append(current)

    def end_restoration(self, began, reached):
        return self.admits(reached)


def damped_bfgs(B, s, y):
    Bs = B @ s
    if s @ y < 0.2 * (s @ Bs):
        theta = 0.8 * (s @ Bs) / (s @ Bs - s @ y)
        y = theta * y + (1 - theta) * Bs
    return B - np.outer(Bs, Bs) / (s @ Bs) + np.outer(y, y) / (s @ y)


def greedy(current, trial, predicted):
    return trial.f < current.f or trial.theta < current.theta


def counts(run):
    return run.nf, run.ng, run.it, run.steps


def agreeing(ours, theirs):
    problems = map(sqpbench.load, sqpbench.problems("hs"))
    return sum(
        counts(sqpbench.solve(p, "sqp", **ours))
        == counts(sqpbench.solve(p, "sqp", **theirs))
        for p in problems
    )


def test_our_filter_written_again_gives_the_built_in_counts():
    assert agreeing({}, {"acceptance": WholeFilter()}) == 115
    assert agreeing({}, {"acceptance": Filter}) >= 100


def test_our_bfgs_written_again_gives_the_built_in_counts():
    built_in = {"hessian": "bfgs", "scale_hessian": False}
    assert agreeing(built_in, {"hessian": damped_bfgs}) >= 100


@pytest.mark.parametrize("strategy", [scipy.optimize.BFGS, scipy.optimize.SR1])
def test_scipys_strategies_solve_without_second_derivatives(strategy):
    update = strategy()
    runs = [
        sqpbench.solve("HS71", "sqp", hessian=given)
        for given in (update, update, strategy)
    ]
    assert runs[0].solved and runs[0].hessians == 0
    assert counts(runs[0]) == counts(runs[1]) == counts(runs[2])


def test_an_exception_arrives_as_itself():
    class Mine(Exception):
        pass

    def fails(*_):
        raise Mine

    for option in ("acceptance", "hessian"):
        with pytest.raises(Mine):
            sqpbench.solve("HS71", "sqp", **{option: fails})


@pytest.mark.parametrize(
    ("solver", "options", "words"),
    [
        ("sqp", {"acceptance": lambda *_: None}, "must return True or False, not None"),
        ("sqp", {"hessian": lambda B, s, y: None}, "hessian"),
        ("sqp", {"hessian": lambda B, s, y: s}, r"shape \(4, 4\)"),
        ("sqp", {"hessian": lambda B, s, y: B * np.nan}, "not finite"),
        ("filter-sqp", {"hessian": damped_bfgs}, "only `sqp`"),
    ],
)
def test_a_faulty_piece_is_named(solver, options, words):
    with pytest.raises((TypeError, ValueError), match=words), np.errstate(all="ignore"):
        sqpbench.solve("HS71", solver, **options)


@dataclasses.dataclass
class Patient:
    steps: int
    seen: int = dataclasses.field(default=0, repr=False)

    def __call__(self, current, trial, predicted):
        self.seen += 1
        return self.seen <= self.steps or greedy(current, trial, predicted)


def command(*words):
    """A pickle refers to this module by its name."""
    environment = {**os.environ, "PYTHONPATH": str(Path(__file__).parent)}
    line = [sys.executable, "-m", "sqpbench", *words]
    return subprocess.run(line, capture_output=True, text=True, env=environment)


def test_a_sweep_of_pieces_gives_the_runs_of_solve_and_verifies():
    tests = {
        "funnel": "funnel",
        "greedy": greedy,
        "Patient(steps=2)": Patient(2),
        "python-Filter": Filter,
    }
    updates = {"exact": "exact", "python-BFGS": scipy.optimize.BFGS()}
    sweep = {"acceptance": [*tests.values()], "hessian": [*updates.values()]}
    experiment = {
        "problems": ["HS6", "HS71", "HS100"],
        "solvers": [{"solver": "sqp", "sweep": sweep}],
    }
    rows = sqpbench.run(experiment, results="r", jobs=2, quiet=True)
    assert (
        sqpbench.run(experiment, results="r", quiet=True)["seconds"] == rows["seconds"]
    )
    names = ("problem", "acceptance", "hessian", "nf", "ng", "it", "steps")
    for problem, test, update, *found in zip(
        *(rows[name] for name in names), strict=True
    ):
        run = sqpbench.solve(
            problem, "sqp", acceptance=tests[test], hessian=updates[update]
        )
        assert counts(run) == tuple(found)
    assert "--allow-commands" in command("verify", "r").stderr
    assert command("verify", "r", "--allow-commands").returncode == 0
    assert rows.report(figures=[]).tables["summary"].data["hessian"][:2] == [*updates]


def test_a_piece_in_a_file_works_from_the_command_line():
    Path("mine.py").write_text(
        "def acceptance(c, t, p):\n    return t.f < c.f or t.theta < c.theta\n"
    )
    Path("e.yaml").write_text(
        "problems: HS71\nsolvers: [{solver: sqp, options: {acceptance: mine.py}}]"
    )
    expected = sqpbench.solve("HS71", "sqp", acceptance=greedy)
    assert sqpbench.run("e.yaml", allow_commands=True, quiet=True)["nf"] == [
        expected.nf
    ]
    assert counts(
        sqpbench.solve("HS71", "sqp", acceptance="mine.py:acceptance")
    ) == counts(expected)


def test_a_piece_that_raises_in_a_sweep_costs_its_own_rows():
    def picky(current, trial, predicted):
        return 1 / (current.theta > 0) > 0

    solvers = [{"solver": "sqp", "options": {"acceptance": picky}}]
    rows = sqpbench.run(
        {"problems": ["HS1", "HS6"], "solvers": solvers},
        results="r",
        jobs=1,
        quiet=True,
    )
    assert rows["status"][0] == "crashed" and "ZeroDivisionError" in rows["reason"][0]
    assert rows["nf"][0] == 2 and rows["it"][1] > 1
    assert "in picky" in next(Path("r/tracebacks").iterdir()).read_text()


def ring(**more):
    return sqpbench.define(
        lambda x: x[0] + 2 * x[1],
        [1, 0.5],
        constraints=lambda x: [x @ x],
        c_upper=5,
        **more,
    )


def test_problems_from_functions_give_the_runs_of_solve_in_a_sweep_and_verify():
    derivatives = {
        "gradient": lambda x: [1, 2],
        "jacobian": lambda x: [2 * x],
        "hessian": lambda x, y, weight: 2 * y[0] * np.eye(2),
        "hessian_pattern": np.eye(2),
    }
    problems = [
        ring(),
        ring(**derivatives, maximize=True),
        ring(**derivatives, name="a/b, c"),
    ]
    solvers = [
        "fp-sqp",
        "tilted-fsqp",
        "scipy-slsqp",
        {"solver": "sqp", "options": {"acceptance": greedy}},
    ]
    rows = sqpbench.run(
        {"problems": [*problems, "HS6"], "solvers": solvers}, results="r", quiet=True
    )
    assert rows["problem"][::4] == ["problem", "problem-2", "a/b, c", "HS6"]
    assert np.allclose(rows["f"][:12], np.repeat([-5, 5, -5], 4)) and all(
        rows["solved"]
    )
    for index, problem in enumerate(problems):
        run = sqpbench.solve(problem, "fp-sqp")
        assert (run.nf, run.ng, run.f) == tuple(
            rows[name][4 * index] for name in ("nf", "ng", "f")
        )
    assert command("verify", "r", "--allow-commands").returncode == 0
    assert (
        command(
            "replay", "r", "problem-2", "--variant", "fp-sqp", "--allow-commands"
        ).returncode
        == 0
    )


def test_a_problem_whose_function_changes_is_run_again_and_one_that_raises_is_a_row():
    def least(objective):
        experiment = {
            "problems": [sqpbench.define(objective, [0.0])],
            "solvers": ["tilted-fsqp"],
        }
        return sqpbench.run(experiment, results="r", quiet=True)

    for level in (1.0, 2.0):
        assert least(lambda x, level=level: (x[0] - 1) ** 2 + level)["f"] == [
            pytest.approx(level)
        ]
    rows = least(lambda x: time.nothing)
    assert rows["status"] == ["crashed"] and "AttributeError" in rows["reason"][0]


def test_noise_does_not_make_differences_cheaper():
    tiny = sqpbench.define(lambda x: np.log(x[0] / 3e-8) ** 2, [5e-7], lower=1e-9)
    experiment = {
        "problems": [tiny],
        "solvers": ["tilted-fsqp"],
        "transforms": [{"noise": 1e-15}],
    }
    plain, noisy = sqpbench.run(experiment, quiet=True)
    assert noisy["nf"] / noisy["gradients"] > 0.7 * plain["nf"] / plain["gradients"]
