//! The line of figures over the chart, and the status.

use crate::ui::state::{Answers, Engine, Route, ScenarioStore};
use crate::ui::widgets::Term;
use frontier_scenario::{Measure, Scenario, Status};
use frontier_service::Outcome;
use frontier_text::{fixed, grouped};
use leptos::prelude::*;

/// A point's return, volatility and Sharpe ratio, in the scenario's units.
pub fn format_point_figures(point: [f64; 2], scenario: &Scenario) -> [String; 3] {
    [format_return(point, scenario), format_volatility(point, scenario), format_sharpe(point, scenario)]
}

fn format_return([_, mean]: [f64; 2], scenario: &Scenario) -> String {
    scenario.view.units.fixed(Measure::Return, mean, 2)
}

fn format_volatility([volatility, _]: [f64; 2], scenario: &Scenario) -> String {
    scenario.view.units.fixed(Measure::Volatility, volatility, 2)
}

fn format_sharpe(point: [f64; 2], scenario: &Scenario) -> String {
    let units = scenario.view.units;
    let decimals = if units.monthly { 3 } else { 2 };
    units.sharpe(point, scenario.risk_free()).map_or("–".into(), |ratio| fixed(ratio, decimals))
}

fn status_label(store: ScenarioStore, answers: Answers) -> &'static str {
    let failure = answers.failure.get();
    let outcome = answers.outcome.get();
    if store.refusal.read().is_some() {
        return "Not loaded";
    }
    if answers.is_cancelled.get() {
        return "Cancelled";
    }
    if answers.search_progress.read().is_some() {
        return "Searching";
    }
    if let Some(failure) = failure {
        return match failure.status {
            Status::Infeasible => "No portfolio fits",
            Status::Undefined => "No best portfolio",
            Status::Invalid => "Check the input",
            Status::NotConverged => "Not converged",
        };
    }
    let Some(outcome) = outcome else { return "Solving" };
    if answers.grave_warning().is_some() {
        "Check the data"
    } else if outcome.is_global {
        "Optimal"
    } else {
        "Best found"
    }
}

#[component]
pub fn Figures() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let engine = expect_context::<Engine>();
    let route = expect_context::<Route>();
    let expected_return = move |outcome: &Outcome| format_return(outcome.point, &store.scenario.read());
    let volatility = move |outcome: &Outcome| format_volatility(outcome.point, &store.scenario.read());
    let sharpe = move |outcome: &Outcome| format_sharpe(outcome.point, &store.scenario.read());
    let shows_sharpe = move || route.lesson_position().is_none_or(|position| position.has_introduced("Sharpe ratio"));
    view! {
        <div class="figures">
            <dl>
                <NamedFigure name="Expected return" write=expected_return />
                <NamedFigure name="Volatility" write=volatility />
                <Show when=shows_sharpe>
                    <NamedFigure name="Sharpe ratio" write=sharpe />
                </Show>
                <Show when=move || route.lesson().is_none()>
                    <NamedFigure name="Solver steps" write=|outcome| grouped(outcome.qps) />
                    <NamedFigure name="Time" write=|outcome| outcome.time.to_string() />
                </Show>
            </dl>
            <p class="status" role="status" data-testid="status" data-status=move || engine.status()>
                {move || status_label(store, answers)}
            </p>
        </div>
    }
}

#[component]
fn NamedFigure(name: &'static str, write: impl Fn(&Outcome) -> String + Send + 'static) -> impl IntoView {
    let answers = expect_context::<Answers>();
    view! {
        <div>
            <dt>
                <Term word=name />
            </dt>
            <dd>{move || answers.outcome.read().as_deref().map_or("–".into(), &write)}</dd>
        </div>
    }
}

#[test]
fn the_figures_are_those_of_the_point_in_the_period_shown() {
    let mut scenario = Scenario::default();
    scenario.set_risk_free(0.03);
    assert_eq!(format_point_figures([0.18, 0.12], &scenario), ["12.00%", "18.00%", "0.50"]);
    assert_eq!(format_point_figures([0.0, 0.03], &scenario)[2], "–");
    scenario.view.units.monthly = true;
    assert_eq!(format_point_figures([0.18, 0.12], &scenario), ["1.000%", "5.196%", "0.144"]);
}
