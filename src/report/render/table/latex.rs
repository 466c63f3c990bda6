//! A table as LaTeX with booktabs, for one width.

use std::ops::Range;

use super::fit::{Fit, printed, weight, wrap};
use super::model::Divider;
use crate::report::render::Paper;
use crate::report::render::escape::latex;
use crate::report::render::number::abridged;

/// Within one of two columns, a longer table is set in blocks of so many lines.
const BLOCK_LINES: usize = 24;
/// LaTeX holds only so many floats back.
const WAITING_FLOATS: usize = 10;
/// The least width of notes across a page, in millimetres.
const LEAST_NOTES: f64 = 110.0;

/// Where a table stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    /// In a page's only column.
    Text,
    /// In one of two columns.
    Column,
    /// Across the page, however many columns it has.
    Page,
}

pub struct Form<'a> {
    pub fit: Fit<'a>,
    paper: &'a Paper<'a>,
    /// For each column, the width and the row of its widest cell.
    widest: &'a [(f64, usize)],
}

impl<'a> Form<'a> {
    pub fn new(fit: Fit<'a>, paper: &'a Paper<'a>, widest: &'a [(f64, usize)]) -> Self {
        Form { fit, paper, widest }
    }

    pub fn is_long(&self) -> bool {
        let rows = self.fit.table.rows.iter().take(self.fit.size.lines + 1);
        rows.map(|row| self.fit.lines(row)).sum::<usize>() > self.fit.size.lines
    }

    pub fn source(&self, flow: Flow) -> String {
        let (table, parts) = (self.fit.table, self.fit.parts());
        let mut source = String::new();
        for (index, columns) in parts.iter().enumerate() {
            let mut title = table.title.clone();
            let mut names = Vec::from_iter((index == 0).then(|| table.name.to_owned()));
            if parts.len() > 1 {
                title += &format!(" (part {} of {})", index + 1, parts.len());
                names.push(format!("{}-{}", table.name, index + 1));
            }
            // The label without the experiment's name goes to the first report that a paper inputs.
            let labels = |name: &String| {
                format!(r"\label{{{}}}\sqpbenchlabelonce{{tab:{name}}}", self.paper.label("tab", name))
            };
            let caption = self.paper.caption(&title, "") + &names.iter().map(labels).collect::<String>();
            let notes = if index + 1 == parts.len() { self.notes(flow) } else { String::new() };
            source += &self.part(flow, columns, &caption, &notes);
        }
        source
    }

    /// The rows in blocks of at most so many lines, which end at a divider where there is one.
    fn blocks(&self, most: usize) -> Vec<Range<usize>> {
        let rows = &self.fit.table.rows;
        let (mut blocks, mut first) = (Vec::new(), 0);
        while first < rows.len() {
            let mut lines = 0;
            let fitting = rows[first..].iter().take_while(|row| {
                lines += self.fit.lines(row);
                lines <= most
            });
            let full = first + fitting.count().max(1);
            let divides = |&end: &usize| rows.get(end).is_none_or(|row| row.above != Divider::None);
            let end = ((first + full).div_ceil(2)..=full).rfind(divides).unwrap_or(full);
            blocks.push(first..end);
            first = end;
        }
        blocks
    }

    fn notes(&self, flow: Flow) -> String {
        let notes: Vec<String> = self.fit.table.notes.iter().map(|note| self.paper.text(note)).collect();
        // Across a page, the notes of a narrow table keep near it.
        let width = match (flow, self.fit.need().max(LEAST_NOTES).ceil()) {
            (Flow::Page, most) => format!(r"\ifdim\linewidth>{most}mm {most}mm\else\linewidth\fi"),
            _ => r"\linewidth".to_owned(),
        };
        format!("\\par\\smallskip\\noindent\\parbox{{{width}}}{{\\scriptsize\n{}}}\n", notes.join("\n"))
    }

