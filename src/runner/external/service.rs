//! What requests do to a run. A solver in another process and one in this process both go through
//! here, which is why they get the same counts.

use sqpbench_problems::Pattern;
use sqpbench_solvers::trace::Entry;
use sqpbench_solvers::{Counted, MAX_CONSTRAINTS, MAX_VARIABLES, Status, Stop};

use super::protocol::{Done, Request};
use super::quantities;
use super::vector::{Vector, finite_or_nan};

/// The largest matrix that the dense methods hold.
const MAX_DENSE_ENTRIES: usize = MAX_VARIABLES * MAX_CONSTRAINTS;

fn broken(cause: String) -> Stop {
    Status::Crashed.because(format!("the solver {cause}"))
}

/// Opens a run: records the start.
pub fn begin(problem: &mut Counted<'_>) {
    let start = problem.x().to_vec();
    problem.record(&start, Entry::start(f64::NAN));
}

/// Leaves the reply in `values`. The error is `crashed` for a faulty request, and else a limit.
pub fn answer(problem: &mut Counted<'_>, request: &Request, values: &mut Vec<f64>) -> Result<(), Stop> {
    let (n, m) = (problem.info().n(), problem.info().m());
    let point = |x| Vector::of_length(x, "x", n).map_err(broken);
    let multipliers = |y| Vector::of_length(y, "y", m).map_err(broken);
    let or_one = |weight: &Option<f64>| weight.unwrap_or(1.0);
    match request {
        Request::Objective { x } => sized(values, 1)[0] = problem.objective(point(x)?)?,
        Request::Gradient { x } => problem.gradient(point(x)?, sized(values, n))?,
        Request::Constraint { index, .. } if *index >= m => {
            return Err(broken(format!("asked for constraint {index} of {m}; they count from 0")));
        }
        Request::Constraint { x, index } => sized(values, 1)[0] = problem.constraint(*index, point(x)?)?,
        Request::Constraints { x } => problem.constraints(point(x)?, sized(values, m))?,
        Request::Jacobian { x } => problem.jacobian(point(x)?, dense(values, "Jacobian", m, n)?)?,
        Request::JacobianPattern {} => *values = flattened(&*problem.jacobian_pattern()?),
        Request::JacobianValues { x } => {
            let entries = problem.jacobian_pattern()?.len();
            problem.jacobian_values(point(x)?, sized(values, entries))?;
        }
        Request::Hessian { x, weight, y } => {
            problem.hessian(point(x)?, or_one(weight), multipliers(y)?, dense(values, "Hessian", n, n)?)?;
        }
        Request::HessianPattern {} => *values = flattened(&*problem.hessian_pattern()?),
        Request::HessianValues { x, weight, y } => {
            let entries = problem.hessian_pattern()?.len();
            problem.hessian_values(point(x)?, or_one(weight), multipliers(y)?, sized(values, entries))?;
        }
        Request::HessianProduct { x, weight, y, v } => {
            let v = v.of_length("v", n).map_err(broken)?;
            problem.hessian_product(point(x)?, or_one(weight), multipliers(y)?, v, sized(values, n))?;
        }
        Request::Iterate { x, f } => iterate(problem, x.as_ref().map(point).transpose()?, *f, &[])?,
        Request::IterateWith { x, f, quantities } => {
            iterate(problem, x.as_ref().map(point).transpose()?, *f, quantities)?;
        }
        Request::CountQp {} => problem.count_qp(),
        Request::Packages { .. } => return Err(broken("sent `packages` during a run".to_owned())),
        Request::Ready { .. } | Request::Done(_) => {
            return Err(broken("sent `ready` during a run".to_owned()));
        }
    }
    if matches!(request, Request::Iterate { .. } | Request::IterateWith { .. } | Request::CountQp {}) {
        values.clear();
    }
    Ok(())
}

/// Takes the solver's result, and says why the run ended.
pub fn conclude(problem: &mut Counted<'_>, done: &Done) -> Stop {
    let (Ok(stop) | Err(stop)) = take_result(problem, done);
    stop
}

fn take_result(problem: &mut Counted<'_>, done: &Done) -> Result<Stop, Stop> {
    let status = Status::from_name(&done.status);
    let status = status.ok_or_else(|| broken(format!("sent the unknown status `{}`", done.status)))?;
    let (n, m) = (problem.info().n(), problem.info().m());
    let [x, y, z] = [(&done.x, "x", n), (&done.y, "y", m), (&done.z, "z", n)].map(|(given, name, length)| {
        given.as_ref().map(|given| given.of_length(name, length)).transpose().map_err(broken)
    });
    let (x, y, z) = (x?, y?, z?);
    // A point that took more iterations than the limit does not count.
    while problem.counts().it < done.iterations.unwrap_or(0).into() {
        problem.begin_iteration()?;
    }
    x.into_iter().for_each(|x| problem.move_to(x));
    y.into_iter().for_each(|y| problem.set_multipliers(y));
    z.into_iter().for_each(|z| problem.set_bound_multipliers(z));
    Ok(status.because(done.reason.clone().unwrap_or_default()))
}

/// A pattern as a reply: where each row starts, the number of entries, and then their columns.
fn flattened(pattern: &Pattern) -> Vec<f64> {
    let starts = pattern.starts().iter().map(|&start| start as f64);
    starts.chain(pattern.columns().iter().map(|&column| column.into())).collect()
}

fn sized(values: &mut Vec<f64>, length: usize) -> &mut [f64] {
    values.resize(length, 0.0);
    values
}

fn dense<'a>(values: &'a mut Vec<f64>, name: &str, rows: usize, n: usize) -> Result<&'a mut [f64], Stop> {
    if rows.saturating_mul(n) > MAX_DENSE_ENTRIES {
        return Err(Status::Unsupported.because(format!(
            "a dense {name} of {rows} × {n} has more than {MAX_DENSE_ENTRIES} entries; ask for the sparse one"
        )));
    }
    Ok(sized(values, rows * n))
}

/// Counts an iteration. Quantities without an `x` are recorded at the last one.
fn iterate(
    problem: &mut Counted<'_>,
    x: Option<&[f64]>,
    f: Option<f64>,
    given: &[(String, f64)],
) -> Result<(), Stop> {
    given.iter().try_for_each(|(name, _)| quantities::check(name)).map_err(broken)?;
    problem.begin_iteration()?;
    let last = (x.is_none() && !given.is_empty()).then(|| problem.x().to_vec());
    let Some(x) = x.or(last.as_deref()) else { return Ok(()) };
    let mut step = x.iter().zip(problem.x()).map(|(to, from)| (to - from) * (to - from)).sum::<f64>().sqrt();
    let (mut length, mut own) = (f64::NAN, Vec::new());
    for (name, value) in given.iter().filter(|_| problem.is_traced()) {
        match name.as_str() {
            "step" => step = *value,
            "length" => length = *value,
            _ => own.push((quantities::lasting(name), *value)),
        }
    }
    let f = f.map_or(f64::NAN, finite_or_nan);
    problem.record(x, Entry { kind: "step", f, step, length, quantities: &own });
    Ok(())
}
