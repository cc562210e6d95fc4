//! The composition map, linked to the risk-return chart.

use crate::chart::{Pen, composition};
use crate::scenario::Kind;
use crate::text::{count, list, percent};
use crate::ui::browser::listen;
use crate::ui::state::App;
use crate::ui::widgets::canvas::Chart;
use crate::ui::widgets::{all, div, hint};
use leptos::prelude::*;

pub fn view(app: App) -> AnyView {
    let chart = Chart::new("composition");
    let pointed = move || {
        let (scene, pixel) = (app.scene.read(), chart.pointer.get()?);
        let axes = composition::axes(scene.frontier.as_ref()?, chart.size.get(), app.theme().text);
        axes.contains(pixel).then(|| axes.value(pixel)[0])
    };
    Effect::new(move |_| {
        chart.pointer.track();
        app.pointed_return.set(untrack(pointed));
    });
    chart.element.on_load(move |canvas| {
        listen(&canvas, "click", move |_: web_sys::Event| {
            if let Some(mean) = untrack(pointed) {
                app.edit(|scenario| {
                    scenario.set_objective(Kind::TargetReturn.with(crate::scenario::rounded(mean, -1.0)));
                    scenario.objective.estimate = scenario.view.estimate;
                });
            }
        });
    });
    let draw = move |pen: &mut Pen| {
        let scene = app.scene.read();
        if let Some(curve) = &scene.frontier {
            composition::draw(
                pen,
                curve,
                &scene.assets,
                [app.outcome.read().as_ref().map(|outcome| outcome.point[1]), app.pointed_return.get()],
            );
        }
    };
    let description = move || {
        let scene = app.scene.read();
        scene.frontier.as_ref().map_or("No frontier.".into(), |curve| {
            let ends = [&curve.corners[0], &curve.corners[curve.corners.len() - 1]].map(|corner| {
                format!("{} at a return of {}", count(corner.assets.len(), "holding"), percent(corner.mean, 1))
            });
            let names = list(composition::largest(curve).into_iter().map(|i| &scene.assets[i]), 11);
            format!("Weights along the frontier, from {} to {}. The largest are {names}.", ends[0], ends[1])
        })
    };
    all(vec![
        hint("What every efficient portfolio holds. The line marks yours; click anywhere to move there."),
        div("plot", vec![chart.show(app, description, draw)]),
    ])
}
