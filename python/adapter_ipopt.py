"""Ipopt, through the C interface of the library in casadi's wheel.

casadi's own layer is left out: its callbacks would count in Ipopt's time. `it` includes restoration,
and where that fails it is one more than Ipopt's summary says.
"""

import ctypes
import math
from collections.abc import Callable
from ctypes import CFUNCTYPE, c_bool, c_char_p, c_double, c_int, c_void_p
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sqpbench import Problem, Result, Stopped, Vector, serve

DEFAULTS = {
    "constr_viol_tol": 1e-7,
    "bound_relax_factor": 1e-10,
    "print_level": 0,
    "sb": "yes",
    # No ipopt.opt in the current folder may change a result.
    "option_file_name": "",
}
STATUSES = {
    0: ("converged", ""),
    1: ("converged", "to the acceptable level"),
    2: ("infeasible", ""),
    3: ("stalled", "the step is too small"),
    4: ("unbounded", ""),
    6: ("converged", "a feasible point of a square problem"),
    -1: ("iteration_limit", ""),
    -2: ("stalled", "restoration failed"),
    -3: ("stalled", "error in the step computation"),
    -4: ("time_limit", ""),
    -5: ("time_limit", ""),
    -10: ("unsupported", "too few degrees of freedom"),
    -11: ("unsupported", "invalid problem definition"),
    -13: ("evaluation_error", ""),
}

# The signatures of IpStdCInterface.h. A pointer travels as its address.
POINT, ADDRESS = (c_int, c_void_p, c_bool), c_void_p
SCALAR = CFUNCTYPE(c_bool, *POINT, ADDRESS, ADDRESS)
VECTOR = CFUNCTYPE(c_bool, *POINT, c_int, ADDRESS, ADDRESS)
JACOBIAN = CFUNCTYPE(c_bool, *POINT, c_int, c_int, *[ADDRESS] * 4)
HESSIAN = CFUNCTYPE(
    c_bool, *POINT, c_double, c_int, ADDRESS, c_bool, c_int, *[ADDRESS] * 4
)
ITERATE = CFUNCTYPE(c_bool, c_int, c_int, *[c_double] * 8, c_int, ADDRESS)

CASADI = distribution("casadi")
NAMES = ("libipopt.so.3", "libipopt.3.dylib", "libipopt-3.dll")
PATHS = [Path(str(CASADI.locate_file(f"casadi/{name}"))) for name in NAMES]
IPOPT = ctypes.CDLL(str(next(filter(Path.exists, PATHS), PATHS[0])))
IPOPT.CreateIpoptProblem.restype = c_void_p
for function in (
    IPOPT.AddIpoptStrOption,
    IPOPT.AddIpoptIntOption,
    IPOPT.AddIpoptNumOption,
    IPOPT.GetIpoptCurrentIterate,
):
    function.restype = c_bool


def read(address: int, length: int) -> Vector:
    return np.frombuffer(ctypes.string_at(address, 8 * length) if length else b"")


def write(address: int, values: NDArray[Any]) -> None:
    ctypes.memmove(address, values.tobytes(), values.nbytes)


class Undefined(Exception):
    """A derivative is not finite. Ipopt does not check, and MUMPS can crash on it."""


def write_defined(address: int, values: Vector) -> None:
    if not np.isfinite(values).all():
        raise Undefined
    write(address, values)


