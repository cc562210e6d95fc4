#![doc = include_str!("../README.md")]

mod analysis;
mod data_report;
pub mod export;
mod geometry;
mod identity;
mod messages;
mod packed;
mod picture;
mod presets;
mod service;
#[cfg(test)]
mod tests;
mod working;

pub use analysis::backtest::{BacktestReport, Performance};
pub use analysis::draws::Draws;
pub use analysis::holdings_study::HoldingsStudy;
pub use analysis::holdout::{HeldOutPortfolio, Holdout};
pub use data_report::DataReport;
pub use geometry::mix::{Mix, riskiest};
pub use geometry::plane::{OnPlane, Polyline};
pub use geometry::region::Region;
pub use messages::{CorrelationBlock, DeferredScene, Extras, Rebalancing, Reply, Request, Update};
pub use picture::frames::Frame;
pub use picture::marks::NamedPortfolio;
pub use picture::outcome::{Holding, Outcome};
pub use picture::scene::Scene;
pub use service::Service;
pub use working::{Step, Working};
