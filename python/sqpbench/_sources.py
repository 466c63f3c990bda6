"""The user's own code and the packages that it imports, so that a changed solver reuses no row."""

import dis
import hashlib
import platform
import sys
import sysconfig
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from importlib.machinery import PathFinder
from itertools import pairwise
from pathlib import Path
from types import CodeType

_LIBRARY = [
    *(Path(sysconfig.get_path(name)).resolve() for name in ("stdlib", "platstdlib")),
    # Windows has Python's own compiled modules here.
    Path(sys.base_exec_prefix, "DLLs").resolve(),
    Path(__file__).resolve().parent,
]

#: Code that has no file, whose imports count as those of the user's modules do.
DETACHED: set[CodeType] = set()


def survey(solver: object) -> tuple[str, dict[str, str]]:
    """A hash of the user's own modules and of the packages' versions, and those versions.

    Own modules are neither Python's nor installed, or are of the solver's own package. Both kinds
    are those that are loaded, and those that an `import` in an own module's function would load,
    so that neither depends on the runs that a process has made.
    """
    home = str(getattr(getattr(solver, "func", solver), "__module__", "")).split(".")[0]
    pending = [
        (name, getattr(module, "__dict__", {}).get("__file__"))
        for name, module in sys.modules.copy().items()
    ]
    pending += [found for code in DETACHED for found in _imported(code, "")]
    sources: dict[Path, bytes] = {}
    installed: set[str] = set()
    while pending:
        name, file = pending.pop()
        if not isinstance(file, str):
            continue
        path = Path(file).resolve()
        # Not resolved, as an installer may link the files to its cache.
        if top := _installed_as(Path(file)) or _installed_as(path):
            installed.add(top)
            is_own = name.split(".")[0] == home
        else:
            is_own = not any(path.is_relative_to(folder) for folder in _LIBRARY)
        if not is_own or path in sources or not path.is_file():
            continue
        sources[path] = path.read_bytes()
        package = name if path.stem == "__init__" else name.rpartition(".")[0]
        try:
            code = compile(sources[path], file, "exec", dont_inherit=True)
        except (SyntaxError, ValueError):
            continue
        pending += _imported(code, package)
    # Sorted by content, as neither the folder nor the order of imports makes another solver.
    digests = sorted(
        hashlib.sha256(path.name.encode(errors="replace") + b"\0" + text).digest()
        for path, text in sources.items()
    )
    versions = _versions(installed)
    digests.append(repr(versions).encode())
    return hashlib.sha256(b"".join(digests)).hexdigest()[:12], versions


def _installed_as(path: Path) -> str | None:
    """The name under which the file's package is imported, if it is installed."""
    for folder, entry in reversed(list(pairwise(path.parts))):
        if folder in ("site-packages", "dist-packages"):
            return entry.split(".")[0]
    return None


def _versions(imported: set[str]) -> dict[str, str]:
    """By the names that pip knows."""
    versions = {"python": platform.python_version()}
    owners = cache(metadata.packages_distributions)
    # A name with `_` in front is an installer's hook, or a part of another package.
    for name in (name for name in imported - {"sqpbench"} if name[:1] not in ("", "_")):
        # Finding the owners reads every package's list of files, so it is the second try.
        found = next(iter(metadata.distributions(name=name)), None)
        for each in (
            [found] if found else map(metadata.distribution, owners().get(name, []))
        ):
            facts = each.metadata
            if "Name" in facts and "Version" in facts:
                versions[facts["Name"].lower()] = facts["Version"]
    return dict(sorted(versions.items()))


def _imported(code: CodeType, package: str) -> Iterator[tuple[str, str | None]]:
    """The names and files of the modules that `code` can import, found without running them."""
    steps = [
        step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"
    ]
    for level, members, step in zip(steps, steps[1:], steps[2:], strict=False):
        if step.opname == "IMPORT_NAME":
            parents = package.split(".")
            base = parents[: len(parents) + 1 - level.argval] if level.argval else []
            parts = [part for part in base + step.argval.split(".") if part]
            for member in members.argval or ["*"]:
                yield from _along([*parts, member])
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _imported(constant, package)


def _along(parts: list[str]) -> Iterator[tuple[str, str | None]]:
    folders = None
    for count, part in enumerate(parts, start=1):
        spec = PathFinder.find_spec(part, folders)
        if spec is None:
            return
        yield ".".join(parts[:count]), spec.origin
        folders = list(spec.submodule_search_locations or [])
