//! What several topics are made from.

use super::rivals::Rivals;
use super::scope::Scope;
use super::settings::Settings;
use super::study::Study;
use super::topics::effects::{EffectLine, effect_lines};
use super::traces::Traces;
use crate::Result;
use crate::store::Results;

pub struct Sources<'a> {
    pub study: Study<'a>,
    pub traces: Traces,
    /// The competitors of a published table.
    pub rivals: Option<Rivals>,
    /// Of the swept and ablated options.
    pub effects: Vec<EffectLine<'a>>,
}

impl<'a> Sources<'a> {
    pub fn new(results: &'a Results, scope: &'a Scope<'a>, settings: &'a Settings) -> Result<Self> {
        let study = Study::new(results, scope, settings)?;
        Ok(Sources {
            rivals: Rivals::read(&study)?,
            traces: Traces::read(&study)?,
            effects: effect_lines(&study),
            study,
        })
    }
}
