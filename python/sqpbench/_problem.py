"""A problem, the same whether it is evaluated in this process or by a harness in another."""

from __future__ import annotations

import hashlib
import math
import threading
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._vectors import Indices, Vector, number, vector, whole

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_T = TypeVar("_T")
_THREAD = threading.local()


def current() -> Problem | None:
    """The problem whose solver is running on this thread."""
    return getattr(_THREAD, "problem", None)


class Source(Protocol):
    """Answers the protocol's requests, whose fields have been checked."""

    def is_stopped(self) -> bool: ...

    def objective(self, x: Vector, /) -> float: ...

    def ask(self, kind: str, fields: dict[str, Any], /) -> Vector: ...


class Problem:
    """Minimize f(x) subject to lower ≤ x ≤ upper and c_lower ≤ c(x) ≤ c_upper.

    A maximization is negated. A missing bound is infinite, as is a value that overflows, and an
    undefined value is NaN. In a solver every call is counted, and raises `Stopped` at a limit.
    """

    def __init__(self, statement: dict[str, Any], source: Source) -> None:
        def bounds(key: str, missing: float) -> Vector:
            values = np.array(statement[key], dtype=float)
            values[np.isnan(values)] = missing
            return values

        self.name: str = statement["name"]
        #: The start. In a solver it is inside the bounds.
        self.x0: Vector = np.array(statement["x0"], dtype=float)
        #: The start as the problem states it, for a solver that moves it inside the bounds itself.
        self.stated_x0: Vector = np.array(statement["stated_x0"], dtype=float)
        self.lower, self.upper = bounds("lower", -math.inf), bounds("upper", math.inf)
        self.c_lower = bounds("c_lower", -math.inf)
        self.c_upper = bounds("c_upper", math.inf)
        #: For each constraint, whether it is affine.
        self.linear: NDArray[np.bool_] = np.array(statement["linear"], dtype=bool)
        self.n, self.m = len(self.x0), len(self.linear)
        #: Whether second derivatives may be asked for.
        self.has_hessian: bool = statement["has_hessian"]
        #: The experiment's limit, or the largest that a C int holds.
        self.max_iterations: int = 2**31 - 1
        if statement["iterations"] is not None:
            self.max_iterations = min(self.max_iterations, statement["iterations"])
        #: The solver's options.
        self.options: dict[str, Any] = statement["options"]
        #: For a solver's random numbers. It depends on the problem's name, the number of the start
        #: and the experiment's seed alone.
        self.seed: int = statement.get("seed", _default_seed(self.name))
        self._source = source

    def __repr__(self) -> str:
        return f"<Problem {self.name}: n = {self.n}, m = {self.m}>"

    @property
    def stopped(self) -> bool:
        """Whether a limit was reached, for a library that swallows `Stopped`."""
        return self._source.is_stopped()

    def objective(self, x: ArrayLike) -> float:
        """f(x)."""
        return self._source.objective(vector(x, "x", self.n))

    def gradient(self, x: ArrayLike) -> Vector:
        """∇f(x)."""
        return self._at("gradient", x)

    def constraint(self, index: int, x: ArrayLike) -> float:
        """One constraint without the others; they count from 0."""
        index = whole(index, "index")
        if not 0 <= index < self.m:
            raise IndexError(f"`index` is {index}, but m = {self.m}; it counts from 0")
        return float(self._at("constraint", x, index=index)[0])

    def constraints(self, x: ArrayLike) -> Vector:
        """c(x)."""
        return self._at("constraints", x)

    @overload
    def jacobian(self, x: ArrayLike, *, sparse: Literal[False] = False) -> Vector: ...
    @overload
    def jacobian(self, x: ArrayLike, *, sparse: Literal[True]) -> csr_array: ...
    @overload
    def jacobian(self, x: ArrayLike, *, sparse: bool) -> Vector | csr_array: ...
    def jacobian(self, x: ArrayLike, *, sparse: bool = False) -> Vector | csr_array:
        """The m × n matrix of constraint gradients. `sparse` needs SciPy."""
        if not sparse:
            return self._at("jacobian", x).reshape(self.m, self.n)
        return _matrix(self.jacobian_values(x), self._jacobian_rows, self.n)

    @overload
    def hessian(
        self,
        x: ArrayLike,
        y: ArrayLike | None = None,
        weight: float = 1.0,
        *,
        sparse: Literal[False] = False,
    ) -> Vector: ...
    @overload
    def hessian(
        self,
        x: ArrayLike,
        y: ArrayLike | None = None,
        weight: float = 1.0,
        *,
        sparse: Literal[True],
    ) -> csr_array: ...
    @overload
    def hessian(
        self,
        x: ArrayLike,
        y: ArrayLike | None = None,
        weight: float = 1.0,
        *,
        sparse: bool,
    ) -> Vector | csr_array: ...
    def hessian(
        self,
        x: ArrayLike,
        y: ArrayLike | None = None,
        weight: float = 1.0,
        *,
        sparse: bool = False,
    ) -> Vector | csr_array:
        """weight ∇²f + Σ yᵢ∇²cᵢ, both triangles; y is 0 unless given. `sparse` needs SciPy."""
        if not sparse:
            return self._second("hessian", x, y, weight).reshape(self.n, self.n)
        entries, rows = self._mirrored_hessian
        return _matrix(self.hessian_values(x, y, weight)[entries], rows, self.n)

    def hessian_product(
        self, x: ArrayLike, y: ArrayLike | None, v: ArrayLike, weight: float = 1.0
    ) -> Vector:
        """`hessian(x, y, weight) @ v` without the matrix. It counts as one Hessian."""
        return self._second("hessian_product", x, y, weight, v=vector(v, "v", self.n))

    def jacobian_pattern(self) -> tuple[Indices, Indices]:
        """The rows and columns at which the Jacobian can be nonzero. It is not counted."""
        return _places(self._jacobian_rows)

    def jacobian_values(self, x: ArrayLike) -> Vector:
        """The Jacobian's entries, in the order of `jacobian_pattern`."""
        return self._at("jacobian_values", x)

    def hessian_pattern(self) -> tuple[Indices, Indices]:
        """The same for the Hessian's lower triangle."""
        return _places(self._hessian_rows)

    def hessian_values(
        self, x: ArrayLike, y: ArrayLike | None = None, weight: float = 1.0
    ) -> Vector:
        """The Hessian's entries, in the order of `hessian_pattern`."""
        return self._second("hessian_values", x, y, weight)

    def iterate(
        self, x: ArrayLike | None, f: float | None = math.nan, **quantities: float
    ) -> None:
        """Counts an iteration that ended at x, which is the result if a limit comes next.

        Further numbers, such as `penalty=10`, go to the trace under their names.
        """
        fields: dict[str, Any] = {"f": math.nan if f is None else number(f, "f")}
        if x is not None:
            fields["x"] = vector(x, "x", self.n)
        if quantities:
            fields["quantities"] = {
                name: number(value, name) for name, value in quantities.items()
            }
        self._source.ask("iterate_with" if quantities else "iterate", fields)

    def to_scipy(
        self, method: str = "trust-constr", *, sparse: bool = False
    ) -> dict[str, Any]:
        """The arguments of `scipy.optimize.minimize`, with the derivatives that `method` uses.

        >>> scipy.optimize.minimize(**problem.to_scipy("SLSQP"))
        """
        from ._scipy import arguments

        return arguments(self, method, sparse)

    def _solved_by(self, solver: Callable[[Problem], _T]) -> _T:
        """Calls `solver`, during which this is the `current` problem."""
        outer, _THREAD.problem = current(), self
        try:
            return solver(self)
        finally:
            _THREAD.problem = outer

    def _count_qp(self) -> None:
        """Adds one to the run's `qps`."""
        self._source.ask("count_qp", {})

    def _at(self, kind: str, x: ArrayLike, **more: Any) -> Vector:
        return self._source.ask(kind, {"x": vector(x, "x", self.n), **more})

    def _second(
        self, kind: str, x: ArrayLike, y: ArrayLike | None, weight: float, **more: Any
    ) -> Vector:
        y = np.zeros(self.m) if y is None else vector(y, "y", self.m)
        if not math.isfinite(weight := number(weight, "weight")):
            raise ValueError(f"`weight` must be finite, not {weight}")
        return self._at(kind, x, y=y, weight=weight, **more)

    def _pattern(self, kind: str, rows: int) -> _Rows:
        values = self._source.ask(kind, {}).astype(np.intc)
        return values[: rows + 1], values[rows + 1 :]

    @cached_property
    def _jacobian_rows(self) -> _Rows:
        return self._pattern("jacobian_pattern", self.m)

    @cached_property
    def _hessian_rows(self) -> _Rows:
        return self._pattern("hessian_pattern", self.n)

    @cached_property
    def _mirrored_hessian(self) -> tuple[NDArray[np.intp], _Rows]:
        """The pattern of both triangles, and which of the lower one's values each entry takes."""
        rows, columns = self.hessian_pattern()
        below = np.flatnonzero(rows != columns)
        rows, columns = np.r_[rows, columns[below]], np.r_[columns, rows[below]]
        order = np.lexsort((columns, rows))
        starts = np.searchsorted(rows[order], np.arange(self.n + 1)).astype(np.intc)
        entries = np.r_[np.arange(len(rows) - len(below)), below]
        return entries[order], (starts, columns[order])


def _default_seed(name: str) -> int:
    """The harness's for start 0 of an experiment with the default seed, 1."""
    digest = hashlib.sha256(f"1 0 {name}".encode(errors="replace")).digest()
    return int.from_bytes(digest[:4], "little") >> 1


#: Compressed rows: where each row starts, and the entries' columns.
_Rows = tuple[Indices, Indices]


def _places(pattern: _Rows) -> tuple[Indices, Indices]:
    starts, columns = pattern
    rows = np.arange(len(starts) - 1, dtype=np.intc)
    return np.repeat(rows, np.diff(starts)), columns.copy()


def _matrix(values: Vector, pattern: _Rows, n: int) -> csr_array:
    from scipy.sparse import csr_array

    starts, columns = pattern
    # Copies, as SciPy changes a matrix's indices in place.
    return csr_array((values, columns.copy(), starts.copy()), (len(starts) - 1, n))
