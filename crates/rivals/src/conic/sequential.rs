//! Dinkelbach's method, the quadratic transform and MM: sequences of conic programs that differ only in their costs.

use super::program::{Affine, FAILED, Program, has_answer};
use crate::gradient::{equal_weights, objective_value};
use crate::recorder::{Outcome, Recorder};
use clarabel::solver::{DefaultSettings, IPSolver, SupportedConeT};
use scqp::{Objective, Problem, Stat, Stats};

const MOST_PROGRAMS: usize = 200;
/// The paper's rule for stopping the iterative methods.
const SMALL_STEP: f64 = 1e-6;
/// Clarabel's own accuracy can keep the steps above that, so a gain of this share of F stops them too.
const SMALL_GAIN: f64 = 1e-10;
/// The least excess return that is reckoned with, as a share of the means' scale.
const LEAST_EXCESS: f64 = 0.01;
/// MM tries so many lengths of a step, each half the one before.
const STEP_LENGTHS: i32 = 12;

/// Solves `program` again and again with the costs that `set_costs` takes from the last iterate, reusing Clarabel's
/// setup. `next_iterate` is given the last iterate and the program's solution.
fn iterate(
    problem: &Problem,
    mut program: Program,
    mut recorder: Recorder,
    set_costs: impl Fn(&mut [f64], &Stats),
    next_iterate: impl Fn(&[f64], Vec<f64>) -> Vec<f64>,
) -> Outcome {
    let mut weights = equal_weights(problem);
    let mut last_value = f64::INFINITY;
    set_costs(&mut program.cost, &problem.stats_of(&weights));
    let mut solver = program.solver(DefaultSettings::default()).ok_or(FAILED)?;
    for k in 0..MOST_PROGRAMS {
        solver.solve();
        if !has_answer(solver.solution.status) {
            // With the exponential cone Clarabel sometimes stalls on its long default steps, and not on shorter ones.
            let cautious = DefaultSettings { max_step_fraction: 0.9, ..DefaultSettings::default() };
            solver = program.solver(cautious).ok_or(FAILED)?;
            solver.solve();
        }
        if !has_answer(solver.solution.status) {
            return if k == 0 { Err(FAILED.into()) } else { recorder.finish() };
        }
        let solved = solver.solution.x[..problem.assets()].to_vec();
        // Equal weights may be infeasible, so the first step is taken in full.
        let next = if k == 0 { solved } else { next_iterate(&weights, solved) };
        let step = next.iter().zip(&weights).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
        weights = next;
        let stats = problem.stats_of(&weights);
        recorder.record(&weights);
        let value = problem.slope(&stats).value;
        if step <= SMALL_STEP || last_value - value <= SMALL_GAIN * value.abs() || recorder.is_late() {
            break;
        }
        last_value = value;
        program.cost.fill(0.0);
        set_costs(&mut program.cost, &stats);
        solver.update_q(&program.cost).map_err(|_| FAILED)?;
    }
    recorder.finish()
}

fn full_step(_last: &[f64], solved: Vec<f64>) -> Vec<f64> {
    solved
}

/// Adds −factor·x to the costs.
fn reward_mean(costs: &mut [f64], problem: &Problem, estimate: usize, factor: f64) {
    for (cost, mean) in costs.iter_mut().zip(&problem.estimates()[estimate].mean) {
        *cost -= factor * mean;
    }
}

struct SharpeRatio {
    estimate: usize,
    risk_free: f64,
    least_excess: f64,
}

impl SharpeRatio {
    fn of(problem: &Problem) -> Result<Self, String> {
        let Objective::Ratio { estimate, risk_free, beta: 0.5 } = *problem.objective() else {
            return Err("It is a method for ratios: choose the Sharpe ratio.".into());
        };
        Ok(Self { estimate, risk_free, least_excess: LEAST_EXCESS * problem.scale()[Stat::mean(estimate)] })
    }

