//! A lesson's pages, its one control and the way on, beside its figure.

use super::exercise::ExerciseLink;
use super::figure::LessonFigure;
use super::prose::{Formula, Prose};
use super::quiz::Quiz;
use super::state::LessonState;
use super::task::TaskPage;
use crate::lessons::{LESSONS, LessonPosition, Needs, Parameter, ParameterUnit};
use crate::ui::binding::Binding;
use crate::ui::overview::{Figures, Player, StepsChoice, Weights};
use crate::ui::state::{Answers, BacktestRun, Direction, Mode, Route, ScenarioStore, Stop};
use crate::ui::widgets::{Checkbox, Range, Slider, Unit};
use leptos::either::EitherOf3;
use leptos::prelude::*;

/// A page of the course, whatever its lesson's setting.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PageId {
    lesson_index: usize,
    page_index: usize,
}

/// It stays on the page from one lesson to the next, and so the keyboard's focus stays on its buttons.
#[component]
pub fn LessonView() -> impl IntoView {
    provide_context(LessonState::new());
    let route = expect_context::<Route>();
    let is_alone = move || route.lesson().is_some_and(|lesson| !lesson.shows_weights);
    let has_player = Memo::new(move |_| route.lesson_position().is_some_and(|position| position.playhead() > 0.0));
    view! {
        <LessonPanel />
        <section class="card hero" aria-label="Figure" class:alone=is_alone>
            <div class="picture">
                <Figures />
                <div class="plot">
                    <LessonFigure />
                </div>
            </div>
            <Show when=move || has_player.get()>
                <Player />
            </Show>
        </section>
        <section class="card holdings" aria-label="Weights">
            <Weights />
        </section>
    }
}

#[component]
fn LessonPanel() -> impl IntoView {
    let route = expect_context::<Route>();
    let open_page = Memo::new(move |_| {
        let position = route.lesson_position()?;
        Some(PageId { lesson_index: position.index, page_index: position.page })
    });
    let lesson_index = move || open_page.get().map(|page| page.lesson_index);
    let number = move || route.describe_place();
    let compares_steps = move || route.lesson_position().is_some_and(LessonPosition::compares_steps);
    // Each `For` is over one item at most. Its key builds the content afresh only when that item changes.
    view! {
        <aside class="lesson stack" aria-label="Lesson">
            <div class="row spread place">
                <span class="hint">{number}</span>
                <a href=Mode::Course.link()>"All lessons"</a>
            </div>
            <h2>{move || route.lesson().map(|lesson| lesson.title)}</h2>
            <div class="prose stack" role="region" aria-label="This page" aria-live="polite" tabindex="0">
                <For each=move || open_page.get() key=|id| *id let:id>
                    <PageView id />
                </For>
            </div>
            <div class="inset stack dial">
                <For each=lesson_index key=|index| *index let:index>
                    <ParameterSlider parameter=&LESSONS[index].parameter />
                    {LESSONS[index].is_general.then(|| view! { <OwnDataCheckbox index /> })}
                </For>
                <Show when=compares_steps>
                    <StepsChoice />
                </Show>
                <LessonFailure />
            </div>
            <PageButtons />
        </aside>
    }
}

pub fn next_label(route: Route) -> &'static str {
    match route.neighbour(Direction::Forward) {
        Some(Stop::Page(next)) if next.page > 0 => "Next",
        Some(Stop::Page(_)) => "Next lesson",
        Some(Stop::Exercise(_)) => "Next exercise",
        None => "Finish",
    }
}

#[component]
fn PageButtons() -> impl IntoView {
    let route = expect_context::<Route>();
    let page_number = move || {
        let position = route.lesson_position()?;
        Some(format!("{} of {}", position.page + 1, position.lesson().page_count()))
    };
    view! {
        <div class="row spread">
            <button type="button" on:click=move |_| route.turn(Direction::Back)>
                "Back"
            </button>
            <span class="hint">{page_number}</span>
            <button type="button" class="primary" on:click=move |_| route.turn(Direction::Forward)>
                {move || next_label(route)}
            </button>
        </div>
    }
}

/// After a lesson's pages of prose come its task and then its question.
#[component]
fn PageView(id: PageId) -> impl IntoView {
    let lesson = &LESSONS[id.lesson_index];
    match lesson.pages.get(id.page_index) {
        Some(page) => EitherOf3::A(view! {
            <Prose template=page.text />
            {(!page.formula.is_empty()).then(|| view! { <Formula page /> })}
        }),
        None if id.page_index == lesson.pages.len() => EitherOf3::B(view! { <TaskPage task=&lesson.task /> }),
        None => EitherOf3::C(view! {
            <Quiz lesson />
            <ExerciseLink slug=lesson.slug />
        }),
    }
}

#[component]
pub fn ParameterSlider(parameter: &'static Parameter) -> impl IntoView {
    let route = expect_context::<Route>();
    let [low, high] = parameter.ends;
    let value = Binding::new(
        move || route.lesson_position().map(|position| position.setting),
        // A number that is out of range may be the start of one that is not, as it is typed.
        move |setting: Option<f64>| {
            if let Some(setting) = setting.filter(|setting| (low..=high).contains(setting)) {
                route.adjust_lesson(|position| position.setting = setting);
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
fn OwnDataCheckbox(index: usize) -> impl IntoView {
    let route = expect_context::<Route>();
    let name = expect_context::<ScenarioStore>().own_data_name();
    let value = Binding::new(
        move || route.lesson_position().is_some_and(|position| position.is_own),
        move |is_own| route.adjust_lesson(|position| position.is_own = is_own),
    );
    (name != LESSONS[index].market.label()).then(|| view! { <Checkbox label=format!("Use my data: {name}") value /> })
}

/// A student's own data may have no answer at some settings.
#[component]
fn LessonFailure() -> impl IntoView {
    let route = expect_context::<Route>();
    let answers = expect_context::<Answers>();
    let backtest_run = expect_context::<BacktestRun>();
    let reason = move || {
        if let Some(failure) = answers.failure.get() {
            return Some(failure.message);
        }
        let result = backtest_run.result.get()?;
        let shows_result = route.lesson()?.needs == Needs::Backtest && backtest_run.is_current();
        if shows_result { result.err() } else { None }
    };
    view! {
        <div role="alert" class="alert">
            {move || reason().map(|reason| view! { <p class="message error">{reason}</p> })}
        </div>
    }
}
