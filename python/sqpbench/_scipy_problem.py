"""The arguments of `scipy.optimize.minimize` as a problem of ours."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

from ._functions import OutsidePattern, _Functions, starting_point
from ._matrices import (
    Places,
    dense,
    flat,
    is_sparse,
    lower_triangle,
    pattern_places,
    stacked,
    symmetric,
)
from ._vectors import Vector

#: With more variables, sparse derivatives stay sparse.
_MOST_DENSE = 100
_SCHEMES = ("2-point", "3-point", "cs")
_NONE = np.zeros(0)

#: A function, what checks a result of an unusual form, and the result's rows and columns.
_Direct = tuple[Callable[[Vector], Any], Callable[[Any], Vector], int, int]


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
        self.start = np.minimum(np.maximum(self.x0, self.lower), self.upper)
        self.blocks = [
            block
            for index, constraint in enumerate(_listed(constraints))
            if len((block := _block(constraint, index, self.start)).lower)
        ]
        self.c_lower = np.concatenate([_NONE] + [b.lower for b in self.blocks])
        self.c_upper = np.concatenate([_NONE] + [b.upper for b in self.blocks])
        self.m = len(self.c_lower)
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
        """Those of the derivatives near the start, if they are large and sparse."""
        if self.n <= _MOST_DENSE or not self._has_all_slopes:
            return
        # At the start itself, entries often vanish or cancel.
        irregular = 2 + np.sin(np.arange(self.n + self.m))
        step = 1e-6 * irregular[: self.n] * np.maximum(1, abs(self.start))
        step[self.start + step > self.upper] *= -1
        x = (self.start + step).clip(self.lower, self.upper)
        matrices = self._jacobians(x)
        if any(is_sparse(matrix) for matrix, _, _ in matrices):
            full = [
                (matrix if is_sparse(matrix) else np.ones((rows, self.n)), name, rows)
                for matrix, name, rows in matrices
            ]
            self.patterns["jacobian"] = stacked(full, "jac", self.m, self.n)[0]
        if with_hessian and is_sparse(
            matrix := self._hessian(x, irregular[self.n :], 1.0)
        ):
            self.patterns["hessian"] = pattern_places(matrix, "hess", self.n, self.n)

    def widen(self, outside: OutsidePattern) -> None:
        (i, j), (more_i, more_j) = self.patterns[outside.function], outside.places
        self.patterns[outside.function] = np.r_[i, more_i], np.r_[j, more_j]

    def violation(self, c: Vector) -> float:
        return float(np.maximum(self.c_lower - c, c - self.c_upper).max(initial=0.0))

    def parts(self) -> tuple[_Functions, dict[str, Any]]:
        """The functions and the statement of a native problem."""
        linear: list[bool] = []
        known_rows: list[bool] = []
        for block in self.blocks:
            linear += [block.is_linear] * len(block.lower)
            known_rows += [block.jac is not None] * len(block.lower)
        statement = {
            "name": "problem",
            "x0": self.x0,
            "lower": self.lower,
            "upper": self.upper,
            "c_lower": self.c_lower,
            "c_upper": self.c_upper,
            "linear": linear,
            "maximize": False,
            "best_known": None,
            "has_gradient": self._jac is not None,
            "known_rows": known_rows,
            "has_hessian": self.has_hessian,
            "direct": self._direct(),
        }
        functions = _Functions(
            self._objective, None, None, self._jacobian, self._hessian
        )
        patterns = self.patterns.get("jacobian"), self.patterns.get("hessian")
        functions.prepare(statement, *patterns)
        return functions, statement

    def _direct(self) -> dict[str, list[_Direct]]:
        def vector(function: Callable[[Vector], Any], name: str, n: int) -> _Direct:
            return function, lambda value: flat(value, name, n), 1, n

        def matrix(block: _Block) -> _Direct:
            name, shape = f"{block.name}.jac", (len(block.lower), self.n)
            # Rows that will be differenced are zero.
            function = block.jac or (lambda x: np.zeros(shape))
            return function, lambda value: dense(value, name, *shape), *shape

        direct = {
            "objective": [vector(self._objective, "fun(x)", 1)],
            "gradient": [vector(self._gradient, "jac(x)", self.n)],
            "constraints": [vector(b.fun, b.name, len(b.lower)) for b in self.blocks],
            "jacobian": [matrix(block) for block in self.blocks],
        }
        if "jacobian" not in self.patterns:
            direct["jacobian_values"] = direct["jacobian"]
        return direct

    def _objective(self, x: Vector) -> Any:
        self.nfev += 1
        return self._fun(x, *self._args)

    def _gradient(self, x: Vector) -> Any:
        assert self._jac is not None
        self.njev += 1
        return self._jac(x, *self._args)

    def _jacobians(self, x: Vector) -> list[tuple[Any, str, int]]:
        """With their names and heights. Each function gets its own x, which it may change."""
        return [
            (b.jac(x.copy()), f"{b.name}.jac", len(b.lower))
            for b in self.blocks
            if b.jac
        ]

    def _jacobian(self, x: Vector) -> Any:
        places, values = stacked(self._jacobians(x), "jac", self.m, self.n)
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
            # Each may be a triangle, so only their lower triangles can be added.
            total = sparse.csr_array(shape)
            for term, name, factor in terms:
                places, values = lower_triangle(term, name, self.n)
                total += sparse.csr_array((factor * values, places), shape=shape)
            return total
        parts = (factor * symmetric(term, name, self.n) for term, name, factor in terms)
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
    lower, upper = zip(*pairs or [(None, None)], strict=True)
    return _range(lower, upper, "bounds", n)


def _range(lower: Any, upper: Any, name: str, length: int) -> tuple[Vector, Vector]:
    low = _side(lower, -math.inf, f"{name}.lb", length)
    high = _side(upper, math.inf, f"{name}.ub", length)
    if np.count_nonzero(low <= high) < length:
        raise ValueError(
            f"`{name}`: an upper bound is less than its lower bound, or one is NaN"
        )
    return low, high


def _side(value: Any, missing: float, name: str, length: int) -> Vector:
    if getattr(value, "dtype", None) != np.float64:
        # Each may be None, or an array of one entry.
        value = [
            missing if v is None else v.item() if getattr(v, "size", 0) == 1 else v
            for v in (value if np.iterable(value) else [value])
        ]
    array = flat(value, name)
    return array.repeat(length) if len(array) == 1 else flat(array, name, length)


def _listed(constraints: Any) -> Iterable[Any]:
    if constraints is None or isinstance(constraints, list):
        return constraints or []
    is_several = isinstance(constraints, Iterable) and not isinstance(
        constraints, Mapping
    )
    return constraints if is_several else [constraints]


def _block(constraint: Any, index: int, x: Vector) -> _Block:
    name = f"constraints[{index}]"
    if isinstance(constraint, dict | Mapping):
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

    value = fun(x.copy(), *args)
    lower = np.zeros(1 if isinstance(value, float) else flat(value, name).size)
    upper = lower if str(kind).lower() == "eq" else lower + math.inf
    return _Block(name, lower, upper, bound(fun), jac and bound(jac))
