//! The line of figures over the chart, and the status.

use crate::ui::state::{Answers, Engine, Route, ScenarioStore};
use crate::ui::widgets::Term;
use frontier_scenario::{Measure, Scenario, Status};
use frontier_service::Outcome;
use frontier_text::{fixed, grouped};
use leptos::prelude::*;

/// A point's return, volatility and Sharpe ratio, in the scenario's units.
pub fn format_point_figures(point: [f64; 2], scenario: &Scenario) -> [String; 3] {
    let units = scenario.view.units;
    let sharpe = units
        .sharpe(point, scenario.risk_free())
        .map_or("–".into(), |ratio| fixed(ratio, 2 + usize::from(units.monthly)));
    [units.fixed(Measure::Return, point[1], 2), units.fixed(Measure::Volatility, point[0], 2), sharpe]
}

#[component]
pub fn Figures() -> impl IntoView {
    let (store, answers, engine) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<Engine>());
    let route = expect_context::<Route>();
    let verdict = move || match (answers.failure.get().map(|failure| failure.status), answers.outcome.get()) {
        _ if store.refusal.read().is_some() => "Not loaded",
        _ if answers.search_progress.read().is_some() => "Searching",
        (Some(Status::Infeasible), _) => "No portfolio fits",
        (Some(Status::Undefined), _) => "No best portfolio",
        (Some(Status::Invalid), _) => "Check the input",
        (Some(Status::NotConverged), _) => "Not converged",
        (None, Some(_)) if answers.warnings().0.is_some() => "Check the data",
        (None, Some(outcome)) if outcome.is_global => "Optimal",
        (None, Some(outcome)) if outcome.search.is_some() => "Best found",
        (None, Some(_)) => "A local optimum",
        (None, None) => "Solving",
    };
    let figure =
        move |k: usize| move |outcome: &Outcome| format_point_figures(outcome.point, &store.scenario.read())[k].clone();
    view! {
        <div class="figures">
            <dl>
                <Figure name="Expected return" write=figure(0) />
                <Figure name="Volatility" write=figure(1) />
                <Show when=move || route.lesson_position().is_none_or(|place| place.knows("Sharpe ratio"))>
                    <Figure name="Sharpe ratio" write=figure(2) />
                </Show>
                <Show when=move || route.shows_solver_steps()>
                    <Figure name="QPs solved" write=|outcome| grouped(outcome.qps) />
                    <Figure name="Time" write=|outcome| outcome.time.to_string() />
                </Show>
            </dl>
            <p class="status" role="status" data-testid="status" data-status=move || engine.status()>
                {verdict}
            </p>
        </div>
    }
}

#[component]
fn Figure(name: &'static str, write: impl Fn(&Outcome) -> String + Send + 'static) -> impl IntoView {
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
