"""Races every method against slsqp, Ipopt, Uno and SciPy, and prints the tables of docs/benchmarks.md.

The two folders hold the SIF files of the sets `small` and `large`. The adapters run in this interpreter.
"""

import argparse
import json
import os
import subprocess
from pathlib import Path
from statistics import geometric_mean, mean, median

from race_runs import (
    Runs,
    both_solved,
    failures,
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
PARTS = ["counts", "times", "fairness", "large", "growth"]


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


def counts(binary: Path, sif_folder: Path) -> None:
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
    table("Problems solved", header, rows)
    failures("Failures", list(sets.values()), SOLVERS, METHODS)


def times(binary: Path) -> None:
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
    table("Time on `hs`", header, rows)


def fairness(binary: Path, sweeps: int = 21) -> None:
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
    table("Fair timing", ["Readings", "Geometric mean", "Arithmetic mean"], rows)


def large(binary: Path, sif_folder: Path, seconds: float, jobs: int) -> None:
    solvers = ["filter-sqp", "ipopt"]
    experiment = {
        "problems": "large",
        "sif_dir": str(sif_folder),
        "solvers": solvers,
        "limits": {"seconds": seconds},
    }
    whole = run(binary, experiment, jobs)
    aside = sorted(whole["ipopt"])[2::3]
    third = {
        solver: {problem: whole[solver][problem] for problem in aside}
        for solver in solvers
    }
    rows = []
    for name, runs in [("All", whole), ("Held out", third)]:
        pairs = both_solved(runs, *solvers)
        over = f"{ratio(pairs, lambda run: run.seconds):.2f} ({len(pairs)})"
        rows.append(
            [
                name,
                len(runs["ipopt"]),
                *(solved_by_both_rules(runs[solver]) for solver in solvers),
                over,
            ]
        )
    table("The set `large`", ["Problems", "Of", *solvers, "Time over Ipopt's"], rows)
    failures("Failures on `large`", [whole], solvers, solvers)


def growth(binary: Path) -> None:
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
    table(
        "Growth of filter-sqp", ["Problem", *(f"n = {size:,}" for size in SIZES)], rows
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("binary", "small_folder", "large_folder"):
        parser.add_argument(name, type=lambda text: Path(text).resolve(strict=True))
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
    parser.add_argument(
        "--seconds", type=float, default=20, help="the limit of a run on `large`"
    )
    parser.add_argument(
        "--jobs", type=int, default=min(2, CORES), help="runs at a time on `large`"
    )
    arguments = parser.parse_args()
    binary = arguments.binary
    if "counts" in arguments.only:
        counts(binary, arguments.small_folder)
    if "times" in arguments.only:
        times(binary)
    if "fairness" in arguments.only:
        fairness(binary)
    if "large" in arguments.only:
        large(binary, arguments.large_folder, arguments.seconds, arguments.jobs)
    if "growth" in arguments.only:
        growth(binary)


if __name__ == "__main__":
    main()
