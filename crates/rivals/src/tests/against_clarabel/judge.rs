//! What Clarabel makes of SCQP's outcome for one problem. docs/performance.md quotes the tolerances.

use super::reference::{Cost, Reference, leverage, minimise, violation};
use scqp::{Error, Limit, Objective, Problem, Solution, Stat, Stats};

/// The most that an answer's [`violation`] may be.
const FEASIBILITY: f64 = 1e-8;
/// The most by which Clarabel may better an answer, as a share of the cost's size, times the leverage.
const OPTIMALITY: f64 = 2e-6;
/// A return or an F differs from another only by more than this share.
const DIFFERENCE: f64 = 1e-6;
/// A portfolio of Clarabel's has no risk if its variance is within this share of a typical one.
const RISKLESS: f64 = 1e-10;
/// An optimum with more leverage than this may be a point at infinity, at which Clarabel stopped.
const DIVERGED_LEVERAGE: f64 = 1e3;
/// The weight on risk, in units of its typical size, that picks a point far along the frontier.
const FAR_RISK_WEIGHT: f64 = 1e-4;
/// The error of a variance, as a share of (Σ|wᵢ|σᵢ)²; and the least share of a typical one at which √y is linearised.
const VARIANCE_ROUNDING: f64 = 1e-15;
const LEAST_VARIANCE: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// Feasible, and Clarabel finds nothing better for F's linearisation there. F's optimum is claimed to be global.
    Optimal,
    /// The same, for an answer that is only claimed to be the best found.
    Stationary,
    /// Clarabel finds K empty too.
    Infeasible,
    /// Clarabel finds no minimum either.
    Unbounded,
    /// Clarabel's highest return is outside F's domain too, or it too finds a riskless portfolio that earns the rate.
    Undefined,
    /// SCQP says that F has no minimum. Clarabel cannot be given that F, and what it can be asked does not disagree.
    NotContradicted,
    /// Clarabel gave no usable answer to the question that would settle it.
    Unjudged,
    NotConverged,
    Wrong(&'static str),
}

pub fn judge(problem: &Problem) -> Verdict {
    match problem.solve() {
        Ok(solution) => judge_solution(problem, &solution),
        Err(Error::Limits | Error::EmptySet(_)) => judge_infeasible(problem),
        Err(Error::OutsideDomain(_)) => judge_outside_domain(problem),
        Err(Error::RisklessGain(_)) => judge_riskless_gain(problem),
        Err(error @ (Error::Runaway | Error::Arbitrage)) => judge_unbounded(problem, &error),
        Err(Error::NotConverged) => Verdict::NotConverged,
        Err(_) => Verdict::Wrong("a well-formed problem was refused"),
    }
}

/// A stationary point minimises F's linearisation in (x, √y) over K. For a pseudoconvex F that makes it the optimum.
fn judge_solution(problem: &Problem, solution: &Solution) -> Verdict {
    let ours = &solution.weights;
    if violation(problem, ours) > FEASIBILITY {
        return Verdict::Wrong("the answer breaks a constraint");
    }
    let cost = linearisation(problem, ours);
    let Reference::Optimum(theirs) = minimise(problem, &cost) else { return Verdict::Unjudged };
    let margin = OPTIMALITY * cost.size(problem) * f64::max(leverage(ours), leverage(&theirs));
    if cost.of(problem, ours) > cost.of(problem, &theirs) + margin {
        Verdict::Wrong("Clarabel's portfolio is better")
    } else if solution.is_global {
        Verdict::Optimal
    } else {
        Verdict::Stationary
    }
}

/// F itself if it is linear in (x, y), and otherwise its tangent in (x, √y).
fn linearisation(problem: &Problem, weights: &[f64]) -> Cost {
    let stats = problem.stats_of(weights);
    let mut cost = Cost { lambda: problem.slope(&stats).lambda, on_volatility: Stats::default() };
    if matches!(problem.objective(), Objective::Linear(_)) {
        return cost;
    }
    for y in problem.stats().filter(|stat| stat.is_variance()) {
        // Where large positions cancel, the variance is known only to the rounding of their terms.
        let moments = &problem.estimates()[y.estimate()];
        let gross_risk: f64 = weights.iter().enumerate().map(|(i, weight)| weight.abs() * moments.volatility(i)).sum();
        let variance = f64::max(stats[y] + VARIANCE_ROUNDING * gross_risk.powi(2), LEAST_VARIANCE * problem.scale()[y]);
        cost.on_volatility[y] = 2.0 * cost.lambda[y] * variance.sqrt();
        cost.lambda[y] = 0.0;
    }
    cost
}

