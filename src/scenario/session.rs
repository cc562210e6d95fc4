//! From data and a scenario to a market, remembering each stage so that a change redoes only what it touches.

use super::{Added, Change, Estimate, Example, Failure, Remark, Scenario, Section, Snapshot, edits};
use crate::estimate::{self, CovarianceMethod, Moments};
use crate::import::{self, Content, Dataset, History, Note, Selection};
use crate::problem::MAX_ESTIMATES;
use crate::text::{count, list};
use nalgebra::{DMatrix, DVector};
use std::rc::Rc;
use std::sync::Arc;

/// The last value computed, with what it was computed from.
pub struct Memo<K, V>(Option<(K, V)>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, V: Clone> Memo<K, V> {
    pub fn get(&mut self, key: K, compute: impl FnOnce() -> V) -> V {
        // The old value is dropped first: it may be large.
        let kept = self.0.take().filter(|(old, _)| *old == key);
        self.0.insert(kept.unwrap_or_else(|| (key, compute()))).1.clone()
    }
}

/// Assets and their estimated moments.
pub struct Market {
    /// Different for every market that a session builds.
    pub id: u32,
    pub assets: Vec<String>,
    pub periods_per_year: f64,
    pub estimates: Vec<Rc<Moments>>,
    /// The estimates without the typed figures and the added assets.
    pub unedited: Vec<Rc<Moments>>,
    pub history: Option<Rc<History>>,
    pub remarks: Vec<Remark>,
}

/// Which data a scenario means.
#[derive(Clone, PartialEq)]
enum Source {
    Loaded(u32),
    Example(Example),
    Carried(Arc<Snapshot>),
}

/// The last is whether correlations are repaired.
type MarketKey = (Source, Selection, Vec<Estimate>, Vec<Added>, bool);
type Outcome<T> = Result<Rc<T>, Failure>;

#[derive(Default)]
pub struct Session {
    loaded: Option<Rc<Dataset>>,
    loads: u32,
    example: Memo<Example, Rc<Dataset>>,
    history: Memo<(Source, Selection), Outcome<History>>,
    estimates: [Memo<(Source, Selection, Estimate), Outcome<Moments>>; MAX_ESTIMATES],
    market: Memo<MarketKey, Outcome<Market>>,
    markets: u32,
}

impl Session {
    /// Loaded data takes precedence over whatever a scenario names or carries.
    pub fn load(&mut self, dataset: Option<Dataset>) {
        *self = Self { loaded: dataset.map(Rc::new), loads: self.loads + 1, markets: self.markets, ..Self::default() };
    }

    fn source(&self, scenario: &Scenario) -> Result<Source, Failure> {
        let source = self.loaded.as_ref().map(|_| Source::Loaded(self.loads));
        source
            .or(scenario.example.map(Source::Example))
            .or(scenario.market.clone().map(Source::Carried))
            .ok_or_else(|| needs_files(scenario, "This scenario"))
    }

    /// The data as read, unless the scenario carries moments in its place.
    pub fn dataset(&mut self, scenario: &Scenario) -> Option<Rc<Dataset>> {
        self.loaded
            .clone()
            .or_else(|| scenario.example.map(|example| self.example.get(example, || Rc::new(example.dataset()))))
    }

    pub fn market(&mut self, scenario: &Scenario) -> Outcome<Market> {
        let source = self.source(scenario)?;
        let key = (
            source.clone(),
            scenario.data.clone(),
            scenario.estimates.clone(),
            scenario.added.clone(),
            scenario.repair,
        );
        let mut memo = std::mem::take(&mut self.market);
        let market = memo.get(key, || self.build(scenario, &source).map(Rc::new));
        self.market = memo;
        market
    }

    /// None for a file of moments.
    pub fn history(&mut self, scenario: &Scenario) -> Result<Option<Rc<History>>, Failure> {
        let Some(dataset) = self.dataset(scenario) else { return Ok(None) };
        let Content::History(panel) = &dataset.content else { return Ok(None) };
        let key = (self.source(scenario)?, scenario.data.clone());
        self.history.get(key, || Ok(Rc::new(import::align(&dataset, panel, &scenario.data)?))).map(Some)
    }

    /// All that there is to say about the data, warnings first.
    pub fn remarks(&mut self, scenario: &Scenario, market: Option<&Market>) -> Vec<Remark> {
        let (dataset, history) = (self.dataset(scenario), self.history(scenario).ok().flatten());
        // How to read the examples is no guess.
        let is_known = |note: &&Note| self.loaded.is_none() && !note.is_warning;
        let notes =
            dataset.iter().flat_map(|dataset| &dataset.notes).chain(history.iter().flat_map(|history| &history.notes));
        let mut remarks: Vec<Remark> = notes.filter(|note| !is_known(note)).map(|note| note.clone().into()).collect();
        remarks.extend(market.iter().flat_map(|market| market.remarks.clone()));
        crate::order::sort_by(&mut remarks, |remark| f64::from(!remark.is_warning));
        remarks
    }

    fn build(&mut self, scenario: &Scenario, source: &Source) -> Result<Market, Failure> {
        let selection = &scenario.data;
        if scenario.estimates.len() > MAX_ESTIMATES {
            return Err(Failure::invalid(
                Section::Estimates,
                format!("There can be at most {MAX_ESTIMATES} estimates. Remove some."),
            ));
        } else if selection.periods_per_year.is_some_and(|periods| !(1e-3..1e9).contains(&periods)) {
            return Err(Failure::invalid(
                Section::Data,
                "“periods_per_year” must be a positive number, such as 12 or 252. Correct it.",
            ));
        }
        let (dataset, history) = (self.dataset(scenario), self.history(scenario)?);
        let carried = scenario.market.as_deref().filter(|_| dataset.is_none());
        let names = dataset
            .as_ref()
            .map(|dataset| &dataset.assets[..])
            .or(carried.map(|snapshot| &snapshot.assets[..]))
            .unwrap_or_default();
        let chosen = selection.choose(names).map_err(|message| Failure::invalid(Section::Data, message))?;
        let mut assets: Vec<String> = chosen.iter().map(|&i| names[i].clone()).collect();
        edits::add_names(&mut assets, &scenario.added)?;

        let (mut estimates, mut unedited, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
        for (index, estimate) in scenario.estimates.iter().enumerate() {
            let (recipe, name) = (estimate.recipe(), scenario.estimate_name(index));
            let rows = history.as_ref().map(|history| window(history, &recipe, &name)).transpose()?;
            let plain = self.estimates[index].get((source.clone(), selection.clone(), recipe.clone()), || {
                Ok(Rc::new(
                    match (
                        history.as_ref().zip(rows.clone()),
                        dataset.as_ref().map(|dataset| &dataset.content),
                        carried,
                    ) {
                        (Some((history, rows)), ..) => take(history, rows, &recipe),
                        (_, Some(Content::Moments(stated)), _) => {
                            stated_moments(stated, selection, &recipe, &name)?.select(&chosen)
                        }
                        (_, _, snapshot) => {
                            let moments = snapshot.map(|snapshot| snapshot.moments(&recipe)).transpose()?.flatten();
                            moments
                                .ok_or_else(|| Failure { section: Section::Estimates, ..needs_files(scenario, &name) })?
                                .select(&chosen)
                        }
                    },
                ))
            })?;
            if let Some(rows) =
                rows.filter(|rows| rows.len() <= chosen.len() && recipe.covariance != CovarianceMethod::LedoitWolf)
            {
                let text = format!(
                    "{name} has {} but only {}, so some portfolios look riskless when they are not.",
                    count(chosen.len(), "asset"),
                    count(rows.len(), "row")
                );
                remarks.push(Remark {
                    offers: vec![("Use Ledoit-Wolf shrinkage".into(), Change::Shrink(index))],
                    ..Note::warning(text).into()
                });
            }
            estimates.push(edits::apply(&plain, &assets, scenario, estimate, history.is_none(), &mut remarks)?);
            unedited.push(plain);
        }
        let stated_periods = selection
            .periods_per_year
            .or(carried.map(|snapshot| snapshot.periods_per_year))
            .filter(|periods| *periods > 0.0);
        let periods_per_year =
            history.as_ref().map(|history| history.periods_per_year).or(stated_periods).unwrap_or(1.0);
        if history.is_none()
            && selection.percent.is_none()
            && unedited[0].len() > 0
            && (0..unedited[0].len()).all(|i| !(1e-12..2.0).contains(&unedited[0].volatility(i)))
            && unedited[0].covariance.max() > 0.0
        {
            let note = Note::warning("Figures are read as fractions, so every volatility here is above 200%.");
            remarks.extend(
                carried.is_none().then(|| note.offering("Read as percentages", import::Override::Percent(true)).into()),
            );
        }
        self.markets += 1;
        Ok(Market { id: self.markets, assets, periods_per_year, estimates, unedited, history, remarks })
    }
}

fn needs_files(scenario: &Scenario, subject: &str) -> Failure {
    let message = match scenario.files.is_empty() {
        true => format!("{subject} needs a file of prices, returns or moments. Load one."),
        false => format!("{subject} needs its data. Drop in {}.", list(&scenario.files, 6)),
    };
    Failure::invalid(Section::Data, message)
}

fn stated_moments(
    stated: &import::Stated,
    selection: &Selection,
    recipe: &Estimate,
    name: &str,
) -> Result<Moments, Failure> {
    if selection.from.is_some() || selection.to.is_some() {
        return Err(Failure::invalid(
            Section::Data,
            "A file of moments has no dates to choose from. Clear the date range.",
        ));
    } else if *recipe != Estimate::default() {
        let message = format!(
            "{name} needs a history of returns, and this data holds only moments. Load a history, or use the plain estimate."
        );
        return Err(Failure::invalid(Section::Estimates, message));
    }
    let (n, unit) = (stated.mean.len(), if selection.percent == Some(true) { 100.0 } else { 1.0 });
    Ok(Moments {
        mean: DVector::from_column_slice(&stated.mean) / unit,
        covariance: DMatrix::from_column_slice(n, n, &stated.covariance) / (unit * unit),
    })
}

/// The returns that an estimate uses.
fn window(history: &History, recipe: &Estimate, name: &str) -> Result<std::ops::Range<usize>, Failure> {
    let invalid = |message: String| Failure::invalid(Section::Estimates, format!("{name}: {message}"));
    let mut rows =
        import::rows_between(&history.dates, history.returns().len(), recipe.from.as_deref(), recipe.to.as_deref())
            .map_err(invalid)?;
    rows.start = rows.start.max(rows.end.saturating_sub(recipe.last.unwrap_or(usize::MAX)));
    if rows.len() < 2 {
        Err(invalid(format!(
            "it covers {} of returns, and a covariance needs at least 2. Widen it.",
            count(rows.len(), "row")
        )))
    } else if recipe.half_life.is_some_and(|half_life| half_life < 0.5) {
        Err(invalid("the half-life must be at least half a row. Raise it.".into()))
    } else {
        Ok(rows)
    }
}

/// Estimates annual moments from some of a history's rows.
pub fn take(history: &History, rows: std::ops::Range<usize>, recipe: &Estimate) -> Moments {
    let half_life = recipe.half_life.unwrap_or(rows.len() as f64 / 4.0);
    let returns = history.returns().window(rows);
    Moments {
        mean: estimate::mean(returns, recipe.mean, half_life) * history.periods_per_year,
        covariance: estimate::covariance(returns, recipe.covariance, half_life) * history.periods_per_year,
    }
}
