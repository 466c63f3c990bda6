//! A table's LaTeX file. The paper is not known when it is written, so the file may hold the table
//! in several forms, and TeX takes the one that fits.

use super::fit::{Fit, widest_cells};
use super::latex::{Flow, Form};
use super::model::Table;
use crate::report::render::Paper;
use crate::report::settings::Span;

/// In millimetres: the narrowest column of two that is usual, and likewise for a page with one column.
const COLUMN: f64 = 80.0;
const SMALL_PAGE: f64 = 117.0;
/// Narrower text is taken to be one of two columns.
const TWO_COLUMNS: f64 = 100.0;
const PREAMBLE: &str = r"% Needs \usepackage{booktabs,longtable}.
\providecommand\sqpbenchlabelonce[1]{\ifcsname sqpbench@#1\endcsname\else
  \global\expandafter\let\csname sqpbench@#1\endcsname\empty\label{#1}\fi}
";

impl Table {
    pub fn latex(&self, paper: &Paper<'_>) -> String {
        let widest = &widest_cells(self);
        let form = |width: f64| Form::new(Fit::new(self, widest, width), paper, widest);
        PREAMBLE.to_owned() + &forms(paper, &form)
    }

    /// Into how many tables it is split in the paper that the settings describe.
    pub fn latex_parts(&self, paper: &Paper<'_>) -> usize {
        let is_in_column = paper.span == Some(Span::Column) && paper.text_width >= TWO_COLUMNS;
        Fit::new(self, &widest_cells(self), if is_in_column { COLUMN } else { paper.text_width })
            .parts()
            .len()
    }
}

fn forms<'a>(paper: &Paper<'_>, form: &dyn Fn(f64) -> Form<'a>) -> String {
    let either =
        |test: String, first: String, second: String| format!("\\ifdim{test}\n{first}\\else\n{second}\\fi\n");
    // longtable does not work in two columns.
    let on_page = |form: &Form<'_>, one_column: &dyn Fn() -> String| match form.is_long() {
        true => either(r"\columnwidth<\textwidth".to_owned(), form.source(Flow::Page), one_column()),
        false => form.source(Flow::Page),
    };
    let page = form(paper.text_width);
    let need = page.fit.need().min(paper.text_width - 1.0).floor();
    if paper.span == Some(Span::Page) {
        return on_page(&page, &|| page.source(Flow::Text));
    }
    if paper.text_width < TWO_COLUMNS || (need < COLUMN && !page.is_long()) {
        return page.source(Flow::Column);
    }
    let column = form(COLUMN);
    if paper.span == Some(Span::Column) || column.fit.is_comfortable() {
        let need = if page.is_long() { need.max(TWO_COLUMNS) } else { need };
        return either(
            format!(r"\columnwidth>{need}mm"),
            page.source(Flow::Text),
            column.source(Flow::Column),
        );
    }
    let small = form(SMALL_PAGE.min(paper.text_width));
    let wide_enough = |flow: Flow| match need <= SMALL_PAGE {
        true => page.source(flow),
        false => either(format!(r"\textwidth>{need}mm"), page.source(flow), small.source(flow)),
    };
    match page.is_long() {
        true if small.fit.is_comfortable() => on_page(&small, &|| small.source(Flow::Text)),
        true => on_page(&page, &|| wide_enough(Flow::Text)),
        false => wide_enough(Flow::Page),
    }
}
