//! The answer beside the user's own portfolio, pinned ones, the benchmark and the yardsticks.

mod lists;
mod portfolios;
mod side_by_side;
mod view;

pub use view::CompareView;