    /// The excess return, kept positive so that any start will do.
    fn excess(&self, at: &Stats) -> f64 {
        (at[Stat::mean(self.estimate)] - self.risk_free).max(self.least_excess)
    }
}

/// Minimises −x + θ√y, with θ the Sharpe ratio of the last iterate.
pub fn dinkelbach(problem: &Problem, recorder: Recorder) -> Outcome {
    let sharpe = SharpeRatio::of(problem)?;
    let mut program = Program::over(problem);
    let volatility = program.volatility_variable(problem, sharpe.estimate, 0.0);
    let set_costs = |costs: &mut [f64], at: &Stats| {
        reward_mean(costs, problem, sharpe.estimate, 1.0);
        costs[volatility] = sharpe.excess(at) / at[Stat::variance(sharpe.estimate)].sqrt();
    };
    iterate(problem, program, recorder, set_costs, full_step)
}

/// Minimises −2a·x + a²y with a = (x − r)/y, divided through by a² so that the quadratic term stays the same.
pub fn quadratic_transform(problem: &Problem, recorder: Recorder) -> Outcome {
    let sharpe = SharpeRatio::of(problem)?;
    let y = Stat::variance(sharpe.estimate);
    let scale = problem.scale()[y];
    let mut program = Program::over(problem);
    program.curvature = Some(&problem.estimates()[sharpe.estimate].covariance * (2.0 / scale));
    let set_costs = |costs: &mut [f64], at: &Stats| {
        reward_mean(costs, problem, sharpe.estimate, 2.0 * at[y] / sharpe.excess(at) / scale);
    };
    iterate(problem, program, recorder, set_costs, full_step)
}

/// The paper's Appendix B: minimises −log(1 + x) + a√y − a²(1 + xᵏ)x, with a = √yᵏ/(1 + xᵏ)².
///
/// That function touches Kelly's at the iterate, but the transform that gives it bounds the ratio from below, not from
/// above, so a full step can rise. A step that does not help is halved, which makes the method monotone.
pub fn kelly_mm(problem: &Problem, recorder: Recorder) -> Outcome {
    let Objective::Power { estimate, aversion: 1.0, periods } = *problem.objective() else {
        return Err("It is a method for one objective: choose Kelly.".into());
    };
    let mut program = Program::over(problem);
    let log = program.variable(0.0);
    let volatility = program.volatility_variable(problem, estimate, 0.0);
    // The cone is taken times P, in annual units, where Clarabel is far better conditioned: t ≤ P·log(1 + x/P).
    let wealth = Affine::of_weights(problem.estimates()[estimate].mean.as_slice(), 1.0, periods);
    program.require(
        SupportedConeT::ExponentialConeT(),
        [Affine::new([(log, 1.0)], 0.0), Affine::new([], periods), wealth],
    );
    let set_costs = |costs: &mut [f64], at: &Stats| {
        let wealth = 1.0 + at[Stat::mean(estimate)] / periods;
        let a = (at[Stat::variance(estimate)] / periods).sqrt() / (wealth * wealth);
        costs[log] = -1.0;
        costs[volatility] = a * periods.sqrt();
        reward_mean(costs, problem, estimate, a * a * wealth);
    };
    iterate(problem, program, recorder, set_costs, |last, solved| best_step(problem, last, solved))
}

/// The best of the full step, its halvings, and no step at all. A tie goes to the longer step.
fn best_step(problem: &Problem, last: &[f64], solved: Vec<f64>) -> Vec<f64> {
    let part_way = |share: f64| -> Vec<f64> { last.iter().zip(&solved).map(|(a, b)| a + share * (b - a)).collect() };
    let mut best = part_way(1.0);
    let mut best_value = objective_value(problem, &best);
    let shorter = (1..STEP_LENGTHS).map(|halvings| part_way(0.5_f64.powi(halvings)));
    for trial in shorter.chain([last.to_vec()]) {
        let value = objective_value(problem, &trial);
        if value.total_cmp(&best_value).is_lt() {
            best = trial;
            best_value = value;
        }
    }
    best
}
