"""Races every method against slsqp, Ipopt, Uno and SciPy, for the tables of docs/benchmarks.md.

The folders hold the SIF files of the sets `small` and `large`. The adapters run in this interpreter.
"""

import argparse
import json
import os
import re
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import geometric_mean, mean, median

from race_runs import (
    Runs,
    both_solved,
    failures,
    markdown,
    ratio,
    run,
    solved,
    solved_by_both_rules,
    table,
)

PAPERS = [
    "tilted-fsqp",
    "classic-fsqp",
    "fp-sqp",
    "safeguarded-sqp",
    "filter-sqp",
    "stabilized-sqp",
]
METHODS = [*PAPERS, "sqp"]
RIVALS = ["slsqp", "ipopt", "uno"]
SOLVERS = [*METHODS, *RIVALS, "scipy-slsqp"]
# Variables for each unit of a scalable problem's parameter.
SCALABLE = {"DTOC5": 2, "HAGER2": 2, "LUKVLE1": 1, "SVANBERG": 1}
SIZES = [1000, 10_000, 100_000]
CORES = os.cpu_count() or 1
PARTS = ["counts", "times", "fairness", "large", "hard", "growth"]
SPARSE_VARIANTS: list[dict[str, object]] = [
    {"solver": "filter-sqp", "label": "filter-sqp"},
    {"solver": "fp-sqp", "label": "fp-sqp"},
    {"solver": "stabilized-sqp", "label": "stabilized-sqp"},
    {"solver": "sqp", "label": "sqp (L-BFGS)", "options": {"hessian": "lbfgs"}},
]
MANY_VARIABLES = 1000

#: A title, a header and the rows.
Tables = Iterator[tuple[str, Sequence[str], Sequence[Sequence[object]]]]


def count_cells(runs: Runs, solver: str) -> list[object]:
    pairs = both_solved(runs, solver, "uno")
    ratios = [
        ratio(pairs, lambda run: run.nf, 1),
        ratio(pairs, lambda run: run.ng, 1),
        ratio(pairs, lambda run: run.it, 1),
    ]
    paper = solved(runs[f"{solver} (paper)"]) if solver in PAPERS else ""
    return [
        solved_by_both_rules(runs[solver]),
        paper,
        " / ".join(f"{each:.2f}" for each in ratios),
    ]


def counts(binary: Path, sif_folder: Path) -> Tables:
    papers = [
        {"solver": name, "label": f"{name} (paper)", "options": {"preset": "paper"}}
        for name in PAPERS
    ]
    defaults = [{"solver": name, "label": name} for name in SOLVERS]
    common = {
        "solvers": [*defaults, *papers],
        "sif_dir": str(sif_folder),
        "limits": {"seconds": 60},
    }
    sets = {
        name: run(binary, {**common, "problems": name}, CORES)
        for name in ("hs", "small")
    }
    header = ["Solver"]
    for name, runs in sets.items():
        header += [
            f"`{name}`, of {len(runs['uno'])}",
            "As its paper",
            "NF / NG / IT over Uno's",
        ]
    rows = (
        [
            solver,
            *(cell for runs in sets.values() for cell in count_cells(runs, solver)),
        ]
        for solver in SOLVERS
    )
    yield "Problems solved", header, list(rows)
    unsolved = [[name, failures(list(sets.values()), name)] for name in PAPERS]
    yield "Failures", ["Solver", "Unsolved problems of `hs` and `small`"], unsolved


def times(binary: Path) -> Tables:
    runs = run(binary, {"problems": "hs", "solvers": SOLVERS, "repeats": 5})

    def over(solver: str, rival: str) -> str:
        pairs = both_solved(runs, solver, rival)
        return f"{ratio(pairs, lambda run: run.seconds):.3g} ({len(pairs)})"

    def microseconds(solver: str) -> str:
        return f"{1e6 * geometric_mean(runs[solver][problem].seconds for problem in common):.0f}"

    common = [
        problem
        for problem in runs["uno"]
        if all(runs[s][problem].solved for s in SOLVERS)
    ]
    header = [
        "Solver",
        f"µs, on the {len(common)} that all solve",
        *(f"Over {rival}" for rival in RIVALS),
    ]
    rows = (
        [s, microseconds(s), *(over(s, rival) for rival in RIVALS)] for s in SOLVERS
    )
    yield "Time on `hs`", header, list(rows)


def fairness(binary: Path, sweeps: int = 21) -> Tables:
    twins = [{"solver": "filter-sqp", "label": label} for label in ("first", "second")]
    rows = []
    for name, keys in [("Single", {}), ("`repeats: 5`", {"repeats": 5})]:
        results = [
            run(binary, {"problems": "hs", "solvers": twins, **keys})
            for _ in range(sweeps)
        ]
        cells = [name]
        for average in (geometric_mean, mean):
            means = (
                [
                    average(each.seconds for each in runs[label].values())
                    for label in ("first", "second")
                ]
                for runs in results
            )
            ratios = [second / first for first, second in means]
            cells.append(
                f"{median(ratios):.3f} ({min(ratios):.3f} to {max(ratios):.3f})"
            )
        rows.append(cells)
    yield "Fair timing", ["Readings", "Geometric mean", "Arithmetic mean"], rows


