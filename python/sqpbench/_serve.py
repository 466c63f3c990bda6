"""A solver's process: one run after another, under the harness that started it."""

import contextlib
import os
import random
import sys
import traceback
from collections.abc import Callable, Iterator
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

    def rehearse() -> None:
        with contextlib.suppress(Stopped, Exception):
            Problem(_Rehearsal.STATEMENT, _Rehearsal())._solved_by(solve)

    for wire in runs(solve, version, rehearse if warm_up else None):
        exchange = Exchange(wire)
        wire.send("done", _run(solve, Problem(wire.receive(), exchange), exchange))


def runs(
    code: object, version: str = "", prepare: Callable[[], None] | None = None
) -> Iterator[Wire]:
    """The wire, each time that the harness has been told that a run may begin."""
    if PIPES is None:
        sys.exit(
            "This is an external solver: name it in a sqpbench experiment, or try\n"
            f"sqpbench solve HS71 --solver {sys.argv[0]}"
        )
    wire = Wire(*PIPES)
    python_state, numpy_state = random.getstate(), np.random.get_state(legacy=False)
    digest, packages = survey(code)
    wire.send("packages", {"versions": packages})
    ready = {"protocol": 2, "version": f"{version} (modules {digest})".strip()}
    if prepare is not None:
        prepare()
    while True:
        random.setstate(python_state)
        np.random.set_state(numpy_state)
        wire.send("ready", ready)
        yield wire


def _run(solve: Solver, problem: Problem, exchange: Exchange) -> Message:
    n, m, began = problem.n, problem.m, perf_counter()
    try:
        try:
            result = problem._solved_by(solve)
        finally:
            seconds = perf_counter() - began - exchange.seconds
        done = checked(result, n, m)
    except (Stopped, Exception) as error:
        done = {"status": exchange.stop} if exchange.stop else crash(error)
    return {**done, "seconds": seconds}


def crash(error: BaseException) -> Message:
    """The `done` of a run that raised. Its traceback begins at the user's own code."""
    frames, ours = error.__traceback__, os.path.dirname(__file__)
    while frames and os.path.dirname(frames.tb_frame.f_code.co_filename) == ours:
        frames = frames.tb_next
    text = _text(
        "".join(traceback.format_exception(type(error), error, frames))[-20_000:]
    )
    print(text, end="", file=sys.stderr)
    reason = _text(f"{type(error).__name__}: {error}"[:1000])
    return {"status": "crashed", "reason": reason, "traceback": text}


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
