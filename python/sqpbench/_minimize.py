"""Our methods as the `method` of `scipy.optimize.minimize`."""

from __future__ import annotations

import inspect
import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _native
from ._arguments import Scalar, text
from ._functions import OutsidePattern, assembled, evaluator
from ._solve import certify, limits, option_fields
from ._vectors import Vector

if TYPE_CHECKING:
    from scipy.optimize import OptimizeResult

    from ._native import Evaluator
    from ._scipy_problem import ScipyProblem

#: Each stands at its `OptimizeResult.status`.
_STATUSES = (
    "converged",
    "iteration_limit",
    "stalled",
    "evaluation_error",
    "infeasible",
    "unbounded",
    "evaluation_limit",
    "time_limit",
    "unsupported",
    "crashed",
)
_STOPPED = 99
#: SciPy's names for ours.
_NAMES = {
    "maxiter": "iterations",
    "maxfev": "evaluations",
    "maxfun": "evaluations",
    "gtol": "tolerance",
    "initial_tr_radius": "radius0",
}
#: Those of SciPy's methods that ours have no use for, so that a call need only change its `method`.
_UNUSED = {
    "ftol",
    "xtol",
    "eps",
    "finite_diff_rel_step",
    "iprint",
    "verbose",
    "workers",
}
_KEEP_FEASIBLE = ("tilted-fsqp", "classic-fsqp")
#: Beyond this a BFGS matrix is refused.
_MOST_DENSE = 2000


def method(name: str = "filter-sqp", **options: Scalar) -> Method:
    """A method of ours, with its options, as the `method` of `scipy.optimize.minimize`.

    >>> scipy.optimize.minimize(fun, x0, method=sqpbench.method("tilted-fsqp"), constraints=...)

    Derivatives that are missing are central differences, and a missing Hessian is BFGS's estimate.
    `minimize`'s `options` may be the method's own, `maxiter`, `maxfev`, `seconds`, `disp`, and
    `judge`, which adds the harness's verdict as `certificate`. `tol` is the method's `tolerance`;
    `ftol`, `xtol`, `eps` and `finite_diff_rel_step` have no effect.

    `hess` or `hessp` is used only if every nonlinear constraint has `jac` and `hess` too. `success` is
    the method's own claim, but a run that stalls succeeds if the verdict calls its point solved.
    `nit` counts the steps taken, and the multipliers `y` and `z` have ∇f + Jᵀy + z = 0.
    """
    known = _option_names(text(name, "name"))
    for key in options.keys() - known.keys():
        raise ValueError(
            f"{name} has no option `{key}`; see sqpbench.options({name!r})"
        )
    return Method(name, {known[key]: value for key, value in options.items()})


@cache
def _option_names(name: str) -> dict[str, str]:
    """The option that each name and symbol stands for."""
    table = _native.options(name)
    pairs = list(zip(table["option"], table["symbol"], strict=True))
    return {key: option for option, symbol in pairs for key in (option, symbol) if key}


@dataclass
class Method:
    """What `method` gives, for SciPy to call."""

    name: str
    options: dict[str, Any]

    def __call__(
        self,
        fun: Callable[..., Any],
        x0: Any,
        args: tuple[Any, ...] = (),
        jac: Any = None,
        hess: Any = None,
        hessp: Any = None,
        bounds: Any = None,
        constraints: Any = (),
        callback: Callable[..., Any] | None = None,
        *,
        disp: bool = False,
        judge: bool = False,
        **more: Any,
    ) -> OptimizeResult:
        from ._scipy_problem import ScipyProblem

        given = ScipyProblem(fun, x0, args, (jac, hess, hessp), bounds, constraints)
        options, most = self._settings(given, hess, more)
        given.find_patterns(options.get("hessian") == "exact" and given.has_hessian)
        watcher = _Watcher(callback, given.start)
        native, row = self._run(given, options, most, watcher)
        result = _result(given, native, row, watcher, judge)
        if disp:
            counts = f"nit = {result.nit}, nfev = {result.nfev}, njev = {result.njev}"
            print(f"{self.name}: {result.message}; fun = {result.fun}, {counts}")
        return result

    def _settings(
        self, given: ScipyProblem, hess: Any, more: dict[str, Any]
    ) -> tuple[dict[str, Any], dict[str, Any]]:
        """The method's options, and the limits."""
        known, options = _option_names(self.name), dict(self.options)
        most = {"iterations": 1000, "evaluations": None, "seconds": None}
        if (tol := more.pop("tol", None)) is not None:
            options["tolerance"] = tol
        unknown = []
        for key, value in more.items():
            name = _NAMES.get(key, key)
            if value is None or key in _UNUSED:
                continue
            if name in most:
                most[name] = value
            elif name in known:
                options[known[name]] = value
            else:
                unknown.append(key)
        # SciPy's methods take 0 for "as far as you can", and ours a positive number.
        if options.get("tolerance") == 0:
            options["tolerance"] = 1e-300
        if unknown:
            _warn(f"Unknown solver options: {', '.join(unknown)}")
        if self.name not in _KEEP_FEASIBLE and any(
            b.keep_feasible for b in given.blocks
        ):
            _warn(f"{self.name} ignores a constraint's `keep_feasible`")
        if "hessian" in known:
            options.setdefault("hessian", self._hessian(given, hess))
        return options, limits(**most)

    def _hessian(self, given: ScipyProblem, hess: Any) -> str:
        if given.has_hessian:
            return "exact"
        if self.name == "sqp" and given.n > _MOST_DENSE:
            return "lbfgs"
        return "sr1" if self.name == "sqp" and type(hess).__name__ == "SR1" else "bfgs"

    def _run(
        self,
        given: ScipyProblem,
        options: dict[str, Any],
        most: dict[str, Any],
        watcher: _Watcher,
    ) -> tuple[Evaluator, dict[str, Any]]:
        fields = {**option_fields(options), "verdict": "stationary", **most}
        fields |= {"trace": False, "skips_verdict": True}
        if watcher.callback or given.patterns:
            fields["callback"] = watcher
        while True:
            native = evaluator(*given.parts())
            try:
                return native, native.solve(self.name, None, fields)[0]
            except OutsidePattern as outside:
                if outside.function not in given.patterns:
                    raise
                # SciPy's users state no pattern, so the run goes on with a wider one.
                given.widen(outside)
                fields["start"] = watcher.x
                if most["iterations"] is not None:
                    fields["iterations"] = max(0, most["iterations"] - watcher.steps)


