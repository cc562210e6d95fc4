//! `frontier compare`.

use crate::reports::{Report, paragraph, warnings};
use frontier_scenario::{Failure, Scenario, Session, Yardstick};
use frontier_text::percent;
use scqp::Stat;
use serde_json::json;

pub fn compare(session: &mut Session, scenario: &Scenario) -> Result<Report, Failure> {
    let market = session.market(scenario)?;
    let (posed, mut notes) = (frontier_scenario::pose(scenario, &market)?, warnings(session, scenario, &market));
    let mut portfolios: Vec<(&str, &str, Vec<f64>)> = Vec::new();
    match frontier_scenario::answer(scenario, &posed) {
        Ok(answer) => portfolios.push(("answer", "The answer", answer.solution.weights)),
        Err(failure) => notes.push(format!("The scenario itself has no answer. {}", failure.message)),
    }
    for yardstick in Yardstick::ALL {
        match yardstick.weights(scenario, &market.assets, &market.moments(0)) {
            Some(weights) => portfolios.push((yardstick.key(), yardstick.label(), weights)),
            None => {
                notes.push(format!("{} is undefined, since some mix of the assets has no risk.", yardstick.label()))
            }
        }
    }
    portfolios.extend(posed.benchmark.clone().map(|weights| ("benchmark", "Benchmark", weights)));
    portfolios.extend(scenario.owned(&market.assets).map(|weights| ("current", "Your portfolio", weights)));

    let (mut text, mut listed) =
        (format!("{:<24}{:>8}{:>12}{:>6}\n", "Portfolio", "Return", "Volatility", "Held"), Vec::new());
    for (key, label, weights) in portfolios {
        let (stats, held) = (posed.problem.stats_of(&weights), weights.iter().filter(|&&weight| weight != 0.0).count());
        let (mean, volatility) = (stats[Stat::mean(0)], stats[Stat::variance(0)].sqrt());
        text += &format!("{label:<24}{:>8}{:>12}{held:>6}\n", percent(mean, 2), percent(volatility, 2));
        listed.push(json!({"name": key, "weights": weights, "return": mean, "volatility": volatility}));
    }
    let json = json!({"status": "ok", "assets": market.assets, "portfolios": listed, "notes": notes});
    Ok(Report { json, text: text + &paragraph(&notes) })
}
