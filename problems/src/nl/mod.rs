//! Reads AMPL's .nl format: the binary form that AMPL writes by default, and the text form that
//! Pyomo and JuMP write.
//!
//! The start is 0 where the `x` segment is silent, and a file without an objective has the objective 0.
//! These operators are read:
//!
//! | Kind | Read |
//! |---|---|
//! | Arithmetic | `+`, `-`, `*`, `/`, `^`, sums, `mod`, `div`, `less` |
//! | Functions | `sqrt`, `exp`, `log`, `log10`, `sin`, `cos`, `tan`, their hyperbolic and inverse forms, `atan2`, `logistic`, `signpow` |
//! | Not smooth | `abs`, `min`, `max`, `floor`, `ceil`, `round`, `trunc`, `precision`, piecewise-linear terms |
//! | Conditions | `if then else`, comparisons, `and`, `or`, `not`, `==>`, `<==>`, `forall`, `exists`, `count`, `atleast`, `atmost`, `exactly` |
//!
//! `round`, `trunc` and `precision` go by a number's exact decimal digits, as AMPL's solver library does:
//! `round(2.5, 0)` is 2, `round(0.15, 1)` is 0.1 and `trunc(0.29, 2)` is 0.29. One case differs: with
//! negative places and a number below the unit, as in `round(1.26, -1)`, the library's version of 2019
//! gives 10, and sqpbench gives 0.
//!
//! Binary files may have either byte order, but their numbers must be in IEEE form. `tools/check_nl.py`
//! holds the reader against Pyomo. On 30 binary files that AMPL wrote for MINLPLib, it agrees with AMPL's
//! solver library to a relative 10⁻⁶. Big-endian files, JuMP's layout and the operators that neither source
//! uses are tested only on files written for the tests.

mod binary;
mod expression;
mod header;
mod names;
mod operators;
mod records;
mod segments;
mod text;

use crate::input::{InputError, decode_lossy};
use crate::reading::{build_error, file_stem, listing};
use crate::{Model, ModelBuilder};
use binary::Bytes;
use header::Header;
use names::Names;
use records::Records;
use segments::Segments;
use text::Lines;

/// The problem in an .nl file. `file` is its name for messages, and its stem names the model.
/// `row` and `col` are the contents of the .row and .col files, which name its constraints and
/// variables.
pub fn read(file: &str, bytes: &[u8], row: Option<&[u8]>, col: Option<&[u8]>) -> Result<Model, InputError> {
    let binary_start = binary::header_length(bytes);
    let text = decode_lossy(&bytes[..binary_start.unwrap_or(bytes.len())]);
    let mut lines = Lines::new(file, &text);
    let header = Header::read(file, &mut lines, bytes.len(), binary_start.is_some())?;
    let names = Names::read(file, &header, row, col)?;
    refuse_integer_variables(file, &header, &names)?;
    let builder = match binary_start {
        Some(start) => read_binary(file, bytes, start, &header, &names)?,
        None => read_segments(file, &mut lines, &header, &names)?,
    };
    builder.build().map_err(|error| build_error(file, &error))
}

/// Whether an .nl file is in the binary form, whose bytes must not be treated as text.
pub fn is_binary(bytes: &[u8]) -> bool {
    binary::header_length(bytes).is_some()
}

fn read_segments<'a>(
    file: &str,
    records: &mut impl Records<'a>,
    header: &Header,
    names: &Names,
) -> Result<ModelBuilder, InputError> {
    Segments::new(records, header, names, ModelBuilder::new(file_stem(file))).read()
}

/// Where the header gives no byte order, the one that makes sense of more of the file is its order.
fn read_binary(
    file: &str,
    bytes: &[u8],
    start: usize,
    header: &Header,
    names: &Names,
) -> Result<ModelBuilder, InputError> {
    let attempt = |big_endian| {
        let mut records = Bytes::new(file, bytes, start, big_endian);
        read_segments(file, &mut records, header, names).map_err(|error| (records.position(), error))
    };
    let result = match header.big_endian {
        Some(big_endian) => attempt(big_endian),
        None => attempt(false)
            .or_else(|little| attempt(true).map_err(|big| if big.0 > little.0 { big } else { little })),
    };
    result.map_err(|(_, error)| error)
}

fn refuse_integer_variables(file: &str, header: &Header, names: &Names) -> Result<(), InputError> {
    let (line, classes) = &header.integers;
    if classes.iter().all(|class| class.is_empty()) {
        return Ok(());
    }
    let names = listing(classes.iter().cloned().flatten().map(|index| names.variable(index)));
    Err(InputError::at(file, *line, format!("integer variables are not supported, and the file has {names}")))
}
