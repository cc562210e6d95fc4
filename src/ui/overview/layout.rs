//! The risk-return chart with its figures and player, and the weights beside it.

use super::figures::Figures;
use super::frontier_chart::FrontierChart;
use super::lesson_figure::LessonFigure;
use super::player::Player;
use super::weights::Weights;
use crate::lessons::Figure;
use crate::ui::state::{Answers, Route, ScenarioStore};
use crate::ui::widgets::RemarkMessage;
use frontier_scenario::Layer;
use leptos::prelude::*;

#[component]
pub fn Overview() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let route = expect_context::<Route>();
    let has_moved_answer = RwSignal::new(false);
    let grave_warning = Memo::new(move |_| {
        let warning = answers.grave_warning()?;
        route.lesson().is_none().then_some(warning)
    });
    let is_dimmed = move || answers.failure.read().is_some();
    let shows_frontier = move || matches!(route.figure(), None | Some(Figure::Plane(..) | Figure::SolverSteps));
    let shows_cloud = move || store.scenario.read().view.layers.contains(&Layer::Cloud);
    view! {
        <section class="card hero" aria-label="Risk and return" class:dimmed=is_dimmed class:alone=move || !shows_frontier()>
            <div class="picture">
                <Figures />
                <Show when=shows_frontier fallback=LessonFigure>
                    <div class="plot">
                        <FrontierChart has_moved_answer />
                    </div>
                </Show>
            </div>
            {move || grave_warning.get().map(|remark| view! { <RemarkMessage remark /> })}
            <Show when=move || route.shows_solver_steps()>
                <Player has_moved_answer />
            </Show>
            <Show when=shows_cloud>
                <p class="hint">
                    "Random weights never reach the frontier: it is an edge with no area, "
                    "and most of it needs some weights to be exactly 0."
                </p>
            </Show>
        </section>
        <section class="card holdings" aria-label="Weights" class:dimmed=is_dimmed>
            <Weights />
        </section>
    }
}
