//! `frontier bench --whole-histories`: the moments of whole histories, against one plain covariance of the same size.

use frontier_data::{Coverage, Returns, median};
use frontier_estimate::{CovarianceMethod, MeanMethod, WholeMoments, covariance};
use frontier_scenario::{Failure, Scenario, Section, Session};
use frontier_text::{count, duration, fixed};
use std::hint::black_box;
use web_time::Instant;

/// The two take turns, so that both meet the same load on the machine.
const TURNS: usize = 15;

pub fn measure(session: &mut Session, scenario: &Scenario, print: &mut dyn FnMut(&str)) -> Result<(), Failure> {
    let Some(histories) = session.histories(scenario) else {
        return Err(Failure::invalid(Section::Data, "This needs a history. Give a file of prices or returns."));
    };
    let history = histories.get(Coverage::Whole)?;
    let ragged = history.returns();
    if let Some(asset) = (0..ragged.assets).find(|&asset| ragged.of_asset(asset).nth(1).is_none()) {
        let message = format!("{} has fewer than 2 returns. Take it out of the file.", history.assets[asset]);
        return Err(Failure::invalid(Section::Data, message));
    }
    let filled = ragged.with_gaps_as_zero();
    let full = Returns { values: &filled, ..ragged };
    let estimate_whole = || WholeMoments::estimate(ragged, MeanMethod::Sample, CovarianceMethod::Sample, 1.0);

    let mut plain_seconds = Vec::new();
    let mut whole_seconds = Vec::new();
    for _ in 0..TURNS {
        plain_seconds.push(seconds(|| covariance(full, CovarianceMethod::Sample, 1.0)));
        whole_seconds.push(seconds(estimate_whole));
    }
    let plain = median(plain_seconds);
    let whole = median(whole_seconds);
    let with_fewer_factors = estimate_whole().with_fewer_factors.len();
    let assets = count(ragged.assets, "asset");
    print(&format!("{assets}, {}; {with_fewer_factors} on fewer factors", count(ragged.len(), "row")));
    print(&format!("Plain covariance  {}", duration(plain)));
    print(&format!("Whole histories   {}, which is {} times that", duration(whole), fixed(whole / plain, 2)));
    Ok(())
}

fn seconds<T>(work: impl Fn() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}
