"""Holds the tests and intervals of a report against SciPy, from runs.csv alone.

Usage: check_statistics.py BINARY
"""

import csv
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import stats

Floats = NDArray[np.float64]
Row = dict[str, str]

RESAMPLES = 20_000
# The iteration limit makes failures for the sign test.
EXPERIMENT = """
problems: {problems}
solvers:
  - filter-sqp
  - tilted-fsqp
  - fp-sqp
  - stabilized-sqp
  - {{solver: safeguarded-sqp, sweep: {{p_bar: [0, 1, 100]}}}}
starts: {{count: {starts}, radius: 0.3, seed: 1}}
limits: {{iterations: 25}}
report: {{figures: sweep, formats: svg, tables: [paired, effects, ranking], resamples: {resamples}, baseline: fp-sqp}}
"""
# Between them they reach Wilcoxon's exact test, that with ties, and the normal approximation.
CASES = [("[hs, cutest]", 1), ('["HS1?", "HS2?", "HS3?"]', 4), ('["HS7?"]', 1)]
# Eleven models, of which two have several sizes.
SIZED = """["HS1[0-8]", {problem: LUKVLE1, sweep: {n: [10, 11, 12, 13, 14, 15]}},
  {problem: SVANBERG, sweep: {n: [10, 12, 14]}}]"""
TRANSFORMED = f"""
problems: {SIZED}
solvers: [tilted-fsqp, filter-sqp]
transforms: [{{label: small, objective_scale: 1e-4}}]
starts: {{count: 2, radius: 0.3, seed: 1}}
limits: {{iterations: 25}}
report: {{figures: [], tables: transforms, resamples: {RESAMPLES}}}
"""


def rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def require(name: str, ours: float, theirs: float, tolerance: float = 0.0) -> None:
    if not np.isclose(ours, theirs, rtol=1e-8, atol=tolerance):
        raise SystemExit(f"{name}: {ours}, where SciPy gives {theirs}")


def holm(p_values: list[float]) -> Floats:
    """From the definition, since SciPy has no such function."""
    p = np.array(p_values)
    scaled = np.array([np.sum(p >= value) * value for value in p])
    return np.array([min(1.0, scaled[p <= value].max()) for value in p])


def costs(runs: list[Row], label: str, cost: str) -> Floats:
    """A variant's cost on each instance; NaN is a failure."""
    return np.array(
        [
            sum(float(run[column]) for column in cost.split(" + "))
            if run["solved"] == "true"
            else np.nan
            for run in runs
            if run["variant"] == label
        ]
    )


def by_model(runs: list[Row], values: NDArray[np.float64 | np.bool_]) -> Floats:
    """Adds up a value of each instance over the sizes and starts of a model."""
    names = [
        run["problem"].split("(")[0]
        for run in runs
        if run["variant"] == runs[0]["variant"]
    ]
    return np.bincount(np.unique(names, return_inverse=True)[1], weights=values).astype(
        np.float64
    )


def require_ends(name: str, ends: list[str], samples: Floats) -> None:
    """The generators differ, so each end must lie near SciPy's percentile."""
    for end, share in zip(ends, (0.025, 0.975), strict=True):
        low, high = np.quantile(
            samples, [share - 0.006, share + 0.006], method="nearest"
        )
        if not low * (1 - 1e-9) <= float(end) <= high * (1 + 1e-9):
            raise SystemExit(
                f"{name}: an end is {end}, outside SciPy's {low} to {high}"
            )


def resampled(sums: list[Floats], statistic: Callable[..., Floats]) -> Floats:
    result = stats.bootstrap(
        sums, statistic, paired=True, method="percentile", n_resamples=RESAMPLES, rng=1
    )
    return np.asarray(result.bootstrap_distribution)


class Pair:
    """Two variants side by side. A model is one sample."""

    def __init__(self, runs: list[Row], variant: str, baseline: str, cost: str) -> None:
        ours, theirs = costs(runs, variant, cost), costs(runs, baseline, cost)
        both = ~np.isnan(ours + theirs)
        self.counts = {
            "only_variant": np.sum(~np.isnan(ours) & ~both),
            "only_baseline": np.sum(~np.isnan(theirs) & ~both),
            "wins": np.sum(ours < theirs),
            "ties": np.sum(ours == theirs),
            "losses": np.sum(ours > theirs),
        }
        gains = by_model(runs, np.isnan(theirs)) - by_model(runs, np.isnan(ours))
        self.gains = gains[gains != 0]
        logs = [np.where(both, np.log1p(side), 0.0) for side in (ours, theirs)]
        used = by_model(runs, both) > 0
        self.sums = [by_model(runs, part)[used] for part in (*logs, both)]
        differences = np.round((self.sums[0] - self.sums[1]) / self.sums[2], 10)
        self.differences = differences[differences != 0]
        means = [stats.gmean(side[both] + 1) - 1 for side in (ours, theirs)]
        self.ratio = float(means[0] / means[1])

    def wilcoxon(self) -> float:
        return (
            float(stats.wilcoxon(self.differences).pvalue)
            if self.differences.size
            else 1.0
        )

    def sign_test(self) -> float:
        if not self.gains.size:
            return 1.0
        return float(
            stats.binomtest(int(np.sum(self.gains > 0)), self.gains.size).pvalue
        )

    def check_interval(self, name: str, row: Row) -> None:
        def ratio(ours: Floats, theirs: Floats, count: Floats, axis: int) -> Floats:
            means = [
                np.expm1(side.sum(axis) / count.sum(axis)) for side in (ours, theirs)
            ]
            with np.errstate(divide="ignore", invalid="ignore"):
                return np.where(means[0] == means[1], 1.0, means[0] / means[1])

        require_ends(
            name, [row["ratio_low"], row["ratio_high"]], resampled(self.sums, ratio)
        )


