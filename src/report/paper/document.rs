//! report.tex, which inputs every table and figure.

use crate::report::render::{Figure, Paper, Table};
use crate::report::settings::{Format, Settings};

pub fn document(
    paper: &Paper<'_>,
    settings: &Settings,
    findings: &[String],
    tables: &[Table],
    figures: &[Figure],
) -> String {
    let paper_width = settings.text_width.max(settings.width) + 50.0;
    let mut source = format!(
        "\\documentclass{{article}}\n\\usepackage[papersize={{{paper_width}mm, 297mm}}, margin=25mm]{{geometry}}\n\
         \\usepackage{{booktabs, longtable, pgfplots}}\n\\pgfplotsset{{compat=1.16}}\n\
         \\begin{{document}}\n\\noindent{{\\Large\\bfseries {}}}\n\n\\medskip{{\\noindent\\raggedright {}\\par}}\n\n",
        paper.text(paper.experiment),
        findings
            .iter()
            .map(|line| format!("\\hangindent=1em-- {}\\par\\noindent ", paper.text(line)))
            .collect::<String>()
    );
    for table in tables {
        source += &format!("\\input{{{}.tex}}\n\\clearpage\n", table.name);
    }
    for (index, figure) in figures.iter().enumerate().filter(|_| settings.formats.contains(&Format::Tex)) {
        source += &format!(
            "\\begin{{{float}}}[!htbp]\n\\centering\\sloppy\n\\input{{{}.tex}}\n{}\\label{{{}}}\n\\end{{{float}}}\n",
            figure.name,
            paper.caption(&figure.title, &figure.full_caption()),
            paper.label("fig", &figure.name),
            float = paper.figure()
        );
        // LaTeX holds only so many floats.
        source += if index % 12 == 11 { "\\clearpage\n" } else { "" };
    }
    source + "\\end{document}\n"
}
