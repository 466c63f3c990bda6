//! The setting `styles`: a colour, a line and a marker for some variants.

use std::collections::BTreeMap;

use sqpbench_problems::input::yaml::Node;
use sqpbench_problems::input::{InputError, unknown_name};

use super::Settings;
use super::values::{name, word};
use crate::experiment::{Experiment, competitor_name};

const EXAMPLE: &str = "\"#009E73\"";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(pub u8, pub u8, pub u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    Circle,
    Square,
    Triangle,
    Diamond,
    Cross,
    Pentagon,
    Plus,
    /// A filled circle.
    Dot,
    /// A filled square, which stands for a failure.
    #[cfg(feature = "report")]
    Block,
    /// A filled star.
    Star,
}

/// Okabe and Ito's palette for colour-blind readers without its faint yellow, then darker colours.
pub const COLORS: [(&str, Color); 13] = [
    ("blue", Color(0, 114, 178)),
    ("vermilion", Color(213, 94, 0)),
    ("green", Color(0, 158, 115)),
    ("black", Color(0, 0, 0)),
    ("pink", Color(204, 121, 167)),
    ("orange", Color(230, 159, 0)),
    ("sky", Color(86, 180, 233)),
    ("grey", Color(110, 110, 110)),
    ("indigo", Color(51, 34, 136)),
    ("red", Color(170, 20, 50)),
    ("purple", Color(150, 60, 190)),
    ("olive", Color(140, 150, 30)),
    ("brown", Color(120, 70, 20)),
];

/// Lengths in points, on and off in turn.
pub const LINES: [(&str, &[f64]); 9] = [
    ("solid", &[]),
    ("dashed", &[4.0, 1.6]),
    ("dotted", &[1.0, 1.2]),
    ("dash-dot", &[4.5, 1.3, 1.0, 1.3]),
    ("short-dashed", &[2.2, 1.4]),
    ("long-dashed", &[7.5, 1.5]),
    ("dash-dot-dot", &[3.5, 1.1, 1.0, 1.1, 1.0, 1.1]),
    ("loosely-dotted", &[1.0, 2.4]),
    ("loosely-dashed", &[3.0, 3.0]),
];

pub const MARKERS: [(&str, Option<Marker>); 10] = [
    ("circle", Some(Marker::Circle)),
    ("square", Some(Marker::Square)),
    ("triangle", Some(Marker::Triangle)),
    ("cross", Some(Marker::Cross)),
    ("diamond", Some(Marker::Diamond)),
    ("plus", Some(Marker::Plus)),
    ("pentagon", Some(Marker::Pentagon)),
    ("dot", Some(Marker::Dot)),
    ("star", Some(Marker::Star)),
    ("none", None),
];

/// What is not given stays the variant's own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Style {
    pub color: Option<Color>,
    pub line: Option<&'static [f64]>,
    pub marker: Option<Option<Marker>>,
}

impl Style {
    fn read(node: Node<'_>) -> Result<Self, InputError> {
        let fields = node.fields(&["color", "line", "marker"])?;
        if let Some((key, _)) = node.entries()?.into_iter().find(|(_, value)| value.is_null()) {
            let cause =
                format!("`{}` is empty; `#` starts a comment, so write {EXAMPLE} in quotes", key.text()?);
            return Err(key.error(cause));
        }
        Ok(Style {
            color: fields.get("color").map(color).transpose()?,
            line: fields.get("line").map(|node| word(node, "line", &LINES)).transpose()?,
            marker: fields.get("marker").map(|node| word(node, "marker", &MARKERS)).transpose()?,
        })
    }

    fn is_complete(&self) -> bool {
        self.color.is_some() && self.line.is_some() && self.marker.is_some()
    }
}

/// By the label of a variant, or the name of a competitor. Without an experiment, by the names as typed.
pub fn styles(
    node: Node<'_>,
    settings: &Settings,
    experiment: Option<&Experiment>,
) -> Result<BTreeMap<String, Style>, InputError> {
    let entries = node.entries()?;
    let names = experiment.map(|experiment| names(settings, experiment));
    let known: Vec<String> = names.iter().flat_map(|names| names.keys().cloned()).collect();
    let mut given = Vec::new();
    for (key, value) in entries {
        let labels = match &names {
            Some(names) => names[&name(key, "variant", &known)?].clone(),
            None => vec![key.text()?.trim().to_owned()],
        };
        if given.iter().any(|(_, others, _)| *others == labels) {
            return Err(key.error(format!("`{}` has a style already", key.text()?)));
        }
        given.push((key, labels, Style::read(value)?));
    }
    // A variant's own style goes over that of its solver.
    given.sort_by_key(|(_, labels, _)| std::cmp::Reverse(labels.len()));
    let mut styles = BTreeMap::<String, Style>::new();
    for (_, labels, Style { color, line, marker }) in &given {
        for label in labels {
            let style = styles.entry(label.clone()).or_default();
            *style = Style {
                color: color.or(style.color),
                line: line.or(style.line),
                marker: marker.or(style.marker),
            };
        }
    }
    let mut complete: Vec<(&String, &Style)> = Vec::new();
    for (label, style) in styles.iter().filter(|(_, style)| style.is_complete()) {
        if let Some((other, _)) = complete.iter().find(|(_, other)| *other == style) {
            let key =
                given.iter().rfind(|(_, labels, _)| labels.contains(label)).map_or(node, |given| given.0);
            return Err(key.error(format!(
                "`{other}` and `{label}` would look the same; let their color, line or marker differ"
            )));
        }
        complete.push((label, style));
    }
    Ok(styles)
}

/// The labels that each name stands for. Where a variant is called like its solver, the name is the variant's.
fn names(settings: &Settings, experiment: &Experiment) -> BTreeMap<String, Vec<String>> {
    let (mut solvers, mut entries) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
    for variant in experiment.variants() {
        solvers.entry(variant.entry.solver.clone()).or_default().push(variant.label());
        entries.entry(variant.entry.label.clone()).or_default().push(variant.label());
    }
    let competitors = experiment.published.iter().flat_map(|source| &source.competitors);
    let competitors = competitors.flat_map(|label| {
        [label.clone(), competitor_name(label)].map(|name| (name, vec![competitor_name(label)]))
    });
    let renamed = experiment.variants().map(|variant| (settings.name(variant), vec![variant.label()]));
    let labelled = experiment.variants().map(|variant| (variant.label(), vec![variant.label()]));
    let mut names = BTreeMap::new();
    names.extend(competitors.chain(solvers).chain(entries).chain(renamed).chain(labelled));
    names
}

fn color(node: Node<'_>) -> Result<Color, InputError> {
    let typed = node.text()?.trim().to_lowercase().replace("gray", "grey");
    let digits: Option<Vec<u8>> =
        typed.trim_start_matches('#').chars().map(|c| Some(c.to_digit(16)? as u8)).collect();
    match digits.as_deref() {
        Some(&[r, s, g, h, b, c]) => Ok(Color(16 * r + s, 16 * g + h, 16 * b + c)),
        Some(&[r, g, b]) if typed.starts_with('#') => Ok(Color(17 * r, 17 * g, 17 * b)),
        _ => COLORS.iter().find(|(name, _)| *name == typed).map(|&(_, color)| color).ok_or_else(|| {
            let unknown = unknown_name("color", &typed, COLORS.map(|(name, _)| name));
            node.error(format!(
                "{unknown}. Any color can be given as six hexadecimal digits, such as {EXAMPLE}"
            ))
        }),
    }
}
