//! The experiments that are embedded in the binary.

macro_rules! embed {
    ($($file:literal),* $(,)?) => {
        &[$(($file, include_str!(concat!("../../experiments/", $file)))),*]
    };
}

const FILES: &[(&str, &str)] = embed![
    "table1.yaml",
    "table1.csv",
    "fsqp-guide-1.yaml",
    "fsqp-guide-1.csv",
    "fsqp-guide-3.yaml",
    "fsqp-guide-3.csv",
    "five-methods.yaml",
    "parameters.yaml",
    "ingredients.yaml",
    "degenerate.yaml",
    "robustness.yaml",
    "growth.yaml",
    "tuning.yaml",
    "published.yaml",
    "published.csv",
    "peers.yaml"
];

/// Each experiment's name and text.
pub fn experiments() -> impl Iterator<Item = (&'static str, &'static str)> {
    FILES.iter().filter_map(|&(file, text)| Some((file.strip_suffix(".yaml")?, text)))
}

/// An experiment, or a table that one names.
pub fn file(name: &str) -> Option<&'static str> {
    FILES.iter().find(|(file, _)| file.eq_ignore_ascii_case(name)).map(|&(_, text)| text)
}
