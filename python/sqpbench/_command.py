"""Sweeps and reports run as the `sqpbench` command, in a process that Ctrl-C can end at once."""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator, Mapping

from ._arguments import Paths, texts
from ._vectors import whole

_PROGRESS = "progress: "
#: It finds the package where this process did.
_START = """import os, sys
sys.path[:] = os.environ["SQPBENCH_PATH"].split(os.pathsep)
from sqpbench.__main__ import main
from sqpbench._command import end_with_caller
end_with_caller()
sys.exit(main())"""


def command(
    arguments: Iterable[str], quiet: bool, scratch: str = ""
) -> tuple[str, list[str]]:
    """Its output and its messages, which are shown as they come.

    `scratch` is a folder that is cut out of them, and that goes if this process is killed.
    """
    hidden = scratch + os.sep if scratch else "\0"
    environment = {
        **os.environ,
        "SQPBENCH_PROGRESS": "1",
        "SQPBENCH_CALLER": f"{os.getpid()} {scratch}",
        **_surroundings(),
    }
    with (
        tempfile.TemporaryFile() as output,
        subprocess.Popen(
            [sys.executable, "-c", _START, *arguments],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            env=environment,
            encoding="utf-8",
            errors="replace",
        ) as process,
    ):
        try:
            lines = (line.replace(hidden, "") for line in process.stderr or [])
            messages, error = _relay(lines, quiet)
            status = process.wait()
        finally:
            # Every finished run is in the journal, so nothing is lost.
            process.kill()
        output.seek(0)
        printed = output.read().decode(errors="replace")
    if status != 0:
        cause = printed + error or "".join(messages[-20:]) or f"exit status {status}"
        raise (ValueError if status == 2 else RuntimeError)(cause.strip())
    if error and not quiet:
        print(f"error: {error}", end="", file=sys.stderr)
    return printed, messages


def _surroundings() -> dict[str, str]:
    """For a function in a sweep, which is to find the files and modules that it finds here."""
    return {
        "SQPBENCH_FOLDER": os.getcwd(),
        "SQPBENCH_PATH": os.pathsep.join(map(os.path.abspath, sys.path)),
    }


@contextlib.contextmanager
def lending_surroundings() -> Iterator[None]:
    """Solvers that this process starts itself then see what they see under `command`."""
    added = {k: v for k, v in _surroundings().items() if k not in os.environ}
    os.environ.update(added)
    try:
        yield
    finally:
        for name in added:
            os.environ.pop(name, None)


def end_with_caller() -> None:
    """Ends the command, and so frees its lock, once the Python that started it is gone.

    A pipe would not tell, as the caller's forked children keep it open.
    """
    caller, scratch = os.environ.pop("SQPBENCH_CALLER").split(" ", 1)

    def watch() -> None:
        with contextlib.suppress(OSError):
            _outlive(int(caller))
        if scratch:
            shutil.rmtree(scratch, ignore_errors=True)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _outlive(caller: int) -> None:
    """Returns, or raises an `OSError`, when that process has ended."""
    if sys.platform == "win32":
        import _winapi

        process = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, caller)
        _winapi.WaitForSingleObject(process, _winapi.INFINITE)
    else:
        parent = os.getppid()
        while os.getppid() == parent:
            # It may have died before this process looked for its parent.
            os.kill(caller, 0)
            time.sleep(0.02)


def _relay(lines: Iterable[str], quiet: bool) -> tuple[list[str], str]:
    """The messages, and the error that ended them."""
    messages: list[str] = []
    # A log file is to get no progress.
    is_live = sys.stderr.isatty() or "ipykernel" in sys.modules
    drawn = ""
    for line in lines:
        is_progress = line.startswith(_PROGRESS)
        if not is_progress:
            messages.append(line)
        if (
            not quiet
            and not line.startswith("error: ")
            and (is_live or not is_progress)
        ):
            shown = line.removeprefix(_PROGRESS).rstrip() if is_progress else line
            erase = f"\r{' ' * len(drawn)}\r" if drawn else ""
            print(erase + shown, end="", file=sys.stderr, flush=True)
            drawn = shown if is_progress else ""
        if line.startswith("error: "):
            # It may be a solver's own words, so the rest is only held back.
            rest = [line for line in lines if not line.startswith(_PROGRESS)]
            return messages + rest, "".join([line.removeprefix("error: "), *rest])
    return messages, ""


def flags(switches: Mapping[str, bool], **values: Paths) -> list[str]:
    """Each as `--name=value`, so that no value is taken for a flag."""
    found = [f"--{name}" for name, is_on in switches.items() if is_on]
    for name, value in values.items():
        found += [f"--{name.replace('_', '-')}={item}" for item in texts(value, name)]
    return found


def count(value: int | None, name: str) -> str | None:
    return None if value is None else str(whole(value, name))
