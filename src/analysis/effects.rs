//! Does an option matter, and which value is best? The best of many values is some gain by chance
//! alone, so intervals hold for all of an option's values at once and tests are adjusted together.

use std::collections::BTreeSet;

use super::Costs;
use super::paired::{FEW, Paired, adjust, compare_jointly};
use super::pairing::{Pair, differing};
use crate::statistics::{Bootstrap, Shift};

/// A change in cost below this share hardly matters.
pub const SMALL: f64 = 0.02;

/// Some variants that differ from a reference in one option.
#[derive(Clone, Debug)]
pub struct Question {
    pub reference: usize,
    pub others: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Effect {
    pub reference: usize,
    /// Each other variant against the reference.
    pub others: Vec<Paired>,
    /// The best of them, unless none beats the reference.
    pub best: Option<Paired>,
    /// The problems on which any of them differs from the reference, in the verdict or in a cost.
    pub changed: usize,
    /// The same for each of them alone.
    changed_by: Vec<usize>,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, Debug)]
pub enum Verdict {
    /// No problem changed.
    Unchanged,
    /// All solve equally many, and no interval reaches beyond this share, which is [`SMALL`].
    Negligible(f64),
    /// This one solves significantly more, or is significantly cheaper.
    Gain(Paired),
    /// None gains, and this one solves significantly fewer, or is significantly dearer.
    Loss(Paired),
    /// None gains or loses, but for this one a test and its interval disagree.
    Mixed(Paired),
    /// Nothing is significant, on fewer than [`FEW`] problems.
    TooFew,
    /// Nothing is significant, yet an effect is not ruled out.
    NoEvidence,
}

/// The answers to questions whose tests are one family. The first of `costs` decides; the others
/// only show whether a problem changed.
pub fn effects(costs: &[&Costs], questions: &[Question], shift: Shift, bootstrap: Bootstrap) -> Vec<Effect> {
    let pairs = |question: &Question| -> Vec<Pair> {
        question.others.iter().map(|&variant| Pair { variant, baseline: question.reference }).collect()
    };
    let mut compared: Vec<Vec<Paired>> = questions
        .iter()
        .map(|question| compare_jointly(costs[0], &pairs(question), shift, bootstrap))
        .collect();
    // Where no problem differs nothing could come out significant, so there is no test to allow for.
    adjust(compared.iter_mut().flatten().flat_map(|row| {
        let cost = (row.wins + row.losses > 0).then_some(&mut row.cost_test);
        cost.into_iter().chain((row.problems_gained + row.problems_lost > 0).then_some(&mut row.solved_test))
    }));
    let answer = |(question, others): (&Question, Vec<Paired>)| {
        let of_pair =
            |&pair: &Pair| BTreeSet::from_iter(costs.iter().flat_map(|costs| differing(costs, pair)));
        let problems: Vec<BTreeSet<usize>> = pairs(question).iter().map(of_pair).collect();
        let changed = BTreeSet::from_iter(problems.iter().flatten()).len();
        let changed_by = problems.iter().map(BTreeSet::len).collect();
        Effect {
            reference: question.reference,
            best: best(&others),
            verdict: verdict(&others, changed),
            others,
            changed,
            changed_by,
        }
    };
    questions.iter().zip(compared).map(answer).collect()
}

impl Effect {
    /// One for each other variant, with the intervals and adjusted tests that it has among them all.
    pub fn apart(&self) -> impl Iterator<Item = Effect> {
        self.others.iter().zip(&self.changed_by).map(|(&row, &changed)| Effect {
            reference: self.reference,
            others: vec![row],
            best: self.best,
            changed,
            changed_by: vec![changed],
            verdict: verdict(&[row], changed),
        })
    }
}

/// The one that solves most, if significantly more than the reference. Else the cheapest of those
/// that solve no fewer, with a significant gain before any other.
fn best(others: &[Paired]) -> Option<Paired> {
    let solved_gain = |row: &Paired| if row.solved_finding().is_gt() { row.solved_change() } else { 0 };
    let is_cheaper = |row: &Paired| row.ratio < 1.0 || (row.ratio == 1.0 && row.solved_change() > 0);
    let contenders =
        others.iter().filter(|row| solved_gain(row) > 0 || (row.solved_change() >= 0 && is_cheaper(row)));
    let merit = |row: &Paired| (-solved_gain(row), !row.cost_finding().is_lt());
    contenders.min_by(|a, b| merit(a).cmp(&merit(b)).then(a.ratio.total_cmp(&b.ratio))).copied()
}

/// Of those that solve significantly fewer than the reference.
pub fn solving_fewest(others: &[Paired]) -> Option<Paired> {
    others.iter().copied().filter(|row| row.solved_finding().is_lt()).min_by_key(Paired::solved_change)
}

