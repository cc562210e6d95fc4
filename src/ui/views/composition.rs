//! The composition map, linked to the risk-return chart.

use crate::chart::{Pen, composition};
use crate::scenario::Kind;
use crate::service::Scene;
use crate::text::{count, list, percent, rounded};
use crate::ui::state::{Answers, Focus, Look, Work};
use crate::ui::widgets::{Chart, Surface};
use leptos::prelude::*;

#[component]
pub fn Composition() -> impl IntoView {
    let (work, answers, focus) = (expect_context::<Work>(), expect_context::<Answers>(), expect_context::<Focus>());
    let (look, surface) = (expect_context::<Look>(), Surface::default());
    let pointed = move || {
        let (scene, pixel) = (answers.scene.read(), surface.pointer.get()?);
        let axes = composition::axes(scene.frontier.as_ref()?, surface.size.get(), look.theme().text);
        axes.contains(pixel).then(|| axes.value(pixel)[0])
    };
    Effect::watch(move || surface.pointer.track(), move |(), _, _| focus.pointed_return.set(pointed()), false);
    let move_there = move |_| {
        if let Some(mean) = pointed() {
            work.edit(|scenario| {
                scenario.set_objective(Kind::TargetReturn.with(rounded(mean, -1.0)));
                scenario.objective.estimate = scenario.view.estimate;
            });
        }
    };
    let draw = move |pen: &mut Pen| {
        let (scene, answer) = (answers.scene.read(), answers.outcome.get().map(|outcome| outcome.point[1]));
        if let Some(curve) = &scene.frontier {
            composition::draw(pen, curve, &scene.assets, [answer, focus.pointed_return.get()]);
        }
    };
    view! {
        <p class="hint">"What every efficient portfolio holds. The line marks yours; click anywhere to move there."</p>
        <div class="plot">
            <Chart name="composition" description=move || description(&answers.scene.read()) draw surface on:click=move_there />
        </div>
    }
}

fn description(scene: &Scene) -> String {
    let Some(curve) = &scene.frontier else { return "No frontier.".into() };
    let [first, last] = [0, curve.corners().len() - 1].map(|index| {
        let corner = &curve.corners()[index];
        format!("{} at a return of {}", count(corner.holdings.held().len(), "holding"), percent(corner.mean, 1))
    });
    let names = list(composition::largest(curve, scene.assets.len()).into_iter().map(|i| &scene.assets[i]), 11);
    format!("Weights along the frontier, from {first} to {last}. The largest are {names}.")
}
