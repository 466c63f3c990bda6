//! The named sets of CUTEst problems that come from the user's SIF folder. docs/problems.md says
//! where their figures are from.

use std::path::Path;
use std::sync::LazyLock;

/// A set's name with its members.
#[derive(Debug)]
pub struct SifSet {
    pub name: &'static str,
    pub members: Vec<Member>,
    /// The GitHub repository and commit that have its files.
    origin: (&'static str, &'static str),
    /// Where they lie in a clone.
    subfolder: &'static str,
}

/// A problem at the size that the set has it in. Distributions differ in their default sizes.
#[derive(Debug)]
pub struct Member {
    pub name: &'static str,
    pub size: (usize, usize),
    pub best_known: Option<f64>,
    pub parameters: Vec<(&'static str, &'static str)>,
}

pub static SIF_SETS: LazyLock<[SifSet; 2]> = LazyLock::new(|| {
    let members = |table: &'static str| table.lines().filter_map(Member::read).collect();
    [
        SifSet {
            name: "small",
            members: members(include_str!("small.txt")),
            origin: ("GrattonToint/S2MPJ", "35c9dca"),
            subfolder: "/sif",
        },
        SifSet {
            name: "large",
            members: members(include_str!("large.txt")),
            origin: ("optimizers/mastsif-mirror", "335ae05"),
            subfolder: "",
        },
    ]
});

impl SifSet {
    pub fn named(name: &str) -> Option<&'static Self> {
        SIF_SETS.iter().find(|set| set.name.eq_ignore_ascii_case(name.trim()))
    }

    pub fn member(&self, problem: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.name.eq_ignore_ascii_case(problem))
    }

    /// The commands that get its files, in any shell.
    pub fn how_to_get(&self) -> String {
        let Self { name, origin: (repository, commit), subfolder, .. } = self;
        let clone = repository.rsplit('/').next().unwrap_or_default();
        format!(
            "to get the files of the set `{name}`, run these commands, and then give --sif-dir {clone}{subfolder}
  git clone https://github.com/{repository}
  git -C {clone} checkout {commit}"
        )
    }
}

/// The error of a SIF folder that is not there.
pub fn no_sif_folder(folder: &Path) -> String {
    with_all_commands(&format!("there is no folder `{}`", folder.display()))
}

/// `cause`, and how to get each set.
pub(super) fn with_all_commands(cause: &str) -> String {
    SIF_SETS.iter().fold(cause.to_owned(), |text, set| format!("{text}\n{}", set.how_to_get()))
}

impl Member {
    /// `None` for the heading.
    fn read(line: &'static str) -> Option<Self> {
        let mut words = line.split_whitespace();
        Some(Self {
            name: words.next()?,
            size: (words.next()?.parse().ok()?, words.next()?.parse().ok()?),
            best_known: words.next()?.parse().ok(),
            parameters: words.filter_map(|word| word.split_once('=')).collect(),
        })
    }
}
