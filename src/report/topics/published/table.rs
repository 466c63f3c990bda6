//! A published table beside our figures, in Table 1's layout.

use super::cells::{count_cells, real_cells};
use super::finding::published_note;
use super::lines::{Comparison, Line, exact_rows, spelling};
use crate::analysis::comparison::Pair;
use crate::certify::Standing;
use crate::experiment::Published;
use crate::report::marks::{BEATS, DIFFERS, FAILED, epsilon_text, explain_marks, leading_columns};
use crate::report::render::number::{self, NONE};
use crate::report::render::{Cell, Column, Data, Divider, Table};
use crate::report::study::{Study, column_name};

/// On a solved run that is worse than the best known value.
const MISSES: char = '¶';
/// On an f that is not the published one.
const OTHER_F: char = '≠';

pub fn table(study: &Study<'_>, published: &Published) -> Table {
    let comparison = Comparison::new(study, published);
    let title = format!("Comparison with {}", published.source.as_deref().unwrap_or("the published figures"));
    let mut table = Table::new("comparison", title, comparison.columns(), 2, comparison.data());
    for block in comparison.lines.chunk_by(|a, b| a.published.problem == b.published.problem) {
        for (index, line) in block.iter().enumerate() {
            let previous = index.checked_sub(1).map(|previous| &block[previous]);
            table.push(
                if index == 0 { Divider::Space } else { Divider::None },
                comparison.cells(line, previous),
            );
            table.highlight(line.exact() == Some(false) || line.other_f);
        }
    }
    for (index, lines) in comparison.by_label().iter().enumerate() {
        table.push(if index == 0 { Divider::Rule } else { Divider::None }, comparison.total_cells(lines));
        table.notes.push(comparison.verdict(lines));
        table.notes.extend(comparison.conventions(lines));
    }
    table.notes.push(
        "Δ is ours minus the published figure (pub.); rel. Δ divides by its magnitude unless that is 0. \
         A row is exact when all its counts agree, and its f to the printed digits or to ε; the others are highlighted. Totals take every row that has both figures, solved or not."
            .to_owned(),
    );
    explain_marks(&mut table);
    table.notes.extend(
        table.uses_mark(MISSES).then(|| format!("{MISSES} Solved, but worse than the best known value.")),
    );
    table.notes.extend(
        table.uses_mark(DIFFERS).then(|| format!("{DIFFERS} Ours; the published value is in parentheses.")),
    );
    table
        .notes
        .extend(table.uses_mark(OTHER_F).then(|| format!("{OTHER_F} Another f than the published one.")));
    let has_convention = (0..comparison.counts.len()).any(|count| comparison.has_convention(count));
    table
        .notes
        .extend(has_convention.then(|| "Conv. is ours under that convention, which is a guess.".to_owned()));
    table.notes.extend(comparison.omissions().into_iter().chain(published_note(study)));
    table
}

