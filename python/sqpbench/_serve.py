"""A solver's process: one run after another, under the harness that started it."""

import contextlib
import random
import sys
import traceback
from collections.abc import Callable
from time import perf_counter

import numpy as np

from ._pipes import PIPES
from ._problem import Problem
from ._result import Result, Stopped, checked
from ._sources import survey
from ._vectors import Vector
from ._wire import Exchange, Message, Wire

Solver = Callable[[Problem], Result]

if PIPES is not None:
    # Before the solver's own code, which may seed them otherwise.
    random.seed(0)
    np.random.seed(0)


def serve(solve: Solver, version: str = "", warm_up: bool = False) -> None:
    """Calls `solve` for one run after another, so it must keep nothing between calls.

    Each run finds Python's and NumPy's global generators as they are now. Stored rows are reused
    only while `version`, the user's own modules and the packages that they import stay the same.
    `warm_up` first solves a small problem unseen, to keep lazy imports out of the first run's time.
    """
    if PIPES is None:
        sys.exit(
            "This is an external solver: name it in a sqpbench experiment, or try\n"
            f"sqpbench solve HS71 --solver {sys.argv[0]}"
        )
    wire = Wire(*PIPES)
    python_state, numpy_state = random.getstate(), np.random.get_state(legacy=False)
    digest, packages = survey(solve)
    wire.send("packages", {"versions": packages})
    ready = {"protocol": 2, "version": f"{version} (modules {digest})".strip()}
    if warm_up:
        with contextlib.suppress(Stopped, Exception):
            Problem(_Rehearsal.STATEMENT, _Rehearsal())._solved_by(solve)
    while True:
        random.setstate(python_state)
        np.random.set_state(numpy_state)
        wire.send("ready", ready)
        exchange = Exchange(wire)
        wire.send("done", _run(solve, Problem(wire.receive(), exchange), exchange))


def _run(solve: Solver, problem: Problem, exchange: Exchange) -> Message:
    n, m, began = problem.n, problem.m, perf_counter()
    try:
        try:
            result = problem._solved_by(solve)
        finally:
            seconds = perf_counter() - began - exchange.seconds
        done = checked(result, n, m)
    except (Stopped, Exception) as error:
        reason = f"{type(error).__name__}: {error}"[:1000]
        done = {"status": exchange.stop or "crashed", "reason": _text(reason)}
        if not exchange.is_stopped():
            frames = error.__traceback__
            while frames and frames.tb_frame.f_code in _CALLERS:
                frames = frames.tb_next
            text = "".join(traceback.format_exception(type(error), error, frames))
            done["traceback"] = _text(text[-20_000:])
            print(done["traceback"], end="", file=sys.stderr)
    return {**done, "seconds": seconds}


#: Their frames are left out of a solver's traceback.
_CALLERS = _run.__code__, Problem._solved_by.__code__


def _text(text: str) -> str:
    """Without the lone surrogates that stand for a file name's odd bytes."""
    return text.encode(errors="replace").decode()


class _Rehearsal:
    """Minimize x² subject to x ≥ 1."""

    STATEMENT = {
        "name": "warm-up",
        "x0": [2],
        "stated_x0": [2],
        "lower": [None],
        "upper": [None],
        "c_lower": [1],
        "c_upper": [None],
        "linear": [True],
        "has_hessian": True,
        "iterations": 20,
        "options": {},
    }

    def __init__(self) -> None:
        self.requests = 0

    def is_stopped(self) -> bool:
        return self.requests > 1000

    def objective(self, x: Vector) -> float:
        return float(self.ask("objective", {"x": x})[0])

    def ask(self, kind: str, fields: Message) -> Vector:
        self.requests += 1
        if self.is_stopped():
            raise Stopped("evaluation_limit")
        if kind.endswith("pattern"):
            return np.array([0.0, 1.0, 0.0])
        if "x" not in fields:
            return np.zeros(0)
        x = float(fields["x"][0])
        values = {"objective": x * x, "gradient": 2 * x, "jacobian": 1.0}
        values["hessian"] = 2 * fields.get("weight", 0) * fields.get("v", [1])[0]
        return np.array([values.get(kind.split("_")[0], x)], dtype=float)
