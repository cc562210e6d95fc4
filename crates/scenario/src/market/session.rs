//! From data and a scenario to a market, remembering each stage so that a change redoes only what it touches.

use super::histories::Histories;
use super::memo::Memo;
use super::moments::{EstimatedMoments, Market};
use super::source::{Source, needs_files};
use super::{index_model, model_warnings, models, typed_figures, whole_warnings};
use crate::failure::{Failure, Remark, Section};
use crate::format::{Added, Estimate, Example, IndexModel, Scenario, Snapshot};
use frontier_data::{Content, Coverage, Dataset, History, Note, Override, Selection};
use scqp::MAX_ESTIMATES;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

/// A number of periods in a year outside this is a mistake.
const PERIODS_PER_YEAR: Range<f64> = 1e-3..1e9;

/// Which data a scenario means.
#[derive(Clone, PartialEq)]
enum Origin {
    /// With the count of loads, which tells one loaded dataset from the next.
    Loaded(u32),
    Example(Example),
    Carried(Arc<Snapshot>),
}

/// All that a history depends on.
#[derive(Clone, PartialEq)]
struct DataKey {
    origin: Origin,
    selection: Selection,
}

/// All that an estimate depends on, before anything is typed over it or modelled.
#[derive(PartialEq)]
struct EstimateKey {
    data: DataKey,
    recipe: Estimate,
}

/// All that a market depends on.
#[derive(PartialEq)]
struct MarketKey {
    data: DataKey,
    estimates: Vec<Estimate>,
    added: Vec<Added>,
    /// With the risk-free rate, if alphas stand on it.
    index_model: Option<(IndexModel, Option<f64>)>,
    repair: bool,
    /// None unless a model uses it.
    benchmark: Option<BTreeMap<String, f64>>,
}

/// A result that is cheap to copy out of a [`Memo`].
type Shared<T> = Result<Rc<T>, Failure>;

#[derive(Default)]
pub struct Session {
    loaded: Option<Rc<Dataset>>,
    loads: u32,
    example: Memo<Example, Rc<Dataset>>,
    histories: Memo<DataKey, Option<Rc<Histories>>>,
    estimates: [Memo<EstimateKey, Shared<EstimatedMoments>>; MAX_ESTIMATES],
    market: Memo<MarketKey, Shared<Market>>,
}

impl Session {
    /// Loaded data takes precedence over whatever a scenario names or carries.
    pub fn load(&mut self, dataset: Option<Dataset>) {
        *self = Self { loaded: dataset.map(Rc::new), loads: self.loads + 1, ..Self::default() };
    }

    fn origin(&self, scenario: &Scenario) -> Result<Origin, Failure> {
        if self.loaded.is_some() {
            return Ok(Origin::Loaded(self.loads));
        }
        if let Some(example) = scenario.example {
            return Ok(Origin::Example(example));
        }
        if let Some(snapshot) = &scenario.market {
            return Ok(Origin::Carried(snapshot.clone()));
        }
        Err(needs_files(scenario, "This scenario"))
    }

    fn data_key(&self, scenario: &Scenario) -> Result<DataKey, Failure> {
        Ok(DataKey { origin: self.origin(scenario)?, selection: scenario.data.clone() })
    }

    /// The data as read, unless the scenario carries moments in its place.
    pub fn dataset(&mut self, scenario: &Scenario) -> Option<Rc<Dataset>> {
        if let Some(loaded) = &self.loaded {
            return Some(loaded.clone());
        }
        let example = scenario.example?;
        Some(self.example.get(example, || Rc::new(example.dataset())))
    }

    pub fn market(&mut self, scenario: &Scenario) -> Shared<Market> {
        let data = self.data_key(scenario)?;
        let uses_benchmark = scenario.estimates.iter().any(Estimate::is_modelled);
        let key = MarketKey {
            data: data.clone(),
            estimates: scenario.estimates.clone(),
            added: scenario.added.clone(),
            index_model: scenario.index_model.clone().map(|model| {
                let rate = model.alphas.is_some().then(|| scenario.risk_free());
                (model, rate)
            }),
            repair: scenario.repair,
            benchmark: uses_benchmark.then(|| scenario.benchmark.clone()),
        };
        // The memo is taken out for the while, since building borrows the whole session.
        let mut memo = std::mem::take(&mut self.market);
        let market = memo.get(key, || {
            index_model::check(scenario)?;
            let mut complete = scenario.without_incomplete_assets();
            if complete.index_model.is_some() {
                complete.to_mut().end_index_model();
            }
            let mut market = self.build(&complete, &data)?;
            market.remarks.extend(typed_figures::incomplete_assets_warning(scenario));
            Ok(Rc::new(market))
        });
        self.market = memo;
        market
    }

    /// None for a file of moments.
    pub fn histories(&mut self, scenario: &Scenario) -> Option<Rc<Histories>> {
        let dataset = self.dataset(scenario)?;
        let key = self.data_key(scenario).ok()?;
        self.histories.get(key, || Histories::new(dataset, scenario.data.clone()).map(Rc::new))
    }

    /// The same, once the settings that need no data have been checked.
    pub fn checked_histories(&mut self, scenario: &Scenario) -> Result<Option<Rc<Histories>>, Failure> {
        check_settings(scenario)?;
        Ok(self.histories(scenario))
    }

