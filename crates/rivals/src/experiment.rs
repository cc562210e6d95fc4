//! The paper's scaling experiment: every method on each application, at growing sizes.

use crate::race;
use frontier_data::{Returns, median};
use frontier_experiment::{Measurement, Method, Plan, RaceResult, solvable_draws};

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
                    let _ = crate::dispatch::run(method, problem, 0.1, false);
                }
            }
            let mut own_times = Vec::new();
            for method in application.methods() {
                let limit = if method.is_metaheuristic() { plan.seconds.min(1.0) } else { plan.seconds };
                let (mut lanes, start) = (Vec::new(), web_time::Instant::now());
                for (k, (problem, optimum, _)) in
                    draws.iter().enumerate().take_while(|_| method.is_scqp() || start.elapsed().as_secs_f64() < limit)
                {
                    lanes.extend(
                        race::time_method(method, problem, *optimum, 0, limit, false)
                            .ok()
                            .map(|time_method| (k, time_method)),
                    );
                }
                if method == Method::Scqp {
                    own_times = lanes.iter().map(|(_, time_method)| time_method.seconds).collect();
                }
                let middle = |figure: &dyn Fn(usize, &RaceResult) -> f64| {
                    median(lanes.iter().map(|(k, time_method)| figure(*k, time_method)).collect())
                };
                report(Measurement {
                    application,
                    assets,
                    method,
                    draws: lanes.len(),
                    seconds: middle(&|_, time_method| time_method.seconds),
                    ratio: middle(&|k, time_method| time_method.seconds / own_times.get(k).unwrap_or(&f64::NAN)),
                    gap: middle(&|_, time_method| time_method.gap),
                    iterates: middle(&|_, time_method| time_method.iterates as f64),
                    rounds: if method == Method::Scqp { middle(&|k, _| draws[k].2) } else { 0.0 },
                    timed_out: 2 * lanes.iter().filter(|(_, time_method)| time_method.timed_out).count() > lanes.len(),
                });
            }
        }
    }
}
