//! The views under the chart, and the race.

mod analysis;
mod data;
mod estimation_error;
mod how_sure;
mod outlook;
mod race;
mod tabs;

pub use estimation_error::start_backtest;
pub use race::Race;
pub use tabs::{Tabs, tab_view};
