//! The page's layout.

use super::controls::Controls;
use super::grid::Grid;
use super::header::Header;
use super::inputs::Inputs;
use super::lesson::LessonPanel;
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
    let lesson = move || if let Mode::Lesson(index) = route.mode() { Some(index) } else { None };
    let is_race = move || route.mode() == Mode::Race;
    let (work, scene) = (expect_context::<Work>(), expect_context::<Answers>().scene);
    let has_grid = Memo::new(move |_| route.mode() == Mode::Explore && work.is_typed());
    let intake = expect_context::<Intake>();
    let is_empty = move || has_grid.get() && scene.read().assets.is_empty() && !intake.has_refused_files();
    view! {
        <Header />
        <main class:in-lesson=move || lesson().is_some() class:in-race=is_race class:with-grid=has_grid class:empty=is_empty>
            <Inputs />
            <For each=lesson key=|index| *index let:index>
                <LessonPanel index />
            </For>
            <Show when=move || lesson().is_none()>
                <Controls />
            </Show>
            <Show when=move || has_grid.get()>
                <section class="card typed stack" aria-label="Your market">
                    <Grid />
                    <Show when=is_empty>
                        <p class="inset awaited">"The chart appears here once an asset has its mean and volatility."</p>
                    </Show>
                </section>
            </Show>
            <Show when=move || !is_race() fallback=Race>
                <Stage />
                <Tabs />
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
