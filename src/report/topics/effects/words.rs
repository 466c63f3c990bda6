//! A line of the effects in words.

use std::cmp::Ordering;

use super::lines::{EffectLine, LineKind};
use crate::analysis::effects::{Verdict, solving_fewest};
use crate::analysis::paired::{CostEvidence, Paired};
use crate::report::render::extent;
use crate::report::study::Study;
use crate::report::words::{change, outcome, percent, value};

impl<'a> EffectLine<'a> {
    /// A variant's value, or for a grid its values.
    pub fn setting(&self, study: &Study<'a>, variant: usize) -> String {
        self.values(study, variant).into_iter().map(value).collect::<Vec<_>>().join(", ")
    }

    /// Whether the option matters, such as "yes: 0.1 costs 12% less".
    pub fn verdict(&self, study: &Study<'a>) -> String {
        let subject = |row: &Paired| {
            let setting = self.setting(study, row.variant);
            if self.kind == LineKind::Grid { format!("({setting})") } else { setting }
        };
        let does = |row: &Paired| format!("{} {}", subject(row), outcome(row));
        match &self.effect.verdict {
            Verdict::Unchanged => "no: nothing changed".to_owned(),
            Verdict::Negligible(reach) if *reach < 1e-12 => "no: the same mean".to_owned(),
            Verdict::Negligible(reach) => format!("hardly: within {}", percent(*reach)),
            // A small gain must not hide that other values fail.
            Verdict::Gain(row) => match solving_fewest(&self.effect.others) {
                Some(worst) => format!("yes: {}; {}", does(row), does(&worst)),
                None => format!("yes: {}", does(row)),
            },
            Verdict::Loss(row) => format!("yes: {}", does(row)),
            Verdict::Mixed(row) => {
                let word = |side: Ordering| if side.is_lt() { "cheaper" } else { "dearer" };
                match row.cost_evidence() {
                    CostEvidence::RanksOnly(side) => {
                        format!("unclear: {} is {} by the test, not in the mean", subject(row), word(side))
                    }
                    CostEvidence::MeanOnly(side) => {
                        format!("unclear: {} is {} in the mean, not by the test", subject(row), word(side))
                    }
                    _ => {
                        format!("unclear: for {} the sign test and the number solved disagree", subject(row))
                    }
                }
            }
            Verdict::TooFew => "too few problems to tell".to_owned(),
            Verdict::NoEvidence => format!("no evidence{}", self.open_range(study)),
        }
    }

    /// What a lack of evidence leaves open: the numbers solved if they differ, or else the costs.
    fn open_range(&self, study: &Study<'a>) -> String {
        let (fewest, most) = self.solved_range(study);
        let ends: Vec<f64> =
            self.effect.others.iter().flat_map(|row| [row.interval.low, row.interval.high]).collect();
        match extent(&ends) {
            _ if fewest < most => format!(" ({fewest} to {most} solved)"),
            Some((low, high)) => format!(" ({} to {})", change(low), change(high)),
            None => String::new(),
        }
    }

    /// The fewest and the most instances that any value solved, the default included.
    pub fn solved_range(&self, study: &Study<'a>) -> (usize, usize) {
        let default = study.costs[0].solved_count(self.effect.reference);
        let counts = || self.effect.others.iter().map(|row| study.costs[0].solved_count(row.variant));
        (counts().fold(default, usize::min), counts().fold(default, usize::max))
    }
}
