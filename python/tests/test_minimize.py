"""Our methods through `scipy.optimize.minimize`."""

import pickle
from unittest.mock import Mock

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, sparse
from scipy.optimize import (
    Bounds,
    LinearConstraint,
    NonlinearConstraint,
    rosen,
    rosen_der,
)

import sqpbench

METHODS = "tilted-fsqp classic-fsqp fp-sqp safeguarded-sqp filter-sqp stabilized-sqp sqp slsqp".split()
# The nearest point to (3, 4) in the unit disc.
TARGET, ANSWER = np.array([3.0, 4.0]), [0.6, 0.8]
DISC = {"type": "ineq", "fun": lambda x: 1 - x @ x}
SECOND_ORDER = NonlinearConstraint(
    lambda x: x @ x, -np.inf, 1, lambda x: 2 * x, lambda x, v: 2 * v[0] * sparse.eye(2)
)


def distance(x, target=TARGET):
    return (x - target) @ (x - target)


def slope(x, target=TARGET):
    return 2 * (x - target)


def minimize(fun=distance, x0=(0, 0), name="filter-sqp", **more):
    return optimize.minimize(fun, x0, method=sqpbench.method(name), **more)


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("jac", [None, slope])
@pytest.mark.parametrize("constraint", [DISC, SECOND_ORDER])
def test_each_method_solves_with_any_derivatives(name, jac, constraint):
    fun, seen = Mock(side_effect=distance), []
    found = minimize(
        fun, name=name, jac=jac, constraints=constraint, callback=seen.append
    )
    assert isinstance(found, optimize.OptimizeResult)
    assert found.success and found.status == 0 and found.maxcv < 1e-7
    assert_allclose([*found.x, found.fun], [*ANSWER, 16], atol=1e-5)
    assert_allclose(found.jac, slope(found.x), rtol=1e-7)
    assert (found.nfev, found.nit) == (fun.call_count, len(seen))
    assert_allclose(seen[-1], found.x)


@pytest.mark.parametrize(
    "constraints",
    [
        [
            {
                "type": "EQ",
                "fun": lambda x, r: x @ x - r,
                "jac": lambda x, r: 2 * x,
                "args": (1,),
            }
        ],
        (DISC, {"type": "ineq", "fun": lambda x: x, "jac": lambda x: np.eye(2)}),
        iter([DISC, {"type": "eq", "fun": lambda x: []}]),
        NonlinearConstraint(lambda x: [x @ x, x[0]], 0, 1, jac="3-point"),
        LinearConstraint([3, 4], ub=5),
        LinearConstraint(sparse.eye(2), ANSWER, ANSWER),
        [LinearConstraint([[1, 1]], -9, 9), DISC, SECOND_ORDER],
    ],
)
def test_every_form_of_constraints(constraints):
    assert_allclose(
        minimize(x0=[0.1, 0.3], constraints=constraints).x, ANSWER, atol=1e-5
    )


@pytest.mark.parametrize(
    "bounds, answer",
    [
        (Bounds(0, 1), [1, 1]),
        (Bounds([5, -np.inf]), [5, 4]),
        ([(None, 2), (5, None)], [2, 5]),
        ([(1, 1), (None, np.array([2.0]))], [1, 2]),
        (np.array([[0, 1], [0, 2]]), [1, 2]),
        ([(0, 2)], [2, 2]),
        (zip([0, 0], [1, 9], strict=True), [1, 4]),
    ],
)
def test_every_form_of_bounds(bounds, answer):
    assert_allclose(minimize(bounds=bounds, constraints=None).x, answer, atol=1e-6)


@pytest.mark.parametrize(
    "derivatives, is_exact",
    [
        ({"jac": "cs"}, False),
        ({"fun": lambda x, t: (distance(x, t), slope(x, t)), "jac": True}, False),
        ({"jac": slope, "hess": "2-point"}, False),
        ({"jac": slope, "hess": optimize.SR1(), "name": "sqp"}, False),
        ({"jac": slope, "hess": lambda x, t: 2 * np.eye(len(t))}, True),
        ({"jac": slope, "hessp": lambda x, p, t: 2 * p}, True),
    ],
)
def test_every_form_of_derivatives_gets_the_arguments(derivatives, is_exact):
    found = minimize(args=np.array([0.0, -5]), constraints=SECOND_ORDER, **derivatives)
    assert_allclose([*found.x, *found.y], [0, -1, 4], atol=1e-5)
    assert (found.nhev > 0) == is_exact


