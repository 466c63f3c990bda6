//! A row of `runs.csv`.

use super::SweptColumn;
use super::measurement::{write_pairs, write_vector};
use super::{Measurement, points};
use crate::certify::{Evidence, PointKind, Standing};
use crate::csv::Line;
use crate::experiment::{Experiment, Planned};

/// The first columns of every `runs.csv`. [`fixed_columns`] has the others, before those of
/// [`swept_columns`](crate::experiment::Experiment::swept_columns).
pub const COLUMNS: [&str; 24] = [
    "problem",
    "solver",
    "variant",
    "start",
    "status",
    "solved",
    "nf",
    "ng",
    "it",
    "f",
    "violation",
    "stationarity",
    "seconds",
    "n",
    "m_a",
    "m_n",
    "gradients",
    "jacobians",
    "hessians",
    "qps",
    "exchange_seconds",
    "tallies",
    "reason",
    "x",
];

/// The columns that format 2 has beyond [`COLUMNS`].
pub const ADDED_COLUMNS: [&str; 7] = [
    "point",
    "vs_best",
    "scaled_violation",
    "scaled_stationarity",
    "second_order",
    "f_scale",
    "seconds_spread",
];

/// The columns that format 3 has beyond those.
pub(super) const FORMAT_3_COLUMNS: [&str; 4] = ["evidence", "f_refined", "digits", "steps"];

/// The first format that has this one of the [`fixed_columns`].
pub(super) fn first_format(column: &str) -> u32 {
    1 + u32::from(ADDED_COLUMNS.contains(&column)) + 2 * u32::from(FORMAT_3_COLUMNS.contains(&column))
}

/// Every column of `runs.csv` but the swept ones, in order.
pub fn fixed_columns<'a>() -> impl Iterator<Item = &'a str> {
    COLUMNS.into_iter().chain(ADDED_COLUMNS).chain(FORMAT_3_COLUMNS)
}

/// One run: a line of `runs.csv`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The problem's name.
    pub problem: String,
    /// The solver's name.
    pub solver: String,
    /// The variant's label.
    pub variant: String,
    /// Which start; 0 is the problem's own.
    pub start: u32,
    /// The harness's verdict.
    pub solved: bool,
    /// What the returned point is. `None` in results of format 1.
    pub point: Option<PointKind>,
    /// `None` where the point is not feasible, or the problem has no best known value.
    pub vs_best: Option<Standing>,
    /// What the default rule's verdict rests on. `None` in results of formats 1 and 2.
    pub evidence: Option<Evidence>,
    /// The number of variables.
    pub n: usize,
    /// The number of scalar affine constraints, as in Table 1.
    pub m_a: usize,
    /// The number of scalar nonlinear constraints, as in Table 1.
    pub m_n: usize,
    /// What the run gave.
    pub measured: Measurement,
    /// One for each of the experiment's swept columns; empty where it does not apply.
    pub swept: Vec<String>,
}

