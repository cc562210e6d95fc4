//! The paper's scaling experiment: every method on each application, at growing sizes.

use crate::dispatch;
use crate::race::time_method;
use frontier_data::{Returns, median};
use frontier_experiment::{
    Application, Measurement, Method, PERIODS_PER_ASSET, Plan, RaceResult, SolvedDraw, solvable_draws,
};
use scqp::Problem;
use web_time::Instant;

/// The most seconds of warming up: in all, and for one run.
const WARM_UP_SECONDS: f64 = 2.0;
const WARM_UP_RUN_SECONDS: f64 = 0.1;
/// A metaheuristic uses all the time that it is given, so it is given no more than this.
const METAHEURISTIC_SECONDS: f64 = 1.0;

/// Reports each measurement as it is made. Sizes that the market is too small for are left out.
pub fn run(market: Returns, periods: f64, plan: &Plan, report: &mut dyn FnMut(Measurement)) {
    for &application in &plan.applications {
        for &assets in &plan.sizes {
            if assets < 2 || assets > market.assets || PERIODS_PER_ASSET * assets > market.len() {
                continue;
            }
            let draws = solvable_draws(market, periods, application, assets, plan.draws);
            if plan.sizes.first() == Some(&assets)
                && let Some(draw) = draws.first()
            {
                warm_up(application, &draw.problem, plan.seconds.min(WARM_UP_SECONDS));
            }
            measure_methods(application, assets, &draws, plan.seconds, report);
        }
    }
}

/// A browser optimises code only once it has run for a while, which would inflate the first size's times and flatter
/// every exponent.
fn warm_up(application: Application, problem: &Problem, seconds: f64) {
    let start = Instant::now();
    while start.elapsed().as_secs_f64() < seconds {
        for method in application.methods() {
            if !method.is_metaheuristic() {
                let _ = dispatch::run(method, problem, WARM_UP_RUN_SECONDS, false);
            }
        }
    }
}

/// SCQP is the first method, so its times are at hand for every ratio.
fn measure_methods(
    application: Application,
    assets: usize,
    draws: &[SolvedDraw],
    seconds: f64,
    report: &mut dyn FnMut(Measurement),
) {
    let mut scqp_runs = Vec::new();
    for method in application.methods() {
        let limit = if method.is_metaheuristic() { seconds.min(METAHEURISTIC_SECONDS) } else { seconds };
        let runs = time_draws(method, draws, limit);
        let mut rounds = 0.0;
        if method == Method::Scqp {
            scqp_runs.clone_from(&runs);
            rounds = median_of(&runs, |run| draws[run.draw].warm_rounds);
        }
        report(Measurement {
            application,
            assets,
            method,
            draws: runs.len(),
            seconds: median_of(&runs, |run| run.result.seconds),
            ratio: median_ratio(&runs, &scqp_runs),
            gap: median_of(&runs, |run| run.result.gap),
            iterates: median_of(&runs, |run| run.result.iterates as f64),
            rounds,
            timed_out: 2 * runs.iter().filter(|run| run.result.timed_out).count() > runs.len(),
        });
    }
}

#[derive(Clone)]
struct TimedDraw {
    /// Its position among the draws.
    draw: usize,
    result: RaceResult,
}

/// The draws that the method solved. A rival gets no further draw once it has used `limit` seconds.
fn time_draws(method: Method, draws: &[SolvedDraw], limit: f64) -> Vec<TimedDraw> {
    let start = Instant::now();
    let mut runs = Vec::new();
    for (draw, solved) in draws.iter().enumerate() {
        let has_time = method.is_scqp() || start.elapsed().as_secs_f64() < limit;
        if !has_time {
            break;
        }
        if let Ok(result) = time_method(method, &solved.problem, solved.optimum, 0, limit, false) {
            runs.push(TimedDraw { draw, result });
        }
    }
    runs
}

fn median_of(runs: &[TimedDraw], figure: impl Fn(&TimedDraw) -> f64) -> f64 {
    median(runs.iter().map(figure).collect())
}

/// Of a method's time over SCQP's, on the draws that both solved. NaN if there are none.
fn median_ratio(runs: &[TimedDraw], scqp_runs: &[TimedDraw]) -> f64 {
    let mut ratios = Vec::new();
    for run in runs {
        if let Some(scqp) = scqp_runs.iter().find(|scqp| scqp.draw == run.draw) {
            ratios.push(run.result.seconds / scqp.result.seconds);
        }
    }
    if ratios.is_empty() { f64::NAN } else { median(ratios) }
}

#[test]
fn a_ratio_is_of_the_same_draw_even_after_one_has_failed() {
    let run = |draw: usize, seconds: f64| TimedDraw {
        draw,
        result: RaceResult { path: Vec::new(), seconds, gap: 0.0, reached: None, iterates: 1, timed_out: false },
    };
    let scqp = [run(1, 2.0), run(2, 4.0), run(3, 8.0)];
    assert_eq!(median_ratio(&[run(0, 3.0), run(1, 6.0), run(2, 12.0), run(3, 24.0)], &scqp), 3.0);
    assert!(median_ratio(&[run(0, 3.0)], &scqp).is_nan());
}
