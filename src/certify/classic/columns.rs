//! Sides of rows as sparse columns of unit norm.

use std::ops::Range;

use crate::certify::site::Site;

/// One side of a row, or the two sides of an equality in one.
#[derive(Debug)]
pub(super) struct Column {
    entries: Range<usize>,
    /// An entry in a row of its own.
    pub slack: f64,
    /// Whether its coefficient may be negative.
    pub free: bool,
    pub row: usize,
    /// The column is the row's gradient times this.
    pub factor: f64,
}

#[derive(Debug, Default)]
pub(super) struct Columns {
    entries: Vec<(usize, f64)>,
    pub all: Vec<Column>,
}

impl Columns {
    /// Makes a column of each side that has a gradient and a finite slack.
    pub fn set_sides(&mut self, site: &Site) {
        self.entries.clear();
        self.all.clear();
        for row in site.rows() {
            [-1.0, 1.0]
                .into_iter()
                .skip(site.is_equality(row).into())
                .for_each(|sign| self.add(site, row, sign));
        }
    }

    fn add(&mut self, site: &Site, row: usize, sign: f64) {
        let (slack, free) = (site.slack(row, sign), site.is_equality(row));
        if !slack.is_finite() {
            return;
        }
        let start = self.entries.len();
        self.entries
            .extend(site.row(row).filter(|&(_, entry)| entry != 0.0).map(|(j, entry)| (j, sign * entry)));
        let entries = &mut self.entries[start..];
        // In two steps, so that no square overflows.
        let largest = entries.iter().fold(slack, |largest, &(_, entry)| largest.max(entry.abs()));
        if entries.is_empty() || largest == 0.0 || largest.is_infinite() {
            return self.entries.truncate(start);
        }
        let square = |entry: f64| (entry / largest) * (entry / largest);
        let length = entries.iter().fold(square(slack), |sum, &(_, entry)| sum + square(entry)).sqrt();
        entries.iter_mut().for_each(|(_, entry)| *entry = *entry / largest / length);
        let (entries, slack) = (start..self.entries.len(), slack / largest / length);
        self.all.push(Column { entries, slack, free, row, factor: sign / largest / length });
    }

    /// The coefficients of the rows' multipliers `y` for a gradient of this `size`, with the best for the bounds.
    pub fn coefficients(&self, site: &Site, y: &[f64], size: f64) -> Vec<f64> {
        let left = site.balance(y, &site.gradient);
        let coefficient = |column: &Column| {
            let value = match column.row.checked_sub(site.m()) {
                Some(j) => -left[j] * column.factor,
                None => y.get(column.row).map_or(0.0, |y| y / column.factor),
            };
            if column.free { value / size } else { value.max(0.0) / size }
        };
        self.all.iter().map(coefficient).collect()
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn entries(&self, k: usize) -> &[(usize, f64)] {
        &self.entries[self.all[k].entries.clone()]
    }

    /// The product of column `k` with `vector`, its slack aside.
    pub fn dot(&self, k: usize, vector: &[f64]) -> f64 {
        self.entries(k).iter().map(|&(j, entry)| entry * vector[j]).sum()
    }
}
