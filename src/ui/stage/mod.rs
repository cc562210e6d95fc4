//! The first screen: the figures, the risk-return chart, the player, and the weights.

mod dragging;
mod figures;
mod holdings;
mod player;

pub use figures::sharpe;

use super::state::App;
use super::widgets::canvas::Chart;
use super::widgets::{div, when};
use crate::chart::plane::{Overlay, Plane};
use crate::chart::{Axes, Pen, Point};
use crate::lessons::Control;
use crate::scenario::{Layer, equivalents};
use crate::text::{count, percent};
use leptos::prelude::*;

pub fn stage(app: App) -> AnyView {
    let (chart, drag) = (Chart::new("frontier"), dragging::Drag::default());
    let is_tested = move || app.mode.get().lesson().is_some_and(|lesson| lesson.control == Control::Split);
    let draw = move |pen: &mut Pen| {
        let holdout = is_tested().then(|| app.holdout.get().and_then(Result::ok)).flatten();
        let overlay = holdout.as_deref().map_or(Overlay::None, Overlay::Holdout);
        let pointer = chart.pointer.get().filter(|_| drag.held.read().is_none() && holdout.is_none());
        with_plane(app, overlay, &mut |plane| {
            let axes = drag.frozen().unwrap_or_else(|| plane.axes(pen.size, pen.theme.text));
            let linked = || {
                app.pointed_return
                    .get()
                    .zip(plane.scene.frontier.as_ref())
                    .map(|(mean, curve)| axes.pixel(curve.spot(curve.at_mean(mean))))
            };
            Plane {
                playhead: app.playback.playhead.get(),
                pointer: pointer.or_else(|| linked().filter(|_| drag.held.read().is_none())),
                ..plane
            }
            .draw(pen, axes);
        });
    };
    let canvas = chart.show(app, move || description(app), draw);
    drag.attach(app, chart, is_tested);
    let is_dimmed = move || app.failure.read().is_some();
    view! {
        <section class="card hero" aria-label="Risk and return" class:dimmed=is_dimmed class:tested=is_tested>
            {figures::figures(app)}
            {div("plot", vec![canvas])}
            {when(move || !is_tested(), move || player::player(app, drag.has_slid))}
            {when(move || app.scenario.read().view.layers.contains(&Layer::Cloud), || super::widgets::hint(CLOUD))}
        </section>
        <section class="card holdings" aria-label="Weights" class:dimmed=is_dimmed>{holdings::holdings(app)}</section>
    }
    .into_any()
}

const CLOUD: &str = "Random weights never reach the frontier: it is an edge with no area, and most of it needs some weights to be exactly 0.";

/// Calls `act` with the present picture, at rest and with no pointer.
pub fn with_plane(app: App, overlay: Overlay, act: &mut dyn FnMut(Plane)) {
    // Every change of the scenario is followed by a reply, which sets `failure`. Waiting for that draws once, not twice.
    app.failure.track();
    let (scene, outcome, scenario) = (app.scene.get(), app.outcome.get(), app.scenario.read_untracked());
    act(Plane {
        scene: &scene,
        outcome: outcome.as_deref(),
        scenario: &scenario,
        playhead: f64::MAX,
        pointer: None,
        overlay,
    });
}

/// Draws the present market with something else in place of the solver's walk.
pub fn draw_overlaid(app: App, pen: &mut Pen, overlay: Overlay) {
    with_plane(app, overlay, &mut |plane| {
        let axes: Axes = plane.axes(pen.size, pen.theme.text);
        plane.draw(pen, axes);
    });
}

pub fn spoken([volatility, mean]: Point) -> String {
    format!("a return of {} at a volatility of {}", percent(mean, 1), percent(volatility, 1))
}

fn description(app: App) -> String {
    let scene = app.scene.read();
    let frontier = scene.frontier.as_ref().map(|curve| {
        let [first, last] = [curve.span().0, curve.span().1].map(|mean| spoken(curve.spot(curve.at_mean(mean))));
        format!(" The efficient frontier runs from {first} to {last}.")
    });
    let answer = app.outcome.read().as_ref().map(|outcome| format!(" Your portfolio has {}.", spoken(outcome.point)));
    format!(
        "Risk and return of {}.{}{} Arrow keys move along the frontier.",
        count(scene.assets.len(), "asset"),
        frontier.unwrap_or_default(),
        answer.unwrap_or_default()
    )
}

/// Which setting of each objective picks the answer's point.
pub fn same_point(app: App) -> String {
    let (scene, outcome) = (app.scene.read(), app.outcome.read());
    let found = scene
        .frontier
        .as_ref()
        .zip(outcome.as_ref())
        .and_then(|(curve, outcome)| Some((curve, curve.locate(outcome.point)?)));
    found.map_or(
        "This portfolio is off the frontier shown, because a limit or the objective uses another estimate.".into(),
        |(curve, place)| {
            let settings = equivalents(curve, place, app.scenario.read().risk_free(), scene.periods_per_year);
            format!(
                "This very point is picked by: {}.",
                settings.iter().map(|spec| spec.describe()).collect::<Vec<_>>().join(" · ")
            )
        },
    )
}
