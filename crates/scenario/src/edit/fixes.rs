//! Applying a fix that was offered.

use super::assets::normalise;
use crate::constraint::Constraint;
use crate::fix::Fix;
use crate::format::{Kind, Scenario, Universe};
use frontier_data::{Coverage, Override, Selection};
use frontier_estimate::CovarianceMethod;

impl Scenario {
    /// A fix for an estimate, a view, a group or a row that is no longer there does nothing.
    pub fn apply(&mut self, fix: Fix) {
        match fix {
            Fix::Data(Override::Keep(assets)) => self.select_assets(assets),
            Fix::Data(Override::Table(table)) => {
                self.switch_table(Selection { table: Some(table), ..self.data.for_another_table() })
            }
            Fix::Data(Override::Adjust(adjustment)) => {
                self.retain_assets(|name| name != adjustment.by);
                Override::Adjust(adjustment).apply(&mut self.data);
            }
            Fix::Data(data_override) => data_override.apply(&mut self.data),
            Fix::History(coverage) => {
                for estimate in &mut self.estimates {
                    estimate.history = coverage;
                }
                if let Some(schedule) = &mut self.backtest {
                    schedule.universe = if coverage == Coverage::Whole { Universe::Listed } else { Universe::Shared };
                }
            }
            Fix::Shrink(index) => {
                if let Some(estimate) = self.estimates.get_mut(index) {
                    estimate.covariance = CovarianceMethod::LedoitWolf;
                }
            }
            Fix::Covariance { estimate, method } => {
                if let Some(estimate) = self.estimates.get_mut(estimate) {
                    estimate.covariance = method;
                }
            }
            Fix::Mean { estimate, method } => {
                let rate = self.risk_free();
                if let Some(estimate) = self.estimates.get_mut(estimate) {
                    estimate.set_mean(method, rate);
                }
            }
            Fix::ModelRate { estimate, rate } => {
                if let Some(estimate) = self.estimates.get_mut(estimate) {
                    estimate.risk_free = Some(rate);
                }
            }
            Fix::Repair => self.repair = true,
            Fix::RiskFree(rate) => self.set_risk_free(rate),
            Fix::Alpha(alpha) => self.objective.alpha = Some(alpha),
            Fix::Objective(kind) => self.set_objective(kind.usual(self.risk_free(), None)),
            Fix::HalveConfidence { estimate, view } => {
                if let Some(estimate) = self.estimates.get_mut(estimate)
                    && let Some(view) = estimate.views.get_mut(view)
                {
                    // The default is a half.
                    view.confidence = None;
                }
            }
            Fix::EqualBenchmark(assets) => {
                self.benchmark = assets.into_iter().map(|name| (name, 1.0)).collect();
                normalise(&mut self.benchmark);
            }
            Fix::ForgetAllBut(assets) => self.forget_all_but(&assets),
            Fix::ScaleBenchmark => normalise(&mut self.benchmark),
            Fix::Inexact => self.objective.exact = false,
            Fix::AllowSelling => self.weights.no_selling = false,
            Fix::Set(constraint, value) => self.set_constraint(&constraint, Some(value)),
            Fix::Several(fixes) => {
                for fix in fixes {
                    self.apply(fix);
                }
            }
        }
    }

    /// None removes it. Without its target, the objective is the least variance.
    pub(crate) fn set_constraint(&mut self, constraint: &Constraint, value: Option<f64>) {
        let weights = &mut self.weights;
        match *constraint {
            Constraint::Target => match value {
                Some(target) => self.objective.set_first_parameter(target),
                None => self.apply(Fix::Objective(Kind::MinVariance)),
            },
            Constraint::Limit { estimate, side } => self.set_limit(estimate, side, value),
            Constraint::Tracking { estimate } => self.set_tracking_limit(estimate, value),
            Constraint::Group { index, side } => {
                if let Some(group) = weights.groups.get_mut(index) {
                    *side.of(&mut group.min, &mut group.max) = value;
                }
            }
            Constraint::Row { index, side } => {
                if let Some(row) = weights.rows.get_mut(index) {
                    *side.of(&mut row.min, &mut row.max) = value;
                }
            }
            Constraint::Gross => weights.max_gross = value,
            Constraint::Turnover => weights.max_turnover = value,
            Constraint::Borrowing => {
                if let Some(cash) = &mut self.cash {
                    cash.max_borrow = value;
                }
            }
            Constraint::SharedBound(side) => *side.of(&mut weights.min, &mut weights.max) = value,
            Constraint::OwnBound { ref asset, side } => {
                let [min, max] = weights.bounds.entry(asset.clone()).or_default();
                *side.of(min, max) = value;
            }
            Constraint::MaxHoldings => weights.max_holdings = value.map(|most| most as usize),
            Constraint::MinHolding => weights.min_holding = value,
        }
    }
}
