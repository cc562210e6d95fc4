//! The paper's random draws of N assets and 5N days, and SCQP's time on them.

use crate::applications::Application;
use crate::race_result::LEAST_SECONDS;
use frontier_data::{Returns, median};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use scqp::Problem;

/// `assets` random assets over a random stretch of five times as many periods.
pub fn draw(market: Returns, assets: usize, seed: u64) -> Vec<f64> {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(1000 * assets as u64 + seed);
    let mut order: Vec<usize> = (0..market.assets).collect();
    order.shuffle(&mut rng);
    let start = rng.random_range(0..=market.len() - 5 * assets);
    market
        .window(start..start + 5 * assets)
        .periods()
        .flat_map(|period| order[..assets].iter().map(|&i| period[i]))
        .collect()
}

/// Each with its optimal value, and the rounds that its warm QPs take on average.
pub fn solvable_draws(
    market: Returns,
    periods: f64,
    application: Application,
    assets: usize,
    draws: usize,
) -> Vec<(Problem, f64, f64)> {
    // Application IV's goals cannot always be met; such a draw is replaced.
    let solvable = (0..10 * draws as u64).filter_map(|seed| {
        let problem = application.pose(Returns { assets, values: &draw(market, assets, seed) }, periods).ok()?;
        let scqp::Solution { value, trace, .. } = problem.solve().ok()?;
        let warm = &trace.steps[trace.steps.len().min(1)..];
        let rounds = warm.iter().map(|step| step.rounds).sum::<usize>() as f64 / warm.len().max(1) as f64;
        Some((problem, value, rounds))
    });
    solvable.take(draws).collect()
}

/// SCQP's median seconds on the experiment's draws, for a binary that holds no rivals.
pub fn time_scqp(market: Returns, periods: f64, application: Application, assets: usize, draws: usize) -> f64 {
    let time = |(problem, ..): &(Problem, f64, f64)| {
        let (start, mut repeats) = (web_time::Instant::now(), 0.0);
        while start.elapsed().as_secs_f64() < LEAST_SECONDS {
            std::hint::black_box(problem.solve().ok());
            repeats += 1.0;
        }
        start.elapsed().as_secs_f64() / repeats
    };
    median(solvable_draws(market, periods, application, assets, draws).iter().map(time).collect())
}
