//! The engine: the data that it holds, and its answer to each request.

use crate::analysis::backtest::{BacktestJob, BacktestReport};
use crate::analysis::holdings_study::{HoldingsStudy, HoldingsStudyJob};
use crate::analysis::holdout;
use crate::analysis::holdout::Fits;
use crate::analysis::simulation::SimulatedPortfolios;
use crate::data_report::DataReport;
use crate::geometry::plane::Polyline;
use crate::identity::Identity;
use crate::messages::{CorrelationBlock, DeferredScene, Rebalancing, SolveOptions, Update};
use crate::picture::outcome::Outcome;
use crate::picture::scene::Scenes;
use crate::{presets, working};
use frontier_data::Dataset;
use frontier_experiment::{Application, time_scqp};
use frontier_scenario::{Answer, Failure, HoldingsSearch, Market, Posed, Scenario, Session, Snapshot};
use std::rc::Rc;
use std::sync::Arc;

/// The seconds that a search over holdings gets before its first answer, and between later ones.
const FIRST_SLICE: f64 = 0.008;
const SLICE: f64 = 0.08;

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Answer,
    Whole,
}

#[derive(Default)]
pub struct Service {
    session: Session,
    scenes: Scenes,
    last_report: Option<Arc<DataReport>>,
    holdout: Fits,
    hunt: Option<((Identity<Market>, Scenario), HoldingsSearch)>,
    studies: HoldingsStudyJob,
    rolling: Option<BacktestJob>,
}

impl Service {
    pub fn load(&mut self, dataset: Option<Dataset>) {
        self.rolling = None;
        self.session.load(dataset);
    }

    /// Leaves out a scene that would keep the answer waiting.
    pub fn solve_soon(&mut self, scenario: &Scenario, extras: &SolveOptions) -> Update {
        let market = self.session.market(scenario);
        let is_slow = market.is_ok_and(|market| self.scenes.would_be_slow(scenario, &market, extras.wants_yardsticks));
        self.update(scenario, extras, if is_slow { Scope::Answer } else { Scope::Whole })
    }

    pub fn deferred_scene(&mut self, scenario: &Scenario, extras: &SolveOptions) -> DeferredScene {
        let update = self.solve(scenario, extras);
        DeferredScene {
            scene: update.scene,
            region_extensions: update.outcome.map(|outcome| outcome.region_extensions.clone()).unwrap_or_default(),
        }
    }

    pub fn solve(&mut self, scenario: &Scenario, extras: &SolveOptions) -> Update {
        self.update(scenario, extras, Scope::Whole)
    }

    fn update(&mut self, scenario: &Scenario, extras: &SolveOptions, scope: Scope) -> Update {
        let market = self.session.market(scenario);
        let report = Arc::new(DataReport::of(&mut self.session, scenario, market.as_deref().ok()));
        let report = Some(report).filter(|report| self.last_report.replace(report.clone()).as_ref() != Some(report));
        let market = match market {
            Ok(market) => market,
            Err(failure) => {
                return Update {
                    report,
                    scene: None,
                    is_scene_due: false,
                    simulated_portfolios: None,
                    outcome: Err(failure),
                    holdout: None,
                    correlation: None,
                    correlation_block: None,
                    working: None,
                    holdings_study: HoldingsStudy::default(),
                    search_progress: None,
                };
            }
        };
        let is_scene_due = scope == Scope::Answer;
        let scene = if is_scene_due {
            self.scenes.meanwhile(scenario, &market)
        } else {
            self.scenes.if_changed(scenario, &market, extras.wants_yardsticks)
        };
        let (mut working, mut simulated_portfolios) = (None, None);
        let key = (Identity::of(&market), scenario.problem_settings());
        self.hunt.take_if(|(own, _)| *own != key);
        let outcome = frontier_scenario::pose(scenario, &market).and_then(|posed| {
            let answer = self.answer(scenario, &posed, key, extras);
            let solution = answer.as_ref().ok().map(|answer| &answer.solution);
            working = extras.wants_working.then(|| working::of(scenario, &market.assets, &posed, solution));
            simulated_portfolios =
                extras.simulated_years.and_then(|years| SimulatedPortfolios::of(&posed.problem, years)).map(Arc::new);
            let surveys = if is_scene_due { &[][..] } else { &self.scenes.surveys };
            Ok(Arc::new(Outcome::of(scenario, &market, &posed, surveys, answer?)))
        });
        let correlation_block = extras
            .block_corner
            .map(|corner| CorrelationBlock::of(market.unedited[scenario.viewed()].moments(), corner));
        let correlation = extras.correlation_pair.as_ref().and_then(|(a, b)| {
            let index = |name: &String| market.assets.iter().position(|asset| asset == name);
            Some(market.moments(scenario.viewed()).correlation(index(a)?, index(b)?))
        });
        let holdout = extras.holdout_share.map(|share| self.holdout.test(scenario, &market, share).map(Arc::new));
        let search_progress =
            self.hunt.as_ref().and_then(|(_, hunt)| hunt.progress()).filter(|_| !extras.is_search_cancelled);
        Update {
            report,
            scene,
            is_scene_due,
            simulated_portfolios,
            outcome,
            holdout,
            correlation,
            correlation_block,
            working,
            holdings_study: self.studies.of(scenario, &market),
            search_progress,
        }
    }

