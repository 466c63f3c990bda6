//! What a report does to its folder.

use crate::{Desk, PAIR, assert_holds};

#[test]
fn a_report_is_the_same_each_time_and_its_page_links_every_file() {
    let desk = Desk::with_results(PAIR);
    let write = || {
        desk.report(&["formats=[svg, pdf, png, tex]", "costs=nf"]);
        desk.files()
    };
    let files = write();
    assert!(files == write());
    let page = desk.read("out/index.html");
    for name in files.keys().filter(|name| !name.starts_with('.') && *name != "index.html") {
        assert!(page.contains(&format!("href=\"{name}\"")), "{name}");
    }
    assert!(!page.contains("http:") && !page.contains("https:"));
}

#[test]
fn stale_files_go_and_other_peoples_stay() {
    let desk = Desk::with_results(PAIR);
    desk.write("out/index.html", "mine");
    desk.write("out/profile-mine.svg", "mine");
    assert_holds(&desk.report(&[]), "index.html.old");
    desk.write("out/.sqpbench-report", &(desk.read("out/.sqpbench-report") + "../trial.yaml\n"));
    desk.report(&["figures=[]", "tables=[]"]);
    let names: Vec<String> = desk.files().into_keys().collect();
    assert_eq!(
        names,
        [
            ".sqpbench-report",
            "index.html",
            "index.html.old",
            "profile-mine.svg",
            "references.bib",
            "report.tex",
            "setup.md",
            "setup.tex"
        ]
    );
    assert_eq!([desk.read("out/index.html.old"), desk.read("trial.yaml")], ["mine", PAIR]);
}

/// With files of at most 4 kB, as on a disk that fills up.
#[cfg(unix)]
fn fail_to_write(desk: &Desk, arguments: &str) -> String {
    let output = std::process::Command::new("sh")
        .args([
            "-c",
            &format!("trap '' XFSZ; ulimit -f 8; exec \"$0\" {arguments}"),
            env!("CARGO_BIN_EXE_sqpbench"),
        ])
        .current_dir(desk.path(""))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    String::from_utf8(output.stderr).unwrap()
}

#[cfg(unix)]
#[test]
fn a_report_or_a_profile_that_cannot_be_written_changes_nothing() {
    let desk = Desk::with_results(PAIR);
    desk.report(&["figures=profile", "costs=nf"]);
    desk.write("out/profile-it.svg", "mine");
    let profile = "profile results/runs.csv --out out/own.svg --cost";
    desk.succeed(&format!("{profile} nf").split(' ').collect::<Vec<_>>());
    let before = desk.files();
    assert_holds(
        &fail_to_write(&desk, "report results --reports out --set costs=it --set formats=svg"),
        "out/index.html",
    );
    assert_holds(&fail_to_write(&desk, &format!("{profile} it")), "out/own.svg");
    assert!(desk.files() == before);
}

#[test]
fn a_failure_among_the_last_steps_is_undone() {
    let desk = Desk::with_results(PAIR);
    desk.write("out/own.svg", "mine");
    desk.write("out/own.csv/inner", "mine");
    desk.execute(&["profile", "results/runs.csv", "--cost", "nf", "--out", "out/own.svg"], 1);
    assert_eq!([desk.read("out/own.svg"), desk.read("out/own.csv/inner")], ["mine", "mine"]);
    assert_eq!(desk.path("out").read_dir().unwrap().count(), 2);
}

#[test]
fn what_a_killed_report_left_goes_and_a_folder_in_the_way_is_kept() {
    let desk = Desk::with_results(PAIR);
    desk.report(&["figures=[]"]);
    std::fs::remove_file(desk.path("out/summary.md")).unwrap();
    desk.write("out/summary.md/inner", "mine");
    desk.write("out/.sqpbench-unfinished/1", "half");
    desk.report(&["figures=[]"]);
    assert_eq!(desk.read("out/summary.md.old/inner"), "mine");
    assert!(desk.path("out/summary.md").is_file() && !desk.path("out/.sqpbench-unfinished").exists());
}
