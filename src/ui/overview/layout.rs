//! The risk-return chart with its figures and player, and the weights beside it.

use super::figures::Figures;
use super::frontier_chart::FrontierChart;
use super::player::Player;
use super::study::StudyPanel;
use super::weights::Weights;
use crate::ui::state::{Answers, ScenarioStore, WalkStudy};
use crate::ui::widgets::RemarkMessage;
use frontier_scenario::Layer;
use leptos::prelude::*;

#[component]
pub fn Overview() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let study = expect_context::<WalkStudy>();
    let has_moved_answer = RwSignal::new(false);
    let grave_warning = Memo::new(move |_| answers.grave_warning());
    let is_dimmed = move || answers.failure.read().is_some();
    let shows_cloud = move || store.scenario.read().view.layers.contains(&Layer::Cloud);
    view! {
        <section class="card hero" aria-label="Risk and return" class:dimmed=is_dimmed>
            <div class="picture">
                <Figures />
                <div class="plot">
                    <FrontierChart has_moved_answer />
                </div>
            </div>
            {move || grave_warning.get().map(|remark| view! { <RemarkMessage remark /> })}
            <Player has_moved_answer />
            <Show when=shows_cloud>
                <p class="hint">
                    "Random weights never reach the frontier: it is an edge with no area, "
                    "and most of it needs some weights to be exactly 0."
                </p>
            </Show>
        </section>
        <section class="card holdings" aria-label="Weights" class:dimmed=is_dimmed class:studied=move || study.is_on()>
            <Weights />
            <Show when=move || study.is_on()>
                <StudyPanel />
            </Show>
        </section>
    }
}
