//! What is stored: the fields of a scenario, its JSON and its links.

pub mod course_link;
mod defaults;
mod fields;
pub mod json;
pub mod link;
mod scenario;
mod side;
pub mod text_limits;
mod units;

pub use fields::cash::CashSpec;
pub use fields::estimates::{Added, Estimate, MarketView};
pub use fields::example::Example;
pub use fields::exercise::{Asked, Exercise, Part};
pub use fields::index_model::IndexModel;
pub use fields::limits::LimitSpec;
pub use fields::objectives::{COMPLETE_AVERSION, COMPLETE_PORTFOLIO, Kind, ObjectiveSpec, Parameter};
pub use fields::outlook::{OutlookModel, OutlookSpec};
pub use fields::schedule::{Schedule, ScheduleUnit, Universe};
pub use fields::snapshot::Snapshot;
pub use fields::view::{Layer, Pin, View};
pub use fields::weights::{Group, LinearRow, Shorts, WeightSetting, Weights};
pub use scenario::Scenario;
pub use side::Side;
pub use units::{Measure, RISKLESS_SHARE, SHARPE_DECIMALS, Units};
