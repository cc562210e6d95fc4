//! The time that the orders of random accounts take, against a frame at 60 Hz.

use frontier_data::{Content, Dataset, Panel};
use frontier_scenario::{Failure, Kind, Orders, Scenario, Session, answer, pose, trades};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use std::time::Instant;

const FRAME_SECONDS: f64 = 1.0 / 60.0;
const ACCOUNTS: u64 = 40;

/// Every asset is owned, and nearly every one is traded, at a cost of 0.2%.
fn seconds(seed: u64, assets: usize, wealth: f64, is_fractional: bool) -> Result<f64, Failure> {
    let rng = &mut Pcg64::seed_from_u64(seed);
    let mut cells: Vec<f64> = (0..assets).map(|_| rng.random_range(2.0..7.0_f64).exp()).collect();
    for earlier in 0..4 * assets * assets {
        cells.push(cells[earlier] * rng.random_range(0.99..1.01));
    }
    let names: Vec<String> = (0..assets).map(|asset| format!("A{asset}")).collect();
    let panel = Panel { cells, known_prices: true, ..Panel::default() };
    let mut session = Session::default();
    session.load(Some(Dataset::new(names.clone(), Content::History(panel))));

    let mut scenario = Scenario { objective: Kind::MinVariance.usual(0.0, None), ..Scenario::default() };
    let amounts = names.into_iter().map(|name| (name, rng.random_range(0.0..2.0) * wealth / assets as f64));
    scenario.set_amounts(amounts.collect(), 0.0);
    scenario.weights.cost = Some(0.002);
    scenario.view.fractional_shares = is_fractional;
    let market = session.market(&scenario)?;
    let posed = pose(&scenario, &market)?;
    let solution = answer(&scenario, &posed)?.solution;

    let start = Instant::now();
    let trades = trades(&scenario, &market, &posed, &solution);
    let orders = Orders::of(&scenario, &market, &posed, &solution, &trades, 0);
    let seconds = start.elapsed().as_secs_f64();
    assert!(orders.is_some_and(|orders| orders.cash_left >= 0.0 && orders.lines.len() == assets));
    Ok(seconds)
}

fn main() -> Result<(), Failure> {
    println!("Assets     Wealth  Shares      Median ms  Worst ms  Worst, in frames");
    for (assets, wealth, is_fractional) in
        [(10, 1e5, false), (50, 2e4, false), (50, 1e6, false), (50, 1e6, true), (200, 1e6, false)]
    {
        let times = (0..ACCOUNTS).map(|seed| seconds(seed, assets, wealth, is_fractional));
        let mut times = times.collect::<Result<Vec<f64>, Failure>>()?;
        times.sort_by(f64::total_cmp);
        let worst = times[times.len() - 1];
        println!(
            "{assets:>6}  {wealth:>9}  {:<10}  {:>9.2}  {:>8.2}  {:>16.2}",
            if is_fractional { "fractional" } else { "whole" },
            1e3 * times[times.len() / 2],
            1e3 * worst,
            worst / FRAME_SECONDS
        );
    }
    Ok(())
}
