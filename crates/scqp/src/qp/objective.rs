//! The QP's objective: setting it from the surrogate's weights, and its gradient at the present point.

use super::state::Qp;
use crate::linalg::{axpy, combine_columns, max_abs};
use crate::problem::nonzero;
use crate::stats::{MAX_ESTIMATES, Stat, Stats};
use crate::tolerance;
use nalgebra::DMatrix;

/// In the size of a reduced cost's terms: the share of the offset that is left in the costs as rounding, and the least
/// that the size may be.
const OFFSET_SHARE: f64 = 0.05;
const MIN_TERM_SIZE: f64 = 1e-2;
/// Rounding grows faster than the positions do. Beyond this factor, what passed for rounding would fail the certificate.
const MAX_RISK_FACTOR: f64 = 1e4;

impl Qp<'_> {
    /// Takes the weights v = λ + η, and refactors the KKT system only if H changed.
    pub(super) fn set_objective(&mut self, weights: &Stats) {
        let problem = self.problem;
        let scale = &problem.scale;
        let term_size = |stat: Stat| weights[stat] * scale[stat];
        let estimates = 0..problem.estimates.len();
        let quadratic_size = 2.0 * estimates.clone().map(Stat::variance).map(term_size).sum::<f64>();
        self.unit = if quadratic_size > 0.0 {
            quadratic_size
        } else {
            let linear_size: f64 = estimates.map(Stat::mean).map(term_size).sum();
            linear_size.max(f64::MIN_POSITIVE)
        };

        let mut size_by_covariance = [0.0; MAX_ESTIMATES];
        self.cost.fill(0.0);
        self.observed_noise = 0.0;
        for (e, means) in problem.means.iter().enumerate() {
            let variance = Stat::variance(e);
            self.variance_factors[e] = 2.0 * term_size(variance) / self.unit / scale[variance];
            size_by_covariance[problem.first_with_same_moments(e)] += term_size(variance);
            if weights[Stat::mean(e)] != 0.0 {
                axpy(&mut self.cost, -weights[Stat::mean(e)] / self.unit, means);
            }
        }

        let budgeted = problem.polytope.budgeted_positions();
        let first_free = self.free.iter().find(|free| free.index < budgeted);
        self.cost_offset = first_free.map_or(0.0, |free| self.cost[free.index]);
        for cost in &mut self.cost[..budgeted] {
            *cost -= self.cost_offset;
        }

        let mut hessian_factors = [0.0; MAX_ESTIMATES];
        for (e, &size) in size_by_covariance.iter().enumerate() {
            if size != 0.0 {
                // Written so that a lone covariance gets the very same number whatever its weight.
                hessian_factors[e] = 2.0 * size / self.unit / scale[Stat::variance(e)];
            }
        }
        if hessian_factors != self.hessian_factors {
            self.hessian_factors = hessian_factors;
            self.refactor();
        }
    }

    /// The covariances that make up H, each with its factor.
    pub(super) fn hessian_terms(&self) -> impl Iterator<Item = (f64, &DMatrix<f64>)> {
        let terms = self.hessian_factors.iter().zip(&self.problem.estimates);
        terms.filter(|&(&factor, _)| factor != 0.0).map(|(&factor, moments)| (factor, &moments.covariance))
    }

    /// An asset's own entry of H.
    pub(super) fn hessian_diagonal(&self, asset: usize) -> f64 {
        self.hessian_terms().map(|(factor, sigma)| factor * sigma[(asset, asset)]).sum()
    }

    /// Recomputes the gradient from the held columns alone, and with it the tolerance on reduced costs.
    pub(super) fn refresh_gradient(&mut self) {
        if !self.is_sigma_w_current {
            self.refresh_sigma_w();
        }
        self.gradient.copy_from_slice(&self.cost);
        for (sigma_w, &factor) in self.sigma_w.iter().zip(&self.variance_factors) {
            if factor != 0.0 {
                axpy(&mut self.gradient, factor, sigma_w);
            }
        }
        self.cost_tolerance = self.observed_noise.max(tolerance::REDUCED_COST * self.reduced_cost_term_size());
    }

    fn refresh_sigma_w(&mut self) {
        self.held.clear();
        self.held.extend(nonzero(&self.point[..self.positions]));
        let held_assets = self.held_assets().len();
        for (e, moments) in self.problem.estimates.iter().enumerate() {
            let (earlier, rest) = self.sigma_w.split_at_mut(e);
            let sigma_w = &mut rest[0];
            if sigma_w.is_empty() {
                continue;
            }
            match earlier.get(self.problem.first_with_same_moments(e)) {
                Some(same_product) if !same_product.is_empty() => sigma_w.copy_from_slice(same_product),
                _ => combine_columns(sigma_w, &moments.covariance, &self.held[..held_assets]),
            }
            self.problem.subtract_benchmark(e, sigma_w);
        }
        self.is_sigma_w_current = true;
    }

    /// The size of the terms that cancel in a reduced cost.
    fn reduced_cost_term_size(&self) -> f64 {
        let gross_risk: f64 =
            self.held_assets().iter().map(|&(i, weight)| weight.abs() * self.hessian_diagonal(i).sqrt()).sum();
        let mut largest_cost = max_abs(&self.multipliers);
        for &(index, _) in &self.held {
            largest_cost = largest_cost.max(self.cost[index].abs());
        }
        let of_risk = gross_risk * (1.0 + gross_risk.min(MAX_RISK_FACTOR));
        largest_cost + OFFSET_SHARE * self.cost_offset.abs() + of_risk + MIN_TERM_SIZE
    }
}
