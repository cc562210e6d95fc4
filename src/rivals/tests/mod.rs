mod against_clarabel;
mod methods;
pub mod random;
mod subsets;
