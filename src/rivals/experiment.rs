//! The paper's protocol: four applications, on random draws of N assets and 5N days.

use super::{Method, race};
use crate::estimate::sample_moments;
use crate::import::Returns;
use crate::median::median;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use scqp::{Error, Limit, Moments, Objective, Problem, Stat};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[expect(clippy::upper_case_acronyms, reason = "the paper's numerals")]
pub enum Application {
    I,
    II,
    III,
    IV,
}

impl Application {
    pub const ALL: [Self; 4] = [Self::I, Self::II, Self::III, Self::IV];

    #[cfg(feature = "site")]
    pub fn label(self) -> &'static str {
        ["I: robust", "II: Kelly", "III: risk-constrained", "IV: Sharpe with short-term goals"][self as usize]
    }

    /// The methods that the paper runs on it, SCQP's own variants, and Clarabel on the Sharpe ratio as one program.
    pub fn methods(self) -> Vec<Method> {
        let own: &[Method] = match self {
            Self::I | Self::III => &[Method::InteriorPoint],
            Self::II => &[Method::Mm],
            Self::IV => &[Method::InteriorPoint, Method::Dinkelbach, Method::QuadraticTransform],
        };
        [
            &[Method::Scqp, Method::NoWarmStart, Method::NoWorkingSet],
            own,
            &[Method::Sqp, Method::Evolution, Method::Genetic],
        ]
        .concat()
    }

    /// The exponent of N in the paper's Table III, with the paper's method where it is another one.
    pub fn published_exponent(self, method: Method) -> Option<&'static str> {
        Some(match method {
            Method::Scqp => ["1.155", "0.944", "1.137", "0.768"][self as usize],
            Method::Sqp => ["3.134", "3.241", "3.140", "3.085"][self as usize],
            Method::InteriorPoint if self == Self::I => "2.453 (ECOS), 1.691 (MOSEK)",
            Method::InteriorPoint if self == Self::III => "2.365 (ECOS), 1.615 (MOSEK)",
            Method::Mm => "1.620",
            Method::Dinkelbach => "1.786",
            Method::QuadraticTransform => "1.853",
            _ => return None,
        })
    }

    /// The application on these returns.
    pub fn pose(self, returns: Returns, periods: f64) -> Result<Problem, Error> {
        let n = returns.assets;
        let (market, mut recent) = (sample_moments(returns, periods), None);
        let even = |moments: &Moments| moments.of_portfolio(&vec![1.0 / n as f64; n]);
        let (objective, limits) = match self {
            Self::I => (Objective::Robust { estimate: 0, alpha: periods.sqrt() }, Vec::new()),
            Self::II => (Objective::Power { estimate: 0, aversion: 1.0, periods }, Vec::new()),
            Self::III => (Objective::best(Stat::mean(0)), vec![Limit::new(Stat::variance(0), even(&market).1)]),
            Self::IV => {
                let (mean, variance) =
                    even(recent.insert(sample_moments(returns.window(returns.len() - 2 * n..returns.len()), periods)));
                let goals = vec![Limit::new(Stat::mean(1), 1.2 * mean), Limit::new(Stat::variance(1), 0.8 * variance)];
                (Objective::Ratio { estimate: 0, risk_free: 0.0, beta: 0.5 }, goals)
            }
        };
        Problem::builder(market).estimates(recent).objective(objective).limits(limits).build()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub applications: Vec<Application>,
    pub sizes: Vec<usize>,
    pub draws: usize,
    /// A method gets no further draws at one size once it has used this many seconds there, and no more on one draw.
    pub seconds: f64,
}

