"""Holds reports against pdflatex, poppler, Chromium and perprof-py, and follows the guides.

Usage: check_reports.py BINARY

It needs Debian's texlive-latex-recommended, texlive-pictures, poppler-utils and chromium, and the
packages of requirements.txt.
"""

import csv
import random
import re
import sys
import tempfile
from pathlib import Path

from browser import drive
from follow_pages import follow, run

# check_python.sh follows those that need the Python package.
GUIDES = "tutorial published table1 fsqp-guide variants figures own-problems external-solvers clusters"
LABELS = ["a_b & 100% <b>", "=1+1", r"η\x{#$~^} [p̄] é 解 </script>"]
# Every kind of figure and table, under labels that are markup in some format.
EXPERIMENT = f"""
name: odd_name & 100%
problems: [HS7, HS12, HS16, HS20, HS29, HS71]
solvers:
  - {{solver: filter-sqp, label: '{LABELS[0]}'}}
  - {{solver: fp-sqp, label: '{LABELS[1]}'}}
  - {{solver: stabilized-sqp, label: '{LABELS[2]}'}}
  - {{solver: filter-sqp, label: swept, sweep: {{gamma_theta: [1e-6, 1e-2], tolerance: [1e-2, 1e-8]}}}}
traces: true
published: {{file: paper.csv, source: 'Q_1 & 50%', labels: {{'<b>#1': '=1+1'}}}}
report: {{labels: {{swept: {{math: '$\\ell_\\infty^2$_$\\bar p$'}}}}, errors: [kkt, objective], show: ['{LABELS[0]}', '{LABELS[1]}', '{LABELS[2]}'], show_problems: [HS7], costs: [nf, ng + 0.5*it]}}
"""
PUBLISHED = (
    "problem,algorithm,nf,ng,it,f\nHS12,<b>#1,7,14,7,-30\nHS29,<b>#1,11,,10,-22.6\n"
)
KINDS = """comparison effects paired summary ranking detailed compact orders profile log-ratio pair data sweep heat
convergence filter iterates"""
# What the first lacks: panels, sizes and transforms, under labels too long for a column.
SECOND = """
problems: [HS12, {problem: SVANBERG, sweep: {n: [10, 20]}}, {problem: DTOC5, sweep: {n: [5, 10]}}]
solvers:
  - {solver: filter-sqp, label: a label that is far too long for any column of a journal to hold on one line}
  - {solver: fp-sqp, label: Anunbrokenwordthatisalsofartoolongforthefirstcolumnofanytable}
  - tilted-fsqp
transforms: [{objective_scale: 100}]
traces: [HS12]
report: {figures: [growth, transforms, iterates, convergence], labels: {tilted-fsqp: {math: '$a \\to b$'}}, formats: tex}
"""
# Two columns of 84 mm.
TWO_COLUMNS = r"""\documentclass[twocolumn]{article}
\usepackage[textwidth=174mm, columnsep=6mm, paperwidth=210mm]{geometry}
\usepackage{booktabs, longtable}
\begin{document}
%s
\bibliographystyle{plain}\bibliography{odd/references}
\end{document}
"""


def require(condition: object, message: str) -> None:
    if not condition:
        raise SystemExit(message)


def rows(path: Path) -> list[dict[str, str]]:
    """Without the apostrophe that guards against formulas."""
    with path.open(encoding="utf-8", newline="") as file:
        return [
            {key: value.removeprefix("'") for key, value in row.items()}
            for row in csv.DictReader(file)
        ]


def check_latex(report: Path, name: str = "report") -> str:
    """Sets a document, by default that of every table and figure, and returns its text."""
    log = run(
        report, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", f"{name}.tex"
    )
    require(
        "Overfull \\hbox" not in log and "Float too large" not in log,
        f"{report.name}: something is larger than the page:\n{log[-3000:]}",
    )
    require(
        "Missing character" not in (report / f"{name}.log").read_text("latin-1"),
        "a character is missing",
    )
    return run(report, "pdftotext", f"{name}.pdf", "-")


