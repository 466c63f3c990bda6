"""Serves the user's Python code from its file, or from the pickle that `sqpbench.run` made of it.

Usage: host.py FILE [FUNCTION]                  a solver
       host.py --pieces [NAME FILE[:OBJECT]]...  pieces of `sqp`
       host.py FILE.functions                   a problem
"""

import dis
import io
import linecache
import os
import pickle
import sys
import traceback
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from sqpbench import Vector, serve
from sqpbench._calls import serve_calls
from sqpbench._pieces import Pieces, is_piece
from sqpbench._sources import DETACHED


def calls_serve(code: CodeType) -> bool:
    loads = (step for step in dis.get_instructions(code) if "LOAD" in step.opname)
    return any(
        calls_serve(step.argval)
        if isinstance(step.argval, CodeType)
        else step.argval == "serve" and step.opname != "LOAD_CONST"
        for step in loads
    )


def from_script(path: Path, function: str | None) -> Any:
    code = compile(path.read_bytes(), str(path), "exec", dont_inherit=True)
    # Only a script that serves is run as a program: another's main part may start a sweep.
    name = "__main__" if function is None and calls_serve(code) else path.stem
    module = ModuleType(name)
    module.__file__ = str(path.resolve())
    # A script may share its name with a module that is in use.
    sys.modules[
        name if name == "__main__" or name not in sys.modules else "_" + name
    ] = module
    if (folder := str(path.resolve().parent)) not in sys.path[:1]:
        sys.path.insert(0, folder)
    sys.argv = [str(path)]
    exec(code, module.__dict__)
    found = getattr(module, function or "solve", None)
    if not callable(found) and not is_piece("hessian", found):
        sys.exit(f"{path} has no function `{function or 'solve'}`")
    return found


def from_pickle(path: Path) -> Any:
    file = io.BytesIO(path.read_bytes())
    if path.suffix == ".functions":
        # The statement comes first, and the last bytes give its length.
        file.seek(int.from_bytes(file.getvalue()[-8:], "little"))
    if (maker := pickle.load(file)) != sys.implementation.cache_tag:
        sys.exit(f"{path} holds code for {maker}, which $SQPBENCH_PYTHON must name")
    # The function is to see the files that it saw where it was defined.
    os.chdir(os.environ.get("SQPBENCH_FOLDER", "."))
    given = os.environ.get("SQPBENCH_PATH", os.getcwd()).split(os.pathsep)
    sys.path[1:1] = [folder for folder in given if folder not in sys.path]
    return Unpickler(file).load()


class Unpickler(pickle.Unpickler):
    """Undoes `sqpbench._pickling`."""

    def persistent_load(self, saved: tuple[Any, ...]) -> Any:
        kind, *parts = saved
        if kind != "code":
            return {"set": set, "frozenset": frozenset}[kind](parts)
        code, name, source = parts
        code = code.replace(co_filename=name)
        if source:
            linecache.cache[name] = (0, None, source.splitlines(keepends=True), name)
        DETACHED.add(code)
        return code


def load(path: Path, function: str | None = None) -> Any:
    return from_script(path, function) if path.suffix == ".py" else from_pickle(path)


def first(path: Path, function: str | None = None) -> Any:
    """Ends the process, with the user's part of the traceback, if the code cannot be loaded."""
    try:
        return load(path, function)
    except Exception as error:
        frames = error.__traceback__
        while frames and frames.tb_frame.f_code.co_filename == __file__:
            frames = frames.tb_next
        traceback.print_exception(type(error), error, frames)
        sys.exit(1)


def main(file: str, *more: str) -> None:
    if file == "--pieces":
        parts = (place.rpartition(".py:") for place in more[1::2])
        places = [
            (Path(stem + ".py").absolute(), name)
            if stem
            else (Path(name).absolute(), None)
            for stem, _, name in parts
        ]
        samples = [first(*place) for place in places]

        # Each run loads them again, so that nothing of an earlier run is left in them.
        def chosen(numbers: Vector) -> Pieces:
            return Pieces(*(load(*places[int(k)]) if k >= 0 else None for k in numbers))

        serve_calls(chosen, samples[0])
    elif file.endswith(".functions"):
        functions = first(Path(file))
        serve_calls(lambda _: functions, functions)
    else:
        serve(first(Path(file), *more))


if __name__ == "__main__":
    main(*sys.argv[1:])
