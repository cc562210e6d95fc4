//! An exercise as the teacher writes it.

use super::link::{Address, address_of};
use crate::lessons::exercise::label;
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, Route};
use crate::ui::widgets::{Checkbox, Fold};
use frontier_scenario::{Asked, Exercise, Scenario};
use leptos::prelude::*;

/// With more assets than this, only the weights of those that are held can be asked for.
const OFFERED: usize = 20;

/// What the teacher has written so far. It outlives the dialog.
#[derive(Clone, Copy)]
pub struct Written(RwSignal<Exercise>);

impl Default for Written {
    fn default() -> Self {
        Self(RwSignal::new(Exercise { question: String::new(), find: vec![Asked::Return, Asked::Volatility] }))
    }
}

#[component]
pub fn SetExercise(linked: ReadSignal<Option<Scenario>>) -> impl IntoView {
    let (route, answers, Written(written)) = (expect_context::<Route>(), expect_context::<Answers>(), expect_context());
    let offered = Memo::new(move |_| {
        let (scene, Some(outcome)) = (answers.scene.get(), answers.current()) else { return Vec::new() };
        let held = || outcome.holdings.iter().take(OFFERED).map(|held| held.name.clone()).collect();
        let assets: Vec<String> = if scene.assets.len() <= OFFERED { scene.assets.clone() } else { held() };
        let cash = outcome.cash.is_some().then_some(Asked::Cash);
        [Asked::Return, Asked::Volatility, Asked::Sharpe]
            .into_iter()
            .chain(cash)
            .chain(assets.into_iter().map(Asked::Weight))
            .collect()
    });
    let address = move || {
        let (mut scenario, written) = (linked.get()?, written.get());
        let find: Vec<Asked> = offered.get().into_iter().filter(|asked| written.find.contains(asked)).collect();
        scenario.view.exercise = Some(Exercise { find, ..written }).filter(|exercise| !exercise.find.is_empty());
        scenario.view.exercise.is_some().then(|| address_of(route, &scenario))
    };
    let about = move || {
        Some(match address() {
            Some(_) => "Students see the market and your settings, and each answer once they have tried it. It is for practice, not for marks: the link holds all that is needed to solve it.".into(),
            None if offered.read().is_empty() => "An exercise needs a problem that has an answer.".to_owned(),
            None => "Tick at least one figure.".into(),
        })
    };
    let tick = move |asked: Asked| {
        let (name, asked) = (label(&asked), StoredValue::new(asked));
        let set = move |is_on: bool| {
            let find = &mut written.write().find;
            find.retain(|other| *other != *asked.read_value());
            find.extend(is_on.then(|| asked.get_value()));
        };
        view! { <Checkbox label=name value=Binding::new(move || written.read().find.contains(&asked.read_value()), set) /> }
    };
    view! {
        <Fold title="Set this as an exercise" count=0_usize>
            <label class="choice">
                <span class="name">"Your question"</span>
                <textarea
                    rows="3"
                    prop:value=move || written.get().question
                    on:paste=|event: web_sys::ClipboardEvent| event.stop_propagation()
                    on:input:target=move |event| written.write().question = event.target().value()
                ></textarea>
            </label>
            <div class="ticks" role="group" aria-label="Figures to find">
                <For each=move || offered.get() key=Clone::clone children=tick />
            </div>
            <Address label="Address of the exercise" button="Copy the exercise" address about />
        </Fold>
    }
}
