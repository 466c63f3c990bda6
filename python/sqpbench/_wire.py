"""The solver's end of protocol 2: a JSON line, and then its vectors as bytes."""

import json
import math
import sys
from io import BufferedReader, BufferedWriter
from time import perf_counter
from typing import Any

import numpy as np

from ._result import Stopped
from ._vectors import Vector

Message = dict[str, Any]

#: In the order in which they follow a line.
_VECTORS = ("x", "y", "v", "z")
#: JSON has no infinity, so an option or a quantity has it as text.
_INFINITIES = {math.inf: "inf", -math.inf: "-inf"}


class Wire:
    """The pipes to the harness. The process ends when the harness closes them."""

    def __init__(self, replies: BufferedReader, requests: BufferedWriter) -> None:
        self._replies, self._requests = replies, requests

    def send(self, kind: str, fields: Message) -> None:
        line, following = {"type": kind, **fields}, []
        for name in _VECTORS:
            if name in line:
                following.append(line[name].astype("<f8", copy=False).tobytes())
                line[name] = len(line[name])
        for name, value in line.items():
            if isinstance(value, float) and not math.isfinite(value):
                line[name] = None
        if "quantities" in line:
            line["quantities"] = {
                name: _INFINITIES.get(value, None if math.isnan(value) else value)
                for name, value in line["quantities"].items()
            }
        self._requests.write(b"".join([json.dumps(line).encode(), b"\n", *following]))
        self._requests.flush()

    def receive(self) -> Message:
        line = self._replies.readline()
        if not line:
            sys.exit()
        reply: Message = json.loads(line.decode())
        if reply["type"] == "values":
            values = np.empty(reply["values"], dtype="<f8")
            if self._replies.readinto(values.data) < values.nbytes:
                sys.exit()
            reply["values"] = values
        elif reply["type"] == "problem":
            reply["options"] = {
                name: float(value) if value in _INFINITIES.values() else value
                for name, value in reply["options"].items()
            }
        return reply


class Exchange:
    """The requests of one run."""

    def __init__(self, wire: Wire) -> None:
        self._wire = wire
        #: The time spent in requests.
        self.seconds = 0.0
        #: The status with which the harness ended the run.
        self.stop: str | None = None

    def is_stopped(self) -> bool:
        return self.stop is not None

    def objective(self, x: Vector) -> float:
        return float(self.ask("objective", {"x": x})[0])

    def ask(self, kind: str, fields: Message) -> Vector:
        began = perf_counter()
        try:
            if self.stop is None:
                self._wire.send(kind, fields)
                reply = self._wire.receive()
                if reply["type"] == "values":
                    values: Vector = reply["values"]
                    return values
                self.stop = reply["status"]
            raise Stopped(self.stop)
        finally:
            self.seconds += perf_counter() - began
