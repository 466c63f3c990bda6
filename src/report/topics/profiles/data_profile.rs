//! Data profiles, with budgets in simplex gradients: n + 1 evaluations of the objective.

use sqpbench_solvers::Status;

use crate::analysis::profile::{Curve, Progress, distribution, evaluations_to_converge};
use crate::report::plots::steps::{Series, add_steps, data, settled};
use crate::report::render::{Axis, Figure, number};
use crate::report::study::Study;
use crate::report::traces::Traces;

/// One by the harness's verdict and, if all runs are traced, one for each tolerance.
pub fn figures(study: &Study<'_>, traces: &Traces) -> Vec<Figure> {
    let runs = &study.runs;
    let rows = |instance: usize| study.shown.iter().filter_map(move |&variant| runs.row(variant, instance));
    let at_the_end = |row: usize| if runs.rows[row].solved { runs.value("nf", row) } else { f64::INFINITY };
    let evaluations: Vec<Vec<f64>> =
        study.instances.iter().map(|&i| rows(i).map(at_the_end).collect()).collect();
    let test = "The test is the harness's verdict on the returned point, and a run is charged in full.";
    let mut figures = vec![figure(study, &evaluations, test)];

    let untraceable = |row: usize| {
        matches!(runs.rows[row].status, Some(Status::Crashed | Status::Unsupported | Status::EvaluationError))
    };
    let traced = |row: usize| traces.progress.contains_key(&row) || untraceable(row);
    if traces.progress.is_empty() || !study.instances.iter().all(|&instance| rows(instance).all(traced)) {
        return figures;
    }
    for &tolerance in &study.settings.data_tolerances {
        let of_instance = |&instance: &usize| {
            let progress = |row| traces.progress.get(&row).cloned().unwrap_or_default();
            evaluations_to_converge(&rows(instance).map(progress).collect::<Vec<Vec<Progress>>>(), tolerance)
        };
        let tolerance = number::exact(tolerance);
        let test = format!(
            "A run is charged up to its first feasible iterate that is within {tolerance} × |f(x₀) − L| of L, the \
             best feasible value that any of the variants drawn reached."
        );
        let figure = figure(study, &study.instances.iter().map(of_instance).collect::<Vec<_>>(), &test);
        let (name, title) = (
            format!("data-profile-{}", tolerance.replace('.', "_")),
            format!("Data profile, tolerance {tolerance}"),
        );
        figures.push(Figure { name, title, ..figure });
    }
    figures
}

/// `evaluations` has, for each instance, a count for each variant shown.
fn figure(study: &Study<'_>, evaluations: &[Vec<f64>], test: &str) -> Figure {
    let curve = |place: usize| {
        let budget =
            |(counts, &instance): (&Vec<f64>, &usize)| counts[place] / (study.problem(instance).n + 1) as f64;
        distribution(evaluations.iter().zip(&study.instances).map(budget).collect(), 0.0)
    };
    let curves: Vec<Curve> = (0..study.shown.len()).map(curve).collect();
    let series: Vec<Series<'_>> = curves
        .iter()
        .zip(&study.shown)
        .map(|(curve, &variant)| (curve, &*study.names[variant], study.pen(variant)))
        .collect();
    let end = settled(&series, study.instances.len());
    let budgets: Vec<f64> =
        curves.iter().flatten().map(|point| point.0).filter(|&budget| budget <= end).collect();
    let x = Axis::logarithmic("Budget κ, in units of n + 1 objective evaluations", &budgets);
    let y = Axis::fraction(&format!("Fraction of {}", study.runs.unit()));
    let mut figure = Figure::new("data-profile", "Data profile", x, y, data("budget", &series));
    figure.caption = test.to_owned();
    figure.rules.push(format!(
        "A data profile gives the fraction of {} solved within κ(n + 1) evaluations of the objective (Moré and Wild, 2009); \
         constraints and derivatives are not charged.",
        study.count(study.instances.len())
    ));
    figure.note.clone_from(&study.selection);
    add_steps(&mut figure, &[&series], study.settings);
    figure
}
