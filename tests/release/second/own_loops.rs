use std::convert::Infallible;

use sqpbench_problems::Model;
use sqpbench_solvers::ingredients::guards::Guards;
use sqpbench_solvers::{Counted, FilterSqp, Outcome, Run, Solver, Status, Stop, solve};

struct Own(fn(&mut Counted<'_>) -> Result<Infallible, Stop>);

impl Solver for Own {
    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        (self.0)(problem)
    }
}

fn by_hand(problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
    let mut iteration = FilterSqp::default().start(problem)?;
    problem.observe(iteration.point())?;
    loop {
        iteration.stop_if_critical(problem)?;
        iteration.advance(problem)?;
    }
}

fn guarded(problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
    let mut guards = Guards::default();
    guards.leave_saddles = true;
    guards.run(problem, by_hand)
}

fn run(method: fn(&mut Counted<'_>) -> Result<Infallible, Stop>, text: &str) -> Outcome {
    let mut problem = Model::from_yaml("test.yaml", text, &[]).unwrap();
    solve(&Own(method), &mut problem, &Run { trace: true, ..Run::default() })
}

#[test]
fn an_unguarded_loop_reports_its_point_and_multipliers() {
    let text = "variables: {u: {start: 0.5}}\nminimize: (u - 3)^2\nconstraints: [u^2 <= 1]";
    for method in [by_hand, |problem: &mut Counted<'_>| FilterSqp::default().start(problem)?.finish(problem)]
    {
        let outcome = run(method, text);
        assert_eq!(outcome.status, Status::Converged);
        assert!((outcome.x[0] - 1.0).abs() < 1e-8 && (outcome.y.unwrap()[0] - 2.0).abs() < 1e-6);
    }
}

#[test]
fn each_guard_acts_on_a_loop_of_ones_own() {
    for (guard, start, objective) in [
        ("rescale", 5e7, "1e-20*(u - 1)^2"),
        ("unit_free_stop", 1.0005, "5e-5*(u - 1)^2 + 1"),
        ("nudge_start", 0.0, "(hypot(u, u) - sqrt(2))^2"),
        ("leave_saddles", 0.0, "(u^2 - 1)^2"),
    ] {
        let text = format!("variables: {{u: {{start: {start}}}}}\nminimize: {objective}");
        let error = |outcome: &Outcome| (outcome.x[0].abs() - 1.0).abs();
        let outcome = run(guarded, &text);
        assert!(outcome.status == Status::Converged && outcome.tally(guard) > 0, "{guard}: {outcome:?}");
        assert!(error(&outcome) < 1e-6 && error(&run(by_hand, &text)) > 1e-4, "{guard}");
        assert_eq!(outcome.trace.last().unwrap().x, outcome.x);
    }
}
