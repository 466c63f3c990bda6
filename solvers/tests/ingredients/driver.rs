//! What the driver does for every method.

use std::convert::Infallible;

use sqpbench_solvers::driver::{Guards, Progress, Stepper, drive};
use sqpbench_solvers::point::Point;
use sqpbench_solvers::trace::Record;
use sqpbench_solvers::*;

use crate::support::*;

const FAINT: &str =
    "variables: {u: {start: 3e9}, v: {start: 1}}\nminimize: 1e-20*(u - 1e9)^2 + v^4\nconstraints: [v^2 >= 4]";

fn watched(solver: &dyn Solver, text: &str, callback: Callback<'_>) -> Outcome {
    let mut extras = Extras::default();
    extras.callback = Some(callback);
    solve_with(solver, &mut model(text), &Run::default(), extras)
}

#[test]
fn the_callback_sees_what_the_trace_holds_and_changes_nothing() {
    for method in METHODS {
        let (solver, mut seen) = (method.configure(&[]).unwrap(), Vec::new());
        let line = |record: &Record| format!("{:?}", (record.kind, &record.x, record.f, record.counts));
        let outcome = watched(&*solver, FAINT, &mut |record| {
            seen.push(line(record));
            Ok(())
        });
        let traced = solve(&*solver, &mut model(FAINT), &Run { trace: true, ..Run::default() });
        assert!(outcome.trace.is_empty() && outcome.tally("rescale") > 0, "{}", method.name);
        assert_eq!((outcome.x, outcome.counts), (traced.x, traced.counts), "{}", method.name);
        assert_eq!(seen, traced.trace.iter().map(line).collect::<Vec<_>>(), "{}", method.name);
    }
}

#[test]
fn the_callback_ends_the_run_with_its_own_stop_and_no_guard_goes_on() {
    for method in METHODS {
        let mut last = None;
        let outcome = watched(&*method.configure(&[]).unwrap(), FAINT, &mut |record| {
            last = Some((record.x.clone(), record.counts.it));
            if record.counts.it > 0 { Err(Status::Stalled.because("enough")) } else { Ok(()) }
        });
        assert_eq!((outcome.status, &*outcome.reason), (Status::Stalled, "enough"), "{}", method.name);
        assert_eq!(Some((outcome.x, outcome.counts.it)), last, "{}", method.name);
    }
}

/// Visits the given points, as multiples of where it is started, and ends with the given status. Each start
/// has a script of its own.
struct Scripted(&'static [(&'static [f64], Status)]);

struct Visits {
    start: f64,
    rest: &'static [f64],
    end: Status,
    point: Point,
}

impl Solver for Scripted {
    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        let mut scripts = self.0.iter();
        drive(problem, Guards::default(), |problem| {
            let &(rest, end) = scripts.next().unwrap_or(&(&[], Status::Stalled));
            let mut point = Point::unevaluated(problem);
            assert!(point.evaluate(problem)? && point.differentiate(problem)?);
            Ok(Visits { start: point.x[0], rest, end, point })
        })
    }
}

impl Stepper for Visits {
    fn step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        let Some(factor) = self.rest.split_off_first() else { return Err(self.end.into()) };
        problem.begin_iteration()?;
        self.point.x[0] = factor * self.start;
        assert!(self.point.evaluate(problem)? && self.point.differentiate(problem)?);
        Ok(Progress::Moved)
    }

    fn point(&self) -> &Point {
        &self.point
    }

    fn multipliers(&self) -> &[f64] {
        &[0.0]
    }
}

/// The first start stalls at 4e4, which is no moderate size. The feasible points begin at 1e4.
#[test]
fn a_run_that_a_guard_has_restarted_returns_its_best_feasible_point() {
    use Status::{Infeasible, IterationLimit, Stalled};
    let text = "variables: {u: {start: 8e4}}\nminimize: u\nconstraints: [u >= 1e4]";
    let cases: [(Scripted, f64, Status); 4] = [
        (Scripted(&[(&[0.5], Stalled), (&[0.5], IterationLimit)]), 2e4, IterationLimit),
        (Scripted(&[(&[0.5], Stalled), (&[0.5, 0.125], IterationLimit)]), 2e4, IterationLimit),
        (Scripted(&[(&[0.5], Stalled), (&[1.5], IterationLimit)]), 4e4, IterationLimit),
        (Scripted(&[(&[0.5], Stalled), (&[0.125], Infeasible), (&[], Infeasible)]), 4e4, Stalled),
    ];
    for (solver, best, status) in cases {
        let outcome = solve(&solver, &mut model(text), &Run { trace: true, ..Run::default() });
        assert!(outcome.tally("rescale") > 0);
        assert_eq!((outcome.x[0], outcome.f, outcome.status), (best, best, status));
        assert_eq!(outcome.trace.last().unwrap().x, outcome.x);
    }
}

/// The minimizer at u = 0 has f = 0, and the local one at 2e4 has f = 4.
#[test]
fn a_solution_in_new_units_does_not_replace_a_lower_feasible_point() {
    let text = "variables: {u: {start: 1e4}}\ndefinitions: {t: u/1e4}\n\
                minimize: 3*t^4 - 13*t^3 + 15*t^2\nconstraints: [u >= -1]";
    let solver = Scripted(&[(&[0.25], Status::Stalled), (&[8.0], Status::Converged)]);
    let outcome = solve(&solver, &mut model(text), &Run::default());
    assert_eq!((outcome.x[0], outcome.status), (2500.0, Status::Stalled));
}

#[test]
fn steps_are_the_changes_of_x_in_the_trace() {
    for method in METHODS {
        for text in
            [FAINT, "variables: {x: {start: -1.2}, y: {start: 1}}\nminimize: 100*(y - x^2)^2 + (1 - x)^2"]
        {
            let run = Run { trace: true, ..Run::default() };
            let outcome = solve(&*method.configure(&[]).unwrap(), &mut model(text), &run);
            let moves = outcome.trace.windows(2).filter(|pair| pair[0].x != pair[1].x).count();
            assert_eq!(outcome.steps, Some(moves as u64), "{}", method.name);
        }
    }
}

/// The minimizer is (−1, −1) with y = 50, where only the row has curvature and f pulls harder than 1.
#[test]
fn a_start_with_its_multipliers_needs_no_step_and_one_near_it_few() {
    for unit in [1.0, 1e-7] {
        let text = format!(
            "variables: [a, b]\nminimize: 100*(a + b)\nconstraints: [{unit}*(a^2 + b^2) == 2*{unit}]"
        );
        let from = |method: &Method, x: [f64; 2], y: Option<&[f64]>| {
            let mut extras = Extras::default();
            extras.multipliers = y;
            let run = Run { start: Some(&x), ..Run::default() };
            solve_with(&*method.configure(&[]).unwrap(), &mut model(&text), &run, extras)
        };
        let y = [50.0 / unit];
        for method in METHODS {
            let outcome = from(method, [-1.0, -1.0], Some(&y));
            assert_eq!((outcome.status, outcome.steps), (Status::Converged, Some(0)), "{}", method.name);
            assert!((outcome.y.unwrap()[0] / y[0] - 1.0).abs() < 1e-9, "{}", method.name);
        }
        for method in ["filter-sqp", "stabilized-sqp", "sqp"].map(|name| find_method(name).unwrap()) {
            let [warm, cold] = [Some(&y[..]), None].map(|y| from(method, [-1.01, -0.995], y));
            assert!(warm.counts.it <= 3 && warm.counts.it < cold.counts.it, "{}", method.name);
        }
    }
}
