//! The column itself. What is rarely used folds away, under the question that it answers.

use super::assets::AssetNames;
use super::benchmark::{self, Benchmark};
use super::costs::{self, Trading};
use super::data::DataSection;
use super::estimates::{self, Estimates};
use super::holdings::Owned;
use super::layers::{self, Layers};
use super::objective::ObjectiveSection;
use super::views::Views;
use super::weights::{self, WeightLimits};
use super::what_if::{self, WhatIf};
use crate::ui::state::{Answers, ScenarioStore, ViewState};
use crate::ui::widgets::{FailureIn, Fold};
use frontier_scenario::{Scenario, Section};
use leptos::prelude::*;

#[component]
pub fn Controls() -> impl IntoView {
    let view_state = expect_context::<ViewState>();
    // While the grid is on the page, it shows what is wrong with its figures.
    let of_market = Signal::derive(move || match view_state.grid_corner.get() {
        Some(_) => &[Section::Estimates][..],
        None => &[Section::Estimates, Section::WhatIf],
    });
    view! {
        <aside aria-label="Controls">
            <DataSection />
            <ObjectiveSection />
            <SectionFold title="What may I hold?" sections={&[Section::Weights, Section::Cash][..]} count=weights::count>
                <WeightLimits />
            </SectionFold>
            <SectionFold
                title="What do I expect?"
                sections=of_market
                count=|scenario| estimates::count(scenario) + what_if::count(scenario)
                is_open=view_state.is_what_if_open
            >
                <h3>"Views"</h3>
                <Views />
                <h3>"Other figures"</h3>
                <WhatIf />
                <h3>"Estimates and goals"</h3>
                <Estimates />
            </SectionFold>
            <SectionFold title="What do I own now?" sections={&[Section::Holdings][..]} count=costs::count>
                <Owned />
                <h3>"Trading"</h3>
                <Trading />
            </SectionFold>
            <SectionFold
                title="Compared with what?"
                sections={&[Section::Benchmark][..]}
                count=|scenario| benchmark::count(scenario) + layers::count(scenario)
            >
                <Benchmark />
                <h3>"Show on the chart"</h3>
                <Layers />
            </SectionFold>
            <AssetNames />
        </aside>
    }
}

/// A fold that opens by itself when a failure belongs to it.
#[component]
fn SectionFold(
    title: &'static str,
    #[prop(into)] sections: Signal<&'static [Section]>,
    count: fn(&Scenario) -> usize,
    #[prop(optional)] is_open: RwSignal<bool>,
    children: ChildrenFn,
) -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    Effect::new(move |_| {
        if sections.get().iter().any(|&section| answers.failure_in(section).is_some()) && !is_open.get_untracked() {
            is_open.set(true);
        }
    });
    view! {
        <Fold title is_open count=move || count(&store.scenario.read())>
            {move || sections.get().iter().map(|&section| view! { <FailureIn section /> }).collect_view()}
            {children()}
        </Fold>
    }
}
