"""Experiments, from a file or a dict."""

import json
import math
import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from functools import partial
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np

from . import _native
from ._arguments import PathLike, Paths, text
from ._command import command, count, flags
from ._local import Files, LocalProblem
from ._pieces import is_piece
from ._results import Results
from ._solve import name_of
from ._statement import packed

Experiment = PathLike | Mapping[str, Any]

_ROWS = re.compile(r"^ran \d+ and reused \d+ .*?; the rows are in (.*)runs\.csv$")


def run(
    experiment: Experiment,
    *,
    results: PathLike | None = None,
    jobs: int | None = None,
    sif_dir: Paths = None,
    retry: bool = False,
    allow_commands: bool = False,
    quiet: bool = False,
) -> Results:
    """Runs an experiment on `jobs` cores, resuming what `results` holds (default results/NAME).

    `experiment` is a file, a shipped name, or a dict with a file's keys. In a dict, a solver may be
    a function that `solve` takes, an option of `sqp` a piece of your own, and a problem one from
    `load` or `define`; its paths start in the current folder. `retry` makes the runs that crashed or timed out again. A file's external solvers, and
    a dict's `command`s, run only with `allow_commands`.

    A function is pickled with all that it refers to. Modules are read from their files, without what
    you have changed in memory. Options reach it as numbers, booleans or text.
    """
    more = flags({"no-report": True, "retry": retry}, results=results, sif_dir=sif_dir)
    return _sweep("run", experiment, more, jobs, allow_commands, quiet)[0]


def tune(
    experiment: Experiment,
    *,
    results: PathLike | None = None,
    reports: PathLike | None = None,
    jobs: int | None = None,
    sif_dir: Paths = None,
    allow_commands: bool = False,
    quiet: bool = False,
) -> Results:
    """Searches an experiment's option ranges, as the command `tune` does, and prints the finding.

    The arguments are those of `run`. tuning.csv and tuned.yaml go to `reports`. The latter runs only
    if no solver, piece or problem is a function.
    """
    more = flags({}, results=results, reports=reports, sif_dir=sif_dir)
    found, printed = _sweep("tune", experiment, more, jobs, allow_commands, quiet)
    if not quiet:
        print(printed, end="")
    return found


def _sweep(
    name: str,
    experiment: Experiment,
    more: list[str],
    jobs: int | None,
    allow_commands: bool,
    quiet: bool,
) -> tuple[Results, str]:
    with tempfile.TemporaryDirectory(prefix="sqpbench-") as folder:
        if isinstance(experiment, Mapping):
            writer = _Writer(Path(folder))
            file = writer.write(experiment)
            allow_commands = allow_commands or not writer.names_programs
        else:
            file = text(experiment, "experiment")
        more += flags({"allow-commands": allow_commands}, jobs=count(jobs, "jobs"))
        try:
            printed, messages = command([name, *more, "--", file], quiet, folder)
        except ValueError as error:
            hint = str(error).replace(
                "add --allow-commands", "pass allow_commands=True"
            )
            raise ValueError(hint) from None
    found = next(filter(None, map(_ROWS.match, reversed(messages))))
    return Results(found[1] or "."), printed


