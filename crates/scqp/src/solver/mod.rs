//! SCQP: every mean-variance problem as a sequence of QPs.

mod certificate;
mod conflict;
mod critical_line;
mod diagnosis;
mod driver;
mod frontier_search;
mod global_proof;
mod inner;
mod outer;
mod polish;
mod printed;
mod ranges;
mod runner;
mod solution;
mod surrogate;
mod trace;
mod utility_proof;
mod walk;
mod warm_start;

#[cfg(test)]
pub use certificate::certify;
pub use conflict::Conflict;
#[cfg(test)]
pub use critical_line::CriticalLine;
pub use solution::{Certificate, Multipliers, Solution};
pub use trace::{Move, Step, Trace};
pub use walk::{Ending, StepRule, Walk};
pub use warm_start::WarmStart;
