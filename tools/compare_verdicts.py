"""Prints where the default and the classic verdict differ, for docs/verdict.md, and what judging costs.

The cost is the processor time of `certify` on filter-sqp's solutions, without their multipliers. On the
machine of docs/benchmarks.md:

| Problem | n = 1,000 | n = 10,000 | n = 100,000 |
|---|---|---|---|
| DTOC5 | 0.00 s, minimizer | 0.03 s, minimizer | 0.37 s, minimizer |
| HAGER2 | 0.00 s, minimizer | 0.03 s, minimizer | 0.24 s, minimizer |
| LUKVLE1 | 0.01 s, minimizer | 0.05 s, minimizer | 0.42 s, minimizer |
| SVANBERG | 0.01 s, minimizer | 0.11 s, minimizer | 1.19 s, minimizer |
"""

import argparse
import json
import resource
import subprocess
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from race import CORES, SCALABLE, SIZES, SOLVERS
from race_runs import sweep, table

Row = dict[str, str]


def cause(row: Row) -> str:
    """Why the classic rule says the opposite of this row's verdict."""
    if row["solved"] == "true":
        return f"default only: {row['evidence']}"
    if row["evidence"] == "refuted":
        is_lower = float(row["f_refined"]) < float(row["f"])
        return f"classic only: refuted by a {'lower' if is_lower else 'higher'} f"
    if row["point"] == "infeasible":
        return "classic only: a small row is violated"
    return "classic only: not within 1e-6 S of the best known value"


def differences(binary: Path, folders: list[Path], sets: list[str]) -> None:
    counts: dict[str, list[str]] = defaultdict(list)
    causes: dict[str, Counter[str]] = defaultdict(Counter)
    for name in sets:
        is_large = name == "large"
        experiment: dict[str, object] = {
            "problems": name,
            "solvers": ["filter-sqp", "ipopt"] if is_large else SOLVERS,
            "sif_dir": str(folders[is_large]),
            "limits": {"seconds": 20},
        }
        with tempfile.TemporaryDirectory() as folder:
            default, classic = (
                sweep(binary, {**experiment, "verdict": rule}, CORES, folder)
                for rule in ("stationary", "classic")
            )
        for ours, theirs in zip(default, classic, strict=True):
            if ours["solved"] != theirs["solved"]:
                causes[cause(ours)][ours["problem"]] += 1
        solved = [
            Counter(row["solver"] for row in rows if row["solved"] == "true")
            for rows in (default, classic)
        ]
        for solver in SOLVERS:
            both = f"{solved[0][solver]} ({solved[1][solver]})"
            counts[solver].append(both if solver in solved[1] else "")
    rows = ([solver, *cells] for solver, cells in counts.items())
    table("Solved by default (by the classic test)", ["Solver", *sets], rows)
    listed = [
        [
            text,
            runs.total(),
            ", ".join(f"{problem} ({count})" for problem, count in runs.items()),
        ]
        for text, runs in sorted(causes.items())
    ]
    table("Causes", ["Solved by", "Runs", "Problems"], listed)


def timed(command: list[str], given: str = "") -> tuple[float, str]:
    """The processor time of a command, and its output."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = subprocess.run(
        command, input=given, capture_output=True, text=True, check=True
    ).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, output


def costs(binary: Path) -> None:
    rows: list[list[object]] = []
    for name, variables in SCALABLE.items():
        cells = []
        for size in SIZES:
            problem = [name, f"--param=n={size // variables}"]
            x = json.loads(timed([str(binary), "solve", *problem, "--json"])[1])["x"]
            loading, _ = timed([str(binary), "show", *problem])
            seconds, output = timed(
                [str(binary), "certify", *problem, "--at=-"], json.dumps({"x": x})
            )
            cells.append(
                f"{max(seconds - loading, 0):.2f} s, {json.loads(output)['point']}"
            )
        rows.append([name, *cells])
    table(
        "Judging without multipliers",
        ["Problem", *(f"n = {size:,}" for size in SIZES)],
        rows,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=str(__doc__).splitlines()[0])
    parser.add_argument("binary", type=Path)
    parser.add_argument(
        "folders", type=Path, nargs=2, help="the SIF files of `small` and of `large`"
    )
    parser.add_argument("--sets", nargs="+", default=["hs", "small"])
    parser.add_argument("--only", choices=["differences", "costs"])
    arguments = parser.parse_args()
    if arguments.only != "costs":
        folders = [folder.resolve() for folder in arguments.folders]
        differences(arguments.binary.resolve(), folders, arguments.sets)
    if arguments.only != "differences":
        costs(arguments.binary.resolve())


if __name__ == "__main__":
    main()
