//! One portfolio's future, and the worst of its past.

use super::blocks::{Blocks, FEWEST_YEARS};
use super::evidence::Evidence;
use super::fan::Fan;
use super::past::{Episode, Past};
use super::plan::Plan;
use crate::account::growth::Growth;
use crate::format::{OutlookModel, OutlookSpec};
use frontier_text::percent;
use scqp::Moments;
use serde::{Deserialize, Serialize};

/// A leveraged portfolio is warned of if a total loss in one period is within so many standard deviations of its mean.
const TOTAL_LOSS_SCORE: f64 = 3.0;
/// Of a sum of weights.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Projection {
    pub fan: Fan,
    /// Annual, before any cut and any cost.
    pub mean: f64,
    /// The standard error of that, as far as the fan includes it.
    pub mean_error: f64,
    pub worst_year: Option<Episode>,
    /// None if it has no history, or never fell.
    pub worst_fall: Option<Episode>,
    /// In the model of blocks.
    pub years_in_block: Option<usize>,
    /// That it can lose everything, which the fan cannot show.
    pub warning: Option<String>,
}

pub(super) struct Portfolio<'a> {
    /// As it starts a sentence.
    pub name: &'static str,
    pub weights: &'a [f64],
    /// A year's, on its cash or its loan.
    pub interest: f64,
    /// Of trading to it, as a share of the wealth.
    pub cost: f64,
    /// What is taken off its annual mean.
    pub cut: f64,
}

/// What the portfolios of one outlook share.
pub(super) struct Assumptions<'a> {
    pub spec: OutlookSpec,
    pub plan: Plan,
    pub moments: &'a Moments,
    pub periods_per_year: f64,
    pub evidence: &'a Evidence,
}

impl Assumptions<'_> {
    pub fn project(&self, portfolio: &Portfolio) -> Result<Projection, String> {
        let name = portfolio.name;
        let periods = self.periods_per_year;
        let held: Vec<(usize, f64)> =
            portfolio.weights.iter().copied().enumerate().filter(|&(_, weight)| weight != 0.0).collect();
        let (asset_mean, variance) = self.moments.of_portfolio(portfolio.weights);
        let variance = variance.max(0.0);
        let mean = asset_mean + portfolio.interest;
        let period_mean = (mean - portfolio.cut) / periods;
        let Some(growth) = Growth::of(mean - portfolio.cut, variance, periods) else {
            let cut = if portfolio.cut > 0.0 { " once it is cut by its optimism" } else { "" };
            return Err(format!(
                "{name} can lose everything in a period: its mean return in one is {}{cut}, so nothing is left to compound. Check the means, or limit borrowing and short sales.",
                percent(period_mean, 0)
            ));
        };
        if portfolio.cost >= 1.0 {
            return Err(format!("{name} costs all the money to trade to. Lower the trading costs."));
        }
        let plan = Plan { start: self.plan.start * (1.0 - portfolio.cost), ..self.plan };
        let mean_error = if self.spec.cautious { self.evidence.mean_error(self.moments, &held) } else { 0.0 };
        // The log mean is as unsure, in its own standard deviations, as the mean.
        let log_error = if variance > 0.0 { mean_error * (growth.log_variance / variance).sqrt() } else { 0.0 };

        let history = self.evidence.history.as_deref();
        let past = history.and_then(|history| Past::of(history, self.evidence.rows.clone(), &held, portfolio.interest));
        let total_loss = past.as_ref().and_then(Past::total_loss);
        let mut warning = total_loss.map(|Episode { change, when }| {
            format!("{name} can lose everything in a period: in {when} its weights returned {}.", percent(change, 0))
        });
        let mut years_in_block = None;
        let fan = if self.spec.model == OutlookModel::Blocks {
            if let Some(cause) = warning {
                return Err(
                    cause + " Nothing compounds after that. Take less risk, or limit borrowing and short sales."
                );
            }
            let blocks = blocks_of(name, past.as_ref(), period_mean)?;
            years_in_block = Some(blocks.years_in_block);
            blocks.fan(plan, log_error)
        } else {
            Fan::lognormal(plan, growth, log_error)
        };
        if !fan.percentiles.as_flattened().iter().chain([&fan.compound_return]).all(|figure| figure.is_finite()) {
            return Err(format!(
                "{name} grows past any amount that can be counted. Check the means, or choose fewer years."
            ));
        }

        let is_leveraged = held.iter().map(|(_, weight)| weight.abs()).sum::<f64>() > 1.0 + ROUNDING
            || held.iter().any(|&(_, weight)| weight < 0.0);
        let period_volatility = (variance / periods).sqrt();
        if warning.is_none() && is_leveraged && 1.0 + period_mean < TOTAL_LOSS_SCORE * period_volatility {
            warning = Some(format!(
                "{name} can lose everything in a period: it borrows or sells short, and a period’s volatility is {}.",
                percent(period_volatility, 0)
            ));
        }
        if let Some(warning) = &mut warning {
            *warning += " Lognormal growth never does, so its fan is too kind. Take less risk, or limit borrowing and short sales.";
        }
        let (worst_year, worst_fall) = past.as_ref().map(Past::worst_year_and_fall).unwrap_or_default();
        Ok(Projection { fan, mean, mean_error, worst_year, worst_fall, years_in_block, warning })
    }
}

fn blocks_of(name: &str, past: Option<&Past>, period_mean: f64) -> Result<Blocks, String> {
    let Some(past) = past else {
        return Err(format!("{name} has no history of returns to draw blocks from. Use the lognormal model."));
    };
    Blocks::of(past, period_mean).ok_or_else(|| {
        format!(
            "{name} has too few rows to draw blocks from: they need {FEWEST_YEARS} years without a gap, in rows of a year or less. Use more rows, or the lognormal model."
        )
    })
}
