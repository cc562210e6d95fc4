//! The engine: the data that it holds, and its answer to each request.

use crate::analysis::backtest::{self, BacktestJob, BacktestReport, Rebalancing};
use crate::analysis::bootstrap::{ResampleReport, ResamplingJob};
use crate::analysis::holdings_study::{HoldingsStudy, HoldingsStudyJob};
use crate::analysis::holdout::HoldoutCache;
use crate::analysis::ranges::{RangeReport, RangesJob, USUAL_LEEWAY};
use crate::analysis::simulation::SimulatedPortfolios;
use crate::data_report::DataReport;
use crate::exercise::{self, ExerciseReply, ExerciseRequest};
use crate::follow_up::FollowUpJob;
use crate::messages::{CorrelationBlock, DeferredScene, FollowUp, SolveOptions, Update};
use crate::ongoing_search::OngoingSearch;
use crate::picture::outcome::Outcome;
use crate::picture::pins::place_pins;
use crate::picture::scene_cache::SceneCache;
use crate::presets;
use crate::tables::figures::FigureTable;
use crate::tables::steps::{StepPlan, StepTable};
use crate::tables::workbook::WorkbookContents;
use crate::working::{self, Working};
use frontier_data::Dataset;
use frontier_experiment::{Application, time_scqp};
use frontier_scenario::{Failure, Market, PairStatistic, Scenario, Session, Snapshot};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

/// Whether a changed scene goes with the answer, or is left to be asked for.
#[derive(Clone, Copy, PartialEq)]
enum SceneDelivery {
    WithAnswer,
    Deferred,
}

/// The parts of an [`Update`] that need the posed problem.
struct Solved {
    outcome: Result<Arc<Outcome>, Failure>,
    working: Option<Working>,
    simulated_portfolios: Option<Arc<SimulatedPortfolios>>,
}

#[derive(Default)]
pub struct Service {
    session: Session,
    scenes: SceneCache,
    last_report: Option<Arc<DataReport>>,
    holdout: HoldoutCache,
    search: OngoingSearch,
    follow_up: FollowUpJob,
    holdings_study: HoldingsStudyJob,
    backtest: Option<BacktestJob>,
    resampling: Option<ResamplingJob>,
    ranges: Option<RangesJob>,
}

impl Service {
    pub fn load(&mut self, dataset: Option<Dataset>) {
        self.backtest = None;
        self.resampling = None;
        self.ranges = None;
        self.follow_up = FollowUpJob::None;
        self.session.load(dataset);
    }

    /// The answer with its scene, however long that takes.
    pub fn solve(&mut self, scenario: &Scenario, options: &SolveOptions) -> Update {
        self.update(scenario, options, SceneDelivery::WithAnswer)
    }

    /// Leaves out a scene that would keep the answer waiting.
    pub fn solve_deferring_slow_scene(&mut self, scenario: &Scenario, options: &SolveOptions) -> Update {
        let market = self.session.market(scenario);
        let is_slow = market.is_ok_and(|market| self.scenes.would_be_slow(scenario, &market, options.wants_yardsticks));
        let delivery = if is_slow { SceneDelivery::Deferred } else { SceneDelivery::WithAnswer };
        self.update(scenario, options, delivery)
    }

    pub fn deferred_scene(&mut self, scenario: &Scenario, options: &SolveOptions) -> DeferredScene {
        let update = self.solve(scenario, options);
        let region_extensions = update.outcome.map(|outcome| outcome.region_extensions.clone()).unwrap_or_default();
        DeferredScene { scene: update.scene, region_extensions }
    }

    /// What follows the last answer or failure, after one more slice of time.
    pub fn grow_follow_up(&mut self) -> FollowUp {
        self.follow_up.advance(&mut self.session);
        self.follow_up.so_far()
    }

