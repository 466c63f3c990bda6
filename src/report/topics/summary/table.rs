//! One row a variant: what it is made of, how many it solved and how well, at what cost, and how it failed.

use sqpbench_solvers::Status;

use super::means::Means;
use super::quality::{Quality, qualities};
use super::safeguards;
use crate::analysis::groups::{Outcomes, outcomes};
use crate::certify::Rule;
use crate::report::render::{Cell, Column, Data, Divider, Table, number};
use crate::report::study::{Study, cost_name};

struct Summary<'a> {
    study: &'a Study<'a>,
    outcomes: Vec<Outcomes>,
    qualities: Vec<Quality>,
    means: Means,
    /// The instances that have a best known value.
    known: usize,
    /// Results of format 1 do not say what a point is.
    has_points: bool,
}

pub fn table(study: &Study<'_>) -> Table {
    let variants = study.all_variants();
    let summary = Summary {
        study,
        outcomes: outcomes(&study.runs),
        qualities: qualities(study),
        means: Means::new(study),
        known: (0..study.runs.instances.len()).filter(|&i| study.problem(i).best_known.is_some()).count(),
        has_points: study.endings.iter().any(|ending| ending.point.is_some()),
    };
    let (columns, cells): (Vec<Column>, Vec<Vec<Cell>>) = summary.columns().into_iter().unzip();
    let mut table = Table::new("summary", "Summary", columns, 1, summary.data());
    for variant in variants {
        table.push(Divider::None, cells.iter().map(|column| column[variant].clone()).collect());
    }
    table.notes = summary.notes();
    table
}

