"""One run, and the verdict on one point."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import PathLike, merged, settings, text
from ._catalog import load
from ._local import LocalProblem
from ._pieces import Pieces, is_piece
from ._problem import Problem, Source
from ._result import Stopped, checked
from ._serve import Solver
from ._table import Table
from ._vectors import Vector, number, vector, whole


class _Record:
    """The harness's fields as attributes."""

    _SHOWN: tuple[str, ...] = ()

    def __init__(self, fields: dict[str, Any]) -> None:
        self.__dict__.update(fields)
        self._names = list(fields)

    def to_dict(self) -> dict[str, Any]:
        """All fields, in order."""
        return {name: getattr(self, name) for name in self._names}

    def __repr__(self) -> str:
        shown = (name for name in self._SHOWN if getattr(self, name) != "")
        fields = ", ".join(f"{name}={getattr(self, name)!r}" for name in shown)
        return f"{type(self).__name__}({fields})"

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...


class Iterate(_Record):
    """What a callback sees: a row of the trace, with the method's own quantities."""

    _SHOWN = ("kind", "it", "f", "violation", "x")

    #: What produced it, such as start, step or rejected. A rejected step leaves `x` as it was.
    kind: str
    x: Vector
    #: In the problem's own sense; NaN where the method has not evaluated it.
    f: float
    violation: float
    nf: int
    ng: int
    it: int


class _Judged(_Record):
    solved: bool
    #: minimizer, stationary, saddle, feasible, infeasible or undefined.
    point: str | None
    #: In the problem's own sense.
    f: float
    violation: float
    stationarity: float


class Certificate(_Judged):
    """The harness's verdict on a point, with the fields of the command `certify`."""

    _SHOWN = ("solved", "point", "f", "violation", "stationarity")

    #: The multipliers of the constraints and of the bounds, as the harness finds them.
    y: Vector
    z: Vector
    #: The reference point that refining found, if any.
    x_refined: Vector | None


class Run(_Judged):
    """One run, with every column of runs.csv as an attribute."""

    _SHOWN = ("problem", "solver", "status", "reason", "solved", "f", "nf", "ng", "it")

    problem: str
    solver: str
    status: str
    reason: str
    nf: int
    ng: int
    it: int
    steps: int | None
    seconds: float
    tallies: dict[str, int]
    x: Vector
    #: The solver's own multipliers of the constraints and of the bounds, if it gave any.
    y: Vector | None
    z: Vector | None

    def __init__(self, fields: dict[str, Any], trace: Table | None) -> None:
        super().__init__(fields)
        self._trace = trace

    @property
    def trace(self) -> Table:
        """One row for each iterate, of a run made with `trace=True`."""
        if self._trace is None:
            raise AttributeError("the run has no trace; pass `trace=True` to `solve`")
        return self._trace


def solve(
    problem: Problem | PathLike,
    solver: PathLike | Solver = "filter-sqp",
    *,
    start: ArrayLike | None = None,
    multipliers: ArrayLike | None = None,
    callback: Callable[[Iterate], object] | None = None,
    iterations: int | None = 1000,
    evaluations: int | None = None,
    seconds: float | None = None,
    trace: bool = False,
    verdict: str = "stationary",
    tolerances: Mapping[str, float] | None = None,
    options: Mapping[str, Any] | None = None,
    **more: Any,
) -> Run:
    """Makes one run, counted and judged as in an experiment.

    `problem` comes from `load` or `define`, or is what `load` takes. `solver` is a method, an
    adapter, a Python file, or a function from a `Problem` to a `Result`. A function runs in this
    process, so its exceptions arrive as they are. The solver's options are given as keywords, or
    in `options`. `iterations`, `evaluations` and `seconds` are the limits; None is no limit.

    `multipliers` are those of the constraints to start from, with the signs of `Run.y`. `callback`
    sees each row of the trace as it is made, and may raise `StopIteration` to end the run.
    The options `acceptance` and `hessian` of `sqp` may be functions or objects of your own.
    """
    problem, given = _local(problem), merged(options, more, "options")
    fields = {
        **_criteria(verdict, tolerances),
        **limits(iterations, evaluations, seconds),
        "start": _finite(start, "start", problem.n),
        "multipliers": _finite(multipliers, "multipliers", problem.m),
        "trace": bool(trace),
    }
    if callback is not None:
        if not callable(callback):
            raise TypeError(f"`callback` must be a function, not {callback!r:.60}")
        fields["callback"] = partial(_stops, callback)
    if callable(solver):
        extras = {"iterations": fields["iterations"], "options": given}
        if start is not None:
            extras["stated_x0"] = fields["start"]
        name, host = name_of(solver), partial(_host, solver, problem, extras)
        found = problem._native.solve(name, host, {**fields, "options": []})
    else:
        name = text(solver, "solver")
        found = problem._native.solve(name, None, {**fields, **option_fields(given)})
    row, records, traceback = found
    if traceback is not None:
        warnings.warn(traceback, RuntimeWarning, stacklevel=2)
    return Run(row, Table(records) if trace else None)


