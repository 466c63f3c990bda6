//! Which safeguards acted, and on how many runs.

use crate::report::makeup::{Makeup, shortcuts};
use crate::report::render::number::NONE;
use crate::report::render::{Cell, Column, Data, Divider, Table};
use crate::report::study::Study;

pub const HEADER: [&str; 7] =
    ["preset", "hessian", "guarded_runs", "safeguards", "extensions", "sparse_runs", "shortcuts"];
/// With more variants, those of one entry share their rows.
const MOST_VARIANTS: usize = 20;

/// The runs in which any safeguard acted.
pub fn guarded(makeup: &Makeup) -> String {
    match makeup.guarded_runs {
        _ if makeup.safeguards.is_empty() => NONE.to_owned(),
        runs if makeup.is_recorded() => runs.to_string(),
        runs => format!("≥{runs}"),
    }
}

/// What the summary's columns on safeguards mean.
pub fn note(study: &Study<'_>) -> Option<String> {
    let guarded = study
        .makeups
        .iter()
        .any(|makeup| !makeup.safeguards.is_empty())
        .then_some("Guarded: the runs in which a safeguard acted, which the paper lacks.");
    let plus = study
        .makeups
        .iter()
        .any(|makeup| makeup.bare_preset().ends_with('+'))
        .then_some("A + marks a preset with a safeguard or another rule set by name.");
    let sparse = study
        .makeups
        .iter()
        .any(|makeup| makeup.sparse_runs > 0)
        .then_some("Sparse runs take shortcuts that the paper lacks, under any preset.");
    let sentences: Vec<&str> = [guarded, plus, sparse].into_iter().flatten().collect();
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

/// A row for each safeguard and extension that acted, and for the sparse runs.
pub fn table(study: &Study<'_>) -> Option<Table> {
    let columns = vec![
        Column::text("Variant"),
        Column::text("Kind"),
        Column::text("What acted"),
        Column::number("Runs"),
    ];
    let data = Data::new(&["variant", "kind", "what", "runs"]);
    let mut table = Table::new("safeguards", "What acted beyond the published methods", columns, 1, data);
    let groups = match study.names.len() > MOST_VARIANTS {
        true => study.entries(),
        false => study.all_variants().into_iter().map(|variant| vec![variant]).collect(),
    };
    for members in groups {
        let name = match members[..] {
            [variant] => study.names[variant].clone(),
            _ => {
                format!("{}, {} variants", study.entry_name(study.variants[members[0]].entry), members.len())
            }
        };
        for (index, (kind, what, runs)) in acted(study, &members).into_iter().enumerate() {
            let count = runs.map_or("not recorded".to_owned(), |runs| runs.to_string());
            let cells = [if index == 0 { &name } else { "" }, kind, &what, &count].map(Cell::new);
            table.push(if index == 0 { Divider::Space } else { Divider::None }, cells.into());
            table
                .data
                .text(&name)
                .text(kind)
                .text(&what)
                .numbers(&[runs.map_or(f64::NAN, |runs| runs as f64)])
                .end();
        }
    }
    table.notes.push("A safeguard goes by the name of its option, and the preset paper turns it off. An extension acts under any preset, where the paper's assumptions fail.".to_owned());
    (!table.rows.is_empty()).then_some(table)
}

/// The kind, the thing and its runs, added up over some variants.
fn acted(study: &Study<'_>, members: &[usize]) -> Vec<(&'static str, String, Option<usize>)> {
    let makeups = || members.iter().map(|&variant| &study.makeups[variant]);
    let safeguards = makeups()
        .flat_map(|makeup| &makeup.safeguards)
        .map(|(safeguard, runs)| ("safeguard", safeguard.option.to_owned(), *runs));
    let extensions = makeups()
        .flat_map(Makeup::extensions)
        .map(|(extension, runs)| ("extension", extension.meaning.to_owned(), Some(runs)));
    let sparse =
        ("sparse", shortcuts(study, members), Some(makeups().map(|makeup| makeup.sparse_runs).sum()));
    let mut sums: Vec<(&str, String, Option<usize>)> = Vec::new();
    for (kind, what, runs) in safeguards.chain(extensions).chain([sparse]) {
        match sums.iter_mut().find(|sum| sum.1 == what) {
            Some(sum) => sum.2 = sum.2.zip(runs).map(|(sum, runs)| sum + runs),
            None => sums.push((kind, what, runs)),
        }
    }
    sums.retain(|sum| sum.2 != Some(0));
    sums
}

/// The cells of [`HEADER`]. What was not recorded is empty.
pub fn add_data(data: &mut Data, makeup: &Makeup) {
    let pair = |name: &str, runs: Option<usize>| {
        format!("{name}={}", runs.map(|runs| runs.to_string()).unwrap_or_default())
    };
    let safeguards: Vec<String> =
        makeup.safeguards.iter().map(|(safeguard, runs)| pair(safeguard.option, *runs)).collect();
    let extensions: Vec<String> =
        makeup.extensions().map(|(extension, runs)| pair(extension.tally, Some(runs))).collect();
    data.text(if makeup.has_paper_form() { makeup.bare_preset() } else { "" })
        .text(makeup.hessian.as_deref().unwrap_or_default());
    data.numbers(&[if makeup.is_recorded() { makeup.guarded_runs as f64 } else { f64::NAN }]);
    data.text(&safeguards.join(" ")).text(&extensions.join(" "));
    data.numbers(&[makeup.sparse_runs as f64]);
    data.text(&makeup.shortcuts.join("; "));
}
