//! From data and a scenario to a market, remembering each stage so that a change redoes only what it touches.

use super::estimated::{Estimated, Market};
use super::examples::Example;
use super::memo::Memo;
use super::models::Modelled;
use super::source::{Source, needs_files};
use super::{models, typed_figures};
use crate::failure::{Failure, Remark, Section};
use crate::format::estimates::{Added, Estimate};
use crate::format::scenario::Scenario;
use crate::format::snapshot::Snapshot;
use frontier_data::{Content, Dataset, History, Note, Selection};
use scqp::MAX_ESTIMATES;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

/// Which data a scenario means.
#[derive(Clone, PartialEq)]
enum Origin {
    Loaded(u32),
    Example(Example),
    Carried(Arc<Snapshot>),
}

/// The last two are whether correlations are repaired, and the benchmark if a model uses it.
type MarketKey = (Origin, Selection, Vec<Estimate>, Vec<Added>, bool, Option<BTreeMap<String, f64>>);
type Outcome<T> = Result<Rc<T>, Failure>;

#[derive(Default)]
pub struct Session {
    loaded: Option<Rc<Dataset>>,
    loads: u32,
    example: Memo<Example, Rc<Dataset>>,
    history: Memo<(Origin, Selection), Outcome<History>>,
    estimates: [Memo<(Origin, Selection, Estimate), Outcome<Estimated>>; MAX_ESTIMATES],
    market: Memo<MarketKey, Outcome<Market>>,
}

impl Session {
    /// Loaded data takes precedence over whatever a scenario names or carries.
    pub fn load(&mut self, dataset: Option<Dataset>) {
        *self = Self { loaded: dataset.map(Rc::new), loads: self.loads + 1, ..Self::default() };
    }

    fn origin(&self, scenario: &Scenario) -> Result<Origin, Failure> {
        let origin = self.loaded.as_ref().map(|_| Origin::Loaded(self.loads));
        origin
            .or(scenario.example.map(Origin::Example))
            .or(scenario.market.clone().map(Origin::Carried))
            .ok_or_else(|| needs_files(scenario, "This scenario"))
    }

    /// The data as read, unless the scenario carries moments in its place.
    pub fn dataset(&mut self, scenario: &Scenario) -> Option<Rc<Dataset>> {
        self.loaded
            .clone()
            .or_else(|| scenario.example.map(|example| self.example.get(example, || Rc::new(example.dataset()))))
    }

    pub fn market(&mut self, scenario: &Scenario) -> Outcome<Market> {
        let origin = self.origin(scenario)?;
        let key = (
            origin.clone(),
            scenario.data.clone(),
            scenario.estimates.clone(),
            scenario.added.clone(),
            scenario.repair,
            scenario.estimates.iter().any(Estimate::is_modelled).then(|| scenario.benchmark.clone()),
        );
        let mut memo = std::mem::take(&mut self.market);
        let market = memo.get(key, || {
            let mut market = self.build(&scenario.without_incomplete_assets(), &origin)?;
            market.remarks.extend(typed_figures::unfinished(&scenario.added));
            Ok(Rc::new(market))
        });
        self.market = memo;
        market
    }

    /// None for a file of moments.
    pub fn history(&mut self, scenario: &Scenario) -> Result<Option<Rc<History>>, Failure> {
        let Some(dataset) = self.dataset(scenario) else { return Ok(None) };
        let Content::History(panel) = &dataset.content else { return Ok(None) };
        let key = (self.origin(scenario)?, scenario.data.clone());
        self.history.get(key, || Ok(Rc::new(frontier_data::align(&dataset, panel, &scenario.data)?))).map(Some)
    }

    /// All that there is to say about the data, the weightiest first.
    pub fn remarks(&mut self, scenario: &Scenario, market: Option<&Market>) -> Vec<Remark> {
        let (dataset, history) = (self.dataset(scenario), self.history(scenario).ok().flatten());
        // How to read the examples is no guess.
        let is_known = |note: &&Note| self.loaded.is_none() && !note.is_warning();
        let notes =
            dataset.iter().flat_map(|dataset| &dataset.notes).chain(history.iter().flat_map(|history| &history.notes));
        let mut remarks: Vec<Remark> = notes.filter(|note| !is_known(note)).map(|note| note.clone().into()).collect();
        remarks.extend(market.iter().flat_map(|market| market.remarks.clone()));
        remarks.sort_by(|a, b| b.effect(|_| 0.0).total_cmp(&a.effect(|_| 0.0)));
        remarks
    }

    fn build(&mut self, scenario: &Scenario, origin: &Origin) -> Result<Market, Failure> {
        check_settings(scenario)?;
        let (dataset, history) = (self.dataset(scenario), self.history(scenario)?);
        let source = match (&history, dataset.as_deref(), origin) {
            (Some(history), ..) => Source::History(history),
            (_, Some(Dataset { assets, content: Content::Moments(stated), .. }), _) => Source::Stated(assets, stated),
            (.., Origin::Carried(snapshot)) => Source::Carried(snapshot),
            _ => return Err(needs_files(scenario, "This scenario")),
        };
        let mut market = Market {
            assets: typed_figures::with_added(source.assets(&scenario.data)?, &scenario.added)?,
            periods_per_year: source.periods_per_year(&scenario.data),
            estimates: Vec::new(),
            unedited: Vec::new(),
            implied: Vec::new(),
            history: history.clone(),
            remarks: Vec::new(),
        };
        for ((index, estimate), memo) in scenario.estimates.iter().enumerate().zip(&mut self.estimates) {
            let key = (origin.clone(), scenario.data.clone(), estimate.recipe());
            let plain = memo.get(key, || source.estimate(scenario, index).map(Rc::new))?;
            let (edited, repair) = typed_figures::apply(&plain, &market, scenario, estimate)?;
            market.remarks.extend(source.remark(scenario, index, &plain).into_iter().chain(repair));
            let modelled =
                estimate.is_modelled().then(|| models::apply(edited.moments(), &market.assets, scenario, index));
            let (last, implied) = match modelled.transpose()? {
                Some(Modelled { moments, implied }) => (Rc::new(moments.into()), implied),
                None => (edited, None),
            };
            market.estimates.push(last);
            market.implied.push(implied);
            market.unedited.push(plain);
        }
        Ok(market)
    }
}

fn check_settings(scenario: &Scenario) -> Result<(), Failure> {
    if scenario.estimates.len() > MAX_ESTIMATES {
        let message = format!("There can be at most {MAX_ESTIMATES} estimates. Remove some.");
        Err(Failure::invalid(Section::Estimates, message))
    } else if scenario.data.periods_per_year.is_some_and(|periods| !(1e-3..1e9).contains(&periods)) {
        let message = "“periods_per_year” must be a positive number, such as 12 or 252. Correct it.";
        Err(Failure::invalid(Section::Data, message))
    } else {
        scenario.estimates.iter().try_for_each(models::check)
    }
}
