//! Estimation error: what a frontier fitted on earlier rows delivers on later ones, and the bootstrap.

use crate::geometry::plane::{CurveGeometry, Polyline, interest, point_in};
use crate::identity::Identity;
use frontier_data::date_text;
use frontier_estimate::sample_moments;
use frontier_scenario::{Estimated, Failure, Market, Memo, Scenario, models};
use nalgebra::DVector;
use rand::{RngExt, SeedableRng};
use scqp::{Moments, Problem, scatter};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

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
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Holdout {
    /// The date of the first later row, or its number.
    pub split: String,
    pub promised: Polyline,
    /// The same portfolios as `promised`, point for point.
    pub delivered: Polyline,
    /// The user's objective if it has an answer on the earlier rows, minimum variance, and equal weights.
    pub portfolios: Vec<HeldOutPortfolio>,
}

/// The moments on either side of the split, kept while only the objective changes.
#[derive(Default)]
pub struct Fits(Memo<(Identity<Market>, usize), Sides>);

/// Each estimate on the earlier rows, and the sample moments of the later ones.
type Sides = (Vec<Rc<Estimated>>, Rc<Moments>);

impl Fits {
    /// Typed figures and added assets have no history, and are left out.
    pub fn test(&mut self, scenario: &Scenario, market: &Rc<Market>, share: f64) -> Result<Holdout, String> {
        let history = market
            .history
            .as_ref()
            .ok_or("This needs a history of prices or returns; this data holds only moments.")?;
        let (rows, periods, n) = (history.returns().len(), market.periods_per_year, history.assets.len());
        if rows < 6 {
            return Err("This needs at least 6 rows, to have some on each side of the split.".into());
        }
        let split = ((share * rows as f64) as usize).clamp(3, rows - 3);
        let later = history.returns().window(split..rows);
        let (plain, realised) = self.0.get((Identity::of(market), split), || {
            let fit = |estimate: &frontier_scenario::Estimate| {
                let rows = split.saturating_sub(estimate.last.unwrap_or(split))..split;
                Rc::new(frontier_scenario::estimate_moments(history, rows, &estimate.recipe()).into())
            };
            (scenario.estimates.iter().map(fit).collect(), Rc::new(sample_moments(later, periods)))
        });
        let mut scenario = scenario.without_added();
        scenario.estimates.iter_mut().for_each(|estimate| estimate.means.clear());
        let model = |(index, plain): (usize, Rc<Estimated>)| match scenario.estimates[index].is_modelled() {
            true => Ok(Rc::new(models::apply(plain.moments(), &history.assets, &scenario, index)?.moments.into())),
            false => Ok(plain),
        };
        let estimates: Result<Vec<Rc<Estimated>>, Failure> = plain.into_iter().enumerate().map(model).collect();
        let estimates = estimates.map_err(|failure| failure.message)?;
        let fitted = estimates[scenario.viewed()].moments().clone();
        let earlier = Market {
            assets: history.assets.clone(),
            periods_per_year: periods,
            estimates,
            unedited: Vec::new(),
            implied: Vec::new(),
            history: None,
            remarks: Vec::new(),
        };
        let posed = frontier_scenario::pose(&scenario, &earlier).map_err(|failure| failure.message)?;
        let frontier =
            frontier_scenario::curve(&scenario, &posed, scenario.viewed()).map_err(|failure| failure.message)?;

        let set = posed.problem.weights();
        let trial = |(name, weights): (&str, Vec<f64>)| {
            let on_cash = interest(set, &weights) / periods;
            let wealth = later.periods().scan(1.0, |wealth: &mut f64, period| {
                *wealth =
                    (*wealth * (1.0 + on_cash + period.iter().zip(&weights).map(|(r, w)| r * w).sum::<f64>())).max(0.0);
                Some(*wealth)
            });
            let stride = later.len().div_ceil(GROWTH_POINTS);
            let kept =
                std::iter::once(1.0).chain(wealth).enumerate().filter(|(t, _)| t % stride == 0 || *t == later.len());
            let growth = Polyline(kept.map(|(t, wealth)| [t as f64 / periods, wealth]).collect());
            HeldOutPortfolio {
                name: name.into(),
                promised: point_in(set, &fitted, &weights),
                delivered: point_in(set, &realised, &weights),
                growth,
            }
        };
        let own = frontier_scenario::answer_within(&scenario, &posed, SEARCH_SECONDS)
            .ok()
            .map(|answer| ("Your objective", answer.solution.weights));
        let (low, high) = frontier.displayed_span(fitted.mean.iter().copied());
        let places: Vec<_> = (0..=48).map(|k| frontier.at_mean(low + (high - low) * f64::from(k) / 48.0)).collect();
        Ok(Holdout {
            split: history.dates.get(split).map_or(format!("row {}", split + 1), |&date| date_text(date)),
            promised: Polyline(places.iter().map(|&place| frontier.point_at(place)).collect()),
            delivered: Polyline(
                places.iter().map(|&place| point_in(set, &realised, &frontier.weights(place))).collect(),
            ),
            portfolios: own
                .into_iter()
                .chain([
                    ("Minimum variance", frontier.corners()[0].holdings.weights(n)),
                    ("Equal weights", vec![1.0 / n as f64; n]),
                ])
                .map(trial)
                .collect(),
        })
    }
}

/// The frontier of sample moments of the rows, drawn again with replacement.
pub fn resample(scenario: &Scenario, market: &Market, seed: u32) -> Option<Polyline> {
    let history = market.history.as_ref()?;
    let mut rng = rand_pcg::Pcg64::seed_from_u64(seed.into());
    let (returns, rows) = (history.returns(), history.returns().len());
    let mut shares = vec![0.0; rows];
    (0..rows).for_each(|_| shares[rng.random_range(0..rows)] += 1.0 / rows as f64);
    let mean = returns.average(&shares);
    let moments = Moments {
        covariance: scatter(returns.values, &mean, &shares)
            * (market.periods_per_year * rows as f64 / (rows - 1) as f64),
        mean: DVector::from_vec(mean) * market.periods_per_year,
    };
    let (set, _) = frontier_scenario::weight_set(&scenario.without_added(), &history.assets).ok()?;
    let means = moments.mean.clone();
    let frontier = Problem::builder(moments).weights(set).build().and_then(|problem| problem.frontier(0)).ok()?;
    let (low, high) = frontier.displayed_span(means.iter().copied());
    Some(Polyline(
        (0..=24)
            .map(|k| frontier.point_at(frontier.at_mean(low + (high - low) * (f64::from(k) / 24.0).powf(1.5))))
            .collect(),
    ))
}
