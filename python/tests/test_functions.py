"""Problems that are made of Python functions."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import sparse

import sqpbench

# The nearest point to (3, 4) in the unit disc.
TARGET, ANSWER = np.array([3.0, 4.0]), [0.6, 0.8]
VALUES = {
    "objective": lambda x: (x - TARGET) @ (x - TARGET),
    "x0": [0.1, 0.1],
    "constraints": lambda x: x @ x,
    "c_upper": 1,
}
FIRST = {"gradient": lambda x: 2 * (x - TARGET), "jacobian": lambda x: 2 * x}
ALL = {**VALUES, **FIRST, "hessian": lambda x, y, w: 2 * (w + y[0]) * np.eye(2)}


@pytest.mark.parametrize(
    "solver", ["filter-sqp", "tilted-fsqp", "fp-sqp", "slsqp", "scipy-slsqp"]
)
def test_any_solver_takes_it(solver):
    run = sqpbench.solve(sqpbench.define(**ALL), solver)
    assert run.solved
    assert_allclose(run.x, ANSWER, atol=1e-5)


def test_it_is_counted_as_the_same_problem_from_a_file():
    loaded = sqpbench.load("HS71")
    names = "lower upper c_lower c_upper gradient constraints jacobian hessian".split()
    defined = sqpbench.define(
        loaded.objective, loaded.x0, **{name: getattr(loaded, name) for name in names}
    )
    for solver in ["filter-sqp", "tilted-fsqp"]:
        ours, theirs = sqpbench.solve(defined, solver), sqpbench.solve(loaded, solver)
        assert (ours.nf, ours.ng, ours.it, ours.x.tolist()) == (
            theirs.nf,
            theirs.ng,
            theirs.it,
            theirs.x.tolist(),
        )


def test_missing_derivatives_are_refused_or_charged():
    first_order = sqpbench.define(**VALUES, **FIRST)
    assert sqpbench.solve(first_order, "filter-sqp").status == "unsupported"
    exact = sqpbench.solve(first_order, "filter-sqp", hessian="bfgs")
    differenced = sqpbench.solve(
        sqpbench.define(**VALUES), "filter-sqp", hessian="bfgs"
    )
    assert exact.solved and differenced.solved
    assert differenced.nf >= 4 * differenced.gradients > exact.nf


def test_a_large_one_gives_sparse_matrices():
    n = 3000
    problem = sqpbench.define(
        lambda x: np.sum((x - 2) ** 2),
        np.ones(n),
        gradient=lambda x: 2 * (x - 2),
        constraints=lambda x: x[1:] * x[:-1],
        c_upper=1,
        jacobian=lambda x: sparse.diags([x[1:], x[:-1]], [0, 1], (n - 1, n)),
        hessian=lambda x, y, w: sparse.diags([y, np.full(n, 2 * w), y], [-1, 0, 1]),
        jacobian_pattern=sparse.diags([1.0, 1.0], [0, 1], (n - 1, n)),
        hessian_pattern=sparse.diags([1.0, 1.0], [0, 1], (n, n)),
    )
    x = np.arange(float(n))
    assert_allclose(problem.jacobian(x, sparse=True) @ x, 2 * problem.constraints(x))
    assert_allclose(problem.hessian_product(x, np.ones(n - 1), x)[1:-1], 4 * x[1:-1])
    assert len(problem.hessian_values(x)) == 2 * n - 1


@pytest.mark.parametrize(
    "solver", ["filter-sqp", "slsqp", "scipy-slsqp", lambda p: p.gradient(p.x0)]
)
@pytest.mark.parametrize("error", [ZeroDivisionError("mine"), KeyboardInterrupt()])
def test_an_exception_arrives_as_itself(solver, error, capfd):
    def failing(x):
        raise error

    with pytest.raises(type(error)) as raised:
        sqpbench.solve(sqpbench.define(**{**ALL, "gradient": failing}), solver)
    assert raised.value is error and raised.traceback[-1].name == "failing"
    assert capfd.readouterr().err == ""
    assert sqpbench.solve(sqpbench.define(**ALL)).solved


@pytest.mark.parametrize(
    "change, kind, text",
    [
        ({"objective": lambda x: x}, ValueError, r"`objective\(x\)` must be a number"),
        ({"objective": lambda x: None}, TypeError, r"`objective\(x\)`"),
        ({"gradient": lambda x: [1]}, ValueError, r"`gradient\(x\)`"),
        ({"jacobian": lambda x: np.eye(2)}, ValueError, r"`jacobian\(x\)`"),
        ({"hessian": lambda x, y, w: x}, ValueError, r"`hessian\(x, y, weight\)`"),
        ({"gradient": 3}, TypeError, "`gradient` must be a function"),
        ({"jacobian": None}, TypeError, "`jacobian`"),
        ({"c_upper": None}, TypeError, "`c_upper`"),
        ({"lower": [0, 0, 0]}, ValueError, "`lower`"),
        ({"x0": []}, ValueError, "`x0`"),
    ],
)
def test_a_mistake_names_its_function(change, kind, text):
    with pytest.raises(kind, match=text):
        sqpbench.solve(sqpbench.define(**{**ALL, **change}))


def test_an_entry_outside_the_pattern_is_an_error():
    with pytest.raises(ValueError, match=r"\(0, 1\), outside `jacobian_pattern`"):
        sqpbench.define(**ALL, jacobian_pattern=[[1, 0]]).jacobian_values([1, 1])


def test_a_wrong_derivative_is_found():
    assert "passed" in sqpbench.define(**ALL).check_derivatives()
    with pytest.raises(ValueError, match="jacobian"):
        sqpbench.define(**{**ALL, "jacobian": lambda x: x}).check_derivatives()


@pytest.mark.parametrize("solver", ["filter-sqp", "tilted-fsqp"])
@pytest.mark.parametrize(
    ("objective", "start", "least"),
    [
        (lambda x: 7 - np.exp(-(((x[0] - 1550.002) / 1e-3) ** 2)), [1550.001], 6),
        (
            lambda x: np.float32(1e5 + (x[0] - 3) ** 2 + (x[1] - 30) ** 2 / 100),
            [0, 0],
            1e5,
        ),
    ],
)
def test_a_step_that_misses_a_slope_makes_no_solution(solver, objective, start, least):
    run = sqpbench.solve(sqpbench.define(objective, start), solver)
    assert not run.solved or run.f == pytest.approx(least, rel=1e-5)
