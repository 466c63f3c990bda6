"""The user's acceptance test and Hessian update, as src/runner/pieces.rs calls them."""

import copy
from typing import Any, NamedTuple

import numpy as np

from ._vectors import Vector, floats

_NOTHING, _NO, _YES = np.zeros(0), np.zeros(1), np.ones(1)


class Standing(NamedTuple):
    """A point as an acceptance test sees it, in the units that the method works in."""

    #: The objective, to be minimized.
    f: float
    #: The largest violation of a constraint.
    theta: float
    violation_sum: float
    #: Whether `theta` is within `feasibility_tolerance`.
    feasible: bool
    #: What rounding alone can do to `f`.
    rounding: float


class Prediction(float):
    """The decrease of f that the model promises; negative if the step pays for feasibility."""

    #: The share of the subproblem's step that is tried.
    fraction: float
    #: The largest magnitude among the subproblem's multipliers.
    largest_multiplier: float


def _standing(fields: list[float]) -> Standing:
    return Standing(fields[0], fields[1], fields[2], fields[3] > 0, fields[4])


def is_piece(option: str, value: object) -> bool:
    """Whether an option of `sqp` has the user's code for its value."""
    if option.strip().lower() == "hessian" and _is_strategy(value):
        return True
    return option.strip().lower() in ("acceptance", "hessian") and callable(value)


def _is_strategy(value: object) -> bool:
    return all(hasattr(value, name) for name in ("initialize", "update", "get_matrix"))


def _fresh(piece: Any, option: str) -> Any:
    """No run may see what an earlier one left in an object."""
    if isinstance(piece, type):
        return piece()
    try:
        return copy.deepcopy(piece)
    except TypeError as error:
        raise TypeError(
            f"each start needs a copy of `{option}`, or a class to make one from: {error}"
        ) from error


def _truth(answer: object, name: str) -> Vector:
    if not isinstance(answer, bool | np.bool_):
        raise TypeError(f"`{name}` must return True or False, not {answer!r:.60}")
    return _YES if answer else _NO


class Pieces:
    """Either may be None, which leaves the built-in one."""

    def __init__(self, acceptance: Any = None, hessian: Any = None) -> None:
        self._given = acceptance, hessian

    def begin(self, _: Vector) -> Vector:
        acceptance, hessian = self._given
        self._test = _fresh(acceptance, "acceptance")
        self._update = _fresh(hessian, "hessian")
        return np.array([acceptance is not None, hessian is not None], dtype=float)

    def start(self, values: Vector) -> Vector:
        return self._tell("start", values)

    def accepts(self, values: Vector) -> Vector:
        fields = values.tolist()
        predicted = Prediction(fields[10])
        predicted.fraction, predicted.largest_multiplier = fields[11:]
        answer = self._test(_standing(fields), _standing(fields[5:]), predicted)
        return _truth(answer, "acceptance")

    def begin_restoration(self, values: Vector) -> Vector:
        return self._tell("begin_restoration", values)

    def end_restoration(self, values: Vector) -> Vector:
        began, reached = _standing(values.tolist()), _standing(values[5:].tolist())
        if hasattr(self._test, "end_restoration"):
            return _truth(self._test.end_restoration(began, reached), "end_restoration")
        return _YES if reached.feasible or reached.theta <= 0.9 * began.theta else _NO

    def first_matrix(self, values: Vector) -> Vector:
        self._n = int(values[0])
        if not _is_strategy(self._update):
            return self._keep(np.eye(self._n))
        self._update.initialize(self._n, "hess")
        return self._keep(self._update.get_matrix())

    def next_matrix(self, values: Vector) -> Vector:
        step, change = values[: self._n], values[self._n :]
        # The built-in updates skip these too.
        if not step.any() or not np.isfinite(values).all():
            return self._keep(self._matrix)
        if not _is_strategy(self._update):
            return self._keep(self._update(self._matrix, step, change))
        self._update.update(step, change)
        return self._keep(self._update.get_matrix())

    def _tell(self, method: str, values: Vector) -> Vector:
        if hasattr(self._test, method):
            getattr(self._test, method)(_standing(values.tolist()))
        return _NOTHING

    def _keep(self, given: Any) -> Vector:
        matrix = floats(
            given.toarray() if hasattr(given, "toarray") else given, "hessian"
        )
        if matrix.shape != (self._n, self._n):
            raise ValueError(
                f"`hessian` must give a matrix of shape {(self._n, self._n)}, not {given!r:.60}"
            )
        if not np.isfinite(matrix).all():
            raise ValueError("`hessian` gave a matrix that is not finite")
        self._matrix = matrix
        # The quadratic model sees only the symmetric part.
        return (0.5 * matrix + 0.5 * matrix.T).ravel()
