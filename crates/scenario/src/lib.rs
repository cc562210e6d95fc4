#![doc = include_str!("../README.md")]

mod account;
mod constraint;
mod edit;
mod explain;
mod failure;
mod fix;
mod format;
mod market;
mod offers;
mod pose;
mod solve;
#[cfg(test)]
mod tests;

pub use account::frontier_growth::{FrontierGrowth, Scored};
pub use account::growth::Growth;
pub use account::orders::{Order, Orders};
pub use account::outlook::{Fan, MeansFrom, Outlook, Plan, Projection, rough_money};
pub use constraint::Constraint;
pub use edit::assets::normalise;
pub use edit::estimates::PairStatistic;
pub use edit::holding_slide::HoldingSlide;
pub use explain::names::{row_name, under_estimate};
pub use explain::search_verdict::{SearchVerdict, gap_promise};
pub use failure::{Failure, Remark, Section, Status};
pub use fix::Fix;
pub use format::course_link::{CourseLink, MAX_COURSE_ENTRIES};
pub use format::json::MAX_SCENARIO_BYTES;
pub use format::link::{Link, MAX_LINKED_HISTORY_LENGTH, from_fragment, to_fragment};
pub use format::text_limits::{MAX_PROSE_LENGTH, MAX_SETTING_LENGTH};
pub use format::{
    Added, Asked, COMPLETE_AVERSION, COMPLETE_PORTFOLIO, CashSpec, Estimate, Example, Exercise, Group, IndexModel,
    Kind, Layer, LinearRow, MarketView, Measure, ObjectiveSpec, OutlookModel, OutlookSpec, Parameter, Part, Pin,
    RISKLESS_SHARE, SHARPE_DECIMALS, Scenario, Schedule, ScheduleUnit, Shorts, Side, Snapshot, Units, Universe,
    WeightSetting,
};
pub use market::histories::Histories;
pub use market::index_model::stated_rate;
pub use market::memo::Memo;
pub use market::moments::{EstimatedMoments, Market, estimate_moments};
pub use market::opening::opening_choice;
pub use market::session::Session;
pub use market::simulation::{simulated_market, simulated_names};
pub use market::{benchmark, models};
pub use offers::remedies::remedies;
pub use offers::search::OfferSearch;
pub use pose::formula::Formula;
pub use pose::problem::{Posed, pose};
pub use pose::weights::weight_set;
pub use solve::answer::Answer;
pub use solve::easings::{BindingLine, Easings};
pub use solve::equivalents::{equivalents, objective_for_place};
pub use solve::holdings_search::HoldingsSearch;
pub use solve::ranges::{Closeness, Ranges};
pub use solve::resampling::{ResampledAnswer, Resampling};
pub use solve::run_solver::{answer, answer_within, curve};
pub use solve::trades::{Trade, trades};
pub use solve::yardsticks::Yardstick;
