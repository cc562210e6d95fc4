//! The head of every report: its title, the market, the objective and the conditions.

use super::market::{self, MarketTable};
use super::objective;
use crate::lessons::mathml;
use crate::ui::state::{Answers, Engine, Mode, Route, ScenarioStore, ViewState};
use crate::ui::widgets::TextRow;
use leptos::mount::mount_to;
use leptos::prelude::*;
use leptos::{ev, html};

const UNFINISHED: &str = "Some of this report’s figures are still being worked out.";

/// For the browser's own Print. It is written when the printing starts, and not at each move of a slider.
#[component]
pub fn ReportHead() -> impl IntoView {
    let head = NodeRef::<html::Div>::new();
    let mounted = StoredValue::new_local(None);
    // A listener has no context of its own.
    let owner = Owner::new();
    let listener = window_event_listener(ev::beforeprint, move |_| {
        if let Some(head) = head.get_untracked() {
            mounted.set_value(Some(owner.with(|| mount_to(head.into(), || untrack(statement)))));
        }
    });
    on_cleanup(move || listener.remove());
    view! { <div class="report on-paper" node_ref=head></div> }
}

/// The problem as it now stands.
pub fn statement() -> AnyView {
    let answers = expect_context::<Answers>();
    let form = expect_context::<ViewState>().report;
    let scenario = expect_context::<ScenarioStore>().scenario.read();
    let scene = answers.scene.get();
    let report = answers.report.get();

    // The title is that of the user's own work, which a lesson is not.
    let is_own_work = expect_context::<Route>().mode() == Mode::Explore;
    let title = Some(form.title.get()).filter(|title| is_own_work && !title.trim().is_empty());
    let table = market::table(&scenario, &scene, answers.outcome.get().as_deref(), report.is_history);
    let formula = objective::formula(&scenario).map(|formula| mathml(&formula));
    let share = answers.current().and_then(|outcome| objective::tangency_share(&scenario, &scene, &outcome));
    let share = share.map(|share| {
        view! {
            <div class="equations" inner_html=mathml(&share)></div>
            <p class="hint">"y* is the share in the tangency portfolio, P. The rest is cash."</p>
        }
    });
    let conditions = scenario.conditions().into_iter().map(|condition| view! { <li>{condition}</li> });
    let warnings = warnings(answers).into_iter().map(|warning| view! { <p class="message warning">{warning}</p> });
    view! {
        <div class="title">
            <h2>{title.unwrap_or_else(|| scenario.describe())}</h2>
            <p>{form.author.get()}</p>
        </div>
        <section class="part stack">
            <h2>"The market"</h2>
            <p>{market::describe_source(&scenario, &report)}</p>
            {market_view(table)}
        </section>
        <div class="problem">
            <section class="part stack">
                <h2>"The objective"</h2>
                <p>{scenario.describe()}</p>
                <div class="equations" inner_html=formula></div>
                <p class="hint">{objective::describe_letters(&scenario)}</p>
                {share}
            </section>
            <section class="part stack">
                <h2>"The conditions"</h2>
                <ul>{conditions.collect_view()}</ul>
            </section>
        </div>
        {warnings.collect_view()}
    }
    .into_any()
}

fn market_view(MarketTable { caption, headings, rows }: MarketTable) -> impl IntoView {
    view! {
        <table class="market">
            <caption class="hint">{caption}</caption>
            <thead>
                <tr>{headings.into_iter().map(|heading| view! { <th scope="col">{heading}</th> }).collect_view()}</tr>
            </thead>
            <tbody>{rows.into_iter().map(|cells| view! { <TextRow cells /> }).collect_view()}</tbody>
        </table>
    }
}

/// What a reader must know before trusting the rest. The gravest warning of the data stands with the answer.
fn warnings(answers: Answers) -> Vec<String> {
    let (_, lesser) = answers.warnings();
    let mut warnings: Vec<String> = lesser.into_iter().map(|remark| remark.text).collect();
    if let Some(failure) = answers.failure.get() {
        warnings.push(format!("There is no answer. {}", failure.message));
    }
    if expect_context::<Engine>().has_work_left() {
        warnings.push(UNFINISHED.into());
    }
    warnings
}
