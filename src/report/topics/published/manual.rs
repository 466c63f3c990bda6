//! The pages of the manual that a published table's note names. A reader of the report may not have
//! the source, so the report has a copy.

use crate::report::study::Study;

/// Those that the shipped experiments name, by their names in `docs`.
const PAGES: [(&str, &str); 2] = [
    ("table1", include_str!("../../../../docs/table1.md")),
    ("fsqp-guide", include_str!("../../../../docs/fsqp-guide.md")),
];

fn typed<'a>(study: &Study<'a>) -> Option<&'a String> {
    study.experiment().published.as_ref()?.note.as_ref()
}

/// The name of each copy, and its text. A browser opens a .txt file, and no script takes it for a table.
pub fn pages(study: &Study<'_>) -> Vec<(String, &'static str)> {
    let named = PAGES
        .iter()
        .filter(|(name, _)| typed(study).is_some_and(|note| note.contains(&format!("docs/{name}.md"))));
    named.map(|(name, text)| (format!("manual-{name}.txt"), *text)).collect()
}

/// The note, which says where each copy is.
pub fn note(study: &Study<'_>) -> Option<String> {
    let point =
        |note: String, (name, _): &(&str, &str)| note.replace(&format!("docs/{name}.md"), &pointer(name));
    Some(PAGES.iter().fold(typed(study)?.clone(), point))
}

/// Any text without such pointers, as the reader of a paper has none of these files.
pub fn for_print(text: &str) -> String {
    let unpoint =
        |text: String, (name, _): &(&str, &str)| text.replace(&pointer(name), "sqpbench's documentation");
    PAGES.iter().fold(text.to_owned(), unpoint)
}

fn pointer(name: &str) -> String {
    format!("docs/{name}.md (manual-{name}.txt in this report)")
}
