"""Derivatives by differences, whatever the variables' sizes and the functions' precision."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import sqpbench

SHAPES = {
    "exp": (np.exp, np.exp, np.exp),
    "log": (lambda u: np.log(u + 2), lambda u: 1 / (u + 2), lambda u: -((u + 2) ** -2)),
    "sin": (np.sin, np.cos, lambda u: -np.sin(u)),
    "tanh": (
        np.tanh,
        lambda u: np.cosh(u) ** -2,
        lambda u: -2 * np.tanh(u) / np.cosh(u) ** 2,
    ),
}
pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("unit", [1, 1e-3, 1e-7, 1e-12, 1e-20])
def test_the_step_follows_the_function_and_not_the_start(shape, unit):
    f, slope, curvature = SHAPES[shape]
    problem = sqpbench.define(
        lambda x: f(x[0] / unit),
        [1.0],
        constraints=lambda x: [f(x[0] / unit), (x[0] - 1) ** 2],
        c_upper=0,
    )
    for u in [0, 1e-9, 0.7, -1.3]:
        x = [u * unit]
        assert_allclose(problem.gradient(x) * unit, slope(u), rtol=1e-5)
        assert_allclose(
            problem.jacobian(x).ravel(), [slope(u) / unit, 2 * (x[0] - 1)], rtol=1e-5
        )
        assert_allclose(problem.hessian(x) * unit**2, curvature(u), atol=5e-3)


@pytest.mark.parametrize("solver", ["filter-sqp", "tilted-fsqp"])
@pytest.mark.parametrize(
    "objective, start, bounds, best",
    [
        (lambda x: np.log(x[0] / 2e-9) ** 2, 4e-8, {"lower": 1e-11}, 2e-9),
        (
            lambda x: (np.exp(x[0] / 1e-8) - 2) ** 2,
            0,
            {"lower": 0, "upper": 5e-8},
            1e-8 * np.log(2),
        ),
        (lambda x: np.log(x[0] / 1e-6) ** 2, 1e-2, {"lower": 1e-8}, 1e-6),
        (lambda x: (x[0] - 1) ** 2, 1e-20, {"lower": 1e-30}, 1),
    ],
)
def test_small_variables_are_solved_for(solver, objective, start, bounds, best):
    run = sqpbench.solve(sqpbench.define(objective, [start], **bounds), solver)
    assert run.solved and run.x[0] == pytest.approx(best, rel=1e-3, abs=0)


def single(x):
    return np.float32(500) + ((x.astype(np.float32) - np.float32(2)) ** 2).sum()


@pytest.mark.parametrize(
    "objective",
    [single, lambda x: 0.1 * float(single(x)), lambda x: np.float16(single(x) - 490)],
    ids=["float32", "hidden", "float16"],
)
def test_a_function_of_low_precision_is_not_flat(objective):
    problem = sqpbench.define(objective, [0.5, 1])
    assert (problem.gradient(problem.x0) < 0).all()
    assert not sqpbench.certify(problem, problem.x0).solved
    assert_allclose(sqpbench.solve(problem, "tilted-fsqp").x, 2, atol=0.15)


def test_a_constraint_has_a_precision_of_its_own():
    problem = sqpbench.define(
        np.sum, [1, 1], constraints=lambda x: [single(x), np.exp(x[0])], c_upper=600
    )
    coarse, fine = problem.jacobian(problem.x0)
    assert_allclose(coarse, -2, rtol=1e-2)
    assert_allclose(fine, [np.e, 0], rtol=1e-9)


def test_the_edge_of_a_plateau_is_flat():
    problem = sqpbench.define(lambda x: max(0, x[0] - 1) ** 2, [0.999])
    assert problem.gradient(problem.x0) == 0


@pytest.mark.parametrize("start", [[3, 4], [0, 1e-9]])
def test_every_further_evaluation_is_charged(start):
    points = []

    def objective(x):
        points.append(x)
        return np.sin(x[0]) + np.sin(1e8 * x[1])

    def method(problem):
        problem.gradient(problem.x0)
        method.moved = sum((x != problem.x0).any() for x in points)
        return sqpbench.Result(problem.x0)

    assert sqpbench.solve(sqpbench.define(objective, start), method).nf == method.moved
