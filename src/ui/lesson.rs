//! A lesson, in the place of the controls.

use super::controls::{self, objective, what_if};
use super::state::App;
use super::views::solver::pseudocode;
use super::widgets::{
    Number, Range, Unit, all, button, div, failure, h2, h3, keyed, live_text, nothing, p, select, span, term, words,
};
use crate::lessons::{Control, Facts, LESSONS, Piece, mathml, pieces};
use crate::scenario::{Kind, Parameter, Section, simulated_names};
use leptos::prelude::*;

fn go_to(index: usize) {
    let _ = window()
        .location()
        .set_hash(&LESSONS.get(index).map_or("explore".into(), |lesson| format!("lesson/{}", lesson.slug)));
}

pub fn panel(app: App, index: usize) -> AnyView {
    let (lesson, page) = (&LESSONS[index], RwSignal::new(0));
    let last = lesson.pages.len() - 1;
    let contents = select(
        "Lesson",
        || LESSONS.iter().zip(1..).map(|(lesson, number)| format!("{number}. {}", lesson.title)).collect(),
        move || Some(index),
        go_to,
    );
    let text = keyed(
        move || page.get(),
        move |page| {
            let (template, formula) = lesson.pages[page];
            let formula = if formula.is_empty() {
                nothing()
            } else {
                view! { <div class="math" inner_html=mathml(formula)></div> }.into_any()
            };
            all(vec![prose(app, template), formula])
        },
    );
    // One button serves every page, so that the keyboard's focus stays on it.
    let next = view! {
        <button type="button" class="primary" on:click=move |_| if page.get() < last { page.set(page.get() + 1) } else { go_to(index + 1) }>
            {live_text(move || if page.get() < last { "Next" } else if index + 1 < LESSONS.len() { "Next lesson" } else { "Finish" }.into())}
        </button>
    };
    let back =
        button("Back", move || if page.get() > 0 { page.set(page.get() - 1) } else { go_to(index.wrapping_sub(1)) });
    let steps = div(
        "row spread",
        vec![back, span("hint", live_text(move || format!("{} of {}", page.get() + 1, last + 1))), next.into_any()],
    );
    let failures = [Section::Data, Section::Objective, Section::Weights, Section::Estimates, Section::WhatIf]
        .map(|section| failure(app, section));
    view! {
        <aside class="lesson stack" aria-label="Lesson">
            {div("unlabelled", vec![contents])}
            {h2(words(lesson.title))}
            <div class="prose stack" aria-live="polite">{text}</div>
            {steps}
            {div("inset stack", vec![h3("Try this"), prose(app, lesson.task), control(app, lesson.control), all(failures.into())])}
        </aside>
    }
    .into_any()
}

fn prose(app: App, template: &'static str) -> AnyView {
    let figure = move |name: &str| {
        let (scene, outcome, holdout) = (app.scene.get(), app.outcome.get()?, app.holdout.get().and_then(Result::ok));
        Facts { scenario: &app.scenario.read(), scene: &scene, outcome: &outcome, holdout: holdout.as_deref() }
            .figure(name)
    };
    let piece = |piece: Piece<'static>| match piece {
        Piece::Text(text) => words(text),
        Piece::Term(word) => term(word),
        Piece::Figure(name) => span("figure", live_text(move || figure(name).unwrap_or("…".into()))),
    };
    p("", pieces(template).into_iter().map(piece).collect())
}

fn control(app: App, control: Control) -> AnyView {
    match control {
        Control::Correlation => {
            what_if::correlation(app, Signal::stored(None), || ["Bonds", "Shares"].map(String::from))
        }
        Control::AssetCount => {
            let get =
                |scenario: &crate::scenario::Scenario| scenario.data.assets.as_ref().map(|assets| assets.len() as f64);
            Number::of(app, "Number of assets", Unit::Count, get, |scenario, count| {
                scenario.select_assets(simulated_names((count.unwrap_or(1.0) as usize).clamp(1, 500)))
            })
            .slider(|| Range::logarithmic(1.0, 200.0))
        }
        Control::RiskFree => objective::slider(app, Kind::Sharpe, Parameter::RiskFree),
        Control::RiskAversion => objective::slider(app, Kind::Markowitz, Parameter::Alpha),
        Control::WeightCap => controls::cap(app),
        Control::VolatilityCap => all(vec![
            controls::goal(app, 0, true).slider(move || objective::frontier_range(app, true)),
            pseudocode(app),
        ]),
        Control::Split => super::views::error::split(app),
    }
}
