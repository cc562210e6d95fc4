//! The methods that the paper compares SCQP with, and the experiments that compare them.

mod barrier;
pub mod cone;
mod conic;
mod evolve;
pub mod experiment;
pub mod kernel;
mod methods;
pub mod race;
pub mod report;
mod sqp;
#[cfg(test)]
mod tests;

pub use methods::Method;

use crate::problem::Problem;
use crate::solver::{self, Settings};
use web_time::Instant;

/// A method's run. The last iterate is its answer.
pub struct Run {
    /// Seconds since the start, and the weights then.
    pub iterates: Vec<(f64, Vec<f64>)>,
    /// How many iterates there were, shown or not.
    pub steps: usize,
    pub seconds: f64,
    pub timed_out: bool,
}

/// The reason, if a method does not apply or fails.
type Outcome = Result<Run, String>;

/// Collects a method's iterates against its time limit.
struct Recorder {
    start: Instant,
    limit: f64,
    iterates: Vec<(f64, Vec<f64>)>,
}

impl Recorder {
    fn new(limit: f64) -> Self {
        Self { start: Instant::now(), limit, iterates: Vec::new() }
    }

    fn seconds(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }

    fn is_late(&self) -> bool {
        self.seconds() > self.limit
    }

    fn record(&mut self, weights: &[f64]) {
        self.iterates.push((self.seconds(), weights.to_vec()));
    }

    fn finish(self) -> Outcome {
        if self.iterates.is_empty() {
            return Err("It found no feasible portfolio in its time.".into());
        }
        Ok(Run {
            seconds: self.seconds(),
            timed_out: self.is_late(),
            steps: self.iterates.len(),
            iterates: self.iterates,
        })
    }
}

/// Runs a method from finished moments, for about `limit` seconds at most.
/// Without `wants_path`, a method whose iterates cost extra work to see gives only its answer.
pub fn run(method: Method, problem: &Problem, limit: f64, wants_path: bool) -> Outcome {
    let recorder = Recorder::new(limit);
    match method {
        Method::Scqp => scqp(problem, Settings::default(), recorder),
        Method::NoWarmStart => scqp(problem, Settings { warm_start: false, ..Settings::default() }, recorder),
        Method::NoWorkingSet => scqp(problem, Settings { working_set: false, ..Settings::default() }, recorder),
        Method::InteriorPoint => conic::interior_point(problem, recorder, wants_path),
        Method::Dinkelbach => conic::dinkelbach(problem, recorder),
        Method::QuadraticTransform => conic::quadratic_transform(problem, recorder),
        Method::Mm => conic::kelly_mm(problem, recorder),
        Method::Sqp => sqp::run(problem, recorder),
        Method::Barrier => barrier::run(problem, recorder),
        Method::Evolution | Method::Genetic => evolve::run(problem, method, recorder),
    }
}

fn scqp(problem: &Problem, settings: Settings, recorder: Recorder) -> Outcome {
    let (solution, trace) = solver::solve(problem, settings);
    let seconds = recorder.seconds();
    solution.map_err(|_| "The problem has no answer.")?;
    let steps = trace.steps.iter().filter(|step| step.kind != solver::Move::Probe);
    Ok(Run {
        iterates: steps.map(|step| (step.seconds, step.weights(problem.assets()))).collect(),
        steps: trace.qps(),
        seconds,
        timed_out: false,
    })
}

/// F's gradient in the weights, and F.
fn gradient(problem: &Problem, weights: &[f64]) -> (nalgebra::DVector<f64>, f64) {
    let slope = problem.slope(&problem.stats_of(weights));
    let terms = problem
        .stats()
        .filter(|&stat| slope.lambda[stat] != 0.0)
        .map(|stat| cost_gradient(problem, stat, weights) * slope.lambda[stat]);
    (terms.fold(nalgebra::DVector::zeros(weights.len()), |sum, term| sum + term), slope.value)
}

/// The gradient of −x or of y.
fn cost_gradient(problem: &Problem, stat: crate::problem::Stat, weights: &[f64]) -> nalgebra::DVector<f64> {
    let moments = &problem.estimates[stat.estimate()];
    if stat.is_variance() { &moments.covariance * nalgebra::DVectorView::from(weights) * 2.0 } else { -&moments.mean }
}

/// Makes a one-period objective about as large as an annual one, which suits every solver's default tolerances.
fn objective_scale(problem: &Problem) -> f64 {
    match problem.objective {
        crate::problem::Objective::Power { periods, .. } | crate::problem::Objective::Exponential { periods, .. } => {
            periods
        }
        _ => 1.0,
    }
}

fn equal_weights(problem: &Problem) -> Vec<f64> {
    vec![1.0 / problem.assets() as f64; problem.assets()]
}
