"""Tests of the installed package. tools/check_python.sh runs them outside the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

HERE = Path(__file__).parent
SHARED = Path(os.environ.get("SQPBENCH_SHARED", HERE.parents[2] / "shared")).resolve()
COMMAND = Path(sysconfig.get_path("scripts"), "sqpbench")


def pytest_configure(config):
    config.addinivalue_line("markers", "unix: needs forks, signals or links")


def pytest_runtest_setup(item):
    if os.name != "posix" and item.get_closest_marker("unix"):
        pytest.skip("it needs Unix")


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(COMMAND.parent), prepend=os.pathsep)


@pytest.fixture
def shared():
    if not SHARED.is_dir():
        pytest.skip("it needs the reference material")
    return SHARED


@pytest.fixture
def example():
    """The example method that ships, in the current folder."""
    shutil.copy(HERE.parent / "own_method.py", ".")
    namespace = {"__name__": "own_method"}
    exec(Path("own_method.py").read_text("utf-8"), namespace)
    return namespace["solve"]


@pytest.fixture
def command():
    def run(*arguments, status=0, **keywords):
        done = subprocess.run(
            [COMMAND, *arguments], capture_output=True, encoding="utf-8", **keywords
        )
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture
def python():
    """Runs a program in a session of its own, and gives its output."""

    def run(source, **environment):
        done = subprocess.run(
            [sys.executable, "-c", source],
            capture_output=True,
            text=True,
            env={**os.environ, **environment},
        )
        assert done.returncode == 0, done.stderr
        return done.stdout + done.stderr

    return run
