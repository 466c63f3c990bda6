//! Dividing the problems, with all sizes and starts of one kept together.

use std::collections::BTreeMap;

use sha2::{Digest, Sha256};

use crate::experiment::Experiment;
use crate::experiment::models;

/// The instances of each family of problems, numbered by problem and then start. The families are
/// in a random order, and number k is held out in fold k modulo the number of folds.
pub(super) fn families(experiment: &Experiment, seed: u64) -> Vec<Vec<usize>> {
    let starts = experiment.starts.count as usize;
    let mut families: BTreeMap<[u8; 32], Vec<usize>> = BTreeMap::new();
    for (index, model) in models(&experiment.problems).into_iter().enumerate() {
        let name = &experiment.problems[model].family;
        let key = Sha256::new_with_prefix(seed.to_le_bytes()).chain_update(name).finalize().into();
        families.entry(key).or_default().extend(index * starts..(index + 1) * starts);
    }
    families.into_values().collect()
}

/// The families that a fold learns from. A fold past the last has them all.
pub(super) fn training(families: &[Vec<usize>], fold: usize, folds: usize) -> Vec<&[usize]> {
    let kept = families.iter().enumerate().filter(|(index, _)| index % folds != fold);
    kept.map(|(_, family)| family.as_slice()).collect()
}
