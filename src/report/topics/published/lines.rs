//! Each published row beside our run.

use std::collections::BTreeSet;

use crate::analysis::comparison::{Convention, Pair, convention, is_exact};
use crate::certify::Standing;
use crate::experiment::{Published, PublishedRow};
use crate::report::marks::epsilon;
use crate::report::study::Study;

/// What says which run a row is about. These are checked, and have one column each.
const SETTING: [&str; 4] = ["n", "m_a", "m_n", "epsilon"];
/// Figures that are not counts: their differences are relative, and they have no total.
const REALS: [&str; 4] = ["f", "violation", "stationarity", "seconds"];

/// A published row and our run from the standard start.
pub struct Line<'a> {
    pub published: &'a PublishedRow,
    /// `None` if the run is missing.
    pub solved: Option<bool>,
    pub vs_best: Option<Standing>,
    pub setting: [Pair; 4],
    pub counts: Vec<Pair>,
    pub reals: Vec<Pair>,
    /// Whether f is off by more than its last printed digit and the row's tolerance allow.
    pub other_f: bool,
    /// For each count, the convention that explains most of this method's differences in it.
    pub conventions: Vec<Option<&'static Convention>>,
}

pub struct Comparison<'a> {
    pub published: &'a Published,
    pub counts: Vec<&'static str>,
    pub reals: Vec<&'static str>,
    pub lines: Vec<Line<'a>>,
}

impl<'a> Comparison<'a> {
    pub fn new(study: &Study<'_>, published: &'a Published) -> Self {
        let runs = &study.runs;
        let figures =
            published.columns.iter().copied().filter(|column| !SETTING.contains(column) && *column != "m");
        let (reals, counts): (Vec<&str>, Vec<&str>) = figures.partition(|column| REALS.contains(column));
        let line = |row: &'a PublishedRow| {
            let run = runs.find_variant(&row.variant).zip(runs.find_instance(&row.problem, "0"));
            let run = run.and_then(|(variant, instance)| runs.row(variant, instance));
            let pair = |&column: &&str| Pair {
                published: published
                    .columns
                    .iter()
                    .position(|&c| c == column)
                    .and_then(|c| row.figures[c])
                    .unwrap_or(f64::NAN),
                ours: run.map_or(f64::NAN, |run| match column {
                    "epsilon" => epsilon(study, runs.rows[run].variant, &row.problem),
                    _ => runs.value(column, run),
                }),
            };
            let compared = |column| Pair {
                ours: if row.other_size { f64::NAN } else { pair(column).ours },
                ..pair(column)
            };
            let (setting, f) = (SETTING.each_ref().map(pair), compared(&"f"));
            let tolerance =
                if setting[3].published.is_nan() { setting[3].ours } else { setting[3].published };
            let allowed = (0.5 * last_digit(&spelling(published, row, "f")))
                .max(tolerance * f.published.abs().max(1.0));
            let is_compared = run.is_some() && !row.other_size && !row.failed && !f.published.is_nan();
            Line {
                published: row,
                solved: run.map(|run| runs.rows[run].solved),
                vs_best: run.and_then(|run| study.endings[run].vs_best),
                setting,
                counts: counts.iter().map(compared).collect(),
                reals: reals.iter().map(compared).collect(),
                other_f: is_compared
                    && (f.ours.is_nan() || f.difference().abs() > allowed + 1e-15 * f.published.abs()),
                conventions: Vec::new(),
            }
        };
        let mut lines: Vec<Line<'a>> = published.rows.iter().map(line).collect();
        for variant in published.rows.iter().map(|row| &row.variant).collect::<BTreeSet<_>>() {
            let mut own: Vec<&mut Line<'a>> =
                lines.iter_mut().filter(|line| line.published.variant == *variant).collect();
            for (index, column) in counts.iter().enumerate() {
                let rows: Vec<(Pair, f64)> =
                    own.iter().map(|line| (line.counts[index], line.setting[2].ours)).collect();
                let found = convention(column, &rows);
                own.iter_mut().for_each(|line| line.conventions.push(found));
            }
        }
        Comparison { published, counts, reals, lines }
    }

    /// Whether any method's differences in this count have a convention.
    pub fn has_convention(&self, count: usize) -> bool {
        self.lines.iter().any(|line| line.conventions[count].is_some())
    }

    /// The lines of each published method, in order of first appearance.
    pub fn by_label(&self) -> Vec<Vec<&Line<'a>>> {
        let mut groups: Vec<Vec<&Line<'a>>> = Vec::new();
        for line in &self.lines {
            match groups.iter_mut().find(|group| group[0].published.variant == line.published.variant) {
                Some(group) => group.push(line),
                None => groups.push(vec![line]),
            }
        }
        groups
    }

    pub fn totals(&self, lines: &[&Line<'_>]) -> Vec<Pair> {
        (0..self.counts.len()).map(|count| Pair::total(lines.iter().map(|line| line.counts[count]))).collect()
    }
}

impl Line<'_> {
    pub fn exact(&self) -> Option<bool> {
        self.is_exact(self.counts.iter().copied())
    }

    /// The published count, and ours under its convention if it has one.
    pub fn by_convention(&self, count: usize) -> Option<Pair> {
        let pair = self.counts[count];
        Some(Pair { ours: (self.conventions[count]?.count)(pair.ours, self.setting[2].ours), ..pair })
    }

    pub fn exact_by_convention(&self) -> Option<bool> {
        let counts =
            (0..self.counts.len()).map(|count| self.by_convention(count).unwrap_or(self.counts[count]));
        self.is_exact(counts)
    }

    fn is_exact(&self, counts: impl Iterator<Item = Pair>) -> Option<bool> {
        is_exact(counts).filter(|_| !self.published.failed).map(|exact| exact && !self.other_f)
    }
}

/// A row's cell as a plain number; empty if the table has no such column.
pub fn spelling(published: &Published, row: &PublishedRow, name: &str) -> String {
    published
        .columns
        .iter()
        .position(|&column| column == name)
        .map(|column| row.spelling(column))
        .unwrap_or_default()
}

/// What the last digit of a number is worth.
fn last_digit(spelled: &str) -> f64 {
    let (digits, exponent) = spelled.split_once('e').unwrap_or((spelled, "0"));
    let decimals = digits
        .rfind(['.', ','])
        .map_or(0, |mark| digits[mark..].chars().filter(char::is_ascii_digit).count());
    libm::pow(10.0, exponent.parse().unwrap_or(0.0) - decimals as f64)
}

/// How many lines are exact, and how many could be compared.
pub fn exact_rows(lines: &[&Line<'_>]) -> (usize, usize) {
    let verdicts = || lines.iter().filter_map(|line| line.exact());
    (verdicts().filter(|&exact| exact).count(), verdicts().count())
}
