//! SCQP: every mean-variance problem as a sequence of QPs.

mod certificate;
mod conflict;
mod driver;
mod finish;
mod inner;
mod outer;
mod resumable;
mod runs;
mod solution;
mod surrogate;
mod survey;
mod trace;

#[cfg(test)]
pub use certificate::certify;
pub use conflict::Conflict;
pub use resumable::Resumable;
pub use solution::{Certificate, Multipliers, Solution};
pub use trace::{Move, Step, Trace};
