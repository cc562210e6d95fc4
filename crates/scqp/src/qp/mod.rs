//! The QP surrogate, min −vₓ·x(w) + vᵧ·y(w) over W.
//!
//! W is put in the paper's form Aw = b, l ≤ w ≤ u by a slack variable for each row. A distance row is linear between
//! its kinks, so a kink acts as one more bound: a variable is either fixed, or free within one cell between bounds.

mod active_set;
mod bound_tightening;
mod free_set;
mod kkt;
mod parametric;
mod phase_one;
mod pivot;
mod pricing;
mod state;

pub use bound_tightening::AssetBounds;
pub use parametric::FrontierHalf;
pub use state::Qp;
