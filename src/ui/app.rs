//! The page's layout.

use super::browser::{fragment, show_licences};
use super::controls::{Controls, DataName};
use super::embed::{EmbeddedFigure, FigureLink};
use super::grid::Grid;
use super::header::Header;
use super::in_force::InForce;
use super::inputs::Inputs;
use super::lesson::{CourseBar, CourseOverview, ExerciseSheet, LessonView, WayBackToExercise};
use super::notices::{SetAsideOffers, SolvingNotice};
use super::overview::{AnswerStrip, Overview};
use super::printed_report::{ReportHead, ReportPage};
use super::review::ListDialog;
use super::state::{self, Answers, Mode, Opener, Route, ScenarioStore, ViewState};
use super::views::{Race, Tabs};
use super::widgets::{Gallery, Glossary};
use leptos::either::Either;
use leptos::prelude::*;

#[component]
pub fn App() -> impl IntoView {
    state::provide();
    provide_context(Gallery::default());
    match FigureLink::parse(&fragment()) {
        Some(FigureLink { parts, .. }) => Either::Left(view! { <EmbeddedFigure parts /> }),
        None => Either::Right(FullPage()),
    }
}

#[component]
fn FullPage() -> impl IntoView {
    let route = expect_context::<Route>();
    let store = expect_context::<ScenarioStore>();
    let scene = expect_context::<Answers>().scene;
    let opener = expect_context::<Opener>();
    let report = expect_context::<ViewState>().report;
    let is_lesson = move || route.lesson().is_some();
    let is_exercise = Memo::new(move |_| store.scenario.read().view.exercise.is_some());
    let is_race = Memo::new(move |_| route.mode() == Mode::Race && !is_exercise.get());
    let is_course = Memo::new(move |_| route.mode() == Mode::Course);
    let has_grid = Memo::new(move |_| route.mode() == Mode::Explore && store.is_typed() && !is_exercise.get());
    let is_empty = Memo::new(move |_| has_grid.get() && scene.read().assets.is_empty() && !opener.has_refused_files());
    view! {
        <Header />
        <SetAsideOffers />
        <main
            class:in-lesson=is_lesson
            class:in-race=is_race
            class:in-exercise=move || is_exercise.get() || is_course.get()
            class:with-grid=has_grid
            class:empty=is_empty
        >
            <Inputs />
            <CourseBar />
            <Show when=move || !is_course.get() fallback=CourseOverview>
                <Show when=move || !is_exercise.get() fallback=ExerciseSheet>
                    <Show when=move || !report.is_open.get() fallback=ReportPage>
                        <ReportHead />
                        <Show when=move || !is_lesson() fallback=LessonView>
                            <Explorer has_grid is_empty is_race />
                        </Show>
                    </Show>
                </Show>
            </Show>
            <Glossary />
        </main>
        <ListDialog />
        <WayBackToExercise />
        <SolvingNotice />
        <Footer />
    }
}

#[component]
fn Explorer(has_grid: Memo<bool>, is_empty: Memo<bool>, is_race: Memo<bool>) -> impl IntoView {
    view! {
        <Controls />
        <Show when=move || has_grid.get()>
            <section class="card typed stack" aria-label="Your market">
                <Grid />
                <Show when=move || is_empty.get()>
                    <p class="inset awaited">"The chart appears here once an asset has its mean and volatility."</p>
                </Show>
            </section>
        </Show>
        <Show when=move || !is_race.get() fallback=Race>
            <DataName />
            <Overview />
            <div class="below">
                <InForce />
                <Tabs />
            </div>
            <AnswerStrip />
        </Show>
    }
}

#[component]
fn Footer() -> impl IntoView {
    view! {
        <footer>
            <p>"A teaching tool, not investment advice. Your data never leaves this page."</p>
            <p>
                "The algorithm is SCQP, from Xiu, Wang and Palomar, "
                "“A Fast Successive QP Algorithm for General Mean-Variance Portfolio Optimization”. "
                <button type="button" class="term" on:click=|_| show_licences()>
                    "Licences"
                </button>
            </p>
        </footer>
    }
}
