//! The opportunity set in steps: by weight for two assets, and by return for any number.

use super::step_grid::{Grid, ROUNDING, StepRange, round_step, span_words, zero_if_rounding};
use crate::geometry::plane::{CurveGeometry, net_point_with_cash};
use crate::picture::frontier_cache::{frontier_problem, without_cash};
use crate::picture::outcome::cash_name;
use frontier_scenario::{Market, Measure, Scenario, Units, weight_set};
use frontier_text::short_percent;
use scqp::{Curve, Problem};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const USUAL_WEIGHT_STEP: f64 = 0.1;
/// Where short selling has no limit, the weights go this far beyond either asset alone.
const USUAL_SHORT: f64 = 0.5;
const NO_PORTFOLIO: &str = "No portfolio meets the limits on the weights. Ease them to get a table.";

/// What the user has set. Returns are annual, and what is not set is chosen to be round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StepPlan {
    /// Two assets go by weight without this.
    pub by_return: bool,
    pub lower_branch: bool,
    pub without_cash: bool,
    pub weights: StepRange,
    pub returns: StepRange,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepTable {
    pub is_by_weight: bool,
    /// The assets, and then cash if it may be held.
    pub columns: Vec<String>,
    pub rows: Vec<StepRow>,
    /// What the rows are, and what they leave out.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepRow {
    pub is_min_variance: bool,
    /// Annual: the volatility, and the mean with interest and after costs.
    pub point: [f64; 2],
    /// One for each of the columns.
    pub weights: Vec<f64>,
}

impl StepPlan {
    pub fn is_by_weight(&self, assets: usize) -> bool {
        assets == 2 && !self.by_return
    }
}

impl StepRow {
    /// What heads it, as the row of this index.
    pub fn name(&self, index: usize) -> String {
        if self.is_min_variance { "Minimum variance".into() } else { (index + 1).to_string() }
    }
}

impl StepTable {
    pub(crate) fn of(scenario: &Scenario, market: &Market, plan: StepPlan) -> Result<Self, String> {
        let is_by_weight = plan.is_by_weight(market.assets.len());
        let (set, _) = weight_set(scenario, &market.assets).map_err(|failure| failure.message)?;
        let drops_cash = set.cash.is_allowed() && (is_by_weight || plan.without_cash);
        let set = if drops_cash { without_cash(&set) } else { Arc::new(set) };
        let problem = frontier_problem(&market.estimates[scenario.viewed()], &set).ok_or(NO_PORTFOLIO)?;
        let frontier = problem.frontier(0).map_err(|_| NO_PORTFOLIO)?;

        let mut table = Self { is_by_weight, columns: market.assets.clone(), rows: Vec::new(), notes: Vec::new() };
        if set.cash.is_allowed() {
            table.columns.push(cash_name(&market.assets).into());
        }
        if is_by_weight {
            table.fill_by_weight(&problem, &frontier, plan.weights)?;
        } else {
            table.fill_by_return(&problem, &frontier, plan, scenario.view.units)?;
        }
        if drops_cash {
            table.notes.push("Cash is left out.".into());
        }
        if set.costs.is_some() {
            table.notes.push("Returns are after the cost of trading.".into());
        }
        if let Some(limits) = scenario.limits_beyond_frontier() {
            table.notes.push(format!("As on the frontier, the rows ignore {limits}."));
        }
        Ok(table)
    }

