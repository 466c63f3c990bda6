"""Times reports: Table 1 with its run, five-methods, and a million rows with their page.

Usage: bench_reports.py BINARY

Single readings on two cores of an AMD EPYC virtual machine, with default settings:

| Report | Time | Peak memory |
|---|---|---|
| `run table1`, with its runs | 0.25 s | |
| `five-methods` | 0.4 s | |
| A million rows: 10 problems, 200 variants, 500 starts | 6.4 s | 576 MB |
| A million rows: 10 problems, 10 variants, 10,000 starts | 7.8 s | 556 MB |
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from browser import drive

# 10 problems × 200 variants × 500 starts.
MILLION = """
name: million
problems: [HS3, HS4, HS5, HS6, HS12, HS21, HS22, HS28, HS35, HS48]
solvers:
  - solver: filter-sqp
    sweep:
      gamma_theta: {from: 1e-6, to: 1e-1, steps: 10, scale: log}
      tolerance: {from: 1e-10, to: 1e-4, steps: 10, scale: log}
  - {solver: fp-sqp, sweep: {tolerance: {from: 1e-10, to: 1e-4, steps: 50, scale: log}}}
  - {solver: tilted-fsqp, sweep: {eta0: {from: 1e-4, to: 1, steps: 50, scale: log}}}
starts: {count: 500, radius: 0.1, seed: 1}
"""
# As many rows from 10 variants × 10,000 starts.
STARTS = """
name: starts
problems: [HS3, HS4, HS5, HS6, HS12, HS21, HS22, HS28, HS35, HS48]
solvers: [{solver: filter-sqp, sweep: {gamma_theta: {from: 1e-6, to: 1e-1, steps: 10, scale: log}}}]
starts: {count: 10000, radius: 0.1, seed: 1}
"""


def measure(folder: Path, *command: str) -> tuple[float, float, float]:
    """Seconds on the clock, seconds of processor time, and peak memory in MB (on Linux)."""
    start = time.perf_counter()
    process = subprocess.Popen(
        command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise SystemExit(f"{' '.join(command)} failed")
    return (
        time.perf_counter() - start,
        usage.ru_utime + usage.ru_stime,
        usage.ru_maxrss / 1024,
    )


def show(name: str, samples: list[tuple[float, float, float]]) -> None:
    seconds, processor, memory = sorted(samples)[len(samples) // 2]
    print(
        f"{name:<28}{seconds:7.2f} s{processor:7.2f} s of processor time{memory:7.0f} MB",
        flush=True,
    )


def main(binary: str, folder: Path) -> None:
    fresh = [
        ["--results", f"results/{repeat}", "--reports", f"reports/{repeat}"]
        for repeat in range(5)
    ]
    show(
        "table1, run and report",
        [measure(folder, binary, "run", "table1", *places) for places in fresh],
    )
    (folder / "million.yaml").write_text(MILLION, encoding="utf-8")
    (folder / "starts.yaml").write_text(STARTS, encoding="utf-8")
    for name, experiment, repeats in [
        ("five-methods", "five-methods", 5),
        ("million", "million.yaml", 1),
        ("starts", "starts.yaml", 1),
    ]:
        measure(folder, binary, "run", experiment, "--no-report")
        show(
            f"{name}, report",
            [
                measure(folder, binary, "report", f"results/{name}")
                for _ in range(repeats)
            ],
        )
    report = folder / "reports/million"
    size, seen = (report / "index.html").stat().st_size / 1e6, drive(report)
    if not seen["position"].endswith(" of 1000000"):
        raise SystemExit(f"the page shows {seen['position']}")
    opened, loaded = seen["opened"] / 1000, seen["loaded"] / 1000
    print(
        f"million, page of {size:.1f} MB: ready in {opened:.2f} s, with all runs in {loaded:.1f} s"
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(str(Path(sys.argv[1]).resolve()), Path(scratch))
