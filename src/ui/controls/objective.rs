//! The objective, its parameters, and the constraints that bind at its answer.

use super::estimates::EstimateSelect;
use crate::scenario::{Kind, Parameter, Scenario, Section};
use crate::service::OnPlane;
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, Playback, Work};
use crate::ui::widgets::{FailureIn, Range, Select, Slider, TextField, Unit};
use leptos::prelude::*;

#[component]
pub fn ObjectiveSection() -> impl IntoView {
    let (work, answers, playback) =
        (expect_context::<Work>(), expect_context::<Answers>(), expect_context::<Playback>());
    let kind = Memo::new(move |_| work.scenario.read().objective.kind);
    let choose = move |kind: Kind| {
        playback.replay_next();
        work.edit(|scenario| {
            scenario.set_objective(kind.usual(scenario.risk_free(), answers.scene.read().frontier.as_ref()))
        });
    };
    let choices = Kind::ALL.map(|kind| (kind, kind.label().to_owned())).to_vec();
    let formula = work.bind(
        |scenario| scenario.objective.formula.clone().unwrap_or_default(),
        |scenario, text| scenario.objective.formula = Some(text),
    );
    let estimate =
        work.bind(|scenario| scenario.objective.estimate, |scenario, number| scenario.objective.estimate = number);
    let sliders = move || kind.get().parameters().iter().map(move |&parameter| (kind.get(), parameter));
    view! {
        <section class="stack objective">
            <h2>"Objective"</h2>
            <Select label="Objective" unlabelled=true choices value=Binding::new(move || kind.get(), choose) />
            <p class="hint">{move || kind.get().words().1}</p>
            <For each=sliders key=|slider| *slider let((kind, parameter))>
                <ParameterSlider kind parameter />
            </For>
            <Show
                when=move || kind.get() == Kind::Formula
                fallback=move || view! { <EstimateSelect label="Judged under" number=estimate /> }
            >
                <div class="formula">
                    <TextField label="Minimise" value=formula />
                    <p class="hint">"Use + − * / ^, sqrt, exp and log."</p>
                </div>
            </Show>
            <FailureIn section=Section::Objective />
            <BindingList />
        </section>
    }
}

#[component]
fn BindingList() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let lines = Memo::new(move |_| answers.current().map(|outcome| outcome.binding.clone()).unwrap_or_default());
    view! {
        <Show when=move || !lines.read().is_empty()>
            <ul class="binding" aria-label="Binding constraints">
                {move || lines.get().into_iter().map(|line| view! { <li>{line}</li> }).collect_view()}
            </ul>
        </Show>
    }
}

/// Sliding it makes `kind` the objective, unless it is the risk-free rate, which every objective has.
#[component]
pub fn ParameterSlider(kind: Kind, parameter: Parameter) -> impl IntoView {
    let (work, answers) = (expect_context::<Work>(), expect_context::<Answers>());
    let get = move |scenario: &Scenario| match parameter {
        Parameter::RiskFree => Some(scenario.risk_free()),
        _ => scenario.objective.get(parameter),
    };
    let set = move |scenario: &mut Scenario, value: Option<f64>| match value {
        Some(rate) if parameter == Parameter::RiskFree => scenario.set_risk_free(rate),
        Some(value) if scenario.objective.kind != kind => scenario.set_objective(kind.with(value)),
        _ => *scenario.objective.slot(parameter) = value,
    };
    let range = move || match parameter {
        Parameter::Alpha if kind == Kind::Robust => Range::Logarithmic(0.02, 20.0),
        Parameter::Alpha | Parameter::Aversion => Range::Logarithmic(0.1, 100.0),
        Parameter::Beta => Range::Logarithmic(0.5, 8.0),
        Parameter::RiskFree => {
            let (low, high) = return_range(answers).ends();
            Range::Linear(low.min(0.0), high.max(0.01) * 0.98)
        }
        Parameter::Return => return_range(answers),
        Parameter::Volatility => volatility_range(answers),
    };
    let (label, symbol) = parameter.words(kind);
    let unit = if parameter.is_rate() { Unit::Percent } else { Unit::Plain };
    view! { <Slider label symbol unit range value=work.bind(get, set) /> }
}

pub fn volatility_range(answers: Answers) -> Range {
    frontier_range(answers, |[volatility, _]| volatility)
}

fn return_range(answers: Answers) -> Range {
    frontier_range(answers, |[_, mean]| mean)
}

/// What the frontier spans, drawn in a little, so that a rounded value at either end can still be met.
fn frontier_range(answers: Answers, coordinate: fn([f64; 2]) -> f64) -> Range {
    answers.scene.read().frontier.as_ref().map_or(Range::Linear(0.0, 0.3), |curve| {
        let [low, high] = <[f64; 2]>::from(curve.span()).map(|mean| coordinate(curve.spot(curve.at_mean(mean))));
        Range::Linear(low + (high - low) / 500.0, high - (high - low) / 500.0)
    })
}
