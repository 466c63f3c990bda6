//! `eval`.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use sqpbench_problems::input::{InputError, decode, read_bytes};
use sqpbench_problems::{MAX_PATTERN_ENTRIES, Model, Pattern, Problem, ProblemInfo, Sense};
use sqpbench_solvers::{MAX_CONSTRAINTS, MAX_VARIABLES, fits_dense_solvers};

use super::arguments::{ProblemChoice, warn_of};
use super::{note, print};
use crate::{Error, Result};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    problem: ProblemChoice,
    /// A JSON file, or - for standard input, with {"x": [...], "y": [...]} [default: x0 and y = 0]
    #[arg(long, value_name = "FILE")]
    at: Option<PathBuf>,
    /// Give the Jacobian and the Hessian as lists of entries, as for a large problem
    #[arg(long)]
    sparse: bool,
}

/// Other keys are passed over, so that the output of `solve --json` will do.
#[derive(Default, Deserialize)]
pub(super) struct Point {
    #[serde(alias = "X")]
    pub x: Option<Vec<f64>>,
    #[serde(alias = "Y")]
    pub y: Option<Vec<f64>>,
    /// The vector to multiply the Hessian by.
    #[serde(alias = "V")]
    v: Option<Vec<f64>>,
}

/// What is not finite is written as null.
#[derive(Serialize)]
struct Values<'a> {
    name: &'a str,
    maximize: bool,
    variables: &'a [String],
    constraints: &'a [String],
    x0: &'a [f64],
    lower: &'a [f64],
    upper: &'a [f64],
    c_lower: &'a [f64],
    c_upper: &'a [f64],
    linear: &'a [bool],
    f: f64,
    c: Vec<f64>,
    grad: Vec<f64>,
    jacobian: Option<Vec<Vec<f64>>>,
    hessian: Option<Vec<Vec<f64>>>,
    #[serde(flatten)]
    sparse: Option<SparseValues>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hessian_product: Option<Vec<f64>>,
}

#[derive(Serialize)]
struct SparseValues {
    sparse_jacobian: Option<Entries>,
    /// The lower triangle.
    sparse_hessian: Option<Entries>,
}

/// Rows and columns count from 0.
#[derive(Serialize)]
struct Entries {
    rows: Vec<usize>,
    columns: Vec<usize>,
    values: Vec<f64>,
}

pub fn execute(arguments: Arguments) -> Result<()> {
    let mut model = arguments.problem.request()?.load()?;
    warn_of(&model);
    let point = arguments.at.map(|path| read_point(&path, model.info())).transpose()?.unwrap_or_default();
    let x = point.x.unwrap_or_else(|| model.info().x0.clone());
    let y = point.y.unwrap_or_else(|| vec![0.0; model.info().m()]);
    let (mut c, mut grad) = (vec![0.0; y.len()], vec![0.0; x.len()]);
    let f = model.objective(&x);
    model.constraints(&x, &mut c);
    model.gradient(&x, &mut grad);
    let is_sparse = arguments.sparse || !fits_dense_solvers(model.info());
    if is_sparse && !arguments.sparse {
        note(format_args!(
            "`jacobian` and `hessian` are null, and given in sparse form: dense matrices need n ≤ {MAX_VARIABLES} and m ≤ {MAX_CONSTRAINTS}"
        ));
    }
    let [jacobian, hessian] = if is_sparse { [None, None] } else { dense_matrices(&mut model, &x, &y) };
    let sparse = is_sparse.then(|| sparse_matrices(&mut model, &x, &y));
    let hessian_product = point.v.map(|v| {
        let mut product = vec![0.0; v.len()];
        model.hessian_product(&x, 1.0, &y, &v, &mut product);
        product
    });
    let ProblemInfo { name, sense, x0, lower, upper, c_lower, c_upper, linear, .. } = model.info();
    let (maximize, variables, constraints) =
        (*sense == Sense::Maximize, model.variable_names(), model.constraint_names());
    let values = Values {
        name,
        maximize,
        variables,
        constraints,
        x0,
        lower,
        upper,
        c_lower,
        c_upper,
        linear,
        f,
        c,
        grad,
        jacobian,
        hessian,
        sparse,
        hessian_product,
    };
    print(serde_json::to_string(&values).map_err(|error| Error::Failed(error.to_string()))?)
}

fn sparse_matrices(model: &mut Model, x: &[f64], y: &[f64]) -> SparseValues {
    let patterns = (model.jacobian_pattern(), model.hessian_pattern());
    let mut entries = |pattern: Option<Arc<Pattern>>, name: &str, fill: &dyn Fn(&mut Model, &mut [f64])| {
        let Some(pattern) = pattern else {
            note(format_args!("`{name}` is null: it has more than {MAX_PATTERN_ENTRIES} entries"));
            return None;
        };
        let ((rows, columns), mut values) = (pattern.places().unzip(), vec![0.0; pattern.len()]);
        fill(model, &mut values);
        Some(Entries { rows, columns, values })
    };
    SparseValues {
        sparse_jacobian: entries(patterns.0, "sparse_jacobian", &|model, values| {
            model.jacobian_values(x, values)
        }),
        sparse_hessian: entries(patterns.1, "sparse_hessian", &|model, values| {
            model.hessian_values(x, 1.0, y, values)
        }),
    }
}

fn dense_matrices(model: &mut Model, x: &[f64], y: &[f64]) -> [Option<Vec<Vec<f64>>>; 2] {
    let n = x.len();
    let (mut jacobian, mut hessian) = (vec![0.0; y.len() * n], vec![0.0; n * n]);
    model.jacobian(x, &mut jacobian);
    model.hessian(x, 1.0, y, &mut hessian);
    [jacobian, hessian].map(|entries| Some(entries.chunks(n.max(1)).map(<[f64]>::to_vec).collect()))
}

pub(super) fn read_point(path: &Path, info: &ProblemInfo) -> std::result::Result<Point, InputError> {
    let (mut file, mut bytes) = (path.display().to_string(), Vec::new());
    if file == "-" {
        file = "standard input".to_owned();
        std::io::stdin()
            .read_to_end(&mut bytes)
            .map_err(|error| InputError::in_file(&file, error.to_string()))?;
    } else {
        bytes = read_bytes(path)?;
    }
    let (text, form) = (decode(&file, &bytes)?, r#"expected {"x": [...], "y": [...]}"#);
    let point: Point = serde_json::from_str(&text).map_err(|error| {
        // Python writes the first two for a point that has diverged, and `solve --json` the third.
        let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
        let near = &line[line.floor_char_boundary(error.column().saturating_sub(4))
            ..line.floor_char_boundary(error.column() + 8)];
        let cause = match ["NaN", "Infinity", "null"].into_iter().find(|word| near.contains(word)) {
            Some(word) => format!("an entry is {word}, but only finite numbers make a point"),
            None => format!("{form}: {error}"),
        };
        InputError::at(&file, error.line(), cause)
    })?;
    if !text.trim_start().starts_with('{')
        || (point.x.is_none() && point.y.is_none() && point.v.is_none() && text.contains('"'))
    {
        return Err(InputError::in_file(file, form));
    }
    for (key, values, wanted, noun) in [
        ("x", &point.x, info.n(), "variables"),
        ("y", &point.y, info.m(), "constraints"),
        ("v", &point.v, info.n(), "variables"),
    ] {
        if let Some(length) = values.as_ref().map(Vec::len).filter(|&length| length != wanted) {
            return Err(InputError::in_file(
                file,
                format!("`{key}` has {length} entries, but {} has {wanted} {noun}", info.name),
            ));
        }
    }
    Ok(point)
}
