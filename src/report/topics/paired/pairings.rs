//! Every variant and published competitor against the baseline.

use crate::analysis::Costs;
use crate::analysis::paired::{Paired, adjust_together, compare};
use crate::analysis::pairing::Pair;
use crate::report::rivals::Rivals;
use crate::report::study::Study;

pub struct Pairings {
    /// As the report names it.
    pub baseline: String,
    /// Cost by cost, and for each in the order of the variants.
    pub rows: Vec<PairedRow>,
}

pub struct PairedRow {
    pub name: String,
    /// The place in `Settings::costs`.
    pub cost: usize,
    /// Whether either side has self-reported figures. Then `numbers` are of `Rivals::runs`.
    pub published: bool,
    pub numbers: Paired,
}

impl Pairings {
    /// `None` without two variants to compare.
    pub fn new(study: &Study<'_>, rivals: Option<&Rivals>) -> Option<Self> {
        let baseline =
            study.baseline().or_else(|| rivals?.baseline(study)).filter(|_| !study.instances.is_empty())?;
        let names = rivals.map_or(&study.names, |rivals| &rivals.names);
        let is_published = |variant: usize| variant.max(baseline) >= study.names.len();
        let others = (0..names.len()).filter(|&variant| variant != baseline);
        let (published, ours): (Vec<Pair>, Vec<Pair>) =
            others.map(|variant| Pair { variant, baseline }).partition(|pair| is_published(pair.variant));
        let mut rows = Vec::new();
        for (cost, costs) in study.costs.iter().enumerate() {
            let compare =
                |costs: &Costs, pairs| compare(costs, pairs, study.shift_of(cost), study.bootstrap());
            let mut compared = compare(costs, &ours);
            if let Some(rivals) = rivals.filter(|rivals| rivals.costs.contains(&cost)) {
                compared.extend(compare(&rivals.costs(&study.settings.costs[cost]), &published));
                adjust_together(&mut compared);
            }
            rows.extend(compared.into_iter().map(|numbers| PairedRow {
                name: names[numbers.variant].clone(),
                cost,
                published: is_published(numbers.variant),
                numbers,
            }));
        }
        (!rows.is_empty()).then(|| Pairings { baseline: names[baseline].clone(), rows })
    }
}
