"""The arguments of `scipy.optimize.minimize` as a problem of ours."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

from ._functions import OutsidePattern, _Functions, assembled, sides, starting_point
from ._local import LocalProblem
from ._matrices import Places, dense, flat, is_sparse, pattern_places, stacked
from ._vectors import Vector

#: With more variables, sparse derivatives stay sparse.
_MOST_DENSE = 100
_SCHEMES = ("2-point", "3-point", "cs")


@dataclass
class _Block:
    """One of SciPy's constraints. A derivative that is no function is None."""

    name: str
    lower: Vector
    upper: Vector
    fun: Callable[[Vector], Any]
    jac: Callable[[Vector], Any] | None
    hess: Callable[[Vector, Vector], Any] | None = None
    is_linear: bool = False
    keep_feasible: bool = False


class ScipyProblem:
    """It counts the calls of `fun`, `jac` and `hess` as SciPy does."""

    def __init__(
        self,
        fun: Callable[..., Any],
        x0: Any,
        args: tuple[Any, ...],
        derivatives: tuple[Any, Any, Any],
        bounds: Any,
        constraints: Any,
    ) -> None:
        self._fun, self._args = fun, args
        jac, hess, hessp = derivatives
        self._jac = _function(jac, "jac")
        self._hess = None if hasattr(hess, "update") else _function(hess, "hess")
        self._hessp = _function(hessp, "hessp")
        self.x0 = starting_point(x0)
        self.n = len(self.x0)
        self.lower, self.upper = _bounds(bounds, self.n)
        self.start = self.x0.clip(self.lower, self.upper)
        self.blocks = [
            block
            for index, constraint in enumerate(_listed(constraints))
            if len((block := _block(constraint, index, self.start)).lower)
        ]
        self.m = sum(len(block.lower) for block in self.blocks)
        self._has_all_slopes = bool(self._jac and all(b.jac for b in self.blocks))
        self.has_hessian = (
            self._has_all_slopes
            and bool(self._hess or self._hessp)
            and all(block.is_linear or block.hess for block in self.blocks)
        )
        self.nfev = self.njev = self.nhev = 0
        #: Where sparse derivatives have had entries so far.
        self.patterns: dict[str, Places] = {}

    def find_patterns(self, with_hessian: bool) -> None:
        """Those of the derivatives at the start, if they are large and sparse."""
        if self.n <= _MOST_DENSE or not self._has_all_slopes:
            return
        matrices = self._jacobians(self.start.copy())
        if any(is_sparse(matrix) for matrix, _, _ in matrices):
            full = [
                (matrix if is_sparse(matrix) else np.ones((rows, self.n)), name, rows)
                for matrix, name, rows in matrices
            ]
            self.patterns["jacobian"] = stacked(full, "jac", self.m, self.n)[0]
        if with_hessian:
            matrix = self._hessian(self.start.copy(), np.ones(self.m), 1.0)
            if is_sparse(matrix):
                places = pattern_places(matrix, "hess", self.n, self.n)
                self.patterns["hessian"] = places

    def widen(self, outside: OutsidePattern) -> None:
        (i, j), (more_i, more_j) = self.patterns[outside.function], outside.places
        self.patterns[outside.function] = np.r_[i, more_i], np.r_[j, more_j]

    def local(self) -> LocalProblem:
        def by_row(flag: Callable[[_Block], bool]) -> list[bool]:
            return [flag(block) for block in self.blocks for _ in block.lower]

        statement = {
            "name": "problem",
            "x0": self.x0,
            "lower": self.lower,
            "upper": self.upper,
            "c_lower": np.concatenate([[], *(block.lower for block in self.blocks)]),
            "c_upper": np.concatenate([[], *(block.upper for block in self.blocks)]),
            "linear": by_row(lambda block: block.is_linear),
            "maximize": False,
            "has_gradient": self._jac is not None,
            "known_rows": by_row(lambda block: block.jac is not None),
            "has_hessian": self.has_hessian,
        }
        functions = _Functions(
            self._objective,
            self._gradient,
            self._constraints,
            self._jacobian,
            self._hessian,
        )
        patterns = self.patterns.get("jacobian"), self.patterns.get("hessian")
        functions.prepare(statement, *patterns)
        return assembled(functions, statement)

    def _objective(self, x: Vector) -> Any:
        self.nfev += 1
        return self._fun(x, *self._args)

    def _gradient(self, x: Vector) -> Vector:
        assert self._jac is not None
        self.njev += 1
        return flat(self._jac(x, *self._args), "jac(x)", self.n)

    def _constraints(self, x: Vector) -> Vector:
        # Each function gets its own x, which it may change.
        return np.concatenate(
            [flat(b.fun(x.copy()), b.name, len(b.lower)) for b in self.blocks]
        )

    def _jacobians(self, x: Vector) -> list[tuple[Any, str, int]]:
        """With their names and heights. Those that will be differenced are zero."""
        return [
            (
                block.jac(x.copy()) if block.jac else np.zeros((rows, self.n)),
                f"{block.name}.jac",
                rows,
            )
            for block in self.blocks
            for rows in [len(block.lower)]
        ]

    def _jacobian(self, x: Vector) -> Any:
        matrices = self._jacobians(x)
        if "jacobian" not in self.patterns:
            return np.concatenate([dense(*matrix, self.n) for matrix in matrices])
        places, values = stacked(matrices, "jac", self.m, self.n)
        return sparse.coo_array((values, places), (self.m, self.n))

    def _hessian(self, x: Vector, y: Vector, weight: float) -> Any:
        terms: list[tuple[Any, str, float]] = []
        if weight:
            terms.append((self._objective_hessian(x), "hess(x)", weight))
        for block in self.blocks:
            v, y = y[: len(block.lower)], y[len(block.lower) :]
            if block.hess and v.any():
                terms.append((block.hess(x.copy(), v), f"{block.name}.hess", 1.0))
        shape = self.n, self.n
        if self.n > _MOST_DENSE and all(
            is_sparse(term) and term.shape == shape for term, _, _ in terms
        ):
            parts = (factor * sparse.csr_array(term) for term, _, factor in terms)
            return sum(parts, sparse.csr_array(shape))
        parts = (factor * dense(term, name, *shape) for term, name, factor in terms)
        return sum(parts, np.zeros(shape))

    def _objective_hessian(self, x: Vector) -> Any:
        if self._hess:
            self.nhev += 1
            return self._hess(x.copy(), *self._args)
        assert self._hessp is not None
        self.nhev += self.n
        products = [self._hessp(x.copy(), p, *self._args) for p in np.eye(self.n)]
        return [flat(product, "hessp(x, p)", self.n) for product in products]