def race_cells(runs: Runs, solver: str) -> list[object]:
    pairs = both_solved(runs, solver, "ipopt")
    times = [
        f"{ratio(some, lambda run: run.seconds):.2f} ({len(some)})" if some else ""
        for some in (pairs, [pair for pair in pairs if pair[0].n >= MANY_VARIABLES])
    ]
    only_ipopt = solved(runs["ipopt"]) - len(pairs)
    return [solved_by_both_rules(runs[solver]), only_ipopt, *times]


def against_ipopt(
    binary: Path,
    name: str,
    experiment: Mapping[str, object],
    variants: Sequence[dict[str, object]],
    jobs: int,
) -> Tables:
    whole = run(binary, {**experiment, "solvers": [*variants, "ipopt"]}, jobs)
    aside = sorted(whole["ipopt"])[2::3]
    third = {
        solver: {problem: runs[problem] for problem in aside}
        for solver, runs in whole.items()
    }
    rows: list[list[object]] = []
    for part, runs in [("All", whole), ("Held out", third)]:
        problems = f"{part}, {len(runs['ipopt'])}"
        rows.append(
            [problems, "ipopt", solved_by_both_rules(runs["ipopt"]), "", "", ""]
        )
        for label in (str(variant["label"]) for variant in variants):
            rows.append(["", label, *race_cells(runs, label)])
    header = ["Problems", "Solver", "Solved", "Only Ipopt", "Time over Ipopt's"]
    yield f"The set `{name}`", [*header, f"For n ≥ {MANY_VARIABLES:,}"], rows

    def lost(solver: str, rival: str) -> list[object]:
        won = (item for item in whole[solver].items() if whole[rival][item[0]].solved)
        return [solver, failures([{solver: dict(won)}], solver)]

    yield (
        f"Failures on `{name}`",
        ["Solver", "Unsolved problems that the other solves"],
        [lost("filter-sqp", "ipopt"), lost("ipopt", "filter-sqp")],
    )


def growth(binary: Path) -> Tables:
    def cell(problem: str, size: int) -> str:
        command = [
            str(binary),
            "solve",
            problem,
            f"--param=n={size // SCALABLE[problem]}",
            "--seconds=120",
            "--json",
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            assert process.stdout is not None
            row = json.load(process.stdout)
            megabytes = os.wait4(process.pid, 0)[2].ru_maxrss / 1024
        milliseconds = 1e3 * row["seconds"] / max(row["it"], 1)
        outcome = "" if row["solved"] else f", {row['status']}"
        return f"{float(f'{milliseconds:.3g}'):g} ms × {row['it']}, {megabytes:.0f} MB{outcome}"

    rows = ([problem, *(cell(problem, size) for size in SIZES)] for problem in SCALABLE)
    header = ["Problem", *(f"n = {size:,}" for size in SIZES)]
    yield "Growth of filter-sqp", header, list(rows)


def replace_table(page: Path, title: str, text: str) -> None:
    """Replaces the first table under the heading."""
    pattern = rf"(?m)(^### {re.escape(title)}\n(?:(?![#|]).*\n)*)(?:\|.*\n)+"
    old = page.read_text(encoding="utf-8")
    new, found = re.subn(pattern, lambda match: match[1] + text, old)
    if found != 1:
        raise SystemExit(f"{page} has {found} tables under `### {title}`")
    page.write_text(new, encoding="utf-8")


def existing(text: str) -> Path:
    return Path(text).resolve(strict=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("binary", "small_folder", "large_folder"):
        parser.add_argument(name, type=existing)
    parser.add_argument(
        "--hard", type=existing, help="a folder with the SIF files of hard.txt"
    )
    parser.add_argument("--page", type=existing, help="a page whose tables to replace")
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
    parser.add_argument(
        "--seconds",
        type=float,
        default=20,
        help="the limit of a run on `large`; `hard` gets half",
    )
    parser.add_argument(
        "--jobs", type=int, default=min(2, CORES), help="runs at a time on those two"
    )
    arguments = parser.parse_args()
    binary, seconds, jobs = arguments.binary, arguments.seconds, arguments.jobs
    large = {
        "problems": "large",
        "sif_dir": str(arguments.large_folder),
        "limits": {"seconds": seconds},
    }
    # Each part is a generator, which runs nothing until it is read.
    parts = {
        "counts": counts(binary, arguments.small_folder),
        "times": times(binary),
        "fairness": fairness(binary),
        "large": against_ipopt(binary, "large", large, SPARSE_VARIANTS, jobs),
        "growth": growth(binary),
    }
    if arguments.hard:
        names = Path(__file__).with_name("hard.txt").read_text().split()
        files = [str(arguments.hard / f"{name}.SIF") for name in names]
        hard = {"problems": files, "limits": {"seconds": seconds / 2}}
        parts["hard"] = against_ipopt(binary, "hard", hard, SPARSE_VARIANTS[:1], jobs)
    elif arguments.only == ["hard"]:
        parser.error("the part `hard` needs --hard")
    for part in arguments.only:
        for title, header, rows in parts.get(part, []):
            table(title, header, rows)
            if arguments.page:
                replace_table(arguments.page, title, markdown(header, rows))


if __name__ == "__main__":
    main()
