//! Tests, intervals and means on plain slices. Each value stands for one problem, since the sizes
//! and starts of one model are not independent samples.
//!
//! ```
//! use sqpbench::statistics::{holm, sign_test, wilcoxon};
//!
//! // Six of six problems favour one side, and a seventh is a tie.
//! let p = wilcoxon(&[0.1, 0.7, 0.3, 0.0, 0.2, 0.5, 0.4]);
//! assert_eq!(p, 1.0 / 32.0);
//! assert_eq!(holm(&[p, sign_test(3, 3)]), [1.0 / 16.0, 1.0]);
//! ```

mod bootstrap;
mod mean;
mod significance;

pub use bootstrap::{Bootstrap, Interval, Resamples};
pub use mean::{Shift, shifted_geometric_mean};
#[cfg(feature = "report")]
pub(crate) use significance::ROUNDING;
pub(crate) use significance::signed_ranks;
pub use significance::{LEVEL, holm, sign_test, wilcoxon};
