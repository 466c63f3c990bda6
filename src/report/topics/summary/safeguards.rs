//! The summary's account of which safeguards acted, and on how many runs.

use crate::error::counted;
use crate::report::makeup::{Makeup, shortcuts};
use crate::report::render::Data;
use crate::report::render::number::{NONE, abridged};
use crate::report::study::Study;

pub const HEADER: [&str; 7] =
    ["preset", "hessian", "guarded_runs", "safeguards", "extensions", "sparse_runs", "shortcuts"];
/// With more variants, those of one entry share a note.
const MOST_NOTES: usize = 20;

/// The runs in which any safeguard acted.
pub fn guarded(makeup: &Makeup) -> String {
    match makeup.guarded_runs {
        _ if makeup.safeguards.is_empty() => NONE.to_owned(),
        runs if makeup.is_recorded() => runs.to_string(),
        runs => format!("≥{runs}"),
    }
}

pub fn notes(study: &Study<'_>) -> Vec<String> {
    let variants = study.all_variants();
    let entry = |variant: usize| study.variants[variant].entry;
    let together = |&a: &usize, &b: &usize| {
        variants.len() > MOST_NOTES && study.variants[a].entry_index == study.variants[b].entry_index
    };
    let note = |members: &[usize]| {
        let makeups = || members.iter().map(|&variant| &study.makeups[variant]);
        let safeguards = makeups()
            .flat_map(|makeup| &makeup.safeguards)
            .map(|(safeguard, runs)| (safeguard.option, *runs));
        let extensions = makeups().flat_map(Makeup::extensions).map(|(tally, runs)| (tally, Some(runs)));
        let (safeguards, extensions) = (counts(safeguards), counts(extensions));
        let is_idle = safeguards.is_empty() && makeups().any(|makeup| !makeup.safeguards.is_empty());
        let safeguards = if is_idle { "none acted".to_owned() } else { safeguards };
        let extensions = if extensions.is_empty() { extensions } else { format!("[{extensions}]") };
        let acted = format!("{safeguards} {extensions}").trim().to_owned();
        let sparse = match makeups().map(|makeup| makeup.sparse_runs).sum() {
            0 => String::new(),
            runs => format!("{}, with {}", counted(runs, "sparse run"), shortcuts(study, members)),
        };
        let parts: Vec<String> = [acted, sparse].into_iter().filter(|part| !part.is_empty()).collect();
        let name = match members {
            [variant] => abridged(&study.names[*variant]),
            _ => format!("{}, all {} variants", study.entry_name(entry(members[0])), members.len()),
        };
        (!parts.is_empty()).then(|| format!("{name}: {}.", parts.join("; ")))
    };
    let mut notes: Vec<String> = variants.chunk_by(together).filter_map(note).take(MOST_NOTES + 1).collect();
    if notes.len() > MOST_NOTES {
        notes[MOST_NOTES] = "The CSV file has the other variants.".to_owned();
    }
    let guarded = study.makeups.iter().any(|makeup| !makeup.safeguards.is_empty()).then_some(
        "Guarded: the runs in which a safeguard acted, which the paper lacks; a + marks a preset with a safeguard or another rule set by name. ",
    );
    let sparse = study
        .makeups
        .iter()
        .any(|makeup| makeup.sparse_runs > 0)
        .then_some(" Sparse runs take shortcuts that the paper lacks, under any preset.");
    let rule = format!(
        "{}Below: the runs in which each safeguard acted and, in brackets, each extension that any preset needs \
         where the paper's assumptions fail.{}",
        guarded.unwrap_or_default(),
        sparse.unwrap_or_default()
    );
    notes.splice(..0, (!notes.is_empty()).then_some(rule));
    notes
}

/// Such as "repair 12, restart 2", with the counts of one name added up and zeros left out.
fn counts(items: impl Iterator<Item = (&'static str, Option<usize>)>) -> String {
    let mut sums: Vec<(&str, Option<usize>)> = Vec::new();
    for (name, runs) in items {
        match sums.iter_mut().find(|sum| sum.0 == name) {
            Some(sum) => sum.1 = sum.1.zip(runs).map(|(sum, runs)| sum + runs),
            None => sums.push((name, runs)),
        }
    }
    sums.retain(|sum| sum.1 != Some(0));
    let text = |(name, runs): &(&str, Option<usize>)| {
        runs.map_or(format!("{name} not recorded"), |runs| format!("{name} {runs}"))
    };
    sums.iter().map(text).collect::<Vec<_>>().join(", ")
}

/// The cells of [`HEADER`]. What was not recorded is empty.
pub fn add_data(data: &mut Data, makeup: &Makeup) {
    let pair = |name: &str, runs: Option<usize>| {
        format!("{name}={}", runs.map(|runs| runs.to_string()).unwrap_or_default())
    };
    let safeguards: Vec<String> =
        makeup.safeguards.iter().map(|(safeguard, runs)| pair(safeguard.option, *runs)).collect();
    let extensions: Vec<String> = makeup.extensions().map(|(tally, runs)| pair(tally, Some(runs))).collect();
    data.text(if makeup.has_paper_form() { makeup.bare_preset() } else { "" })
        .text(makeup.hessian.as_deref().unwrap_or_default());
    data.numbers(&[if makeup.is_recorded() { makeup.guarded_runs as f64 } else { f64::NAN }]);
    data.text(&safeguards.join(" ")).text(&extensions.join(" "));
    data.numbers(&[makeup.sparse_runs as f64]);
    data.text(&makeup.shortcuts.join("; "));
}
