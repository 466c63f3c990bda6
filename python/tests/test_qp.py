"""Quadratic programs, held against the KKT conditions."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import sparse
from scipy.optimize import linprog

import sqpbench

storages = pytest.mark.parametrize("storage", ["dense", "sparse"])


def drawn(seed, kind):
    """A feasible program with ranges, equalities, a repeated row and a fixed variable."""
    rng = np.random.default_rng(seed)
    n, m = rng.integers(2, 25), rng.integers(2, 30)
    B = rng.normal(size=(n, n)) * (rng.random((n, n)) < 0.4)
    H = {
        "convex": B @ B.T + 0.1 * np.eye(n),
        "singular": B[:, : n // 2] @ B[:, : n // 2].T,
        "indefinite": B + B.T,
        "linear": np.zeros((n, n)),
    }[kind]
    A, x = rng.normal(size=(m, n)) * (rng.random((m, n)) < 0.5), rng.normal(size=n)
    A[-1] = 2 * A[0]
    gaps = rng.choice([0, 0.5, 2, np.inf], (2, m), p=[0.2, 0.3, 0.2, 0.3])
    room = rng.choice([1, 3, np.inf if kind == "convex" else 9], (2, n))
    room[:, 0] = 0
    sides = {"c_lower": A @ x - gaps[0], "c_upper": A @ x + gaps[1]}
    bounds = {"lower": x - room[0], "upper": x + room[1]}
    return {"H": H, "g": rng.normal(size=n), "A": A, **sides, **bounds}


def assert_kkt(found, H, g, A, c_lower, c_upper, lower, upper):
    x, y, z = found.x, found.y, found.z
    assert found.status == "converged"
    assert found.f == pytest.approx(x @ (H @ x) / 2 + g @ x)
    assert_allclose(H @ x + g + A.T @ y + z, 0, atol=1e-6)
    for value, force, low, high in [(A @ x, y, c_lower, c_upper), (x, z, lower, upper)]:
        assert (low - 1e-7 <= value).all() and (value <= high + 1e-7).all()
        assert (np.minimum(force, high - value) <= 1e-5).all()
        assert (np.minimum(-force, value - low) <= 1e-5).all()


@storages
@pytest.mark.parametrize("kind", ["convex", "singular", "indefinite", "linear"])
def test_cold_and_warm_solutions_are_kkt_points(kind, storage):
    other = None
    for seed in range(40):
        program = drawn(seed, kind)
        cold = sqpbench.qp(**program, linear_algebra=storage)
        assert_kkt(cold, **program)
        program["g"] = program["g"] + 0.1
        program["A"] = program["A"] * 2
        program["c_lower"], program["c_upper"] = (
            2 * program["c_lower"],
            2 * program["c_upper"],
        )
        for start in [cold, cold.x + 5, pickle.loads(pickle.dumps(cold))]:
            other = sqpbench.qp(**program, start=start, linear_algebra=storage)
            assert_kkt(other, **program)


@storages
def test_a_linear_program_has_the_value_that_highs_finds(storage):
    A, g = np.array([[1, 2, 1], [3, 0, 2], [1, 4, 0]]), [-3, -2, -5]
    found = sqpbench.qp(
        None, g, A, c_upper=[43, 46, 42], lower=0, linear_algebra=storage
    )
    assert found.f == pytest.approx(linprog(g, A, [43, 46, 42]).fun)


@storages
@pytest.mark.parametrize(
    "status, program",
    [
        ("infeasible", {"A": [[1, 1], [1, 1]], "c_lower": [1, 3], "c_upper": [2, 4]}),
        ("infeasible", {"A": [1, 1], "c_lower": 3, "upper": 1}),
        ("infeasible", {"A": [0, 0], "c_lower": 1}),
        ("infeasible", {"lower": 1, "upper": 0}),
        ("unbounded", {"H": None, "lower": [0, -np.inf]}),
        ("unbounded", {"H": np.diag([1, -1]), "g": [0, 0]}),
        ("unbounded", {"H": np.diag([1, 0]), "A": [1, 1], "c_upper": 1}),
    ],
)
def test_a_program_without_a_solution_says_why(status, program, storage):
    found = sqpbench.qp(
        **{"H": np.eye(2), "g": [1, 1], **program}, linear_algebra=storage
    )
    assert found.status == status and np.isnan(found.z).all()


@storages
def test_the_start_chooses_among_local_minimizers(storage):
    for side in [-1, 1]:
        box = {"lower": -1, "upper": 1, "linear_algebra": storage}
        found = sqpbench.qp([[-1]], [0.1], start=[0.9 * side], **box)
        assert sqpbench.qp([[-1]], [0], start=found, **box).x == found.x == side


def test_a_large_sparse_program_with_one_triangle():
    n = 5000
    H = sparse.diags([-1.0, 2.5, -1.0], [-1, 0, 1], (n, n)).tocsr()
    program = {
        "g": np.sin(np.arange(n) / 9),
        "A": sparse.diags([1.0, 2.0], [0, 1], (n - 1, n)),
        **{"c_lower": -1, "c_upper": 2, "lower": -1, "upper": 0.6},
    }
    assert_kkt(sqpbench.qp(sparse.triu(H), **program), H, **program)


def test_it_counts_only_inside_a_method():
    def newton(problem):
        x = problem.x0
        for _ in range(3):
            x = (
                x
                + sqpbench.qp(
                    problem.hessian(x), problem.gradient(x), lower=-1, upper=1
                ).x
            )
        return sqpbench.Result(x)

    assert sqpbench.solve("HS1", newton).qps == 3
    swept = sqpbench.run({"problems": "HS1", "solvers": [newton]}, jobs=1, quiet=True)
    assert swept["qps"] == [3]


@pytest.mark.parametrize(
    "change, text",
    [
        ({"H": np.eye(3)}, "`H` must have shape"),
        ({"H": [[1, 2], [3, 1]]}, "symmetric"),
        ({"g": [1, np.nan]}, "`g` must be finite"),
        ({"A": [[1, np.inf]], "c_upper": 1}, "`A` must be finite"),
        ({"A": [[1, 2, 3]], "c_upper": 1}, "`A` must have shape"),
        ({"A": [[1, 2]]}, "`c_lower`"),
        ({"c_upper": [1]}, "`A`"),
        ({"lower": [1, 2, 3]}, "`lower`"),
        ({"start": [1]}, "`start`"),
        ({"linear_algebra": "fast"}, "`linear_algebra`"),
    ],
)
def test_a_mistake_is_named(change, text):
    with pytest.raises((TypeError, ValueError), match=text):
        sqpbench.qp(**{"H": np.eye(2), "g": [1, 1], **change})