/// A value in a table, with its type.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// Text, whatever it looks like.
    Text(&'a str),
    /// `true` or `false`.
    Truth(bool),
    /// A whole number.
    Count(u64),
    /// NaN where there is none.
    Number(f64),
    /// Names with their counts.
    Tallies(&'a [(String, u64)]),
    /// A point, or its multipliers.
    Vector(&'a [f64]),
    /// An option's or parameter's value: a number or a word. Empty where a column does not apply.
    Setting(&'a str),
}

impl Row {
    pub(crate) fn new(
        run: &Planned<'_>,
        measured: Measurement,
        experiment: &Experiment,
        swept: &[SweptColumn],
    ) -> Self {
        let problem = run.problem;
        let verdict =
            experiment.criteria(problem).verdict(&measured.certificate(), measured.assessment.as_ref());
        Self {
            problem: problem.name.clone(),
            solver: run.variant.entry.solver.clone(),
            variant: run.variant.label(),
            start: run.start,
            solved: verdict.solved,
            point: verdict.point,
            vs_best: verdict.vs_best,
            evidence: verdict.evidence,
            n: problem.n,
            m_a: problem.m_a,
            m_n: problem.m_n,
            measured,
            swept: swept.iter().map(|column| column.value(run).to_owned()).collect(),
        }
    }

    /// The format of the release that judged it. A merge keeps rows as they were judged.
    pub(crate) fn format(&self) -> u32 {
        let assessment = self.measured.assessment;
        match assessment.and_then(|assessment| assessment.refined) {
            Some(_) => 3,
            None if self.evidence.is_some() => 3,
            None => 1 + u32::from(assessment.is_some() || self.point.is_some()),
        }
    }

    /// In the order of [`fixed_columns`], then the swept ones.
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        use Cell::{Count, Number, Text};
        let (measured, counts) = (&self.measured, self.measured.counts);
        let fixed: [Cell<'_>; COLUMNS.len()] = [
            Text(&self.problem),
            Text(&self.solver),
            Text(&self.variant),
            Count(self.start.into()),
            Text(measured.status.name()),
            Cell::Truth(self.solved),
            Count(counts.nf),
            Count(counts.ng),
            Count(counts.it),
            Number(measured.f),
            Number(measured.violation),
            Number(measured.stationarity),
            Number(measured.seconds),
            Count(self.n as u64),
            Count(self.m_a as u64),
            Count(self.m_n as u64),
            Count(counts.gradients),
            Count(counts.jacobians),
            Count(counts.hessians),
            Count(counts.qps),
            measured.exchange_seconds.map_or(Cell::Setting(""), Number),
            Cell::Tallies(&measured.tallies),
            Text(&measured.reason),
            Cell::Vector(&measured.x),
        ];
        let (assessment, empty) = (measured.assessment, Cell::Setting(""));
        let added: [Cell<'_>; ADDED_COLUMNS.len()] = [
            self.point.map_or(empty, |point| Text(point.name())),
            self.vs_best.map_or(empty, |standing| Text(standing.name())),
            assessment.map_or(empty, |assessment| Number(assessment.violation)),
            assessment.map_or(empty, |assessment| Number(assessment.stationarity)),
            assessment.map_or(empty, |assessment| Text(assessment.curvature.name())),
            assessment.map_or(empty, |assessment| Number(assessment.f_scale)),
            measured.seconds_spread.map_or(empty, Number),
        ];
        let refined: [Cell<'_>; FORMAT_3_COLUMNS.len()] = [
            self.evidence.map_or(empty, |evidence| Text(evidence.name())),
            assessment.and_then(|assessment| assessment.f_refined()).map_or(empty, Number),
            assessment.and_then(|assessment| assessment.digits()).map_or(empty, Number),
            measured.steps.map_or(empty, Count),
        ];
        fixed
            .into_iter()
            .chain(added)
            .chain(refined)
            .chain(self.swept.iter().map(|value| Cell::Setting(value)))
    }

    pub(super) fn write(&self, line: &mut Line) {
        self.cells().for_each(|cell| cell.write(line));
        line.end();
    }
}

impl Cell<'_> {
    pub(crate) fn write(self, line: &mut Line) {
        match self {
            Cell::Truth(truth) => line.cell().push_str(if truth { "true" } else { "false" }),
            Cell::Count(count) => _ = line.count(count),
            Cell::Number(number) => _ = line.number(number),
            Cell::Tallies(tallies) => write_pairs(tallies, line.cell()),
            Cell::Vector(x) => match points::name(x) {
                Some(file) => line.cell().push_str(&file),
                None => write_vector(x, line.cell()),
            },
            Cell::Setting(value) if value.parse::<f64>().is_ok() => line.cell().push_str(value),
            Cell::Text(text) | Cell::Setting(text) => _ = line.text(text),
        }
    }
}
