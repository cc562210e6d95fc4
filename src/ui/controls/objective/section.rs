//! The section itself: the chosen objective, with whatever it needs to be told.

use super::parameter::ParameterSlider;
use super::rate::RiskFreeRate;
use super::select::{ObjectiveChoice, ObjectiveSelect};
use crate::ui::controls::expectations::EstimateSelect;
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{Checkbox, FailureIn, TextField};
use frontier_scenario::{Kind, MAX_SETTING_LENGTH, Parameter, Section};
use leptos::prelude::*;

/// A slider is built anew when any of these changes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SliderKey {
    choice: ObjectiveChoice,
    parameter: Parameter,
    is_exact: bool,
}

#[component]
pub fn ObjectiveSection() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let chosen = Memo::new(move |_| ObjectiveChoice::of(&store.scenario.read()));
    let kind = Memo::new(move |_| chosen.get().kind());
    let is_exact = store.bind(|scenario| scenario.objective.exact, |scenario, is_on| scenario.objective.exact = is_on);
    let formula = store.bind(
        |scenario| scenario.objective.formula.clone().unwrap_or_default(),
        |scenario, text| scenario.objective.formula = Some(text),
    );
    let estimate =
        store.bind(|scenario| scenario.objective.estimate, |scenario, number| scenario.objective.estimate = number);
    let sliders = move || {
        let choice = chosen.get();
        let parameters = choice.kind().parameters().iter().filter(|&&parameter| parameter != Parameter::RiskFree);
        parameters.map(move |&parameter| SliderKey { choice, parameter, is_exact: is_exact.value.get() })
    };
    view! {
        <section class="stack objective">
            <h2>"Objective"</h2>
            <ObjectiveSelect chosen />
            <p class="hint">{move || chosen.get().description()}</p>
            <For each=sliders key=|slider| *slider let:slider>
                <ParameterSlider kind=slider.choice.kind() parameter=slider.parameter />
            </For>
            <Show when=move || kind.get() == Kind::TargetReturn>
                <Checkbox label="Exactly, on either branch" value=is_exact />
            </Show>
            <Show
                when=move || kind.get() == Kind::Formula
                fallback=move || view! { <EstimateSelect label="Judged under" number=estimate /> }
            >
                <div class="formula">
                    <TextField label="Minimise" value=formula max_length=MAX_SETTING_LENGTH />
                    <p class="hint">"Use + − * / ^, sqrt, exp and log."</p>
                </div>
            </Show>
            <RiskFreeRate />
            <FailureIn section=Section::Objective />
        </section>
    }
}