    fn part(&self, flow: Flow, columns: &[usize], caption: &str, notes: &str) -> String {
        let (table, size, count) = (self.fit.table, self.fit.size, self.fit.table.rows.len());
        let align: String = columns.iter().map(|&column| self.alignment(column)).collect();
        let style = format!(r"{}\setlength{{\tabcolsep}}{{{}pt}}", size.command, size.padding);
        let head = self.head(columns);
        let tabular = |rows: Range<usize>| {
            let body = self.body(columns, rows, false);
            format!(
                "\\medskip{style}\n\\begin{{tabular}}{{@{{}}{align}@{{}}}}\n{head}{body}\\bottomrule\n\\end{{tabular}}\n"
            )
        };
        let float = |above: &str, rows: Range<usize>, notes: &str| {
            let name = if flow == Flow::Page { "table*" } else { "table" };
            format!(
                "\\begin{{{name}}}[htbp]\n\\centering\n{above}\n{}{notes}\\end{{{name}}}\n",
                tabular(rows)
            )
        };
        if !self.is_long() {
            return float(caption, 0..count, notes);
        }
        if flow != Flow::Text {
            let continued = format!(r"{{\footnotesize {}, continued.\par}}", self.paper.text(&table.title));
            let block = |(index, rows): (usize, Range<usize>)| {
                let above = if index == 0 { caption } else { &continued };
                let notes = if rows.end == count { notes } else { "" };
                if flow == Flow::Page {
                    let flush = if (index + 1) % WAITING_FLOATS == 0 { "\\clearpage\n" } else { "" };
                    return float(above, rows, notes) + flush;
                }
                format!(
                    "\\par\\medskip\\noindent\\begin{{minipage}}{{\\linewidth}}\\centering\
                     \\expandafter\\def\\csname @captype\\endcsname{{table}}\n{above}\n{}{notes}\\end{{minipage}}\\par\n",
                    tabular(rows)
                )
            };
            let blocks = self.blocks(if flow == Flow::Page { self.fit.size.lines } else { BLOCK_LINES });
            return blocks.into_iter().enumerate().map(block).collect();
        }
        // An unprinted row of the widest cells aligns the head from the first pass on.
        let widest: Vec<String> =
            columns.iter().map(|&column| self.cell(self.widest[column].1, column)).collect();
        let (widest, body) = (widest.join(" & "), self.body(columns, 0..count, true));
        format!(
            "\\begingroup{style}\n\\begin{{longtable}}{{@{{}}{align}@{{}}}}\n{widest} \\kill\n{caption}\\\\\n{head}\\endfirsthead\n\
             \\caption[]{{continued.}}\\\\\n{head}\\endhead\n\\bottomrule\n\\endfoot\n{body}\\end{{longtable}}\n\
             \\vspace{{-\\LTpost}}{notes}\\par\\endgroup\n"
        )
    }

    fn head(&self, columns: &[usize]) -> String {
        let table = self.fit.table;
        let (mut groups, mut rules, mut first) = (Vec::new(), String::new(), 1);
        for group in table.groups(columns) {
            let text = &table.columns[group[0]].group;
            if text.is_empty() {
                groups.push(String::new());
            } else {
                let heading = self.heading(text, self.fit.span(group), 'c');
                groups.push(format!(r"\multicolumn{{{}}}{{c}}{{{heading}}}", group.len()));
                rules += &format!(r"\cmidrule(l{{2pt}}r{{2pt}}){{{first}-{}}}", first + group.len() - 1);
            }
            first += group.len();
        }
        let groups = if rules.is_empty() { rules } else { format!("{} \\\\\n{rules}\n", groups.join(" & ")) };
        let heading = |&column: &usize| {
            self.heading(
                &table.columns[column].heading,
                self.fit.column_width(column),
                self.alignment(column),
            )
        };
        let headings: Vec<String> = columns.iter().map(heading).collect();
        format!("\\toprule\n{groups}{} \\\\\n\\midrule\n", headings.join(" & "))
    }

    fn body(&self, columns: &[usize], range: Range<usize>, long: bool) -> String {
        let rows = &self.fit.table.rows;
        let blocks = long && rows.iter().any(|row| row.above == Divider::Space);
        let mut body = String::new();
        for index in range.clone() {
            body += match rows[index].above {
                Divider::Space if index > range.start => "\\addlinespace[2pt]\n",
                Divider::Rule if index > range.start => "\\midrule\n",
                _ => "",
            };
            // A page does not break within the first rows of a block.
            let continues = rows.get(index + 1).is_some_and(|next| next.above == Divider::None);
            let near_start =
                rows[index.saturating_sub(7)..=index].iter().any(|row| row.above != Divider::None);
            body += if rows[index].highlighted { r"\llap{$\triangleright$\,}" } else { "" };
            body += &columns.iter().map(|&column| self.cell(index, column)).collect::<Vec<_>>().join(" & ");
            body += if blocks && continues && near_start { " \\\\*\n" } else { " \\\\\n" };
        }
        body
    }

    fn alignment(&self, column: usize) -> char {
        if self.fit.table.columns[column].numeric { 'r' } else { 'l' }
    }

    fn heading(&self, text: &str, width: f64, alignment: char) -> String {
        match text {
            "n" | "m_a" | "m_n" => format!("${text}$"),
            "f(x*)" => "$f(x^*)$".to_owned(),
            _ => self.lines(&abridged(text), width, 'b', alignment),
        }
    }

    fn cell(&self, row: usize, column: usize) -> String {
        let cell = &self.fit.table.rows[row].cells[column];
        let width = self.fit.column_width(column) / weight(cell);
        let mut text = self.lines(&printed(cell, &self.fit.table.columns[column]), width, 't', 'l');
        if cell.bold {
            text = format!(r"{{\bfseries\boldmath {text}}}");
        }
        match cell.mark {
            Some(mark) => format!(r"{text}\rlap{{\textsuperscript{{{}}}}}", latex(&mark.to_string())),
            None => text,
        }
    }

    /// Wrapped to a width in digits, with its top or bottom line on the row's baseline.
    fn lines(&self, text: &str, width: f64, baseline: char, alignment: char) -> String {
        let lines: Vec<String> = wrap(text, width).iter().map(|line| self.paper.text(line)).collect();
        match lines.as_slice() {
            [_, _, ..] => {
                format!(
                    r"\begin{{tabular}}[{baseline}]{{@{{}}{alignment}@{{}}}}{}\end{{tabular}}",
                    lines.join(r"\\")
                )
            }
            _ => lines.concat(),
        }
    }
}