fn verdict(others: &[Paired], changed: usize) -> Verdict {
    if changed == 0 {
        return Verdict::Unchanged;
    }
    let reach = |row: &Paired| (row.interval.high - 1.0).max(1.0 - row.interval.low);
    if others.iter().all(|row| row.problems >= FEW && row.solved_change() == 0 && reach(row) <= SMALL) {
        return Verdict::Negligible(others.iter().map(reach).fold(0.0, f64::max));
    }
    let rows = || others.iter().copied();
    let by_ratio = |a: &Paired, b: &Paired| a.ratio.total_cmp(&b.ratio);
    let gains = |row: &Paired| {
        row.solved_finding().is_gt() || (row.cost_finding().is_lt() && row.solved_finding().is_eq())
    };
    let gain = best(others).filter(gains).or_else(|| rows().filter(gains).min_by(by_ratio));
    let loss =
        solving_fewest(others).or_else(|| rows().filter(|row| row.cost_finding().is_gt()).max_by(by_ratio));
    let unclear = if rows().all(|row| row.problems < FEW) { Verdict::TooFew } else { Verdict::NoEvidence };
    let least_p = |row: &Paired| row.cost_test.adjusted.min(row.solved_test.adjusted);
    let mixed = rows().filter(Paired::is_mixed).min_by(|a, b| least_p(a).total_cmp(&least_p(b)));
    gain.map(Verdict::Gain).or(loss.map(Verdict::Loss)).or(mixed.map(Verdict::Mixed)).unwrap_or(unclear)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::simulation::Simulation;

    const SIMULATION: Simulation = Simulation { problems: 40, starts: 1, failure_rate: 0.0 };

    /// Of the variants after `reference`.
    fn effect(costs: &Costs, reference: usize, others: usize) -> Effect {
        let question = Question { reference, others: (reference + 1..=reference + others).collect() };
        effects(&[costs], &[question], Shift(1.0), Bootstrap::new(400, 1)).remove(0)
    }

    #[test]
    fn the_best_of_twenty_equal_values_is_seldom_called_a_gain() {
        const TRIALS: usize = 200;
        let costs = SIMULATION.costs(&[1.0; 21 * TRIALS], 1);
        let effects: Vec<Effect> = (0..TRIALS).map(|trial| effect(&costs, 21 * trial, 20)).collect();
        let count = |holds: fn(&Effect) -> bool| effects.iter().filter(|effect| holds(effect)).count();
        let tempting = count(|effect| effect.others.iter().any(|row| row.cost_test.p < 0.05));
        let claimed = count(|effect| matches!(effect.verdict, Verdict::Gain(_) | Verdict::Loss(_)));
        let clear = count(|effect| effect.best.is_some_and(|best| best.interval.high < 1.0));
        println!(
            "of {TRIALS}: {tempting} unadjusted, {claimed} claimed, {clear} with the best's interval below 1"
        );
        assert!(tempting > TRIALS / 4 && claimed <= TRIALS / 20 && clear <= TRIALS / 12);
    }

    #[test]
    fn planted_gains_and_losses_are_found() {
        let gain = effect(&SIMULATION.costs(&[1.0, 1.0, 0.6, 1.7, 1.0], 1), 0, 4);
        assert!(matches!(gain.verdict, Verdict::Gain(row) if row.variant == 2), "{gain:?}");
        assert!(gain.best.is_some_and(|best| (best.interval.low..best.interval.high).contains(&0.6)));
        let loss = effect(&SIMULATION.costs(&[1.0, 1.5, 2.5], 1), 0, 2);
        assert!(
            loss.best.is_none() && matches!(loss.verdict, Verdict::Loss(row) if row.variant == 2),
            "{loss:?}"
        );
    }

    /// A reference, and a variant whose cost is `cost` on the first so many of 100 problems.
    fn altered(count: usize, cost: f64) -> Effect {
        let other = (0..100).map(|problem| if problem < count { cost } else { 10.0 }).collect();
        effect(&Costs::from_values(vec![vec![10.0; 100], other]), 0, 1)
    }

    #[test]
    fn a_few_small_changes_hardly_matter_and_none_not_at_all() {
        assert!(matches!(altered(0, 9.0).verdict, Verdict::Unchanged));
        assert!(matches!(altered(5, 9.0), Effect { changed: 5, verdict: Verdict::Negligible(_), .. }));
    }

    #[test]
    fn failures_are_a_loss_once_they_are_significant() {
        assert!(matches!(altered(3, f64::INFINITY), Effect { best: None, verdict: Verdict::NoEvidence, .. }));
        assert!(matches!(altered(8, f64::INFINITY).verdict, Verdict::Loss(_)));
    }
}
