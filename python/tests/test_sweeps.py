"""Experiments, their frames and their reports."""

import csv
import os
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np
import pytest

import sqpbench
from sqpbench import Result


def test_a_dict_gives_the_rows_of_a_file_as_frames():
    Path("m.yaml").write_text(
        "{parameters: {k: 1}, variables: {x: {}}, minimize: (x - k)^2}"
    )
    Path("e.yaml").write_text(
        """problems: [HS71, {problem: m.yaml, parameters: {k: 3}}]
solvers: [fp-sqp, {solver: safeguarded-sqp, sweep: {p_bar: [0, .inf]}}]
traces: HS71"""
    )
    swept = {"solver": "safeguarded-sqp", "sweep": {"p_bar": np.array([0, np.inf])}}
    problems = ["HS71", sqpbench.load("m.yaml", k=3)]
    from_file = sqpbench.run("e.yaml")
    results = sqpbench.run(
        {"problems": problems, "solvers": ["fp-sqp", swept], "traces": "HS71"}
    )
    assert (from_file.folder, results.folder) == tuple(
        Path("results", n).absolute() for n in ("e", "experiment")
    )
    with open("results/e/runs.csv") as file:
        stored = list(csv.DictReader(file))
    pandas, polars = results.to_pandas(), results.to_polars()
    assert list(pandas.columns) == polars.columns == list(stored[0])
    assert list(pandas["f"]) == list(polars["f"]) == [float(row["f"]) for row in stored]
    assert list(polars["p_bar"]) == [None, 0, np.inf] * 2
    assert pandas["x"].iloc[-1] == pytest.approx(polars["x"][-1].to_list()) == [3]
    assert (pandas["solved"].dtype, pandas["nf"].dtype) == (bool, np.int64)
    last = results.traces.to_polars().group_by("variant", maintain_order=True).last()
    assert list(last["f"]) == results["f"][:3]
    assert sqpbench.Results("results/e")["nf"] == results["nf"]
    assert results.verify() == "reproduced: 6 rows"


def test_a_report_has_tables_and_figures_to_display():
    results = sqpbench.run("table1", quiet=True)
    report = results.report(costs=["nf"], formats=["svg", "pdf"])
    table, figure = report.tables["summary"], report.figures["profile-nf"]
    assert "tilted-fsqp" in table._repr_markdown_() and "tabular" in table.latex
    assert table.data["solved"] == [12, 12]
    assert "<svg" in figure._repr_svg_() and len(figure.data.to_pandas()) > 2
    figure.save("profile.pdf")
    assert Path("profile.pdf").read_bytes().startswith(b"%PDF") and report.page.exists()
    with pytest.raises(ValueError, match="widht"):
        results.report(widht=3)


def test_text_in_a_table_stays_text():
    shown = sqpbench.Table({"<b>": ["<script>"]})._repr_html_()
    assert "<script>" not in shown and "<b>" not in shown


def test_a_function_runs_in_a_parallel_sweep_as_it_does_here(example):
    entry = {"solver": example, "sweep": {"penalty": [10.5, 100.5]}}
    results = sqpbench.run(
        {"problems": ["HS6", "HS21", "HS71"], "solvers": [entry]}, jobs=2
    )
    assert len(results) == 6
    for row in results:
        run = sqpbench.solve(row["problem"], example, penalty=row["penalty"])
        assert (row["nf"], row["ng"], row["it"], row["x"].tolist()) == (
            run.nf,
            run.ng,
            run.it,
            run.x.tolist(),
        )
    assert results.verify(allow_commands=True) == "reproduced: 6 rows"


SESSION = """
import dataclasses, sqpbench, loaded
GLOBAL = 1
@dataclasses.dataclass
class Settings:
    field: int = 1
def helper(): return 1
def make(captured):
    def method(problem, default=1):
        import lazy
        assert "a" in {"a", "b", "c", "d"}
        terms = GLOBAL, Settings().field, helper(), captured, default, loaded.K, lazy.K
        return sqpbench.Result([sum(terms) + 0, int(open("data").read())])
    return method
print("x =", sqpbench.run({"problems": "HS1", "solvers": [make(1)]})["x"][0][0])
"""


