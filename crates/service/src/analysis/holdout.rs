//! Estimation error out of sample: what a frontier fitted on earlier rows delivers on later ones.

use super::holdout_notes;
use crate::geometry::plane::{CurveGeometry, Polyline, equal_weights, interest_on_cash_left, net_point};
use crate::identity::Identity;
use frontier_backtest::{look_ahead_notes, without_look_ahead};
use frontier_data::{Coverage, History, Returns, date_text};
use frontier_estimate::{BayesStein, sample_moments};
use frontier_scenario::{
    Answer, EstimatedMoments, Failure, Histories, Market, Memo, Scenario, Section, estimate_moments, models,
};
use scqp::{Curve, Moments, WeightSet};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

const MIN_ROWS_EACH_SIDE: usize = 3;
/// The frontier is drawn as so many straight segments.
const FRONTIER_SEGMENTS: u32 = 48;
/// A line of growth is thinned to about so many points.
const GROWTH_POINTS: usize = 400;
const SEARCH_SECONDS: f64 = 0.03;

/// One portfolio, chosen on the earlier rows and held through the later ones.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct HeldOutPortfolio {
    pub name: String,
    pub promised: [f64; 2],
    pub delivered: [f64; 2],
    /// Years since the split, and what 1 has grown to, rebalanced every row.
    pub growth: Polyline,
    /// The date or the number of the row in which it lost everything, if it did.
    pub ruined_on: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Holdout {
    /// The date of the first later row, or its number.
    pub split: String,
    /// The frontier of the earlier rows.
    pub promised: Polyline,
    /// The same portfolios as `promised`, point for point, on the later rows.
    pub delivered: Polyline,
    /// The user's objective if it has an answer on the earlier rows, minimum variance, and equal weights.
    pub portfolios: Vec<HeldOutPortfolio>,
    pub notes: Vec<String>,
}

#[derive(PartialEq)]
struct SplitKey {
    market: Identity<Market>,
    /// The first of the later rows.
    split: usize,
}

#[derive(Clone)]
struct SplitMoments {
    /// Each estimate on the earlier rows, before any model.
    earlier: Vec<Rc<EstimatedMoments>>,
    /// The sample moments of the later rows.
    later: Rc<Moments>,
}

impl SplitMoments {
    /// `split` is among the shared rows. An estimate from whole histories takes all that came before that.
    fn of(scenario: &Scenario, histories: &Histories, shared: &History, split: usize) -> Result<Self, Failure> {
        let mut earlier = Vec::new();
        for (index, estimate) in scenario.estimates.iter().enumerate() {
            let history = histories.get(estimate.history)?;
            let end = end_of_earlier_rows(&history, shared, split);
            let rows = end.saturating_sub(estimate.last.unwrap_or(end))..end;
            let returns = history.returns().window(rows.clone());
            if (0..returns.assets).any(|asset| returns.of_asset(asset).nth(1).is_none()) {
                let message =
                    "Before the split, some asset has fewer than 2 returns. Move the split, or use more rows.";
                return Err(Failure::invalid(Section::Estimates, message));
            }
            models::check_rows(scenario, index, returns.assets, BayesStein::rows_of(returns))?;
            earlier.push(Rc::new(estimate_moments(&history, rows, &estimate.recipe()).into()));
        }
        let later = sample_moments(rows_from(shared, split), shared.periods_per_year);
        Ok(Self { earlier, later: Rc::new(later) })
    }
}

/// How many of a history's rows end no later than the last shared row before the split.
fn end_of_earlier_rows(history: &History, shared: &History, split: usize) -> usize {
    if let Some(last) = shared.dates.get(split - 1) {
        return history.dates.partition_point(|date| date <= last);
    }
    // Without dates, the later shared rows are counted off from the end.
    let returns = history.returns();
    let mut complete_rows = (0..returns.len()).rev().filter(|&row| !history.has_gaps(row..row + 1));
    complete_rows.nth(shared.returns().len() - split).map_or(0, |row| row + 1)
}

/// Keeps the moments on either side of the split while only the objective changes.
#[derive(Default)]
pub struct HoldoutCache(Memo<SplitKey, Result<SplitMoments, Failure>>);

impl HoldoutCache {
    /// Fits on the first `share` of the rows. What a backtest leaves out of a scenario is left out here too.
    pub fn test(&mut self, scenario: &Scenario, market: &Rc<Market>, share: f64) -> Result<Holdout, String> {
        let Some(histories) = &market.histories else {
            return Err("This needs a history of prices or returns; this data holds only moments.".into());
        };
        let shared = histories.get(Coverage::Shared).ok();
        let is_whole = scenario.estimates.iter().any(|estimate| estimate.history == Coverage::Whole);
        let min_rows = 2 * MIN_ROWS_EACH_SIDE;
        let Some(history) = shared.as_deref().filter(|history| history.returns().len() >= min_rows) else {
            if is_whole {
                return Err(format!("This needs {min_rows} rows that all assets share. Leave out the shortest."));
            }
            return Err(format!("This needs at least {min_rows} rows, to have some on each side of the split."));
        };
        let rows = history.returns().len();
        let split = ((share * rows as f64) as usize).clamp(MIN_ROWS_EACH_SIDE, rows - MIN_ROWS_EACH_SIDE);
        let key = SplitKey { market: Identity::of(market), split };
        let moments = self.0.get(key, || SplitMoments::of(scenario, histories, history, split));

        let tested = without_look_ahead(scenario);
        let mut holdout = moments
            .and_then(|moments| fit_and_test(&tested, history, split, moments, history.periods_per_year))
            .map_err(|failure| failure.message)?;
        holdout.notes.extend(look_ahead_notes(&[scenario]));
        if is_whole {
            holdout
                .notes
                .push("The split is among the rows that all assets share. Whole histories count up to it.".into());
        }
        Ok(holdout)
    }
}

