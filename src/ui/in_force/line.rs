//! The line under the chart.

use super::settings;
use crate::ui::state::{ScenarioStore, Topic, ViewState};
use crate::ui::widgets::RemoveButton;
use leptos::prelude::*;

/// More wait behind a button: a scenario file can hold hundreds of groups.
const SHOWN_AT_A_TIME: usize = 12;

#[component]
pub fn InForce() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let entries = Memo::new(move |_| {
        let settings = settings(&store.scenario.read());
        settings.into_iter().map(|setting| (setting.words, setting.topic)).collect::<Vec<_>>()
    });
    let most_shown = RwSignal::new(SHOWN_AT_A_TIME);
    let hidden = move || entries.read().len().saturating_sub(most_shown.get());
    view! {
        <Show when=move || !entries.read().is_empty()>
            <section class="in-force" aria-label="In force">
                <h2>"In force"</h2>
                <For each=move || 0..entries.read().len().min(most_shown.get()) key=|index| *index let:index>
                    <Entry entries index />
                </For>
                <Show when=move || hidden() != 0>
                    <button type="button" class="quiet" on:click=move |_| *most_shown.write() += SHOWN_AT_A_TIME>
                        {hidden} " more"
                    </button>
                </Show>
            </section>
        </Show>
    }
}

/// Its setting may have gone by the time that it is read.
#[component]
fn Entry(entries: Memo<Vec<(String, Topic)>>, index: usize) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let view_state = expect_context::<ViewState>();
    let words = move || entries.read().get(index).map(|(words, _)| words.clone()).unwrap_or_default();
    let change = move |_| {
        if let Some(&(_, topic)) = entries.read().get(index) {
            view_state.wanted_topic.set(Some(topic));
        }
    };
    let remove = move |_| {
        store.edit(|scenario| {
            if let Some(setting) = settings(scenario).get(index) {
                (setting.remove)(scenario);
            }
        });
    };
    view! {
        <div class="setting">
            <button type="button" title="Change this" on:click=change>
                {words}
            </button>
            <RemoveButton name=Signal::derive(move || format!("Remove: {}", words())) on:click=remove />
        </div>
    }
}
