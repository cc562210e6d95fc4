//! A point's return, volatility and Sharpe ratio as text.

use frontier_scenario::{Measure, SHARPE_DECIMALS, Scenario};
use frontier_text::fixed;

/// A point's return, volatility and Sharpe ratio, in the scenario's units.
pub fn format_point_figures(point: [f64; 2], scenario: &Scenario) -> [String; 3] {
    [format_return(point, scenario), format_volatility(point, scenario), format_sharpe(point, scenario)]
}

pub fn format_return([_, mean]: [f64; 2], scenario: &Scenario) -> String {
    scenario.view.units.fixed(Measure::Return, mean, 2)
}

pub fn format_volatility([volatility, _]: [f64; 2], scenario: &Scenario) -> String {
    scenario.view.units.fixed(Measure::Volatility, volatility, 2)
}

pub fn format_sharpe(point: [f64; 2], scenario: &Scenario) -> String {
    format_ratio(scenario.view.units.sharpe(point, scenario.risk_free()))
}

fn format_ratio(ratio: Option<f64>) -> String {
    ratio.map_or("–".into(), |ratio| fixed(ratio, SHARPE_DECIMALS))
}

/// What each of the three figures gains from one point to another.
pub fn format_point_differences(from: [f64; 2], to: [f64; 2], scenario: &Scenario) -> [String; 3] {
    let step = [to[0] - from[0], to[1] - from[1]];
    let sharpe = |point| scenario.view.units.sharpe(point, scenario.risk_free());
    let sharpe_gain = sharpe(to).zip(sharpe(from)).map(|(to, from)| to - from);
    [format_return(step, scenario), format_volatility(step, scenario), format_ratio(sharpe_gain)].map(signed)
}

/// Gives a plus sign to a figure that reads as more than 0.
pub fn signed(figure: String) -> String {
    let is_positive = !figure.starts_with('−') && figure.contains(|digit| matches!(digit, '1'..='9'));
    if is_positive { format!("+{figure}") } else { figure }
}

#[test]
fn the_figures_are_those_of_the_point_in_the_period_shown() {
    let mut scenario = Scenario::default();
    scenario.set_risk_free(0.03);
    assert_eq!(format_point_figures([0.18, 0.12], &scenario), ["12.00%", "18.00%", "0.500"]);
    assert_eq!(format_point_figures([0.0, 0.03], &scenario)[2], "–");
    scenario.view.units.monthly = true;
    assert_eq!(format_point_figures([0.18, 0.12], &scenario), ["1.000%", "5.196%", "0.144"]);
}