fn fit_and_test(
    scenario: &Scenario,
    history: &History,
    split: usize,
    moments: SplitMoments,
    periods_per_year: f64,
) -> Result<Holdout, Failure> {
    let earlier_market = modelled_market(scenario, &history.assets, moments.earlier, periods_per_year)?;
    let earlier_moments = earlier_market.moments(scenario.viewed());
    let posed = frontier_scenario::pose(scenario, &earlier_market)?;
    let frontier = frontier_scenario::curve(scenario, &posed, scenario.viewed())?;
    let test = OutOfSampleTest {
        set: posed.problem.weights(),
        earlier_moments: &earlier_moments,
        later_moments: &moments.later,
        history,
        split,
        periods_per_year,
    };

    let answer = frontier_scenario::answer_within(scenario, &posed, SEARCH_SECONDS);
    let portfolios = test.portfolios(answer.as_ref().ok(), &frontier);
    let mut holdout = Holdout {
        split: row_label(history, split),
        promised: Polyline::default(),
        delivered: Polyline::default(),
        notes: holdout_notes::describe(scenario, &answer, &portfolios),
        portfolios,
    };
    let (low, high) = frontier.displayed_span(earlier_moments.mean.iter().copied());
    for end in 0..=FRONTIER_SEGMENTS {
        let place = frontier.at_mean(low + (high - low) * f64::from(end) / f64::from(FRONTIER_SEGMENTS));
        holdout.promised.0.push(frontier.point_at(place));
        holdout.delivered.0.push(net_point(test.set, test.later_moments, &frontier.weights(place)));
    }
    Ok(holdout)
}

fn row_label(history: &History, row: usize) -> String {
    history.dates.get(row).map_or(format!("row {}", row + 1), |&date| date_text(date))
}

fn rows_from(history: &History, first_row: usize) -> Returns<'_> {
    let returns = history.returns();
    returns.window(first_row..returns.len())
}

/// The market of some estimates, with the scenario's models applied to them.
fn modelled_market(
    scenario: &Scenario,
    assets: &[String],
    mut estimates: Vec<Rc<EstimatedMoments>>,
    periods_per_year: f64,
) -> Result<Market, Failure> {
    for (index, estimated) in estimates.iter_mut().enumerate() {
        if scenario.estimates[index].is_modelled() {
            let modelled = models::apply(estimated.moments(), assets, scenario, index)?;
            *estimated = Rc::new(modelled.moments.into());
        }
    }
    Ok(Market {
        assets: assets.to_vec(),
        periods_per_year,
        estimates,
        unedited: Vec::new(),
        implied: Vec::new(),
        history: None,
        histories: None,
        remarks: Vec::new(),
    })
}

/// What a portfolio is measured on, either side of the split.
struct OutOfSampleTest<'a> {
    set: &'a WeightSet,
    earlier_moments: &'a Moments,
    later_moments: &'a Moments,
    history: &'a History,
    /// The first of the later rows.
    split: usize,
    periods_per_year: f64,
}

impl OutOfSampleTest<'_> {
    fn portfolios(&self, answer: Option<&Answer>, frontier: &Curve) -> Vec<HeldOutPortfolio> {
        let assets = self.earlier_moments.assets();
        let mut portfolios = Vec::new();
        if let Some(answer) = answer {
            portfolios.push(self.portfolio("Your objective", &answer.solution.weights));
        }
        portfolios.push(self.portfolio("Minimum variance", &frontier.corners()[0].holdings.weights(assets)));
        portfolios.push(self.portfolio("Equal weights", &equal_weights(assets)));
        portfolios
    }

    fn portfolio(&self, name: &str, weights: &[f64]) -> HeldOutPortfolio {
        let wealth = self.wealth(weights);
        let ruin = wealth.iter().position(|&value| value == 0.0);
        HeldOutPortfolio {
            name: name.into(),
            promised: net_point(self.set, self.earlier_moments, weights),
            delivered: net_point(self.set, self.later_moments, weights),
            growth: self.growth(&wealth),
            ruined_on: ruin.map(|row| row_label(self.history, self.split + row)),
        }
    }

    /// What 1 has grown to after each of the later rows.
    fn wealth(&self, weights: &[f64]) -> Vec<f64> {
        let interest = interest_on_cash_left(self.set, weights) / self.periods_per_year;
        let mut value = 1.0_f64;
        let mut values = Vec::new();
        for asset_returns in rows_from(self.history, self.split).periods() {
            let from_assets: f64 = asset_returns.iter().zip(weights).map(|(change, weight)| change * weight).sum();
            value = (value * (1.0 + interest + from_assets)).max(0.0);
            values.push(value);
        }
        values
    }

    fn growth(&self, wealth: &[f64]) -> Polyline {
        let mut rows_held = 0;
        let mut points = vec![[0.0, 1.0]];
        for stretch in wealth.chunks(wealth.len().div_ceil(GROWTH_POINTS)) {
            rows_held += stretch.len();
            points.push([rows_held as f64 / self.periods_per_year, stretch[stretch.len() - 1]]);
        }
        Polyline(points)
    }
}