def check_paired(runs: list[Row], table: list[Row]) -> list[Pair]:
    checked = []
    for cost in dict.fromkeys(row["cost"] for row in table):
        family = [row for row in table if row["cost"] == cost]
        pairs = [Pair(runs, row["variant"], "fp-sqp", cost) for row in family]
        tests = {
            ("p_value", "p_adjusted"): [pair.wilcoxon() for pair in pairs],
            ("p_solved", "p_solved_adjusted"): [pair.sign_test() for pair in pairs],
        }
        for index, (row, pair) in enumerate(zip(family, pairs, strict=True)):
            name = f"{row['variant']}, {cost}"
            expected = {
                **pair.counts,
                "ratio": pair.ratio,
                "problems": pair.sums[0].size,
            }
            for (plain, adjusted), p_values in tests.items():
                expected |= {plain: p_values[index], adjusted: holm(p_values)[index]}
            for column, value in expected.items():
                require(f"{name}: {column}", float(row[column]), float(value))
            pair.check_interval(name, row)
        checked += pairs
    return checked


def check_effect(runs: list[Row], curve: list[Row], line: Row) -> None:
    """Each value's change, and its p as adjusted with the other's and the sign tests."""
    label = "safeguarded-sqp p_bar={}".format
    points = {point["p_bar"]: point for point in curve if point["default"] == "false"}
    pairs = {
        value: Pair(runs, label(value), label(1), line["cost"]) for value in points
    }
    for value, pair in pairs.items():
        require(
            f"change at {value}",
            float(points[value]["change"]),
            100 * (pair.ratio - 1),
            1e-9,
        )
    tested = {
        value: pair.wilcoxon() for value, pair in pairs.items() if pair.differences.size
    }
    signs = [pair.sign_test() for pair in pairs.values() if pair.gains.size]
    for value, adjusted in zip(tested, holm([*tested.values(), *signs]), strict=False):
        require(f"adjusted p at {value}", float(points[value]["p_adjusted"]), adjusted)


def check_ranking(runs: list[Row], table: list[Row]) -> None:
    def score(credit: Floats, count: Floats, axis: int) -> Floats:
        return np.asarray(credit.sum(axis) / count.sum(axis))

    values = np.array([costs(runs, row["variant"], "nf + ng") for row in table])
    credits = np.nan_to_num(1 - np.log2(values / np.fmin.reduce(values)) / 10).clip(0)
    for row, credit in zip(table, credits, strict=True):
        name = f"{row['variant']}, score"
        require(name, float(row["score"]), credit.mean())
        sums = [by_model(runs, part) for part in (credit, np.ones_like(credit))]
        require_ends(name, [row["low"], row["high"]], resampled(sums, score))


def check_transforms(runs: list[Row], table: list[Row]) -> None:
    pairs = [
        Pair(
            runs, f"{row['variant']} [{row['transform']}]", row["variant"], row["cost"]
        )
        for row in table
    ]
    expected = {
        "ratio": [pair.ratio for pair in pairs],
        "p_adjusted": list(holm([pair.wilcoxon() for pair in pairs])),
        "p_solved_adjusted": list(holm([pair.sign_test() for pair in pairs])),
    }
    for index, (row, pair) in enumerate(zip(table, pairs, strict=True)):
        name = f"{row['variant']} under {row['transform']}"
        for column, values in expected.items():
            require(f"{name}: {column}", float(row[column]), values[index])
        pair.check_interval(name, row)


def report_on(binary: str, folder: Path, experiment: str) -> tuple[list[Row], Path]:
    """The runs of an experiment, and the folder of its report."""
    folder.mkdir()
    (folder / "e.yaml").write_text(experiment, encoding="utf-8")
    subprocess.run(
        [binary, "run", "e.yaml"], cwd=folder, check=True, capture_output=True
    )
    return rows(folder / "results/e/runs.csv"), folder / "reports/e"


def main(binary: str, scratch: Path) -> None:
    runs, report = report_on(binary, scratch / "transformed", TRANSFORMED)
    check_transforms(runs, rows(report / "transforms.csv"))
    pairs = []
    for index, (problems, starts) in enumerate([*CASES, (SIZED, 3)]):
        text = EXPERIMENT.format(problems=problems, starts=starts, resamples=RESAMPLES)
        runs, report = report_on(binary, scratch / str(index), text)
        check_ranking(runs, rows(report / "ranking.csv"))
        pairs += check_paired(runs, rows(report / "paired.csv"))
        curve = rows(report / "sweep-safeguarded-sqp-p_bar-cost.csv")
        check_effect(runs, curve, rows(report / "effects.csv")[0])
    sizes = [
        (pair.differences.size, np.unique(np.abs(pair.differences)).size)
        for pair in pairs
    ]
    reached = {
        "exact": sum(0 < size == distinct <= 50 for size, distinct in sizes),
        "exact with ties": sum(distinct < size <= 13 for size, distinct in sizes),
        "normal": sum(size > 50 for size, _ in sizes),
        "significant sign tests": sum(pair.sign_test() < 0.05 for pair in pairs),
    }
    if not all(reached.values()):
        raise SystemExit(f"the cases no longer reach every kind of test: {reached}")
    print(f"{len(pairs)} comparisons agree with SciPy: {reached}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    with tempfile.TemporaryDirectory() as name:
        main(str(Path(sys.argv[1]).resolve()), Path(name))
