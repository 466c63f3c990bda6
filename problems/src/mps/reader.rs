//! The sections of an MPS file.

use std::collections::BTreeMap;

use super::line::{Form, Line};
use super::program::{Column, Program, Quadratic, Row};
use crate::Sense;
use crate::input::{InputError, nearest};
use crate::reading::Warnings;
use crate::table::Table;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Name,
    Sense,
    Objective,
    Rows,
    Columns,
    RightSides,
    Ranges,
    Bounds,
    Quadratic,
    /// What a smooth program cannot have.
    Unsupported,
    End,
}

const HEADINGS: [(&str, Section); 25] = [
    ("NAME", Section::Name),
    ("OBJSENSE", Section::Sense),
    ("OBJSENS", Section::Sense),
    ("OBJNAME", Section::Objective),
    ("ROWS", Section::Rows),
    ("LAZYCONS", Section::Rows),
    ("COLUMNS", Section::Columns),
    ("RHS", Section::RightSides),
    ("RANGES", Section::Ranges),
    ("BOUNDS", Section::Bounds),
    ("QUADOBJ", Section::Quadratic),
    ("QUADS", Section::Quadratic),
    ("QUADRATIC", Section::Quadratic),
    ("HESSIAN", Section::Quadratic),
    ("QMATRIX", Section::Quadratic),
    ("QSECTION", Section::Quadratic),
    ("QCMATRIX", Section::Quadratic),
    ("SOS", Section::Unsupported),
    ("SETS", Section::Unsupported),
    ("USERCUTS", Section::Unsupported),
    ("INDICATORS", Section::Unsupported),
    ("CSECTION", Section::Unsupported),
    ("GENCONS", Section::Unsupported),
    ("PWLOBJ", Section::Unsupported),
    ("ENDATA", Section::End),
];

pub(super) struct Reader<'a> {
    program: Program,
    section: Section,
    objective_name: Option<(usize, &'a str)>,
    /// The name of the vector that is used, for each section that may hold several.
    vectors: BTreeMap<Section, &'a str>,
    /// The line of an `'INTORG'` marker that is still in force.
    integer_marker: Option<usize>,
}

impl<'a> Reader<'a> {
    pub fn read(file: &'a str, text: &'a str, form: Form) -> Result<Program, InputError> {
        let program = Program {
            columns: Table::new("column"),
            rows: Table::new("row"),
            objective: None,
            sense: Sense::Minimize,
            quadratics: Vec::new(),
            warnings: Warnings::default(),
        };
        let mut reader = Self {
            program,
            section: Section::Name,
            objective_name: None,
            vectors: BTreeMap::new(),
            integer_marker: None,
        };
        let mut line = Line { file, number: 1, words: Vec::new() };
        for (index, text) in text.lines().enumerate() {
            if let Some(comment) = text.strip_prefix('*') {
                reader.comment(file, index + 1, comment);
                continue;
            }
            line.number = index + 1;
            let Program { rows, columns, .. } = &reader.program;
            line.cut(text, form, |word| rows.position(word).is_some() || columns.position(word).is_some());
            let is_indented = text.starts_with(char::is_whitespace);
            if !line.words.is_empty() && (is_indented || !reader.heading(&line)?) {
                reader
                    .card(&line)
                    .map_err(|error| if is_indented { error } else { misspelt_heading(&line, error) })?;
            }
        }
        reader.finish(&line)
    }

    /// PuLP gives the sense only in a comment above the problem. `OBJSENSE` comes later, and wins.
    fn comment(&mut self, file: &str, line: usize, text: &str) {
        if self.section == Section::Name && text.replace(' ', "").eq_ignore_ascii_case("SENSE:Maximize") {
            self.program.sense = Sense::Maximize;
            let cause =
                "this comment of PuLP's means MAX unless an OBJSENSE follows; other readers pass over it";
            self.program.warnings.add("sense", || InputError::at(file, line, cause));
        }
    }

    fn finish(mut self, last: &Line) -> Result<Program, InputError> {
        if self.section != Section::End {
            return Err(last.error("the file ends without ENDATA; it may be cut short"));
        } else if self.program.columns.len() == 0 {
            return Err(last.error("the problem has no variables"));
        }
        let rows = &self.program.rows;
        let mut free = (0..rows.len()).filter(|&at| rows.items[at].kind == 'N');
        self.program.objective = match self.objective_name {
            Some((line, name)) => Some(
                free.find(|&at| rows.name(at) == name)
                    .ok_or_else(|| InputError::at(last.file, line, format!("there is no N row `{name}`")))?,
            ),
            None => free.next(),
        };
        Ok(self.program)
    }

