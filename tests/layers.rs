//! Each module of the harness uses only those in the layers below it.

use std::fs;
use std::path::Path;

/// From the bottom up.
const LAYERS: &[&[&str]] = &[
    &["error", "csv", "statistics", "cost", "shell"],
    &["catalog", "certify"],
    &["experiment"],
    &["runner"],
    &["store"],
    &["sweep", "verify", "diff", "merge", "cluster"],
    &["tune", "compare", "session"],
    &["analysis"],
    &["report"],
    &["load"],
    &["cli"],
];

/// The modules that the code at `path` names after `crate::`, its tests aside.
fn used(path: &Path, found: &mut Vec<(String, String)>) {
    if path.is_dir() {
        return path.read_dir().unwrap().for_each(|entry| used(&entry.unwrap().path(), found));
    }
    if path.extension().is_none_or(|extension| extension != "rs") || path.ends_with("tests.rs") {
        return;
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    for line in code.lines().filter(|line| !line.trim_start().starts_with("//")) {
        for rest in line.split("crate::").skip(1) {
            let name = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
            found.push((path.display().to_string(), name.to_owned()));
        }
    }
}

#[test]
fn no_module_uses_one_above_or_beside_it() {
    let layer = |name: &str| LAYERS.iter().position(|layer| layer.contains(&name));
    let mut faults = Vec::new();
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("src").read_dir().unwrap() {
        let (path, mut found) = (entry.unwrap().path(), Vec::new());
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module == "lib" || module == "main" {
            continue;
        }
        let own = layer(module).unwrap_or_else(|| panic!("{module} is in no layer"));
        used(&path, &mut found);
        faults.extend(
            found
                .into_iter()
                .filter(|(_, name)| name != module && layer(name).is_some_and(|other| other >= own)),
        );
    }
    assert_eq!(faults, []);
}
