"""A problem that is evaluated in this process."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ._problem import Problem
from ._vectors import Vector, vector

if TYPE_CHECKING:
    from ._native import Evaluator

_ARRAYS = ("stated_x0", "lower", "upper", "c_lower", "c_upper", "linear")
_FIXED = {*_ARRAYS, "x0", "name", "n", "m", "has_hessian", "maximize", "best_known"}

#: The names and bytes of a problem's file, and then of those that go with it.
Files = list[tuple[str, bytes]]
#: A function and its arguments.
Recipe = tuple[Callable[..., "LocalProblem"], tuple[Any, ...]]


class LocalProblem(Problem):
    """What `load` and `define` give: a `Problem` whose evaluations are not counted.

    It cannot be changed, and `x0` is a new copy each time. Threads may share it.
    """

    def __init__(
        self, native: Evaluator, facts: dict[str, Any], recipe: Recipe
    ) -> None:
        statement = native.statement()
        super().__init__({**statement, "iterations": None, "options": {}}, native)
        #: Whether the problem is stated as a maximization, so that `objective` gives -f.
        self.maximize: bool = statement["maximize"]
        #: The best objective known at a feasible point, in the problem's own sense.
        self.best_known: float | None = statement["best_known"]
        self.variable_names: list[str] = facts.get("variable_names", [])
        self.constraint_names: list[str] = facts.get("constraint_names", [])
        #: Where the problem was published.
        self.source: str | None = facts.get("source")
        #: In CUTEst's scheme.
        self.classification: str | None = facts.get("classification")
        #: Those that `load` can set, with their values here.
        self.parameters: dict[str, float] = dict(facts.get("parameters", []))
        self._native, self._recipe = native, recipe
        #: What an experiment's `problems` would have for it, if it has a file.
        self._entry: dict[str, Any] | None = facts.get("entry")
        self._files: Files = facts.get("files", [])
        for name in _ARRAYS:
            getattr(self, name).flags.writeable = False

    @property
    def x0(self) -> Vector:  # type: ignore[override]
        """The start as the problem states it."""
        return self.stated_x0.copy()

    def check_derivatives(self, x: ArrayLike | None = None) -> str:
        """Compares the derivatives with finite differences at x, by default the start.

        Returns a summary, and raises a `ValueError` that lists the entries that differ.
        """
        start = self.x0.clip(self.lower, self.upper)
        passed, report = self._native.check(
            start if x is None else vector(x, "x", self.n)
        )
        if not passed:
            raise ValueError(report)
        return report

    def __setattr__(self, name: str, value: object) -> None:
        if name in _FIXED and name in self.__dict__:
            hint = "; `solve` takes `start`" if name == "x0" else ""
            raise AttributeError(f"a problem's `{name}` cannot be changed{hint}")
        self.__dict__[name] = value

    def __reduce__(self) -> Recipe:
        return self._recipe
