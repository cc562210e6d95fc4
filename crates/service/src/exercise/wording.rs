//! What a part gives beside the market, in words.

use frontier_scenario::{Asked, Kind, Measure, Part, Scenario};
use frontier_text::{named_shares, significant};

const UTILITY: &str = "Utility is the expected return less half the risk aversion times the variance, in fractions.";
const GROWTH: &str = "Growth is lognormal. With s² = ln(1 + σ²/(1 + μ)²) and m = ln(1 + μ) − s²/2, the compound return is exp(m) − 1, and one year in twenty is worse than exp(m − 1.645 s) − 1.";

/// `scenario` has the part's settings.
pub fn conditions(scenario: &Scenario, part: &Part) -> String {
    let is_optimised = part.is_optimised();
    let mut sentences = if is_optimised { of_optimum(scenario) } else { without_optimum(scenario, part) };
    let asks_growth = part.find.iter().any(|asked| matches!(asked, Asked::CompoundReturn | Asked::BadYear));
    if asks_growth || (is_optimised && part.objective.kind.is_by_outcome()) {
        sentences.push(GROWTH.into());
        sentences.push(match scenario.data.periods_per_year {
            Some(periods) => {
                let periods = significant(periods, 6);
                format!(
                    "There μ and σ² are a year’s divided by {periods}, and m and s² are then multiplied by {periods}."
                )
            }
            None => "There μ and σ are a year’s.".into(),
        });
    }
    sentences.join(" ")
}

fn of_optimum(scenario: &Scenario) -> Vec<String> {
    let mut sentences = vec![format!("Objective: {}.", scenario.describe())];
    match scenario.objective.kind {
        Kind::Markowitz if scenario.objective.alpha == Some(0.0) => sentences[0] = "Objective: the most return.".into(),
        Kind::Markowitz => sentences.push(UTILITY.into()),
        // Its rate has a sentence of its own.
        Kind::Sharpe => sentences[0] = format!("Objective: {}.", Kind::Sharpe.label()),
        Kind::Kelly | Kind::ExponentialUtility | Kind::PowerUtility => {
            sentences.push(match scenario.data.periods_per_year {
                Some(periods) => format!("The data has {} periods a year.", significant(periods, 6)),
                None => "A period of the data is a year.".into(),
            });
        }
        Kind::TargetReturn if scenario.objective.exact => sentences.push("The target is to be met exactly.".into()),
        _ => {}
    }
    sentences.extend(scenario.conditions());
    sentences
}

/// For a given mix, or for figures of the assets themselves, no limit has any bearing.
fn without_optimum(scenario: &Scenario, part: &Part) -> Vec<String> {
    let rate = |rate: f64| scenario.view.units.short(Measure::Return, rate);
    let mut sentences = Vec::new();
    if part.of_holdings {
        sentences.push(format!("The mix: {}.", named_shares(&part.weights.current, part.weights.current.len())));
    }
    if let Some(cash) = part.cash {
        sentences.extend(cash.lend.map(|lend| format!("What is left is lent at {}.", rate(lend))));
        sentences.extend(cash.borrow.map(|borrow| format!("What is lacking is borrowed at {}.", rate(borrow))));
    }
    let has_alphas = scenario.index_model.as_ref().is_some_and(|model| model.alphas.is_some());
    if has_alphas || part.find.iter().any(|asked| matches!(asked, Asked::Sharpe | Asked::CapmReturn(_))) {
        sentences.push(format!("The risk-free rate is {}.", rate(scenario.risk_free())));
    }
    if !scenario.benchmark.is_empty() {
        sentences.push(format!("The benchmark: {}.", named_shares(&scenario.benchmark, scenario.benchmark.len())));
    }
    sentences
}
