//! What LaTeX sources must know of the paper that they go into.

use super::escape::{latex_with, slug};
use crate::report::mathematics::Formula;
use crate::report::settings::{Settings, Span};

pub struct Paper<'a> {
    /// In millimetres.
    pub text_width: f64,
    pub span: Option<Span>,
    pub experiment: &'a str,
    /// Of labels and captions.
    formulas: Vec<Formula>,
}

impl<'a> Paper<'a> {
    pub fn new(experiment: &'a str, settings: &Settings) -> Self {
        let captions = settings.look.captions.iter().map(|(_, caption)| caption);
        let formulas = captions.filter(|caption| !caption.parts.is_empty()).chain(&settings.formulas);
        Paper {
            text_width: settings.text_width,
            span: settings.look.span,
            experiment,
            formulas: formulas.cloned().collect(),
        }
    }

    /// Such as `tab:table1:summary`.
    pub fn label(&self, kind: &str, name: &str) -> String {
        format!("{kind}:{}:{name}", slug(self.experiment))
    }

    pub fn text(&self, text: &str) -> String {
        latex_with(text, &self.formulas)
    }

    /// A title with its full stop, and what follows it.
    pub fn caption(&self, title: &str, rest: &str) -> String {
        let stop = if title.ends_with(['.', '?', '!']) { "" } else { "." };
        format!(r"\caption{{{}}}", format!("{}{stop} {}", self.text(title), self.text(rest)).trim_end())
    }

    /// The environment of a figure.
    pub fn figure(&self) -> &'static str {
        if self.span == Some(Span::Page) { "figure*" } else { "figure" }
    }
}
