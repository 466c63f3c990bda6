"""One quadratic program, by the solvers that the methods use."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._functions import sides
from ._matrices import (
    dense,
    entries,
    flat,
    is_sparse,
    lower_triangle,
    summed,
    symmetric,
)
from ._problem import current
from ._vectors import Vector

#: As for the methods' option `linear_algebra`.
_MOST_DENSE = 100
_STORAGES = ("auto", "dense", "sparse")


@dataclass(eq=False)
class QpResult:
    """What `qp` gives. As the `start` of another program, it lends that its working set."""

    #: converged, infeasible, unbounded or stalled. Unless it is converged, `y` and `z` are NaN.
    status: str
    x: Vector
    #: ½xᵀHx + gᵀx.
    f: float
    #: With Hx + g + Aᵀy + z = 0, so positive at an upper side and negative at a lower one.
    y: Vector
    z: Vector
    _again: Callable[[dict[str, Any]], dict[str, Any]] | None = field(
        default=None, repr=False
    )

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_again": None}


def qp(
    H: Any,
    g: ArrayLike,
    A: Any = None,
    c_lower: ArrayLike | None = None,
    c_upper: ArrayLike | None = None,
    lower: ArrayLike | None = None,
    upper: ArrayLike | None = None,
    *,
    start: QpResult | ArrayLike | None = None,
    linear_algebra: str = "auto",
) -> QpResult:
    """Minimize ½xᵀHx + gᵀx subject to c_lower ≤ Ax ≤ c_upper and lower ≤ x ≤ upper.

    H is symmetric or one triangle, or None for a linear program. If it is indefinite, x is a local
    minimizer. A bound may be one number for all. `start` is a point, feasible or not, or the result
    of a similar program. `linear_algebra` is dense or sparse; auto is sparse if n > 100 and H or A is.

    Inside a solver of one's own, each call adds one to the run's `qps`.
    """
    g = _finite(flat(g, "g"), "g")
    if not (n := len(g)):
        raise ValueError("`g` must have one or more entries")
    if linear_algebra not in _STORAGES:
        known = ", ".join(_STORAGES)
        raise ValueError(f"`linear_algebra` is {linear_algebra!r}, not one of {known}")
    A = np.zeros((0, n)) if A is None else A
    m = _row_count(A, n)
    if m and c_lower is None and c_upper is None:
        raise TypeError("`A` goes with `c_lower`, `c_upper` or both")
    if not m and any(np.size(side) for side in (c_lower, c_upper) if np.ndim(side)):
        raise ValueError("`c_lower` and `c_upper` are given for rows that `A` lacks")
    is_large = n > _MOST_DENSE and (is_sparse(H) or is_sparse(A))
    sparse = is_large if linear_algebra == "auto" else linear_algebra == "sparse"
    program: dict[str, Any] = {
        "g": g,
        "H": None if H is None else _hessian(H, n, sparse),
        "A": _rows(A if m else np.zeros((0, n)), m, n, sparse),
        "lower": sides(-math.inf if lower is None else lower, "lower", n),
        "upper": sides(math.inf if upper is None else upper, "upper", n),
        "c_lower": sides(-math.inf if c_lower is None else c_lower, "c_lower", m),
        "c_upper": sides(math.inf if c_upper is None else c_upper, "c_upper", m),
    }
    solve: Callable[[dict[str, Any]], dict[str, Any]] = _native.qp
    if isinstance(start, QpResult):
        # Where a program has failed says nothing of the next.
        is_sound = start.status == "converged"
        solve, start = (start._again or solve, start.x) if is_sound else (solve, None)
    x = np.zeros(n) if start is None else _finite(flat(start, "start", n), "start")
    if (problem := current()) is not None:
        problem._count_qp()
    found = solve({**program, "start": x})
    return QpResult(*(found[name] for name in ("status", "x", "f", "y", "z", "qp")))


def _row_count(A: Any, n: int) -> int:
    shape: tuple[int, ...] | None = getattr(A, "shape", None)
    if shape is None:
        try:
            shape = (len(A),) if not A or np.isscalar(A[0]) else (len(A), n)
        except (TypeError, KeyError):
            raise TypeError(f"`A` must be a matrix, not {A!r:.60}") from None
    if len(shape) > 1:
        return shape[0]
    # A vector is one row, unless there is only one column.
    return math.prod(shape) if n == 1 or shape == (0,) else 1


def _hessian(H: Any, n: int, sparse: bool) -> list[Vector]:
    if not sparse:
        return [_finite(symmetric(H, "H", n), "H")]
    (i, j), values = lower_triangle(H, "H", n)
    # The sparse solver takes both triangles and the whole diagonal.
    below, diagonal = i != j, np.arange(n)
    places = np.r_[i, j[below], diagonal], np.r_[j, i[below], diagonal]
    (i, j), values = summed(places, np.r_[values, values[below], np.zeros(n)], n)
    return [i.astype(float), j.astype(float), _finite(values, "H")]


def _rows(A: Any, m: int, n: int, sparse: bool) -> list[Vector]:
    if not sparse:
        return [_finite(dense(A, "A", m, n), "A")]
    (i, j), values = summed(*entries(A, "A", m, n), n)
    return [i.astype(float), j.astype(float), _finite(values, "A")]


def _finite(array: Vector, name: str) -> Vector:
    if not np.isfinite(array).all():
        raise ValueError(f"`{name}` must be finite")
    return array
