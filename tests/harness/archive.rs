//! `archive`, and reading what it or anyone else zipped.

use std::fs::{self, File};
use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::support::{Desk, MODEL, Output};

const EXPERIMENT: &str = "\
problems: [HS6, m.yaml, long.yaml]
solvers: [fp-sqp, filter-sqp]
limits: {iterations: 8}
traces: [HS6]
published: t.csv
report: {formats: [svg]}
";

type Entries = Vec<(String, Vec<u8>)>;

fn after_run() -> Desk {
    let desk = Desk::new();
    desk.write("long.yaml", "variables: {x: {size: 201}}\nminimize: sum((x[i] - 1)^2 for i in 1..201)\n");
    desk.write("t.csv", "problem,solver,nf\nHS6,fp-sqp,9\n").write("m.yaml", MODEL).run(EXPERIMENT, "r");
    desk
}

fn entries(desk: &Desk, file: &str) -> Entries {
    let mut zip = ZipArchive::new(File::open(desk.path(file)).unwrap()).unwrap();
    let indices = 0..zip.len();
    let read = |index| {
        let (mut entry, mut bytes) = (zip.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut bytes).unwrap();
        (entry.name().to_owned(), bytes)
    };
    indices.map(read).collect()
}

fn sound_entries() -> (Desk, Entries) {
    let desk = after_run();
    desk.succeed("archive r --no-report --out a.zip");
    let entries = entries(&desk, "a.zip");
    (desk, entries)
}

fn zipped(entries: &Entries, more: impl FnOnce(&mut ZipWriter<Cursor<Vec<u8>>>)) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Deflated))
            .unwrap();
        zip.write_all(bytes).unwrap();
    }
    more(&mut zip);
    zip.finish().unwrap().into_inner()
}

/// Runs a command with a temporary folder of its own, which it must leave empty.
#[track_caller]
fn tidily(desk: &Desk, status: i32, arguments: &str) -> Output {
    let folder = desk.path("tmp");
    fs::create_dir_all(&folder).unwrap();
    let output = Output::of(desk.command(arguments).env("TMPDIR", &folder)).expect_status(status);
    assert_eq!(fs::read_dir(folder).unwrap().count(), 0, "{arguments}");
    output
}

#[test]
fn every_command_reads_an_archive_as_it_reads_the_folder() {
    let desk = after_run();
    tidily(&desk, 0, "archive r --out a.zip");
    ["m.yaml", "long.yaml", "t.csv"].iter().for_each(|name| fs::remove_file(desk.path(name)).unwrap());
    tidily(&desk, 0, "verify a.zip").prints("reproduced: 6 rows");
    tidily(&desk, 0, "replay a.zip long --variant fp-sqp").says("reproduced");
    tidily(&desk, 0, "diff r a.zip").prints("no differences; unchanged: 6");
    tidily(&desk, 0, "merge a.zip --results m");
    for table in ["runs.csv", "traces.csv"] {
        assert_eq!(desk.read(&format!("m/{table}")), desk.read(&format!("r/{table}")));
    }
    if cfg!(feature = "report") {
        for command in ["cite @", "report @", "profile @ --out p.svg"] {
            let [archived, plain] =
                ["a.zip", "r"].map(|results| tidily(&desk, 0, &command.replace('@', results)));
            assert_eq!(archived.stdout.replace("a.zip", "r"), plain.stdout);
        }
    }
}

#[test]
fn the_unpacked_folder_does_what_its_note_says() {
    let desk = after_run();
    desk.write("r/private.txt", "").write("r/inputs/earlier.yaml", "").succeed("archive r --out a.zip");
    for (name, bytes) in entries(&desk, "a.zip") {
        assert!(!["private", "earlier", "journal", "lock"].iter().any(|word| name.contains(word)), "{name}");
        desk.write(&format!("sent/{name}"), bytes);
    }
    assert_eq!(desk.path("sent/e/report/index.html").exists(), cfg!(feature = "report"));
    assert_eq!(desk.read("sent/e/runs.csv"), desk.read("r/runs.csv"));
    let note = desk.read("sent/e/README.md");
    let commands = Vec::from_iter(note.lines().filter_map(|line| line.strip_prefix("    sqpbench ")));
    assert_eq!(commands.len(), 3);
    for command in
        commands.iter().filter(|command| cfg!(feature = "report") || !command.starts_with("report"))
    {
        Output::of(desk.command(command).current_dir(desk.path("sent/e"))).expect_status(0);
    }
}

#[test]
fn the_same_results_give_the_same_bytes() {
    let desk = after_run();
    desk.succeed("archive r --out a.zip");
    fs::rename(desk.path("r"), desk.path("moved")).unwrap();
    File::options()
        .write(true)
        .open(desk.path("moved/runs.csv"))
        .unwrap()
        .set_modified(std::time::UNIX_EPOCH)
        .unwrap();
    let first = fs::read(desk.path("a.zip")).unwrap();
    for (results, out) in [("moved", "new/b.zip"), ("a.zip", "a.zip")] {
        desk.succeed(&format!("archive {results} --out {out}"));
        assert!(fs::read(desk.path(out)).unwrap() == first, "{results}");
    }
}

