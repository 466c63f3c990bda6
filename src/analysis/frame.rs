//! A polars frame whose keys are `u32` and whose other columns are `f64`. Its columns are all our
//! own, so that an error of polars is a fault of ours and no result of these operations.

use polars::prelude::{
    BooleanChunked, Column, DataFrame, Float64Chunked, IntoColumn, PolarsResult, UInt32Chunked,
};

#[derive(Clone, Debug, Default)]
pub struct Frame(DataFrame);

fn sure<T>(result: PolarsResult<T>) -> T {
    result.expect("the columns are there, of one length and of the types asked for")
}

impl Frame {
    /// Each column is kept in one piece, so that it can be read as a slice.
    fn new(frame: PolarsResult<DataFrame>) -> Self {
        let mut frame = sure(frame);
        frame.rechunk_mut();
        Frame(frame)
    }

    pub fn with_keys(self, name: &str, keys: impl IntoIterator<Item = usize>) -> Self {
        let keys = keys.into_iter().map(|key| key as u32).collect();
        self.with(UInt32Chunked::from_vec(name.into(), keys).into_column())
    }

    pub fn with_numbers(self, name: &str, values: Vec<f64>) -> Self {
        self.with(Float64Chunked::from_vec(name.into(), values).into_column())
    }

    /// With a column that is a function of some others, row by row.
    pub fn derive<const N: usize>(
        self,
        name: &str,
        from: [&str; N],
        value: impl Fn([f64; N]) -> f64,
    ) -> Self {
        let values = self.rows(from).map(value).collect();
        self.with_numbers(name, values)
    }

    /// The column takes the place of one of the same name.
    fn with(self, column: Column) -> Self {
        let mut columns = self.0.into_columns();
        columns.retain(|other| other.name() != column.name());
        columns.push(column);
        Frame::new(DataFrame::new_infer_height(columns))
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.get_column_index(name).is_some()
    }

    pub fn keys(&self, name: &str) -> impl Iterator<Item = usize> + use<'_> {
        self.key_column(name).iter().map(|&key| key as usize)
    }

    pub fn key_column(&self, name: &str) -> &[u32] {
        sure(self.0.column(name).and_then(|column| column.u32()?.cont_slice()))
    }

    pub fn numbers(&self, name: &str) -> &[f64] {
        sure(self.0.column(name).and_then(|column| column.f64()?.cont_slice()))
    }

    /// Each row's values in some columns.
    pub fn rows<const N: usize>(&self, names: [&str; N]) -> impl Iterator<Item = [f64; N]> + use<'_, N> {
        let columns = names.map(|name| self.numbers(name));
        (0..self.0.height()).map(move |row| columns.map(|column| column[row]))
    }

    /// A column by a key below `count`, with `absent` for a key that no row has.
    pub fn spread(&self, key: &str, column: &str, count: usize, absent: f64) -> Vec<f64> {
        let mut values = vec![absent; count];
        self.keys(key).zip(self.numbers(column)).for_each(|(key, &value)| values[key] = value);
        values
    }

    pub fn select(&self, names: &[&str]) -> Self {
        Frame::new(self.0.select(names.iter().copied()))
    }

    pub fn filter<const N: usize>(&self, on: [&str; N], keep: impl Fn([f64; N]) -> bool) -> Self {
        let mask: BooleanChunked = self.rows(on).map(keep).collect();
        Frame::new(self.0.filter_seq(&mask))
    }

    /// For each group, its keys and the sums of some finite columns. Groups are in order of first
    /// appearance, and each is added up in the order of its rows, whatever the number of threads.
    #[expect(deprecated, reason = "its successor needs polars' `lazy`, which takes too long to build")]
    pub fn sums(&self, by: &[&str], columns: &[&str]) -> Self {
        let names = [by, columns].concat();
        if self.0.height() == 0 {
            return self.select(&names);
        }
        let mut frame = Frame::new(
            self.0.group_by_stable(by).and_then(|groups| groups.select(columns.iter().copied()).sum()),
        );
        sure(frame.0.set_column_names(&names));
        frame
    }

    /// Likewise the number of rows, as the column `count`.
    pub fn counts(&self, by: &[&str]) -> Self {
        self.select(by).derive("count", [], |[]| 1.0).sums(by, &["count"])
    }

    /// The values of a key that exactly so many rows have, in rising order.
    pub fn keys_occurring(&self, key: &str, times: usize) -> Vec<usize> {
        let mut keys: Vec<usize> =
            self.counts(&[key]).filter(["count"], |[count]| count == times as f64).keys(key).collect();
        keys.sort_unstable();
        keys
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_grouped_in_their_own_order() {
        let frame =
            Frame::default().with_keys("key", [7, 2, 7, 5]).with_numbers("x", vec![1.0, 2.0, 4.0, 8.0]);
        let sums = frame.sums(&["key"], &["x"]);
        assert_eq!((sums.keys("key").collect(), sums.numbers("x")), (vec![7, 2, 5], &[5.0, 2.0, 8.0][..]));
        let nothing = frame.filter(["x"], |_| false);
        assert!(nothing.counts(&["key"]).numbers("count").is_empty());
    }
}
