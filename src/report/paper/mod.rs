//! What a paper needs beside tables and figures: a paragraph on the setup, and references.

mod citations;
mod document;
mod setup;

pub use citations::{bibliography, own_reference, references_of};
pub use document::document;
pub use setup::Setup;
