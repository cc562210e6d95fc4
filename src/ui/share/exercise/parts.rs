//! The parts of the teacher's draft, and the figures that each asks for.

use super::draft::ExerciseDraft;
use crate::lessons::exercise::{offered_figures, usual_parts};
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Checkbox, RemoveButton};
use frontier_scenario::{Asked, MAX_PROSE_LENGTH, Part};
use leptos::prelude::*;

/// With more assets than this, only the weights of those that are held can be asked for.
const MAX_OFFERED_WEIGHTS: usize = 20;
const MAX_PARTS: usize = 12;

#[component]
pub fn Parts() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let draft = expect_context::<ExerciseDraft>();
    let count = Memo::new(move |_| draft.exercise.read().parts.len());
    let add = move |of_holdings: bool| {
        let is_first = count.get() == 0 && !of_holdings;
        let find = if is_first { draft.exercise.get().find } else { vec![Asked::Return, Asked::Volatility] };
        let part = Part { of_holdings, ..store.scenario.read().to_part("", find) };
        draft.edit(|exercise| exercise.parts.push(part));
    };
    let add_usual = move |_| {
        let parts = usual_parts(&store.scenario.read(), &answers.scene.read().assets);
        draft.edit(|exercise| exercise.parts.extend(parts));
    };
    let is_full = move || count.get() >= MAX_PARTS;
    let lacks_mix = move || answers.current().is_none_or(|outcome| outcome.own.is_none());
    view! {
        <Show when=move || count.get() == 0>
            <Figures part=None />
        </Show>
        <For each=move || 0..count.get() key=|index| *index let:index>
            <PartEditor index count />
        </For>
        <div class="row">
            <button type="button" disabled=is_full on:click=move |_| add(false)>"Add these settings as a part"</button>
            <button type="button" disabled=is_full hidden=lacks_mix on:click=move |_| add(true)>"Add my mix as a part"</button>
            <button type="button" hidden={move || count.get() > 0} on:click=add_usual>
                "Add minimum variance, tangency and the complete portfolio"
            </button>
            <button type="button" hidden=move || draft.before_removal.read().is_none() on:click=move |_| draft.bring_back()>
                "Bring back what was removed"
            </button>
        </div>
        <p class="hint">"A part keeps the objective, limits and cash that it was added with. All share the market that is open."</p>
    }
}

#[component]
fn PartEditor(index: usize, count: Memo<usize>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let draft = expect_context::<ExerciseDraft>();
    let number = index + 1;
    let part = move || draft.exercise.read().parts.get(index).cloned().unwrap_or_default();
    let question = Binding::new(
        move || part().question,
        move |question| draft.edit(|exercise| exercise.parts[index].question = question),
    );
    let settings = move || {
        let scenario = store.scenario.read().with_part(&part());
        let subject = if part().of_holdings { "Your mix".into() } else { scenario.describe() };
        format!("{subject}. {}", scenario.conditions().join(" "))
    };
    let move_button = move |sign: &'static str, way: &str, other: usize| {
        view! {
            <button
                type="button"
                class="remove move"
                aria-label=format!("Move part {number} {way}")
                disabled={move || other >= count.get()}
                on:click=move |_| draft.edit(|exercise| exercise.parts.swap(index, other))
            >
                {sign}
            </button>
        }
    };
    let remove = move |_| draft.remove(|exercise| drop(exercise.parts.remove(index)));
    view! {
        <div class="draft-part stack" role="group" aria-label=format!("Part {number}")>
            <div class="row">
                <strong class="grow">{format!("Part {number}")}</strong>
                {[move_button("↑", "up", index.wrapping_sub(1)), move_button("↓", "down", number)]}
                <RemoveButton name=format!("Remove part {number}") on:click=remove />
            </div>
            <p class="hint">{settings}</p>
            <TextArea label=format!("Question of part {number}") value=question />
            <Figures part=Some(index) />
        </div>
    }
}

/// A paste of several lines stays in it, where elsewhere on the page it would be opened as data.
#[component]
pub fn TextArea(
    #[prop(into)] label: String,
    #[prop(into)] value: Binding<String>,
    #[prop(default = Some(MAX_PROSE_LENGTH))] max_length: Option<usize>,
) -> impl IntoView {
    view! {
        <label class="choice">
            <span class="name">{label}</span>
            <textarea
                rows="2"
                maxlength=max_length
                prop:value=value.value
                on:paste=|event: web_sys::ClipboardEvent| event.stop_propagation()
                on:input:target=move |event| value.set(event.target().value())
            ></textarea>
        </label>
    }
}

/// Those of one part, or else of a draft with no parts.
#[component]
fn Figures(part: Option<usize>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let draft = expect_context::<ExerciseDraft>();
    let shown_part = move || match part {
        Some(index) => draft.exercise.read().parts.get(index).cloned().unwrap_or_default(),
        None => store.scenario.read().to_part("", draft.exercise.get().find),
    };
    let offered = Memo::new(move |_| {
        let part = shown_part();
        let mut offered = offered_figures(&store.scenario.read(), &part, &offered_assets(answers));
        // One that was ticked in another market is listed, so that it can be unticked.
        let others: Vec<Asked> = part.find.into_iter().filter(|asked| !offered.contains(asked)).collect();
        offered.extend(others);
        offered
    });
    let checkbox = move |asked: Asked| {
        let label = asked.label();
        let asked = StoredValue::new(asked);
        let is_ticked = move || shown_part().find.contains(&asked.read_value());
        let set_ticked = move |is_on: bool| {
            let before = shown_part().find;
            let mut find = offered.get();
            find.retain(|other| if *other == *asked.read_value() { is_on } else { before.contains(other) });
            draft.edit(|exercise| *part.map_or(&mut exercise.find, |index| &mut exercise.parts[index].find) = find);
        };
        view! { <Checkbox label value=Binding::new(is_ticked, set_ticked) /> }
    };
    view! {
        <div class="ticks" role="group" aria-label="Figures to find">
            <For each=move || offered.get() key=Clone::clone children=checkbox />
        </div>
    }
}

/// Those whose weights can be asked for.
fn offered_assets(answers: Answers) -> Vec<String> {
    let scene = answers.scene.get();
    if scene.assets.len() <= MAX_OFFERED_WEIGHTS {
        return scene.assets.clone();
    }
    let Some(outcome) = answers.current() else { return Vec::new() };
    outcome.holdings.iter().take(MAX_OFFERED_WEIGHTS).map(|holding| holding.name.clone()).collect()
}