    fn update(&mut self, scenario: &Scenario, options: &SolveOptions, delivery: SceneDelivery) -> Update {
        let market = self.session.market(scenario);
        self.resampling.take_if(|job| !market.as_ref().is_ok_and(|market| job.is_for(scenario, market)));
        let report = self.report_if_changed(scenario, market.as_deref().ok());
        let market = match market {
            Ok(market) => market,
            Err(failure) => {
                let failure = self.follow_up.follow_failure(&mut self.session, scenario, None, failure);
                return Update::without_market(report, failure, self.follow_up.so_far());
            }
        };
        let scene = match delivery {
            SceneDelivery::WithAnswer => self.scenes.scene_if_changed(scenario, &market, options.wants_yardsticks),
            SceneDelivery::Deferred => self.scenes.assets_if_changed(scenario, &market),
        };
        let Solved { outcome, working, simulated_portfolios } =
            self.pose_and_solve(scenario, &market, options, delivery);
        let outcome = outcome
            .map_err(|failure| self.follow_up.follow_failure(&mut self.session, scenario, Some(&market), failure));

        let viewed = scenario.viewed();
        let unedited = &market.unedited[viewed];
        let correlation_block = options.block_corner.map(|corner| CorrelationBlock::of(unedited.moments(), corner));
        let correlation = options.correlation_pair.as_ref().and_then(|(a, b)| correlation(&market, viewed, a, b));
        let holdout = options.holdout_share.map(|share| self.holdout.test(scenario, &market, share).map(Arc::new));
        let search_progress = if options.is_search_cancelled { None } else { self.search.progress() };
        Update {
            report,
            scene,
            is_scene_due: delivery == SceneDelivery::Deferred,
            outcome,
            follow_up: self.follow_up.so_far(),
            pins: Some(place_pins(scenario, &market)),
            holdout,
            simulated_portfolios,
            correlation,
            correlation_block,
            working,
            steps: options.step_plan.map(|plan| StepTable::of(scenario, &market, plan)),
            holdings_study: self.holdings_study.so_far(scenario, &market),
            search_progress,
            keeps_resamples: self.resampling.is_some(),
        }
    }

    fn report_if_changed(&mut self, scenario: &Scenario, market: Option<&Market>) -> Option<Arc<DataReport>> {
        let report = Arc::new(DataReport::of(&mut self.session, scenario, market));
        if self.last_report.as_ref() == Some(&report) {
            return None;
        }
        self.last_report = Some(report.clone());
        Some(report)
    }

    fn pose_and_solve(
        &mut self,
        scenario: &Scenario,
        market: &Rc<Market>,
        options: &SolveOptions,
        delivery: SceneDelivery,
    ) -> Solved {
        self.search.set_problem(scenario, market);
        let posed = match frontier_scenario::pose(scenario, market) {
            Ok(posed) => posed,
            Err(failure) => return Solved { outcome: Err(failure), working: None, simulated_portfolios: None },
        };
        let answer = if scenario.weights.is_sparse() {
            self.search.answer(scenario, &posed, options.is_search_cancelled)
        } else {
            frontier_scenario::answer(scenario, &posed)
        };
        if let Ok(answer) = &answer {
            self.follow_up.follow_answer(scenario, market, &posed, answer);
        }
        let solution = answer.as_ref().ok().map(|answer| &answer.solution);
        self.holdings_study.take_answer(scenario, market, &posed.problem, solution, self.search.best_choice());
        let leeway = scenario.view.leeway.or(options.wants_ranges.then_some(USUAL_LEEWAY));
        self.ranges.take_if(|job| !leeway.is_some_and(|leeway| job.is_for(scenario, market, leeway)));
        let ranges = solution.zip(leeway).map(|(solution, leeway)| {
            let job = self.ranges.get_or_insert_with(|| RangesJob::new(scenario, market, &posed, solution, leeway));
            job.report(scenario, &market.assets)
        });
        let working = options.wants_working.then(|| working::steps(scenario, &market.assets, &posed, solution));
        let simulated = options.simulated_years.and_then(|years| SimulatedPortfolios::of(&posed.problem, years));
        // While the scene is deferred, the cached regions are those of earlier limits.
        let regions = match delivery {
            SceneDelivery::WithAnswer => self.scenes.regions(),
            SceneDelivery::Deferred => &[],
        };
        let outcome = answer.map(|answer| {
            Arc::new(Outcome { ranges, ..Outcome::of(scenario, market, &posed, regions, answer, options) })
        });
        Solved { outcome, working, simulated_portfolios: simulated.map(Arc::new) }
    }

    /// The study after one more slice of time.
    pub fn grow_holdings_study(&mut self, scenario: &Scenario) -> HoldingsStudy {
        match self.session.market(scenario) {
            Ok(market) => self.holdings_study.grow(scenario, &market),
            Err(_) => HoldingsStudy::default(),
        }
    }

    /// The backtest after one more slice of time. It starts again if the scenario has outdated it.
    pub fn grow_backtest(&mut self, scenario: &Scenario) -> Result<BacktestReport, Failure> {
        let market = self.session.market(scenario)?;
        self.backtest.take_if(|job| !job.is_for(scenario, &market));
        let job = match &mut self.backtest {
            Some(job) => job,
            None => self.backtest.insert(BacktestJob::new(scenario, &market)?),
        };
        job.grow()?;
        Ok(BacktestReport::of(job))
    }

