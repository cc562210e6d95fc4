//! The line of figures over the chart, and the status.

use crate::scenario::Status;
use crate::service::Outcome;
use crate::text::{fixed, grouped, percent};
use crate::ui::state::{Answers, Engine, Work};
use crate::ui::widgets::Term;
use leptos::prelude::*;

pub fn sharpe([volatility, mean]: [f64; 2], risk_free: f64) -> String {
    if volatility > 1e-7 * mean.abs() { fixed((mean - risk_free) / volatility, 2) } else { "–".into() }
}

#[component]
pub fn Figures() -> impl IntoView {
    let (work, answers, engine) = (expect_context::<Work>(), expect_context::<Answers>(), expect_context::<Engine>());
    let verdict = move || match (answers.failure.get().map(|failure| failure.status), answers.outcome.get()) {
        _ if work.refusal.read().is_some() => "Not loaded",
        (Some(Status::Infeasible), _) => "No portfolio fits",
        (Some(Status::Undefined), _) => "No best portfolio",
        (Some(Status::Invalid), _) => "Check the input",
        (Some(Status::NotConverged), _) => "Not converged",
        (None, Some(outcome)) if outcome.is_global => "Optimal",
        (None, Some(_)) => "A local optimum",
        (None, None) => "Solving",
    };
    view! {
        <div class="figures">
            <dl>
                <Figure name="Expected return" write=|outcome| percent(outcome.point[1], 2) />
                <Figure name="Volatility" write=|outcome| percent(outcome.point[0], 2) />
                <Figure name="Sharpe ratio" write=move |outcome| sharpe(outcome.point, work.scenario.read().risk_free()) />
                <Figure name="QPs solved" write=|outcome| grouped(outcome.qps) />
                <Figure name="Time" write=|outcome| outcome.time.to_string() />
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
