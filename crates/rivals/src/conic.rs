//! The rivals that stand on Clarabel: one conic program, or a sequence of them that differ only in their costs.

use crate::cone::{Affine, Program, root};
use crate::gradient::equal_weights;
use crate::recorder::{Outcome, Recorder, Run};
use clarabel::solver::{DefaultInfo, DefaultSettings, IPSolver, SolverStatus, SupportedConeT};
use scqp::{Objective, Problem, Stat, Stats};
use std::sync::{Arc, Mutex};

const FAILED: &str = "Clarabel did not solve its conic program.";
/// The paper's rule for stopping the iterative methods.
const SMALL_STEP: f64 = 1e-6;
const SLOW_ITERATES: usize = 5;

fn has_answer(status: SolverStatus) -> bool {
    matches!(status, SolverStatus::Solved | SolverStatus::AlmostSolved | SolverStatus::MaxTime)
}

/// Adds a variable that is at least an estimate's volatility.
fn volatility(program: &mut Program, problem: &Problem, estimate: usize, cost: f64) -> usize {
    let (risk, scale) = (program.variable(cost), problem.scale()[Stat::variance(estimate)]);
    program.cap_risk(Affine::new([(risk, 1.0 / scale.sqrt())], 0.0), &root(problem, estimate));
    risk
}

fn reward(cost: &mut [f64], problem: &Problem, estimate: usize, factor: f64) {
    cost.iter_mut().zip(&problem.estimates()[estimate].mean).for_each(|(cost, mean)| *cost -= factor * mean);
}

/// The problem as one program, and the variable that its weights are divided by if there is one.
fn whole(problem: &Problem) -> Result<(Program, Option<usize>), String> {
    let mut program = Program::over(problem);
    match *problem.objective() {
        Objective::Linear(lambda) => program.weigh(problem, &lambda),
        Objective::Robust { estimate, alpha } => {
            program.weigh(problem, &Stats::of([(Stat::mean(estimate), 1.0)]));
            volatility(&mut program, problem, estimate, alpha);
        }
        Objective::Ratio { estimate, risk_free, beta: 0.5 } => {
            let y = Stat::variance(estimate);
            // A benchmark is scaled too, which only the cone can say.
            match problem.benchmark(estimate) {
                Some(_) => _ = volatility(&mut program, problem, estimate, 1.0),
                None => program.weigh(problem, &Stats::of([(y, 1.0 / problem.scale()[y])])),
            }
            let kappa = program.homogenise(problem, estimate, risk_free);
            return Ok((program, Some(kappa)));
        }
        _ => return Err("It needs an objective with a convex form: the Sharpe ratio, Markowitz, a target, minimum variance or robust.".into()),
    }
    Ok((program, None))
}

pub fn interior_point(problem: &Problem, mut recorder: Recorder, wants_path: bool) -> Outcome {
    let (program, kappa) = whole(problem)?;
    let weights = |x: &[f64]| -> Vec<f64> {
        x[..problem.assets()].iter().map(|weight| weight / kappa.map_or(1.0, |k| x[k])).collect()
    };
    let mut solver =
        program.solver(DefaultSettings { time_limit: recorder.limit, ..DefaultSettings::default() }).ok_or(FAILED)?;
    let (times, start) = (Arc::new(Mutex::new(Vec::new())), recorder.start);
    let log = times.clone();
    solver.set_termination_callback(move |_: &DefaultInfo<f64>| {
        log.lock().map(|mut log| log.push(start.elapsed().as_secs_f64())).is_err()
    });
    solver.solve();
    if !has_answer(solver.solution.status) {
        return Err(FAILED.into());
    }
    recorder.record(&weights(&solver.solution.x));
    let mut run = Run { steps: solver.solution.iterations as usize, ..recorder.finish()? };
    if wants_path {
        // Clarabel shows no iterate but its last. It is deterministic, so stopping it after k iterations shows the
        // kth, which is paired with the time that the one uninterrupted run took to get there.
        let times = times.lock().map(|times| times.clone()).unwrap_or_default();
        // A slow run shows only its last few, among which it reaches the common gap.
        let (last, most) =
            (solver.solution.iterations as usize, if run.seconds > 0.2 { SLOW_ITERATES } else { usize::MAX });
        let earlier = (last.saturating_sub(most)..last).filter_map(|k| {
            solver.set_termination_callback(move |info: &DefaultInfo<f64>| info.iterations as usize >= k);
            solver.solve();
            Some((*times.get(k)?, weights(&solver.solution.x)))
        });
        run.iterates.splice(..0, earlier);
    }
    Ok(run)
}