def _function(value: Any, name: str) -> Callable[..., Any] | None:
    if callable(value):
        return value  # type: ignore[no-any-return]
    if (
        value is None
        or value is False
        or (isinstance(value, str) and value in _SCHEMES)
    ):
        return None
    known = ", ".join(_SCHEMES)
    raise ValueError(
        f"`{name}` must be a function or one of {known}, not {value!r:.60}"
    )


def _bounds(bounds: Any, n: int) -> tuple[Vector, Vector]:
    if isinstance(bounds, Bounds):
        return _range(bounds.lb, bounds.ub, "bounds", n)
    try:
        pairs = [] if bounds is None else [(low, high) for low, high in bounds]
    except (TypeError, ValueError):
        raise ValueError(
            f"`bounds` must be a Bounds or pairs (min, max), not {bounds!r:.60}"
        ) from None
    if not pairs:
        return np.full(n, -math.inf), np.full(n, math.inf)
    return _range(*zip(*pairs, strict=True), "bounds", n)


def _range(lower: Any, upper: Any, name: str, length: int) -> tuple[Vector, Vector]:
    low = _side(lower, -math.inf, f"{name}.lb", length)
    high = _side(upper, math.inf, f"{name}.ub", length)
    if (low > high).any():
        raise ValueError(f"`{name}`: an upper bound is less than its lower bound")
    return low, high


def _side(value: Any, missing: float, name: str, length: int) -> Vector:
    if getattr(value, "dtype", None) != np.float64:
        # Each may be None, or an array of one entry.
        values = (
            value if isinstance(value, Iterable) and np.iterable(value) else [value]
        )
        value = [
            missing if v is None else v.item() if getattr(v, "size", 0) == 1 else v
            for v in values
        ]
    array = flat(value, name)
    return sides(array[0] if len(array) == 1 else array, name, length)


def _listed(constraints: Any) -> Iterable[Any]:
    if constraints is None:
        return []
    is_several = isinstance(constraints, Iterable) and not isinstance(
        constraints, Mapping
    )
    return constraints if is_several else [constraints]


def _block(constraint: Any, index: int, x: Vector) -> _Block:
    name = f"constraints[{index}]"
    if isinstance(constraint, Mapping):
        return _from_dict(constraint, name, x)
    if not isinstance(constraint, LinearConstraint | NonlinearConstraint):
        raise TypeError(
            f"`{name}` must be a dict, a LinearConstraint or a NonlinearConstraint, "
            f"not {constraint!r:.60}"
        )
    keep = bool(np.any(constraint.keep_feasible))
    if isinstance(constraint, LinearConstraint):
        A, n = constraint.A, len(x)
        rows = A.shape[0] if len(A.shape) == 2 else 1
        if not is_sparse(A) or n <= _MOST_DENSE or A.shape != (rows, n):
            A = dense(A, f"{name}.A", rows, n)
        limits = _range(constraint.lb, constraint.ub, name, rows)
        return _Block(name, *limits, lambda x: A @ x, lambda x: A, None, True, keep)
    rows = flat(constraint.fun(x.copy()), name).size
    limits = _range(constraint.lb, constraint.ub, name, rows)
    jac = _function(constraint.jac, f"{name}.jac")
    hess = constraint.hess if callable(constraint.hess) else None
    return _Block(name, *limits, constraint.fun, jac, hess, False, keep)


def _from_dict(constraint: Mapping[str, Any], name: str, x: Vector) -> _Block:
    kind, fun = constraint.get("type"), constraint.get("fun")
    if str(kind).lower() not in ("eq", "ineq"):
        raise ValueError(f"`{name}` must have the type 'eq' or 'ineq', not {kind!r}")
    if not callable(fun):
        raise ValueError(f"`{name}` must have a function `fun`, not {fun!r:.60}")
    jac, args = (
        _function(constraint.get("jac"), f"{name}.jac"),
        constraint.get("args", ()),
    )
    args = tuple(args) if np.iterable(args) else (args,)

    def bound(function: Callable[..., Any]) -> Callable[[Vector], Any]:
        return (lambda x: function(x, *args)) if args else function

    rows = flat(fun(x.copy(), *args), name).size
    upper = np.full(rows, 0.0 if str(kind).lower() == "eq" else math.inf)
    return _Block(name, np.zeros(rows), upper, bound(fun), jac and bound(jac))
