//! Play, pause, step, scrub and speed, and the line that says what this step did.

use crate::lessons::narration;
use crate::solver::Move;
use crate::ui::state::App;
use crate::ui::widgets::{div, icon_button, live, nothing, p, select, span, strings, words};
use leptos::prelude::*;
use std::sync::Arc;

const SPEEDS: [f64; 4] = [0.5, 1.0, 2.0, 4.0];

/// After the answer has been slid along the frontier, the line says what picks that point, until the walk is played.
pub fn player(app: App, has_slid: RwSignal<bool>) -> AnyView {
    let playback = app.playback;
    let last = move || app.outcome.read().as_ref().map_or(0, |outcome| outcome.frames.len() - 1);
    let frame = Memo::new(move |_| (playback.playhead.get().ceil() as usize).min(last()));
    Effect::new(move |_| {
        if frame.get() < last() && has_slid.get_untracked() {
            has_slid.set(false);
        }
    });
    let step = |icon, name, side: f64| {
        icon_button(icon, name, Arc::new(move || last() > 0), Arc::new(move || playback.step(app, side)))
    };
    let toggle = view! {
        <button type="button" class="icon primary" data-icon=move || if playback.is_playing.get() { "pause" } else { "play" }
            aria-label=move || if playback.is_playing.get() { "Pause" } else { "Play" }
            on:click=move |_| if playback.is_playing.get() { playback.pause() } else { playback.play(app) }></button>
    };
    let scrub = view! {
        <input type="range" aria-label="Solver step" min="0" max=last step="0.05" prop:value=move || (last(), playback.playhead.get()).1
            aria-valuetext=move || format!("QP {} of {}", frame.get(), last())
            style=("--filled", move || format!("{}%", 100.0 * playback.playhead.get() / last().max(1) as f64))
            on:input=move |event| playback.seek(event_target_value(&event).parse().unwrap_or(0.0)) />
    };
    let speed = select(
        "Speed",
        || strings(&["½×", "1×", "2×", "4×"]),
        move || SPEEDS.iter().position(|&speed| speed == playback.speed.get()),
        move |index| playback.speed.set(SPEEDS[index]),
    );
    let story = live(move || {
        let Some(outcome) = app.outcome.get() else { return nothing() };
        if has_slid.get() {
            return p("same-point", vec![words(super::same_point(app))]);
        }
        let index = frame.get().min(outcome.frames.len() - 1);
        let (title, text) = narration::step(&outcome, index);
        let class = if outcome.frames[index].kind.is_some_and(Move::is_inner) { "tag inner" } else { "tag" };
        p(
            "",
            vec![
                span(class, words(title)),
                span("count", words(format!("{index} of {}", outcome.frames.len() - 1))),
                words(text),
            ],
        )
    });
    div(
        "player",
        vec![
            div(
                "transport",
                vec![
                    step("back", "Step back", -1.0),
                    toggle.into_any(),
                    step("forward", "Step forward", 1.0),
                    scrub.into_any(),
                    speed,
                ],
            ),
            div("story", vec![story]),
        ],
    )
}
