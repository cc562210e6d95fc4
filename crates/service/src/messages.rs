//! What the page asks of the engine, and what comes back.

use crate::analysis::backtest::{BacktestReport, Rebalancing};
use crate::analysis::bootstrap::ResampleReport;
use crate::analysis::holdings_study::HoldingsStudy;
use crate::analysis::holdout::Holdout;
use crate::analysis::ranges::RangeReport;
use crate::analysis::simulation::SimulatedPortfolios;
use crate::data_report::DataReport;
use crate::exercise::{ExerciseReply, ExerciseRequest};
use crate::geometry::mix::Mix;
use crate::picture::outcome::Outcome;
use crate::picture::pins::PlacedPin;
use crate::picture::scene::Scene;
use crate::tables::steps::{StepPlan, StepTable};
use crate::walk::study::WalkPlan;
use crate::working::Working;
use frontier_experiment::Application;
use frontier_scenario::{BindingLine, Failure, HoldingSlide, Scenario};
use scqp::Moments;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// The data comes as the message's attachment; with none, the loaded data is dropped.
    Load,
    /// The answer, with its scene unless that would hold it up.
    Solve { scenario: Scenario, options: SolveOptions },
    /// The scene that an answer went without.
    DeferredScene { scenario: Scenario, options: SolveOptions },
    /// More of what follows the last answer or failure.
    FollowUp,
    /// More of the ranges within this leeway.
    Ranges(Scenario, f64),
    /// More of the resampling.
    Resample(Scenario),
    /// More of what a limit on holdings does.
    HoldingsStudy(Scenario),
    /// More of the backtest.
    Backtest(Scenario),
    /// The backtest's picture at this index of [`BacktestReport::rebalancings`].
    Rebalancing(usize),
    /// The backtest as CSV.
    BacktestCsv,
    /// The viewed estimate as a table, in JSON.
    Moments { scenario: Scenario, as_covariances: bool },
    /// What goes into the workbook of an answer with these weights, in JSON.
    Workbook { scenario: Scenario, plan: StepPlan, weights: BTreeMap<String, f64> },
    /// The scenario, carrying its moments unless it has too many assets.
    WithSnapshot { scenario: Scenario, max_assets: usize },
    /// The scenario, set up as the paper's Application IV.
    LongAndShortTerm(Scenario),
    /// Something of the scenario's exercise.
    Exercise(Scenario, ExerciseRequest),
    /// For the benchmarks: the seconds that the covariance kernel takes in this binary.
    TimeKernel,
    /// For the benchmarks: SCQP's seconds in this binary, on so many assets of the data and over so many draws.
    TimeScqp(Scenario, Application, usize, usize),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// Sent before the work, as a sign of life.
    Started,
    Solved(#[serde(with = "crate::packed")] Box<Update>),
    DeferredScene(#[serde(with = "crate::packed")] DeferredScene),
    FollowUp(#[serde(with = "crate::packed")] FollowUp),
    Ranges(#[serde(with = "crate::packed")] Result<RangeReport, String>),
    Resampled(#[serde(with = "crate::packed")] Result<ResampleReport, String>),
    HoldingsStudy(#[serde(with = "crate::packed")] HoldingsStudy),
    Backtest(#[serde(with = "crate::packed")] Result<BacktestReport, String>),
    Rebalancing(#[serde(with = "crate::packed")] Box<Rebalancing>),
    Exercise(#[serde(with = "crate::packed")] Result<ExerciseReply, String>),
    /// A scenario or some figures as JSON, or a table as CSV.
    Text(String),
    /// In seconds.
    Timed(f64),
}

/// What the page wants beside the answer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SolveOptions {
    /// Fit on this share of the rows, and test on the rest.
    pub holdout_share: Option<f64>,
    /// The years in each of many simulated histories.
    pub simulated_years: Option<f64>,
    /// Two assets whose correlation is being edited.
    pub correlation_pair: Option<(String, String)>,
    /// The first row and column of a [`CorrelationBlock`].
    pub block_corner: Option<[usize; 2]>,
    /// For the opportunity set in steps.
    pub step_plan: Option<StepPlan>,
    pub wants_working: bool,
    pub wants_yardsticks: bool,
    pub wants_marginal_risks: bool,
    /// Even if the scenario has no leeway.
    pub wants_ranges: bool,
    pub wants_outlook: bool,
    /// For the outlook: the answer's, as it was last measured.
    pub optimism: Option<f64>,
    /// For a study of the solver's walk.
    pub walk_plan: Option<WalkPlan>,
    /// The last slide of a holding, for its trail.
    pub slide: Option<HoldingSlide>,
    /// Whether a search over holdings is to stop where it is.
    pub is_search_cancelled: bool,
}

/// The answer, and whatever the [`SolveOptions`] asked for beside it.
#[derive(Serialize, Deserialize)]
pub struct Update {
    /// None if it is the one last sent.
    pub report: Option<Arc<DataReport>>,
    /// None if it is the one last sent, or if there is no market to draw.
    pub scene: Option<Arc<Scene>>,
    /// Whether the scene has changed, and is left to be asked for.
    pub is_scene_due: bool,
    pub outcome: Result<Arc<Outcome>, Failure>,
    pub follow_up: FollowUp,
    /// None if there is no market to place them in.
    pub pins: Option<Vec<PlacedPin>>,
    pub holdout: Option<Result<Arc<Holdout>, String>>,
    pub simulated_portfolios: Option<Arc<SimulatedPortfolios>>,
    /// Of [`SolveOptions::correlation_pair`].
    pub correlation: Option<f64>,
    pub correlation_block: Option<CorrelationBlock>,
    pub working: Option<Working>,
    pub steps: Option<Result<StepTable, String>>,
    pub holdings_study: HoldingsStudy,
    /// While a search over holdings goes on with each such request: the share of its time that it has used.
    pub search_progress: Option<f64>,
    /// Whether the resamples that were last sent are still of this problem.
    pub keeps_resamples: bool,
}

impl Update {
    pub(crate) fn without_market(report: Option<Arc<DataReport>>, failure: Failure, follow_up: FollowUp) -> Self {
        Self {
            report,
            scene: None,
            is_scene_due: false,
            outcome: Err(failure),
            follow_up,
            pins: None,
            holdout: None,
            simulated_portfolios: None,
            correlation: None,
            correlation_block: None,
            working: None,
            steps: None,
            holdings_study: HoldingsStudy::default(),
            search_progress: None,
            keeps_resamples: false,
        }
    }
}

/// What takes further solves to say of an answer or a failure, as far as they have come.
#[derive(Default, Serialize, Deserialize)]
pub struct FollowUp {
    /// The constraints that bind at an answer. Each gets its figure once the eased problem has been solved.
    pub binding: Vec<BindingLine>,
    /// A failure, with the offers that have been solved.
    pub failure: Option<Failure>,
    /// Whether there is more, which is left to be asked for.
    pub is_due: bool,
}

/// What an answer went without, so as to be sent sooner.
#[derive(Serialize, Deserialize)]
pub struct DeferredScene {
    /// As [`Update::scene`].
    pub scene: Option<Arc<Scene>>,
    /// The answer's [`Outcome::region_extensions`], for this scene's regions.
    pub region_extensions: Vec<Vec<Mix>>,
}

/// Some correlations of the data's assets under the viewed estimate, before anything is typed over them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CorrelationBlock {
    first_row: usize,
    first_column: usize,
    rows: Vec<Vec<f64>>,
}

impl CorrelationBlock {
    /// The most rows, and the most columns.
    pub const SIZE: usize = 16;

    pub(crate) fn of(moments: &Moments, [first_row, first_column]: [usize; 2]) -> Self {
        let assets_from = |first: usize| (first..moments.assets()).take(Self::SIZE);
        let mut rows = Vec::new();
        for row in assets_from(first_row) {
            rows.push(assets_from(first_column).map(|column| moments.correlation(row, column)).collect());
        }
        Self { first_row, first_column, rows }
    }

    /// By the assets' indices in the market. None outside the block.
    pub fn get(&self, row: usize, column: usize) -> Option<f64> {
        let row = row.checked_sub(self.first_row)?;
        let column = column.checked_sub(self.first_column)?;
        self.rows.get(row)?.get(column).copied()
    }
}
