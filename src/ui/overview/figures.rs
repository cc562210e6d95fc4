//! The line of figures over the chart, and the status.

use super::own_figures::OwnFigures;
use super::point_figures::{format_return, format_sharpe, format_volatility};
use crate::ui::state::{Answers, Engine, Route, ScenarioStore};
use crate::ui::widgets::Term;
use frontier_scenario::Status;
use frontier_service::Outcome;
use frontier_text::grouped;
use leptos::prelude::*;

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
    let has_holdings =
        Memo::new(move |_| route.lesson().is_none() && !store.scenario.read().weights.current.is_empty());
    view! {
        <div class="figures">
            <Show when=move || !has_holdings.get() fallback=OwnFigures>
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
            </Show>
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
