//! The views under the chart, one at a time, each under the question that it answers.

use super::analysis::{CompareView, CompositionView, RiskView, SolverView, StepsView, TradesView, WorkingView};
use super::data::DataView;
use super::estimation_error::EstimationErrorView;
use super::how_sure::HowSureView;
use super::outlook::OutlookView;
use crate::ui::grid::Grid;
use crate::ui::state::{ScenarioStore, Tab, ViewState};
use leptos::prelude::*;

/// The first of its views is the one that it opens.
struct Question {
    title: &'static str,
    views: &'static [(Tab, &'static str)],
}

static QUESTIONS: [Question; 6] = [
    Question {
        title: "What does it hold?",
        views: &[(Tab::Composition, "Composition"), (Tab::Steps, "In steps"), (Tab::Risk, "Risk")],
    },
    Question { title: "What do I trade?", views: &[(Tab::Trades, "Trades")] },
    Question { title: "How does it compare?", views: &[(Tab::Compare, "Compare")] },
    Question {
        title: "What might happen?",
        views: &[(Tab::Outlook, "Outlook"), (Tab::HowSure, "How sure"), (Tab::Backtest, "Backtest")],
    },
    Question { title: "How was it found?", views: &[(Tab::Working, "Working"), (Tab::Solver, "Solver")] },
    Question { title: "What went in?", views: &[(Tab::Data, "Data"), (Tab::Market, "Market")] },
];

impl Question {
    fn has(&self, tab: Tab) -> bool {
        self.views.iter().any(|&(other, _)| other == tab)
    }
}

#[component]
pub fn Tabs() -> impl IntoView {
    let view_state = expect_context::<ViewState>();
    let store = expect_context::<ScenarioStore>();
    let has_holdings = Memo::new(move |_| store.scenario.read().has_account());
    let is_typed = Memo::new(move |_| store.is_typed());
    let is_offered = move |tab: Tab| match tab {
        // A typed market has its grid over the chart.
        Tab::Market => !is_typed.get(),
        Tab::Trades => has_holdings.get(),
        _ => true,
    };
    let open =
        Memo::new(move |_| Some(view_state.tab.get()).filter(|&tab| is_offered(tab)).unwrap_or(Tab::Composition));
    let question_button = move |question: &'static Question| {
        let (first, _) = question.views[0];
        view! {
            <Show when=move || is_offered(first)>
                <TabButton tab=first label=question.title is_open=Signal::derive(move || question.has(open.get())) />
            </Show>
        }
    };
    let view_button = move |(tab, label): (Tab, &'static str)| {
        view! { <TabButton tab label is_open=Signal::derive(move || open.get() == tab) /> }
    };
    let siblings = Memo::new(move |_| {
        let views = QUESTIONS.iter().filter(|question| question.has(open.get())).flat_map(|question| question.views);
        views.copied().filter(|&(tab, _)| is_offered(tab)).collect::<Vec<_>>()
    });
    view! {
        <section id="views" class="card views stack" aria-label="More views">
            <div class="tabs" role="group" aria-label="Question">
                {QUESTIONS.iter().map(question_button).collect_view()}
            </div>
            <Show when=move || { siblings.read().len() > 1 }>
                <div class="subtabs" role="group" aria-label="View">
                    <For each=move || siblings.get() key=|&(tab, _)| tab children=view_button />
                </div>
            </Show>
            <For each=move || [open.get()] key=|tab| *tab children=tab_view />
        </section>
    }
}

pub fn tab_view(tab: Tab) -> AnyView {
    match tab {
        Tab::Composition => view! { <CompositionView /> }.into_any(),
        Tab::Steps => view! { <StepsView /> }.into_any(),
        Tab::Trades => view! { <TradesView /> }.into_any(),
        Tab::Market => view! { <Grid /> }.into_any(),
        Tab::Working => view! { <WorkingView /> }.into_any(),
        Tab::Risk => view! { <RiskView /> }.into_any(),
        Tab::Compare => view! { <CompareView /> }.into_any(),
        Tab::Outlook => view! { <OutlookView /> }.into_any(),
        Tab::HowSure => view! { <HowSureView /> }.into_any(),
        Tab::Backtest => view! { <EstimationErrorView /> }.into_any(),
        Tab::Solver => view! { <SolverView /> }.into_any(),
        Tab::Data => view! { <DataView /> }.into_any(),
    }
}

#[component]
fn TabButton(tab: Tab, label: &'static str, is_open: Signal<bool>) -> impl IntoView {
    let view_state = expect_context::<ViewState>();
    view! {
        <button type="button" aria-pressed=move || is_open.get().to_string() on:click=move |_| view_state.choose(tab)>
            {label}
        </button>
    }
}
