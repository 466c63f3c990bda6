//! Columns of whole, aligned blocks, and the updates that the compiler turns into vector instructions.
//!
//! Each lane does what scalar code would, unfused, so the processor's width changes no bit.

use std::ops::{Deref, DerefMut};

use crate::linalg::ldl::larger;

pub const LANES: usize = 8;
type Block = [f64; LANES];

/// Numbers that begin at a cache line.
#[derive(Clone, Debug, Default)]
pub struct Aligned {
    cells: Vec<f64>,
    start: usize,
}

impl Aligned {
    #[inline]
    pub fn set_zeros(&mut self, count: usize) {
        self.cells.clear();
        self.cells.resize(count + LANES, 0.0);
        self.start = self.cells.as_ptr().addr().wrapping_neg() / size_of::<f64>() % LANES;
    }
}

impl Deref for Aligned {
    type Target = [f64];

    #[inline]
    fn deref(&self) -> &[f64] {
        &self.cells[self.start..]
    }
}

impl DerefMut for Aligned {
    #[inline]
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.cells[self.start..]
    }
}

/// Runs `work` with the widest vectors that this processor has. Only what is inlined into it gets
/// them, hence the many `inline(always)`. As an argument, `state` is known to overlap nothing.
#[inline]
pub fn with_widest_vectors<S, T>(state: &mut S, work: impl FnOnce(&mut S) -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx512f")]
        fn avx512<S, T>(state: &mut S, work: impl FnOnce(&mut S) -> T) -> T {
            work(state)
        }
        #[target_feature(enable = "avx")]
        fn avx<S, T>(state: &mut S, work: impl FnOnce(&mut S) -> T) -> T {
            work(state)
        }
        if is_x86_feature_detected!("avx512f") {
            // SAFETY: the processor has the one feature that the function asks for.
            return unsafe { avx512(state, work) };
        }
        if is_x86_feature_detected!("avx") {
            // SAFETY: as above.
            return unsafe { avx(state, work) };
        }
    }
    work(state)
}

/// The blocks of a column from the one that holds `row`.
#[inline(always)]
pub fn blocks(column: &[f64], row: usize) -> &[Block] {
    &column.as_chunks().0[row / LANES..]
}

#[inline(always)]
pub fn blocks_mut(column: &mut [f64], row: usize) -> &mut [Block] {
    &mut column.as_chunks_mut().0[row / LANES..]
}

/// Takes `term` of each lane from a block.
#[inline(always)]
pub fn subtract(block: &mut Block, term: impl Fn(usize) -> f64) {
    let mut result = *block;
    for (lane, entry) in result.iter_mut().enumerate() {
        *entry -= term(lane);
    }
    *block = result;
}

/// As `linalg::norm_inf`, without waiting for each comparison.
#[inline(always)]
pub fn norm_inf(entries: &[f64]) -> f64 {
    let (blocks, rest) = entries.as_chunks::<LANES>();
    let mut most = 0.0;
    if !blocks.is_empty() {
        let mut lanes = [0.0; LANES];
        for block in blocks {
            lanes = std::array::from_fn(|lane| larger(lanes[lane], block[lane].abs()));
        }
        most = lanes.into_iter().fold(0.0, larger);
    }
    rest.iter().fold(most, |most, entry| larger(most, entry.abs()))
}
