//! The rolling backtest: its schedule, its results, and a scrubber through its dates.

mod results;
mod schedule;
mod scrubber;

pub use schedule::start_backtest;

use crate::ui::state::{BacktestRun, ScenarioStore};
use leptos::prelude::*;
use results::Results;
use schedule::ScheduleForm;
use scrubber::Scrubber;

#[component]
pub fn BacktestSection() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let backtest_run = expect_context::<BacktestRun>();
    let is_on = move || store.scenario.read().backtest.is_some();
    let refusal = move || {
        let reason = backtest_run.result.get()?.err()?;
        is_on().then(|| view! { <p class="message error">{reason}</p> })
    };
    view! {
        <h2>"Backtest"</h2>
        <p class="hint">
            "At each rebalancing, means and risks are estimated from the window before it. "
            "In between, the weights drift with the returns. "
            "The rest is today’s: your assets, limits and rates, and any benchmark, views and holdings."
        </p>
        <ScheduleForm />
        {refusal}
        <Show when=move || is_on() && backtest_run.report().is_some()>
            <div class="stack" class:dimmed=move || !backtest_run.is_current()>
                <Results />
                // A date goes on paper only if the user has picked one.
                <div class="stack" class:on-screen=move || backtest_run.selected_index.get() == 0>
                    <Scrubber />
                </div>
            </div>
        </Show>
    }
}
