//! Our figures against published ones.

/// A published figure and ours. Either is NaN where there is none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pair {
    pub published: f64,
    pub ours: f64,
}

impl Pair {
    pub fn difference(self) -> f64 {
        self.ours - self.published
    }

    /// Whether there are both figures and they are not equal.
    pub fn differs(self) -> bool {
        self.difference().abs() > 0.0
    }

    /// The difference over the published magnitude; the difference itself where that is zero.
    pub fn relative_difference(self) -> f64 {
        self.difference() / if self.published == 0.0 { 1.0 } else { self.published.abs() }
    }

    /// Both sums are over the pairs that have both figures, and NaN if there is no such pair.
    pub fn total(pairs: impl Iterator<Item = Pair>) -> Pair {
        let whole = pairs.filter(|pair| !pair.published.is_nan() && !pair.ours.is_nan());
        let sum = whole.reduce(|a, b| Pair { published: a.published + b.published, ours: a.ours + b.ours });
        sum.unwrap_or(Pair { published: f64::NAN, ours: f64::NAN })
    }
}

/// Whether every published count of a row is ours; `None` if it has no count that both have.
pub fn is_exact(counts: impl Iterator<Item = Pair>) -> Option<bool> {
    let comparable = counts.filter(|pair| !pair.difference().is_nan());
    comparable.map(|pair| !pair.differs()).reduce(|a, b| a && b)
}

/// A way in which a paper may count other than we do.
pub struct Convention {
    /// The count that it is about.
    pub column: &'static str,
    /// Completes "counted …".
    pub words: &'static str,
    /// From our count and the number of scalar nonlinear constraints.
    pub count: fn(f64, f64) -> f64,
}

const CONVENTIONS: [Convention; 7] = [
    Convention { column: "it", words: "without the last subproblem", count: |it, _| it - 1.0 },
    Convention { column: "it", words: "with the start as an iteration", count: |it, _| it + 1.0 },
    Convention { column: "nf", words: "without the start", count: |nf, _| nf - 1.0 },
    Convention { column: "nf", words: "with one more evaluation at the end", count: |nf, _| nf + 1.0 },
    Convention { column: "ng", words: "without the start", count: |ng, m| ng - m },
    Convention { column: "ng", words: "by vectors", count: |ng, m| (ng / m.max(1.0)).ceil() },
    Convention {
        column: "ng",
        words: "by vectors, without the start",
        count: |ng, m| ((ng - m) / m.max(1.0)).ceil(),
    },
];

/// The convention that explains most of the differences in a count, in two rows or more, and in more than it
/// spoils. Each row has its number of scalar nonlinear constraints.
pub fn convention(column: &str, rows: &[(Pair, f64)]) -> Option<&'static Convention> {
    let differing = rows.iter().filter(|(pair, _)| pair.differs()).count();
    let gain = |convention: &Convention| {
        let agrees = |&&(pair, m): &&(Pair, f64)| (convention.count)(pair.ours, m) == pair.published;
        let mended = rows.iter().filter(|(pair, _)| pair.differs()).filter(agrees).count();
        let spoiled = rows.iter().filter(|row| row.0.difference() == 0.0 && !agrees(row)).count();
        (mended >= 2 && 2 * mended > differing && mended > spoiled).then(|| mended - spoiled)
    };
    let candidates = CONVENTIONS.iter().rev().filter(|convention| convention.column == column);
    candidates
        .filter_map(|convention| Some((gain(convention)?, convention)))
        .max_by_key(|best| best.0)
        .map(|best| best.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_blank_figure_is_neither_compared_nor_totalled() {
        let pairs =
            [(7.0, 7.0), (f64::NAN, 100.0), (3.0, 4.0)].map(|(published, ours)| Pair { published, ours });
        assert_eq!(Pair::total(pairs.into_iter()), Pair { published: 10.0, ours: 11.0 });
        assert_eq!(
            [0..2, 1..2, 0..3].map(|part| is_exact(pairs[part].iter().copied())),
            [Some(true), None, Some(false)]
        );
    }
}
