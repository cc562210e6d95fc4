//! The column itself. What is rarely used folds away.

use super::data::DataSection;
use super::estimates::{self, Estimates};
use super::layers::{self, Layers};
use super::objective::ObjectiveSection;
use super::weights::{self, WeightLimits};
use super::what_if::{self, WhatIf};
use crate::scenario::{Scenario, Section};
use crate::ui::state::{Answers, Focus, Work};
use crate::ui::widgets::{FailureIn, Fold};
use leptos::prelude::*;

#[component]
pub fn Controls() -> impl IntoView {
    let (work, focus) = (expect_context::<Work>(), expect_context::<Focus>());
    // While the grid is on the page, it shows what is wrong with its figures.
    let typed_over = Signal::derive(move || if focus.grid.read().is_some() { &[][..] } else { &[Section::WhatIf] });
    view! {
        <aside aria-label="Controls">
            <DataSection />
            <ObjectiveSection />
            <SectionFold title="Limits on weights" sections={&[Section::Weights, Section::Cash][..]} count=weights::count>
                <WeightLimits />
            </SectionFold>
            <SectionFold title="Estimates and goals" sections={&[Section::Estimates][..]} count=estimates::count>
                <Estimates />
            </SectionFold>
            <SectionFold title="What if" sections=typed_over count=what_if::count is_open=focus.is_what_if_open>
                <WhatIf />
            </SectionFold>
            <Fold title="Show on the chart" count=move || layers::count(&work.scenario.read())>
                <Layers />
            </Fold>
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
    let (work, answers) = (expect_context::<Work>(), expect_context::<Answers>());
    Effect::new(move |_| {
        if sections.get().iter().any(|&section| answers.failure_in(section).is_some()) && !is_open.get_untracked() {
            is_open.set(true);
        }
    });
    view! {
        <Fold title is_open count=move || count(&work.scenario.read())>
            {move || sections.get().iter().map(|&section| view! { <FailureIn section /> }).collect_view()}
            {children()}
        </Fold>
    }
}
