//! SCQP: every mean-variance problem as a sequence of QPs.

mod certificate;
mod conflict;
mod diagnosis;
mod driver;
mod frontier_search;
mod inner;
mod outer;
mod polish;
mod runner;
mod solution;
mod surrogate;
mod trace;
mod warm_start;

#[cfg(test)]
pub use certificate::certify;
pub use conflict::Conflict;
pub use solution::{Certificate, Multipliers, Solution};
pub use trace::{Move, Step, Trace};
pub use warm_start::WarmStart;
