//! Nearly as good: how far each weight can move while the return and the volatility stay within a leeway.

use crate::failure::{Failure, Section, Status};
use crate::format::Scenario;
use crate::pose::problem::Posed;
use scqp::{Error, Limit, Problem, Solution, Stat};
use serde::{Deserialize, Serialize};
use web_time::Instant;

/// A leeway beyond this is a mistake.
const LARGEST_LEEWAY: f64 = 1e3;
/// Holdings meet a limit if they miss it by no more than this share of its scale.
const ROUNDING: f64 = 1e-9;
const NOT_CONVEX: &str = "There are no ranges under a limit on holdings: the weights that are nearly as good then lie in separate pieces. Lift the limit to see them.";
const TOO_MANY_FLOORS: &str =
    "The ranges need one more estimate, and all that there can be have a return floor. Remove one floor.";
const NOT_CONVERGED: &str = "The ranges could not be found to full precision. Try a larger leeway.";

/// How the user's own portfolio stands to those that are nearly as good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Closeness {
    /// It is one of them.
    Within,
    /// Its return and volatility are close enough, but it is not an allowed portfolio.
    NotAllowed,
    Outside,
}

pub struct Ranges {
    /// Its K is the portfolios that are nearly as good. Its last two limits are the leeway's.
    pub problem: Problem,
    answer: Vec<f64>,
    /// The assets, the answer's largest first.
    order: Vec<usize>,
    /// For the first so many of those: the least and the greatest weight.
    ends: Vec<[f64; 2]>,
}

impl Ranges {
    /// The leeway is under the first estimate. An objective's target is no limit on what is allowed, so it is left out.
    pub fn new(scenario: &Scenario, posed: &Posed, solution: &Solution, leeway: f64) -> Result<Self, Failure> {
        if !(0.0..LARGEST_LEEWAY).contains(&leeway) {
            let message = "The leeway must be 0 or more, and of an ordinary size, such as 0.1%. Correct it.";
            return Err(Failure::invalid(Section::Weights, message));
        }
        let answer = solution.weights.clone();
        let weights = &scenario.weights;
        if weights.max_holdings.is_some_and(|most| most < answer.len()) || weights.min_holding > Some(0.0) {
            return Err(Failure::new(Status::Undefined, Section::Weights, NOT_CONVEX));
        }
        let mut limits = posed.problem.limits().to_vec();
        if let Some(target) = posed.target {
            limits.remove(target);
        }
        limits.push(Limit::new(Stat::mean(0), solution.mean() - leeway));
        limits.push(Limit::new(Stat::variance(0), (solution.volatility() + leeway).powi(2)));
        let problem = posed.problem.to_builder().limits(limits).build().map_err(explain)?;
        let mut order: Vec<usize> = (0..answer.len()).collect();
        order.sort_by(|&a, &b| answer[b].abs().total_cmp(&answer[a].abs()));
        Ok(Self { problem, answer, order, ends: Vec::new() })
    }

    /// Finds more of them for so many seconds, or for as long as the work that they share took, if that is longer.
    pub fn advance(&mut self, seconds: f64) -> Result<(), Failure> {
        let start = Instant::now();
        let mut deadline = None;
        let has_time = |_: &usize| {
            let elapsed = start.elapsed().as_secs_f64();
            elapsed <= *deadline.get_or_insert(elapsed + seconds.max(elapsed))
        };
        let assets = self.order[self.ends.len()..].iter().copied().take_while(has_time);
        let ends = self.problem.weight_ranges(&self.answer, assets).map_err(explain)?;
        self.ends.extend(ends);
        Ok(())
    }

    pub fn is_over(&self) -> bool {
        self.ends.len() == self.order.len()
    }

    /// By asset. None where it is still to be found.
    pub fn ends(&self) -> Vec<Option<[f64; 2]>> {
        let mut by_asset = vec![None; self.order.len()];
        for (&asset, &ends) in self.order.iter().zip(&self.ends) {
            by_asset[asset] = Some(ends);
        }
        by_asset
    }

    pub fn closeness(&self, weights: &[f64]) -> Closeness {
        let problem = &self.problem;
        let stats = problem.stats_of(weights);
        if problem.limits().iter().rev().take(2).any(|&limit| problem.excess(limit, &stats) > ROUNDING) {
            return Closeness::Outside;
        }
        if problem.violation(weights, &stats) > ROUNDING { Closeness::NotAllowed } else { Closeness::Within }
    }
}

fn explain(error: Error) -> Failure {
    match error {
        Error::Malformed(_) => Failure::new(Status::Undefined, Section::Estimates, TOO_MANY_FLOORS),
        _ => Failure::new(Status::NotConverged, Section::Weights, NOT_CONVERGED),
    }
}
