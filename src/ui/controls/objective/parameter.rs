//! The slider of one parameter of an objective.

use super::ranges::{exact_return_range, goal_range, loss_range, rate_range, return_range, volatility_range};
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Range, Slider, Unit};
use frontier_scenario::{COMPLETE_AVERSION, Kind, Parameter, Scenario};
use frontier_service::Scene;
use leptos::prelude::*;

const RANGE_WITHOUT_FRONTIER: Range = Range::Linear(0.0, 0.3);

/// Sliding it makes `kind` the objective, unless it is the risk-free rate, which every objective has.
#[component]
pub fn ParameterSlider(kind: Kind, parameter: Parameter) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let get = move |scenario: &Scenario| match parameter {
        Parameter::RiskFree => Some(scenario.risk_free()),
        _ => scenario.objective.get(parameter),
    };
    let set = move |scenario: &mut Scenario, value: Option<f64>| match value {
        Some(rate) if parameter == Parameter::RiskFree => scenario.set_risk_free(rate),
        Some(value) if scenario.objective.kind != kind => scenario.set_objective(kind.with(value)),
        _ => *scenario.objective.parameter_mut(parameter) = value,
    };
    let is_exact = parameter == Parameter::Return && store.scenario.read_untracked().objective.exact;
    let market_range =
        move |range_of: fn(&Scene) -> Option<Range>| range_of(&answers.scene.read()).unwrap_or(RANGE_WITHOUT_FRONTIER);
    let range = move || match parameter {
        Parameter::Alpha if kind == Kind::Robust => Range::Logarithmic(0.02, 20.0),
        Parameter::Alpha | Parameter::Aversion => Range::Logarithmic(0.1, 100.0),
        Parameter::Beta => Range::Logarithmic(0.5, 8.0),
        Parameter::RiskFree => market_range(rate_range),
        Parameter::Return if kind == Kind::Goal => market_range(goal_range),
        Parameter::Loss => market_range(loss_range),
        Parameter::Return if is_exact => market_range(exact_return_range),
        Parameter::Return => market_range(return_range),
        Parameter::Volatility => market_range(volatility_range),
    };
    let (label, symbol) = if is_exact { ("Return exactly", "x") } else { parameter.words(kind) };
    let is_complete = store.scenario.with_untracked(|scenario| scenario.objective.is_complete_portfolio(scenario.cash));
    let symbol = if is_complete && parameter == Parameter::Alpha { COMPLETE_AVERSION } else { symbol };
    let unit =
        parameter.measure(kind).map_or(if kind.is_by_outcome() { Unit::Percent } else { Unit::Plain }, Unit::from);
    view! { <Slider label symbol unit range value=store.bind(get, set) /> }
}
