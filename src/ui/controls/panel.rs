//! The column itself. What is rarely used folds away, under the question that it answers.

use super::assets::AssetSuggestions;
use super::comparison::{Benchmark, Layers};
use super::data::DataSection;
use super::expectations::{Estimates, MarketViews, WhatIf};
use super::holdings::{CurrentPortfolio, TradingCosts};
use super::limits::WeightLimits;
use super::objective::ObjectiveSection;
use super::topics::{TopicControls, TopicFold, TopicsInUse};
use crate::ui::state::{Answers, Topic, ViewState};
use crate::ui::widgets::{FailureIn, Fold};
use frontier_scenario::Section;
use leptos::prelude::*;

#[component]
pub fn Controls() -> impl IntoView {
    provide_context(TopicsInUse::new(expect_context()));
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
            <div class="questions">
                <SectionFold title="What may I hold?" sections={&[Section::Weights, Section::Cash][..]}>
                    <WeightLimits />
                </SectionFold>
                <SectionFold title="What do I expect?" sections=expectation_sections>
                    <TopicFold topic=Topic::Views title="Views on returns">
                        <MarketViews />
                    </TopicFold>
                    <TopicFold topic=Topic::Figures title="Figures of my own" is_open=view_state.is_what_if_open>
                        <WhatIf />
                    </TopicFold>
                    <TopicFold topic=Topic::Estimates title="Estimates and goals">
                        <Estimates />
                    </TopicFold>
                </SectionFold>
                <SectionFold title="What do I own now?" sections={&[Section::Holdings][..]}>
                    <TopicControls topic=Topic::Holdings>
                        <CurrentPortfolio />
                    </TopicControls>
                    <TopicFold topic=Topic::Trading title="Costs and turnover">
                        <TradingCosts />
                    </TopicFold>
                </SectionFold>
                <SectionFold title="Compared with what?" sections={&[Section::Benchmark][..]}>
                    <TopicControls topic=Topic::Benchmark>
                        <Benchmark />
                    </TopicControls>
                    <h3>"Show on the chart"</h3>
                    <div class="stack" on:input=move |_| view_state.reveal_chart()>
                        <Layers />
                    </div>
                </SectionFold>
            </div>
            <AssetSuggestions />
        </aside>
    }
}

/// A fold that opens by itself when a failure belongs to it, or one of its topics is wanted.
#[component]
fn SectionFold(
    title: &'static str,
    #[prop(into)] sections: Signal<&'static [Section]>,
    children: ChildrenFn,
) -> impl IntoView {
    let answers = expect_context::<Answers>();
    let wanted_topic = expect_context::<ViewState>().wanted_topic;
    let is_open = RwSignal::new(false);
    let is_wanted =
        Memo::new(move |_| wanted_topic.get().is_some_and(|topic| sections.get().contains(&topic.section())));
    Effect::new(move |_| {
        let has_failure = sections.get().iter().any(|&section| answers.failure_in(section).is_some());
        if (is_wanted.get() || has_failure) && !is_open.get_untracked() {
            is_open.set(true);
        }
    });
    view! {
        <Fold title is_open>
            {move || sections.get().iter().map(|&section| view! { <FailureIn section /> }).collect_view()}
            {children()}
        </Fold>
    }
}
