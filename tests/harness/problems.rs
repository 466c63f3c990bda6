use crate::support::{Desk, MODEL, Output, SIF};

fn selected(desk: &Desk, keys: &str) -> Vec<String> {
    desk.run(&format!("solvers: fp-sqp\nlimits: {{iterations: 0}}\n{keys}"), "r");
    desk.column("r", "problem")
}

fn sif_folder() -> Desk {
    let desk = Desk::new();
    desk.write("sif/P10.SIF", SIF).write("sif/P9.sif", SIF.replace("QLR2", "OOR2")).write("sif/HS1.SIF", SIF);
    desk.write("sif/BROKEN.SIF", &SIF[..200]).write("sif/notes.txt", "").write("sif/._P9.SIF", [0, 5, 22]);
    desk
}

#[test]
fn problems_are_selected_by_set_pattern_and_property_each_once() {
    let desk = Desk::new();
    assert_eq!(
        selected(&desk, "problems: [HS71, 'hs11?', HS113]\nexclude: 'HS11[0-27-9]'"),
        ["HS71", "HS113", "HS114", "HS116"]
    );
    assert_eq!(selected(&desk, "problems: table1\nwhere: [n >= 5, m_a = 0]"), ["HS84", "HS93", "HS117"]);
    // HS6 has an equality, HS10 starts outside its ellipse, HS12 inside.
    let of_three = |condition| {
        selected(&desk, &format!("problems: [{{problem: [HS6, HS10, HS12], where: {condition}}}]"))
    };
    assert_eq!(of_three("inequalities_only"), ["HS10", "HS12"]);
    assert_eq!(of_three("{feasible_start: true}"), ["HS12"]);
    assert_eq!(of_three("not feasible_start"), ["HS6", "HS10"]);
}

#[test]
fn each_size_is_a_problem_of_its_own() {
    let desk = sif_folder();
    desk.run("{problems: [sif/P9.sif, {problem: sif/P9.sif, sweep: {n: {from: 2, to: 6, steps: 2}}}], solvers: filter-sqp}", "r");
    assert_eq!(desk.column("r", "problem"), ["P9", "P9(N=2)", "P9(N=6)"]);
    assert_eq!(desk.column("r", "parameter_n"), ["", "2", "6"]);
    for row in desk.rows("r") {
        assert!(
            (row["f"].parse::<f64>().unwrap() - row["n"].parse::<f64>().unwrap()).abs() < 1e-9,
            "{row:?}"
        );
    }
}

#[test]
fn an_unreadable_file_in_a_folder_is_reported_and_stops_nothing() {
    let desk = sif_folder();
    desk.run("{problems: sif/, solvers: filter-sqp}", "r").says("BROKEN.SIF:");
    assert_eq!(desk.column("r", "problem"), ["HS1", "P9", "P10"]);
    assert!(desk.read("r/manifest.json").contains("BROKEN.SIF"));
    desk.write("e.yaml", "{problems: sif/BROKEN.SIF, solvers: filter-sqp}")
        .fail(2, "run e.yaml")
        .says("BROKEN.SIF:");
}

#[test]
fn a_sif_folder_supplies_names_patterns_and_classes() {
    let desk = sif_folder();
    assert_eq!(selected(&desk, "sif_dir: sif\nproblems: sif\nwhere: classification = OOR2"), ["P9"]);
    assert_eq!(selected(&desk, "problems: 'sif/P*.SIF'\nexclude: P9"), ["P10"]);
    assert_eq!(
        selected(&desk, "sif_dir: sif\nproblems: [p9, HS1, {problem: 'sif:HS1', name: theirs}]"),
        ["P9", "HS1", "theirs"]
    );
    assert_eq!(desk.column("r", "n"), ["3", "2", "3"]);
    Output::of(desk.command("show P10").env("MASTSIF", "sif")).expect_status(0).prints("N = 3");
    desk.succeed("list problems --sif-dir sif --where n<=3").prints("QLR2-AN-V-1").says("BROKEN");
}

#[test]
fn paths_start_at_the_experiment_file() {
    let desk = Desk::new();
    desk.write("study/models/m.yaml", MODEL)
        .write("study/e.yaml", "{problems: ['models\\m.yaml'], solvers: fp-sqp}");
    desk.succeed("run study/e.yaml --no-report");
    assert_eq!(desk.column("results/e", "solved"), ["true"]);
}

/// `small` has HUESTIS with ten variables and two rows, and SOSQP1 with twenty and eleven.
#[test]
fn a_named_set_takes_its_problems_at_its_sizes_and_says_what_it_lacks() {
    let desk = Desk::new();
    desk.fail(2, "list problems small").says("needs a folder with CUTEst's SIF files");
    let two_rows = SIF.replace(
        " XE C         X(I)      1.0\n",
        " XE C         X(I)      1.0\n XG D         X(I)      1.0\n",
    );
    let sized_by_k = two_rows.replace(
        " IE N                   3              $-PARAMETER",
        " IE K                   3              $-PARAMETER\n IA N         K         0",
    );
    desk.write("sif/HUESTIS.SIF", sized_by_k).write("sif/SOSQP1.SIF", SIF).write("sif/OTHER.SIF", SIF);
    desk.run("{problems: small, sif_dir: sif, solvers: filter-sqp}", "r")
        .says("BT1 of the set `small` is not in the SIF folder")
        .says("SOSQP1.SIF: n = 3 and m = 1, where the set `small` has 20 and 11");
    assert_eq!(desk.column("r", "n"), ["10"]);
    let manifest: serde_json::Value = serde_json::from_str(&desk.read("r/manifest.json")).unwrap();
    assert!(manifest["experiment"]["problems"][0]["best_known"].is_number());
    assert_eq!(manifest["experiment"]["skipped"].as_array().unwrap().len(), 314);
}

#[test]
fn whoever_lacks_sif_files_is_told_once_how_to_get_them() {
    const SMALL: &str = "--sif-dir S2MPJ/sif
  git clone https://github.com/GrattonToint/S2MPJ
  git -C S2MPJ checkout 35c9dca";
    const LARGE: &str = "--sif-dir mastsif-mirror
  git clone https://github.com/optimizers/mastsif-mirror
  git -C mastsif-mirror checkout 335ae05";
    let told = |output: Output| [SMALL, LARGE].map(|commands| output.stderr.matches(commands).count());
    let desk = Desk::new();
    assert_eq!(told(desk.fail(2, "list problems small")), [1, 0]);
    assert_eq!(told(desk.fail(2, "list problems large")), [0, 1]);
    assert_eq!(told(desk.fail(2, "list problems sif")), [1, 1]);
    assert_eq!(told(desk.fail(2, "show AGG --sif-dir nowhere")), [1, 1]);
    desk.write("e.yaml", "{problems: [small, small, HS1], sif_dir: some, solvers: filter-sqp}");
    assert_eq!(told(desk.fail(2, "run e.yaml")), [1, 1]);

    desk.write("some/SOSQP1.SIF", SIF);
    assert_eq!(told(desk.succeed("list problems large --sif-dir some")), [0, 1]);
    assert_eq!(told(desk.succeed("run e.yaml --dry-run")), [1, 0]);
    assert_eq!(told(desk.succeed("list problems --sif-dir some")), [0, 0]);
}