impl Comparison<'_> {
    fn columns(&self) -> Vec<Column> {
        let mut columns = leading_columns();
        for (names, difference) in [(&self.counts, "Δ"), (&self.reals, "rel. Δ")] {
            for (index, &name) in names.iter().enumerate() {
                let group = if name == "f" { "f(x*)".to_owned() } else { column_name(name) };
                columns.extend(
                    ["pub.", "ours", difference].map(|heading| Column::number(heading).under(&group)),
                );
                columns.extend(
                    (difference == "Δ" && self.has_convention(index))
                        .then(|| Column::number("conv.").under(&group)),
                );
            }
        }
        columns.extend([Column::number("ε"), Column::number("exact")]);
        columns
    }

    fn cells(&self, line: &Line<'_>, previous: Option<&Line<'_>>) -> Vec<Cell> {
        let setting = |index: usize, text: fn(f64) -> String| {
            let pair = line.setting[index];
            let repeated = previous.is_some_and(|above| {
                above.setting[index].ours == pair.ours && !above.setting[index].differs()
            });
            match pair.differs() {
                true => {
                    Cell::new(format!("{} ({})", text(pair.ours), text(pair.published))).marked(Some(DIFFERS))
                }
                false => Cell::new(if repeated { String::new() } else { text(pair.ours) }),
            }
        };
        let mark = match line.vs_best {
            _ if line.solved == Some(false) => Some(FAILED),
            Some(Standing::Missed) => Some(MISSES),
            Some(Standing::Beaten) => Some(BEATS),
            _ => None,
        };
        let problem = if previous.is_none() { line.published.problem.as_str() } else { "" };
        let mut cells = vec![Cell::new(problem), Cell::new(&line.published.label).marked(mark)];
        cells.extend((0..3).map(|size| setting(size, number::short)));
        for (count, &pair) in line.counts.iter().enumerate() {
            let [published, ours, difference] = count_cells(pair);
            let is_failure = line.published.failed && pair.published.is_nan();
            cells.extend([if is_failure { Cell::new("fail") } else { published }, ours, difference]);
            cells.extend(self.convention_cell(count, line.by_convention(count)));
        }
        for (&name, &pair) in self.reals.iter().zip(&line.reals) {
            let spelled = spelling(self.published, line.published, name);
            let [published, ours, difference] = real_cells(pair, &spelled, if name == "f" { 7 } else { 2 });
            cells.extend([
                published,
                ours.marked((name == "f" && line.other_f).then_some(OTHER_F)),
                difference,
            ]);
        }
        cells.extend([
            setting(3, epsilon_text),
            Cell::new(line.exact().map_or(NONE, |exact| if exact { "yes" } else { "no" })),
        ]);
        cells
    }

    fn convention_cell(&self, count: usize, pair: Option<Pair>) -> Option<Cell> {
        self.has_convention(count)
            .then(|| pair.map(|pair| Cell::new(number::short(pair.ours))).unwrap_or_default())
    }

    fn total_cells(&self, lines: &[&Line<'_>]) -> Vec<Cell> {
        let blank = |count: usize| vec![Cell::default(); count];
        let (exact, compared) = exact_rows(lines);
        let mut cells = [vec![Cell::new("Total"), Cell::new(&lines[0].published.label)], blank(3)].concat();
        for (count, total) in self.totals(lines).into_iter().enumerate() {
            let by_convention = Pair::total(lines.iter().filter_map(|line| line.by_convention(count)));
            cells.extend(
                count_cells(total).into_iter().chain(self.convention_cell(count, Some(by_convention))),
            );
        }
        let share = if compared > 0 { format!("{exact}/{compared}") } else { NONE.to_owned() };
        [cells, blank(3 * self.reals.len() + 1), vec![Cell::new(share)]].concat()
    }

    /// One line for each published row; totals are a sum away.
    fn data(&self) -> Data {
        let mut header = ["problem", "algorithm", "variant", "n", "m_a", "m_n"].map(String::from).to_vec();
        let parts = ["published", "ours", "difference", "relative_difference"];
        for (names, parts) in [(&self.counts, &parts[..3]), (&self.reals, &parts[..])] {
            header
                .extend(names.iter().flat_map(|name| parts.iter().map(move |part| format!("{name}_{part}"))));
        }
        header.extend(
            ["epsilon", "solved", "exact", "other_f", "other_size", "published_failure"].map(String::from),
        );
        let explained: Vec<usize> =
            (0..self.counts.len()).filter(|&count| self.has_convention(count)).collect();
        for name in explained.iter().map(|&count| self.counts[count]) {
            header.extend([format!("{name}_convention"), format!("{name}_by_convention")]);
        }
        header.extend((!explained.is_empty()).then(|| "exact_by_convention".to_owned()));
        let mut data = Data::new(&header);
        for line in &self.lines {
            data.text(&line.published.problem).text(&line.published.label).text(&line.published.variant);
            data.numbers(&line.setting.map(|pair| pair.ours)[..3]);
            for pair in &line.counts {
                data.numbers(&[pair.published, pair.ours, pair.difference()]);
            }
            for pair in &line.reals {
                data.numbers(&[pair.published, pair.ours, pair.difference(), pair.relative_difference()]);
            }
            data.numbers(&[line.setting[3].ours]).flag(line.solved).flag(line.exact());
            data.flag(line.other_f).flag(line.published.other_size).flag(line.published.failed);
            for &count in &explained {
                data.text(line.conventions[count].map_or("", |convention| convention.words));
                data.numbers(&[line.by_convention(count).map_or(f64::NAN, |pair| pair.ours)]);
            }
            if !explained.is_empty() {
                data.flag(line.exact_by_convention());
            }
            data.end();
        }
        data
    }
}
