//! An exercise as the teacher writes it.

use super::link::{LinkField, link_to};
use crate::lessons::exercise::label;
use crate::ui::binding::Binding;
use crate::ui::state::Answers;
use crate::ui::widgets::{Checkbox, Fold};
use frontier_scenario::{Asked, Exercise, MAX_PROSE_LENGTH, Scenario};
use leptos::prelude::*;

/// With more assets than this, only the weights of those that are held can be asked for.
const MAX_OFFERED_WEIGHTS: usize = 20;
const WHAT_STUDENTS_SEE: &str = "Students see the market and your settings, and each answer once they have tried it. It is for practice, not for marks: the link holds all that is needed to solve it.";

/// What the teacher has written so far. It outlives the dialog.
#[derive(Clone, Copy)]
pub struct ExerciseDraft(RwSignal<Exercise>);

impl Default for ExerciseDraft {
    fn default() -> Self {
        Self(RwSignal::new(Exercise { question: String::new(), find: vec![Asked::Return, Asked::Volatility] }))
    }
}

#[component]
pub fn ExerciseEditor(linked: ReadSignal<Option<Scenario>>) -> impl IntoView {
    let answers = expect_context::<Answers>();
    let ExerciseDraft(draft) = expect_context();
    let offered = Memo::new(move |_| offered_figures(answers));
    let address = move || {
        let mut scenario = linked.get()?;
        let mut exercise = draft.get();
        exercise.find = offered.get().into_iter().filter(|asked| exercise.find.contains(asked)).collect();
        if exercise.find.is_empty() {
            return None;
        }
        scenario.view.exercise = Some(exercise);
        Some(link_to(&scenario))
    };
    let about = move || {
        let text = if address().is_some() {
            WHAT_STUDENTS_SEE
        } else if offered.read().is_empty() {
            "An exercise needs a problem that has an answer."
        } else {
            "Tick at least one figure."
        };
        Some(text.to_owned())
    };
    view! {
        <Fold title="Set this as an exercise">
            <label class="choice">
                <span class="name">"Your question"</span>
                <textarea
                    rows="3"
                    maxlength=MAX_PROSE_LENGTH
                    prop:value=move || draft.get().question
                    on:paste=|event: web_sys::ClipboardEvent| event.stop_propagation()
                    on:input:target=move |event| draft.write().question = event.target().value()
                ></textarea>
            </label>
            <div class="ticks" role="group" aria-label="Figures to find">
                <For each=move || offered.get() key=Clone::clone let:asked>
                    <FigureCheckbox asked draft />
                </For>
            </div>
            <LinkField label="Address of the exercise" button="Copy the exercise" address about />
        </Fold>
    }
}

#[component]
fn FigureCheckbox(asked: Asked, draft: RwSignal<Exercise>) -> impl IntoView {
    let name = label(&asked);
    let asked = StoredValue::new(asked);
    let is_ticked = move || draft.read().find.contains(&asked.read_value());
    let set_ticked = move |is_on: bool| {
        let find = &mut draft.write().find;
        find.retain(|other| *other != *asked.read_value());
        if is_on {
            find.push(asked.get_value());
        }
    };
    view! { <Checkbox label=name value=Binding::new(is_ticked, set_ticked) /> }
}

/// The figures of the answer that an exercise can ask for.
fn offered_figures(answers: Answers) -> Vec<Asked> {
    let scene = answers.scene.get();
    let Some(outcome) = answers.current() else { return Vec::new() };
    let mut offered = vec![Asked::Return, Asked::Volatility, Asked::Sharpe];
    if outcome.cash.is_some() {
        offered.push(Asked::Cash);
    }
    if scene.assets.len() <= MAX_OFFERED_WEIGHTS {
        offered.extend(scene.assets.iter().cloned().map(Asked::Weight));
    } else {
        let held = outcome.holdings.iter().take(MAX_OFFERED_WEIGHTS);
        offered.extend(held.map(|holding| Asked::Weight(holding.name.clone())));
    }
    offered
}
