"""Watching a run, and starting it from multipliers."""

import numpy as np
import pytest

import sqpbench

METHODS = "tilted-fsqp classic-fsqp fp-sqp safeguarded-sqp filter-sqp stabilized-sqp sqp slsqp".split()


def descent(problem):
    x = problem.x0
    for _ in range(5):
        problem.iterate(x := x - 1e-3 * problem.gradient(x))
    return sqpbench.Result(x)


solvers = pytest.mark.parametrize("solver", [*METHODS, "scipy-slsqp", descent])


@solvers
def test_a_callback_sees_the_trace_and_changes_nothing(solver):
    seen = []
    watched = sqpbench.solve("HS71", solver, callback=seen.append)
    traced = sqpbench.solve("HS71", solver, trace=True)
    assert (watched.nf, watched.ng, watched.f) == (traced.nf, traced.ng, traced.f)
    for column in ["kind", "x", "f", "violation", "it"]:
        found = [getattr(iterate, column) for iterate in seen]
        np.testing.assert_array_equal(found, traced.trace[column])


@solvers
def test_stop_iteration_ends_the_run_at_that_iterate(solver):
    seen = []

    def callback(iterate):
        seen.append(iterate)
        if iterate.it >= 2:
            raise StopIteration

    run = sqpbench.solve("HS71", solver, callback=callback)
    assert run.status == "stalled" and "StopIteration" in run.reason
    assert (run.x == seen[-1].x).all() and run.it == seen[-1].it


@solvers
@pytest.mark.parametrize("after", [0, 2])
def test_another_exception_arrives_as_itself(solver, after):
    error = KeyError("mine")

    def callback(iterate):
        if iterate.it >= after:
            raise error

    with pytest.raises(KeyError) as raised:
        sqpbench.solve("HS71", solver, callback=callback)
    assert raised.value is error


@pytest.mark.parametrize("solver", ["filter-sqp", "stabilized-sqp"])
def test_the_right_multipliers_make_the_first_step_newtons(solver):
    # On the unit circle, x₁ + x₂ is least at -(1, 1)/√2, and all curvature is the constraint's.
    circle = sqpbench.define(
        np.sum,
        [-0.70, -0.71],
        gradient=np.ones_like,
        constraints=lambda x: x @ x,
        c_lower=1,
        c_upper=1,
        jacobian=lambda x: 2 * x,
        hessian=lambda x, y, weight: 2 * y[0] * np.eye(2),
    )
    run = sqpbench.solve(circle, solver, multipliers=[0.5**0.5], iterations=1)
    np.testing.assert_allclose(run.x, -(0.5**0.5), atol=2e-4)


def test_a_mistake_is_named():
    for wrong in [{"multipliers": [1]}, {"multipliers": [1, np.nan]}, {"callback": 3}]:
        with pytest.raises((TypeError, ValueError), match=f"`{next(iter(wrong))}`"):
            sqpbench.solve("HS71", **wrong)
    with pytest.raises(ValueError, match="takes no multipliers"):
        sqpbench.solve("HS71", descent, multipliers=[1, 1])