def test_options_reach_the_method(capsys):
    def steps(**more):
        return minimize(rosen, [-1.2, 1], "tilted-fsqp", jac=rosen_der, **more).nit

    assert steps(tol=1e-1) == steps(options={"ε": 1e-1}) < steps(options={"ftol": 1e-9})
    cut = minimize(
        rosen, [-1.2, 1], options={"maxiter": 3, "disp": True, "judge": True}
    )
    assert (cut.success, cut.status, cut.certificate.solved) == (False, 1, False)
    assert cut.nit <= 3 and "iteration limit" in capsys.readouterr().out
    assert "certificate" not in minimize()
    with pytest.warns(optimize.OptimizeWarning, match="Unknown solver options: pace"):
        minimize(options={"pace": 1})
    with pytest.raises(ValueError, match="pace"):
        sqpbench.method("sqp", pace=1)
    method = pickle.loads(pickle.dumps(sqpbench.method("sqp", hessian="lbfgs")))
    assert (
        optimize.basinhopping(rosen, [0, 0], 1, minimizer_kwargs={"method": method}).fun
        < 1e-9
    )


def test_a_tolerance_beyond_rounding_is_no_failure():
    assert minimize(constraints=DISC, tol=1e-30).success


@pytest.mark.parametrize("name", METHODS)
def test_a_callback_ends_the_run_where_it_says(name):
    seen = []

    def new(intermediate_result):
        seen.append(intermediate_result.x)
        assert intermediate_result.fun == rosen(intermediate_result.x)
        if intermediate_result.nit == 2:
            raise StopIteration

    def old(x, state):
        return state.nit == 2

    for callback in [new, old]:
        found = minimize(rosen, [-1.2, 1], name, callback=callback)
        assert (found.status, found.success, found.nit, len(seen)) == (99, False, 2, 2)
        assert (found.x == seen[-1]).all() and found.fun == rosen(found.x)
    with pytest.raises(ZeroDivisionError):
        minimize(name=name, callback=lambda x: 1 / 0)


def test_sparse_derivatives_whose_patterns_grow():
    n = 3000
    products = NonlinearConstraint(
        lambda x: x[1::2] * x[::2],
        -np.inf,
        1,
        lambda x: sparse.diags([x[1:], x[:-1]], [0, 1], (n - 1, n)).tocsr()[::2],
        lambda x, v: sparse.diags(2 * [np.kron(v, [1, 0])[:-1]], [-1, 1]),
    )
    found = minimize(
        lambda x: np.sum((x - 1.5) ** 2),
        np.zeros(n),
        jac=lambda x: 2 * (x - 1.5),
        hess=lambda x: 2 * sparse.eye(n),
        constraints=products,
    )
    assert found.success
    assert_allclose(found.x, 1, atol=1e-6)


def test_a_failure_is_a_result_and_a_mistake_is_named():
    apart = minimize(constraints=DISC, bounds=Bounds(2, 3))
    assert (
        not apart.success
        and apart.message.startswith("infeasible")
        and apart.maxcv == 7
    )
    assert not minimize(lambda x: np.nan).success
    for change, text in [
        ({"bounds": [(1, 0)] * 2}, "less than its lower"),
        ({"bounds": [(0, 1)] * 3}, "`bounds.lb`"),
        ({"constraints": [DISC, {"type": "le", "fun": sum}]}, r"constraints\[1\]"),
        ({"constraints": sum}, r"constraints\[0\]"),
        ({"jac": lambda x: [1]}, r"`jac\(x\)`"),
        ({"name": "newton"}, "newton"),
    ]:
        with pytest.raises((TypeError, ValueError), match=text):
            minimize(**change)
