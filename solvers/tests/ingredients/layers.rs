use std::fs;
use std::path::Path;

/// From the bottom: the folders and files of each layer, and what the crate's root exports of it.
const LAYERS: [(&[&str], &[&str]); 9] = [
    (&["stop", "options", "linalg", "qp"], &[]),
    (&["run"], &["Counted", "Counts", "Limits", "Outcome", "Run", "Solver", "counting", "point", "trace"]),
    (&["ingredients/subproblem"], &["linearization"]),
    (&["ingredients/hessian"], &["hessian"]),
    (&["ingredients/restoration", "ingredients/stopping", "ingredients/multipliers"], &[]),
    (&["ingredients/acceptance"], &[]),
    (&["ingredients/mechanism"], &[]),
    (&["ingredients/iteration"], &[]),
    (&["driver"], &[]),
];

/// What follows each `crate::` in the code, with a braced list of names taken apart.
fn paths_in(source: &str) -> Vec<String> {
    let code: String = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let path =
        |text: &str| text.trim().chars().take_while(|&c| c.is_alphanumeric() || "_:".contains(c)).collect();
    let uses = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').map(path).collect(),
        None => vec![path(rest)],
    });
    uses.map(|path: String| path.replace("::", "/")).collect()
}

fn layer_of(path: &str) -> Option<usize> {
    let first = path.split('/').next().unwrap();
    let is_method = first == "methods" || first.ends_with("Sqp") || first.ends_with("Fsqp");
    let holds = |(folders, exports): &(&[&str], &[&str])| {
        folders.iter().any(|folder| path.starts_with(folder)) || exports.contains(&first)
    };
    LAYERS.iter().position(holds).or(is_method.then_some(LAYERS.len()))
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut downward) = (vec![root.clone()], 0);
    while let Some(file) = pending.pop() {
        if file.is_dir() {
            pending.extend(fs::read_dir(&file).unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let name = file.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
        let Some(own) = layer_of(&name) else { continue };
        for path in paths_in(&fs::read_to_string(&file).unwrap()) {
            let Some(used) = layer_of(&path) else { continue };
            assert!(used <= own, "{name} uses {path}");
            downward += usize::from(used < own);
        }
    }
    assert!(downward > 100);
}
