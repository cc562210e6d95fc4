//! `frontier compare`.

use crate::report::{Report, count_held, paragraph, warnings};
use frontier_scenario::{Failure, Market, Posed, Scenario, Session, Yardstick};
use frontier_text::percent;
use scqp::Stat;
use serde_json::json;

struct Portfolio {
    /// Its name in the JSON.
    key: &'static str,
    /// Its name in the table.
    label: &'static str,
    weights: Vec<f64>,
}

pub fn compare(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let market = session.market(scenario)?;
    let posed = frontier_scenario::pose(scenario, &market)?;
    let mut notes = warnings(session, scenario, Some(&market));
    let mut text = format!("{:<24}{:>8}{:>12}{:>6}\n", "Portfolio", "Return", "Volatility", "Held");
    let mut listed = Vec::new();
    for Portfolio { key, label, weights } in portfolios(scenario, &market, &posed, &mut notes) {
        let stats = posed.problem.stats_of(&weights);
        let mean = stats[Stat::mean(0)];
        let volatility = stats[Stat::variance(0)].sqrt();
        let held = count_held(&weights);
        text += &format!("{label:<24}{:>8}{:>12}{held:>6}\n", percent(mean, 2), percent(volatility, 2));
        listed.push(json!({"name": key, "weights": weights, "return": mean, "volatility": volatility}));
    }
    let json = json!({"status": "ok", "assets": market.assets, "portfolios": listed, "notes": notes});
    Ok(Report { json, text: text + &paragraph(&notes) })
}

/// The portfolios to compare. Each that cannot be worked out adds a note instead.
fn portfolios(scenario: &Scenario, market: &Market, posed: &Posed, notes: &mut Vec<String>) -> Vec<Portfolio> {
    let mut portfolios = Vec::new();
    match frontier_scenario::answer(scenario, posed) {
        Ok(answer) => {
            let is_unproved = scenario.weights.is_sparse() && !answer.solution.is_global;
            let label = if is_unproved { "The best found" } else { "The answer" };
            portfolios.push(Portfolio { key: "answer", label, weights: answer.solution.weights });
            notes.extend(answer.notes);
        }
        Err(failure) => notes.push(format!("The scenario itself has no answer. {}", failure.message)),
    }
    for yardstick in Yardstick::ALL {
        let label = yardstick.label();
        match yardstick.weights(scenario, &market.assets, &market.moments(0)) {
            Ok(weights) => portfolios.push(Portfolio { key: yardstick.key(), label, weights }),
            Err(failure) => notes.push(failure.message),
        }
    }
    if let Some(weights) = posed.benchmark.clone() {
        portfolios.push(Portfolio { key: "benchmark", label: "Benchmark", weights });
    }
    if let Some(weights) = scenario.owned(&market.assets) {
        portfolios.push(Portfolio { key: "current", label: "Your portfolio", weights });
    }
    portfolios
}
