//! Pinning and naming the user's own mix, and setting it beside the one before the last slide.

use crate::ui::state::{Answers, Compared, ScenarioStore, Tab, ViewState};
use crate::ui::widgets::TextField;
use frontier_scenario::{Pin, Scenario};
use frontier_service::OwnMix;
use frontier_text::fixed;
use leptos::prelude::*;

/// A mix of up to so many holdings is named by its percentages: "60/40".
const MOST_IN_NAME: usize = 4;

#[component]
pub fn KeepMix() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let view_state = expect_context::<ViewState>();
    let mix = Memo::new(move |_| Some(answers.current()?.own.as_ref()?.mix.clone()));
    let before = Memo::new(move |_| answers.current()?.own.as_ref()?.before.clone());
    let pinned = Memo::new(move |_| pin_of(&store.scenario.read(), mix.read().as_ref()?));
    let name = store.bind(
        move |scenario| {
            pinned.get().and_then(|index| Some(scenario.view.pins.get(index)?.name.clone())).unwrap_or_default()
        },
        move |scenario, name| {
            if let Some(pin) = pinned.get().and_then(|index| scenario.view.pins.get_mut(index)) {
                pin.name = name;
            }
        },
    );
    let pin_mix = move |_| {
        if let Some(mix) = mix.get() {
            store.edit(|scenario| _ = pin(scenario, mix));
        }
    };
    let compare = move |_| {
        let Some(before) = before.get() else { return };
        store.edit(|scenario| {
            let index = pin(scenario, before);
            let mut choices = vec![(Compared::Answer, false)];
            choices.extend((0..scenario.view.pins.len()).map(|other| (Compared::Pin(other), other == index)));
            view_state.compared.set(choices);
        });
        view_state.reveal(Tab::Compare);
    };
    view! {
        <div class="row keep-mix">
            <button type="button" disabled=move || before.read().is_none() on:click=compare>
                "Compare with before"
            </button>
            <Show when=move || pinned.get().is_none() fallback=move || view! { <TextField label="Pinned as" value=name /> }>
                <button type="button" disabled=move || mix.read().is_none() on:click=pin_mix>
                    "Pin my mix"
                </button>
            </Show>
        </div>
    }
}

fn pin_of(scenario: &Scenario, mix: &OwnMix) -> Option<usize> {
    scenario.view.pins.iter().position(|pin| pin.own && pin.weights == mix.weights)
}

/// Pins a mix unless it is pinned already, and gives its index among the pins.
fn pin(scenario: &mut Scenario, mix: OwnMix) -> usize {
    if let Some(index) = pin_of(scenario, &mix) {
        return index;
    }
    let name = first_name(scenario, &mix);
    let [volatility, mean] = mix.point;
    let cash_terms = scenario.cash.map(|cash| {
        let mut terms = Scenario { cash: Some(cash), ..Scenario::default() };
        terms.weights.budget = scenario.weights.budget;
        Box::new(terms)
    });
    scenario.view.pins.push(Pin { name, mean, volatility, weights: mix.weights, scenario: cash_terms, own: true });
    scenario.view.pins.len() - 1
}

/// One that no other pin has.
fn first_name(scenario: &Scenario, mix: &OwnMix) -> String {
    let mut weights: Vec<f64> = mix.weights.values().copied().collect();
    weights.sort_by(|a, b| b.total_cmp(a));
    let mut stem = "My mix".to_owned();
    if (2..=MOST_IN_NAME).contains(&weights.len()) {
        let percentages: Vec<String> = weights.iter().map(|weight| fixed(100.0 * weight, 0)).collect();
        stem = percentages.join("/");
    }
    let mut name = stem.clone();
    let mut number = 1;
    while scenario.view.pins.iter().any(|pin| pin.name == name) {
        number += 1;
        name = format!("{stem} ({number})");
    }
    name
}