    /// The shared rows. None for a file of moments.
    pub fn history(&mut self, scenario: &Scenario) -> Result<Option<Rc<History>>, Failure> {
        self.histories(scenario).map(|histories| histories.get(Coverage::Shared)).transpose()
    }

    /// All that there is to say about the data, the weightiest first.
    pub fn remarks(&mut self, scenario: &Scenario, market: Option<&Market>) -> Vec<Remark> {
        let mut notes = Vec::new();
        if let Some(dataset) = self.dataset(scenario) {
            notes.extend_from_slice(&dataset.notes);
        }
        let histories = self.histories(scenario);
        let mut short_histories = None;
        for coverage in [Coverage::Shared, Coverage::Whole] {
            if scenario.estimates.iter().any(|estimate| estimate.history == coverage)
                && let Some(histories) = &histories
                && let Ok(history) = histories.get(coverage)
            {
                let new: Vec<Note> = history.notes.iter().filter(|note| !notes.contains(note)).cloned().collect();
                notes.extend(new);
                if coverage == Coverage::Whole {
                    short_histories = whole_warnings::short_histories(&history, histories.short());
                }
            }
        }
        if self.loaded.is_none() {
            // How to read the examples is no guess.
            let can_adjust = notes.iter().any(is_about_adjusting);
            // Adjusting changes what the bills earn, and so the risk-free rate that goes with the returns.
            let offers_rate = |note: &Note| note.offers.iter().any(|(_, offer)| matches!(offer, Override::RiskFree(_)));
            notes.retain(|note| note.is_warning() || is_about_adjusting(note) || (can_adjust && offers_rate(note)));
        }
        notes.extend(scenario.shortened_names_note().filter(|note| !notes.contains(note)));
        let mut remarks: Vec<Remark> = notes.into_iter().map(Remark::from).collect();
        remarks.extend(short_histories);
        if let Some(market) = market {
            remarks.extend_from_slice(&market.remarks);
            // These depend on the objective, which the market is remembered without.
            remarks.extend(model_warnings::rate_warnings(scenario));
        }
        remarks.sort_by(|a, b| b.effect(|_| 0.0).total_cmp(&a.effect(|_| 0.0)));
        remarks
    }

    fn build(&mut self, scenario: &Scenario, data: &DataKey) -> Result<Market, Failure> {
        let histories = self.checked_histories(scenario)?;
        let dataset = self.dataset(scenario);
        let history_of = |coverage| histories.as_ref().map(|histories| histories.get(coverage)).transpose();
        let history = history_of(scenario.coverage())?;
        let source = match (&history, dataset.as_deref(), &data.origin) {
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
            histories: histories.clone(),
            remarks: Vec::new(),
        };
        for (index, estimate) in scenario.estimates.iter().enumerate() {
            let key = EstimateKey { data: data.clone(), recipe: estimate.recipe() };
            let own_history = history_of(estimate.history)?;
            let source = own_history.as_ref().map_or(source, Source::History);
            let plain = self.estimates[index].get(key, || source.estimate(scenario, index).map(Rc::new))?;
            if let Some(warning) = own_history.as_ref().and_then(|own| whole_warnings::fewer_factors(own, &plain))
                && !market.remarks.contains(&warning)
            {
                market.remarks.push(warning);
            }
            market.remarks.extend(source.remark(scenario, index, &plain));
            add_estimate(&mut market, plain, scenario, index)?;
        }
        Ok(market)
    }
}

/// Whether it offers an adjustment, or tells of one.
fn is_about_adjusting(note: &Note) -> bool {
    note.offers.iter().any(|(_, offer)| matches!(offer, Override::Adjust(_) | Override::Unadjust(_)))
}

/// Applies an estimate's typed figures and then its models, and adds the result to the market.
pub(super) fn add_estimate(
    market: &mut Market,
    plain: Rc<EstimatedMoments>,
    scenario: &Scenario,
    index: usize,
) -> Result<(), Failure> {
    let estimate = &scenario.estimates[index];
    let edited = typed_figures::apply(&plain, market, scenario, estimate)?;
    market.remarks.extend(edited.repair_warning);
    if estimate.is_modelled() {
        let modelled = models::apply(edited.estimated.moments(), &market.assets, scenario, index)?;
        market.estimates.push(Rc::new(modelled.moments.into()));
        market.implied.push(modelled.implied);
    } else {
        market.estimates.push(edited.estimated);
        market.implied.push(None);
    }
    market.unedited.push(plain);
    Ok(())
}

fn check_settings(scenario: &Scenario) -> Result<(), Failure> {
    if scenario.estimates.len() > MAX_ESTIMATES {
        let message = format!("There can be at most {MAX_ESTIMATES} estimates. Remove some.");
        return Err(Failure::invalid(Section::Estimates, message));
    }
    if scenario.data.periods_per_year.is_some_and(|periods| !PERIODS_PER_YEAR.contains(&periods)) {
        let message = "“periods_per_year” must be a positive number, such as 12 or 252. Correct it.";
        return Err(Failure::invalid(Section::Data, message));
    }
    for estimate in &scenario.estimates {
        models::check(estimate)?;
    }
    Ok(())
}
