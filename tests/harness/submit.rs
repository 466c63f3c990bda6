//! `submit`, with a stand-in for sbatch that runs the jobs at once. tools/check_slurm.sh uses Slurm.

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::support::{Desk, Output, SIF};

const SBATCH: &str = r#"#!/bin/sh
printf '%s\n' "$@" >>sbatch.log
tasks=1
while case $1 in --array=*) tasks=${1#*1-};; -*) ;; *) false;; esac; do shift; done
for task in $(seq "$tasks"); do
    [ "$task" = "${FAILING-}" ] || SLURM_ARRAY_JOB_ID=$JOB SLURM_ARRAY_TASK_ID=$task sh "$@" >&2
    status=$?
done
echo "$JOB;cluster"
exit $status
"#;
const SCONTROL: (&str, &str) = ("scontrol", "#!/bin/sh\necho 'MaxArraySize            = 4'\n");
const EXPERIMENT: &str = "{problems: [HS6, HS35, HS71], solvers: [fp-sqp, filter-sqp]}";
const RESULTS: &str = "it's \"$(touch run)\" 100%j\n`touch run`";

/// Takes the first cluster of several, prints nothing if told to be quiet, and clears the environment.
const STRICT_SBATCH: &str = r#"#!/bin/sh
echo "$*" >>sbatch.log
tasks=1 quiet=false
while case $1 in --array=*) tasks=${1#*1-};; --qu*) quiet=true;; --*) ;; -*Q*) quiet=true;; -*) ;; *) false;; esac; do shift; done
[ "$tasks" -lt 4 ] || exit 1
for task in $(seq "$tasks"); do env -i SLURM_ARRAY_JOB_ID=5 SLURM_ARRAY_TASK_ID="$task" /bin/sh "$@" >&2; done
"$quiet" || echo '5;east'
"#;

/// Runs a command that finds these programs first.
fn with_programs(desk: &Desk, command: &mut Command, programs: [(&str, &str); 2]) -> Output {
    for (name, text) in programs.map(|(name, text)| (format!("bin/{name}"), text)) {
        std::fs::set_permissions(desk.write(&name, text).path(&name), PermissionsExt::from_mode(0o700))
            .unwrap();
    }
    Output::of(
        command.env("PATH", format!("{}:{}", desk.path("bin").display(), std::env::var("PATH").unwrap())),
    )
}

fn submit(desk: &Desk, job: &str, failing: &str) -> Output {
    desk.write("-e $1.yaml", EXPERIMENT);
    let mut command = desk.command("submit --shards 3 --no-report --results");
    command
        .args([RESULTS, "./-e $1.yaml", "--", "--comment=a b", "--wait"])
        .env("JOB", job)
        .env("FAILING", failing);
    with_programs(desk, &mut command, [("sbatch", SBATCH), SCONTROL])
}

#[test]
fn a_failed_shard_is_named_and_a_second_submission_resumes() {
    let desk = Desk::new();
    let log = |name: &str| desk.read(&format!("{RESULTS}/slurm/{name}.log"));
    submit(&desk, "7", "2").expect_status(1).says("the merge failed");
    assert!(log("merge").starts_with("error: shard 2/3 did not finish"));
    submit(&desk, "8", "").expect_status(0).prints("array 8\nmerge 8");
    assert!(log("shard-1-of-3").contains("ran 0 and reused 2") && log("shard-2-of-3").contains("ran 2"));
    desk.run(EXPERIMENT, "whole");
    assert_eq!(desk.results(RESULTS), desk.results("whole"));
    assert!(!desk.path("run").exists());
    let arguments = desk.read("sbatch.log");
    assert!(arguments.contains("--comment=a b\n--array=1-3\n"));
    assert!(arguments.contains("--comment=a b\n--wait\n--dependency=afterany:8\n"));
    // The rows that an earlier submission left do not stand in for a task that failed.
    submit(&desk, "9", "2").expect_status(1);
}

#[test]
fn the_merge_follows_a_quiet_array_to_its_cluster_and_the_shards_keep_their_sif_folder() {
    let desk = Desk::new();
    desk.write("my sif/SUM.SIF", SIF)
        .write("e.yaml", "{name: e, problems: [SUM], solvers: [fp-sqp], starts: 4}");
    let submit = |arguments: &str| {
        let mut command = desk.command(&format!("submit e.yaml --no-report --shards {arguments}"));
        with_programs(&desk, command.env("MASTSIF", "my sif"), [("sbatch", STRICT_SBATCH), SCONTROL])
    };
    submit("2 -- --clusters=east,west --qui -vQW --export=NONE").expect_status(0).prints("array 5\nmerge 5");
    assert_eq!(desk.column("results/e", "problem"), ["SUM"; 4]);
    let log = desk.read("sbatch.log");
    assert!(log.contains("west -v --export=NONE --array=1-2 "), "{log}");
    assert!(log.contains("west -vW --export=NONE --dependency=afterany:5 --clusters=east "), "{log}");
    submit("4").expect_status(2).says("MaxArraySize is 4 on this cluster, which allows at most 3 shards");
    desk.edit("e.yaml", "starts: 4", "starts: 1001");
    submit("1001 -- -Meast").expect_status(2).says("MaxArraySize is 1001 unless");
    submit("1001 --dry-run").expect_status(0).says("at most 1000 shards");
}

#[test]
fn mistakes_are_found_before_anything_is_submitted() {
    let desk = Desk::new();
    desk.write("e.yaml", EXPERIMENT);
    let cases = [
        ("0", "--shards"),
        ("7", "only 6 runs"),
        ("2 -- --array=1-9", "--max-running"),
        ("2 -- -Ha1-9", "--max-running"),
        ("2 -- --test", "--dry-run"),
        ("2 -- x.sh", "no option"),
    ];
    for (arguments, cause) in cases {
        desk.fail(2, &format!("submit e.yaml --shards {arguments}")).says(cause);
    }
    desk.succeed("submit e.yaml --shards 2 --max-running 1 --dry-run").prints("--array=1-2%1");
    assert!(!desk.path("results").exists());
    Output::of(desk.command("submit e.yaml --shards 2").env("PATH", ""))
        .expect_status(1)
        .says("cannot run sbatch");
}
