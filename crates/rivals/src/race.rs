//! Timing one method on one problem.

use crate::dispatch;
use crate::gradient::objective_scale;
use crate::recorder::{Iterate, Run};
use frontier_experiment::{COMMON_GAP, LEAST_SECONDS, Method, RaceResult, TimedPoint};
use scqp::{Problem, Stat};

/// A first run shorter than this is not counted: much of it may be the browser compiling the method.
const WARM_UP_SECONDS: f64 = 0.25;
const MOST_REPEATS: f64 = 5000.0;
const MOST_POINTS: usize = 120;

/// `optimum` is the certified value of F, and `estimate` the one that the path is drawn under.
pub fn time_method(
    method: Method,
    problem: &Problem,
    optimum: f64,
    estimate: usize,
    limit: f64,
    wants_path: bool,
) -> Result<RaceResult, String> {
    if wants_path {
        // Or the browser's compiling of the method would pass for its first iterate's time.
        let _ = dispatch::run(method, problem, LEAST_SECONDS, false);
    }
    let mut run = dispatch::run(method, problem, limit, wants_path)?;
    if run.seconds < WARM_UP_SECONDS && !run.timed_out {
        retime_by_repeats(&mut run, method, problem, limit)?;
    }
    let Run { iterates, steps, seconds, timed_out } = run;
    let last = iterates.len() - 1;

    let stride = if wants_path { iterates.len().div_ceil(MOST_POINTS) } else { iterates.len() };
    let mut path = Vec::new();
    for (k, iterate) in iterates.iter().enumerate() {
        if k % stride == 0 || k == last {
            path.push(timed_point(problem, optimum, estimate, iterate));
        }
    }
    let candidates = if wants_path { &iterates[..] } else { &iterates[last..] };
    let mut points = candidates.iter().map(|iterate| timed_point(problem, optimum, estimate, iterate));
    let first_near = points.find(|point| point.gap <= COMMON_GAP);
    let reached = first_near.map(|point| if method.is_scqp() { seconds } else { point.seconds });
    Ok(RaceResult { gap: path[path.len() - 1].gap, reached, path, seconds, iterates: steps, timed_out })
}

/// Replaces a short run's times with the means over repeats of it. Every repeat starts cold.
fn retime_by_repeats(run: &mut Run, method: Method, problem: &Problem, limit: f64) -> Result<(), String> {
    let mut repeats = 0.0;
    let mut total_seconds = 0.0;
    let mut iterate_totals = vec![0.0; run.iterates.len()];
    let mut shows_every_iterate = true;
    while total_seconds < LEAST_SECONDS && repeats < MOST_REPEATS {
        let repeat = dispatch::run(method, problem, limit, false)?;
        shows_every_iterate &= repeat.iterates.len() == iterate_totals.len();
        for (total, iterate) in iterate_totals.iter_mut().zip(&repeat.iterates) {
            *total += iterate.seconds;
        }
        repeats += 1.0;
        total_seconds += repeat.seconds;
    }
    let mean_seconds = total_seconds / repeats;
    for (iterate, total) in run.iterates.iter_mut().zip(iterate_totals) {
        if shows_every_iterate {
            iterate.seconds = total / repeats;
        } else {
            // The first run's times shrink in proportion.
            iterate.seconds = iterate.seconds * mean_seconds / run.seconds.max(mean_seconds);
        }
    }
    run.seconds = mean_seconds;
    Ok(())
}

fn timed_point(problem: &Problem, optimum: f64, estimate: usize, iterate: &Iterate) -> TimedPoint {
    let stats = problem.stats_of(&iterate.weights);
    let mut distance = objective_scale(problem) * (problem.slope(&stats).value - optimum).abs();
    if distance.is_nan() {
        // F is undefined here, which counts as far off.
        distance = 1.0;
    }
    TimedPoint {
        seconds: iterate.seconds,
        point: [stats[Stat::variance(estimate)].sqrt(), stats[Stat::mean(estimate)]],
        gap: distance.max(problem.violation(&iterate.weights, &stats)),
    }
}
