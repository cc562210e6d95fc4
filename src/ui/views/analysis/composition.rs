//! The composition map, linked to the risk-return chart.

use super::holdings_study::HoldingsStudyChart;
use crate::chart::Pen;
use crate::chart::composition::Composition;
use crate::ui::state::{Answers, Appearance, ScenarioStore, ViewState};
use crate::ui::widgets::{Chart, Surface};
use frontier_scenario::{Kind, Measure, Scenario, Units};
use frontier_service::Scene;
use frontier_text::{count, list};
use leptos::prelude::*;

/// How many assets the text equivalent names.
const ASSETS_NAMED: usize = 11;
/// A return that was clicked is rounded down, so that it can be met even at the top of the frontier.
const ROUND_DOWN: f64 = -1.0;

#[component]
pub fn CompositionView() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let view_state = expect_context::<ViewState>();
    let appearance = expect_context::<Appearance>();
    let surface = Surface::default();
    let answer_return = move || answers.outcome.get().map(|outcome| outcome.point[1]);
    let pointed_return = move || {
        let scene = answers.scene.read();
        let pixel = surface.pointer.get()?;
        let map = Composition::of(&scene, answer_return(), store.units.get())?;
        let axes = map.axes(surface.size.get(), appearance.theme().text);
        axes.contains(pixel).then(|| axes.value(pixel)[0])
    };
    Effect::watch(
        move || surface.pointer.track(),
        move |(), _, _| view_state.pointed_return.set(pointed_return()),
        false,
    );
    let move_to_pointer = move |_| {
        if let Some(mean) = pointed_return() {
            store.edit(|scenario| set_target_return(scenario, mean));
        }
    };
    let is_sparse = move || store.scenario.read().weights.is_sparse();
    let draw = move |pen: &mut Pen| {
        if let Some(map) = Composition::of(&answers.scene.read(), answer_return(), store.units.get()) {
            map.draw(pen, [answer_return(), view_state.pointed_return.get()]);
        }
    };
    view! {
        <Show when=is_sparse>
            <HoldingsStudyChart />
        </Show>
        <p class="hint">
            "What every efficient portfolio holds" {move || is_sparse().then_some(", with no limit on holdings")}
            ". The line marks the answer’s return." <span class="on-screen">" Click anywhere to move there."</span>
        </p>
        <div class="plot">
            <Chart
                name="composition"
                title="Weights along the efficient frontier"
                description=move || describe_map(&answers.scene.read(), store.units.get())
                draw
                surface
                on:click=move_to_pointer
            />
        </div>
    }
}

fn set_target_return(scenario: &mut Scenario, mean: f64) {
    let target = scenario.view.units.rounded(Measure::Return, mean, ROUND_DOWN);
    scenario.set_objective(Kind::TargetReturn.with(target));
    scenario.objective.estimate = scenario.view.estimate;
}

fn describe_map(scene: &Scene, units: Units) -> String {
    let Some(map) = Composition::of(scene, None, units) else { return "No frontier.".into() };
    let corners = map.curve.corners();
    let describe_corner = |index: usize| {
        let holdings = count(corners[index].holdings.held().len(), "holding");
        format!("{holdings} at a return of {}", units.fixed(Measure::Return, corners[index].mean, 1))
    };
    let first = describe_corner(0);
    let last = describe_corner(corners.len() - 1);
    let names = list(map.largest().into_iter().map(|position| map.name(position)), ASSETS_NAMED);
    format!("Weights along the frontier, from {first} to {last}. The largest are {names}.")
}
