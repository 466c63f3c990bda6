//! The harness as a user meets it: through the binary.

mod ablation;
mod archive;
mod check;
mod commands;
mod comparing;
mod experiments;
#[cfg(unix)]
mod external;
mod identity;
mod interruption;
mod manual;
mod mistakes;
mod planted;
mod problem_files;
mod problems;
mod published;
mod reference;
mod repeats;
mod replay;
mod resume;
mod slsqp;
#[cfg(unix)]
mod submit;
mod support;
mod transforms;
mod tune;
mod untrusted;
mod verdict;
