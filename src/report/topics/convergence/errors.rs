//! The error of each iterate, measured on the problem, against iterations or evaluations.

use sqpbench_problems::{Model, Problem};

use super::orders::RULE;
use crate::certify::certify;
use crate::report::plots::paths::{FAILURE_RULE, Path, explain_failures, thinned};
use crate::report::render::escape::slug;
use crate::report::render::{Axis, Data, Figure, Key, Point, extent};
use crate::report::settings::{Effort, ErrorKind};
use crate::report::study::Study;
use crate::report::traces::Traces;
use crate::store::TraceRecord;

/// A smaller error is rounding, and is drawn here.
const FLOOR: f64 = 1e-16;
/// The axis ends no further than this factor above the errors at the start.
const HEADROOM: f64 = 1e4;
/// The axis is at most so many times as long as the median run, but has room for `AT_LEAST`.
const LONGER: f64 = 3.0;
const AT_LEAST: f64 = 20.0;
/// The iterates of a run that are measured, times n + m. Each costs a least-squares problem.
const BUDGET: usize = 20_000;

pub fn figures(study: &Study<'_>, traces: &Traces, notes: &mut Vec<String>) -> Vec<Figure> {
    let mut figures = Vec::new();
    for (&instance, drawn) in &traces.drawn {
        let (name, paths) = (study.runs.problem_name(instance), Path::all(study, instance, drawn));
        let mut model = match study.results.load_problem(name) {
            Ok(model) => model,
            Err(error) => {
                notes.push(format!("No convergence plot of {name}: {error}"));
                continue;
            }
        };
        for (index, &kind) in study.settings.errors.iter().enumerate() {
            let mut gauge = Gauge { kind, best: best_value(study, instance), model: &mut model };
            let suffix = if index == 0 { String::new() } else { format!("-{kind}") };
            figures.extend(figure(study, traces, &paths, &mut gauge).map(|figure| Figure {
                name: format!("convergence-{}{suffix}", slug(name)),
                title: format!("Convergence on {name}"),
                heading: Some(name.to_owned()),
                ..figure
            }));
        }
    }
    figures
}

/// Measures one kind of error, with uncounted evaluations.
struct Gauge<'a> {
    kind: ErrorKind,
    best: f64,
    model: &'a mut Model,
}

impl Gauge<'_> {
    /// NaN where it is undefined.
    fn error(&mut self, x: &[f64]) -> f64 {
        match self.kind {
            _ if x.len() != self.model.info().n() => f64::NAN,
            ErrorKind::Objective => (self.model.objective(x) - self.best).abs(),
            ErrorKind::Violation => {
                let mut c = vec![0.0; self.model.info().m()];
                self.model.constraints(x, &mut c);
                self.model.info().violation(x, &c)
            }
            ErrorKind::Kkt => {
                let found = certify(self.model, x);
                if found.violation > found.stationarity { found.violation } else { found.stationarity }
            }
        }
    }

    /// The label of the axis, and the definition.
    fn names(&self) -> (&'static str, &'static str) {
        match self.kind {
            ErrorKind::Kkt => {
                ("KKT error", "The KKT error is the larger of violation and stationarity, as in runs.csv.")
            }
            ErrorKind::Violation => {
                ("Constraint violation", "The violation is the largest of any bound or constraint.")
            }
            ErrorKind::Objective => {
                ("|f − f*|", "f* is the best known value or, without one, that of the best solved run.")
            }
        }
    }
}

fn best_value(study: &Study<'_>, instance: usize) -> f64 {
    let (runs, sign) = (&study.runs, study.sign(instance));
    let rows = (0..study.names.len()).filter_map(|variant| runs.row(variant, instance));
    let values = rows.filter(|&row| runs.rows[row].solved).map(|row| sign * runs.value("f", row));
    study.problem(instance).best_known.unwrap_or_else(|| sign * values.fold(f64::NAN, f64::min))
}

