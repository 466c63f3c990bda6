"""Matrices in every form that NumPy and SciPy give them."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._vectors import Vector, floats

#: Rows and columns.
Places = tuple[NDArray[np.intp], NDArray[np.intp]]

#: Mirror entries may differ by this share of their own and their diagonals' sizes, as those from
#: finite differences do, and by this share of the largest entry.
_UNEVEN, _NOISE = 1e-2, 1e-6


def is_sparse(matrix: Any) -> bool:
    return hasattr(matrix, "tocoo")


def flat(value: Any, name: str, length: int | None = None) -> Vector:
    """A vector, which may also come as a number, a row or a column, dense or sparse."""
    array = _array(value, name)
    is_line = array.ndim < 2 or (array.ndim == 2 and 1 in array.shape)
    if not is_line or length not in (None, array.size):
        wanted = "be a vector" if length is None else f"have shape ({length},)"
        raise ValueError(f"`{name}` must {wanted}, not {array.shape}")
    return array if array.ndim == 1 else array.ravel()


def dense(matrix: Any, name: str, rows: int, n: int) -> Vector:
    array = _array(matrix, name)
    if array.shape == (rows, n):
        return array
    _check_shape(array.shape, name, rows, n)
    return array.reshape(rows, n)


def entries(matrix: Any, name: str, rows: int, n: int) -> tuple[Places, Vector]:
    """A sparse matrix's stored entries, which may repeat a place, or a dense one's that are not zero."""
    if _holds_sparse_rows(matrix):
        return stacked([(row, name, 1) for row in matrix], name, rows, n)
    if not is_sparse(matrix) or matrix.shape != (rows, n):
        if is_sparse(matrix):
            _check_shape(matrix.shape, name, rows, n)
        matrix = dense(matrix, name, rows, n)
        i, j = np.nonzero(matrix)
        return (i, j), matrix[i, j]
    stored = matrix.tocoo()
    places = stored.row.astype(np.intp), stored.col.astype(np.intp)
    return places, floats(stored.data, name)


def stacked(
    blocks: list[tuple[Any, str, int]], name: str, rows: int, n: int
) -> tuple[Places, Vector]:
    """The entries of matrices, each with its name and number of rows, set one below the other."""
    parts, top = [(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0))], 0
    for block, block_name, height in blocks:
        (i, j), values = entries(block, block_name, height, n)
        parts.append((i + top, j, values))
        top += height
    _check_shape((top, n), name, rows, n)
    i, j, values = map(np.concatenate, zip(*parts, strict=True))
    return (i, j), values


def summed(places: Places, values: Vector, n: int) -> tuple[Places, Vector]:
    """Row by row, each place once."""
    keys, positions = np.unique(places[0] * n + places[1], return_inverse=True)
    sums = np.bincount(positions, values, len(keys)).astype(float, copy=False)
    return np.divmod(keys, n), sums


def pattern_places(pattern: Any, name: str, rows: int, n: int) -> Places:
    """Where a matrix stores entries, or else the pair of rows and columns that `pattern` is."""
    if isinstance(pattern, tuple) and _are_places(pattern, rows, n):
        i, j = (np.array(part, dtype=np.intp) for part in pattern)
        if (2, len(i)) != (rows, n):
            return i, j
        # It is a matrix of two rows as well, and a larger pattern does no harm.
        more = np.nonzero(pattern)
        return np.r_[i, more[0]], np.r_[j, more[1]]
    if getattr(pattern, "format", None) == "dia":
        # The only format whose stored zeros a conversion drops.
        ones = np.ones(pattern.data.shape)
        pattern = type(pattern)((ones, pattern.offsets), shape=pattern.shape)
    return entries(pattern, name, rows, n)[0]


def lower_triangle(matrix: Any, name: str, n: int) -> tuple[Places, Vector]:
    """That of a symmetric matrix, which is given whole or as either triangle."""
    (i, j), values = entries(matrix, name, n, n)
    folded = np.maximum(i, j), np.minimum(i, j)
    is_whole = values[i > j].any() and values[i < j].any()
    if not is_whole:
        return summed(folded, values, n)
    _, below = summed(folded, np.where(i >= j, values, 0.0), n)
    (i, j), above = summed(folded, np.where(i <= j, values, 0.0), n)
    roots = np.zeros(n)
    roots[i[i == j]] = np.sqrt(abs(below[i == j]))
    with np.errstate(all="ignore"):
        sizes = np.maximum(abs(below), abs(above))
        allowed = _UNEVEN * (sizes + roots[i] * roots[j]) + _NOISE * sizes.max()
        for k in np.flatnonzero(abs(below - above) > allowed)[:1]:
            raise ValueError(
                f"`{name}` has {below[k]:g} at ({i[k]}, {j[k]}) but {above[k]:g} at "
                f"({j[k]}, {i[k]}); it must be symmetric, or one triangle"
            )
        return (i, j), below / 2 + above / 2


def symmetric(matrix: Any, name: str, n: int) -> Vector:
    """Both triangles, dense."""
    array = dense(matrix, name, n, n)
    if (array == array.T).all():
        return array
    (i, j), values = lower_triangle(array, name, n)
    whole = np.zeros((n, n))
    whole[i, j] = whole[j, i] = values
    return whole


def _array(value: Any, name: str) -> Vector:
    if type(value) is np.ndarray:
        return value if value.dtype == np.float64 else floats(value, name)
    if is_sparse(value):
        value = value.toarray()
    elif hasattr(value, "matmat"):  # a LinearOperator
        value = value.matmat(np.eye(value.shape[1]))
    elif _holds_sparse_rows(value):
        value = [flat(row, name) for row in value]
    return floats(value, name)


def _holds_sparse_rows(value: Any) -> bool:
    return isinstance(value, list | tuple) and any(map(is_sparse, value))


def _are_places(pair: tuple[Any, ...], rows: int, n: int) -> bool:
    if len(pair) != 2 or _holds_sparse_rows(pair):
        return False
    i, j = map(np.asarray, pair)
    if i.ndim != 1 or i.shape != j.shape or not {i.dtype.kind, j.dtype.kind} <= {*"iu"}:
        return False
    return bool(((0 <= i) & (i < rows) & (0 <= j) & (j < n)).all())


def _check_shape(shape: tuple[int, ...], name: str, rows: int, n: int) -> None:
    """A single row or column may be a vector, and a single entry a number."""
    is_line = 1 in (rows, n) and (shape or (1,)) == (rows * n,)
    if shape != (rows, n) and not is_line:
        raise ValueError(f"`{name}` must have shape {(rows, n)}, not {shape}")
