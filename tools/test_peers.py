"""The adapters, with the real solvers.

Usage: SQPBENCH=BINARY [SQPBENCH_SHARED=../shared] pytest tools/test_peers.py
"""

import csv
import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

import pytest

BINARY = Path(os.environ["SQPBENCH"]).resolve()
SHARED = os.environ.get("SQPBENCH_SHARED", Path(__file__).parents[2] / "shared")
CUTEST = Path(SHARED).resolve() / "cutest"
ADAPTERS = ["ipopt", "uno", "scipy-slsqp", "scipy-trust-constr"]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)


def sqpbench(*arguments):
    result = subprocess.run([BINARY, *arguments], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout + result.stderr


def read(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


def run(experiment):
    Path("e.yaml").write_text(experiment)
    sqpbench("run", "e.yaml", "--allow-commands", "--no-report", "--jobs=2")
    return read("results/e/runs.csv")


def solved_nf(rows):
    return {row["problem"]: int(row["nf"]) for row in rows if row["solved"] == "true"}


@pytest.mark.parametrize(
    "solver, name, tolerance",
    # SLSQP's last line searches turn on rounding.
    [
        ("ipopt", "ipopt", 0.05),
        ("uno", "uno-filtersqp", 0.05),
        ("scipy-slsqp", "scipy-slsqp", 0.2),
    ],
)
def test_counts_are_those_of_the_solver_run_directly(solver, name, tolerance):
    rows = run(f"problems: hs\nsolvers: {solver}")
    names = {row["problem"] for row in rows}
    direct = read(CUTEST / "peers.csv")
    ours = solved_nf(rows)
    theirs = solved_nf(
        r for r in direct if r["solver"] == name and r["problem"] in names
    )
    assert abs(len(ours) - len(theirs)) <= 2
    both = ours.keys() & theirs.keys()
    assert geometric_mean(
        (ours[p] + 1) / (theirs[p] + 1) for p in both
    ) == pytest.approx(1, abs=tolerance)
    assert sum(ours[p] == theirs[p] for p in both) >= 60


def test_a_copy_of_the_shipped_experiment_runs_and_verifies():
    sqpbench("init", "e.yaml", "--from", "peers")
    rows = run(
        Path("e.yaml")
        .read_text()
        .replace("problems: hs", "problems: [HS6, HS35, HS38, HS71]")
    )
    external = [row for row in rows if row["exchange_seconds"]]
    assert [row["solver"] for row in external] == ADAPTERS * 4
    assert all(row["solved"] == "true" for row in external)
    assert f"reproduced: {len(rows)} rows" in sqpbench(
        "verify", "results/e", "--allow-commands"
    )


@pytest.mark.parametrize(
    "limit, count, status",
    [
        ("iterations", "it", "iteration_limit"),
        ("evaluations", "nf", "evaluation_limit"),
    ],
)
def test_limits_stop_every_adapter(limit, count, status):
    rows = run(f"problems: [HS1, HS71]\nsolvers: {ADAPTERS}\nlimits: {{{limit}: 3}}")
    assert [(row["status"], row[count]) for row in rows] == [(status, "3")] * 8


def test_awkward_problems_crash_no_adapter():
    Path("top.yaml").write_text(
        "{variables: {x: {}, y: {lower: 2, upper: 2}}, maximize: 1 - (x - y)^2}"
    )
    Path("undefined.yaml").write_text("{variables: {x: {start: -1}}, minimize: log(x)}")
    problems = f"[top.yaml, undefined.yaml, '{CUTEST}/sif/ROSZMAN1.SIF']"
    rows = run(f"problems: {problems}\nsolvers: {ADAPTERS}")
    assert [row["reason"] for row in rows if row["status"] == "crashed"] == []
    assert [float(row["f"]) for row in rows[:4]] == pytest.approx([1] * 4, abs=1e-5)


def test_an_undefined_derivative_ends_ipopt_without_a_crash():
    problem = CUTEST.parent / "unit-cases/length-limit-from-origin.yaml"
    (row,) = run(f"problems: ['{problem}']\nsolvers: ipopt")
    assert row["status"] == "evaluation_error"


def test_trust_constr_says_converged_where_it_succeeds():
    rows = run("problems: [HS19, HS63, HS74]\nsolvers: scipy-trust-constr")
    assert [(row["status"], row["solved"]) for row in rows] == [
        ("converged", "true")
    ] * 3


@pytest.mark.parametrize("solver", ADAPTERS)
def test_multipliers_have_the_harnesss_signs(solver):
    found = json.loads(sqpbench("solve", "HS71", "--solver", solver, "--json"))
    assert found["y"] == pytest.approx([-0.552294, 0.161469], abs=1e-5)
    if solver != "scipy-slsqp":
        assert found["z"] == pytest.approx([-1.087871, 0, 0, 0], abs=1e-5)


def test_ipopt_gets_the_start_as_it_is_stated():
    (row,) = run("problems: HS109\nsolvers: ipopt")
    assert (row["solved"], row["it"]) == ("true", "21")


def test_sparse_adapters_solve_what_no_dense_matrix_would_hold():
    model = "variables: {x: {size: 4000}}\nminimize: sum((x[i] - 2)^2 for i in 1..4000)"
    rows = "constraints: ['x[i] + x[i]^3 == 2 for i in 2..4000']"
    Path("long.yaml").write_text(f"{model}\n{rows}")
    # Uno's active-set solver would take minutes.
    solvers = [
        {"solver": "uno", "options": {"preset": "ipopt"}} if s == "uno" else s
        for s in ADAPTERS
    ]
    ipopt, uno, slsqp, trust = run(f"problems: long.yaml\nsolvers: {solvers}")
    assert [float(row["f"]) for row in (ipopt, uno, trust)] == pytest.approx([3999] * 3)
    assert slsqp["status"] == "unsupported"


@pytest.mark.parametrize(
    "solver, option",
    [
        ("ipopt", "tol"),
        ("uno", "dual_tolerance"),
        ("scipy-slsqp", "ftol"),
        ("scipy-trust-constr", "gtol"),
    ],
)
def test_options_reach_the_solver(solver, option):
    extra = ", options: {compl_inf_tol: 1}" if solver == "ipopt" else ""
    swept = f"{{solver: {solver}, sweep: {{{option}: [1, 1e-8]}}{extra}}}"
    wrong = f"{{solver: {solver}, label: wrong, options: {{no_such: 1}}}}"
    loose, tight, refused = run(f"problems: HS1\nsolvers: [{swept}, {wrong}]")
    assert 0 < int(loose["nf"]) < int(tight["nf"])
    assert refused["status"] == "crashed" and "no_such" in refused["reason"]


def test_a_talkative_library_does_not_disturb_the_protocol():
    rows = run(
        "problems: HS71\nsolvers: [{solver: ipopt, options: {print_level: 12}}, {solver: uno, options: {logger: DEBUG}}]"
    )
    assert [row["solved"] for row in rows] == ["true", "true"]


@pytest.mark.parametrize(
    "solver, options",
    [
        ("ipopt", "max_iter: inf, max_wall_time: inf, nlp_lower_bound_inf: -inf"),
        ("uno", "max_iterations: inf, time_limit: inf, residual_norm: INF"),
        ("scipy-slsqp", "maxiter: inf"),
        ("scipy-trust-constr", "maxiter: inf"),
    ],
)
def test_an_option_may_be_infinite(solver, options):
    entry = f"{{solver: {solver}, options: {{{options}}}}}"
    (row,) = run(f"problems: HS71\nsolvers: [{entry}]")
    assert (row["status"], row["solved"]) == ("converged", "true"), row["reason"]
