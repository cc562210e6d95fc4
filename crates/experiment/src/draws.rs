//! The paper's random draws of N assets and 5N days, and SCQP's time on them.

use crate::applications::Application;
use crate::race_result::LEAST_SECONDS;
use frontier_data::{Returns, median};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use scqp::Problem;

/// A draw of N assets has this many times N periods.
pub const PERIODS_PER_ASSET: usize = 5;
/// How many seeds are tried for each draw that is wanted.
const ATTEMPTS_PER_DRAW: u64 = 10;

/// `assets` random assets over a random stretch of five times as many periods.
pub fn draw(market: Returns, assets: usize, seed: u64) -> Vec<f64> {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(1000 * assets as u64 + seed);
    let mut order: Vec<usize> = (0..market.assets).collect();
    order.shuffle(&mut rng);
    let length = PERIODS_PER_ASSET * assets;
    let start = rng.random_range(0..=market.len() - length);
    let stretch = market.window(start..start + length);
    stretch.periods().flat_map(|period| order[..assets].iter().map(|&i| period[i])).collect()
}

pub struct SolvedDraw {
    pub problem: Problem,
    /// The optimal value of F.
    pub optimum: f64,
    /// The active-set rounds that its warm QPs take on average.
    pub warm_rounds: f64,
}

/// Up to `draws` of them. Application IV's goals cannot always be met; such a draw is replaced.
pub fn solvable_draws(
    market: Returns,
    periods: f64,
    application: Application,
    assets: usize,
    draws: usize,
) -> Vec<SolvedDraw> {
    let mut solved = Vec::new();
    for seed in 0..ATTEMPTS_PER_DRAW * draws as u64 {
        let values = draw(market, assets, seed);
        let Ok(problem) = application.pose(Returns { assets, values: &values }, periods) else { continue };
        let Ok(solution) = problem.solve() else { continue };
        let warm_steps = solution.trace.steps.get(1..).unwrap_or_default();
        let rounds: usize = warm_steps.iter().map(|step| step.rounds).sum();
        let warm_rounds = rounds as f64 / warm_steps.len().max(1) as f64;
        solved.push(SolvedDraw { problem, optimum: solution.value, warm_rounds });
        if solved.len() == draws {
            break;
        }
    }
    solved
}

/// SCQP's median seconds on the experiment's draws, for a binary that holds no rivals.
pub fn time_scqp(market: Returns, periods: f64, application: Application, assets: usize, draws: usize) -> f64 {
    let draws = solvable_draws(market, periods, application, assets, draws);
    median(draws.iter().map(|draw| seconds_per_solve(&draw.problem)).collect())
}

fn seconds_per_solve(problem: &Problem) -> f64 {
    let start = web_time::Instant::now();
    let mut repeats = 0.0;
    while start.elapsed().as_secs_f64() < LEAST_SECONDS {
        std::hint::black_box(problem.solve().ok());
        repeats += 1.0;
    }
    start.elapsed().as_secs_f64() / repeats
}
