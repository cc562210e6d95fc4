//! The least and the greatest value that each weight takes in K.
//!
//! Each end is the paper's problem, with the asset's unit vector as one more mean. Under one cap on variance, all ends
//! lie on paths from one portfolio, that of least variance, and a few pivots reach each.

use super::inner::FloorMode;
use super::outer::Start;
use crate::error::Error;
use crate::problem::{Limit, Objective, Problem, Settings};
use crate::qp::Qp;
use crate::stats::{MAX_ESTIMATES, Stat, Stats};
use crate::tolerance;

impl Problem {
    /// For each of some assets, its least and greatest weight among the portfolios that meet W and the limits. F plays
    /// no part. An end that does not exist is infinite.
    ///
    /// `inside` is any one such portfolio. The assets are taken one at a time, once the work that they share is done,
    /// so an iterator that watches the clock can cut the list short.
    ///
    /// # Errors
    /// [`Error::Malformed`] for an asset that the problem lacks, or if an end needs one more estimate and every one of
    /// [`MAX_ESTIMATES`] has a limit on its mean. Otherwise as for [`solve`](Self::solve).
    pub fn weight_ranges(
        &self,
        inside: &[f64],
        assets: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<[f64; 2]>, Error> {
        let cap = self.last_cap().filter(|_| !self.is_nonconvex_in_cash());
        let on_variance = Objective::best(cap.map_or(Stat::variance(0), |cap| cap.stat));
        let problem = self.with_goal(on_variance, self.limits.clone());
        let rows = FloorMode::Rows.rows(&problem);
        let paths = cap.and_then(|cap| {
            let mut qp = Qp::new(&problem, &rows, &Start::LowRisk.preference(&problem), Settings::default()).ok()?;
            qp.solve(&Stats::of([(cap.stat, 1.0)])).ok()?;
            Some(Paths { problem: &problem, cap, least_variance: qp })
        });

        let set = self.weights();
        let mut ranges = Vec::new();
        for asset in assets {
            if asset >= self.assets() || inside.len() != self.assets() {
                return Err(Error::Malformed("a range needs one of the assets, and a weight for each"));
            }
            let end = |side: f64, bound: f64| {
                if inside[asset] == bound {
                    return Ok(bound);
                }
                match paths.as_ref().and_then(|paths| paths.end(asset, side)) {
                    Some(end) => Ok(end),
                    None => self.solve_for_end(asset, side),
                }
            };
            let low = end(-1.0, set.lower[asset])?.min(inside[asset]).max(set.lower[asset]);
            let high = end(1.0, set.upper[asset])?.max(inside[asset]).min(set.upper[asset]);
            ranges.push([low, high]);
        }
        Ok(ranges)
    }

    /// The tightest cap on the variance that was capped last.
    fn last_cap(&self) -> Option<Limit> {
        let stat = self.limits.iter().rfind(|limit| limit.stat.is_variance())?.stat;
        self.limits.iter().copied().filter(|limit| limit.stat == stat).min_by(|a, b| a.bound.total_cmp(&b.bound))
    }

    /// By Algorithm 1. The unit vector takes the place of a mean that has no limit.
    fn solve_for_end(&self, asset: usize, side: f64) -> Result<f64, Error> {
        let is_unlimited = |&estimate: &usize| self.limits.iter().all(|limit| limit.stat != Stat::mean(estimate));
        let Some(estimate) = (0..MAX_ESTIMATES).find(is_unlimited) else {
            return Err(Error::Malformed("a range needs an estimate with no limit on its mean"));
        };
        let mut problem = if estimate < self.estimates.len() {
            self.clone()
        } else {
            self.to_builder().estimates([self.estimates[0].clone()]).build()?
        };
        let mut means = problem.means.to_vec();
        means[estimate].fill(0.0);
        means[estimate][asset] = side;
        problem.means = means.into();
        problem.scale[Stat::mean(estimate)] = 1.0;
        problem.objective = Objective::best(Stat::mean(estimate));
        match problem.solve() {
            Ok(solution) => Ok(solution.weights[asset]),
            Err(Error::Runaway | Error::Arbitrage) => Ok(side * f64::INFINITY),
            Err(error) => Err(error),
        }
    }
}

/// The paths along which one variance is least for each value of a weight. They heed every floor, and one cap.
struct Paths<'a> {
    problem: &'a Problem,
    cap: Limit,
    least_variance: Qp<'a>,
}

impl Paths<'_> {
    /// None if the path is lost to rounding, or another cap may have stopped it.
    fn end(&self, asset: usize, side: f64) -> Option<f64> {
        let Self { problem, cap, .. } = *self;
        let mut qp = self.least_variance.clone();
        let end = qp.push_weight(cap.stat.estimate(), cap.bound, asset, side).ok()?;
        let other_caps = || problem.limits.iter().filter(|limit| limit.stat.is_variance() && limit.stat != cap.stat);
        if other_caps().next().is_none() {
            return Some(end);
        }
        let at = problem.stats_of(&qp.weights()[..problem.assets()]);
        let meets_caps = other_caps().all(|&limit| problem.excess(limit, &at) <= tolerance::CERTIFICATE);
        (end.is_finite() && meets_caps).then_some(end)
    }
}
