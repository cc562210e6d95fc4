//! The QP surrogate, min −vₓ·x(w) + vᵧ·y(w) over W, by a primal active-set method.
//!
//! W is put in the paper's form Aw = b, l ≤ w ≤ u by a slack variable for each row. A distance row is linear between
//! its kinks, so a kink acts as one more bound: a variable is either fixed, or free within one interval between bounds.
//!
//! The free variables span a face of W. The working set is the fixed variables that the present subproblem may free.
//! A `side` is 1 for a move up, and −1 for a move down.

mod active_set;
mod bound_tightening;
mod crash;
mod free_set;
mod kkt;
mod objective;
mod parametric;
mod phase_one;
mod pivot;
mod pricing;
mod round;
mod state;
mod weight_path;

pub use bound_tightening::AssetBounds;
pub use parametric::FrontierHalf;
pub use round::Round;
pub use state::Qp;
