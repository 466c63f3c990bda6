//! Reads CUTEst's Standard Input Format, as the SIF reference report of Conn, Gould, Orban and
//! Toint defines it.
//!
//! ```
//! use sqpbench_problems::{Problem, sif};
//!
//! let text = "\
//! NAME          PLANE
//!  RE SLOPE               2.0            $-PARAMETER
//! VARIABLES
//!     X
//! GROUPS
//!  ZN COST      X                        SLOPE
//! ENDATA
//! ";
//! let mut model = sif::read("PLANE.SIF", text.as_bytes(), &[("slope", 3.0)])?;
//! assert_eq!(model.objective(&[5.0]), 15.0);
//! # Ok::<(), sqpbench_problems::input::InputError>(())
//! ```
//!
//! # The problem that a file gives
//!
//! | Part | Rule |
//! |---|---|
//! | Order | Variables and constraints come in the order of their first cards |
//! | Objective | The sum of the `N` groups and of the quadratic section's ½ xᵀHx, minimized |
//! | Constraint | The group's value, constant included, divided by its `'SCALE'`: `= 0`, `≥ 0` or `≤ 0` |
//! | Range R | `G`: from 0 to \|R\|. `L`: from −\|R\| to 0. `E`: between 0 and R, as in MPS |
//! | Bounds | 0 ≤ x unless the file says otherwise. ±10²⁰ and beyond is infinite. Where 0 ≤ x is all that holds so far, `MI` or an `UP` of 0 means x ≤ 0, for one variable or for `'DEFAULT'`. `MI` on `'DEFAULT'` always does |
//! | Start | 0 unless the file says otherwise. A variable that first appears in `ELEMENT USES` takes the default bounds, but starts at 0 |
//! | Quadratic section | `QUADRATIC`, `HESSIAN`, `QUADS`, `QUADOBJ`, `QSECTION` or `QMATRIX`. Under each, an entry off the diagonal stands for its mirror image too |
//! | Several vectors of constants, ranges, bounds or starts | The first of each |
//! | `D` group | Combines the linear terms of two earlier groups |
//! | Derivatives | Exact, from the `F` cards. `G` and `H` cards are used only by `check` |
//! | Passed over | Variable scales, starting multipliers, `OBJECT BOUND`, and `SOLTN` comments, which are often wrong. |
//!
//! All of the SIF reference report (Conn, Gould, Orban and Toint) is read, free form included. Fortran
//! expressions keep their integer arithmetic (`1/2` is 0), and real literals are double precision. The
//! functions are Fortran 77's numerical intrinsics under their generic and specific names, and `ASINH`,
//! `ACOSH`, `ATANH`, `ERF`, `ERFC`, `HYPOT`, `FLOOR`, `CEILING` and `MODULO`. A temporary that no `I` or
//! `E` card sets at a point is NaN there.
//!
//! # Where the collection departs from the report
//!
//! These are read as CUTEst reads them:
//!
//! | In the file | Read as |
//! |---|---|
//! | A number or expression that runs past its columns | What lies inside them. `check` notes it where it matters, as in LUKSAN22 |
//! | `INTEGER` without quotes (AVGASA, FEEDLOC, SYNTHES1) | A continuous variable, with a warning |
//! | Any other word without a value in `VARIABLES` that is no group | Nothing, with a warning |
//! | `FR` in `START POINT`, or any other foreign code there on `'DEFAULT'` | Nothing, with a warning |
//! | A `DI` card that does not name the innermost loop | Nothing, with a warning |
//! | A foreign code in `VARIABLES`, `CONSTANTS`, `RANGES` or the quadratic section | The card without it, with a warning unless it is a usual slip such as `XE` |
//! | An unknown name with the coefficient 0; a `'MARKER'` card among groups, constants or ranges; a card without a code and names | Nothing |
//! | Two `R` coefficients for one variable | The last, with a warning |
//! | Text after an index list, `U(I)SQ` | `U(I)` |
//! | `- 1.0`, `3.478+04`, a blank number | −1, 34780, 0 |
//! | Stray text before the first section | Nothing. `check` notes a card that looks like a parameter's |
//!
//! A few other slips can mean only one thing, and are read so: a `'DEFAULT'` type without its `T`, a later
//! card of a group without the group's kind, and `ZR`, `ZM` or `ZP` for a bound.
//!
//! Expanded names and free-form names may be longer than the report's ten characters, and are not cut.
//! docs/formats.md lists the three things that are not read as CUTEst reads them.

mod assemble;
mod audit;
mod card;
mod deck;
mod definitions;
mod fortran;
mod free_form;
mod loops;
mod remarks;
mod scope;
mod settable;
mod statement;
mod structure;

pub use audit::Findings;
pub use settable::Parameter;

pub(crate) use card::fortran_number;

use crate::Model;
use crate::input::{InputError, decode_lossy};
use crate::reading::file_stem;
use assemble::Decoded;
use audit::Audit;
use deck::Deck;

/// The problem in a SIF file. `file` is its name for messages, and its stem names the model.
/// `overrides` set `$-PARAMETER`s, in any letter case.
pub fn read(file: &str, bytes: &[u8], overrides: &[(&str, f64)]) -> Result<Model, InputError> {
    let text = decode_lossy(bytes);
    Decoded::new(file, &Deck::parse(file, &text)?, overrides)?.model(file_stem(file))
}

/// The `$-PARAMETER`s of a file, in its order. No loop is run.
pub fn parameters(file: &str, bytes: &[u8]) -> Result<Vec<Parameter>, InputError> {
    settable::list(&Deck::parse(file, &decode_lossy(bytes))?)
}

/// The CUTEst classification in a file's comments, such as `OOR2-AY-4-2`.
pub fn classification(bytes: &[u8]) -> Option<String> {
    decode_lossy(bytes).lines().filter_map(|line| line.strip_prefix('*')).find_map(|comment| {
        let mut words = comment.split([' ', '\t', ':']).filter(|word| !word.is_empty());
        let (label, code) = (words.next()?, words.next()?);
        (label.eq_ignore_ascii_case("classification") && code.contains('-'))
            .then(|| code.to_ascii_uppercase())
    })
}

/// Compares a file's G and H cards with the derivatives of its F cards, at the values that the
/// elements and groups see at each of `points`.
///
/// # Panics
///
/// If a point does not have one entry for each variable of the model that [`read`] gives.
pub fn check(
    file: &str,
    bytes: &[u8],
    overrides: &[(&str, f64)],
    points: &[Vec<f64>],
) -> Result<Findings, InputError> {
    let text = decode_lossy(bytes);
    let deck = Deck::parse(file, &text)?;
    let decoded = Decoded::new(file, &deck, overrides)?;
    let mut audit = Audit::new(&decoded);
    for x in points {
        assert_eq!(x.len(), decoded.structure.variables.len(), "a point needs one entry for each variable");
        audit.elements_at(x)?;
        audit.groups_at(x)?;
    }
    Ok(audit.finish(remarks::find(&deck)))
}
