//! The rivals that stand on Clarabel: one conic program, or a sequence of them that differ only in their costs.

mod feasible_set;
pub mod interior_point;
pub mod program;
pub mod ranges;
pub mod sequential;
