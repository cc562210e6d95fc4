//! The page's layout.

use super::controls::Controls;
use super::grid::Grid;
use super::header::Header;
use super::inputs::Inputs;
use super::lesson::{ExerciseSheet, LessonPanel};
use super::report::ReportHead;
use super::stage::Stage;
use super::state::{self, Answers, Intake, Mode, Route, Work};
use super::views::{Race, Tabs};
use super::widgets::{Gallery, Glossary};
use leptos::prelude::*;

#[component]
pub fn App() -> impl IntoView {
    state::provide();
    provide_context(Gallery::default());
    let route = expect_context::<Route>();
    let (work, scene) = (expect_context::<Work>(), expect_context::<Answers>().scene);
    let is_lesson = move || route.lesson().is_some();
    let is_exercise = Memo::new(move |_| work.scenario.read().view.exercise.is_some());
    let is_race = Memo::new(move |_| route.mode() == Mode::Race && !is_exercise.get());
    let has_grid = Memo::new(move |_| route.mode() == Mode::Explore && work.is_typed() && !is_exercise.get());
    let intake = expect_context::<Intake>();
    let is_empty = move || has_grid.get() && scene.read().assets.is_empty() && !intake.has_refused_files();
    view! {
        <Header />
        <main class:in-lesson=is_lesson class:in-race=is_race class:in-exercise=is_exercise class:with-grid=has_grid class:empty=is_empty>
            <Inputs />
            <Show when=move || !is_exercise.get() fallback=ExerciseSheet>
                <ReportHead />
                <Show when=is_lesson fallback=Controls>
                    <LessonPanel />
                </Show>
                <Show when=move || has_grid.get()>
                    <section class="card typed stack" aria-label="Your market">
                        <Grid />
                        <Show when=is_empty>
                            <p class="inset awaited">"The chart appears here once an asset has its mean and volatility."</p>
                        </Show>
                    </section>
                </Show>
                <Show when=move || !is_race.get() fallback=Race>
                    <Stage />
                    <Show when=move || !is_lesson()>
                        <Tabs />
                    </Show>
                </Show>
            </Show>
            <Glossary />
        </main>
        <footer>
            <p>"A teaching tool, not investment advice. Your data never leaves this page."</p>
            <p>
                "The algorithm is SCQP, from Xiu, Wang and Palomar, "
                "“A Fast Successive QP Algorithm for General Mean-Variance Portfolio Optimization”. "
                <button type="button" class="term" on:click=|_| super::browser::show_licences()>
                    "Licences"
                </button>
            </p>
        </footer>
    }
}