class _Writer:
    """Writes a dict as an experiment file, with a file for each function."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        #: Whether it would run code that is neither the package's nor the caller's own function.
        self.names_programs = False
        self._named: dict[tuple[str, str], list[bytes]] = {}

    def write(self, experiment: Mapping[str, Any]) -> str:
        plain = self._plain(experiment, "experiment")
        keys = {key.strip().lower(): key for key in plain}
        base = plain.pop(keys["base"]) if "base" in keys else "."
        plain["base"] = os.path.abspath(text(base, "base"))
        path = self._folder / "experiment.yaml"
        path.write_text(json.dumps(plain, indent=1, ensure_ascii=False), "utf-8")
        return str(path)

    def _plain(self, value: object, place: str) -> Any:
        """The value as JSON has it. `place` names it in an error."""
        in_solvers = place.lower().startswith("experiment['solvers']")
        if isinstance(value, str | os.PathLike):
            found = text(value, place)
            self.names_programs |= bool(re.search(r"\.(py|pickle|functions)\b", found))
            return found
        if isinstance(value, bool | np.bool_):
            return bool(value)
        if isinstance(value, Integral):
            return int(value)
        if isinstance(value, Real):
            return float(value) if math.isfinite(value) else repr(float(value))
        if isinstance(value, LocalProblem):
            if value._entry is None:
                return self._defined(value, place)
            entry = {
                **value._entry,
                "problem": self._as_loaded(value._entry["problem"], value._files),
            }
            return self._plain(
                entry if entry["parameters"] else entry["problem"], place
            )
        if isinstance(value, Mapping):
            self.names_programs |= any(
                str(key).strip().lower() == "command" for key in value
            )
            return {str(k): self._plain(v, f"{place}[{k!r}]") for k, v in value.items()}
        option = re.search(r"\['(?:options|sweep)'\]\['([^']*)'\](\[\d+\])?$", place)
        if in_solvers and option and is_piece(option[1], value):
            return self._piece(value, place)
        if (
            callable(value)
            and in_solvers
            and re.search(r"(s'\]|\d\]|'solver'\])$", place)
        ):
            return self._function(value, place)
        if isinstance(value, Iterable) and not isinstance(
            value, bytes | set | frozenset
        ):
            return [
                self._plain(v, f"{place}[{index}]") for index, v in enumerate(value)
            ]
        if value is None:
            return None
        raise TypeError(f"{place} cannot be {value!r:.60}")

    def _as_loaded(self, selector: str, files: Files) -> str:
        """The problem's own file, or a copy of what that held if it has changed since."""
        if not files or _native.files(selector) == files:
            return selector
        folder = Path(tempfile.mkdtemp(dir=self._folder))
        for name, contents in files:
            (folder / name).write_bytes(contents)
        return str(folder / files[0][0])

    def _function(self, function: object, place: str) -> str:
        name = re.sub(r"[^\w-]", "_", name_of(function))
        return self._file(f"{name}.pickle", _pickled(function, place))

    def _piece(self, piece: object, place: str) -> str:
        contents = _pickled(piece, place)
        name = re.sub(r"[^\w(),=.+-]", "_", _piece_name(piece).replace(" ", ""))[:80]
        return self._file(f"{self._distinct('piece', name, contents)}.pickle", contents)

    def _defined(self, problem: LocalProblem, place: str) -> str:
        """Its statement, the pickle of its functions, and the statement's length."""
        functions, statement = problem._recipe[1]
        rest = _pickled(functions, place)
        name = self._distinct("problem", problem.name, packed(statement) + rest)
        head = packed({**statement, "name": name})
        stem = re.sub(r"[^\w-]", "_", name)[:80]
        return self._file(
            f"{stem}.functions", head + rest + len(head).to_bytes(8, "little")
        )

    def _distinct(self, kind: str, name: str, contents: bytes) -> str:
        """A second one of the same name is numbered."""
        known = self._named.setdefault((kind, name.lower()), [])
        if contents not in known:
            known.append(contents)
        return f"{name}-{number + 1}" if (number := known.index(contents)) else name

    def _file(self, name: str, contents: bytes) -> str:
        path = Path(tempfile.mkdtemp(dir=self._folder), name)
        path.write_bytes(contents)
        return str(path)


def _pickled(value: object, place: str) -> bytes:
    from ._pickling import pickled

    try:
        return pickled(value)
    except Exception as error:
        raise TypeError(
            f"{place} cannot be sent to another process: {error}"
        ) from error


def _piece_name(piece: object) -> str:
    """With its settings, where those tell the values of a sweep apart."""
    if isinstance(piece, partial):
        keywords = (f"{key}={value!r}" for key, value in piece.keywords.items())
        shown = f"{name_of(piece)}({','.join([*map(repr, piece.args), *keywords])})"
    else:
        shown = (
            name_of(piece)
            if hasattr(piece, "__name__")
            else repr(piece).rpartition("<locals>.")[2]
        )
    # An address would differ from one session to the next.
    return name_of(piece) if " at 0x" in shown else shown
