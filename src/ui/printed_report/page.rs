//! The report in the explorer's place: a form, over the sheet as it will be printed.

use super::statement::statement;
use crate::ui::binding::Binding;
use crate::ui::browser::close_dialog_of;
use crate::ui::overview::Overview;
use crate::ui::state::{
    Answers, Appearance, BacktestRun, Engine, Mode, REPORT_VIEWS, ReportView, Resamples, Route, ScenarioStore, Tab,
    ViewState,
};
use crate::ui::views::{start_backtest, tab_view};
use crate::ui::widgets::{Checkbox, TextField};
use leptos::html;
use leptos::prelude::*;
use std::time::Duration;
use web_sys::MouseEvent;

/// It closes the dialog that it is in. A lesson or a race is printed as it stands.
#[component]
pub fn ReportButton() -> impl IntoView {
    let route = expect_context::<Route>();
    let form = expect_context::<ViewState>().report;
    let open = move |event: MouseEvent| {
        close_dialog_of(&event);
        if route.mode() == Mode::Explore {
            form.is_open.set(true);
        } else {
            window().print().ok();
        }
    };
    view! {
        <button type="button" on:click=open>
            "Print a report"
        </button>
    }
}

#[component]
pub fn ReportPage() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let appearance = expect_context::<Appearance>();
    let route = expect_context::<Route>();
    let form = expect_context::<ViewState>().report;
    appearance.is_presenting.set(false);
    provide_context(appearance.on_paper());
    Effect::new(move |_| form.save());
    Effect::new(move |_| {
        if route.mode() != Mode::Explore {
            form.is_open.set(false);
        }
    });
    on_cleanup(move || _ = form.is_open.try_set(false));
    start_long_jobs();

    let part = move |view: &'static ReportView| {
        let is_applicable = applicability(view.tab);
        let is_refused =
            move || answers.failure.read().is_some() || (view.tab == Tab::Working && why_no_working(answers).is_some());
        let is_printed = move || form.is_ticked(view.tab) && is_applicable() && !is_refused();
        view! {
            <Show when=is_printed>
                <section class="part views stack">
                    <h2>{view.heading}</h2>
                    {tab_view(view.tab)}
                </section>
            </Show>
        }
    };
    view! {
        <div class="report-page">
            <Form />
            <article class="paper" aria-label="The report">
                <div class="report">{statement}</div>
                <section class="part answer">
                    <h2>"The answer"</h2>
                    <Overview />
                </section>
                {REPORT_VIEWS.iter().map(part).collect_view()}
            </article>
        </div>
    }
}

/// Tells whether a view has anything to say of the present problem.
fn applicability(tab: Tab) -> impl Fn() -> bool + Copy {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    move || match tab {
        Tab::Trades => store.scenario.read().has_account(),
        Tab::Backtest => answers.is_history(),
        _ => true,
    }
}

/// The reason says what to change, so it is for the form and not for the sheet.
fn why_no_working(answers: Answers) -> Option<String> {
    answers.working.read().as_ref()?.as_ref().err().cloned()
}

/// The report has no buttons to run a backtest, or to go on with what was cancelled.
fn start_long_jobs() {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let backtest_run = expect_context::<BacktestRun>();
    let form = expect_context::<ViewState>().report;
    expect_context::<Resamples>().is_cancelled.set(false);
    backtest_run.is_cancelled.set(false);
    Effect::new(move |_| {
        let is_wanted = form.is_ticked(Tab::Backtest);
        untrack(|| {
            if is_wanted && answers.is_history() && store.scenario.read().backtest.is_none() {
                start_backtest(store, answers, backtest_run);
            }
        });
    });
}

#[component]
fn Form() -> impl IntoView {
    let form = expect_context::<ViewState>().report;
    let answers = expect_context::<Answers>();
    let heading = NodeRef::<html::H2>::new();
    Effect::new(move |_| {
        if let Some(heading) = heading.get() {
            heading.focus().ok();
        }
    });
    let tick = move |view: &'static ReportView| {
        let value = Binding::new(move || form.is_ticked(view.tab), move |is_on| form.tick(view, is_on));
        view! {
            <Show when=applicability(view.tab)>
                <Checkbox label=view.name value />
            </Show>
        }
    };
    view! {
        <section class="card stack on-screen" aria-label="Report">
            <div class="row spread">
                <h2 node_ref=heading tabindex="-1">"A report to hand in"</h2>
                <button type="button" on:click=move |_| form.is_open.set(false)>
                    "Back to the explorer"
                </button>
            </div>
            <div class="pair">
                <TextField label="Title" value=form.title />
                <TextField label="Your name" value=form.author />
            </div>
            <div class="row switches" role="group" aria-label="Views to add">
                <span class="name">"Add"</span>
                {REPORT_VIEWS.iter().map(tick).collect_view()}
            </div>
            <p class="hint">{move || why_no_working(answers)}</p>
            <PrintButton />
        </section>
    }
}

/// The print dialog opens once the engine has finished every view.
#[component]
fn PrintButton() -> impl IntoView {
    let engine = expect_context::<Engine>();
    let is_wanted = RwSignal::new(false);
    let print_if_ready = move || {
        if is_wanted.try_get_untracked() == Some(true) && !untrack(|| engine.has_work_left()) {
            is_wanted.set(false);
            window().print().ok();
        }
    };
    Effect::new(move |_| {
        if is_wanted.get() && !engine.has_work_left() {
            // A chart that has just come learns its size in the next frame.
            request_animation_frame(move || set_timeout(print_if_ready, Duration::ZERO));
        }
    });
    let status = move || match (engine.has_work_left(), is_wanted.get()) {
        (true, true) => "It will print once its views are worked out…",
        (true, false) => "Working out its views…",
        (false, _) => "To hand in a file, print to PDF. Your name is in no link.",
    };
    view! {
        <div class="row">
            <button type="button" class="primary" on:click=move |_| is_wanted.set(true)>
                "Print"
            </button>
            <p class="hint" role="status">{status}</p>
        </div>
    }
}
