//! SCQP and its rivals, judged by each other.

mod against_clarabel;
mod methods;
mod subsets;