def check_with_references(folder: Path, name: str) -> str:
    """As check_latex, and every citation and label must be defined once."""
    check_latex(folder, name)
    require("Warning" not in run(folder, "bibtex", name), f"bibtex warns of {name}")
    check_latex(folder, name)
    text = check_latex(folder, name)
    log = (folder / f"{name}.log").read_text("latin-1")
    require(not re.search("undefined|multiply", log), f"{name}:\n{log[-3000:]}")
    return text


def check_columns(folder: Path, reports: list[str]) -> None:
    """The tables of several reports go into one paper with two columns."""
    tables = [
        table.relative_to(folder).with_suffix(".tex")
        for report in reports
        for table in sorted((folder / report).glob("*.md"))
        if table.with_suffix(".csv").exists()
    ]
    body = "".join(f"\\input{{{table}}}\\clearpage\n" for table in tables)
    body += r"""{\raggedright\input{odd/setup}\par}
    Labels: \ref{tab:summary}=\ref{tab:odd_name-100:summary}, not \ref{tab:table1:summary}."""
    (folder / "columns.tex").write_text(TWO_COLUMNS % body, encoding="utf-8")
    text = "".join(check_with_references(folder, "columns").split())
    require(
        re.search(r"Labels:(\d+)=\1,not(?!\1\.)", text),
        "the label without the experiment is not the first report's",
    )


def check_guides(binary: str, folder: Path) -> None:
    for guide in GUIDES.split():
        follow(binary, Path(__file__).parents[1] / f"docs/{guide}.md", folder / guide)
    text = check_with_references(folder / "figures", "paper")
    require("We ran" in text and "[1]" in text, f"the paper is: {text}")


def check_pdf(figure: Path) -> None:
    fonts = run(figure.parent, "pdffonts", figure.name).splitlines()[2:]
    require(
        fonts and all(re.search(r"DejaVu.* yes +yes +yes", font) for font in fonts),
        f"fonts: {fonts}",
    )
    text = run(figure.parent, "pdftotext", figure.name, "-")
    require(
        all(part in text for part in [*LABELS[:2], "τ", "η"]),
        f"the PDF's text is: {text}",
    )


def check_page(report: Path, runs: list[dict[str, str]]) -> None:
    def legend(labels: list[str]) -> list[list[str]]:
        solved = [
            run for run in runs if run["solved"] == "true" and run["variant"] in labels
        ]
        costs = [(run["variant"], run["problem"], int(run["nf"])) for run in solved]
        best = [
            who
            for who, problem, nf in costs
            if nf == min(c[2] for c in costs if c[1] == problem)
        ]
        return [
            [label, str(best.count(label)), str(sum(c[0] == label for c in costs))]
            for label in labels
        ]

    seen = drive(report)
    pairs = [legend([label for label in LABELS if label != off]) for off in LABELS]
    expected = {
        "legend": legend(LABELS),
        "without": [
            [[*rest[:i], [LABELS[i], "–", "–"], *rest[i:]], 2]
            for i, rest in enumerate(pairs)
        ],
        "markup": 0,
        "position": f"1–{len(runs)} of {len(runs)}",
        "descending": sorted((int(run["nf"]) for run in runs), reverse=True),
        "brokenImages": 0,
        "opening": ["Findings", "table-comparison"],
    }
    require(
        any(row not in legend(LABELS) for pair in pairs for row in pair),
        "no switch changes the profile",
    )
    for key, value in expected.items():
        require(seen[key] == value, f"page: {key} is {seen[key]}, not {value}")
    problems, variants = seen["filtered"]
    require(
        sorted(problems) == ["HS7", "HS71"] and set(variants) == {LABELS[0]},
        f"page: {seen['filtered']}",
    )


