//! The versioned scenario format, and the pipeline from a scenario to its answer that page and command both call.

mod answer;
mod binding;
mod edits;
mod equivalents;
mod examples;
mod explain;
mod failure;
mod format;
mod link;
mod objectives;
mod pose;
mod session;
mod snapshot;
#[cfg(test)]
mod tests;

pub use answer::{Answer, answer, curve};
pub use equivalents::{equivalents, picking};
#[cfg(test)]
pub use examples::simulated_market;
pub use examples::{Example, simulated_names};
pub use explain::rounded;
pub use failure::{Change, Failure, Remark, Section, Status};
pub use format::{Added, Estimate, Group, Layer, MAX_SCENARIO_BYTES, Pin, Scenario, Weights};
pub use link::{from_fragment, to_fragment};
pub use objectives::{Kind, ObjectiveSpec, Parameter};
pub use pose::{Posed, pose, weight_set};
pub use session::{Market, Memo, Session, take};
pub use snapshot::Snapshot;
