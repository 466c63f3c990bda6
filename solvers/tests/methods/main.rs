//! The papers' claims, on recorded iterates.

mod degenerate;
mod filter_sqp;
mod fp_sqp;
mod fsqp;
mod fsqp_guide;
mod labels;
mod line_search_stops;
mod restoration;
mod safeguarded_sqp;
mod sparse;
mod stabilized_sqp;
mod support;
mod table1;
mod tilted_fsqp;