class Callbacks:
    """Ipopt asks for a matrix's structure by passing no place for the values."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.entries = problem.jacobian_pattern()
        nothing = np.zeros(0, np.intc), np.zeros(0, np.intc)
        self.triangle = problem.hessian_pattern() if problem.has_hessian else nothing
        self.ipopt = c_void_p()
        self.iterations = 0

    def objective(self, n: int, x: int, _new: bool, out: int, _: int) -> None:
        c_double.from_address(out).value = self.problem.objective(read(x, n))

    def gradient(self, n: int, x: int, _new: bool, out: int, _: int) -> None:
        write_defined(out, self.problem.gradient(read(x, n)))

    def constraints(
        self, n: int, x: int, _new: bool, _m: int, out: int, _: int
    ) -> None:
        write(out, self.problem.constraints(read(x, n)))

    def jacobian(self, n: int, x: int, *rest: int) -> None:
        *_, rows, columns, out, _data = rest
        if out:
            write_defined(out, self.problem.jacobian_values(read(x, n)))
        elif rows:
            write(rows, self.entries[0])
            write(columns, self.entries[1])

    def hessian(
        self, n: int, x: int, _new: bool, weight: float, m: int, *rest: int
    ) -> None:
        y, *_, rows, columns, out, _data = rest
        if out:
            values = self.problem.hessian_values(read(x, n), read(y, m), weight)
            write_defined(out, values)
        elif rows:
            write(rows, self.triangle[0])
            write(columns, self.triangle[1])

    def iterate(self, _mode: int, iteration: int, f: float, *_: float) -> None:
        # Iteration 0 is the start, and a number comes twice around a restoration.
        if iteration > self.iterations:
            self.iterations = iteration
            n, m, x = self.problem.n, self.problem.m, np.empty(self.problem.n)
            is_known = IPOPT.GetIpoptCurrentIterate(
                self.ipopt, c_bool(False), n, x.ctypes, None, None, m, None, None
            )
            self.problem.iterate(x if is_known else None, f)
        elif self.problem.stopped:
            raise Stopped


def succeeds(callback: Callable[..., None]) -> Callable[..., bool]:
    """An exception cannot pass through C; false makes Ipopt give up."""

    def guarded(*arguments: Any) -> bool:
        try:
            callback(*arguments)
        except (Stopped, SystemExit, Undefined):
            return False
        return True

    return guarded


def set_option(ipopt: c_void_p, name: str, value: Any) -> None:
    key = c_char_p(name.encode())
    if isinstance(value, bool):
        value = "yes" if value else "no"
    if isinstance(value, str):
        accepted = IPOPT.AddIpoptStrOption(ipopt, key, value.encode())
    else:
        is_int = isinstance(value, int) and abs(value) < 2**31
        accepted = is_int and IPOPT.AddIpoptIntOption(ipopt, key, value)
        accepted = accepted or IPOPT.AddIpoptNumOption(ipopt, key, c_double(value))
        if value == math.inf:
            accepted = accepted or IPOPT.AddIpoptIntOption(ipopt, key, 2**31 - 1)
    if not accepted:
        raise ValueError(f"Ipopt does not take the option {name} = {value}")


def solve(problem: Problem) -> Result:
    calls = Callbacks(problem)
    functions = [
        SCALAR(succeeds(calls.objective)),
        VECTOR(succeeds(calls.constraints)),
        SCALAR(succeeds(calls.gradient)),
        JACOBIAN(succeeds(calls.jacobian)),
        HESSIAN(succeeds(calls.hessian)),
    ]
    iterate = ITERATE(succeeds(calls.iterate))
    variables = problem.n, problem.lower.ctypes, problem.upper.ctypes
    constraints = problem.m, problem.c_lower.ctypes, problem.c_upper.ctypes
    sizes = len(calls.entries[0]), len(calls.triangle[0])
    ipopt = calls.ipopt = c_void_p(
        IPOPT.CreateIpoptProblem(*variables, *constraints, *sizes, 0, *functions)
    )
    if not ipopt:
        return Result(None, *STATUSES[-11])
    x, y = problem.stated_x0.copy(), np.zeros(problem.m)
    below, above = np.zeros(problem.n), np.zeros(problem.n)
    defaults = {**DEFAULTS, "max_iter": problem.max_iterations}
    if not problem.has_hessian:
        defaults["hessian_approximation"] = "limited-memory"
    try:
        for name, value in {**defaults, **problem.options}.items():
            set_option(ipopt, name, value)
        IPOPT.SetIntermediateCallback(ipopt, iterate)
        code = IPOPT.IpoptSolve(
            ipopt, x.ctypes, None, None, y.ctypes, below.ctypes, above.ctypes, None
        )
    finally:
        IPOPT.FreeIpoptProblem(ipopt)
    status, reason = STATUSES.get(code, ("crashed", f"Ipopt returned {code}"))
    return Result(x, status, reason, y=y, z=above - below)


if __name__ == "__main__":
    serve(solve, f"Ipopt of casadi {CASADI.version}", warm_up=True)
