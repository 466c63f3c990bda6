//! Is a variant better than the baseline?

use std::cmp::Ordering;

use super::pairings::{PairedRow, Pairings};
use crate::analysis::paired::{CostEvidence, Paired};
use crate::report::render::number::abridged;
use crate::report::render::prose::{agreeing, short_list};
use crate::report::sources::Sources;
use crate::report::study::{Study, cost_name};
use crate::report::words::{change, disagreement, imbalance, mean_evidence, percent, test_evidence};

/// In a larger sweep the first variant is no baseline that anyone chose.
const MOST_VARIANTS: usize = 16;
/// So many disagreements of test and interval get a line of their own.
const TOLD: usize = 3;

/// The rows of the first cost, by rising ratio.
struct Field<'a> {
    study: &'a Study<'a>,
    rows: Vec<&'a PairedRow>,
    baseline: String,
    cost: String,
}

/// None where the table of effects or of transforms has all the comparisons that were meant.
pub fn sentences(sources: &Sources<'_>, pairings: Option<&Pairings>) -> Vec<String> {
    let (study, settings) = (&sources.study, sources.study.settings);
    let Some(pairings) = pairings else { return Vec::new() };
    let solver = |variant: usize| &study.variants[variant].entry.solver;
    let one_solver = study.all_variants().into_iter().all(|variant| solver(variant) == solver(0));
    let swept = !sources.effects.is_empty() && (one_solver || study.names.len() > MOST_VARIANTS);
    let transformed = study.variants.iter().any(|variant| {
        variant.transform().is_some() && study.runs.find_variant(&variant.plain_label()).is_some()
    });
    if settings.baseline.is_none() && (swept || transformed) {
        return Vec::new();
    }
    let mut rows: Vec<&PairedRow> = pairings.rows.iter().filter(|row| row.cost == 0).collect();
    rows.sort_by(|a, b| a.numbers.ratio.total_cmp(&b.numbers.ratio));
    let field =
        Field { study, rows, baseline: abridged(&pairings.baseline), cost: cost_name(&settings.costs[0]) };
    let (mut cheaper, mut fewer) = (field.costing(Ordering::Less), field.solving(Ordering::Less));
    // A saving that was bought with failures is not the main finding.
    if field
        .such(|row| row.cost_finding().is_lt())
        .first()
        .is_some_and(|row| row.numbers.solved_finding().is_lt())
    {
        std::mem::swap(&mut cheaper, &mut fewer);
    }
    let claims = [field.solving(Ordering::Greater), cheaper, fewer, field.costing(Ordering::Greater)];
    [claims.concat(), field.reversals(pairings), field.disagreements(), field.open_questions()].concat()
}

/// Says so where tests have fewer samples than there are problems.
pub fn sizes(study: &Study<'_>) -> Option<String> {
    let runs = &study.runs;
    let weighing = study.weighing().filter(|_| runs.has_sizes() && study.names.len() > 1)?;
    let models = study.samples(runs.model_count(0..runs.instances.len()));
    Some(format!("The {} problems are sizes of {models}. {weighing}", runs.problems.len()))
}

