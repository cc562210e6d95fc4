//! A lesson, in the place of the controls.

use super::binding::Binding;
use super::controls::{CapSlider, CorrelationSlider, ParameterSlider, volatility_range};
use super::state::{Answers, Mode, Route, Work};
use super::views::{Pseudocode, SplitSlider};
use super::widgets::{FailureIn, Range, Select, Slider, Term, Unit};
use crate::lessons::{Control, Facts, LESSONS, Piece, mathml, pieces};
use crate::scenario::{Kind, Parameter, Section, Side, simulated_names};
use leptos::either::EitherOf3;
use leptos::prelude::*;

#[component]
pub fn LessonPanel(index: usize) -> impl IntoView {
    let (route, lesson, page) = (expect_context::<Route>(), &LESSONS[index], RwSignal::new(0));
    let last = lesson.pages.len() - 1;
    let go_to = move |index: usize| route.go_to(Mode::Lesson(index));
    let titles = LESSONS.iter().enumerate().map(|(index, lesson)| (index, format!("{}. {}", index + 1, lesson.title)));
    let back = move |_| match (page.get(), index.checked_sub(1)) {
        (0, before) => route.go_to(before.map_or(Mode::Explore, Mode::Lesson)),
        (now, _) => page.set(now - 1),
    };
    let next = move |_| if page.get() < last { *page.write() += 1 } else { go_to(index + 1) };
    let onward = move || match page.get() < last {
        true => "Next",
        false if index + 1 < LESSONS.len() => "Next lesson",
        false => "Finish",
    };
    let sections =
        [Section::Data, Section::Objective, Section::Weights, Section::Cash, Section::Estimates, Section::WhatIf];
    view! {
        <aside class="lesson stack" aria-label="Lesson">
            <Select label="Lesson" unlabelled=true choices={titles.collect::<Vec<_>>()} value=Binding::new(move || index, go_to) />
            <h2>{lesson.title}</h2>
            <div class="prose stack" aria-live="polite">
                <For each=move || [lesson.pages[page.get()]] key=|page| *page let((template, formula))>
                    <Prose template />
                    {(!formula.is_empty()).then(|| view! { <div class="math" inner_html=mathml(formula)></div> })}
                </For>
            </div>
            <div class="row spread">
                <button type="button" on:click=back>
                    "Back"
                </button>
                <span class="hint">{move || format!("{} of {}", page.get() + 1, last + 1)}</span>
                // One button serves every page, so that the keyboard's focus stays on it.
                <button type="button" class="primary" on:click=next>
                    {onward}
                </button>
            </div>
            <div class="inset stack">
                <h3>"Try this"</h3>
                <Prose template=lesson.task />
                <LessonControl control=lesson.control />
                {sections.into_iter().map(|section| view! { <FailureIn section /> }).collect_view()}
            </div>
        </aside>
    }
}

#[component]
fn Prose(template: &'static str) -> impl IntoView {
    let (work, answers) = (expect_context::<Work>(), expect_context::<Answers>());
    let figure = move |name: &str| {
        let (scene, outcome, holdout) = (answers.scene.get(), answers.outcome.get()?, answers.tested());
        Facts { scenario: &work.scenario.read(), scene: &scene, outcome: &outcome, holdout: holdout.as_deref() }
            .figure(name)
    };
    let piece = move |piece: Piece<'static>| match piece {
        Piece::Text(text) => EitherOf3::A(text),
        Piece::Term(word) => EitherOf3::B(view! { <Term word /> }),
        Piece::Figure(name) => {
            EitherOf3::C(view! { <span class="figure">{move || figure(name).unwrap_or("…".into())}</span> })
        }
    };
    view! { <p>{pieces(template).into_iter().map(piece).collect_view()}</p> }
}

#[component]
fn LessonControl(control: Control) -> impl IntoView {
    match control {
        Control::Correlation => view! { <CorrelationSlider pair=["Bonds", "Shares"].map(String::from) /> }.into_any(),
        Control::AssetCount => view! { <AssetCount /> }.into_any(),
        Control::RiskFree => view! { <ParameterSlider kind=Kind::Sharpe parameter=Parameter::RiskFree /> }.into_any(),
        Control::RiskAversion => {
            view! { <ParameterSlider kind=Kind::Markowitz parameter=Parameter::Alpha /> }.into_any()
        }
        Control::WeightCap => view! { <CapSlider /> }.into_any(),
        Control::VolatilityCap => view! { <VolatilityCap /> }.into_any(),
        Control::Split => view! { <SplitSlider /> }.into_any(),
    }
}

#[component]
fn AssetCount() -> impl IntoView {
    let value = expect_context::<Work>().bind(
        |scenario| scenario.data.assets.as_ref().map(|assets| assets.len() as f64),
        |scenario, count| scenario.select_assets(simulated_names((count.unwrap_or(1.0) as usize).clamp(1, 500))),
    );
    view! { <Slider label="Number of assets" unit=Unit::Count value range=Range::Logarithmic(1.0, 200.0) /> }
}

#[component]
fn VolatilityCap() -> impl IntoView {
    let (work, answers) = (expect_context::<Work>(), expect_context::<Answers>());
    let value =
        work.bind(|scenario| scenario.limit(0, Side::Cap), |scenario, cap| scenario.set_limit(0, Side::Cap, cap));
    view! {
        <Slider label="Volatility cap" unit=Unit::Volatility empty="none" value range=move || volatility_range(answers) />
        <Pseudocode />
    }
}