    pub fn rebalancing(&self, index: usize) -> Rebalancing {
        let replayed = self.backtest.as_ref().and_then(|job| Rebalancing::replay(job, index));
        replayed.unwrap_or(Rebalancing { index, scene: None, outcome: None, is_invested: false })
    }

    pub fn backtest_csv(&self) -> String {
        self.backtest.as_ref().map(backtest::to_csv).unwrap_or_default()
    }

    pub fn moments_table(&mut self, scenario: &Scenario, as_covariances: bool) -> Result<FigureTable, String> {
        let market = self.session.market(scenario).map_err(|failure| failure.message)?;
        let statistic = if as_covariances { PairStatistic::Covariance } else { PairStatistic::Correlation };
        FigureTable::of_moments(scenario, &market, statistic)
    }

    /// The answer's `weights` come from the page, since a search over holdings may have taken long to find them.
    pub fn workbook_contents(
        &mut self,
        scenario: &Scenario,
        plan: StepPlan,
        weights: &BTreeMap<String, f64>,
    ) -> Result<WorkbookContents, String> {
        let market = self.session.market(scenario).map_err(|failure| failure.message)?;
        WorkbookContents::of(scenario, &market, plan, weights)
    }

    /// The ranges after one more slice of time. A worker that has not seen the answer finds it first.
    pub fn grow_ranges(&mut self, scenario: &Scenario, leeway: f64) -> Result<RangeReport, String> {
        let market = self.session.market(scenario).map_err(|failure| failure.message)?;
        self.ranges.take_if(|job| !job.is_for(scenario, &market, leeway));
        let job = match &mut self.ranges {
            Some(job) => job,
            None => {
                self.ranges.insert(RangesJob::solving(scenario, &market, leeway).map_err(|failure| failure.message)?)
            }
        };
        job.grow();
        job.report(scenario, &market.assets)
    }

    /// The resampling after one more slice of time. It starts again if the scenario has outdated it.
    pub fn grow_resampling(&mut self, scenario: &Scenario) -> Result<ResampleReport, Failure> {
        let market = self.session.market(scenario)?;
        self.resampling.take_if(|job| !job.is_for(scenario, &market));
        let job = self.resampling.get_or_insert_with(|| ResamplingJob::new(scenario, &market));
        job.grow(scenario, &market)
    }

    pub fn exercise(&mut self, scenario: &Scenario, request: &ExerciseRequest) -> Result<ExerciseReply, String> {
        exercise::reply(&mut self.session, scenario, request)
    }

    pub fn long_and_short_term(&mut self, scenario: &Scenario) -> Scenario {
        presets::long_and_short_term(&mut self.session, scenario)
    }

    /// None if the data is no history.
    pub fn time_scqp(
        &mut self,
        scenario: &Scenario,
        application: Application,
        assets: usize,
        draws: usize,
    ) -> Option<f64> {
        let history = self.session.history(scenario).ok().flatten()?;
        Some(time_scqp(history.returns(), history.periods_per_year, application, assets, draws))
    }

    /// The scenario with its moments, if it stands on files and has at most `max_assets`.
    pub fn with_snapshot(&mut self, scenario: &Scenario, max_assets: usize) -> Scenario {
        Scenario { market: self.snapshot(scenario, max_assets).map(Arc::new), ..scenario.clone() }
    }

    fn snapshot(&mut self, scenario: &Scenario, max_assets: usize) -> Option<Snapshot> {
        let market = self.session.market(scenario).ok()?;
        if scenario.example.is_some() || market.assets.len() > max_assets {
            return None;
        }
        // Added assets and typed figures are in the scenario already.
        let loaded_assets = market.assets[..market.unedited[0].mean.len()].to_vec();
        let unedited = market.unedited.iter().map(|estimated| estimated.moments().as_ref());
        Some(Snapshot::new(loaded_assets, market.periods_per_year, scenario.estimates.iter().zip(unedited)))
    }
}

/// None unless the market has both assets.
fn correlation(market: &Market, estimate: usize, first: &str, second: &str) -> Option<f64> {
    let i = market.assets.iter().position(|asset| asset == first)?;
    let j = market.assets.iter().position(|asset| asset == second)?;
    Some(market.moments(estimate).correlation(i, j))
}
