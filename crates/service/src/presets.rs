//! Scenarios that are set up from the data.

use crate::geometry::plane::point;
use frontier_scenario::{Estimate, Fix, Kind, Scenario, Session, Side};

/// The paper's Application IV: the best Sharpe ratio over all rows, while over the latest two fifths of them the
/// portfolio has 1.2 times the return and 0.8 times the variance of equal weights. Where no portfolio can, the
/// goal that fails is eased to halfway between equal weights and the nearest value that works.
pub fn long_and_short_term(session: &mut Session, scenario: &Scenario) -> Scenario {
    let rows = session.history(scenario).ok().flatten().map_or(0, |history| history.returns().len());
    let mut preset = Scenario { limits: Vec::new(), ..scenario.clone() };
    let named = |name: &str, last: Option<usize>| Estimate { name: name.into(), last, ..Estimate::default() };
    preset.estimates = vec![named("Long term", None), named("Short term", Some((2 * rows / 5).max(2)))];
    preset.set_objective(Kind::Sharpe.with(scenario.risk_free()));
    (preset.objective.estimate, preset.view.estimate) = (None, None);
    let Ok(market) = session.market(&preset) else { return preset };
    let [volatility, mean] = point(&market.moments(1), &vec![1.0 / market.assets.len() as f64; market.assets.len()]);
    let tidy = |value: f64| frontier_text::round_to(value, 1e-3 * volatility.max(1e-12));
    preset.set_limit(1, Side::Cap, Some(tidy(0.8_f64.sqrt() * volatility)));
    preset.set_limit(1, Side::Floor, Some(tidy(1.2 * mean)));
    for _ in 0..3 {
        let offers = frontier_scenario::pose(&preset, &market)
            .and_then(|posed| frontier_scenario::answer_within(&preset, &posed, 0.1))
            .err()
            .map(|failure| failure.offers);
        if let Some((_, Fix::Limit { side, value, .. })) = offers.iter().flatten().next() {
            let eased = value + side.outwards() * (side.of(mean, volatility) - value).abs() / 2.0;
            preset.set_limit(1, *side, Some(tidy(eased)));
        }
    }
    preset
}
