//! The solver's own view: the algorithm, the trace and the certificate.

use crate::lessons::narration::{self, PSEUDOCODE};
use crate::text::{percent, significant};
use crate::ui::state::App;
use crate::ui::widgets::{all, div, h2, hint, live, nothing, text_table, words};
use leptos::prelude::*;

/// Algorithm 1, with the line that the animation has reached.
pub fn pseudocode(app: App) -> AnyView {
    let current = Memo::new(move |_| {
        app.outcome.read().as_ref().map(|outcome| narration::line(outcome, app.playback.playhead.get()))
    });
    let line = |(index, (depth, text)): (usize, (usize, &'static str))| {
        view! { <li data-depth=depth aria-current=move || (current.get() == Some(index)).then_some("step")>{text}</li> }
    };
    view! { <ol class="pseudocode" aria-label="Algorithm 1">{PSEUDOCODE.into_iter().enumerate().map(line).collect_view()}</ol> }.into_any()
}

pub fn view(app: App) -> AnyView {
    let certificate = live(move || {
        let Some(outcome) = app.outcome.get() else { return nothing() };
        let certificate = outcome.certificate;
        let residuals = [
            ("Constraints are met", certificate.feasibility),
            ("No allowed move helps", certificate.stationarity),
            ("Only binding limits have a price", certificate.complementarity),
        ];
        let rows =
            residuals.into_iter().map(|(claim, residual)| vec![claim.into(), significant(residual.abs(), 2)]).collect();
        let scope = if outcome.is_global {
            "For this objective, that makes it the best portfolio there is."
        } else {
            "This objective may have other local optima; the better of two searches is shown."
        };
        all(vec![
            text_table("Certificate", &["Check", "Residual"], rows),
            hint(format!(
                "Recomputed from the problem, apart from the solver. Each must be below one part in a billion. {scope}"
            )),
        ])
    });
    let trace = live(move || {
        let Some(outcome) = app.outcome.get() else { return nothing() };
        let rows = outcome.frames.iter().enumerate().filter_map(|(index, frame)| {
            let [lambda, eta] = [&frame.lambda, &frame.eta].map(|weights| narration::weights(&outcome.stats, weights));
            let figures = [
                significant(frame.step, 3),
                frame.free.to_string(),
                frame.rounds.to_string(),
                percent(frame.point[1], 4),
                percent(frame.point[0], 4),
            ];
            Some([index.to_string(), frame.kind?.name().into(), lambda, eta].into_iter().chain(figures).collect())
        });
        text_table("Trace", &["QP", "Move", "λ", "η", "Step", "Free", "Rounds", "Return", "Volatility"], rows.collect())
    });
    all(vec![
        div(
            "halves",
            vec![
                div("stack", vec![h2(words("The algorithm")), pseudocode(app)]),
                div("stack", vec![h2(words("Certificate")), certificate]),
            ],
        ),
        h2(words("Every QP")),
        trace,
    ])
}
