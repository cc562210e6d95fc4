//! The views under the chart, one at a time.

use super::analysis::{CompareView, CompositionView, RiskView, SolverView, TradesView, WorkingView};
use super::data::DataView;
use super::estimation_error::EstimationErrorView;
use crate::ui::grid::Grid;
use crate::ui::state::{ScenarioStore, Tab, ViewState};
use leptos::prelude::*;

#[component]
pub fn Tabs() -> impl IntoView {
    let view_state = expect_context::<ViewState>();
    let store = expect_context::<ScenarioStore>();
    let has_holdings = Memo::new(move |_| !store.scenario.read().weights.current.is_empty());
    // A typed market has its grid over the chart.
    let open = Memo::new(move |_| match view_state.tab.get() {
        Tab::Market if store.is_typed() => Tab::Composition,
        Tab::Trades if !has_holdings.get() => Tab::Composition,
        tab => tab,
    });
    view! {
        <section id="views" class="card views stack" aria-label="More views">
            <div class="tabs" role="group" aria-label="View">
                <TabButton open tab=Tab::Composition label="Composition" />
                <Show when=move || has_holdings.get()>
                    <TabButton open tab=Tab::Trades label="Trades" />
                </Show>
                <Show when=move || !store.is_typed()>
                    <TabButton open tab=Tab::Market label="Market" />
                </Show>
                <TabButton open tab=Tab::Working label="Working" />
                <TabButton open tab=Tab::Risk label="Risk" />
                <TabButton open tab=Tab::Compare label="Compare" />
                <TabButton open tab=Tab::Backtest label="Backtest" />
                <TabButton open tab=Tab::Solver label="Solver" />
                <TabButton open tab=Tab::Data label="Data" />
            </div>
            <For each=move || [open.get()] key=|tab| *tab children=tab_view />
        </section>
    }
}

fn tab_view(tab: Tab) -> AnyView {
    match tab {
        Tab::Composition => view! { <CompositionView /> }.into_any(),
        Tab::Trades => view! { <TradesView /> }.into_any(),
        Tab::Market => view! { <Grid /> }.into_any(),
        Tab::Working => view! { <WorkingView /> }.into_any(),
        Tab::Risk => view! { <RiskView /> }.into_any(),
        Tab::Compare => view! { <CompareView /> }.into_any(),
        Tab::Backtest => view! { <EstimationErrorView /> }.into_any(),
        Tab::Solver => view! { <SolverView /> }.into_any(),
        Tab::Data => view! { <DataView /> }.into_any(),
    }
}

#[component]
fn TabButton(open: Memo<Tab>, tab: Tab, label: &'static str) -> impl IntoView {
    let chosen = expect_context::<ViewState>().tab;
    view! {
        <button type="button" aria-pressed=move || (open.get() == tab).to_string() on:click=move |_| chosen.set(tab)>
            {label}
        </button>
    }
}
