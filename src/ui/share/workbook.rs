//! Saving the workbook: the engine gathers what goes in it, and a worker that is fetched now writes it.

use crate::ui::browser::{Worker, download_bytes, why_stopped};
use crate::ui::in_force;
use crate::ui::state::{Answers, Engine, ScenarioStore, ViewState, data_name};
use frontier_scenario::Scenario;
use frontier_service::Request;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

const MEDIA_TYPE: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const CONTENTS: &str = "The inputs, the moments, the frontier and the answer, with live formulas.";
const WRITING: &str = "Writing the workbook…";
const NO_ANSWER: &str = "A workbook needs an answer to the present settings. Try again once there is one.";
const CRASHED: &str = "The workbook could not be written in this browser. Export the CSV files instead.";

#[component]
pub fn WorkbookRow() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let engine = expect_context::<Engine>();
    let store = expect_context::<ScenarioStore>();
    let step_plan = expect_context::<ViewState>().step_plan;
    let message = RwSignal::new(CONTENTS.to_owned());
    let worker = StoredValue::new_local(None::<Worker>);
    // The worker is ended once its own handler has returned.
    let finish = move |words: String| {
        message.try_set(words);
        spawn_local(async move { _ = worker.try_set_value(None) });
    };
    let on_reply = move |refusal: Option<String>, attachment: JsValue| {
        if refusal.is_none() {
            download_bytes("portfolio.xlsx", MEDIA_TYPE, &attachment);
        }
        finish(refusal.unwrap_or(CONTENTS.into()));
    };
    let on_crash = move || spawn_local(async move { finish(why_stopped(CRASHED).await.into()) });
    let save = move |_| {
        let Some(outcome) = answers.current().filter(|_| engine.status() != "busy") else {
            return message.set(NO_ANSWER.into());
        };
        message.set(WRITING.into());
        let settings = settings_in_words(&store.scenario.read());
        let plan = step_plan.get();
        let request = move |scenario| Request::Workbook { scenario, plan, weights: outcome.weights_by_name() };
        engine.fetch_text(request, move |json| {
            let writer = Worker::start("workbook", on_reply, on_crash);
            writer.send(&(json, settings), &JsValue::UNDEFINED);
            worker.try_set_value(Some(writer));
        });
    };
    view! {
        <div class="row spread workbook">
            <button type="button" on:click=save>
                "Excel workbook"
            </button>
            <span class="hint grow" aria-live="polite">
                {message}
            </span>
        </div>
    }
}

/// Each is a label and its words.
fn settings_in_words(scenario: &Scenario) -> Vec<(String, String)> {
    let in_force: Vec<String> = in_force::settings(scenario).into_iter().map(|setting| setting.words).collect();
    let has_estimates = scenario.estimates.len() > 1;
    let lines = [
        ("Data", data_name(scenario)),
        ("Objective", scenario.describe()),
        ("Conditions", scenario.conditions().join(" ")),
        ("Settings in force", in_force.join("; ")),
        ("Figures under", if has_estimates { scenario.estimate_name(scenario.viewed()) } else { String::new() }),
    ];
    lines.into_iter().filter(|(_, words)| !words.is_empty()).map(|(label, words)| (label.into(), words)).collect()
}
