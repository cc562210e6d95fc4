//! Running any method by its name.

use crate::conic::{interior_point, sequential};
use crate::recorder::{Iterate, Outcome, Recorder, Run};
use crate::{barrier, metaheuristics, sqp};
use frontier_experiment::Method;
use scqp::{Move, Problem, Settings};

/// Runs a method from finished moments, for about `limit` seconds at most.
/// Without `wants_path`, a method whose iterates cost extra work to see gives only its answer.
pub fn run(method: Method, problem: &Problem, limit: f64, wants_path: bool) -> Outcome {
    let recorder = Recorder::new(limit);
    if !method.is_scqp() {
        check_rival_applies(method, problem)?;
    }
    match method {
        Method::Scqp | Method::NoWarmStart | Method::NoWorkingSet => run_scqp(problem, settings_of(method), recorder),
        Method::InteriorPoint => interior_point::run(problem, recorder, wants_path),
        Method::Dinkelbach => sequential::dinkelbach(problem, recorder),
        Method::QuadraticTransform => sequential::quadratic_transform(problem, recorder),
        Method::Mm => sequential::kelly_mm(problem, recorder),
        Method::Sqp => sqp::run(problem, recorder),
        Method::Barrier => barrier::run(problem, recorder),
        Method::Evolution | Method::Genetic => metaheuristics::run(problem, method, recorder),
    }
}

fn check_rival_applies(method: Method, problem: &Problem) -> Result<(), String> {
    let set = problem.weights();
    if set.cash.is_allowed() || set.budget != 1.0 {
        return Err("It is set up for a budget of 100% with no cash.".into());
    }
    if set.costs.is_some() && method != Method::InteriorPoint {
        return Err("It is not set up for trading costs.".into());
    }
    let is_tracking = (0..problem.estimates().len()).any(|estimate| problem.benchmark(estimate).is_some());
    if is_tracking && !matches!(method, Method::InteriorPoint | Method::Dinkelbach) {
        return Err("It is not set up for tracking error.".into());
    }
    Ok(())
}

fn settings_of(variant: Method) -> Settings {
    let mut settings = Settings::default();
    match variant {
        Method::NoWarmStart => settings.warm_start = false,
        Method::NoWorkingSet => settings.working_set = false,
        _ => {}
    }
    settings
}

fn run_scqp(problem: &Problem, settings: Settings, recorder: Recorder) -> Outcome {
    let solution = problem.solve_with(settings);
    let seconds = recorder.seconds();
    let trace = solution.map_err(|_| "The problem has no answer.")?.trace;
    let steps = trace.steps.iter().filter(|step| step.kind != Move::Probe);
    let iterates = steps.map(|step| Iterate { seconds: step.seconds, weights: step.iterate.weights(problem.assets()) });
    Ok(Run { iterates: iterates.collect(), steps: trace.qps(), seconds, timed_out: false })
}
