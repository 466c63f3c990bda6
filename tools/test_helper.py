"""The Python helper, with solvers of one's own. Usage: as test_peers.py."""

import ast
import json
import platform
import random
import shutil
import textwrap
from pathlib import Path

import numpy as np
import pytest

from test_peers import empty_folder, read, run, sqpbench  # noqa: F401


def run_own(body, rest=""):
    method = textwrap.indent(textwrap.dedent(body), "    ")
    head = (
        "import ctypes, os, time\nfrom sqpbench import Result, serve\nprint('hello')\n"
    )
    Path("own.py").write_text(f"{head}def solve(problem):\n{method}\nserve(solve)\n")
    solver = "{solver: own, command: python3 own.py}"
    return run(f"problems: [HS1, HS3, HS71]\nsolvers: [{solver}]\n{rest}")


@pytest.mark.parametrize(
    "fault, status, reason",
    [
        ("os.abort()", "crashed", "SIGABRT"),
        ("ctypes.string_at(0)", "crashed", "SIGSEGV"),
        ("1 / 0", "crashed", "ZeroDivisionError"),
        ("time.sleep(1000)", "time_limit", ""),
        (
            "any(problem.objective(problem.x0) < 0 for _ in iter(int, 1))",
            "time_limit",
            "",
        ),
        (
            "print('rubbish'); os.write(1, b'rubbish'); os.system('echo rubbish')",
            "converged",
            "",
        ),
    ],
)
def test_a_fault_costs_one_row(fault, status, reason):
    rows = run_own(
        f"if problem.name == 'HS3': {fault}\nreturn Result(problem.x0)",
        "limits: {seconds: 2}",
    )
    assert [row["status"] for row in rows] == ["converged", status, "converged"]
    assert reason in rows[1]["reason"]


def test_time_in_the_solver_is_its_own():
    body = """
        time.sleep(0.05)
        for _ in range(2000):
            problem.objective(problem.x0)
        return Result(problem.x0)
    """
    for row in run_own(body):
        assert row["nf"] == "2000"
        assert 0 <= float(row["seconds"]) - 0.05 < float(row["exchange_seconds"])


@pytest.mark.parametrize("changed", ["own.py", "settings.py"])
def test_a_changed_module_reuses_no_row(changed):
    serve = "import sqpbench\nsqpbench.serve(lambda _: sqpbench.Result(X))"
    Path("own.py").write_text(f"from settings import X\n{serve}")
    for x, f in [("[1, 1]", 0), ("[0, 0.0]", 1)]:
        Path(changed).write_text(f"X = {x}\n{serve if changed == 'own.py' else ''}")
        (row,) = run("problems: HS1\nsolvers: [{solver: own, command: python3 -m own}]")
        assert float(row["f"]) == f


def test_the_example_solves_problems():
    sqpbench("adapters", ".")
    rows = run(Path("own_method.yaml").read_text().replace("table1", "[HS35, HS71]"))
    assert [row["solved"] for row in rows] == ["true"] * 6


DRAWING = """
import random
import numpy as np
from sqpbench import Result
{top}
def solve(problem):
    draws = problem.seed, random.gauss(0, 1), np.random.randn()
    return Result(None, "stalled", repr(draws))
"""


def draws(top, problems, starts="1"):
    Path("draw.py").write_text(DRAWING.format(top=top))
    shutil.rmtree("results", ignore_errors=True)
    rows = run(f"problems: {problems}\nsolvers: draw.py\nstarts: {starts}")
    return [ast.literal_eval(row["reason"]) for row in rows]


@pytest.mark.parametrize(
    "top, seed", [("", 0), ("random.seed(11); np.random.seed(11)", 11)]
)
def test_every_run_finds_the_global_generators_as_they_were_seeded(top, seed):
    first = random.Random(seed).gauss(0, 1), np.random.RandomState(seed).randn()
    assert [row[1:] for row in draws(top, "[HS1, HS2, HS3]", "2")] == [first] * 6


def test_a_runs_seed_is_its_own_and_ignores_its_neighbours():
    many = draws("", "[HS1, HS2, HS3]", "2")
    assert len({row[0] for row in many}) == 6
    assert draws("", "HS3") == [many[4]] != draws("", "HS3", "{count: 1, seed: 2}")
    alone = json.loads(sqpbench("solve", "HS3", "--solver", "draw.py", "--json"))
    assert ast.literal_eval(alone["reason"]) == many[4]


def test_packages_are_stored_whether_or_not_a_run_imports_them(monkeypatch):
    site = Path("site-packages").resolve()
    (facts := site / "Odd_Name-1.dist-info").mkdir(parents=True)
    (site / "rare.py").touch()
    (facts / "RECORD").write_text("rare.py,,\n")
    monkeypatch.setenv("PYTHONPATH", str(site))
    Path("own.py").write_text(
        "import sqpbench\ndef solve(problem):\n"
        "    if problem.name == 'HS2': import rare\n    return sqpbench.Result(None)"
    )
    for version, problems, ran in [
        ("1", "HS1", 1),
        ("1", "[HS1, HS2]", 1),
        ("1", "[HS2, HS1]", 0),
        ("2", "[HS2, HS1]", 2),
    ]:
        (facts / "METADATA").write_text(f"Name: Odd-Name\nVersion: {version}\n")
        Path("e.yaml").write_text(f"problems: {problems}\nsolvers: own.py")
        said = sqpbench("run", "e.yaml", "--allow-commands", "--no-report")
        assert f"ran {ran}" in said
        manifest = json.loads(Path("results/e/manifest.json").read_text())
        assert manifest["experiment"]["solvers"][0]["external"]["packages"] == {
            "numpy": np.__version__,
            "odd-name": version,
            "python": platform.python_version(),
        }


def test_quantities_and_qps_reach_the_harness():
    body = """
        from sqpbench._problem import current
        current()._count_qp()
        problem.iterate(problem.x0, penalty=10, cap=-float("inf"), length=0.5)
        return Result(None)
    """
    assert [row["qps"] for row in run_own(body, "traces: true")] == ["1"] * 3
    record = read("results/e/traces.csv")[1]
    assert (record["quantities"], record["length"]) == ("penalty=10.0 cap=-inf", "0.5")


def test_an_infinite_option_is_a_number():
    Path("own.py").write_text(
        "import sqpbench\nsolve = lambda p: sqpbench.Result(None, reason=repr(p.options))"
    )
    options = "{a: .inf, b: -Infinity, c: info}"
    (row,) = run(f"problems: HS1\nsolvers: [{{solver: own.py, options: {options}}}]")
    assert row["reason"] == "{'a': inf, 'b': -inf, 'c': 'info'}"
