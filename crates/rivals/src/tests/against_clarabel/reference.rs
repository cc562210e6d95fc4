//! Clarabel's answer to a convex problem over a problem's feasible set K.

use crate::conic::program::{Affine, Program, root};
use clarabel::solver::{DefaultSettings, IPSolver, SolverStatus};
use scqp::{Cash, Problem, Stat, Stats};

/// What Clarabel is asked for, in feasibility and in the duality gap.
const CLARABEL_TOLERANCE: f64 = 1e-10;
/// Its answer is taken only if its [`violation`] is below this.
const CLARABEL_VIOLATION: f64 = 1e-7;
/// Up to this gross exposure, a portfolio's [`leverage`] is 1.
const ORDINARY_GROSS_EXPOSURE: f64 = 3.0;

/// −λₓ·x + λᵧ·y + Σ `on_volatility`·√y. The default is 0, which only asks whether K is empty.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub lambda: Stats,
    pub on_volatility: Stats,
}

impl Cost {
    pub fn linear(lambda: impl IntoIterator<Item = (Stat, f64)>) -> Self {
        Self { lambda: Stats::of(lambda), on_volatility: Stats::default() }
    }

    pub fn of(&self, problem: &Problem, weights: &[f64]) -> f64 {
        let at = problem.stats_of(weights);
        let mut cost = 0.0;
        for stat in problem.stats() {
            cost += stat.sign() * self.lambda[stat] * at[stat] + self.on_volatility[stat] * at[stat].abs().sqrt();
        }
        cost
    }

    /// The sum of its terms, at a typical return and a typical variance.
    pub fn size(&self, problem: &Problem) -> f64 {
        self.lambda.dot(problem.scale()) + self.on_volatility.dot(&problem.scale().map(f64::sqrt))
    }
}

#[derive(PartialEq)]
pub enum Reference {
    Optimum(Vec<f64>),
    Infeasible,
    Unbounded,
    NoAnswer,
}

/// Errors in sums of weights grow with this.
pub fn leverage(weights: &[f64]) -> f64 {
    let gross_exposure: f64 = weights.iter().map(|weight| weight.abs()).sum();
    f64::max(gross_exposure / ORDINARY_GROSS_EXPOSURE, 1.0)
}

/// The worst breach of a constraint, over the leverage.
pub fn violation(problem: &Problem, weights: &[f64]) -> f64 {
    problem.violation(weights, &problem.stats_of(weights)) / leverage(weights)
}

/// With an exact return and two rates K is not convex, so lending and borrowing are solved apart.
pub fn minimise(problem: &Problem, cost: &Cost) -> Reference {
    let has_exact_return = problem.limits().iter().any(|limit| limit.is_exact);
    let (&[lending, borrowing], true) = (&problem.weights().cash.regimes()[..], has_exact_return) else {
        return minimise_convex(problem, cost);
    };
    let only_lending = minimise_convex(&with_cash(problem, lending), cost);
    let only_borrowing = minimise_convex(&with_cash(problem, borrowing), cost);
    match (only_lending, only_borrowing) {
        (Reference::Optimum(first), Reference::Optimum(second)) => {
            let is_first_better = cost.of(problem, &first) <= cost.of(problem, &second);
            Reference::Optimum(if is_first_better { first } else { second })
        }
        (Reference::Infeasible, other) | (other, Reference::Infeasible) => other,
        (Reference::Unbounded, _) | (_, Reference::Unbounded) => Reference::Unbounded,
        _ => Reference::NoAnswer,
    }
}

fn with_cash(problem: &Problem, cash: Cash) -> Problem {
    let mut set = problem.weights().clone();
    set.cash = cash;
    problem.to_builder().weights(set).build().unwrap()
}

fn minimise_convex(problem: &Problem, cost: &Cost) -> Reference {
    let size = cost.size(problem).max(f64::MIN_POSITIVE);
    let mut program = Program::over(problem);
    program.weigh(problem, &cost.lambda.map(|weight| weight / size));
    for y in problem.stats().filter(|&stat| cost.on_volatility[stat] > 0.0) {
        let volatility = program.variable(cost.on_volatility[y] * problem.scale()[y].sqrt() / size);
        program.cap_risk(Affine::new([(volatility, 1.0)], 0.0), &root(problem, y.estimate()));
    }
    let settings = DefaultSettings {
        tol_feas: CLARABEL_TOLERANCE,
        tol_gap_abs: CLARABEL_TOLERANCE,
        tol_gap_rel: CLARABEL_TOLERANCE,
        ..DefaultSettings::default()
    };
    let mut solver = program.solver(settings).unwrap();
    solver.solve();
    let weights = solver.solution.x[..problem.assets()].to_vec();
    match solver.solution.status {
        SolverStatus::PrimalInfeasible | SolverStatus::AlmostPrimalInfeasible => Reference::Infeasible,
        SolverStatus::DualInfeasible | SolverStatus::AlmostDualInfeasible => Reference::Unbounded,
        SolverStatus::Solved | SolverStatus::AlmostSolved if violation(problem, &weights) < CLARABEL_VIOLATION => {
            Reference::Optimum(weights)
        }
        _ => Reference::NoAnswer,
    }
}
