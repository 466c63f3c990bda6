"""Builds the manual into target/book. Fails on a broken link, anchor or formula, on a page that the contents
lack, and on a mention of a missing page anywhere in the repository.

Usage: check_book.py

mdbook and math-core are installed into the cache of .ci/run if they are missing, with micromamba and pip.
"""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

MDBOOK = "0.5.2"
MATH_CORE = "0.9.0"
ROOT = Path(__file__).resolve().parents[1]
BOOK = ROOT / "target/book"


def tools() -> tuple[str, dict[str, str]]:
    """The program mdbook, and the environment in which it finds its preprocessor."""
    caches = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"))
    cache = Path(os.environ.get("SQPBENCH_CI_CACHE", caches / "sqpbench-ci"))
    environment = dict(os.environ)
    environment["MDBOOK_PREPROCESSOR__PAGES__COMMAND"] = (
        f'"{Path(sys.executable).as_posix()}" tools/book_pages.py'
    )
    if importlib.util.find_spec("math_core") is None:
        folder = cache / f"math-core-{MATH_CORE}"
        if not (folder / "math_core").exists():
            pip = [sys.executable, "-m", "pip", "install", "-q", f"--target={folder}"]
            subprocess.run([*pip, f"math-core=={MATH_CORE}"], check=True)
        environment["PYTHONPATH"] = str(folder)
    folder = cache / f"mdbook-{MDBOOK}"
    mdbook = shutil.which("mdbook") or str(folder / "bin/mdbook")
    if not Path(mdbook).exists():
        if not shutil.which("micromamba"):
            raise SystemExit(f"install mdbook: cargo install mdbook@{MDBOOK}")
        create = ["micromamba", "create", "-y", "-q", "-p", str(folder)]
        subprocess.run([*create, "-c", "conda-forge", f"mdbook={MDBOOK}"], check=True)
    return mdbook, environment


class Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.anchors: set[str | None] = {""}
        self.links: list[str] = []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.anchors.add(dict(attrs).get("id"))
        self.links += [link for key, link in attrs if link and key in ("href", "src")]


def broken_links() -> Iterator[str]:
    pages = {path: Page(path) for path in BOOK.rglob("*.html")}
    for path, page in pages.items():
        # These two are mdBook's own, and the first repeats every page.
        if path.name in ("print.html", "404.html"):
            continue
        for link in page.links:
            parts = urlsplit(link)
            if parts.scheme:
                continue
            target = (path.parent / unquote(parts.path or path.name)).resolve()
            anchors = pages[target].anchors if target in pages else {""}
            if not target.is_file() or unquote(parts.fragment) not in anchors:
                yield f"{path.relative_to(BOOK)}: the link {link} is broken"


def unlisted_pages() -> Iterator[str]:
    docs = ROOT / "docs"
    contents = (docs / "SUMMARY.md").read_text("utf-8")
    for page in docs.rglob("*.md"):
        name = page.relative_to(docs).as_posix()
        if name != "SUMMARY.md" and f"({name})" not in contents:
            yield f"docs/SUMMARY.md lacks {name}"


def stale_mentions() -> Iterator[str]:
    """Stored results keep the words of their release."""
    pattern = r"docs/[a-z0-9/-]+\.md"
    search = ["git", "grep", "-InoE", pattern, "--", ":!*manifest.json"]
    found = subprocess.run(search, cwd=ROOT, check=True, capture_output=True, text=True)
    for place, page in re.findall(rf"(.*):({pattern})", found.stdout):
        if not (ROOT / page).exists():
            yield f"{place}: there is no {page}"


if __name__ == "__main__":
    program, variables = tools()
    if subprocess.run(
        [program, "build"], cwd=ROOT, env=variables, check=False
    ).returncode:
        raise SystemExit("the book does not build")
    if faults := [*broken_links(), *unlisted_pages(), *stale_mentions()]:
        raise SystemExit("\n".join(faults))
    print(f"The book is in {BOOK / 'index.html'}, with no broken link.")
