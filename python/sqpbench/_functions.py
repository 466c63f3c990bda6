"""A problem from Python functions."""

from __future__ import annotations

import math
import weakref
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import text
from ._local import LocalProblem
from ._matrices import (
    Places,
    dense,
    entries,
    flat,
    is_sparse,
    lower_triangle,
    pattern_places,
    symmetric,
)
from ._statement import packed
from ._vectors import Vector, floats, number

_HESSIAN = "hessian(x, y, weight)"
#: As for the transform `derivatives`: a Hessian takes n²/2 evaluations.
_MOST_DIFFERENCED = 500


def define(
    objective: Callable[[Vector], Any],
    x0: ArrayLike,
    *,
    gradient: Callable[[Vector], Any] | None = None,
    lower: ArrayLike = -math.inf,
    upper: ArrayLike = math.inf,
    constraints: Callable[[Vector], Any] | None = None,
    c_lower: ArrayLike | None = None,
    c_upper: ArrayLike | None = None,
    jacobian: Callable[[Vector], Any] | None = None,
    hessian: Callable[[Vector, Vector, float], Any] | None = None,
    linear: ArrayLike = False,
    jacobian_pattern: Any = None,
    hessian_pattern: Any = None,
    maximize: bool = False,
    best_known: float | None = None,
    name: str = "problem",
) -> LocalProblem:
    """Minimize `objective(x)` subject to lower ≤ x ≤ upper and c_lower ≤ `constraints(x)` ≤ c_upper.

    A bound may be one number for all. `constraints` is called once here, to count them.
    `hessian(x, y, weight)` is weight ∇²f + Σ yᵢ∇²cᵢ, whole or as either triangle. Without it the
    problem has no second derivatives. Without `gradient` and `jacobian` too, all derivatives are
    central differences, whose evaluations a run is charged for.

    `jacobian` and `hessian` may return SciPy sparse matrices. A large problem also gives their
    patterns: matrices, dense or sparse, with an entry wherever one can ever be nonzero, or pairs
    (rows, columns). `linear` marks the affine constraints, whose evaluations are free.

    In a sweep the functions are pickled, and run in a process for each job. An exception then gives
    a `crashed` row, `seconds` includes the exchange, and `verify` needs `allow_commands`.
    """
    functions = _Functions(objective, gradient, constraints, jacobian, hessian)
    start = starting_point(x0)
    n = len(start)
    lower, upper = sides(lower, "lower", n), sides(upper, "upper", n)
    if (constraints is None) != (c_lower is None and c_upper is None):
        raise TypeError("`constraints` goes with `c_lower`, `c_upper` or both")
    m = 0
    if constraints is not None:
        m = flat(constraints(start.clip(lower, upper)), "constraints(x)").size
    is_linear = sides(linear, "linear", m) != 0
    if gradient is None and (jacobian or hessian or is_linear.any()):
        raise TypeError("`jacobian`, `hessian` and `linear` go with `gradient`")
    if gradient is not None and m and jacobian is None:
        raise TypeError(
            "`gradient` goes with `jacobian`; leave both out for differences"
        )
    if gradient is None and n > _MOST_DIFFERENCED:
        raise ValueError(f"give `gradient`: differences take n ≤ {_MOST_DIFFERENCED}")
    statement = {
        "name": text(name, "name"),
        "x0": start,
        "lower": lower,
        "upper": upper,
        "c_lower": sides(-math.inf if c_lower is None else c_lower, "c_lower", m),
        "c_upper": sides(math.inf if c_upper is None else c_upper, "c_upper", m),
        "linear": is_linear.tolist(),
        "maximize": bool(maximize),
        "best_known": None if best_known is None else number(best_known, "best_known"),
        "has_gradient": gradient is not None,
        "known_rows": [gradient is not None] * m,
        "has_hessian": hessian is not None,
    }
    functions.prepare(statement, jacobian_pattern, hessian_pattern)
    return assembled(functions, statement)


def assembled(functions: _Functions, statement: dict[str, Any]) -> LocalProblem:
    """Also what a pickle calls. In a cycle `functions` is then not filled in yet."""
    native = evaluator(weakref.proxy(functions), statement)
    # Here the garbage collector can see it.
    native.functions = functions
    return LocalProblem(native, {}, (assembled, (functions, statement)))


def evaluator(functions: _Functions, statement: dict[str, Any]) -> _native.Evaluator:
    return _native.define(functions, packed(statement), statement.get("direct") or {})


def starting_point(x0: ArrayLike, name: str = "x0") -> Vector:
    start = floats(x0, name).copy()
    if start.ndim != 1 or not start.size or not np.isfinite(start).all():
        raise ValueError(f"`{name}` must be a vector of one or more finite numbers")
    return start


