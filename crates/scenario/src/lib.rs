#![doc = include_str!("../README.md")]

mod edit;
mod explain;
mod failure;
mod fix;
mod format;
mod market;
mod pose;
mod solve;
#[cfg(test)]
mod tests;

pub use edit::current_holdings::normalise;
pub use edit::equivalents::{equivalents, objective_for_place};
pub use edit::settings::{PairStatistic, Shorts};
pub use explain::errors::row_name;
pub use failure::{Failure, Remark, Section, Status};
pub use fix::Fix;
pub use format::cash::CashSpec;
pub use format::estimates::{Added, Estimate, MarketView};
pub use format::json::MAX_SCENARIO_BYTES;
pub use format::link::{from_fragment, to_fragment};
pub use format::objectives::{Kind, Parameter};
pub use format::scenario::{Asked, Exercise, Layer, Pin, Scenario};
pub use format::schedule::Schedule;
pub use format::side::Side;
pub use format::snapshot::Snapshot;
pub use format::units::{Measure, Units};
pub use format::weights::{Group, LinearRow, WeightSetting};
pub use market::estimated::{Estimated, Market, estimate_moments};
pub use market::examples::{Example, simulated_market, simulated_names};
pub use market::memo::Memo;
pub use market::session::Session;
pub use market::{benchmark, models};
pub use pose::formula::Formula;
pub use pose::problem::{Posed, pose};
pub use pose::weights::weight_set;
pub use solve::answer::Answer;
pub use solve::holdings_search::HoldingsSearch;
pub use solve::solving::{answer, answer_within, curve};
pub use solve::trades::{Trade, trades};
pub use solve::yardsticks::Yardstick;
