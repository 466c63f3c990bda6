//! Sentences on how well a published table was reproduced.

use super::lines::{Comparison, Line, exact_rows};
use crate::analysis::comparison::Pair;
use crate::error::counted;
use crate::experiment::{Published, PublishedRow};
use crate::report::render::prose::{agreeing, list, short_list};
use crate::report::study::{Study, column_name};

/// How many rows are exact and in what, and which are not.
pub fn finding(study: &Study<'_>, published: &Published) -> Vec<String> {
    let comparison = Comparison::new(study, published);
    let (exact, compared) = exact_rows(&comparison.lines.iter().collect::<Vec<_>>());
    let source = published.source.as_deref().unwrap_or("the published table");
    let figures = comparison.compared_figures();
    let mut sentences = Vec::from_iter((compared > 0).then(|| match exact == compared {
        true => format!(
            "Every row of {source} that was compared ({compared}) is reproduced exactly in {figures}."
        ),
        false => {
            let (rows, verb) = (counted(compared, "row"), agreeing(exact, "is", "are"));
            format!("Of {rows} of {source}, {exact} {verb} reproduced exactly in {figures}.")
        }
    }));
    for lines in comparison.by_label() {
        let label = &lines[0].published.label;
        let totals =
            comparison.total_changes(&lines).map(|totals| format!(" ({totals})")).unwrap_or_default();
        let differing =
            problems(&lines, |line| line.exact().is_some() && line.counts.iter().any(|pair| pair.differs()));
        sentences.extend(
            differing.map(|problems| format!("{label} differs in its counts on {problems}{totals}.")),
        );
        let other_f = problems(&lines, |line| line.other_f);
        sentences.extend(
            other_f
                .map(|problems| format!("{label} ends at another f than the published one on {problems}.")),
        );
        sentences.extend(comparison.conventions(&lines));
    }
    sentences
}

/// What was left out, and the experiment's own note.
pub fn caveats(study: &Study<'_>, published: &Published) -> Vec<String> {
    Comparison::new(study, published).omissions().into_iter().chain(published_note(study)).collect()
}

/// What the experiment has to say on its table.
pub(super) fn published_note(study: &Study<'_>) -> Option<String> {
    super::manual::note(study)
}

/// Those of the lines that pass the test, if any does.
fn problems(lines: &[&Line<'_>], test: impl Fn(&Line<'_>) -> bool) -> Option<String> {
    let problems: Vec<&String> =
        lines.iter().filter(|line| test(line)).map(|line| &line.published.problem).collect();
    (!problems.is_empty()).then(|| short_list(&problems))
}

impl Comparison<'_> {
    /// Those that any compared row has.
    fn compared_figures(&self) -> String {
        let lines = || self.lines.iter().filter(|line| line.exact().is_some());
        let counts = self
            .counts
            .iter()
            .enumerate()
            .map(|(index, name)| (*name, lines().map(|line| line.counts[index]).collect()));
        let f = self
            .reals
            .iter()
            .position(|&name| name == "f")
            .map(|index| ("f", lines().map(|line| line.reals[index]).collect()));
        let is_given = |pair: &Pair| !pair.published.is_nan();
        let figures: Vec<(&str, Vec<Pair>)> =
            counts.chain(f).filter(|(_, pairs): &(_, Vec<Pair>)| pairs.iter().any(is_given)).collect();
        let names = list(&figures.iter().map(|(name, _)| column_name(name)).collect::<Vec<_>>());
        if figures.iter().all(|(_, pairs)| pairs.iter().all(is_given)) {
            names
        } else {
            names + ", as far as they were published"
        }
    }

    /// What of the table was not compared.
    pub(super) fn omissions(&self) -> Vec<String> {
        let Published { unread_columns, other_sizes, unmatched_problems, unmatched_labels, rows, .. } =
            self.published;
        let failures: Vec<String> = rows
            .iter()
            .filter(|row| row.failed)
            .map(|row| format!("{} on {}", row.label, row.problem))
            .collect();
        let parts = [
            ("Columns that were not understood", unread_columns),
            ("Problems of another size than ours", other_sizes),
            (
                "Problems and solvers that the experiment lacks",
                &[&unmatched_problems[..], unmatched_labels].concat(),
            ),
            ("Runs published as failures", &failures),
        ];
        let parts = parts.into_iter().filter(|(_, names)| !names.is_empty());
        parts
            .map(|(what, names)| {
                format!("{what} are not compared: {}.", short_list(names).trim_end_matches('.'))
            })
            .collect()
    }

    /// The conventions that explain most of a method's differences, and how many rows agree under them.
    pub(super) fn conventions(&self, lines: &[&Line<'_>]) -> Option<String> {
        let found = lines[0].conventions.iter().flatten();
        let found: Vec<String> = found
            .map(|convention| format!("{} {}", column_name(convention.column), convention.words))
            .collect();
        let agreeing = lines.iter().filter(|line| line.exact_by_convention() == Some(true)).count();
        (!found.is_empty()).then(|| {
            let (label, (_, compared)) = (&lines[0].published.label, exact_rows(lines));
            format!("The table seems to count {} for {label}; counted so, {agreeing} of its {compared} rows agree.", list(&found))
        })
    }

    /// Such as "totals NF +0.8%, IT equal".
    fn total_changes(&self, lines: &[&Line<'_>]) -> Option<String> {
        let totals = self.counts.iter().zip(self.totals(lines)).filter(|(_, total)| total.published > 0.0);
        let totals: Vec<String> =
            totals.map(|(name, total)| format!("{} {}", column_name(name), change(total))).collect();
        (!totals.is_empty()).then(|| format!("totals {}", totals.join(", ")))
    }

    /// Such as "NEW (tilted-fsqp): 9 of 12 rows exact; totals NF +0.8%; 1 not solved."
    pub(super) fn verdict(&self, lines: &[&Line<'_>]) -> String {
        let (exact, compared) = exact_rows(lines);
        let mut parts = Vec::from_iter((compared > 0).then(|| format!("{exact} of {compared} rows exact")));
        parts.extend(self.total_changes(lines));
        if let Some(f) = self.reals.iter().position(|&name| name == "f") {
            let differences = lines.iter().map(|line| line.reals[f].relative_difference().abs());
            let most = differences.filter(|difference| !difference.is_nan()).reduce(f64::max);
            parts.extend(most.map(|most| format!("largest relative difference in f {most:.1e}")));
        }
        let mut tally = |what: &str, is_such: fn(&Line<'_>) -> bool| {
            let count = lines.iter().filter(|line| is_such(line)).count();
            parts.extend((count > 0).then(|| format!("{count} {what}")));
        };
        tally("not solved", |line| line.solved == Some(false));
        tally("not run", |line| line.solved.is_none());
        tally("with another f", |line| line.other_f);
        tally("of another size", |line| line.published.other_size);
        tally("without a published count", |line| {
            line.solved.is_some() && line.exact().is_none() && !line.published.other_size
        });
        let PublishedRow { label, variant, .. } = lines[0].published;
        let name = if label == variant { label.clone() } else { format!("{label} ({variant})") };
        format!("{name}: {}.", parts.join("; "))
    }
}

/// In percent. Rounding never makes a difference look like none.
fn change(total: Pair) -> String {
    match 100.0 * total.relative_difference() {
        0.0 => "equal".to_owned(),
        percent if percent.abs() < 0.1 => "within 0.1%".to_owned(),
        percent => format!("{percent:+.1}%").replace('-', "−"),
    }
}