/// `None` if there is nothing to see: no run moved, or the error is zero throughout.
fn figure(study: &Study<'_>, traces: &Traces, paths: &[Path<'_>], gauge: &mut Gauge<'_>) -> Option<Figure> {
    let against = study.settings.against;
    let mut data = Data::new(&["variant", "step", "error", "it", "nf", "ng"]);
    let curves: Vec<Vec<Point>> = paths.iter().map(|path| measure(path, gauge, against, &mut data)).collect();
    let ends = |solved: bool| -> Vec<f64> {
        let such = curves.iter().zip(paths).filter(|(_, path)| path.solved == solved);
        such.filter_map(|(curve, _)| Some(curve.last()?.0)).collect()
    };
    let end = axis_end(ends(true), ends(false));
    let start = curves.iter().filter_map(|curve| Some(curve.first()?.1)).fold(1.0, f64::max);
    let drawn = curves.iter().flatten().filter(|point| point.0 <= end);
    let errors: Vec<f64> = drawn.map(|point| point.1.min(HEADROOM * start)).collect();
    extent(&errors).filter(|&(low, high)| end > 0.0 && low < high)?;

    let (label, definition) = gauge.names();
    let effort = match against {
        Effort::Iterations => "Iterations",
        Effort::Objective => "Objective evaluations",
        Effort::Constraints => "Constraint evaluations",
    };
    let mut figure =
        Figure::new("", "", Axis::counting(effort, &[0.0, end]), Axis::logarithmic(label, &errors), data);
    figure.rules = vec![
        format!("{definition} The harness measures it at each iterate, and draws zero at {FLOOR:e}."),
        format!("An arrow in the legend gives the length of a run that goes on beyond the axis. {RULE}"),
        FAILURE_RULE.to_owned(),
    ];
    figure.note.clone_from(&study.selection);
    for (path, curve) in paths.iter().zip(&curves) {
        let mut label = path.label();
        if let Some(order) = traces.approaches.get(&path.row).map(|found| found.order).filter(|q| !q.is_nan())
        {
            label += &format!(", q ≈ {order:.1}");
        }
        if let Some(last) = curve.last().filter(|last| last.0 > figure.x.high) {
            label += &format!(" → {}", last.0);
        }
        figure.legend.push((Key::Line(path.pen), label));
    }
    // Failures go on top, as thin lines would vanish under the others.
    for solved in [true, false] {
        for (path, curve) in paths.iter().zip(&curves).filter(|(path, _)| path.solved == solved) {
            figure.layers.extend(path.layers(&figure, curve, path.pen));
        }
    }
    explain_failures(&mut figure, paths);
    Some(figure)
}

/// Effort and error at the iterates of a run.
fn measure(path: &Path<'_>, gauge: &mut Gauge<'_>, against: Effort, data: &mut Data) -> Vec<Point> {
    let mut moves: Vec<&TraceRecord> = path.trace.records.iter().collect();
    moves.dedup_by(|next, kept| next.x == kept.x);
    let size = gauge.model.info().n() + gauge.model.info().m();
    let mut points = Vec::new();
    for (step, record) in
        thinned(&moves.into_iter().enumerate().collect::<Vec<_>>(), (BUDGET / size.max(1)).max(20))
    {
        let (error, [it, nf, ng]) =
            (gauge.error(&record.x), [record.it, record.nf, record.ng].map(|count| count as f64));
        data.text(path.name).numbers(&[step as f64, error, it, nf, ng]).end();
        let effort = match against {
            Effort::Iterations => it,
            Effort::Objective => nf,
            Effort::Constraints => ng,
        };
        points.extend(error.is_finite().then_some((effort, error.max(FLOOR))));
    }
    points
}

/// Room for the longest run, unless it would squash the typical solved one.
fn axis_end(solved: Vec<f64>, failed: Vec<f64>) -> f64 {
    let mut typical = if solved.is_empty() { failed.clone() } else { solved.clone() };
    typical.sort_by(f64::total_cmp);
    let most =
        typical.get(typical.len().saturating_sub(1) / 2).map_or(0.0, |median| AT_LEAST.max(LONGER * median));
    let lengths = || solved.iter().chain(&failed).copied();
    let longest = lengths().filter(|&length| length <= most).fold(0.0, f64::max);
    if lengths().any(|length| length > most) { (1.25 * longest).max(AT_LEAST / 2.0).ceil() } else { longest }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_long_run_does_not_set_the_axis() {
        assert_eq!(axis_end(vec![8.0, 12.0, 16.0, 545.0], vec![1000.0]), 20.0);
        assert_eq!(axis_end(vec![8.0, 12.0, 30.0], vec![3.0]), 30.0);
        assert_eq!(axis_end(vec![], vec![1000.0]), 1000.0);
    }
}
