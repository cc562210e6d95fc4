//! Clarabel on the whole problem, as one conic program.

use super::program::{FAILED, Program, has_answer};
use crate::recorder::{Iterate, Outcome, Recorder};
use clarabel::solver::{DefaultInfo, DefaultSettings, DefaultSolver, IPSolver};
use scqp::{Objective, Problem, Stat, Stats};
use std::sync::{Arc, Mutex};

/// A run that takes more seconds than this shows only its last few iterates, among which it reaches the common gap.
const SLOW_SECONDS: f64 = 0.2;
const SLOW_ITERATES: usize = 5;

struct ConvexForm {
    program: Program,
    assets: usize,
    /// The variable that the weights are divided by, if the program is homogenised.
    kappa: Option<usize>,
}

impl ConvexForm {
    fn of(problem: &Problem) -> Result<Self, String> {
        let mut program = Program::over(problem);
        let mut kappa = None;
        match *problem.objective() {
            Objective::Linear(lambda) => program.weigh(problem, &lambda),
            Objective::Robust { estimate, alpha } => {
                program.weigh(problem, &Stats::of([(Stat::mean(estimate), 1.0)]));
                program.volatility_variable(problem, estimate, alpha);
            }
            Objective::Ratio { estimate, risk_free, beta: 0.5 } => {
                if problem.benchmark(estimate).is_some() {
                    // A benchmark is scaled too, which only the cone can say.
                    program.volatility_variable(problem, estimate, 1.0);
                } else {
                    let y = Stat::variance(estimate);
                    program.weigh(problem, &Stats::of([(y, 1.0 / problem.scale()[y])]));
                }
                kappa = Some(program.homogenise(problem, estimate, risk_free));
            }
            _ => {
                return Err(
                    "It needs an objective with a convex form: the Sharpe ratio, Markowitz, a target, minimum \
                            variance or robust."
                        .into(),
                );
            }
        }
        Ok(Self { program, assets: problem.assets(), kappa })
    }

    fn weights(&self, variables: &[f64]) -> Vec<f64> {
        let divisor = self.kappa.map_or(1.0, |kappa| variables[kappa]);
        variables[..self.assets].iter().map(|weight| weight / divisor).collect()
    }
}

pub fn run(problem: &Problem, mut recorder: Recorder, wants_path: bool) -> Outcome {
    let form = ConvexForm::of(problem)?;
    let settings = DefaultSettings { time_limit: recorder.limit, ..DefaultSettings::default() };
    let mut solver = form.program.solver(settings).ok_or(FAILED)?;
    let times = Arc::new(Mutex::new(Vec::new()));
    let log = times.clone();
    let start = recorder.start;
    // Clarabel calls this at each iteration, and stops if it returns true.
    solver.set_termination_callback(move |_: &DefaultInfo<f64>| {
        let Ok(mut log) = log.lock() else { return true };
        log.push(start.elapsed().as_secs_f64());
        false
    });
    solver.solve();
    if !has_answer(solver.solution.status) {
        return Err(FAILED.into());
    }
    recorder.record(&form.weights(&solver.solution.x));
    let mut run = recorder.finish()?;
    run.steps = solver.solution.iterations as usize;
    if wants_path {
        let times = times.lock().map(|times| times.clone()).unwrap_or_default();
        let first = if run.seconds > SLOW_SECONDS { run.steps.saturating_sub(SLOW_ITERATES) } else { 0 };
        let mut path = Vec::new();
        for k in first..run.steps {
            let weights = form.weights(replay(&mut solver, k));
            // The time is what the one uninterrupted run took to get there.
            if let Some(&seconds) = times.get(k) {
                path.push(Iterate { seconds, weights });
            }
        }
        run.iterates.splice(..0, path);
    }
    Ok(run)
}

/// Clarabel shows no iterate but its last. It is deterministic, so stopping it after k iterations shows the kth.
fn replay(solver: &mut DefaultSolver<f64>, k: usize) -> &[f64] {
    solver.set_termination_callback(move |info: &DefaultInfo<f64>| info.iterations as usize >= k);
    solver.solve();
    &solver.solution.x
}
