"""Copies, cycles, forks, Ctrl-C and the end of the interpreter."""

import copy
import gc
import gzip
import os
import pickle
import subprocess
import sys
import time
import weakref
from pathlib import Path

import numpy as np
import pytest

import sqpbench


class Fit:
    def __init__(self):
        self.target = 2.0
        self.problem = sqpbench.define(
            self.loss, [1.0], constraints=self.loss, c_upper=9
        )

    def loss(self, x):
        return (x[0] - self.target) ** 2


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    pytest.fail("it never happened")


def is_alive(pid):
    if sys.platform == "win32":
        import _winapi

        try:
            process = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, int(pid))
        except OSError:
            return False
        return _winapi.WaitForSingleObject(process, 0) == _winapi.WAIT_TIMEOUT
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True)
    return state.stdout.strip()[:1] not in (b"", b"Z")


@pytest.mark.parametrize("name", ["model.yaml", "model.yaml.gz"])
@pytest.mark.parametrize("change", [lambda p: p.write_text("x"), Path.unlink])
def test_copies_and_sweeps_are_of_the_problem_as_it_was_loaded(name, change):
    text = b"parameters: {k: 1}\nvariables: [x]\nminimize: (x - 1)^2 + k\n"
    Path(name).write_bytes(gzip.compress(text) if name.endswith("gz") else text)
    problem = sqpbench.load(name, k=7)
    change(Path(name))
    for other in [pickle.loads(pickle.dumps(problem)), copy.deepcopy(problem)]:
        assert (other.name, other.objective([1])) == (problem.name, 7)
        experiment = {"problems": [other], "solvers": ["filter-sqp"]}
    results = sqpbench.run(experiment, jobs=1, quiet=True)
    assert (results["problem"], results["f"]) == ([problem.name], [7])


def test_the_arrays_of_a_definition_may_change_later():
    start, floor = np.ones(2), np.zeros(2)
    problem = sqpbench.define(np.sum, start, lower=floor)
    start += 1
    floor -= 1
    other = pickle.loads(pickle.dumps(problem))
    assert (other.x0.tolist(), other.lower.tolist()) == ([1, 1], [0, 0])


def test_a_problem_in_a_cycle_is_copied_and_freed():
    fit = Fit()
    assert copy.deepcopy(fit).problem.objective([5]) == 9
    assert pickle.loads(pickle.dumps(fit.problem)).objective([5]) == 9
    objective, fit = fit.problem.objective, weakref.ref(fit)
    gc.collect()
    assert objective([5]) == 9
    del objective
    gc.collect()
    assert fit() is None


@pytest.mark.unix
def test_a_forked_process_can_evaluate_and_read_results(python):
    python(
        """import multiprocessing, threading, numpy as np, sqpbench
folder = sqpbench.run({"problems": "HS1*", "solvers": ["fp-sqp"]}, quiet=True).folder
def child():
    problem.hessian_values(problem.x0, y)
    assert len(sqpbench.Results(folder))
def evaluate():
    began.set()
    while not stop.is_set():
        problem.hessian_values(problem.x0, y)
for _ in range(3):
    problem, began, stop = sqpbench.load("LUKVLE1", n=5000), threading.Event(), threading.Event()
    y = np.ones(problem.m)
    (thread := threading.Thread(target=evaluate)).start()
    began.wait()
    (process := multiprocessing.get_context("fork").Process(target=child)).start()
    stop.set(), thread.join(), process.join(30), process.kill()
    assert process.exitcode == 0"""
    )


@pytest.mark.unix
def test_a_forked_process_does_not_hold_up_an_external_solver(python):
    Path("idle.py").write_text(
        "import sqpbench\nsolve = lambda p: sqpbench.Result(p.x0)"
    )
    python(
        """import multiprocessing, signal, time, sqpbench
signal.alarm(30)
child = multiprocessing.get_context("fork").Process(target=time.sleep, args=(40,), daemon=True)
sqpbench.solve("HS1", "idle.py", callback=lambda iterate: child.start())
assert child.is_alive()"""
    )


