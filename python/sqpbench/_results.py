"""A results folder, or an archive of one."""

from __future__ import annotations

import json
import warnings
from collections.abc import Iterator
from contextlib import nullcontext
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import PathLike, text
from ._command import command, count, flags, lending_surroundings
from ._report import Report
from ._solve import Run
from ._table import Table
from ._vectors import whole

if TYPE_CHECKING:
    import pandas
    import polars


class Results:
    """What `run` gives. `Results(folder)` opens the results of any earlier sweep, or an archive.

    It stands for `runs`: it has a length, columns by name, rows to iterate over, and the frames.
    """

    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(text(folder, "folder")).absolute()
        #: The experiment's name, and whether the sweep has ended.
        self.name, self.finished = _native.stored(self.folder)
        #: The rows of runs.csv, read at once, as a later sweep may replace them.
        self.runs = Table(_native.runs(self.folder))

    @cached_property
    def traces(self) -> Table:
        """The iterates of the runs that the experiment's `traces` names, with each method's own quantities."""
        return Table(_native.traces(self.folder))

    @property
    def manifest(self) -> dict[str, Any]:
        """The resolved experiment and its provenance."""
        found: dict[str, Any] = json.loads(_native.texts(self.folder)[0])
        return found

    @property
    def tracebacks(self) -> list[str]:
        """The first of each external solver that crashed."""
        return _native.texts(self.folder)[1]

    def to_pandas(self) -> pandas.DataFrame:
        """The runs."""
        return self.runs.to_pandas()

    def to_polars(self) -> polars.DataFrame:
        """The runs."""
        return self.runs.to_polars()

    def report(self, folder: PathLike | None = None, **settings: Any) -> Report:
        """Writes the tables, figures and page to `folder` (default reports/NAME).

        The keywords are those of an experiment's `report`, such as `costs=["nf", "seconds"]`.
        """
        place = Path("reports", self.name) if folder is None else text(folder, "folder")
        changes = [f"{key}={_json(value, key)}" for key, value in settings.items()]
        more = flags({}, reports=place, set=changes)
        printed, messages = command(["report", *more, str(self.folder)], quiet=True)
        notes = [line[6:].rstrip() for line in messages if line.startswith("note: ")]
        return Report(Path(place).absolute(), printed, notes)

    def verify(self, *, allow_commands: bool = False, jobs: int | None = None) -> str:
        """Makes every run again. Returns the count, and raises a `RuntimeError` with the rows that differ.

        External solvers, functions among them, run only with `allow_commands`.
        """
        more = flags({"allow-commands": allow_commands}, jobs=count(jobs, "jobs"))
        return command(["verify", *more, str(self.folder)], quiet=False)[0].strip()

    def replay(
        self,
        problem: str,
        variant: str | None = None,
        start: int = 0,
        *,
        allow_commands: bool = False,
    ) -> Run:
        """Makes one stored run again, with its trace. `variant` is needed if there are several.

        The run's `matches` tells whether it gave the stored row, and is None if there is nothing to
        compare. A difference is also a warning. An external solver runs only with `allow_commands`.
        """
        if not 0 <= (start := whole(start, "start")) < 2**32:
            raise ValueError(f"`start` cannot be {start}")
        fields = {
            "problem": text(problem, "problem"),
            "variant": None if variant is None else text(variant, "variant"),
            "start": start,
            "allow_commands": bool(allow_commands),
        }
        with lending_surroundings() if allow_commands else nullcontext():
            row, trace, remarks = _native.replay(self.folder, fields)
        for remark in remarks:
            warnings.warn(remark, RuntimeWarning, stacklevel=2)
        return Run(row, Table(trace))

    def __len__(self) -> int:
        return len(self.runs)

    def __getitem__(self, column: str) -> list[Any]:
        return self.runs[column]

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return iter(self.runs)

    def __repr__(self) -> str:
        solved = sum(self["solved"])
        return f"<Results {self.name}: {len(self)} runs, {solved} solved, in {self.folder}>"

    def _repr_html_(self) -> str:
        return self.runs._repr_html_()


def _json(value: object, name: str) -> str:
    def plain(part: Any) -> Any:
        if not hasattr(part, "tolist"):
            raise TypeError(f"`{name}` cannot hold {part!r:.60}")
        return part.tolist()

    return json.dumps(value, default=plain, ensure_ascii=False).replace(
        "Infinity", "inf"
    )