impl Summary<'_> {
    /// Each with its cell for every variant.
    fn columns(&self) -> Vec<(Column, Vec<Cell>)> {
        let (study, outcomes) = (self.study, &self.outcomes);
        let mut columns = Vec::new();
        let mut add = |column: Column, cell: &dyn Fn(usize) -> Cell| {
            columns.push((column, (0..outcomes.len()).map(cell).collect()))
        };
        add(Column::text("Variant"), &|variant| Cell::new(&study.names[variant]));
        if study.makeups.iter().any(|makeup| makeup.has_paper_form() || makeup.hessian.is_some()) {
            add(Column::text("Preset"), &|variant| Cell::new(study.makeups[variant].preset()));
            add(Column::text("Hessian"), &|variant| {
                Cell::new(study.makeups[variant].hessian.as_deref().unwrap_or(number::NONE))
            });
        }
        add(Column::number("Runs"), &|variant| Cell::new(outcomes[variant].runs));
        if study.makeups.iter().any(|makeup| !makeup.safeguards.is_empty()) {
            add(Column::number("Guarded"), &|variant| {
                Cell::new(safeguards::guarded(&study.makeups[variant]))
            });
        }

        let contest = outcomes.len() > 1;
        let same_runs = study.instances.len() == study.runs.instances.len();
        let most = outcomes
            .iter()
            .map(|outcome| outcome.solved)
            .max()
            .filter(|&most| contest && same_runs && most > 0);
        let solved = |heading: &str| Column::number(heading).under("Solved");
        add(solved("all"), &|variant| {
            Cell::new(outcomes[variant].solved).bold(Some(outcomes[variant].solved) == most)
        });
        if self.has_borrowed_steps() {
            add(solved("filter steps"), &|variant| {
                Cell::new(number::percentage(study.makeups[variant].borrowed_share().unwrap_or(f64::NAN)))
            });
        }
        for (rule, heading) in self.other_rules() {
            add(solved(heading), &|variant| {
                let Quality { by_default, by_classic, .. } = self.qualities[variant];
                Cell::new(if rule == Rule::Classic { by_classic } else { by_default })
            });
        }
        if self.known > 0 {
            add(solved("at best"), &|variant| Cell::new(self.qualities[variant].reached));
        }
        if self.qualities.iter().any(|quality| quality.beaten > 0) {
            add(solved("beat it"), &|variant| Cell::new(self.qualities[variant].beaten));
        }
        if self.has_points {
            add(solved("saddle"), &|variant| Cell::new(self.qualities[variant].saddles));
        }
        if self.has_digits() {
            add(solved("digits"), &|variant| Cell::new(number::fixed(self.qualities[variant].digits, 1)));
        }
        for (place, (cost, means)) in study.settings.costs.iter().zip(&self.means.values).enumerate() {
            let best = self.means.best(study, place);
            add(Column::number(&cost_name(cost)).under("Mean"), &|variant| {
                Cell::new(number::significant(means[variant], 3)).bold(best.contains(&variant))
            });
        }
        // `converged` is first, and always shown: unsolved, it is a false claim of success.
        let occurs =
            |&status: &usize| status == 0 || outcomes.iter().any(|outcome| outcome.failures[status] > 0);
        for status in (0..Status::ALL.len()).filter(occurs) {
            let heading = match Status::ALL[status] {
                Status::Converged => "false claim".to_owned(),
                other => other
                    .name()
                    .replace("evaluation", "eval.")
                    .replace("iteration", "iter.")
                    .replace('_', " "),
            };
            add(Column::number(&heading).under("Not solved"), &|variant| {
                Cell::new(outcomes[variant].failures[status])
            });
        }
        columns
    }

    /// The default rule and the classic test, if their counts differ, but for the one that is followed.
    fn other_rules(&self) -> impl Iterator<Item = (Rule, &'static str)> {
        let differ = self.qualities.iter().any(|quality| quality.by_default != quality.by_classic);
        let rules = [(Rule::Stationary, "default"), (Rule::Classic, "classic")].into_iter();
        rules.filter(move |&(rule, _)| differ && rule != self.study.experiment().verdict)
    }

    fn has_borrowed_steps(&self) -> bool {
        self.study.makeups.iter().any(|makeup| makeup.borrowed_share().is_some())
    }

    fn has_digits(&self) -> bool {
        self.qualities.iter().any(|quality| !quality.digits.is_nan())
    }

    fn notes(&self) -> Vec<String> {
        let study = self.study;
        let mut rules = vec![self.means.rule(study)];
        let total = study.runs.instances.len();
        rules.push(match self.known {
            0 => "No problem has a best known value.".to_owned(),
            known if known == total => "At best: as good as the best known value.".to_owned(),
            known => format!(
                "At best: as good as the best known value, which {known} of {} have.",
                study.count(total)
            ),
        });
        rules.extend(self.other_rules().map(|(rule, _)| match rule {
            Rule::Classic => "Classic: solved by the classic test alone.".to_owned(),
            _ => "Default: solved by the default rule, which refines the point.".to_owned(),
        }));
        rules.extend(self.has_borrowed_steps().then(|| {
            "Filter steps: the share of stabilized-sqp's accepted steps that were filter-sqp's.".to_owned()
        }));
        rules.extend(self.has_digits().then(|| {
            "Digits: the median number of digits to which a solved run's f matches the KKT point found from it.".to_owned()
        }));
        rules.extend((!self.has_points).then(|| "These results do not record saddles.".to_owned()));
        rules.push(
            "A false claim is a run that reported convergence at a point that is not solved.".to_owned(),
        );
        let mut notes = vec![study.verdict(), rules.join(" ")];
        notes.extend(study.few_in_common(self.means.common));
        notes.extend(safeguards::note(study));
        notes
    }

    fn data(&self) -> Data {
        let study = self.study;
        let mut header = ["variant", "runs", "solved", "commonly_solved"].map(String::from).to_vec();
        header.extend(study.settings.costs.iter().map(|cost| format!("mean_{cost}")));
        header.push("false_claims".to_owned());
        header.extend(Status::ALL[1..].iter().map(Status::to_string));
        header.extend(
            ["reached_best", "missed_best", "beat_best", "saddles"]
                .into_iter()
                .chain(safeguards::HEADER)
                .chain(["solved_default", "solved_classic", "median_digits", "filter_step_share"])
                .map(String::from),
        );
        let mut data = Data::new(&header);
        let is_refined = study.endings.iter().any(|ending| ending.evidence.is_some());
        for (variant, (outcome, quality)) in self.outcomes.iter().zip(&self.qualities).enumerate() {
            data.text(&study.names[variant])
                .numbers(&[outcome.runs, outcome.solved, self.means.common].map(|count| count as f64));
            data.numbers(&self.means.values.iter().map(|means| means[variant]).collect::<Vec<_>>());
            data.numbers(&outcome.failures.map(|count| count as f64));
            data.numbers(&[quality.reached, quality.missed, quality.beaten].map(|count| count as f64));
            data.numbers(&[if self.has_points { quality.saddles as f64 } else { f64::NAN }]);
            safeguards::add_data(&mut data, &study.makeups[variant]);
            let counts = [quality.by_default, quality.by_classic]
                .map(|count| if is_refined { count as f64 } else { f64::NAN });
            data.numbers(&counts)
                .numbers(&[quality.digits, study.makeups[variant].borrowed_share().unwrap_or(f64::NAN)])
                .end();
        }
        data
    }
}
