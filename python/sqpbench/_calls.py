"""A process that holds the user's pieces or problem, and answers the harness's calls of them."""

from collections.abc import Callable
from time import perf_counter
from typing import Any

import numpy as np

from ._serve import crash, runs
from ._vectors import Vector
from ._wire import Message, Wire


def serve_calls(make: Callable[[Vector], Any], sample: object) -> None:
    """`make` gives a run's object from the harness's choice. `sample` is some of the user's code."""
    for wire in runs(sample):
        wire.send("done", _run(wire, make))


def _run(wire: Wire, make: Callable[[Vector], Any]) -> Message:
    target = None
    while (call := wire.receive())["type"] == "call":
        began = perf_counter()
        try:
            if call["method"] == "open":
                target, values = make(call["values"]), np.zeros(0)
            else:
                values = np.ravel(getattr(target, call["method"])(call["values"]))
        except Exception as error:
            return crash(error)
        wire.send("answer", {"x": values, "seconds": perf_counter() - began})
    return {"status": "converged"}
