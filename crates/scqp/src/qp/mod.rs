//! The QP surrogate, min −vₓ·x(w) + vᵧ·y(w) over W.
//!
//! W is put in the paper's form Aw = b, l ≤ w ≤ u by a slack variable for each row. A distance row is linear between
//! its kinks, so a kink acts as one more bound: a variable is either fixed, or free within one cell between bounds.

mod active_set;
mod confining;
mod face;
mod freeing;
mod parametric;
mod pivot;
mod pricing;
mod start;
mod state;

pub use confining::Confinement;
pub use parametric::Branch;
pub use state::Qp;