def test_a_function_reuses_rows_only_while_all_that_it_uses_is_unchanged(python):
    for name, text in [("loaded.py", "K = 1"), ("lazy.py", "K = 1"), ("data", "1")]:
        Path(name).write_text(text)
    source = SESSION
    assert "x = 7.0" in python(source, PYTHONHASHSEED="1")
    assert "ran 0 and reused 1" in python(source, PYTHONHASHSEED="2")
    edits = [
        "GLOBAL = 1",
        "int = 1",
        "return 1",
        "make(1",
        "default=1",
        "+ 0",
        "loaded.py",
        "lazy.py",
    ]
    for x, old in enumerate(edits, start=8):
        if old.endswith(".py"):
            Path(old).write_text("K = 1 + 1")
        else:
            source = source.replace(old, old[:-1] + str(int(old[-1]) + 1))
        assert f"x = {x}.0" in python(source), old


def test_a_crash_shows_its_line_and_is_kept(capsys):
    def faulty(problem, divisor):
        return Result(problem.x0 * (1 // divisor))

    results = sqpbench.run({"problems": "HS?", "solvers": [partial(faulty, divisor=0)]})
    said, line = capsys.readouterr().err, faulty.__code__.co_firstlineno + 1
    assert set(results["status"]) == {"crashed"}
    for text in [said, *results.tracebacks]:
        assert text.count(f'test_sweeps.py", line {line}, in faulty') == 1
    assert "every run of faulty has crashed" in said and len(results.tracebacks) == 1


@pytest.mark.parametrize(
    "change, kind, text",
    [
        ({"solver": "x"}, ValueError, "^experiment.yaml.*`solver`"),
        ({"problems": [object()]}, TypeError, r"experiment\['problems'\]\[0\]"),
        (
            {"solvers": [{"solver": "a", "command": "true"}]},
            ValueError,
            "allow_commands=True",
        ),
        (
            {"solvers": [{"solver": "sqp", "options": {"a": len}}]},
            TypeError,
            "'options'",
        ),
    ],
)
def test_a_mistake_in_a_dict_is_named(change, kind, text):
    with pytest.raises(kind, match=text):
        sqpbench.run({"problems": "HS1", "solvers": "filter-sqp", **change})
    assert not Path("results").exists()


@pytest.mark.unix
def test_ctrl_c_ends_a_sweep_and_keeps_its_rows():
    Path("sweep.py").write_text(
        """import os, time, sqpbench
def method(problem):
    if problem.name == "HS2" and not os.path.exists("began"):
        open("began", "w").close()
        time.sleep(600)
    return sqpbench.Result(problem.x0)
sqpbench.run({"problems": ["HS1", "HS2"], "solvers": [method], "limits": {"seconds": 600}}, jobs=1)
"""
    )
    start = partial(
        subprocess.Popen,
        [sys.executable, "sweep.py"],
        stderr=subprocess.PIPE,
        text=True,
    )
    with start(
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as first:
        while first.poll() is None and not (
            Path("began").exists() and len(sqpbench.Results("results/experiment"))
        ):
            time.sleep(0.02)
        os.kill(first.pid, signal.SIGINT)
        assert "KeyboardInterrupt" in first.communicate()[1]
    assert "ran 1 and reused 1" in start().communicate()[1]


def test_tune_takes_a_dict(capsys):
    swept = {"solver": "tilted-fsqp", "sweep": {"beta": [0.3, 0.5, 0.7]}}
    results = sqpbench.tune({"name": "t", "problems": "table1", "solvers": [swept]})
    assert "beta" in capsys.readouterr().out and len(results) > 12
    assert Path("reports/t-tune/tuned.yaml").exists()
