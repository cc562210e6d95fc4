//! The composition map, linked to the risk-return chart.

use crate::chart::{Pen, composition::Composition as Map};
use crate::scenario::{Kind, Measure, Units};
use crate::service::Scene;
use crate::text::{count, list};
use crate::ui::state::{Answers, Focus, Look, Work};
use crate::ui::widgets::{Chart, Surface};
use leptos::prelude::*;

#[component]
pub fn Composition() -> impl IntoView {
    let (work, answers, focus) = (expect_context::<Work>(), expect_context::<Answers>(), expect_context::<Focus>());
    let (look, surface) = (expect_context::<Look>(), Surface::default());
    let answer = move || answers.outcome.get().map(|outcome| outcome.point[1]);
    let pointed = move || {
        let (scene, pixel) = (answers.scene.read(), surface.pointer.get()?);
        let axes = Map::of(&scene, answer(), work.units.get())?.axes(surface.size.get(), look.theme().text);
        axes.contains(pixel).then(|| axes.value(pixel)[0])
    };
    Effect::watch(move || surface.pointer.track(), move |(), _, _| focus.pointed_return.set(pointed()), false);
    let move_there = move |_| {
        if let Some(mean) = pointed() {
            work.edit(|scenario| {
                scenario.set_objective(Kind::TargetReturn.with(scenario.view.units.rounded(
                    Measure::Return,
                    mean,
                    -1.0,
                )));
                scenario.objective.estimate = scenario.view.estimate;
            });
        }
    };
    let draw = move |pen: &mut Pen| {
        if let Some(map) = Map::of(&answers.scene.read(), answer(), work.units.get()) {
            map.draw(pen, [answer(), focus.pointed_return.get()]);
        }
    };
    view! {
        <p class="hint">"What every efficient portfolio holds. The line marks yours; click anywhere to move there."</p>
        <div class="plot">
            <Chart name="composition" description=move || description(&answers.scene.read(), work.units.get()) draw surface on:click=move_there />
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
