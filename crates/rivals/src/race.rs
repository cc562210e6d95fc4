//! Timing one method on one problem.

use crate::dispatch::run;
use crate::gradient::objective_scale;
use crate::recorder::Run;
use frontier_experiment::Method;
use frontier_experiment::{COMMON_GAP, LEAST_SECONDS, RaceResult, TimedPoint};
use scqp::{Problem, Stat};

/// A first run shorter than this is not counted: much of it may be the browser compiling the method.
const WARM_UP: f64 = 0.25;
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
        run(method, problem, LEAST_SECONDS, false).ok();
    }
    let Run { mut iterates, steps, mut seconds, timed_out } = run(method, problem, limit, wants_path)?;
    if seconds < WARM_UP && !timed_out {
        // Every repeat starts cold.
        let (mut repeats, mut times) = (0.0, vec![0.0; iterates.len()]);
        let first = std::mem::take(&mut seconds);
        let mut are_times_complete = true;
        while seconds < LEAST_SECONDS && repeats < 5000.0 {
            let again = run(method, problem, limit, false)?;
            are_times_complete &= again.iterates.len() == times.len();
            times.iter_mut().zip(&again.iterates).for_each(|(sum, (time, _))| *sum += time);
            (repeats, seconds) = (repeats + 1.0, seconds + again.seconds);
        }
        seconds /= repeats;
        for ((time, _), sum) in iterates.iter_mut().zip(times) {
            *time = if are_times_complete { sum / repeats } else { *time * seconds / first.max(seconds) };
        }
    }
    let waypoint = |(seconds, weights): &(f64, Vec<f64>)| {
        let stats = problem.stats_of(weights);
        let distance = objective_scale(problem) * (problem.slope(&stats).value - optimum).abs();
        let gap = if distance.is_nan() { 1.0 } else { distance }.max(problem.violation(weights, &stats));
        TimedPoint {
            seconds: *seconds,
            point: [stats[Stat::variance(estimate)].sqrt(), stats[Stat::mean(estimate)]],
            gap,
        }
    };
    let stride = if wants_path { iterates.len().div_ceil(MOST_POINTS) } else { iterates.len() };
    let shown = iterates.iter().enumerate().filter(|(k, _)| k % stride == 0 || k + 1 == iterates.len());
    let path: Vec<TimedPoint> = shown.map(|(_, iterate)| waypoint(iterate)).collect();
    let near = iterates
        .iter()
        .skip(if wants_path { 0 } else { iterates.len() - 1 })
        .map(waypoint)
        .find(|at| at.gap <= COMMON_GAP);
    let reached = near.map(|at| if method.is_scqp() { seconds } else { at.seconds });
    Ok(RaceResult { gap: path[path.len() - 1].gap, reached, path, seconds, iterates: steps, timed_out })
}
