//! A lesson's pages, its one control, and the way on.

use super::prose::{Formula, Prose};
use super::quiz::Quiz;
use crate::lessons::{Figure, LESSONS, LessonPosition, Parameter, ParameterUnit};
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, BacktestRun, Mode, Route, ScenarioStore};
use crate::ui::views::Pseudocode;
use crate::ui::widgets::{Checkbox, Range, Select, Slider, Unit};
use leptos::either::EitherOf3;
use leptos::prelude::*;

/// It stays on the page from one lesson to the next, and so the keyboard's focus stays on its buttons.
#[component]
pub fn LessonPanel() -> impl IntoView {
    let route = expect_context::<Route>();
    let position = Memo::new(move |_| route.lesson_position().map(|place| (place.index, place.page)));
    let index = move || position.get().map(|(index, _)| index);
    let titles =
        LESSONS.iter().enumerate().map(|(index, lesson)| (Some(index), format!("{}. {}", index + 1, lesson.title)));
    let chosen = Binding::new(index, move |index| route.go_to(Mode::at(index.and_then(LessonPosition::start_of))));
    let onward = move || match route.lesson_position().and_then(LessonPosition::next) {
        Some(next) if next.page > 0 => "Next",
        Some(_) => "Next lesson",
        None => "Finish",
    };
    let count =
        move || route.lesson_position().map(|place| format!("{} of {}", place.page + 1, place.lesson().page_count()));
    view! {
        <aside class="lesson stack" aria-label="Lesson">
            <Select label="Lesson" unlabelled=true choices={titles.collect::<Vec<_>>()} value=chosen />
            <h2>{move || route.lesson().map(|lesson| lesson.title)}</h2>
            <div class="prose stack" role="region" aria-label="This page" aria-live="polite" tabindex="0">
                <For each=move || position.get() key=|position| *position let((index, page))>
                    <PageView index page />
                </For>
            </div>
            <div class="inset stack dial">
                <For each=index key=|index| *index let:index>
                    <DialSlider parameter=&LESSONS[index].parameter />
                    {LESSONS[index].is_general.then(|| view! { <OwnData index /> })}
                </For>
                <Trouble />
            </div>
            <div class="row spread">
                <button type="button" on:click=move |_| route.go_to(Mode::at(route.lesson_position().and_then(LessonPosition::previous)))>
                    "Back"
                </button>
                <span class="hint">{count}</span>
                <button type="button" class="primary" on:click=move |_| route.go_to(Mode::at(route.lesson_position().and_then(LessonPosition::next)))>
                    {onward}
                </button>
            </div>
        </aside>
    }
}

#[component]
fn PageView(index: usize, page: usize) -> impl IntoView {
    let lesson = &LESSONS[index];
    match lesson.pages.get(page) {
        Some(page) => EitherOf3::A(view! {
            <Prose template=page.text />
            {(!page.formula.is_empty()).then(|| view! { <Formula page /> })}
        }),
        None if page == lesson.pages.len() => EitherOf3::B(view! {
            <h3>"Try this"</h3>
            <Prose template=lesson.task />
            {(lesson.figure == Figure::Walk).then(|| view! { <Pseudocode /> })}
        }),
        None => EitherOf3::C(view! { <Quiz question=&lesson.question /> }),
    }
}

#[component]
fn DialSlider(parameter: &'static Parameter) -> impl IntoView {
    let (route, [low, high]) = (expect_context::<Route>(), parameter.ends);
    let value = Binding::new(
        move || route.lesson_position().map(|place| place.setting),
        // A number that is out of range may be the start of one that is not, as it is typed.
        move |setting: Option<f64>| {
            if let Some(setting) = setting.filter(|setting| (low..=high).contains(setting)) {
                route.adjust(|place| place.setting = setting);
            }
        },
    );
    let unit = match parameter.unit {
        ParameterUnit::Percent => Unit::Percent,
        ParameterUnit::Plain => Unit::Plain,
        ParameterUnit::Count => Unit::Count,
    };
    let range = if parameter.is_logarithmic { Range::Logarithmic(low, high) } else { Range::Linear(low, high) };
    view! { <Slider label=parameter.label unit value range /> }
}

#[component]
fn OwnData(index: usize) -> impl IntoView {
    let (route, name) = (expect_context::<Route>(), expect_context::<ScenarioStore>().own_data_name());
    let value = Binding::new(
        move || route.lesson_position().is_some_and(|place| place.is_own),
        move |is_own| route.adjust(|place| place.is_own = is_own),
    );
    (name != LESSONS[index].market.label()).then(|| view! { <Checkbox label=format!("Use my data: {name}") value /> })
}

/// A student's own data may have no answer at some settings.
#[component]
fn Trouble() -> impl IntoView {
    let (route, answers, backtest_run) =
        (expect_context::<Route>(), expect_context::<Answers>(), expect_context::<BacktestRun>());
    let why = move || {
        let refusal = || {
            backtest_run
                .result
                .get()
                .filter(|_| route.figure() == Some(Figure::Backtest) && backtest_run.is_current())?
                .err()
        };
        answers.failure.get().map(|failure| failure.message).or_else(refusal)
    };
    view! {
        <div role="alert" class="alert">
            {move || why().map(|why| view! { <p class="message error">{why}</p> })}
        </div>
    }
}
