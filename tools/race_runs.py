"""Running an experiment for a benchmark, and the arithmetic of its tables."""

import csv
import json
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean


@dataclass
class Run:
    solved: bool
    #: By the classic test, in the problem's own units.
    classic: bool
    status: str
    point: str
    nf: int
    ng: int
    it: int
    seconds: float
    n: int

    def cause(self) -> str:
        if self.status in ("converged", "stalled"):
            return f"{self.status}, {'not stationary' if self.point == 'feasible' else 'not feasible'}"
        return self.status


#: By variant, then by problem.
Runs = dict[str, dict[str, Run]]
Pairs = list[tuple[Run, Run]]


def sweep(
    binary: Path, experiment: Mapping[str, object], jobs: int, folder: str
) -> list[dict[str, str]]:
    Path(folder, "race.yaml").write_text(json.dumps(experiment))
    flags = ["--allow-commands", "--no-report", f"--jobs={jobs}"]
    environment = {**os.environ, "SQPBENCH_PYTHON": sys.executable}
    command = [str(binary), "run", "race.yaml", *flags]
    subprocess.run(command, cwd=folder, env=environment, check=True)
    with Path(folder, "results/race/runs.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def run(binary: Path, experiment: Mapping[str, object], jobs: int = 1) -> Runs:
    with tempfile.TemporaryDirectory() as folder:
        rows = sweep(binary, experiment, jobs, folder)
        # Another verdict reruns nothing.
        classic = sweep(binary, {**experiment, "verdict": "classic"}, jobs, folder)
    runs: Runs = defaultdict(dict)
    for row, rejudged in zip(rows, classic, strict=True):
        runs[row["variant"]][row["problem"]] = Run(
            row["solved"] == "true",
            rejudged["solved"] == "true",
            row["status"],
            row["point"],
            int(row["nf"]),
            int(row["ng"]),
            int(row["it"]),
            float(row["seconds"]),
            int(row["n"]),
        )
    return runs


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [f"| {' | '.join(map(str, row))} |\n" for row in [header, *rows]]
    return "".join([lines[0], f"|{'---|' * len(header)}\n", *lines[1:]])


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n\n{markdown(header, rows)}", end="", flush=True)


def solved(runs: Mapping[str, Run]) -> int:
    return sum(run.solved for run in runs.values())


def solved_by_both_rules(runs: Mapping[str, Run]) -> str:
    return f"{solved(runs)} ({sum(run.classic for run in runs.values())})"


def both_solved(runs: Runs, solver: str, rival: str) -> Pairs:
    pairs = ((run, runs[rival][problem]) for problem, run in runs[solver].items())
    return [(ours, theirs) for ours, theirs in pairs if ours.solved and theirs.solved]


def ratio(pairs: Pairs, cost: Callable[[Run], float], shift: float = 0) -> float:
    """Of the two sides' shifted geometric means."""
    ours, theirs = (
        geometric_mean(cost(pair[side]) + shift for pair in pairs) - shift
        for side in (0, 1)
    )
    return ours / theirs


def failures(sets: Sequence[Runs], solver: str) -> str:
    """The unsolved problems by their cause, the commonest first."""
    by_cause = defaultdict(list)
    for problem, result in (item for runs in sets for item in runs[solver].items()):
        if not result.solved:
            by_cause[result.cause()].append(problem)
    causes = sorted(by_cause.items(), key=lambda item: (-len(item[1]), item[0]))
    return "; ".join(f"{cause}: {' '.join(failed)}" for cause, failed in causes)
