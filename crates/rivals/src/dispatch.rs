//! Running any method by its name.

use crate::recorder::{Outcome, Recorder, Run};
use crate::{barrier, conic, evolve, sqp};
use frontier_experiment::Method;
use scqp::{Move, Problem, Settings};

/// Runs a method from finished moments, for about `limit` seconds at most.
/// Without `wants_path`, a method whose iterates cost extra work to see gives only its answer.
pub fn run(method: Method, problem: &Problem, limit: f64, wants_path: bool) -> Outcome {
    let recorder = Recorder::new(limit);
    let (set, is_scqp) =
        (problem.weights(), matches!(method, Method::Scqp | Method::NoWarmStart | Method::NoWorkingSet));
    let is_tracking = (0..problem.estimates().len()).any(|estimate| problem.benchmark(estimate).is_some());
    match method {
        _ if !is_scqp && (set.cash.is_allowed() || set.budget != 1.0) => {
            Err("It is set up for a budget of 100% with no cash.".into())
        }
        _ if !is_scqp && method != Method::InteriorPoint && set.costs.is_some() => {
            Err("It is not set up for trading costs.".into())
        }
        _ if !is_scqp && !matches!(method, Method::InteriorPoint | Method::Dinkelbach) && is_tracking => {
            Err("It is not set up for tracking error.".into())
        }
        Method::Scqp => scqp(problem, Settings::default(), recorder),
        Method::NoWarmStart => scqp(problem, without(|settings| settings.warm_start = false), recorder),
        Method::NoWorkingSet => scqp(problem, without(|settings| settings.working_set = false), recorder),
        Method::InteriorPoint => conic::interior_point(problem, recorder, wants_path),
        Method::Dinkelbach => conic::dinkelbach(problem, recorder),
        Method::QuadraticTransform => conic::quadratic_transform(problem, recorder),
        Method::Mm => conic::kelly_mm(problem, recorder),
        Method::Sqp => sqp::run(problem, recorder),
        Method::Barrier => barrier::run(problem, recorder),
        Method::Evolution | Method::Genetic => evolve::run(problem, method, recorder),
    }
}

fn without(turn_off: fn(&mut Settings)) -> Settings {
    let mut settings = Settings::default();
    turn_off(&mut settings);
    settings
}

fn scqp(problem: &Problem, settings: Settings, recorder: Recorder) -> Outcome {
    let solution = problem.solve_with(settings);
    let seconds = recorder.seconds();
    let trace = solution.map_err(|_| "The problem has no answer.")?.trace;
    let steps = trace.steps.iter().filter(|step| step.kind != Move::Probe);
    Ok(Run {
        iterates: steps.map(|step| (step.seconds, step.iterate.weights(problem.assets()))).collect(),
        steps: trace.qps(),
        seconds,
        timed_out: false,
    })
}
