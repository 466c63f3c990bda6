"""What a method of one's own gets from its problem, in this process and in another."""

import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import sqpbench
from sqpbench._problem import current


def test_quantities_are_traced_and_qps_counted():
    def method(problem):
        sqpbench.solve("HS2", lambda inner: sqpbench.Result(None))
        with ThreadPoolExecutor() as pool:
            assert pool.submit(current).result() is None
        current()._count_qp()
        problem.iterate([1, 1], penalty=math.inf, length=0.5)
        return sqpbench.Result(None)

    run = sqpbench.solve("HS1", method, trace=True)
    assert (run.qps, current()) == (1, None)
    assert (run.trace["penalty"][1], run.trace["length"][1]) == (math.inf, 0.5)
    with pytest.raises(ValueError, match="`nf`"):
        sqpbench.solve("HS1", lambda problem: problem.iterate(None, nf=1))


def test_the_seed_is_a_sweeps_and_the_callers_generator_is_left_alone():
    def method(problem):
        return sqpbench.Result(None, reason=f"seed {problem.seed}")

    np.random.seed(3)
    here = sqpbench.solve("HS1", method).reason
    assert np.random.rand() == np.random.RandomState(3).rand()
    swept = sqpbench.run({"problems": "HS1", "solvers": [method]}, quiet=True)
    assert swept["reason"] == [here]