@pytest.mark.parametrize(
    "work",
    [
        'sqpbench.solve("HS71", forever)',
        'sqpbench.solve("HS71", callback=forever)',
        "sqpbench.solve(sqpbench.define(forever, [1]))",
        "while True: began.set(), problem.gradient([1])",
    ],
)
def test_python_exits_while_a_daemon_thread_works(python, work):
    printed = python(
        f"""import threading, time, sqpbench
began, problem = threading.Event(), sqpbench.define(sum, [1])
def forever(_):
    while True: began.set(), time.sleep(1e-4)
def work():
    {work}
class Last:
    def __del__(self, sleep=time.sleep, problem=problem, x=problem.x0):
        sleep(0.05)
        print(problem.objective(x))
last = Last()
import sys; sys.last = last; del last
threading.Thread(target=work, daemon=True).start()
began.wait()"""
    )
    assert printed in ("", "1.0\n")


#: A dense subproblem that takes minutes and evaluates nothing.
LONG = """import _thread, os, signal, threading, time, numpy as np, sqpbench
signal.signal(signal.SIGINT, signal.default_int_handler)
n = 1900
open("long.yaml", "w").write(f'''variables: {{x: {{size: {n}, start: 1, lower: -9}}}}
minimize: sum(x^2)
constraints:
  - x[i] + 2 * x[i + 1] >= 1 + sin(i) / 2 for i in 1..{n - 1}''')
loaded = sqpbench.load("long.yaml")
A = loaded.jacobian(loaded.x0)
names = "lower c_lower gradient constraints jacobian hessian".split()
defined = sqpbench.define(loaded.objective, loaded.x0, **{k: getattr(loaded, k) for k in names})
threading.Timer(0.5, _thread.interrupt_main).start()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
@pytest.mark.parametrize(
    "work",
    [
        'sqpbench.solve(loaded, linear_algebra="dense")',
        'sqpbench.solve(defined, linear_algebra="dense")',
        "sqpbench.qp(np.eye(n), np.ones(n), A, loaded.c_lower)",
    ],
)
def test_ctrl_c_ends_a_subproblem(python, work):
    python(
        f"""{LONG}
threads = len(os.listdir("/proc/self/task"))
signal.alarm(20)
try:
    {work}
    raise SystemExit("it ended by itself")
except KeyboardInterrupt:
    while len(os.listdir("/proc/self/task")) >= threads:
        time.sleep(0.01)"""
    )


@pytest.mark.unix
def test_ctrl_c_ends_a_solver_that_evaluates_nothing(python):
    Path("slow.py").write_text(
        "import os, time\ndef solve(p):\n"
        "    open('new', 'w').write(str(os.getpid())); os.rename('new', 'pid'); time.sleep(600)"
    )
    python(
        """import _thread, os, signal, threading, time, sqpbench
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.alarm(40)
def press():
    while not os.path.exists("pid"): time.sleep(0.01)
    _thread.interrupt_main()
threading.Thread(target=press).start()
try:
    sqpbench.solve("HS1", "slow.py", seconds=600)
except KeyboardInterrupt:
    try:
        while True: os.kill(int(open("pid").read()), 0), time.sleep(0.01)
    except ProcessLookupError:
        pass"""
    )


def test_a_sweep_ends_with_the_python_that_started_it(tmp_path):
    source = """import os, time, sqpbench
def method(problem):
    if not os.path.exists("pids"):
        open("new", "w").write(f"{os.getpid()} {os.getppid()}")
        os.rename("new", "pids")
        time.sleep(600)
    return sqpbench.Result(problem.x0)
sqpbench.run({"problems": "HS1", "solvers": [method], "limits": {"seconds": 600}}, jobs=1)"""
    (scratch := tmp_path / "scratch").mkdir()
    command = [sys.executable, "-c", source]
    with subprocess.Popen(command, env={**os.environ, "TMPDIR": str(scratch)}) as first:
        wait_until(Path("pids").exists)
        first.kill()
    wait_until(lambda: not any(map(is_alive, Path("pids").read_text().split())))
    wait_until(lambda: not any(scratch.iterdir()))
    subprocess.run(command, check=True)
