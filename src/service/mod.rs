//! What the engine's worker does for the page: it turns a scenario into everything that is drawn.
//! Nothing here knows of the browser.

pub mod export;
mod hindsight;
mod outcome;
mod report;
mod scene;
#[cfg(test)]
mod tests;

pub use hindsight::{Holdout, Trial};
pub use outcome::{Frame, Holding, Outcome};
pub use report::DataReport;
pub use scene::{Outline, Scene};

use crate::import::Dataset;
use crate::scenario::{self, Change, Estimate, Failure, Kind, Market, Scenario, Session, Snapshot};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// What the page wants beside the answer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Extras {
    /// Fit on this share of the rows, and test on the rest.
    pub holdout: Option<f64>,
    /// Two assets whose correlation is being edited.
    pub pair: Option<(String, String)>,
}

/// Scenarios travel as JSON, so that page and worker each carry one reader of them.
#[derive(Serialize, Deserialize)]
pub enum Request {
    /// The data comes as the message's attachment; with none, the loaded data is dropped.
    Load,
    Solve(String, Extras),
    /// One frontier of the bootstrap fan.
    Resample(String, u32),
    /// The scenario, carrying its moments if it has no more assets than this.
    Carry(String, usize),
    /// The scenario, set up as the paper's Application IV.
    LongAndShortTerm(String),
    /// For the benchmarks: the seconds that the covariance kernel takes in this binary.
    TimeKernel,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// Sent before the work, as a sign of life.
    Started,
    Solved(Box<Update>),
    Resampled(Option<Outline>),
    /// The scenario that was asked for.
    Revised(String),
    Timed(f64),
}

#[derive(Serialize, Deserialize)]
pub struct Update {
    /// None if it is the one last sent.
    pub report: Option<Arc<DataReport>>,
    /// None if it is the one last sent, or if there is no market to draw.
    pub scene: Option<Arc<Scene>>,
    pub outcome: Result<Arc<Outcome>, Failure>,
    pub holdout: Option<Result<Arc<Holdout>, String>>,
    pub correlation: Option<f64>,
}

#[derive(Default)]
pub struct Service {
    session: Session,
    scenes: scene::Scenes,
    last_report: Option<Arc<DataReport>>,
    holdout: hindsight::Fits,
}

impl Service {
    pub fn load(&mut self, dataset: Option<Dataset>) {
        self.session.load(dataset);
    }

    pub fn solve(&mut self, scenario: &Scenario, extras: &Extras) -> Update {
        let market = self.session.market(scenario);
        let report = Arc::new(DataReport::of(&mut self.session, scenario, market.as_deref().ok()));
        let report = Some(report).filter(|report| self.last_report.replace(report.clone()).as_ref() != Some(report));
        let mut update = Update {
            report,
            scene: None,
            outcome: Err(Failure::invalid(scenario::Section::Data, "")),
            holdout: None,
            correlation: None,
        };
        update.outcome = market.and_then(|market| {
            update.scene = self.scenes.if_changed(scenario, &market);
            update.holdout = extras.holdout.map(|share| self.holdout.test(scenario, &market, share).map(Arc::new));
            update.correlation = extras.pair.as_ref().and_then(|(a, b)| {
                let index = |name: &String| market.assets.iter().position(|asset| asset == name);
                Some(market.estimates[scenario.viewed()].correlation(index(a)?, index(b)?))
            });
            let posed = scenario::pose(scenario, &market)?;
            Ok(Arc::new(Outcome::of(scenario, &market, &posed.problem, scenario::answer(scenario, &posed)?)))
        });
        update
    }

    pub fn resample(&mut self, scenario: &Scenario, seed: u32) -> Option<Outline> {
        hindsight::resample(scenario, &*self.session.market(scenario).ok()?, seed)
    }

    /// The paper's Application IV: the best Sharpe ratio over all rows, while over the latest two fifths of them the
    /// portfolio has 1.2 times the return and 0.8 times the variance of equal weights. Where no portfolio can, the
    /// goal that fails is eased to halfway between equal weights and the nearest value that works.
    pub fn long_and_short_term(&mut self, scenario: &Scenario) -> Scenario {
        let rows = self.session.history(scenario).ok().flatten().map_or(0, |history| history.returns().len());
        let mut preset = Scenario { limits: Vec::new(), ..scenario.clone() };
        let named = |name: &str, last: Option<usize>| Estimate { name: name.into(), last, ..Estimate::default() };
        preset.estimates = vec![named("Long term", None), named("Short term", Some((2 * rows / 5).max(2)))];
        preset.set_objective(Kind::Sharpe.with(scenario.risk_free()));
        (preset.objective.estimate, preset.view.estimate) = (None, None);
        let Ok(market) = self.session.market(&preset) else { return preset };
        let [volatility, mean] =
            market.estimates[1].point(&vec![1.0 / market.assets.len() as f64; market.assets.len()]);
        let tidy = |value: f64| crate::text::round_to(value, 1e-3 * volatility.max(1e-12));
        preset.set_limit(1, true, Some(tidy(0.8_f64.sqrt() * volatility)));
        preset.set_limit(1, false, Some(tidy(1.2 * mean)));
        for _ in 0..3 {
            let offers = scenario::pose(&preset, &market)
                .and_then(|posed| scenario::answer(&preset, &posed))
                .err()
                .map(|failure| failure.offers);
            if let Some((_, Change::Limit { is_cap, value, .. })) = offers.iter().flatten().next() {
                let eased =
                    if *is_cap { value + (volatility - value).abs() / 2.0 } else { value - (value - mean).abs() / 2.0 };
                preset.set_limit(1, *is_cap, Some(tidy(eased)));
            }
        }
        preset
    }

    /// The scenario with its moments, if it stands on files and has at most `most` assets.
    pub fn carry(&mut self, scenario: &Scenario, most: usize) -> Scenario {
        let is_small = |market: &std::rc::Rc<Market>| scenario.example.is_none() && market.assets.len() <= most;
        let market = self.session.market(scenario).ok().filter(is_small);
        Scenario { market: market.map(|market| Arc::new(Snapshot::of(scenario, &market))), ..scenario.clone() }
    }
}
