//! Scenarios that are set up from the data.

use crate::geometry::plane::equal_weights_point;
use frontier_scenario::{Constraint, Estimate, Failure, Fix, Kind, Market, Scenario, Session, Side};
use frontier_text::round_to;

/// The index of the estimate over the latest rows.
const SHORT_TERM: usize = 1;
/// The short-term goals, as multiples of what equal weights have.
const RETURN_GOAL: f64 = 1.2;
const VARIANCE_GOAL: f64 = 0.8;
/// The goals are rounded to about this share of the volatility of equal weights.
const GOAL_PRECISION: f64 = 1e-3;
const MAX_EASINGS: usize = 3;
const SEARCH_SECONDS: f64 = 0.1;

/// The paper's Application IV: the best Sharpe ratio over all rows, while over the latest two fifths of them the
/// portfolio has 1.2 times the return and 0.8 times the variance of equal weights. Where no portfolio can, the
/// goal that fails is eased to halfway between equal weights and the best that any portfolio reaches.
pub fn long_and_short_term(session: &mut Session, scenario: &Scenario) -> Scenario {
    let history = scenario.coverage();
    let returns = session.histories(scenario).and_then(|histories| histories.get(history).ok());
    let rows = returns.map_or(0, |history| history.returns().len());
    let short_term_rows = (2 * rows / 5).max(2);
    let mut preset = Scenario { limits: Vec::new(), ..scenario.clone() };
    preset.estimates = vec![
        Estimate { name: "Long term".into(), history, ..Estimate::default() },
        Estimate { name: "Short term".into(), last: Some(short_term_rows), history, ..Estimate::default() },
    ];
    preset.set_objective(Kind::Sharpe.with(scenario.risk_free()));
    preset.objective.estimate = None;
    preset.view.estimate = None;
    if let Ok(market) = session.market(&preset) {
        set_short_term_goals(&mut preset, &market);
    }
    preset
}

fn set_short_term_goals(preset: &mut Scenario, market: &Market) {
    let [volatility, mean] = equal_weights_point(&market.moments(SHORT_TERM));
    let precision = GOAL_PRECISION * volatility.max(1e-12);
    preset.set_limit(SHORT_TERM, Side::Cap, Some(round_to(VARIANCE_GOAL.sqrt() * volatility, precision)));
    preset.set_limit(SHORT_TERM, Side::Floor, Some(round_to(RETURN_GOAL * mean, precision)));
    for _ in 0..MAX_EASINGS {
        let Err(failure) = check_solvable(preset, market) else { break };
        if let Some((_, Fix::Set(Constraint::Limit { side, .. }, nearest))) = failure.offers.first() {
            let of_equal_weights = side.of(mean, volatility);
            let eased = nearest + side.outwards() * (of_equal_weights - nearest).abs() / 2.0;
            preset.set_limit(SHORT_TERM, *side, Some(round_to(eased, precision)));
        }
    }
}

fn check_solvable(scenario: &Scenario, market: &Market) -> Result<(), Failure> {
    let posed = frontier_scenario::pose(scenario, market)?;
    frontier_scenario::answer_within(scenario, &posed, SEARCH_SECONDS)?;
    Ok(())
}
