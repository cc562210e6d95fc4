//! The composition map, linked to the risk-return chart; and what each holding is worth, where they are limited.

use crate::chart::composition::Composition as Map;
use crate::chart::{Pen, holdings_study};
use crate::ui::state::{Answers, Appearance, ScenarioStore, ViewState};
use crate::ui::widgets::{Chart, Surface};
use frontier_scenario::{Kind, Measure, Units};
use frontier_service::Scene;
use frontier_text::{count, list, significant};
use leptos::prelude::*;

#[component]
pub fn Composition() -> impl IntoView {
    let (store, answers, view_state) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<ViewState>());
    let (appearance, surface) = (expect_context::<Appearance>(), Surface::default());
    let answer = move || answers.outcome.get().map(|outcome| outcome.point[1]);
    let pointed = move || {
        let (scene, pixel) = (answers.scene.read(), surface.pointer.get()?);
        let axes = Map::of(&scene, answer(), store.units.get())?.axes(surface.size.get(), appearance.theme().text);
        axes.contains(pixel).then(|| axes.value(pixel)[0])
    };
    Effect::watch(move || surface.pointer.track(), move |(), _, _| view_state.pointed_return.set(pointed()), false);
    let move_there = move |_| {
        if let Some(mean) = pointed() {
            store.edit(|scenario| {
                scenario.set_objective(Kind::TargetReturn.with(scenario.view.units.rounded(
                    Measure::Return,
                    mean,
                    -1.0,
                )));
                scenario.objective.estimate = scenario.view.estimate;
            });
        }
    };
    let is_sparse = move || store.scenario.read().weights.is_sparse();
    let draw = move |pen: &mut Pen| {
        if let Some(map) = Map::of(&answers.scene.read(), answer(), store.units.get()) {
            map.draw(pen, [answer(), view_state.pointed_return.get()]);
        }
    };
    view! {
        <Show when=is_sparse>
            <Worth />
        </Show>
        <p class="hint">
            "What every efficient portfolio holds" {move || is_sparse().then_some(", with no limit on holdings")}
            ". The line marks the answer’s return." <span class="on-screen">" Click anywhere to move there."</span>
        </p>
        <div class="plot">
            <Chart name="composition" title="Weights along the efficient frontier" description=move || description(&answers.scene.read(), store.units.get()) draw surface on:click=move_there />
        </div>
    }
}

#[component]
fn Worth() -> impl IntoView {
    let (store, study) = (expect_context::<ScenarioStore>(), expect_context::<Answers>().holdings_study);
    let description = move || {
        let study = study.read();
        let write = |figure: f64| {
            study.figure_measure.map_or(significant(figure, 3), |measure| store.units.get().short(measure, figure))
        };
        let figures = study
            .optima
            .iter()
            .map(|optimum| format!("{} with {}", write(optimum.figure), count(optimum.max_holdings, "holding")));
        format!("{}: {}.", study.figure_name, list(figures, 12))
    };
    view! {
        <h2>"What each holding is worth"</h2>
        <p class="hint">"The best portfolio with at most so many. A dot is proved, and a ring is the best found in a short search."</p>
        <div class="plot short">
            <Chart name="worth" title="What each holding is worth" description draw=move |pen| holdings_study::draw(pen, &study.read(), &store.scenario.read_untracked()) />
        </div>
    }
}

fn description(scene: &Scene, units: Units) -> String {
    let Some(map) = Map::of(scene, None, units) else { return "No frontier.".into() };
    let corners = map.curve.corners();
    let [first, last] = [&corners[0], &corners[corners.len() - 1]].map(|corner| {
        format!(
            "{} at a return of {}",
            count(corner.holdings.held().len(), "holding"),
            units.fixed(Measure::Return, corner.mean, 1)
        )
    });
    let names = list(map.largest().into_iter().map(|position| map.name(position)), 11);
    format!("Weights along the frontier, from {first} to {last}. The largest are {names}.")
}
