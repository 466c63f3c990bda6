//! Tables, figures and a page, computed from stored results. `topics` say what they
//! hold, and `render` says how it is written.

mod mathematics;
// Settings take names as a report prints them, with or without the feature.
#[cfg_attr(not(feature = "report"), allow(dead_code))]
mod number;
mod settings;
mod topics;

pub use settings::Settings;

#[cfg(feature = "report")]
mod folder;
#[cfg(feature = "report")]
mod foreign;
#[cfg(feature = "report")]
mod look;
#[cfg(feature = "report")]
mod makeup;
#[cfg(feature = "report")]
mod marks;
#[cfg(feature = "report")]
mod page;
#[cfg(feature = "report")]
mod paper;
#[cfg(feature = "report")]
mod part;
#[cfg(feature = "report")]
mod plots;
#[cfg(feature = "report")]
mod render;
#[cfg(feature = "report")]
mod rivals;
#[cfg(feature = "report")]
mod scope;
#[cfg(feature = "report")]
mod selection;
#[cfg(feature = "report")]
mod sources;
#[cfg(feature = "report")]
mod stored;
#[cfg(feature = "report")]
mod study;
#[cfg(feature = "report")]
mod terminal;
#[cfg(feature = "report")]
mod traces;
#[cfg(feature = "report")]
mod words;
#[cfg(feature = "report")]
mod write;
#[cfg(feature = "report")]
pub use {
    foreign::ProfileRequest,
    paper::{bibliography, own_reference},
    write::{Written, write},
};