#[test]
fn what_could_not_be_verified_is_not_archived_and_other_files_stay() {
    let desk = after_run();
    desk.write("thesis.zip", zipped(&vec![("thesis.tex".to_owned(), Vec::new())], |_| {}));
    desk.fail(2, "archive r --out thesis.zip").says("not replaced");
    assert_eq!(entries(&desk, "thesis.zip")[0].0, "thesis.tex");
    desk.fail(2, "archive r --out r/runs.csv").says("must end in .zip");
    let copies = fs::read_dir(desk.path("r/inputs")).unwrap().map(|entry| entry.unwrap().path());
    copies
        .filter(|path| path.to_string_lossy().ends_with("-m.yaml"))
        .for_each(|path| fs::write(path, "#").unwrap());
    desk.fail(1, "archive r --out a.zip").says("hash");
    fs::remove_file(desk.path("r/runs.csv")).unwrap();
    desk.fail(2, "archive r --out a.zip").says("not finished");
    assert!(!desk.path("a.zip").exists());
}

#[test]
fn a_folder_that_was_zipped_by_hand_opens() {
    let (desk, entries) = sound_entries();
    for (prefix, separator) in [("", "/"), ("./", "/"), ("results/e/", "/"), ("e\\", "\\")] {
        let moved = |(name, bytes): &(String, Vec<u8>)| {
            (prefix.to_owned() + &name[2..].replace('/', separator), bytes.clone())
        };
        let mut entries: Entries = entries.iter().map(moved).collect();
        entries.push((format!("{prefix}superseded/1/manifest.json"), Vec::new()));
        entries.push(("__MACOSX/._manifest.json".to_owned(), Vec::new()));
        desk.write(
            "b.zip",
            zipped(&entries, |zip| zip.add_directory("empty", SimpleFileOptions::default()).unwrap()),
        );
        desk.succeed("replay b.zip m --variant fp-sqp").says("reproduced");
    }
}

#[test]
fn no_entry_leads_out_of_the_folder() {
    let (desk, entries) = sound_entries();
    let outside = desk.path("outside").display().to_string();
    for name in [
        "../outside",
        "e/../../outside",
        "e\\..\\..\\outside",
        "e/report/../../../outside",
        "C:/outside",
        &outside,
    ] {
        desk.write(
            "b.zip",
            zipped(&entries, |zip| zip.start_file(name, SimpleFileOptions::default()).unwrap()),
        );
        tidily(&desk, 2, "verify b.zip").says("b.zip").says("could lead out");
    }
    desk.write(
        "b.zip",
        zipped(&entries, |zip| zip.add_symlink("e/link", &outside, SimpleFileOptions::default()).unwrap()),
    );
    tidily(&desk, 2, "verify b.zip").says("`e/link` is a link");
    assert!(!desk.path("outside").exists());
}

#[test]
fn sizes_are_held_to_the_limit_and_to_what_is_stated() {
    let (desk, mut entries) = sound_entries();
    entries.push(("e/padding".to_owned(), vec![0; 1_000_003]));
    let honest = zipped(&entries, |_| {});
    for (stated, cause) in
        [(600_000_000_u32, "past the limit of 500 MB"), (10, "`e/padding` cannot be unpacked")]
    {
        let mut bytes = honest.clone();
        let places = Vec::from_iter(
            (0..bytes.len()).filter(|&at| bytes[at..].starts_with(&1_000_003_u32.to_le_bytes())),
        );
        assert_eq!(places.len(), 2);
        places.into_iter().for_each(|at| bytes[at..at + 4].copy_from_slice(&stated.to_le_bytes()));
        tidily(desk.write("b.zip", bytes), 2, "verify b.zip").says(cause);
    }
}

#[test]
fn a_damaged_archive_is_named_with_its_fault() {
    let (desk, mut entries) = sound_entries();
    let whole = fs::read(desk.path("a.zip")).unwrap();
    tidily(desk.write("b.zip", &whole[..whole.len() / 2]), 2, "verify b.zip")
        .says("b.zip: is not a results folder");
    let mut flipped = whole.clone();
    flipped[whole.windows(10).position(|bytes| bytes == b"e/runs.csv").unwrap() + 100] ^= 1;
    tidily(desk.write("b.zip", flipped), 2, "verify b.zip").says("`e/runs.csv` cannot be unpacked");
    entries
        .iter_mut()
        .filter(|(name, _)| name == "e/manifest.json")
        .for_each(|(_, bytes)| bytes.truncate(40));
    tidily(desk.write("b.zip", zipped(&entries, |_| {})), 2, "verify b.zip").says("error: b.zip");
    entries.push(("f/manifest.json".to_owned(), Vec::new()));
    tidily(desk.write("b.zip", zipped(&entries, |_| {})), 2, "verify b.zip").says("several results folders");
    tidily(desk.write("b.zip", zipped(&Vec::new(), |_| {})), 2, "verify b.zip").says("no manifest.json");
}
