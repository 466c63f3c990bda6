"""A script written against the package of commit ffd86f7. Mend the package and not this file."""

import numpy as np
import pytest

import sqpbench


def test_a_problem_is_loaded_solved_and_judged():
    problem = sqpbench.load("HS71")
    assert problem.objective(problem.x0) == 16
    run = sqpbench.solve(problem, "filter-sqp", gamma_theta=1e-2, trace=True)
    assert run.solved and run.f == pytest.approx(17.0140173)
    assert run.scaled_violation <= 1e-6 and run.scaled_stationarity <= 1e-5
    assert (run.second_order, run.vs_best) == (
        "positive",
        "reached",
    ) and run.f_scale > 0
    assert run.trace["kind"][0] == "start"
    for verdict in ("stationary", "minimizer", "best", "classic"):
        found = sqpbench.certify(
            problem, run.x, run.y, verdict=verdict, tolerances={"violation": 1e-7}
        )
        assert found.solved and found.point == "minimizer"
        np.testing.assert_allclose(found.y, run.y, atol=1e-5)
    assert not sqpbench.certify(problem, problem.x0).solved


def test_a_sweep_takes_a_method_of_the_scripts_own(tmp_path, monkeypatch):
    def guess(problem):
        return sqpbench.Result([1, 1])

    monkeypatch.chdir(tmp_path)
    results = sqpbench.run(
        {"problems": "HS1", "solvers": ["fp-sqp", guess]}, quiet=True
    )
    assert list(results["solved"]) == [True, True]
