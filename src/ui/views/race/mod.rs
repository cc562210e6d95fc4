//! SCQP against its rivals: on the user's own problem, and as the market grows.

mod job_control;
mod ranking;
mod results;
mod scaling;

use crate::ui::state::{Answers, Engine, Job, RivalRunner, ScenarioStore};
use frontier_experiment::Method;
use frontier_text::count;
use job_control::JobControl;
use leptos::prelude::*;
use results::Results;
use scaling::Scaling;

/// With fewer assets than this, the page suggests a larger market.
const LARGE_MARKET: usize = 100;

#[component]
pub fn Race() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let engine = expect_context::<Engine>();
    let rivals = RivalRunner::new(store, expect_context(), answers);
    let share = move || rivals.race_results.read().len() as f64 / Method::ALL.len() as f64;
    let asset_count = move || answers.scene.read().assets.len();
    let suggestion = move || {
        let is_small = asset_count() < LARGE_MARKET;
        is_small.then_some(" SCQP’s lead grows with the market: try the 500 simulated assets.")
    };
    view! {
        <section class="card race stack" aria-label="The race">
            <div class="row spread">
                <h2>"The race"</h2>
                <JobControl rivals job=Job::Race label="Start the race" share on_start=move || rivals.race() />
            </div>
            <p class="hint">
                "Every method solves your present problem from cold, in this browser: "
                {move || store.scenario.read().describe()} ", on " {move || count(asset_count(), "asset")} "."
                {suggestion}
            </p>
            <Show when=move || !rivals.race_results.read().is_empty()>
                <Results results=rivals.race_results />
            </Show>
            <span data-testid="status" data-status=move || engine.status() hidden></span>
        </section>
        <Scaling rivals />
    }
}
