//! The versioned scenario format, and the pipeline from a scenario to its answer that page and command both call.

mod answer;
pub mod benchmark;
mod binding;
mod cash;
mod change;
mod editing;
mod edits;
#[cfg(feature = "site")]
mod equivalents;
mod estimates;
mod examples;
mod explain;
mod failure;
mod format;
mod formula;
#[cfg(feature = "site")]
mod link;
mod lookup;
mod market;
mod memo;
pub mod models;
mod objectives;
mod owned;
mod parse;
mod pose;
mod pose_objective;
mod pose_weights;
mod session;
mod side;
mod snapshot;
mod source;
mod sparse;
#[cfg(feature = "site")]
mod steering;
#[cfg(all(test, feature = "site"))]
mod tests;
mod trades;
mod unbounded;
mod units;
mod weights;
mod yardsticks;

pub use answer::{answer, curve};
pub use examples::Example;
pub use failure::{Failure, Section};
pub use format::Scenario;
pub use market::Market;
pub use pose::pose;
pub use session::Session;
pub use trades::trades;
pub use units::Measure;
pub use yardsticks::Yardstick;

#[cfg(test)]
pub use examples::simulated_market;
#[cfg(any(test, all(fuzzing, feature = "site")))]
pub use formula::Formula;
#[cfg(feature = "site")]
pub use {
    answer::Answer,
    cash::CashSpec,
    change::Change,
    equivalents::{equivalents, picking},
    estimates::{Added, Estimate, MarketView},
    examples::simulated_names,
    explain::row_name,
    failure::{Remark, Status},
    format::{Layer, Pin},
    link::{from_fragment, to_fragment},
    market::{Estimated, take},
    memo::Memo,
    objectives::{Kind, Parameter},
    owned::normalise,
    parse::MAX_SCENARIO_BYTES,
    pose::Posed,
    pose_weights::weight_set,
    side::Side,
    snapshot::Snapshot,
    steering::{Pairing, Shorts},
    trades::Trade,
    units::Units,
    weights::{Group, LinearRow, Setting},
};
