//! What changed between two results folders.

use std::collections::{BTreeMap, HashMap};

use sqpbench_solvers::{Counts, Status};

use crate::certify::{PointKind, Rule};
use crate::csv::format_number;
use crate::experiment::{Experiment, Plan, Variant};
use crate::store::difference::name;
use crate::store::{Results, Row};
use crate::{Error, Result};

/// A run is listed under the first of these that applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Change {
    /// Solved in the second results only.
    NewlySolved,
    /// Solved in the first results only.
    NewlyFailed,
    /// The counts differ.
    Counts,
    /// The status, the kind of point or the objective, at the same counts.
    Outcome,
    /// The second results lack it.
    OnlyInFirst,
    /// The first results lack it.
    OnlyInSecond,
}

/// How two sets of results differ.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// One line for each run.
    pub changes: BTreeMap<Change, Vec<String>>,
    /// The number of runs that are the same in both.
    pub unchanged: usize,
    /// What could explain a change other than the runs themselves.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy)]
struct Brief {
    solved: bool,
    point: Option<PointKind>,
    status: Status,
    counts: Counts,
    f: f64,
}

impl Brief {
    fn of(row: &Row) -> Self {
        Self {
            solved: row.solved,
            point: row.point,
            status: row.measured.status,
            counts: row.measured.counts,
            f: row.measured.f,
        }
    }

    fn counts(self) -> [(&'static str, u64); 7] {
        let Counts { nf, ng, it, gradients, jacobians, hessians, qps } = self.counts;
        [
            ("nf", nf),
            ("ng", ng),
            ("it", it),
            ("gradients", gradients),
            ("jacobians", jacobians),
            ("hessians", hessians),
            ("qps", qps),
        ]
    }

    fn change_to(self, new: Brief) -> Option<(Change, String)> {
        let mut details = Vec::new();
        details
            .extend((self.status != new.status).then(|| format!("status {} → {}", self.status, new.status)));
        let points = self.point.zip(new.point).filter(|(old, new)| old != new);
        details.extend(points.map(|(old, new)| format!("point {old} → {new}")));
        for ((column, old), (_, new)) in self.counts().into_iter().zip(new.counts()) {
            details.extend((old != new).then(|| format!("{column} {old} → {new}")));
        }
        // Smaller changes are a spreadsheet's rounding; `verify` holds the bits.
        let near = self.f.is_finite() && (self.f - new.f).abs() <= 1e-14 * self.f.abs();
        if !near && self.f != new.f && !(self.f.is_nan() && new.f.is_nan()) {
            details.push(format!("f {} → {}", format_number(self.f), format_number(new.f)));
        }
        let change = match (self.solved, new.solved) {
            (false, true) => Change::NewlySolved,
            (true, false) => Change::NewlyFailed,
            _ if self.counts != new.counts => Change::Counts,
            _ if details.is_empty() => return None,
            _ => Change::Outcome,
        };
        Some((
            change,
            if details.is_empty() {
                "the same point, judged differently".to_owned()
            } else {
                details.join("; ")
            },
        ))
    }
}

/// For each problem of `new` that `old` has too, its name there.
fn counterparts<'a>(
    old: &'a Experiment,
    new: &'a Experiment,
    notes: &mut Vec<String>,
) -> HashMap<&'a str, &'a str> {
    let (in_old, in_new, mut names) = (old.roster(), new.roster(), HashMap::new());
    for (place, now) in new.problems.iter().enumerate() {
        let then = in_old.find(&now.name).map(|place| &old.problems[place]);
        let Some(then) = then.filter(|then| in_new.find(&then.name) == Some(place)) else { continue };
        if then.size().differs(now.size()) {
            notes.push(format!(
                "{} has another size, so its runs are not paired: {} → {}",
                now.name,
                then.size(),
                now.size()
            ));
        } else {
            notes.extend((then.hash != now.hash).then(|| format!("the model of {} differs", now.name)));
            names.insert(now.name.as_str(), then.name.as_str());
        }
    }
    names
}

/// Pairs runs by problem, variant and start. Folders with one variant each are paired whatever its label,
/// and problems of one name but different sizes are not paired.
pub fn diff(first: &Results, second: &Results) -> Result<Diff> {
    let plan = Plan::new(first.experiment());
    let (number_of, mut briefs) = (plan.numbering(), vec![None; plan.len()]);
    let mut formats = [None; 2];
    first.for_each_brief_row(|row| {
        formats[0] = Some(row.format());
        let slot = number_of(&row.problem, &row.variant, row.start)
            .map(|number| briefs[number].replace(Brief::of(row)));
        let stray = || {
            format!("{}: {} is repeated, or not a run of its experiment", first.folder().display(), name(row))
        };
        if matches!(slot, Some(None)) { Ok(()) } else { Err(Error::Usage(stray())) }
    })?;
    let single = [first, second].iter().all(|results| results.experiment().variant_count() == 1);
    let only_label = first.experiment().variants().next().filter(|_| single).map(Variant::label);
    let mut diff = Diff::default();
    let [old, new] = [first, second].map(Results::experiment);
    if old.verdict != new.verdict {
        diff.notes.push(format!("`solved` follows different rules: {} → {}", old.verdict, new.verdict));
    }
    diff.notes.extend((old.tolerances != new.tolerances).then(|| "the tolerances differ".to_owned()));
    let counterparts = counterparts(old, new, &mut diff.notes);
    second.for_each_brief_row(|row| {
        if formats[1].replace(row.format()).is_none()
            && formats[0] != formats[1]
            && old.verdict == new.verdict
            && new.verdict != Rule::Classic
        {
            diff.notes.push("`solved` follows the rules of different releases".to_owned());
        }
        let (problem, variant) =
            (counterparts.get(row.problem.as_str()), only_label.as_ref().unwrap_or(&row.variant));
        let number = problem.and_then(|problem| number_of(problem, variant, row.start));
        match number.and_then(|number| briefs[number].take()).map(|old| old.change_to(Brief::of(row))) {
            None => diff.changes.entry(Change::OnlyInSecond).or_default().push(name(row)),
            Some(None) => diff.unchanged += 1,
            Some(Some((change, details))) => {
                diff.changes.entry(change).or_default().push(format!("{}: {details}", name(row)))
            }
        }
        Ok(())
    })?;
    for number in (0..plan.len()).filter(|&number| briefs[number].is_some()) {
        diff.changes.entry(Change::OnlyInFirst).or_default().push(plan.run(number).to_string());
    }
    Ok(diff)
}
