//! "Compared with what?": the benchmark, and what else the chart shows.

mod benchmark;
mod layers;

pub use benchmark::{Benchmark, remove_benchmark};
pub use layers::{LayerCheckbox, Layers};
