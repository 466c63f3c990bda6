"""What ships with the package, and problems in files."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import PathLike, Paths, merged, settings, text, texts
from ._local import Files, LocalProblem
from ._table import Table

if TYPE_CHECKING:
    from ._native import Evaluator

Conditions = str | Iterable[str] | None


def load(
    problem: PathLike,
    parameters: Mapping[str, float] | None = None,
    *,
    sif_dir: Paths = None,
    **more: float,
) -> LocalProblem:
    """A built-in problem, a .yaml, .SIF or .nl file, or a name in `sif_dir` or $MASTSIF.

    Parameters, such as a size, are given as keywords or in a dict: `load("DTOC5", N=500)`.
    """
    given = merged(parameters, more, "parameters")
    name, folders = text(problem, "problem"), texts(sif_dir, "sif_dir")
    native, facts = _native.load(name, settings(given), folders, [])
    for message in facts["warnings"]:
        warnings.warn(message, stacklevel=2)
    return _loaded(native, facts, given)


def _reload(selector: str, given: dict[str, Any], files: Files) -> LocalProblem:
    """What a pickle calls. It holds the problem's files, which may have changed on disk."""
    return _loaded(*_native.load(selector, settings(given), [], files), given)


def _loaded(
    native: Evaluator, facts: dict[str, Any], given: dict[str, Any]
) -> LocalProblem:
    facts["entry"] = {"problem": facts["selector"], "parameters": given}
    recipe = _reload, (facts["selector"], given, facts["files"])
    return LocalProblem(native, facts, recipe)


def problems(
    *selectors: PathLike,
    where: Conditions = None,
    exclude: Conditions = None,
    sif_dir: Paths = None,
) -> list[str]:
    """What `load` takes for each selected problem: a built-in name, or a file's path.

    A selector is a set, a pattern, a name, a file or a folder, as in an experiment. Without one,
    all built-in problems are listed, or those of `sif_dir`.

    >>> sqpbench.problems("hs", where=["n <= 3", "inequalities_only"], exclude="HS1?")
    """
    return _select(selectors, where, exclude, sif_dir)[1]


def problem_table(
    *selectors: PathLike,
    where: Conditions = None,
    exclude: Conditions = None,
    sif_dir: Paths = None,
) -> Table:
    """As `problems`, with each problem's sizes, best known value, class and parameters."""
    return Table(_select(selectors, where, exclude, sif_dir)[0])


def _select(
    selectors: Paths, where: Conditions, exclude: Conditions, sif_dir: Paths
) -> tuple[dict[str, list[Any]], list[str]]:
    columns, names, left_out = _native.problems(
        texts(selectors, "selectors"),
        texts(where, "where"),
        texts(exclude, "exclude"),
        texts(sif_dir, "sif_dir"),
    )
    for message in left_out:
        warnings.warn(message, stacklevel=3)
    return columns, names


def solvers() -> dict[str, str]:
    """The name and summary of each method and adapter."""
    return dict(_native.solvers())


def options(solver: str) -> Table:
    """A method's options with their symbols, defaults, papers' values, ranges and meanings."""
    return Table(_native.options(text(solver, "solver")))


def experiments() -> dict[str, str]:
    """The name and description of each experiment that `run` knows by name."""
    return dict(_native.experiments())
