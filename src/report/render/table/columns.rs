//! Choosing some of a table's columns by name.

use sqpbench_problems::input::{InputError, unknown_name};

use super::model::{Column, Table};
use crate::report::settings::Typed;

/// The heading of the column that stands for its whole group.
const WHOLE: &str = "all";

impl Table {
    /// Keeps the named columns in the order given, after the keys if it names none of them. The
    /// CSV file keeps all.
    pub fn choose_columns(&mut self, names: &[Typed]) -> Result<(), InputError> {
        let mut chosen: Vec<usize> = Vec::new();
        for typed in names {
            let mut found = self.named(&plain(&typed.name));
            if found.is_empty() {
                let known = self.column_names();
                let unknown = unknown_name("column", &typed.name, known.iter().map(String::as_str));
                let unknown = unknown.split(" (valid:").next().unwrap_or_default();
                let (table, known) = (self.name, known.join(", "));
                return Err(typed.error(format!("{unknown} (with these results, {table} has {known})")));
            }
            found.retain(|column| !chosen.contains(column));
            chosen.extend(found);
        }
        if chosen.iter().all(|&column| column >= self.keys) {
            chosen.splice(..0, 0..self.keys);
        }
        self.keep(&chosen);
        Ok(())
    }

    /// A name is a column's group and heading, or a group, or a heading.
    fn named(&self, name: &str) -> Vec<usize> {
        let such = |test: &dyn Fn(&Column) -> bool| -> Vec<usize> {
            (0..self.columns.len())
                .filter(|&column| !name.is_empty() && test(&self.columns[column]))
                .collect()
        };
        let readings = [
            such(&|column| full_name(column) == name),
            such(&|column| column.heading == WHOLE && plain(&column.group) == name),
            such(&|column| plain(&column.group) == name),
            such(&|column| plain(&column.heading) == name),
        ];
        readings.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
    }

    /// For each column, the shortest name that is its alone.
    fn column_names(&self) -> Vec<String> {
        let name = |(index, column): (usize, &Column)| {
            let short = plain(if column.heading == WHOLE { &column.group } else { &column.heading });
            if self.named(&short) == [index] { short } else { full_name(column) }
        };
        self.columns.iter().enumerate().map(name).collect()
    }

    fn keep(&mut self, chosen: &[usize]) {
        let dropped: Vec<usize> = (0..self.columns.len()).filter(|column| !chosen.contains(column)).collect();
        let marks: Vec<char> =
            self.rows.iter().flat_map(|row| &row.cells).filter_map(|cell| cell.mark).collect();
        let orphans: Vec<usize> = dropped.iter().copied().filter(|&c| self.columns[c].marks_rows).collect();
        for row in &mut self.rows {
            let mark = orphans.iter().find_map(|&column| row.cells[column].mark);
            row.cells = chosen.iter().map(|&column| row.cells[column].clone()).collect();
            // A failed run must not pass for a solved one.
            if let Some(cell) = row.cells.iter_mut().rfind(|cell| cell.mark.is_none()) {
                cell.mark = mark;
            }
        }
        // A sentence such as "Digits: the median …" or "A false claim is …" explains one column.
        let explains = |column: &usize| {
            let heading = self.columns[*column].heading.to_lowercase();
            [format!("{heading}:"), format!("a {heading} is ")]
        };
        let mut stale: Vec<String> = dropped.iter().flat_map(explains).collect();
        stale.retain(|start| !chosen.iter().any(|column| explains(column).contains(start)));
        stale.extend(marks.into_iter().filter(|&mark| !self.uses_mark(mark)).map(|mark| format!("{mark} ")));
        self.forget(&stale);

        self.keys = chosen.iter().take_while(|&&column| column < self.keys).count();
        self.columns = chosen.iter().map(|&column| self.columns[column].clone()).collect();
        let all = self.all_columns();
        for group in self.groups(&all) {
            let column = &mut self.columns[group[0]];
            if group.len() == 1 && column.heading == WHOLE {
                column.heading = std::mem::take(&mut column.group);
            }
        }
    }

    /// Takes from the notes each sentence that starts in one of these ways.
    fn forget(&mut self, starts: &[String]) {
        let is_stale = |sentence: &str| starts.iter().any(|start| sentence.to_lowercase().starts_with(start));
        for note in &mut self.notes {
            let kept: String = note.split_inclusive(". ").filter(|sentence| !is_stale(sentence)).collect();
            *note = kept.trim_end().to_owned();
        }
        self.notes.retain(|note| !note.is_empty());
    }
}

fn full_name(column: &Column) -> String {
    let (group, heading) = (plain(&column.group), plain(&column.heading));
    if group.is_empty() { heading } else { format!("{group}_{heading}") }
}

/// A heading as it is typed: `NF + NG` is `nf_ng`. Table 1's headings go by the usual names.
fn plain(heading: &str) -> String {
    let heading = heading.to_lowercase().replace('δ', "delta").replace('ε', "epsilon");
    let words: Vec<&str> =
        heading.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    match heading.as_str() {
        "#" => "problem".to_owned(),
        "algo" => "variant".to_owned(),
        "f(x*)" => "f".to_owned(),
        _ => words.join("_"),
    }
}
