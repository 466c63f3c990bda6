//! What is known of a problem from Python functions without calling them. `_statement.py` writes it.

use std::sync::Arc;

use sqpbench_problems::{Pattern, ProblemInfo, Sense};

/// A problem's sizes, bounds and patterns, and which derivatives it has.
#[derive(Clone, Debug)]
pub struct Statement {
    pub(crate) info: ProblemInfo,
    pub(crate) has_gradient: bool,
    pub(crate) has_hessian: bool,
    /// The rows that have their own gradients.
    pub(crate) known_rows: Vec<bool>,
    /// Those that the user gave; the others are full.
    pub(crate) jacobian_pattern: Option<Arc<Pattern>>,
    pub(crate) hessian_pattern: Option<Arc<Pattern>>,
}

impl Statement {
    /// Reads the start of `bytes`: the name on a line, then vectors of doubles, each after its length.
    pub fn read(bytes: &[u8]) -> Option<Self> {
        let (name, rest) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')?);
        let mut numbers = rest[1..].as_chunks().0.iter().map(|&entry| f64::from_le_bytes(entry));
        let mut vector = || {
            let length = numbers.next()? as usize;
            Some(numbers.by_ref().take(length).collect::<Vec<_>>()).filter(|found| found.len() == length)
        };
        let marks = |vector: Vec<f64>| vector.iter().map(|&entry| entry != 0.0).collect::<Vec<_>>();
        let mut info = ProblemInfo::new(String::from_utf8_lossy(name), vector()?);
        (info.lower, info.upper, info.c_lower, info.c_upper) = (vector()?, vector()?, vector()?, vector()?);
        (info.linear, info.best_known) = (marks(vector()?), vector()?.pop());
        let known_rows = marks(vector()?);
        let [maximize, has_gradient, has_hessian, has_jacobian_pattern, has_hessian_pattern] =
            marks(vector()?).try_into().ok()?;
        info.sense = if maximize { Sense::Maximize } else { Sense::Minimize };
        let (n, m) = (info.x0.len(), known_rows.len());
        let mut pattern = |is_given: bool, rows: usize| {
            let places =
                vector()?.as_chunks().0.iter().map(|&[i, j]| (i as usize, j as usize)).collect::<Vec<_>>();
            let fits = places.iter().all(|&(i, j)| i < rows && j < n);
            fits.then(|| is_given.then(|| Arc::new(Pattern::new(rows, n, places))))
        };
        let (jacobian_pattern, hessian_pattern) =
            (pattern(has_jacobian_pattern, m)?, pattern(has_hessian_pattern, n)?);
        let fits = [info.lower.len(), info.upper.len()] == [n; 2]
            && [info.c_lower.len(), info.c_upper.len(), info.linear.len()] == [m; 3];
        fits.then_some(Self {
            info,
            has_gradient,
            has_hessian,
            known_rows,
            jacobian_pattern,
            hessian_pattern,
        })
    }
}
