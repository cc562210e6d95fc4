//! Pinned answers side by side, and the user's own portfolio against the frontier.

use crate::scenario::Pin;
use crate::text::{fixed, grouped, list, percent};
use crate::ui::controls::current_holdings;
use crate::ui::stage::{same_point, sharpe, spoken};
use crate::ui::state::App;
use crate::ui::widgets::{
    all, div, h2, hint, live, live_hint, live_text, nothing, p, primary, remove, strings, table, words,
};
use leptos::prelude::*;

pub fn view(app: App) -> AnyView {
    let pin =
        move || present(app).into_iter().for_each(|pin| app.edit(|scenario| scenario.view.pins.push(pin.clone())));
    let rows = live(move || {
        let (pins, rate) = app.scenario.with(|scenario| (scenario.view.pins.clone(), scenario.risk_free()));
        let row = |pin: &Pin, last: AnyView| {
            let mut largest: Vec<(&String, &f64)> = pin.weights.iter().collect();
            crate::order::sort_by(&mut largest, |(_, weight)| -**weight);
            let largest = list(largest.into_iter().map(|(name, weight)| format!("{name} {}", percent(*weight, 0))), 3);
            let cells = [
                pin.name.clone(),
                percent(pin.mean, 2),
                percent(pin.volatility, 2),
                sharpe([pin.volatility, pin.mean], rate),
                grouped(pin.weights.len()),
                largest,
            ];
            cells.into_iter().map(words).chain([last]).collect::<Vec<_>>()
        };
        let now = present(app).map(|pin| row(&Pin { name: format!("Now: {}", pin.name), ..pin }, nothing()));
        let pinned = pins.iter().enumerate().map(|(index, pin)| {
            row(pin, remove(&pin.name, move || app.edit(|scenario| drop(scenario.view.pins.remove(index)))))
        });
        table(
            "Pinned answers",
            strings(&["Portfolio", "Return", "Volatility", "Sharpe", "Held", "Largest holdings", "Unpin"]),
            now.into_iter().chain(pinned).collect(),
        )
    });
    all(vec![
        div("row spread", vec![h2(words("Pinned answers")), primary("Pin this answer", pin)]),
        rows,
        live_hint(move || same_point(app)),
        h2(words("Your own portfolio")),
        div("halves", vec![div("stack", vec![current_holdings(app)]), live(move || distance(app))]),
    ])
}

fn present(app: App) -> Option<Pin> {
    let outcome = app.outcome.get().filter(|_| app.failure.read().is_none())?;
    let weights = outcome.weights_by_name();
    Some(Pin {
        name: app.scenario.read().objective.describe(),
        mean: outcome.point[1],
        volatility: outcome.point[0],
        weights,
    })
}

fn distance(app: App) -> AnyView {
    let scene = app.scene.get();
    let Some((own, curve)) = app.outcome.read().as_ref().and_then(|outcome| outcome.own).zip(scene.frontier.as_ref())
    else {
        return hint("Enter what you hold, to see how far it is from the frontier.");
    };
    let points = |gain: f64| fixed(100.0 * gain, 2);
    let verdict = match curve.improvements(own) {
        [Some(richer), Some(calmer)] => format!(
            "The frontier offers {} points more return for no more risk, or {} points less volatility for no less return.",
            points(richer[1] - own[1]),
            points(own[0] - calmer[0])
        ),
        _ => "That lies beyond this frontier, so it breaks one of the limits on weights.".into(),
    };
    p("", vec![live_text(move || format!("It has {}. {verdict}", spoken(own)))])
}
