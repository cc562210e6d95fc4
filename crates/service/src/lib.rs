#![doc = include_str!("../README.md")]

mod analysis;
mod data_report;
mod exercise;
pub mod export;
mod follow_up;
mod geometry;
mod identity;
mod messages;
mod ongoing_search;
mod packed;
mod picture;
mod presets;
mod service;
mod tables;
#[cfg(test)]
mod tests;
mod walk;
mod working;

pub use analysis::backtest::{BacktestReport, Performance, Rebalancing, RebalancingDate, WeightBand};
pub use analysis::bootstrap::{ResampleReport, WeightSpread};
pub use analysis::holdings_study::HoldingsStudy;
pub use analysis::holdout::{HeldOutPortfolio, Holdout};
pub use analysis::limited_optima::LimitedOptimum;
pub use analysis::paired_returns::paired_scores;
pub use analysis::ranges::{RangeReport, USUAL_LEEWAY, WeightRange};
pub use analysis::simulation::SimulatedPortfolios;
pub use data_report::{AssetSpan, DataReport, Gaps, HistorySummary};
pub use exercise::{
    ExerciseReply, ExerciseRequest, Expected, Figure, FigureUnit, GivenTable, KeyRows, Sheet, SheetPart, Student,
    stable_hash,
};
pub use frontier_backtest::SharpeRatio;
pub use geometry::mix::{Mix, max_volatility_at};
pub use geometry::plane::{CurveGeometry, Improvements, Polyline};
pub use geometry::region::Region;
pub use messages::{CorrelationBlock, DeferredScene, FollowUp, Reply, Request, SolveOptions, Update};
pub use picture::outcome::{Holding, Outcome, SearchSummary};
pub use picture::own_portfolio::{LEAST_CASH, OwnMix, OwnPortfolio};
pub use picture::pins::PlacedPin;
pub use picture::references::NamedPortfolio;
pub use picture::scene::{ComparisonFrontier, ObjectivePoint, Scene};
pub use service::Service;
pub use tables::figures::FigureTable;
pub use tables::step_grid::StepRange;
pub use tables::steps::{StepPlan, StepRow, StepTable};
pub use tables::workbook::{UsedReturns, WorkbookContents};
pub use walk::frames::{Frame, PartialStep};
pub use walk::reason::{StepReason, Tradeoff};
pub use walk::rounds::AssetState;
pub use walk::study::{RunSummary, Steps, WalkPlan, WalkStudy};
pub use working::{Working, WorkingRow, WorkingStep};