    /// Acts on a line that starts in column 1, if it is a heading. In free form a card may start there too.
    fn heading(&mut self, line: &Line<'a>) -> Result<bool, InputError> {
        let found = HEADINGS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(line.words[0]));
        let is_card = line.words.len() > 2 && line.words.last().is_some_and(|last| line.limit(last).is_ok());
        let is_title = matches!(self.section, Section::Name | Section::End);
        let Some(&(keyword, section)) = found.filter(|_| is_title || !is_card) else { return Ok(false) };
        if self.section == Section::End && self.program.columns.len() > 0 && section == Section::Rows {
            return Err(line.error("a second problem begins here; a file holds one"));
        }
        // Some files give their quadratic part after ENDATA, under a second NAME.
        if self.section != Section::End || section != Section::Name {
            self.section = section;
        }
        match (section, line.words.get(1)) {
            (Section::Sense, Some(word)) => self.sense(line, word)?,
            (Section::Objective, Some(name)) => self.objective_name = Some((line.number, name)),
            (Section::Quadratic, name) => {
                let name = name.filter(|_| matches!(keyword, "QSECTION" | "QCMATRIX"));
                if name.is_none() && keyword == "QCMATRIX" {
                    return Err(line.error("QCMATRIX needs the name of its row"));
                }
                let row = name.map(|name| self.row(line, name)).transpose()?;
                let factor = if keyword == "QCMATRIX" { 1.0 } else { 0.5 };
                let is_full = (keyword != "QSECTION").then(|| keyword.ends_with("MATRIX"));
                self.program.quadratics.push(Quadratic {
                    line: line.number,
                    row,
                    factor,
                    is_full,
                    entries: BTreeMap::new(),
                });
            }
            _ => {}
        }
        Ok(true)
    }

    fn card(&mut self, line: &Line<'a>) -> Result<(), InputError> {
        match (self.section, &line.words[..]) {
            (Section::End, _) => Ok(()),
            (Section::Name, _) => Err(line.error("expected ROWS in column 1")),
            (Section::Unsupported, _) => Err(line
                .error("ordered sets, cuts, indicators, cones and piecewise-linear terms are not supported")),
            (Section::Sense, [word]) => self.sense(line, word),
            (Section::Objective, [name]) => {
                self.objective_name = Some((line.number, name));
                Ok(())
            }
            (Section::Rows, [kind, name]) => self.declare_row(line, kind, name),
            (Section::Rows, [kind, _, weights @ ..])
                if kind.eq_ignore_ascii_case("N") && weights.iter().all(|word| line.limit(word).is_ok()) && !weights.is_empty() =>
            {
                Err(line.error("an N row with a priority and a weight is one of several objectives, which are not supported"))
            }
            (Section::Columns, [.., marker, mark])
                if unquoted(marker) == "MARKER" && line.limit(mark).is_err() =>
            {
                if !matches!(unquoted(mark), "INTORG" | "INTEND") {
                    return Err(line.error(format!("the marker {mark} is not supported")));
                }
                self.integer_marker = (unquoted(mark) == "INTORG").then_some(line.number);
                Ok(())
            }
            (Section::Columns, [name, pairs @ ..]) if matches!(pairs.len(), 2 | 4) => {
                self.coefficients(line, name, pairs)
            }
            (Section::RightSides | Section::Ranges, words @ [_, _, ..]) if words.len() <= 5 => {
                self.sides(line)
            }
            (Section::Bounds, [kind, rest @ ..]) if (1..=3).contains(&rest.len()) => {
                self.bound(line, kind, rest)
            }
            (Section::Quadratic, [name, pairs @ ..]) if matches!(pairs.len(), 2 | 4) => {
                self.products(line, name, pairs)
            }
            (_, words) => {
                Err(line.error(format!("a card of this section cannot have {} fields", words.len())))
            }
        }
    }

    fn sense(&mut self, line: &Line, word: &str) -> Result<(), InputError> {
        self.program.sense = match word.to_ascii_uppercase().as_str() {
            "MIN" | "MINIMIZE" | "MINIMISE" => Sense::Minimize,
            "MAX" | "MAXIMIZE" | "MAXIMISE" => Sense::Maximize,
            _ => return Err(line.error(format!("expected MIN or MAX, found `{word}`"))),
        };
        Ok(())
    }

    fn declare_row(&mut self, line: &Line, kind: &str, name: &str) -> Result<(), InputError> {
        let Ok(kind @ ('N' | 'E' | 'G' | 'L')) = kind.to_ascii_uppercase().parse() else {
            return Err(line.error(format!("a row's kind is N, E, G or L, not `{kind}`")));
        };
        if self.program.rows.position(name).is_some() {
            return Err(line.error(format!("two rows are called `{name}`")));
        }
        self.program.rows.declare(name, || Row { kind, ..Row::default() });
        Ok(())
    }

    fn coefficients(&mut self, line: &Line, name: &str, pairs: &[&str]) -> Result<(), InputError> {
        let column = self.declare_column(name, self.integer_marker);
        for [row, value] in pairs.as_chunks().0 {
            let row = self.row(line, row)?;
            let terms = &mut self.program.rows.items[row].terms;
            if terms.last().is_some_and(|&(last, _)| last == column) {
                self.program.warnings.add("twice", || {
                    line.error("a coefficient that is given twice is the sum of its values")
                });
            }
            terms.push((column, line.value(value)?));
        }
        Ok(())
    }

    /// A card of RHS or RANGES, whose vector may have no name.
    fn sides(&mut self, line: &Line<'a>) -> Result<(), InputError> {
        let (vector, pairs) = line.words.split_at(line.words.len() % 2);
        if self.is_first_vector(line, vector) {
            for [name, value] in pairs.as_chunks().0 {
                let (row, value) = (self.row(line, name)?, line.limit(value)?);
                let row = &mut self.program.rows.items[row];
                if self.section == Section::Ranges { row.range = Some(value) } else { row.right_side = value }
            }
        }
        Ok(())
    }

    fn bound(&mut self, line: &Line, kind: &str, rest: &[&'a str]) -> Result<(), InputError> {
        let kind = kind.to_ascii_uppercase();
        let has_value = match (kind.as_str(), rest) {
            ("LO" | "UP" | "FX" | "LI" | "UI", [_]) => {
                return Err(line.error(format!("{kind} needs a column and a value")));
            }
            ("LO" | "UP" | "FX" | "LI" | "UI", _) | ("FR" | "MI" | "PL" | "BV", [_, _, _]) => true,
            ("FR" | "MI" | "PL" | "BV", _) => {
                rest.len() == 2
                    && self.program.columns.position(rest[1]).is_none()
                    && line.limit(rest[1]).is_ok()
            }
            ("SC" | "SI", _) => return Err(line.error("semicontinuous variables are not supported")),
            _ => return Err(line.error(format!("`{kind}` is not a kind of bound"))),
        };
        let named = rest.len() - 1 - usize::from(has_value);
        if !self.is_first_vector(line, &rest[..named]) {
            return Ok(());
        }
        let value = if has_value { line.limit(rest[named + 1])? } else { 0.0 };
        let column = self.late_column(line, rest[named]);
        let column = &mut self.program.columns.items[column];
        match kind.as_str() {
            "LO" => column.lower = Some(value),
            "UP" if value < 0.0 && column.lower.is_none() => {
                (column.lower, column.upper) = (Some(f64::NEG_INFINITY), value);
                let cause = "a negative upper bound without a lower one takes away the lower bound of 0";
                self.program.warnings.add("negative", || line.error(cause));
            }
            "UP" => column.upper = value,
            "FX" => (column.lower, column.upper) = (Some(value), value),
            "FR" => (column.lower, column.upper) = (Some(f64::NEG_INFINITY), f64::INFINITY),
            "MI" => column.lower = Some(f64::NEG_INFINITY),
            "PL" => column.upper = f64::INFINITY,
            _ => column.integer_at = Some(line.number),
        }
        Ok(())
    }

    fn products(&mut self, line: &Line, name: &str, pairs: &[&str]) -> Result<(), InputError> {
        let first = self.late_column(line, name);
        for [name, value] in pairs.as_chunks().0 {
            let (second, value) = (self.late_column(line, name), line.value(value)?);
            if let Some(quadratic) = self.program.quadratics.last_mut() {
                *quadratic.entries.entry((first, second)).or_default() += value;
            }
        }
        Ok(())
    }

    /// A card that names no vector belongs to the first.
    fn is_first_vector(&mut self, line: &Line, name: &[&'a str]) -> bool {
        let Some(&name) = name.first() else { return true };
        let first = *self.vectors.entry(self.section).or_insert(name);
        if first != name {
            let cause = || {
                line.error(format!(
                    "the vector `{name}` is left out: only a section's first, `{first}`, is used"
                ))
            };
            self.program.warnings.add("vector", cause);
        }
        first == name
    }

    fn row(&self, line: &Line, name: &str) -> Result<usize, InputError> {
        self.program.rows.position_or_cause(name).map_err(|cause| line.error(cause))
    }

    fn declare_column(&mut self, name: &str, integer_at: Option<usize>) -> usize {
        self.program.columns.declare(name, || Column { lower: None, upper: f64::INFINITY, integer_at })
    }

    /// Some writers leave a variable without linear terms out of COLUMNS.
    fn late_column(&mut self, line: &Line, name: &str) -> usize {
        if self.program.columns.position(name).is_none() {
            let cause =
                || line.error(format!("`{name}` is not in COLUMNS, so it is taken for a new variable"));
            self.program.warnings.add("column", cause);
        }
        self.declare_column(name, None)
    }
}

fn unquoted(word: &str) -> &str {
    word.trim_matches(['\'', '"'])
}

/// A lone word in column 1 that is no card was meant for a heading.
fn misspelt_heading(line: &Line, error: InputError) -> InputError {
    let [word] = line.words[..] else { return error };
    let meant = nearest(word, HEADINGS.map(|(keyword, _)| keyword)).unwrap_or_default();
    line.error(format!(
        "`{}` is not a section; did you mean {meant}?",
        word.chars().take(20).collect::<String>()
    ))
}
