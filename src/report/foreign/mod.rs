//! A performance profile from anyone's results.

mod collector;
mod csv;
mod perprof;
mod problems;
mod request;

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;

use sqpbench_problems::input::{InputError, unknown_name};

use super::plots::profile;
use super::plots::steps::{self, Series};
use super::selection::best_when_many;
use super::settings::Format;
use super::stored::counter;
use super::study::count;
use super::words::iteration_caveat;
use super::write::Written;
use super::{folder, look};
use crate::analysis::profile::{Curve, performance_profile};
use crate::analysis::ranking::Ranking;
use crate::analysis::{Cost, Costs};
use crate::report::render::{Cell, Column, Data, Divider, Paper, Pen, Table};
use crate::store::Results;
use crate::{Error, Result};
use collector::{Collected, Collector};
pub use request::ProfileRequest;

impl ProfileRequest<'_> {
    /// Writes the figure, and its curves beside it.
    pub fn write(&self) -> Result<Written> {
        let (format, curves_path) = self.outputs()?;
        let (collector, cost) = self.read()?;
        let Collected { runs, names, instances: finished, cut_off, other_sizes } = collector.finish()?;
        let unpaired = format!("the solvers ran different sizes under one name: {}", other_sizes.join("; "));
        if finished.is_empty() && !other_sizes.is_empty() {
            return Err(Error::Usage(format!("no problem is left to compare, as {unpaired}")));
        }
        if finished.is_empty() {
            return Err(Error::Usage("every run reaches the `maxtime` of its file".to_owned()));
        }
        let mut complete = runs.complete_instances();
        complete.retain(|instance| finished.binary_search(instance).is_ok());
        let incomplete = finished.len() - complete.len();
        let instances = if self.skip_missing { complete } else { finished };
        if instances.is_empty() {
            return Err(Error::Usage("no problem has a row for every solver".to_owned()));
        }
        let costs = Costs::new(&runs, &Cost::column("cost"), &instances).map_err(Error::Usage)?;
        let all: Vec<usize> = (0..names.len()).collect();
        let curves = performance_profile(&costs, &all);
        let (shown, note) = best_when_many(&runs, &Ranking::new(&costs), self.settings, &|_| false);
        let styles = &self.settings.look.styles;
        if let Some(name) = styles.keys().find(|name| !names.contains(name)) {
            let unknown = unknown_name("solver", name, names.iter().map(String::as_str));
            return Err(Error::Usage(format!("styles: {unknown}")));
        }
        let series = |variants: &[usize]| -> Vec<Series<'_>> {
            let pen = |variant: usize| Pen::styled(variant, names.len(), &names[variant], styles);
            variants
                .iter()
                .map(|&variant| (&curves[variant], names[variant].as_str(), pen(variant)))
                .collect()
        };
        let mut figure = profile::figure(&series(&shown), &cost, &costs, &all, &runs, self.settings);
        figure.note = note.map(|note| note + " Ratios are to the best of all.");
        let mut notes: Vec<String> = figure.note.iter().cloned().collect();
        if let Some(caveat) = iteration_caveat(&runs, &names, &all).filter(|_| !runs.compares(&cost, &all)) {
            figure.add_note(&caveat);
            notes.push(caveat);
        }
        if cut_off > 0 {
            let note = format!(
                "Left out, as in perprof-py: {} on which every run reaches maxtime.",
                count(&runs, cut_off)
            );
            figure.add_note(&note);
            notes.push(note);
        }
        if !other_sizes.is_empty() {
            notes.push(format!("Left out, as {unpaired}."));
            figure.add_note("Sizes of a problem that only some solvers ran are left out.");
        }
        if incomplete > 0 {
            let lack = format!("Some solver has no row for {}", count(&runs, incomplete));
            if self.skip_missing {
                notes.push(format!("{lack}; these are left out."));
            } else {
                notes.push(format!("{lack}; a missing row counts as a failure (see --skip-missing)."));
                figure.add_note(&format!("{lack}; a missing row counts as a failure."));
            }
        }
        notes.extend(look::apply_to_figures(&[format], self.settings, [&mut figure]));
        let picture =
            figure.render(&[format], self.settings, &Paper::new("", self.settings)).map_err(Error::Failed)?;
        let data = steps::data("ratio", &series(&all));
        folder::write_together(&[(self.out, &picture.concat()), (&curves_path, data.as_bytes())])?;

        let mut table = overview(&figure.title, &names, &curves, &costs);
        table.notes.push(figure.full_caption());
        Ok(Written { terminal: table.terminal(usize::MAX), notes })
    }

    /// The figure's format and the path of its curves, which must not be that of other data.
    fn outputs(&self) -> Result<(Format, PathBuf)> {
        let extension = self.out.extension().unwrap_or_default();
        let Some(&(_, format)) = Format::WORDS.iter().find(|(word, _)| extension.eq_ignore_ascii_case(word))
        else {
            return Err(Error::Usage(format!(
                "--out {} must end in .svg, .pdf, .png or .tex",
                self.out.display()
            )));
        };
        let curves = self.out.with_extension("csv");
        let header =
            fs::File::open(&curves).ok().and_then(|file| BufReader::new(file).split(b'\n').next()?.ok());
        if header
            .is_some_and(|header| header.trim_ascii() != steps::data("ratio", &[]).as_bytes().trim_ascii())
        {
            let curves = curves.display();
            return Err(Error::Usage(format!(
                "the curves would overwrite {curves}, which holds other data; choose another --out"
            )));
        }
        Ok((format, curves))
    }

    /// The rows of all files, and the cost as the last file spells it.
    fn read(&self) -> Result<(Collector<'_>, Cost)> {
        let mut collector = Collector::new(self);
        let mut cost = Cost::column("cost");
        for path in self.files {
            let rows;
            (cost, rows) = if Results::is_meant(path) {
                let results = Results::open(path)?;
                let variants = results.experiment().variants();
                collector.counters.extend(variants.map(|variant| (variant.label(), counter(variant.entry))));
                results.with_table(|table| Ok(csv::read(table, &mut collector)?))?
            } else if perprof::recognizes(path) {
                perprof::read(path, &mut collector)?
            } else {
                csv::read(path, &mut collector)?
            };
            if rows == 0 {
                return Err(InputError::in_file(path.display().to_string(), "has no rows of results").into());
            }
        }
        Ok((collector, cost))
    }
}

/// The two ends of each curve.
fn overview(title: &str, names: &[String], curves: &[Curve], costs: &Costs) -> Table {
    let columns = vec![Column::text("Solver"), Column::number("Best on"), Column::number("Solved")];
    let mut table = Table::new("profile", title, columns, 1, Data::new(&["solver"]));
    for (variant, (name, curve)) in names.iter().zip(curves).enumerate() {
        let wins = (curve[0].1 * costs.instance_count() as f64).round();
        table.push(
            Divider::None,
            vec![Cell::new(name), Cell::new(wins), Cell::new(costs.solved_count(variant))],
        );
    }
    table
}