fn judge_infeasible(problem: &Problem) -> Verdict {
    match minimise(problem, &Cost::default()) {
        Reference::Optimum(_) => Verdict::Wrong("called infeasible, but Clarabel finds a portfolio"),
        Reference::Infeasible => Verdict::Infeasible,
        Reference::Unbounded | Reference::NoAnswer => Verdict::Unjudged,
    }
}

/// A ratio or a power utility is defined for every return above some least, so the highest return settles it.
fn judge_outside_domain(problem: &Problem) -> Verdict {
    let (x, least_return) = match *problem.objective() {
        Objective::Ratio { estimate, risk_free, .. } => {
            let x = Stat::mean(estimate);
            (x, risk_free + DIFFERENCE * problem.scale()[x])
        }
        Objective::Power { estimate, periods, .. } => (Stat::mean(estimate), DIFFERENCE - periods),
        _ => return Verdict::Wrong("called undefined, but F is defined everywhere"),
    };
    match minimise(problem, &Cost::linear([(x, 1.0)])) {
        Reference::Optimum(top) if problem.stats_of(&top)[x] <= least_return => Verdict::Undefined,
        Reference::Optimum(_) | Reference::Unbounded => Verdict::Wrong("called undefined, but F has a value"),
        Reference::Infeasible => Verdict::Wrong("called undefined, but it is infeasible"),
        Reference::NoAnswer => Verdict::Unjudged,
    }
}

fn judge_riskless_gain(problem: &Problem) -> Verdict {
    let Objective::Ratio { estimate, risk_free, .. } = *problem.objective() else {
        return Verdict::Wrong("only a ratio gains without bound towards no risk");
    };
    let y = Stat::variance(estimate);
    let mut limits = problem.limits().to_vec();
    limits.push(Limit::new(Stat::mean(estimate), risk_free));
    let earning_the_rate = problem.to_builder().limits(limits).build().unwrap();
    let volatility = Cost { on_volatility: Stats::of([(y, 1.0)]), ..Cost::default() };
    match minimise(&earning_the_rate, &volatility) {
        Reference::Optimum(calmest) if problem.stats_of(&calmest)[y] <= RISKLESS * problem.scale()[y] => {
            Verdict::Undefined
        }
        Reference::Optimum(_) | Reference::Infeasible => Verdict::Wrong("no riskless portfolio earns the rate"),
        Reference::Unbounded | Reference::NoAnswer => Verdict::Unjudged,
    }
}

fn judge_unbounded(problem: &Problem, error: &Error) -> Verdict {
    if minimise(problem, &Cost::default()) == Reference::Infeasible {
        return Verdict::Wrong("called unbounded, but it is infeasible");
    }
    let estimate = problem.stats().find(|&stat| problem.objective().uses(stat)).unwrap().estimate();
    let x = Stat::mean(estimate);
    let y = Stat::variance(estimate);
    let cost = match *problem.objective() {
        Objective::Linear(lambda) if lambda[x] > 0.0 => Cost { lambda, ..Cost::default() },
        Objective::Robust { alpha, .. } => Cost { on_volatility: Stats::of([(y, alpha)]), ..Cost::linear([(x, 1.0)]) },
        Objective::Custom(_) => return Verdict::NotContradicted,
        // With an arbitrage, no weight on risk gives a minimum.
        _ if *error == Error::Arbitrage => tradeoff(problem, estimate, 1.0),
        _ => return judge_runaway(problem, estimate),
    };
    match minimise(problem, &cost) {
        Reference::Unbounded => Verdict::Unbounded,
        Reference::Optimum(weights) if leverage(&weights) < DIVERGED_LEVERAGE => {
            Verdict::Wrong("called unbounded, but Clarabel finds a minimum")
        }
        _ => Verdict::Unjudged,
    }
}

/// An F that keeps falling along the frontier is no lower at its middle than far out.
fn judge_runaway(problem: &Problem, estimate: usize) -> Verdict {
    let value_on_frontier = |on_risk: f64| match minimise(problem, &tradeoff(problem, estimate, on_risk)) {
        Reference::Optimum(weights) => Some(problem.slope(&problem.stats_of(&weights)).value),
        _ => None,
    };
    let (Some(near), Some(far)) = (value_on_frontier(1.0), value_on_frontier(FAR_RISK_WEIGHT)) else {
        return Verdict::Unjudged;
    };
    if near < far - DIFFERENCE * far.abs() {
        Verdict::Wrong("called unbounded, but F rises along the frontier")
    } else {
        Verdict::NotContradicted
    }
}

/// −x + `on_risk`·y, with each in units of its typical size.
fn tradeoff(problem: &Problem, estimate: usize, on_risk: f64) -> Cost {
    let x = Stat::mean(estimate);
    let y = Stat::variance(estimate);
    Cost::linear([(x, 1.0 / problem.scale()[x]), (y, on_risk / problem.scale()[y])])
}
