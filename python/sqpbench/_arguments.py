"""Arguments that the harness takes as text."""

import os
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

PathLike = str | os.PathLike[str]
#: One, or several.
Paths = PathLike | Iterable[PathLike] | None
Scalar = bool | int | float | str


def text(value: object, name: str) -> str:
    found = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(found, str):
        raise TypeError(f"`{name}` must be a string or a path, not {value!r:.60}")
    return found


def texts(value: Paths, name: str) -> list[str]:
    if value is None:
        return []
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        return [text(item, name) for item in value]
    return [text(value, name)]


def spelled(value: object, name: str) -> str:
    """A setting as a file or the command line would have it."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, Integral):
        return str(int(value))
    if isinstance(value, Real):
        return repr(float(value))
    raise TypeError(f"`{name}` must be a number, a string or a bool, not {value!r:.60}")


def merged(given: object, keywords: dict[str, Any], name: str) -> dict[str, Any]:
    """The settings of the argument `name` and those given as keywords."""
    given = {} if given is None else given
    if not isinstance(given, Mapping) or not all(isinstance(key, str) for key in given):
        raise TypeError(
            f"`{name}` must be a dict of names and values, not {given!r:.60}"
        )
    if twice := sorted(given.keys() & keywords.keys()):
        raise TypeError(f"`{twice[0]}` is given both as a keyword and in `{name}`")
    return {**given, **keywords}


def settings(values: Mapping[str, object]) -> list[tuple[str, str]]:
    return [(name, spelled(value, name)) for name, value in values.items()]