def check_perprof(binary: str, folder: Path) -> None:
    """On seeded costs with ties, failures, missing rows and problems that nobody solves."""
    from perprof import prof

    generator = random.Random(1)
    files = [str(folder / f"s{solver}.table") for solver in range(4)]
    for solver, file in enumerate(files):
        lines = [f"---\nalgname: s{solver}\nsuccess: converged\nfree_format: True\n---"]
        for problem in range(300):
            flag = "converged" if generator.random() < 0.65 else "failed"
            cost = generator.choice(
                [generator.randint(1, 6), generator.lognormvariate(1, 2)]
            )
            lines += [f"P{problem} {flag} {cost}"] if generator.random() < 0.95 else []
        Path(file).write_text("\n".join(lines) + "\n", encoding="utf-8")
    run(folder, binary, "profile", *files, "--cost", "time", "--out", "ours.svg")
    ours = rows(folder / "ours.csv")

    parsing = {
        "files": files,
        "success": ["c"],
        "free_format": False,
        "subset": [],
        "compare": "exitflag",
    }
    drawing = "cache force semilog black_and_white background page_background pdf_verbose output_format"
    drawing += " pgfplot_version tau title xlabel ylabel output"
    theirs = prof.Pdata(
        {**parsing, "mintime": 0, "maxtime": float("inf")},
        dict.fromkeys(drawing.split()),
    )
    theirs.scale()
    theirs.set_percent_problems_solved_by_time()
    require(
        {float(row["ratio"]) for row in ours} == set(theirs.times[:-1]),
        "the ratios are not perprof-py's",
    )
    for solver, fractions in theirs.ppsbt.items():
        curve = [
            (float(row["ratio"]), float(row["fraction"]))
            for row in ours
            if row["solver"] == solver
        ]
        values = [
            max(fraction for at, fraction in curve if at <= ratio)
            for ratio in theirs.times
        ]
        require(values == fractions, f"the curve of {solver} is not perprof-py's")


def main(binary: str, folder: Path) -> None:
    check_perprof(binary, folder)
    (folder / "odd.yaml").write_text(EXPERIMENT, encoding="utf-8")
    (folder / "paper.csv").write_text(PUBLISHED, encoding="utf-8")
    run(
        folder,
        binary,
        "run",
        "odd.yaml",
        "--results",
        "results/odd",
        "--reports",
        "odd",
    )
    report = folder / "odd"
    for kind in KINDS.split():
        require(list(report.glob(f"{kind}*.tex")), f"the report has no {kind}")
    text = "".join(check_latex(report).split())
    require(
        "&100%<b>" in text and "=1+1" in text,
        "the labels are not in the LaTeX document",
    )
    check_pdf(report / "profile-nf.pdf")
    check_page(report, rows(folder / "results/odd/runs.csv"))
    (folder / "second.yaml").write_text(SECOND, encoding="utf-8")
    run(folder, binary, "run", "second.yaml", "--reports", "second")
    for name in ["growth", "growth-time", "transforms-solved", "iterates-HS12"]:
        require((folder / f"second/{name}.tex").exists(), f"the report has no {name}")
    check_latex(folder / "second")
    for experiment in ["table1", "five-methods"]:
        run(folder, binary, "run", experiment, "--no-report")
        for text_width in [121, 160]:
            settings = ["figures=profile", "formats=tex", f"text_width={text_width}"]
            flags = [f"--set={setting}" for setting in settings]
            run(folder, binary, "report", f"results/{experiment}", *flags)
            check_latex(folder / "reports" / experiment)
    check_columns(folder, ["odd", "second", "reports/table1", "reports/five-methods"])
    check_guides(binary, folder)
    print("Reports agree with perprof-py, compile with pdflatex and work in Chromium.")


if __name__ == "__main__":
    require(len(sys.argv) == 2, str(__doc__))
    with tempfile.TemporaryDirectory() as scratch:
        main(str(Path(sys.argv[1]).resolve()), Path(scratch))
