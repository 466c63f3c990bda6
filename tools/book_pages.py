"""mdBook's preprocessor. The pages are written to be read in the repository, and this fits them for the book.

Formulas become MathML, so that the book needs no script and no network. The README becomes the first page,
pictures from outside docs/ are embedded, and a link to a source file keeps only its text.
"""

import base64
import json
import mimetypes
import os
import re
import sys
from pathlib import Path
from typing import Any

from math_core import LatexError, LatexToMathML

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
# Code comes first, since nothing in it is a formula or a link.
MARKUP = re.compile(
    r"(?P<code>```.*?```|`[^`]*`|\\\$)"
    r"|\$\$(?P<display>.+?)\$\$"
    r"|\$(?P<inline>[^$\s](?:[^$]*[^$\s])?)\$"
    r"|(?P<picture>!?)\[(?P<text>[^\[\]]*)\]\((?P<path>[^():#\s]+)(?P<anchor>#[^()\s]*)?\)",
    re.DOTALL,
)


def mathml(latex: str, *, is_display: bool) -> str:
    formula = LatexToMathML().convert_with_local_state(latex, displaystyle=is_display)
    # Markdown is still read between the tags.
    return re.sub(r"[\\`*_\[\]|~]", lambda mark: f"&#{ord(mark[0])};", formula)


def place_in_book(source: Path) -> Path:
    """mdBook renames a README, but not the links to it."""
    if source == ROOT / "README.md":
        return DOCS / "index.md"
    return source.with_name("index.md") if source.name == "README.md" else source


def link(found: re.Match[str], page: Path) -> str:
    target = (page.parent / found["path"]).resolve()
    if not target.is_file():
        raise SystemExit(f"{page}: there is no file {found['path']}")
    text = rewritten(found["text"], page)
    if found["picture"]:
        content = base64.b64encode(target.read_bytes()).decode()
        return f"![{text}](data:{mimetypes.guess_type(target)[0]};base64,{content})"
    if target == DOCS / "SUMMARY.md":
        return f"[{text}](toc.html)"
    target = place_in_book(target)
    if not target.is_relative_to(DOCS):
        return text
    path = Path(os.path.relpath(target, place_in_book(page).parent)).as_posix()
    return f"[{text}]({path}{found['anchor'] or ''})"


def rewritten(text: str, page: Path) -> str:
    def replacement(found: re.Match[str]) -> str:
        if found["code"]:
            return found[0]
        if found["path"]:
            return link(found, page)
        try:
            latex = found["display"] or found["inline"]
            return mathml(latex, is_display=bool(found["display"]))
        except LatexError as error:
            raise SystemExit(f"{page}: {error}") from error

    return MARKUP.sub(replacement, text)


def rewrite(items: list[Any]) -> None:
    for chapter in (item["Chapter"] for item in items if "Chapter" in item):
        page = (DOCS / chapter["path"]).resolve()
        chapter["content"] = rewritten(chapter["content"], page)
        chapter["path"] = place_in_book(page).relative_to(DOCS).as_posix()
        rewrite(chapter["sub_items"])


# With arguments, mdBook only asks whether a renderer is supported.
if __name__ == "__main__" and len(sys.argv) == 1:
    _, book = json.load(sys.stdin.buffer)
    rewrite(book["items"])
    json.dump(book, sys.stdout)