def option_fields(options: Mapping[str, Any]) -> dict[str, Any]:
    """A method's options as the native `solve` takes them."""
    own = {key: value for key, value in options.items() if is_piece(key, value)}
    # A Hessian of one's own runs as `sr1` does: dense, perhaps indefinite, and evaluating nothing.
    like = {key: "sr1" for key in own if key.strip().lower() == "hessian"}
    plain = {key: value for key, value in options.items() if key not in own}
    named = {key.strip().lower(): value for key, value in own.items()}
    return {
        "options": settings(plain | like),
        "pieces": Pieces(**named) if own else None,
    }


def certify(
    problem: Problem | PathLike,
    x: ArrayLike,
    y: ArrayLike | None = None,
    *,
    verdict: str = "stationary",
    tolerances: Mapping[str, float] | None = None,
) -> Certificate:
    """Judges anyone's point. Multipliers `y` help on a large problem, and wrong ones do no harm.

    `verdict` and `tolerances` are those of an experiment.
    """
    problem = _local(problem)
    point = vector(x, "x", problem.n)
    hint = None if y is None else vector(y, "y", problem.m)
    criteria = _criteria(verdict, tolerances)
    return Certificate(problem._native.certify({"x": point, "y": hint, **criteria}))


def name_of(solver: object) -> str:
    """What rows call a function."""
    function = solver.func if isinstance(solver, partial) else solver
    return str(getattr(function, "__name__", type(function).__name__)).strip("<>")


def _host(
    solver: Solver,
    original: LocalProblem,
    extras: dict[str, Any],
    statement: dict[str, Any],
    counted: Source,
) -> dict[str, Any] | None:
    problem = Problem({**statement, **extras}, counted)
    try:
        result = problem._solved_by(solver)
    except (Stopped, Exception):
        # As in another process, a library may have turned `Stopped` into an error of its own.
        if not counted.is_stopped():
            raise
    finally:
        # A debugger that looks at the solver afterwards can still evaluate.
        problem._source = original._source
    return None if counted.is_stopped() else checked(result, original.n, original.m)


def _local(problem: Problem | PathLike) -> LocalProblem:
    if isinstance(problem, LocalProblem):
        return problem
    if isinstance(problem, Problem):
        raise TypeError("`problem` is a solver's; pass one from `load` or `define`")
    return load(problem)


def _stops(callback: Callable[[Iterate], object], row: dict[str, Any]) -> bool:
    try:
        callback(Iterate(row))
    except StopIteration:
        return True
    return False


def _finite(value: ArrayLike | None, name: str, length: int) -> Vector | None:
    array = None if value is None else vector(value, name, length)
    if array is not None and not np.isfinite(array).all():
        raise ValueError(f"`{name}` must be finite")
    return array


def limits(
    iterations: int | None, evaluations: int | None, seconds: float | None
) -> dict[str, Any]:
    return {
        "iterations": _limit(iterations, "iterations"),
        "evaluations": _limit(evaluations, "evaluations"),
        "seconds": None if seconds is None else _positive(seconds, "seconds"),
    }


def _limit(value: int | None, name: str) -> int | None:
    if value is None or value == math.inf:
        return None
    count = whole(value, name)
    if count < 0:
        raise ValueError(f"`{name}` must not be negative")
    return min(count, 2**64 - 1)


def _positive(value: float, name: str) -> float:
    if not (value := number(value, name)) > 0:
        raise ValueError(f"`{name}` must be positive")
    return value


def _criteria(verdict: str, tolerances: Mapping[str, float] | None) -> dict[str, Any]:
    known = ("violation", "stationarity", "objective")
    criteria: dict[str, Any] = {"verdict": text(verdict, "verdict")}
    for name, value in merged(tolerances, {}, "tolerances").items():
        if name not in known:
            raise ValueError(
                f"`tolerances` has {name!r}, not one of {', '.join(known)}"
            )
        criteria[name] = _positive(value, f"tolerances[{name!r}]")
    return criteria
