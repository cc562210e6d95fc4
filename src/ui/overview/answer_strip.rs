//! The answer in one line, which stays at the top of the window while its figures are out of sight.

use super::point_figures::format_point_figures;
use crate::ui::state::{Answers, ScenarioStore};
use frontier_text::{list, percent};
use leptos::ev;
use leptos::prelude::*;

const HOLDINGS_NAMED: usize = 5;

#[component]
pub fn AnswerStrip() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let is_needed = RwSignal::new(false);
    let listener = window_event_listener(ev::scroll, move |_| {
        let are_hidden = are_figures_hidden().unwrap_or(false);
        if is_needed.get_untracked() != are_hidden {
            is_needed.set(are_hidden);
        }
    });
    on_cleanup(move || listener.remove());
    let describe = move |point: [f64; 2]| {
        let [mean, volatility, sharpe] = format_point_figures(point, &store.scenario.read());
        format!("Return {mean} · Volatility {volatility} · Sharpe {sharpe}")
    };
    let figures = move || {
        let Some(outcome) = answers.current() else { return "No answer: see the message by the controls.".to_owned() };
        describe(outcome.point)
    };
    let detail = move || {
        let outcome = answers.current()?;
        if let Some(point) = outcome.current_point() {
            return Some(format!("Yours: {}", describe(point)));
        }
        let named = outcome.holdings.iter().map(|holding| format!("{} {}", holding.name, percent(holding.weight, 1)));
        Some(list(named, HOLDINGS_NAMED))
    };
    view! {
        <Show when=move || is_needed.get()>
            // Screen readers have the figures themselves.
            <p class="answer-strip" aria-hidden="true">
                <strong>{figures}</strong>
                <span>{detail}</span>
            </p>
        </Show>
    }
}

/// They have left the window, or on a phone the views have slid over them.
fn are_figures_hidden() -> Option<bool> {
    let figures = document().query_selector(".figures").ok()??.get_bounding_client_rect();
    let views = document().get_element_by_id("views")?.get_bounding_client_rect();
    Some(figures.height() > 0.0 && (figures.bottom() < 0.0 || views.top() < figures.bottom()))
}
