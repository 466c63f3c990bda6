"""Sets a paper with two columns from two reports, which are restyled by their settings alone.

Fails on an overfull box, a split table, or a float that is not where it should be.
Usage: check_paper.py BINARY [PDF]   With PDF, the paper is kept under that name.
"""

import re
import shutil
import sys
import tempfile
from pathlib import Path

from check_reports import check_latex, check_with_references, require
from follow_pages import run

JOURNAL = (
    "text_width: 174\nfont: serif\nlegend: inside\nnotes: false\nformats: [tex, pdf]\n"
)
SETTINGS = {
    "table1": """
labels: {tilted-fsqp: NEW, classic-fsqp: CFSQP}
tables: [comparison, detailed]
figures: []
captions: {comparison: Table 1 of Lawrence and Tits (1998) and our recomputation}
""",
    "five-methods": """
tables: [summary]
figures: [profile, convergence]
variants: [tilted-fsqp, fp-sqp, safeguarded-sqp, filter-sqp]
labels: {tilted-fsqp: FSQP′, fp-sqp: FP-SQP, safeguarded-sqp: Safeguarded, filter-sqp: Filter}
styles: {fp-sqp: {color: "#009E73", line: dotted, marker: triangle}, safeguarded-sqp: {color: vermilion}}
columns: {summary: [variant, solved, nf, ng, it]}
height: 56
captions:
  summary: Results on the Hock–Schittkowski and CUTEst problems
  profile-nf-ng: Performance profile of the evaluations of objective and constraints
  convergence-HS71: {math: 'KKT error of the iterates $x_k$ on HS71'}
""",
}
PAPER = r"""\documentclass[twocolumn]{article}
\usepackage[a4paper, textwidth=174mm, textheight=250mm, columnsep=6mm]{geometry}
\usepackage{booktabs, longtable, pgfplots}
\pgfplotsset{compat=1.16}
\renewcommand\dbltopfraction{0.9}
\renewcommand\textfraction{0.05}
\renewcommand\floatpagefraction{0.9}
\renewcommand\dblfloatpagefraction{0.9}
\raggedbottom
\begin{document}
\section{Numerical results}
\begin{sloppypar}\input{five-methods/setup}\end{sloppypar}

Table~\ref{tab:five-methods:summary} compares four methods.
Figure~\ref{fig:five-methods:profile-nf-ng} shows their costs, and
Figure~\ref{fig:five-methods:convergence-HS71} how they converge.
Table~\ref{tab:table1:comparison} sets our runs beside those of Lawrence and Tits, and
Table~\ref{tab:table1:detailed} has them in the layout of their paper.
\input{five-methods/summary}
\input{table1/comparison}
\newpage\null\newpage
\input{five-methods/profile-nf-ng}
\newpage
\input{five-methods/convergence-HS71}
\input{table1/detailed}
\clearpage
\bibliographystyle{plain}\bibliography{five-methods/references}
\end{document}
"""


def check_floats(folder: Path, name: str, tables: int, figures: int) -> str:
    """Sets a document, and returns its text without blanks."""
    check_latex(folder, name)
    text = "".join(check_latex(folder, name).split())
    log = (folder / f"{name}.log").read_text("latin-1")
    fault = re.search("Overfull|Float too large|undefined|multiply", log)
    require(not fault, f"{name}: {fault and log[fault.start() :][:300]}")
    require(not re.search(r"\(part\d|continued", text), f"{name}: a table is split")
    for kind, count in [("Table", tables), ("Figure", figures)]:
        numbers = sorted(map(int, re.findall(rf"{kind}(\d+):", text)))
        require(numbers == list(range(1, count + 1)), f"{name}: {kind}s {numbers}")
    return text


def report(binary: str, folder: Path, experiment: str, *flags: str) -> None:
    run(folder, binary, "report", f"results/{experiment}", *flags)


def check_span(binary: str, folder: Path) -> None:
    """With the default settings the comparison is one table too, and a figure can span the page."""
    report(binary, folder, "table1", "--reports=plain", "--set=figures=[]")
    wide = ["span=page", "text_width=174", "figures=profile", "formats=tex"]
    report(binary, folder, "table1", "--reports=wide", *(f"--set={s}" for s in wide))
    body = r"""\begin{document}Text.\input{plain/comparison}\input{wide/summary}\input{wide/profile-nf}
    \begin{figure*}\input{wide/profile-it}\caption{Mine.}\end{figure*}\end{document}"""
    preamble = PAPER.split(r"\begin{document}")[0]
    (folder / "span.tex").write_text(preamble + body, encoding="utf-8")
    check_floats(folder, "span", tables=2, figures=2)


def main(binary: str, folder: Path) -> None:
    for experiment, settings in SETTINGS.items():
        (folder / "journal.yaml").write_text(JOURNAL + settings, encoding="utf-8")
        run(folder, binary, "run", experiment, "--no-report")
        flags = ["--settings=journal.yaml", f"--reports={experiment}"]
        report(binary, folder, experiment, *flags)
    (folder / "paper.tex").write_text(PAPER, encoding="utf-8")
    check_with_references(folder, "paper")
    text = check_floats(folder, "paper", tables=3, figures=2)
    for part in ["andourrecomputation.", "onHS71.", "−3.0000000E+01"]:
        require(part in text, f"the paper lacks {part}")
    fonts = run(folder, "pdffonts", "five-methods/profile-nf-ng.pdf").splitlines()[2:]
    require(
        fonts and all(re.search(r"NewCM.* yes +yes +yes", font) for font in fonts),
        f"fonts: {fonts}",
    )
    check_span(binary, folder)
    print("A paper with two columns has whole tables and no overfull box.")


if __name__ == "__main__":
    require(len(sys.argv) in (2, 3), str(__doc__))
    with tempfile.TemporaryDirectory() as scratch:
        try:
            main(str(Path(sys.argv[1]).resolve()), Path(scratch))
        finally:
            if len(sys.argv) == 3 and (Path(scratch) / "paper.pdf").exists():
                shutil.copy(Path(scratch) / "paper.pdf", sys.argv[2])