/// Solves `program` again and again with the costs that `costs` sets from the last iterate, reusing Clarabel's setup.
/// `settle` turns the last iterate and the program's solution into the next iterate.
fn iterate(
    problem: &Problem,
    mut program: Program,
    mut recorder: Recorder,
    costs: impl Fn(&mut [f64], &Stats),
    settle: impl Fn(&[f64], Vec<f64>) -> Vec<f64>,
) -> Outcome {
    let mut weights = equal_weights(problem);
    let (mut stats, mut value) = (problem.stats_of(&weights), f64::INFINITY);
    costs(&mut program.cost, &stats);
    let mut solver = program.solver(DefaultSettings::default()).ok_or(FAILED)?;
    for k in 0..200 {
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
        let next = if k == 0 { solved } else { settle(&weights, solved) };
        let step = next.iter().zip(&weights).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
        (stats, weights) = (problem.stats_of(&next), next);
        recorder.record(&weights);
        // Clarabel's own accuracy can keep the steps above the paper's threshold, so no gain stops it too.
        let before = std::mem::replace(&mut value, problem.slope(&stats).value);
        if step <= SMALL_STEP || before - value <= 1e-10 * value.abs() || recorder.is_late() {
            break;
        }
        program.cost.fill(0.0);
        costs(&mut program.cost, &stats);
        solver.update_q(&program.cost).map_err(|_| FAILED)?;
    }
    recorder.finish()
}

/// The Sharpe ratio's estimate, and a function for the excess return, kept positive so that any start will do.
fn sharpe(problem: &Problem) -> Result<(usize, impl Fn(&Stats) -> f64), String> {
    match *problem.objective() {
        Objective::Ratio { estimate, risk_free, beta: 0.5 } => Ok((estimate, move |at: &Stats| {
            (at[Stat::mean(estimate)] - risk_free).max(0.01 * problem.scale()[Stat::mean(estimate)])
        })),
        _ => Err("It is a method for ratios: choose the Sharpe ratio.".into()),
    }
}

/// Minimises −x + θ√y, with θ the Sharpe ratio of the last iterate.
pub fn dinkelbach(problem: &Problem, recorder: Recorder) -> Outcome {
    let (estimate, excess) = sharpe(problem)?;
    let mut program = Program::over(problem);
    let risk = volatility(&mut program, problem, estimate, 0.0);
    let costs = |cost: &mut [f64], at: &Stats| {
        reward(cost, problem, estimate, 1.0);
        cost[risk] = excess(at) / at[Stat::variance(estimate)].sqrt();
    };
    iterate(problem, program, recorder, costs, |_, solved| solved)
}

/// Minimises −2a·x + a²y with a = (x − r)/y, divided through by a² so that the quadratic term stays the same.
pub fn quadratic_transform(problem: &Problem, recorder: Recorder) -> Outcome {
    let (estimate, excess) = sharpe(problem)?;
    let (mut program, y) = (Program::over(problem), Stat::variance(estimate));
    program.curvature = Some(&problem.estimates()[estimate].covariance * (2.0 / problem.scale()[y]));
    let costs =
        |cost: &mut [f64], at: &Stats| reward(cost, problem, estimate, 2.0 * at[y] / excess(at) / problem.scale()[y]);
    iterate(problem, program, recorder, costs, |_, solved| solved)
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
    let (log, risk) = (program.variable(0.0), volatility(&mut program, problem, estimate, 0.0));
    // The cone is taken times P, in annual units, where Clarabel is far better conditioned: t ≤ P·log(1 + x/P).
    let wealth = Affine::of_weights(problem.estimates()[estimate].mean.as_slice(), 1.0, periods);
    program.require(
        SupportedConeT::ExponentialConeT(),
        [Affine::new([(log, 1.0)], 0.0), Affine::new([], periods), wealth],
    );
    let costs = |cost: &mut [f64], at: &Stats| {
        let wealth = 1.0 + at[Stat::mean(estimate)] / periods;
        let a = (at[Stat::variance(estimate)] / periods).sqrt() / (wealth * wealth);
        (cost[log], cost[risk]) = (-1.0, a * periods.sqrt());
        reward(cost, problem, estimate, a * a * wealth);
    };
    let settle = |last: &[f64], solved: Vec<f64>| {
        let value = |weights: &[f64]| problem.slope(&problem.stats_of(weights)).value;
        let mix = |share: f64| last.iter().zip(&solved).map(|(a, b)| a + share * (b - a)).collect::<Vec<f64>>();
        let trials = (0..12).map(|halvings| mix(0.5_f64.powi(halvings))).chain([last.to_vec()]);
        trials
            .map(|weights| (value(&weights), weights))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(solved.clone(), |best| best.1)
    };
    iterate(problem, program, recorder, costs, settle)
}