def sides(value: ArrayLike, name: str, length: int) -> Vector:
    """Bounds in an array of their own. One number stands for all."""
    array = floats(value, name)
    if np.isnan(array).any():
        raise ValueError(f"`{name}` holds NaN; a missing bound is infinite")
    if array.ndim == 0:
        return np.full(length, array)
    return flat(array, name, length).copy()


class OutsidePattern(ValueError):
    """A matrix has entries where its pattern has none."""

    #: The function, and where all its entries were.
    function: str
    places: Places


class _Functions:
    """What the native problem calls: the user's functions, checked and flattened."""

    n: int
    m: int
    #: Row by row, each once. A Hessian's lie in its lower triangle.
    jacobian_places: Places | None
    hessian_places: Places | None

    def __init__(self, *functions: Any) -> None:
        names = ("objective", "gradient", "constraints", "jacobian", "hessian")
        self._given = dict(zip(names, functions, strict=True))
        for name, function in self._given.items():
            if not callable(function) and (function is not None or name == "objective"):
                raise TypeError(f"`{name}` must be a function, not {function!r:.60}")

    def prepare(
        self, statement: dict[str, Any], jacobian_pattern: Any, hessian_pattern: Any
    ) -> None:
        """Takes the sizes from `statement`, and adds the patterns to it."""
        self.n, self.m = len(statement["x0"]), len(statement["linear"])
        self.jacobian_places = self._places("jacobian_pattern", jacobian_pattern)
        self.hessian_places = self._places("hessian_pattern", hessian_pattern)
        statement["jacobian_pattern"] = _pairs(self.jacobian_places)
        statement["hessian_pattern"] = _pairs(self.hessian_places)

    def objective(self, x: Vector) -> np.float64:
        value = self._given["objective"](x)
        if not isinstance(value, float):
            value = value.toarray() if is_sparse(value) else value
            value = number(value, "objective(x)")
        return np.float64(value)

    def gradient(self, x: Vector) -> Vector:
        return flat(self._given["gradient"](x), "gradient(x)", self.n)

    def constraints(self, x: Vector) -> Vector:
        return flat(self._given["constraints"](x), "constraints(x)", self.m)

    def jacobian(self, x: Vector) -> Vector:
        return dense(self._given["jacobian"](x), "jacobian(x)", self.m, self.n)

    def jacobian_values(self, x: Vector) -> Vector:
        if self.jacobian_places is None:
            return self.jacobian(x)
        found = entries(self._given["jacobian"](x), "jacobian(x)", self.m, self.n)
        return self._gathered("jacobian", self.jacobian_places, *found)

    def hessian(self, arguments: Vector) -> Vector:
        return symmetric(self._hessian(arguments), _HESSIAN, self.n)

    def hessian_values(self, arguments: Vector) -> Vector:
        if self.hessian_places is None:
            return self.hessian(arguments)[np.tril_indices(self.n)]
        found = lower_triangle(self._hessian(arguments), _HESSIAN, self.n)
        return self._gathered("hessian", self.hessian_places, *found)

    def _hessian(self, arguments: Vector) -> Any:
        """At x, y and the weight, which come in one vector."""
        x, y = arguments[: self.n], arguments[self.n : -1]
        return self._given["hessian"](x, y, float(arguments[-1]))

    def _places(self, name: str, pattern: Any) -> Places | None:
        if pattern is None:
            return None
        is_hessian = name == "hessian_pattern"
        i, j = pattern_places(pattern, name, self.n if is_hessian else self.m, self.n)
        if is_hessian:
            i, j = np.maximum(i, j), np.minimum(i, j)
        return np.divmod(np.unique(i * self.n + j), self.n)

    def _gathered(
        self, name: str, pattern: Places, places: Places, values: Vector
    ) -> Vector:
        """The values in the order of the pattern, outside which there must be none."""
        known, keys = (i * self.n + j for i, j in (pattern, places))
        positions = np.searchsorted(known, keys)
        inside = np.append(known, -1)[positions] == keys
        # 0 × ∞ in a dense product says that the matrix is undefined, and nothing of its pattern.
        outside = values[~inside]
        if (strays := keys[~inside][abs(outside) > 0]).size:
            place = divmod(int(strays[0]), self.n)
            error = OutsidePattern(
                f"`{name}` has an entry at {place}, outside `{name}_pattern`"
            )
            error.function, error.places = name, places
            raise error
        if np.isnan(outside).any():
            return np.full(len(known), np.nan)
        sums = np.bincount(positions[inside], values[inside], minlength=len(known))
        return sums.astype(float, copy=False)


def _pairs(places: Places | None) -> list[tuple[int, int]] | None:
    return places and list(zip(places[0].tolist(), places[1].tolist(), strict=True))
