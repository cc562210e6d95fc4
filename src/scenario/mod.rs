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
mod hunt;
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
mod solving;
mod source;
mod sparse;
#[cfg(feature = "site")]
mod steering;
#[cfg(feature = "site")]
mod summary;
#[cfg(all(test, feature = "site"))]
mod tests;
mod trades;
mod unbounded;
mod units;
mod weights;
mod yardsticks;

pub use estimates::Estimate;
pub use examples::Example;
pub use failure::{Failure, Section, Status};
pub use format::{Scenario, Schedule};
pub use market::{Estimated, Market, take};
pub use pose::pose;
pub use pose_weights::weight_set;
pub use session::Session;
pub use solving::{answer, answer_within, curve};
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
    estimates::{Added, MarketView},
    examples::simulated_names,
    explain::row_name,
    failure::Remark,
    format::{Asked, Exercise, Layer, Pin},
    hunt::Hunt,
    link::{from_fragment, to_fragment},
    memo::Memo,
    objectives::{Kind, Parameter},
    owned::normalise,
    parse::MAX_SCENARIO_BYTES,
    pose::Posed,
    side::Side,
    snapshot::Snapshot,
    steering::{Pairing, Shorts},
    trades::Trade,
    units::Units,
    weights::{Group, LinearRow, Setting},
};