/// Medians over the draws, for one method on one application at one size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    pub application: Application,
    pub assets: usize,
    pub method: Method,
    pub draws: usize,
    pub seconds: f64,
    /// This method's time over SCQP's, draw by draw.
    pub ratio: f64,
    pub gap: f64,
    /// QPs for SCQP; iterates for the others.
    pub iterates: f64,
    /// Active-set rounds for a warm QP of SCQP, averaged over a solve.
    pub rounds: f64,
    /// Whether it mostly ran out of time, so that its time is a lower bound.
    pub timed_out: bool,
}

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
fn solvable_draws(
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

/// SCQP's median seconds on the draws of [`run`], for a binary that holds no rivals.
#[cfg(feature = "site")]
pub fn time_scqp(market: Returns, periods: f64, application: Application, assets: usize, draws: usize) -> f64 {
    let time = |(problem, ..): &(Problem, f64, f64)| {
        let (start, mut repeats) = (web_time::Instant::now(), 0.0);
        while start.elapsed().as_secs_f64() < race::LEAST_SECONDS {
            std::hint::black_box(problem.solve().ok());
            repeats += 1.0;
        }
        start.elapsed().as_secs_f64() / repeats
    };
    median(solvable_draws(market, periods, application, assets, draws).iter().map(time).collect())
}

/// Reports each measurement as it is made. Sizes that the market is too small for are left out.
pub fn run(market: Returns, periods: f64, plan: &Plan, report: &mut dyn FnMut(Measurement)) {
    for &application in &plan.applications {
        for &assets in
            plan.sizes.iter().filter(|&&assets| assets > 1 && assets <= market.assets && 5 * assets <= market.len())
        {
            let draws = solvable_draws(market, periods, application, assets, plan.draws);
            // A browser optimises code only once it has run for a while, which would inflate the first size's times
            // and flatter every exponent.
            let start = web_time::Instant::now();
            while plan.sizes.first() == Some(&assets) && start.elapsed().as_secs_f64() < plan.seconds.min(2.0) {
                let Some((problem, ..)) = draws.first() else { break };
                for method in application.methods().into_iter().filter(|method| !method.is_metaheuristic()) {
                    let _ = super::contest::run(method, problem, 0.1, false);
                }
            }
            let mut own_times = Vec::new();
            for method in application.methods() {
                let limit = if method.is_metaheuristic() { plan.seconds.min(1.0) } else { plan.seconds };
                let (mut lanes, start) = (Vec::new(), web_time::Instant::now());
                for (k, (problem, optimum, _)) in
                    draws.iter().enumerate().take_while(|_| method.is_scqp() || start.elapsed().as_secs_f64() < limit)
                {
                    lanes.extend(race::lane(method, problem, *optimum, 0, limit, false).ok().map(|lane| (k, lane)));
                }
                if method == Method::Scqp {
                    own_times = lanes.iter().map(|(_, lane)| lane.seconds).collect();
                }
                let middle = |figure: &dyn Fn(usize, &race::Lane) -> f64| {
                    median(lanes.iter().map(|(k, lane)| figure(*k, lane)).collect())
                };
                report(Measurement {
                    application,
                    assets,
                    method,
                    draws: lanes.len(),
                    seconds: middle(&|_, lane| lane.seconds),
                    ratio: middle(&|k, lane| lane.seconds / own_times.get(k).unwrap_or(&f64::NAN)),
                    gap: middle(&|_, lane| lane.gap),
                    iterates: middle(&|_, lane| lane.iterates as f64),
                    rounds: if method == Method::Scqp { middle(&|k, _| draws[k].2) } else { 0.0 },
                    timed_out: 2 * lanes.iter().filter(|(_, lane)| lane.timed_out).count() > lanes.len(),
                });
            }
        }
    }
}

/// The c of time ∝ Nᶜ, by least squares on logarithms. Runs that timed out say nothing of it.
pub fn exponent(measurements: &[Measurement], application: Application, method: Method) -> Option<f64> {
    let own = measurements
        .iter()
        .filter(|m| m.application == application && m.method == method && m.draws > 0 && !m.timed_out);
    let points: Vec<(f64, f64)> = own.map(|m| ((m.assets as f64).ln(), m.seconds.ln())).collect();
    let centre = points.iter().map(|(x, _)| x).sum::<f64>() / points.len() as f64;
    let (rise, spread) = points
        .iter()
        .fold((0.0, 0.0), |(rise, spread), (x, y)| (rise + (x - centre) * y, spread + (x - centre).powi(2)));
    (points.len() > 1).then_some(rise / spread)
}
