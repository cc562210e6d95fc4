//! The views under the chart, one at a time.

use super::compare::Compare;
use super::composition::Composition;
use super::data::DataView;
use super::error::EstimationError;
use super::risk::Risk;
use super::solver::SolverView;
use crate::ui::state::{Focus, Tab};
use leptos::prelude::*;

#[component]
pub fn Tabs() -> impl IntoView {
    let focus = expect_context::<Focus>();
    view! {
        <section id="views" class="card views stack" aria-label="More views">
            <div class="tabs" role="group" aria-label="View">
                <TabButton tab=Tab::Composition label="Composition" />
                <TabButton tab=Tab::Risk label="Risk" />
                <TabButton tab=Tab::Compare label="Compare" />
                <TabButton tab=Tab::Error label="Estimation error" />
                <TabButton tab=Tab::Solver label="Solver" />
                <TabButton tab=Tab::Data label="Data" />
            </div>
            <For each=move || [focus.tab.get()] key=|tab| *tab let:tab>
                {match tab {
                    Tab::Composition => view! { <Composition /> }.into_any(),
                    Tab::Risk => view! { <Risk /> }.into_any(),
                    Tab::Compare => view! { <Compare /> }.into_any(),
                    Tab::Error => view! { <EstimationError /> }.into_any(),
                    Tab::Solver => view! { <SolverView /> }.into_any(),
                    Tab::Data => view! { <DataView /> }.into_any(),
                }}
            </For>
        </section>
    }
}

#[component]
fn TabButton(tab: Tab, label: &'static str) -> impl IntoView {
    let open = expect_context::<Focus>().tab;
    view! {
        <button type="button" aria-pressed=move || (open.get() == tab).to_string() on:click=move |_| open.set(tab)>
            {label}
        </button>
    }
}