class _Watcher:
    """Calls SciPy's `callback` each time that the iterate has moved."""

    def __init__(self, callback: Callable[..., Any] | None, start: Vector) -> None:
        if callback is not None and not callable(callback):
            raise TypeError(f"`callback` must be a function, not {callback!r:.60}")
        self.callback, self._form = callback, callback and _form(callback)
        self.x, self.f, self.steps, self.has_stopped = start, math.nan, 0, False

    def __call__(self, row: dict[str, Any]) -> bool:
        if np.array_equal(row["x"], self.x):
            return False
        self.x, self.f, self.steps = row["x"], row["f"], self.steps + 1
        try:
            self.has_stopped = self._tell(row["violation"])
        except StopIteration:
            self.has_stopped = True
        return self.has_stopped

    def _tell(self, violation: float) -> bool:
        from scipy.optimize import OptimizeResult

        if self.callback is None:
            return False
        x = self.x.copy()
        state = OptimizeResult(x=x, fun=self.f, maxcv=violation, nit=self.steps)
        if self._form == "x, state":
            return bool(self.callback(x, state))
        if self._form == "intermediate_result":
            self.callback(intermediate_result=state)
        else:
            self.callback(x)
        return False


def _form(callback: Callable[..., Any]) -> str:
    try:
        signature = inspect.signature(callback)
    except ValueError:
        return "x"
    if set(signature.parameters) == {"intermediate_result"}:
        return "intermediate_result"
    try:
        signature.bind(None)
    except TypeError:
        return "x, state"
    return "x"


def _result(
    given: ScipyProblem,
    native: Evaluator,
    row: dict[str, Any],
    watcher: _Watcher,
    judge: bool,
) -> OptimizeResult:
    from scipy.optimize import OptimizeResult

    x, f = (watcher.x, watcher.f) if watcher.has_stopped else (row["x"], row["f"])
    x = x if len(x) else given.start
    status = _STATUSES.index(row["status"])
    message = ": ".join(filter(None, [row["status"].replace("_", " "), row["reason"]]))
    result = OptimizeResult(x=x, fun=native.objective(x) if math.isnan(f) else f)
    # A method also stalls at a solution, when differences or rounding cannot meet its tolerance.
    has_stalled = row["status"] == "stalled" and not watcher.has_stopped
    if judge or has_stalled:
        result.certificate = certify(assembled(*given.parts()), x, row["y"])
    if watcher.has_stopped:
        status, message = _STOPPED, "`callback` raised `StopIteration`."
    elif has_stalled and result.certificate.solved:
        status, message = 0, "stalled at a point that is certified as a solution"
    result.update(jac=native.ask("gradient", {"x": x}), y=row["y"], z=row["z"])
    result.maxcv = given.violation(native.ask("constraints", {"x": x}))
    result.update(success=status == 0, status=status, message=message)
    result.nit = watcher.steps or row["steps"]
    result.update(nfev=given.nfev, njev=given.njev or row["gradients"], nhev=given.nhev)
    return result


def _warn(message: str) -> None:
    from scipy.optimize import OptimizeWarning

    warnings.warn(message, OptimizeWarning, stacklevel=5)
