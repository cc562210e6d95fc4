//! The column itself. What is rarely used folds away, under the question that it answers.

use super::assets::AssetSuggestions;
use super::comparison::{self, Benchmark, Layers};
use super::data::DataSection;
use super::expectations::{self, Estimates, MarketViews, WhatIf};
use super::holdings::{self, CurrentPortfolio, TradingCosts};
use super::limits::{self, WeightLimits};
use super::objective::ObjectiveSection;
use crate::ui::state::{Answers, ScenarioStore, ViewState};
use crate::ui::widgets::{FailureIn, Fold};
use frontier_scenario::{Scenario, Section};
use leptos::prelude::*;

#[component]
pub fn Controls() -> impl IntoView {
    let view_state = expect_context::<ViewState>();
    // While the grid is on the page, it shows what is wrong with its figures.
    let expectation_sections = Signal::derive(move || match view_state.grid_corner.get() {
        Some(_) => &[Section::Estimates][..],
        None => &[Section::Estimates, Section::WhatIf],
    });
    view! {
        <aside aria-label="Controls">
            <DataSection />
            <ObjectiveSection />
            <SectionFold
                title="What may I hold?"
                sections={&[Section::Weights, Section::Cash][..]}
                count=limits::count_settings
            >
                <WeightLimits />
            </SectionFold>
            <SectionFold
                title="What do I expect?"
                sections=expectation_sections
                count=expectations::count_settings
                is_open=view_state.is_what_if_open
            >
                <h3>"Views"</h3>
                <MarketViews />
                <h3>"Other figures"</h3>
                <WhatIf />
                <h3>"Estimates and goals"</h3>
                <Estimates />
            </SectionFold>
            <SectionFold title="What do I own now?" sections={&[Section::Holdings][..]} count=holdings::count_settings>
                <CurrentPortfolio />
                <h3>"Trading"</h3>
                <TradingCosts />
            </SectionFold>
            <SectionFold
                title="Compared with what?"
                sections={&[Section::Benchmark][..]}
                count=comparison::count_settings
            >
                <Benchmark />
                <h3>"Show on the chart"</h3>
                <Layers />
            </SectionFold>
            <AssetSuggestions />
        </aside>
    }
}

/// A fold that opens by itself when a failure belongs to it.
#[component]
fn SectionFold(
    title: &'static str,
    #[prop(into)] sections: Signal<&'static [Section]>,
    /// The number on its badge.
    count: fn(&Scenario) -> usize,
    #[prop(optional)] is_open: RwSignal<bool>,
    children: ChildrenFn,
) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    Effect::new(move |_| {
        let has_failure = sections.get().iter().any(|&section| answers.failure_in(section).is_some());
        if has_failure && !is_open.get_untracked() {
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
