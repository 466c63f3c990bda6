"""Derivatives and patterns in every form that NumPy and SciPy give them."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import sparse
from scipy.sparse.linalg import aslinearoperator

import sqpbench

FORMATS = [
    getattr(sparse, f"{name}_{kind}")
    for name in ["bsr", "coo", "csc", "csr", "dia", "dok", "lil"]
    for kind in ["array", "matrix"]
]
X = np.ones(3)
ROW = np.array([1.0, 0, 2])
J = np.array([ROW, [0, 3, 0]])
H = np.array([[2.0, 5, 0], [5, 0, -1], [0, -1, 4]])


def defined(jacobian=J, hessian=H, gradient=ROW, rows=np.zeros(2), **more):  # noqa: B008
    return sqpbench.define(
        np.sum,
        X,
        gradient=lambda x: gradient,
        constraints=lambda x: rows,
        c_upper=1,
        jacobian=lambda x: jacobian,
        hessian=lambda x, y, weight: hessian,
        **more,
    )


def assert_matrices(problem, jacobian=J):
    assert_array_equal(problem.jacobian(X), jacobian)
    assert_array_equal(problem.jacobian(X, sparse=True).toarray(), jacobian)
    assert_array_equal(problem.hessian(X), H)
    assert_array_equal(problem.hessian(X, sparse=True).toarray(), H)
    assert_array_equal(problem.hessian_product(X, None, ROW), H @ ROW)


@pytest.mark.parametrize("form", [np.array, *FORMATS])
@pytest.mark.parametrize("part", [np.array, np.tril, np.triu])
def test_a_hessian_is_whole_or_either_triangle(form, part):
    matrices = form(J), form(part(H))
    assert_matrices(defined(*matrices))
    patterns = {"jacobian_pattern": form(J != 0), "hessian_pattern": form(part(H))}
    assert_matrices(defined(*matrices, **patterns))


@pytest.mark.parametrize("pattern", [None, H])
def test_unequal_triangles_are_refused_unless_by_noise(pattern):
    uneven = H + np.tril(H)
    with pytest.raises(ValueError, match=r"10 at \(1, 0\) but 5 at \(0, 1\)"):
        defined(hessian=uneven, hessian_pattern=pattern).hessian_values(X)
    found = defined(hessian=H + 1e-7 * np.tril(H), hessian_pattern=pattern).hessian(X)
    assert_array_equal(found, found.T)


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize(
    "form",
    [
        sparse.coo_array,
        sparse.csr_matrix,
        np.matrix,
        list,
        lambda v: sparse.csr_array([v]),
    ],
)
def test_a_single_row_has_any_shape(form):
    row = form(ROW)
    for pattern in [None, row]:
        problem = defined(row, gradient=row, rows=form([7.0]), jacobian_pattern=pattern)
        assert_matrices(problem, [ROW])
        assert_array_equal(problem.gradient(X), ROW)
        assert_array_equal(problem.constraints(X), [7])


def test_other_forms_of_a_matrix():
    rows = [sparse.csr_array(J[:1]), sparse.coo_array(J[1])]
    repeated = sparse.coo_array(([1.0, 1, 1, 3], ([0, 0, 0, 1], [2, 0, 2, 1])), (2, 3))
    for jacobian in [rows, repeated, aslinearoperator(J)]:
        for pattern in [None, rows, np.nonzero(J)]:
            problem = defined(jacobian, aslinearoperator(H), jacobian_pattern=pattern)
            assert_matrices(problem)


def test_a_stored_zero_is_part_of_a_pattern():
    at_start = sparse.dia_array((np.zeros((2, 3)), [0, 2]), (2, 3))
    assert_matrices(defined(jacobian_pattern=at_start))


def test_a_problem_lends_its_patterns():
    loaded = sqpbench.load("HS71")
    names = "c_lower c_upper gradient constraints jacobian hessian".split()
    problem = sqpbench.define(
        loaded.objective,
        loaded.x0,
        jacobian_pattern=loaded.jacobian_pattern(),
        hessian_pattern=loaded.hessian_pattern(),
        **{name: getattr(loaded, name) for name in names},
    )
    x = loaded.x0
    assert_array_equal(problem.jacobian_values(x), loaded.jacobian_values(x))
    assert_array_equal(problem.hessian_pattern(), loaded.hessian_pattern())


def test_a_transposed_jacobian_is_refused():
    for matrix in [J.T, sparse.csr_array(J.T), J.ravel()]:
        with pytest.raises(ValueError, match=r"must have shape \(2, 3\)"):
            defined(matrix, jacobian_pattern=J).jacobian_values(X)
