//! The chart with the teacher's choice of controls. style/embed.css fits them to the frame.

use super::address::Part;
use crate::ui::browser::{page_address, watch_media};
use crate::ui::controls::{AssetFigures, AssetSelect, CorrelationSlider, ObjectiveSection, ShortSelling, pair_member};
use crate::ui::lesson::{LessonFigure, LessonSlider, LessonState};
use crate::ui::overview::{Figures, FrontierChart, Player, WeightsChart};
use crate::ui::state::{Answers, Appearance, Engine, Route, ScenarioStore, ViewState};
use crate::ui::widgets::{Glossary, IconButton};
use frontier_scenario::Link;
use leptos::prelude::*;

/// A frame of this size is taken for a slide, and gets the presenter's type and lines.
const SLIDE: &str = "(width >= 1200px) and (height >= 660px)";
const SIDE_PARTS: [Part; 5] = [Part::Objectives, Part::Shorts, Part::Asset, Part::Correlation, Part::Weights];

#[component]
pub fn EmbeddedFigure(parts: Vec<Part>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let route = expect_context::<Route>();
    let answers = expect_context::<Answers>();
    let engine = expect_context::<Engine>();
    let is_presenting = expect_context::<Appearance>().is_presenting;
    let is_slide = watch_media(SLIDE);
    Effect::new(move |_| is_presenting.set(is_slide.get()));
    expect_context::<ViewState>().is_what_if_open.set(parts.contains(&Part::Correlation));

    // The page starts on an example, which is not the teacher's. A reset passes through here too, and so ends a zoom.
    let has_answers = Memo::new(move |_| {
        store.revision();
        answers.open_count.get() == store.open_count() && store.open_count() > 0
    });
    let has_figures = parts.contains(&Part::Figures);
    let has_side = SIDE_PARTS.iter().any(|part| parts.contains(part));
    let is_side_open = RwSignal::new(false);
    let failure = move || store.refusal.get().or(answers.failure.get()).map(|failure| failure.message);
    let full_page = move || {
        let fragment = match route.lesson_position() {
            Some(position) => position.fragment(),
            None => {
                let history = route.link_with_history.get().and_then(|link| link.history);
                Link { scenario: store.scenario.get(), history }.to_fragment()
            }
        };
        format!("{}#{fragment}", page_address())
    };
    view! {
        <main class="embedded" class:with-side=has_side class:side-open=is_side_open>
            <h1>"Frontier Explorer"</h1>
            <Show when=move || has_answers.get()>
                <Parts parts=parts.clone() />
            </Show>
            <div role="alert" class="alert failure">
                {move || failure().map(|reason| view! { <p class="message error">{reason}</p> })}
            </div>
            <div class="corner">
                <IconButton
                    icon="more"
                    name="More of the figure"
                    attr:aria-pressed=move || is_side_open.get().to_string()
                    on:click=move |_| is_side_open.update(|is_open| *is_open = !*is_open)
                />
                <IconButton icon="reset" name="Reset" on:click=move |_| route.reopen() />
                <a
                    data-icon="open"
                    target="_blank"
                    aria-label="Open in Frontier Explorer"
                    title="Open in Frontier Explorer"
                    href=full_page
                ></a>
            </div>
            <span
                data-testid=move || (!has_figures || !has_answers.get()).then_some("status")
                data-status=move || engine.status()
                hidden
            ></span>
            <Glossary />
        </main>
    }
}

#[component]
fn Parts(parts: Vec<Part>) -> impl IntoView {
    let lesson = untrack(|| expect_context::<Route>().lesson());
    let has_moved_answer = RwSignal::new(false);
    let has = |part: Part| parts.contains(&part);
    let if_has = |part: Part, build: &dyn Fn() -> AnyView| has(part).then(build);
    if lesson.is_some() {
        provide_context(LessonState::new());
    }
    let chart = match lesson {
        Some(_) => LessonFigure().into_any(),
        None => view! { <FrontierChart has_moved_answer hides_walk=!has(Part::Player) /> }.into_any(),
    };
    let figures = if_has(Part::Figures, &|| Figures().into_any());
    let player = if_has(Part::Player, &|| view! { <Player has_moved_answer /> }.into_any());
    let sliders = if_has(Part::Slider, &|| match lesson {
        Some(lesson) => view! { <LessonSlider parameter=&lesson.parameter /> }.into_any(),
        None => ObjectiveSection().into_any(),
    });
    let side = [
        if_has(Part::Objectives, &|| ObjectiveSection().into_any()),
        if_has(Part::Shorts, &|| ShortSelling().into_any()),
        what_if(has(Part::Asset), has(Part::Correlation)),
        if_has(Part::Weights, &|| WeightsChart().into_any()),
    ];
    view! {
        <div class="top">{figures}</div>
        <div class="plot chart">{chart}</div>
        <div class="under">{player} {sliders}</div>
        <div class="side">{Vec::from(side)}</div>
    }
}

/// Two assets have but one correlation, and need no lists for it.
fn what_if(has_asset: bool, has_correlation: bool) -> Option<AnyView> {
    if !has_asset && !has_correlation {
        return None;
    }
    let pair = expect_context::<ViewState>().what_if_pair;
    let has_many = expect_context::<Answers>().scene.read_untracked().assets.len() > 2;
    let list = |label, index| view! { <AssetSelect label value=pair_member(pair, index) /> };
    let controls = view! {
        {(has_asset || has_many).then(|| list("Asset", 0))}
        {has_asset.then(AssetFigures)}
        {(has_correlation && (has_asset || has_many)).then(|| list("Paired with", 1))}
        <Show when=move || has_correlation && pair.with(|[first, second]| first != second)>
            <CorrelationSlider pair />
        </Show>
    };
    Some(controls.into_any())
}