    /// A search over holdings goes on from where the last request left it.
    fn answer(
        &mut self,
        scenario: &Scenario,
        posed: &Posed,
        key: (Identity<Market>, Scenario),
        extras: &SolveOptions,
    ) -> Result<Answer, Failure> {
        let (hunt, seconds) = match &mut self.hunt {
            _ if !scenario.weights.is_sparse() => return frontier_scenario::answer(scenario, posed),
            Some((_, hunt)) if extras.is_search_cancelled || hunt.progress().is_none() => {
                return hunt.answer(scenario, posed);
            }
            Some((_, hunt)) => (hunt, SLICE),
            none => (&mut none.insert((key, HoldingsSearch::start(scenario, posed)?)).1, FIRST_SLICE),
        };
        hunt.advance(seconds);
        hunt.answer(scenario, posed)
    }

    pub fn study(&mut self, scenario: &Scenario) -> HoldingsStudy {
        self.session.market(scenario).map(|market| self.studies.grow(scenario, &market)).unwrap_or_default()
    }

    pub fn grow_backtest(&mut self, scenario: &Scenario) -> Result<BacktestReport, Failure> {
        let market = self.session.market(scenario)?;
        let kept = self.rolling.take().filter(|rolling| rolling.is_of(scenario, &market));
        self.rolling.insert(kept.map_or_else(|| BacktestJob::new(scenario, &market), Ok)?).grow()
    }

    pub fn moment(&self, stop: usize) -> Rebalancing {
        let (scene, outcome) = self.rolling.as_ref().and_then(|rolling| rolling.moment(stop)).unzip();
        Rebalancing { index: stop, scene, outcome: outcome.flatten() }
    }

    pub fn backtest_csv(&self) -> String {
        self.rolling.as_ref().map(BacktestJob::csv).unwrap_or_default()
    }

    pub fn resample(&mut self, scenario: &Scenario, seed: u32) -> Option<Polyline> {
        holdout::resample(scenario, &*self.session.market(scenario).ok()?, seed)
    }

    pub fn long_and_short_term(&mut self, scenario: &Scenario) -> Scenario {
        presets::long_and_short_term(&mut self.session, scenario)
    }

    pub fn time_scqp(
        &mut self,
        scenario: &Scenario,
        application: Application,
        assets: usize,
        simulated_portfolios: usize,
    ) -> Option<f64> {
        let history = self.session.history(scenario).ok()??;
        Some(time_scqp(history.returns(), history.periods_per_year, application, assets, simulated_portfolios))
    }

    /// The scenario with its moments, if it stands on files and has at most `most` assets.
    pub fn with_snapshot(&mut self, scenario: &Scenario, most: usize) -> Scenario {
        let is_small = |market: &Rc<Market>| scenario.example.is_none() && market.assets.len() <= most;
        let snapshot = self.session.market(scenario).ok().filter(is_small).map(|market| {
            let assets = market.assets[..market.unedited[0].mean.len()].to_vec();
            let unedited = market.unedited.iter().map(|estimated| &**estimated.moments());
            Arc::new(Snapshot::new(assets, market.periods_per_year, scenario.estimates.iter().zip(unedited)))
        });
        Scenario { market: snapshot, ..scenario.clone() }
    }
}
