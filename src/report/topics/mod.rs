//! One folder for each question that a report answers, with its finding, tables and figures. A new
//! topic is a folder with a function `add`, named in the lists below. Settings are checked without
//! the feature `report` too, so each folder leaves itself out, and its words remain.

mod by_problem;
mod convergence;
pub mod effects;
mod failures;
mod growth;
mod paired;
mod profiles;
pub mod published;
mod ranking;
mod summary;
mod sweeps;
mod transforms;
mod verdicts;

use super::settings::kinds::words;

macro_rules! topics {
    ($($topic:ident in $section:ident: [$($table:ident = $t:literal),*] [$($figure:ident = $f:literal),*];)*) => {
        words!(TableKind { $($($table = $t,)*)* });
        words!(FigureKind { $($($figure = $f,)*)* });

        #[cfg(feature = "report")]
        pub const TOPICS: &[super::part::Topic] = &[$((super::page::Section::$section, $topic::add)),*];
    };
}

// Each with its section of the page, and the words of its tables and figures. An experiment's own
// question is that of the first topic with an answer.
topics! {
    published in Outcomes: [Comparison = "comparison"] [];
    transforms in Options: [Transforms = "transforms"] [Transforms = "transforms"];
    effects in Options: [Effects = "effects"] [Effects = "effects"];
    growth in Growth: [Growth = "growth"] [Growth = "growth"];
    paired in Comparison: [Paired = "paired"] [];
    summary in Outcomes: [Summary = "summary", Safeguards = "safeguards"] [];
    failures in Outcomes: [Failures = "failures"] [];
    profiles in Comparison: [] [Profile = "profile", LogRatio = "log-ratio", Pairwise = "pairwise", DataProfile = "data-profile"];
    ranking in Comparison: [Ranking = "ranking"] [Ranking = "ranking"];
    sweeps in Options: [] [Sweep = "sweep", HeatMap = "heat-map"];
    by_problem in Problems: [Detailed = "detailed", Compact = "compact"] [];
    convergence in Convergence: [Orders = "orders"] [Convergence = "convergence", Filter = "filter", Iterates = "iterates"];
    verdicts in Outcomes: [Verdicts = "verdicts"] [];
}
