//! Reads linear and quadratic programs in MPS form, fixed or free, as .mps and .qps files hold them.
//!
//! SIF extends fixed MPS, but today's solvers write and read some cards otherwise than CUTEst does.
//!
//! ```
//! use sqpbench_problems::{Problem, mps};
//!
//! let text = "NAME\nROWS\n N cost\nCOLUMNS\n x cost 3\nQUADOBJ\n x x 4\nENDATA\n";
//! let mut model = mps::read("bowl.qps", text.as_bytes())?;
//! assert_eq!(model.objective(&[2.0]), 14.0);
//! # Ok::<(), sqpbench_problems::input::InputError>(())
//! ```
//!
//! # The problem that a file gives
//!
//! Fields are separated by blanks or tabs, and names may have any length. A file that cannot be read so is
//! read in MPS's fixed columns, where names may hold blanks. From a card's third field on, a `$` starts a
//! comment, unless that word is the name of a row or a column.
//!
//! | Part | Rule |
//! |---|---|
//! | Objective | The first `N` row, or the one that `OBJNAME` names, less its right-hand side |
//! | Range R | `G`: from b to b + \|R\|. `L`: from b − \|R\| to b. `E`: between b and b + R |
//! | Bounds | 0 ≤ x unless the file says otherwise. ±10²⁰ and beyond is infinite |
//! | `QUADOBJ`, `QMATRIX` | ½ xᵀQx, from one triangle of Q and from both |
//! | `QSECTION ROW` | ½ xᵀQx in that row, from one triangle or both |
//! | `QCMATRIX ROW` | xᵀQx in that row, from both triangles |
//!
//! These are read with a warning:
//!
//! | In the file | Read as |
//! |---|---|
//! | A further `N` row, or a second vector in `RHS`, `RANGES` or `BOUNDS` | Left out |
//! | PuLP's comment `*SENSE:Maximize` at the top | `OBJSENSE MAX` |
//! | A negative `UP` with no lower bound before it | No lower bound |
//! | A column that first appears in `BOUNDS` or a quadratic section | A new variable |
//! | A coefficient given twice, or both triangles under `QUADOBJ` | The sum |
//! | One triangle under `QMATRIX` or `QCMATRIX` | Mirrored |

mod line;
mod program;
mod reader;

use crate::input::{InputError, decode_lossy};
use crate::{Model, sif};
use line::Form;
use reader::Reader;

/// Sections that only SIF has.
const SIF_HEADINGS: [&str; 7] =
    ["VARIABLES", "GROUPS", "CONSTRAINTS", "CONSTANTS", "START", "ELEMENT", "OBJECT"];

/// The problem in an MPS file. `file` is its name for messages, and its stem names the model. A file
/// with a section that only SIF has is read as SIF.
pub fn read(file: &str, bytes: &[u8]) -> Result<Model, InputError> {
    let text = decode_lossy(bytes);
    // Only the fixed form allows blanks in names, and only the free form long names and numbers.
    let program = Reader::read(file, &text, Form::Free).or_else(|free| {
        Reader::read(file, &text, Form::Fixed)
            .map_err(|fixed| if fixed.line > free.line { fixed } else { free })
    });
    let is_sif = |line: &str| line.split(' ').next().is_some_and(|word| SIF_HEADINGS.contains(&word));
    match program {
        Err(_) if text.lines().any(is_sif) => sif::read(file, bytes, &[]),
        program => program?.model(file),
    }
}
