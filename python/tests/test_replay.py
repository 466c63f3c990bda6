"""Stored runs made again, from folders and archives."""

import os
from pathlib import Path

import numpy as np
import pytest

import sqpbench


def test_a_run_of_an_archive_comes_back_with_its_trace(command):
    swept = {"solver": "filter-sqp", "sweep": {"radius0": [0.01, 2]}}
    stored = sqpbench.run(
        {"problems": "HS71", "solvers": [swept], "starts": 2, "traces": "HS71"}
    )
    command("archive", stored.folder, "--out", "a.zip", "--no-report")
    results = sqpbench.Results("a.zip")
    assert (results.manifest, results["f"]) == (stored.manifest, stored["f"])
    assert results.verify() == "reproduced: 4 rows"
    for row in stored:
        run = results.replay("hs071", row["variant"], row["start"])
        assert run.matches is True
        assert (run.f, run.nf, run.radius0) == (row["f"], row["nf"], row["radius0"])
    variant = stored["variant"][0]
    traced = [step["f"] for step in results.traces if step["variant"] == variant]
    np.testing.assert_array_equal(results.replay("HS71", variant).trace["f"], traced)
    for arguments in [(), ("other",), (variant, 2), (variant, -1)]:
        with pytest.raises(ValueError, match="variant|start"):
            results.replay("HS71", *arguments)


def test_a_difference_is_a_warning():
    results = sqpbench.run({"problems": "HS71", "solvers": ["fp-sqp"]})
    table = results.folder / "runs.csv"
    table.write_text(table.read_text().replace("converged", "stalled"))
    with pytest.warns(RuntimeWarning, match="stalled → converged"):
        assert results.replay("HS71").matches is False


def test_a_function_needs_permission_and_finds_its_modules(command, monkeypatch):
    Path("lib").mkdir()
    Path("lib/answers.py").write_text("X = [1, 1]")
    monkeypatch.syspath_prepend(Path("lib").absolute())

    def method(problem):
        import answers

        return sqpbench.Result(answers.X if problem.name == "HS1" else 1 / 0)

    stored = sqpbench.run({"problems": ["HS1", "HS2"], "solvers": [method]})
    command("archive", stored.folder, "--out", "a.zip", "--no-report")
    results = sqpbench.Results("a.zip")
    assert "ZeroDivisionError" in results.tracebacks[0]
    with pytest.raises(ValueError, match="allow-commands"):
        results.replay("HS1")
    run = results.replay("HS1", allow_commands=True)
    assert run.solved and run.matches and "SQPBENCH_PATH" not in os.environ
