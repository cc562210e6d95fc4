//! The engine: the data that it holds, and its answer to each request.

use super::hindsight::{self, Fits};
use super::messages::{Block, Extras, Update};
use super::outcome::Outcome;
use super::plane::Outline;
use super::presets;
use super::report::DataReport;
use super::scene::Scenes;
use super::working;
use crate::import::Dataset;
use crate::rivals::experiment::{self, Application};
use crate::scenario::{self, Market, Scenario, Session, Snapshot};
use std::rc::Rc;
use std::sync::Arc;

#[derive(Default)]
pub struct Service {
    session: Session,
    scenes: Scenes,
    last_report: Option<Arc<DataReport>>,
    holdout: Fits,
}

impl Service {
    pub fn load(&mut self, dataset: Option<Dataset>) {
        self.session.load(dataset);
    }

    pub fn solve(&mut self, scenario: &Scenario, extras: &Extras) -> Update {
        let market = self.session.market(scenario);
        let report = Arc::new(DataReport::of(&mut self.session, scenario, market.as_deref().ok()));
        let report = Some(report).filter(|report| self.last_report.replace(report.clone()).as_ref() != Some(report));
        let market = match market {
            Ok(market) => market,
            Err(failure) => {
                return Update {
                    report,
                    scene: None,
                    outcome: Err(failure),
                    holdout: None,
                    correlation: None,
                    block: None,
                    working: None,
                };
            }
        };
        let (scene, mut working) = (self.scenes.if_changed(scenario, &market, extras.yardsticks), None);
        let outcome = scenario::pose(scenario, &market).and_then(|posed| {
            let answer = scenario::answer(scenario, &posed);
            let solution = answer.as_ref().ok().map(|answer| &answer.solution);
            working = extras.working.then(|| working::of(scenario, &market.assets, &posed, solution));
            Ok(Arc::new(Outcome::of(scenario, &market, &posed, &self.scenes.surveys, answer?)))
        });
        let block = extras.block.map(|corner| Block::of(market.unedited[scenario.viewed()].moments(), corner));
        let correlation = extras.pair.as_ref().and_then(|(a, b)| {
            let index = |name: &String| market.assets.iter().position(|asset| asset == name);
            Some(market.moments(scenario.viewed()).correlation(index(a)?, index(b)?))
        });
        let holdout = extras.holdout.map(|share| self.holdout.test(scenario, &market, share).map(Arc::new));
        Update { report, scene, outcome, holdout, correlation, block, working }
    }

    pub fn resample(&mut self, scenario: &Scenario, seed: u32) -> Option<Outline> {
        hindsight::resample(scenario, &*self.session.market(scenario).ok()?, seed)
    }

    pub fn long_and_short_term(&mut self, scenario: &Scenario) -> Scenario {
        presets::long_and_short_term(&mut self.session, scenario)
    }

    pub fn time_scqp(
        &mut self,
        scenario: &Scenario,
        application: Application,
        assets: usize,
        draws: usize,
    ) -> Option<f64> {
        let history = self.session.history(scenario).ok()??;
        Some(experiment::time_scqp(history.returns(), history.periods_per_year, application, assets, draws))
    }

    /// The scenario with its moments, if it stands on files and has at most `most` assets.
    pub fn carry(&mut self, scenario: &Scenario, most: usize) -> Scenario {
        let is_small = |market: &Rc<Market>| scenario.example.is_none() && market.assets.len() <= most;
        let snapshot = self.session.market(scenario).ok().filter(is_small).map(|market| {
            let assets = market.assets[..market.unedited[0].mean.len()].to_vec();
            let unedited = market.unedited.iter().map(|estimated| &**estimated.moments());
            Arc::new(Snapshot::new(assets, market.periods_per_year, scenario.estimates.iter().zip(unedited)))
        });
        Scenario { market: snapshot, ..scenario.clone() }
    }
}