impl<'a> Field<'a> {
    fn such(&self, test: impl Fn(&Paired) -> bool) -> Vec<&'a PairedRow> {
        self.rows.iter().copied().filter(|row| test(&row.numbers)).collect()
    }

    fn solving(&self, side: Ordering) -> Vec<String> {
        let (word, baseline) = (if side.is_gt() { "more" } else { "fewer" }, &self.baseline);
        match self.such(|row| row.solved_finding() == side)[..] {
            [] => Vec::new(),
            [row] => vec![format!(
                "{} solves significantly {word} than {baseline}: {} {word}.",
                abridged(&row.name),
                row.numbers.solved_change().abs()
            )],
            ref rows => vec![format!("{} solve significantly {word} than {baseline}.", names(rows))],
        }
    }

    /// The furthest on that side with its evidence, and then the others.
    fn costing(&self, side: Ordering) -> Vec<String> {
        let Field { baseline, cost, .. } = self;
        let mut rows = self.such(|row| row.cost_finding() == side);
        if side.is_gt() {
            rows.reverse();
        }
        let Some((first, others)) = rows.split_first() else { return Vec::new() };
        let (word, name) = (if side.is_lt() { "less" } else { "more" }, abridged(&first.name));
        let size = Some(first.numbers.ratio - 1.0)
            .filter(|share| share.is_finite())
            .map(|share| percent(share) + " ")
            .unwrap_or_default();
        let mut lines = vec![format!(
            "By {cost}, {name} costs {size}{word} than {baseline} ({}).",
            evidence(self.study, &first.numbers)
        )];
        let verb = agreeing(others.len(), "costs", "cost");
        lines.extend((!others.is_empty()).then(|| format!("{} also {verb} {word}.", with_changes(others))));
        lines
    }

    /// Where a further cost is significant on the other side.
    fn reversals(&self, pairings: &Pairings) -> Vec<String> {
        let of_cost = |(place, cost)| {
            let contradicts = |row: &&PairedRow| {
                let reverse = row.numbers.cost_finding().reverse();
                let is_reversed =
                    |first: &&PairedRow| first.name == row.name && first.numbers.cost_finding() == reverse;
                row.cost == place && reverse.is_ne() && self.rows.iter().any(is_reversed)
            };
            let rows: Vec<&PairedRow> = pairings.rows.iter().filter(contradicts).collect();
            (!rows.is_empty()).then(|| {
                format!("By {} it is the other way round for {}.", cost_name(cost), with_changes(&rows))
            })
        };
        self.study.settings.costs.iter().enumerate().skip(1).filter_map(of_cost).collect()
    }

    fn disagreements(&self) -> Vec<String> {
        let mut rows = self.such(Paired::is_mixed);
        rows.sort_by(|a, b| a.numbers.cost_test.adjusted.total_cmp(&b.numbers.cost_test.adjusted));
        let tell = |row: &&PairedRow| {
            Some(format!(
                "{} {}.",
                abridged(&row.name),
                disagreement(self.study, &row.numbers, &self.baseline, &self.cost)?
            ))
        };
        let others = (rows.len() > TOLD)
            .then(|| format!("The test and the interval also disagree on {}.", names(&rows[TOLD..])));
        rows.iter().take(TOLD).filter_map(tell).chain(others).collect()
    }

    /// What the results leave undecided.
    fn open_questions(&self) -> Vec<String> {
        let Field { baseline, cost, .. } = self;
        let differs = |row: &Paired| row.is_comparable && row.wins + row.losses > 0;
        let mut lines = Vec::new();
        match self.such(|row| differs(row) && row.cost_evidence() == CostEvidence::Neither)[..] {
            [] => {}
            [row] => lines.push(format!(
                "There is no evidence of a difference in {cost}: {} is at {} against {baseline} ({}).",
                abridged(&row.name),
                change(row.numbers.ratio),
                evidence(self.study, &row.numbers)
            )),
            ref rows => lines
                .push(format!("There is no evidence that {} differ from {baseline} in {cost}.", names(rows))),
        }
        let few = self.such(|row| differs(row) && row.cost_evidence() == CostEvidence::TooFew);
        if let Some(most) = few.iter().map(|row| row.numbers.problems).max() {
            let (samples, verb) = (self.study.samples(most), agreeing(few.len(), "differs", "differ"));
            let bound = if few.iter().all(|row| row.numbers.problems == most) { "only" } else { "at most" };
            lines.push(format!(
                "With {bound} {samples} solved by both, there are too few to tell whether {} {verb} from {baseline} in {cost}.",
                names(&few)
            ));
        }
        let same = self.such(|row| row.is_comparable && row.problems > 0 && !differs(row));
        let verb = agreeing(same.len(), "has", "have");
        lines.extend(
            (!same.is_empty()).then(|| {
                format!("{} {verb} the same {cost} as {baseline} wherever both solve.", names(&same))
            }),
        );
        let apart = self.such(|row| row.problems == 0);
        lines.extend((!apart.is_empty()).then(|| {
            format!(
                "No problem has a {cost} for both {baseline} and {}, so their costs cannot be compared.",
                names(&apart)
            )
        }));
        let is_open = self.such(|row| row.solved_finding().is_ne() || row.is_solving_mixed()).is_empty()
            && !self.such(|row| row.only_variant + row.only_baseline > 0).is_empty();
        lines.extend(is_open.then(|| {
            format!("Against {baseline}, there is no evidence of a difference in how many are solved.")
        }));
        lines
    }
}

fn evidence(study: &Study<'_>, row: &Paired) -> String {
    format!("{}; {}", mean_evidence(row), test_evidence(study, row))
}

fn names(rows: &[&PairedRow]) -> String {
    short_list(&rows.iter().map(|row| abridged(&row.name)).collect::<Vec<_>>())
}

fn with_changes(rows: &[&PairedRow]) -> String {
    let with_change = |row: &&PairedRow| {
        format!("{} ({}{})", abridged(&row.name), change(row.numbers.ratio), imbalance(&row.numbers))
    };
    short_list(&rows.iter().map(with_change).collect::<Vec<_>>())
}
