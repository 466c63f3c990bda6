"""The command that the package brings, and the helper beside the package."""

import json
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import numpy as np
import pytest

import sqpbench

METHOD = """from sqpbench import Problem, Result, serve
def solve(problem: Problem) -> Result:
    problem.iterate([1, 1], problem.objective([1, 1]))
    return Result([1, 1], "converged")
"""


def test_the_command_is_the_programs(command):
    assert command("--version").stdout.split() == ["sqpbench", sqpbench.__version__]
    assert "HS711" in command("solve", "HS711", status=2).stderr
    printed = command("submit", "table1", "--shards=2", "--dry-run").stdout
    assert str(Path(sysconfig.get_path("scripts"), "sqpbench")) in printed


@pytest.mark.parametrize(
    "ending, name",
    [
        ("", "mine.py"),
        ("serve(solve)", "mine.py"),
        ("if __name__ == '__main__': serve(solve)", "mine.py"),
        (
            "def main(f=solve): serve(f)\ndel solve\nif __name__ == '__main__': main()",
            "mine.py",
        ),
        ("if __name__ == '__main__': raise SystemExit", "mine.py"),
        ("other = solve; del solve", "mine.py:other"),
    ],
)
def test_solve_takes_a_python_file(command, ending, name):
    Path("mine.py").write_text(METHOD + ending)
    printed = [
        line.split()
        for line in command("solve", "HS1", "--solver", name).stdout.splitlines()
    ]
    assert ["1", "step"] in [line[:2] for line in printed] and [
        "solved",
        "true",
    ] in printed


@pytest.mark.parametrize(
    "source, place, cause",
    [
        ("def solve(p):\n    return 1 / 0", "line 2, in solve", "ZeroDivisionError"),
        ("\n\ndef solve(p:", "line 3", "SyntaxError"),
        ("import no_such_module", "line 1", "ModuleNotFoundError"),
    ],
)
def test_solve_shows_the_traceback(command, source, place, cause):
    Path("mine.py").write_text(source)
    done = command("solve", "HS1", "--solver", "mine.py", "--json")
    assert f'mine.py", {place}' in done.stderr and "host.py" not in done.stderr
    assert cause in json.loads(done.stdout)["reason"]


def test_a_solver_may_print_and_raise_in_any_script(command):
    source = "def solve(p):\n    print('λ')\n    raise ValueError('∇f')"
    Path("mine.py").write_text(source, "utf-8")
    # As on Windows, where a pipe's encoding is a code page.
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "SQPBENCH_SHOW_OUTPUT": "1"}
    done = command(
        "solve", "HS1", "--solver", "mine.py", "--json", env={**os.environ, **plain}
    )
    assert "λ" in done.stderr and json.loads(done.stdout)["reason"] == "ValueError: ∇f"


def test_the_helper_does_not_hide_the_package(command, python):
    command("adapters", "helper")
    uses_both = "import sqpbench; print(sqpbench.__file__, sqpbench.load('HS71').n)"
    assert python(uses_both, PYTHONPATH="helper").split() == [
        os.path.abspath("helper/sqpbench/__init__.py"),
        "4",
    ]
    Path("mine.py").write_text(
        "import sqpbench\nsqpbench.serve(lambda p: sqpbench.Result(sqpbench.solve(p.name).x))"
    )
    solver = {"solver": "m", "command": [sys.executable, "mine.py"]}
    Path("e.yaml").write_text(json.dumps({"problems": "HS71", "solvers": [solver]}))
    assert sqpbench.run("e.yaml", allow_commands=True)["solved"] == [True]


@pytest.mark.unix
def test_the_helper_needs_only_numpy(command):
    site = Path(np.__file__).parents[1]
    Path("only").mkdir()
    for folder in site.glob("numpy*"):
        Path("only", folder.name).symlink_to(folder)
    Path("mine.py").write_text(
        METHOD + "import sqpbench\nassert not hasattr(sqpbench, 'load')\nserve(solve)"
    )
    solver = "{solver: m, command: python3 -S mine.py}"
    Path("e.yaml").write_text(f"{{problems: HS1, solvers: [{solver}]}}")
    bare = {**os.environ, "PYTHONPATH": os.path.abspath("only")}
    command("run", "e.yaml", "--allow-commands", "--no-report", env=bare)
    assert sqpbench.Results("results/e")["solved"] == [True]


def test_every_public_name_has_a_docstring():
    for name in set(sqpbench.__all__) - {"Vector"}:
        item = getattr(sqpbench, name)
        members = vars(item).items() if isinstance(item, type) else []
        parts = [
            v
            for k, v in members
            if k[0] != "_" and (callable(v) or isinstance(v, property))
        ]
        assert all(part.__doc__ for part in [item, *parts]), name


def test_the_stubs_serve_a_users_program():
    Path("user.py").write_text(
        METHOD
        + """import sqpbench
run = sqpbench.solve(sqpbench.load("HS71"), solve, rate=0.1)
count: int = run.nf + len(sqpbench.run({"problems": "hs"}).runs) + run.qps
text: str = sqpbench.load("HS71").objective(run.x)
"""
    )
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "user.py"],
        capture_output=True,
        text=True,
    )
    assert [
        line.split(":")[1] for line in done.stdout.splitlines() if ": error:" in line
    ] == ["8"], done.stdout