    fn fill_by_weight(&mut self, problem: &Problem, frontier: &Curve, range: StepRange) -> Result<(), String> {
        let set = problem.weights();
        let least_risky = frontier.corners()[0].holdings.weights(2)[0];
        let allowed = [set.lower[0].max(set.budget - set.upper[1]), set.upper[0].min(set.budget - set.lower[1])];
        let usual = [
            if allowed[0].is_finite() { allowed[0] } else { least_risky.min(-USUAL_SHORT) },
            if allowed[1].is_finite() { allowed[1] } else { least_risky.max(set.budget + USUAL_SHORT) },
        ];
        let grid = Grid::of(range, allowed, usual, self.columns.len(), |width| {
            if (0.5..=2.0).contains(&width) { USUAL_WEIGHT_STEP } else { round_step(width) }
        });
        let grid = grid.map_err(|fault| fault.message("weight", allowed, &short_percent))?;
        self.notes.push(format!("The weight in {} goes in steps of {}.", self.columns[0], short_percent(grid.step)));

        let mut is_cut = grid.is_cut;
        for (first, is_min_variance) in grid.values_with(least_risky) {
            let weights = vec![first, zero_if_rounding(set.budget - first)];
            if problem.violation(&weights, &problem.stats_of(&weights)) > ROUNDING {
                is_cut = true;
                continue;
            }
            let point = net_point_with_cash(set, &problem.estimates()[0], &weights, 0.0);
            self.rows.push(StepRow { is_min_variance, point, weights });
        }
        if is_cut {
            self.notes.push("Weights that your limits do not allow are left out.".into());
        }
        Ok(())
    }

    fn fill_by_return(
        &mut self,
        problem: &Problem,
        frontier: &Curve,
        plan: StepPlan,
        units: Units,
    ) -> Result<(), String> {
        let lower_branch = if plan.lower_branch { problem.lower_branch(0).ok() } else { None };
        let (least_risky, highest) = frontier.span();
        let allowed = [lower_branch.as_ref().map_or(least_risky, |branch| branch.span().0), highest];
        let means = &problem.estimates()[0].mean;
        let spread = means.max().max(least_risky) - means.min().min(least_risky);
        let (_, displayed) = frontier.displayed_span(means.iter().copied());
        let usual = [allowed[0].max(means.min().min(least_risky - spread)), displayed];

        let periods = units.divisor(Measure::Return);
        let write = |mean: f64| units.short(Measure::Return, mean);
        let grid =
            Grid::of(plan.returns, allowed, usual, self.columns.len(), |width| periods * round_step(width / periods));
        let grid = grid.map_err(|fault| fault.message("return", allowed, &write))?;
        self.notes.push(format!("Each row has the least variance for its return, in steps of {}.", write(grid.step)));

        if grid.is_cut {
            self.notes.push(format!("The returns here are only those {}.", span_words(allowed, &write)));
        }
        let has_cash = problem.weights().cash.is_allowed();
        for (mean, is_min_variance) in grid.values_with(least_risky) {
            let row = match &lower_branch {
                Some(branch) if mean < least_risky => row_below(frontier, branch, mean),
                _ => Some(row_at(frontier, mean)),
            };
            let Some(mut row) = row else { continue };
            if !has_cash {
                row.weights.pop();
            }
            self.rows.push(StepRow { is_min_variance, ..row });
        }
        if plan.lower_branch && problem.weights().costs.is_some() {
            self.notes.push("With trading costs there is no lower branch.".into());
        } else if lower_branch.is_some() && problem.weights().cash.regimes().len() > 1 {
            self.notes.push("The lower branch does not borrow.".into());
        }
        Ok(())
    }
}

/// Its last weight is the cash.
fn row_at(curve: &Curve, mean: f64) -> StepRow {
    let place = curve.at_mean(mean);
    let mut weights = curve.weights(place);
    weights.push(curve.cash(place));
    for weight in &mut weights {
        *weight = zero_if_rounding(*weight);
    }
    StepRow { is_min_variance: false, point: curve.point_at(place), weights }
}

/// Where portfolios tie for minimum variance, the two halves start apart, and the mixes of their starts tie too.
/// None between halves that are apart because only one of them may borrow.
fn row_below(frontier: &Curve, lower_branch: &Curve, mean: f64) -> Option<StepRow> {
    let (_, top) = lower_branch.span();
    let mut row = row_at(lower_branch, mean);
    if mean <= top + ROUNDING {
        return Some(row);
    }
    let upper = row_at(frontier, mean);
    if (upper.point[0] - row.point[0]).abs() > ROUNDING {
        return None;
    }
    let share = (mean - top) / (upper.point[1] - top);
    for (weight, other) in row.weights.iter_mut().zip(upper.weights) {
        *weight += share * (other - *weight);
    }
    row.point[1] = mean;
    Some(row)
}
