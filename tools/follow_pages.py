"""Follows pages of the manual as a reader would, each in an empty folder.

Usage: follow_pages.py BINARY PAGE...

A block whose first line is a comment with a file's name is saved as that file. Each line of an `sh` block
is run, but for those of cargo and pip, which have checks of their own. A `text` block must be in the output
of the last command, with anything in place of its dots. The other `python` blocks are run as one program.
"""

import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path


def run(folder: Path, *command: str) -> str:
    done = subprocess.run(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode:
        said = done.stdout[-3000:] + done.stderr
        raise SystemExit(f"{shlex.join(command)} failed in {folder.name}:\n{said}")
    return done.stdout


def follow(binary: str, page: Path, folder: Path) -> None:
    folder.mkdir()
    output = python = ""
    text = page.read_text("utf-8")
    for kind, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if name := re.match(r"[#%] (\w+\.\w+)\n", block):
            (folder / name[1]).write_text(block, encoding="utf-8")
        elif kind == "python":
            python += block
        elif kind == "text":
            pattern = ".*".join(map(re.escape, " ".join(block.split()).split("…")))
            if not re.search(pattern, output):
                raise SystemExit(f"{page}:\n{block}is not in\n{output}")
        elif kind == "sh":
            for program, *rest in map(shlex.split, block.splitlines()):
                if program not in ("cargo", "pip"):
                    program = binary if program == "sqpbench" else program
                    output = " ".join(run(folder, program, *rest).split())
        else:
            raise SystemExit(f"{page}: this block names no file:\n{block}")
    if python:
        (folder / "page.py").write_text(python, encoding="utf-8")
        run(folder, sys.executable, "page.py")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    for path in map(Path, sys.argv[2:]):
        with tempfile.TemporaryDirectory() as scratch:
            follow(str(Path(sys.argv[1]).resolve()), path, Path(scratch, path.stem))
