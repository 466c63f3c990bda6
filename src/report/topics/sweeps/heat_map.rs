//! Heat maps of cost and solved count against two swept options.

use sqpbench_problems::input::parse_number;

use super::option_axis::tick;
use super::shading::{RULE, shade};
use crate::analysis::groups::shifted_geometric_means;
use crate::experiment::{self, SolverEntry};
use crate::report::render::escape::slug;
use crate::report::render::{Axis, Data, Figure, extent};
use crate::report::study::Study;

/// A heat map with more cells is more than TeX can hold.
const MOST_CELLS: usize = 900;

/// The variants of one entry of `solvers:`.
struct Sweep<'a> {
    study: &'a Study<'a>,
    entry: &'a SolverEntry,
    /// Each variant, with its value of each swept option.
    variants: Vec<(usize, Vec<&'a str>)>,
    /// Positions in `study.instances`.
    common: Vec<usize>,
}

/// What is plotted, for each of some groups of variants.
struct Measure {
    word: &'static str,
    label: String,
    /// What the values are taken over.
    scope: Vec<String>,
    /// For a count, how many there could be.
    out_of: Option<f64>,
    values: Vec<f64>,
}

pub fn figures(study: &Study<'_>, notes: &mut Vec<String>) -> Vec<Figure> {
    let mut figures = Vec::new();
    for sweep in sweeps(study) {
        let options = sweep.options();
        for (index, &a) in options.iter().enumerate() {
            for &b in &options[index + 1..] {
                if sweep.axis(a).values.len() * sweep.axis(b).values.len() <= MOST_CELLS {
                    figures.extend(sweep.heat_maps(a, b));
                } else {
                    let (a, b) = (&sweep.axis(a).option, &sweep.axis(b).option);
                    notes.push(format!(
                        "No heat map of {a} and {b}: it would have more than {MOST_CELLS} cells."
                    ));
                }
            }
        }
    }
    figures
}

fn sweeps<'a>(study: &'a Study<'a>) -> Vec<Sweep<'a>> {
    let sweep = |members: &[usize]| Sweep {
        study,
        entry: study.variants[members[0]].entry,
        variants: members
            .iter()
            .map(|&v| (v, study.variants[v].swept().map(|(_, value)| value).collect()))
            .collect(),
        common: study.costs[0].commonly_solved(members),
    };
    study.entries().iter().map(Vec::as_slice).filter(|members| members.len() > 1).map(sweep).collect()
}

impl<'a> Sweep<'a> {
    fn axis(&self, option: usize) -> &'a experiment::Axis {
        &self.entry.sweep[option]
    }

    fn options(&self) -> Vec<usize> {
        (0..self.entry.sweep.len()).filter(|&option| self.axis(option).values.len() > 1).collect()
    }

    fn name(&self) -> String {
        self.study.entry_name(self.entry)
    }

    /// Such as "η (eta0)".
    fn label(&self, option: usize) -> String {
        let axis = self.axis(option);
        axis.symbol
            .as_ref()
            .map_or_else(|| axis.option.clone(), |symbol| format!("{symbol} ({})", axis.option))
    }

    /// Numbers in rising order; words as they were listed.
    fn values(&self, option: usize) -> Vec<&'a str> {
        let mut values: Vec<&str> = self.axis(option).values.iter().map(String::as_str).collect();
        values.sort_by(|a, b| parse_number(a).unwrap_or(0.0).total_cmp(&parse_number(b).unwrap_or(0.0)));
        values
    }

    /// Solved count and first cost at each cell, which is a value for each of `options`.
    fn measures(&self, options: &[usize], cells: &[Vec<&str>]) -> [Measure; 2] {
        let (study, costs) = (self.study, &self.study.costs[0]);
        let mut by_cell = std::collections::BTreeMap::<Vec<&str>, Vec<usize>>::new();
        for (variant, values) in &self.variants {
            by_cell.entry(options.iter().map(|&option| values[option]).collect()).or_default().push(*variant);
        }
        let groups: Vec<Vec<usize>> =
            cells.iter().map(|cell| by_cell.get(cell).cloned().unwrap_or_default()).collect();
        let solved = |group: &Vec<usize>| {
            group.iter().map(|&v| costs.solved_count(v)).sum::<usize>() as f64 / group.len() as f64
        };
        let others = self.options().into_iter().filter(|option| !options.contains(option));
        let others = others.map(|option| self.label(option)).collect::<Vec<_>>().join(", ");
        let pooled = if others.is_empty() { String::new() } else { format!(", averaged over {others}") };
        let common = study.count(self.common.len());
        let members: Vec<usize> = self.variants.iter().map(|variant| variant.0).collect();
        let has_weak = costs.strong(&members).len() < members.len();
        let able = if has_weak { " that solves two thirds as many as the best" } else { "" };
        let scope = format!("the {common} solved by every variant{able}{pooled}");
        let cost = &study.settings.costs[0];
        [
            Measure {
                word: "solved",
                label: format!("number solved, of {}", study.instances.len()),
                scope: Vec::from_iter((!others.is_empty()).then(|| format!("Averaged over {others}."))),
                out_of: Some(study.instances.len() as f64),
                values: groups.iter().map(solved).collect(),
            },
            Measure {
                word: "cost",
                label: study.mean_name(cost),
                scope: [format!("On {scope}.")]
                    .into_iter()
                    .chain(study.few_in_common(self.common.len()))
                    .collect(),
                out_of: None,
                values: shifted_geometric_means(costs, &groups, &self.common, study.shift(cost)),
            },
        ]
    }

    /// One for each measure that has a value.
    fn heat_maps(&self, a: usize, b: usize) -> Vec<Figure> {
        let (columns, rows) = (self.values(a), self.values(b));
        let cells: Vec<Vec<&str>> =
            rows.iter().flat_map(|&y| columns.iter().map(move |&x| vec![x, y])).collect();
        let options = [a, b].map(|option| self.axis(option).option.as_str());
        let axis = |option: usize, values: &[&str]| {
            Axis::named(&self.label(option), values.iter().map(|v| tick(v)).collect())
        };
        let of_measure = |measure: &Measure| {
            let mut data = Data::new(&[options[0], options[1], measure.word]);
            for (cell, &value) in cells.iter().zip(&measure.values) {
                for text in cell {
                    match parse_number(text) {
                        Some(number) => data.numbers(&[number]),
                        None => data.text(text),
                    };
                }
                data.numbers(&[value]).end();
            }
            let name = format!("heat-{}-{}-{}", slug(&self.name()), slug(&options.join("-")), measure.word);
            let title =
                format!("{}: {} against {} and {}", self.name(), measure.word, self.label(a), self.label(b));
            let mut figure = Figure::new(name, title, axis(a, &columns), axis(b, &rows), data);
            figure.heading = Some(format!("{}: {}", self.name(), measure.label));
            figure.rules.push(RULE.to_owned());
            measure.scope.iter().for_each(|scope| figure.add_note(scope));
            shade(&mut figure, &measure.values, columns.len(), measure.out_of);
            figure
        };
        let measures = self.measures(&[a, b], &cells);
        measures.iter().filter(|measure| extent(&measure.values).is_some()).map(of_measure).collect()
    }
}
