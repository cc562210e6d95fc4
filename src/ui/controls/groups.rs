//! Limits on sums of weights.

use super::assets::{AssetPicker, AssetRow};
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{NumberField, RemoveButton, TextField, Unit};
use frontier_scenario::{Group, Scenario, Side};
use leptos::prelude::*;

#[component]
pub fn Groups() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let add = move |_| {
        store.edit(|scenario| {
            let groups = &mut scenario.weights.groups;
            groups.push(Group { name: format!("Group {}", groups.len() + 1), ..Group::default() });
        });
    };
    view! {
        <For each=move || 0..store.scenario.read().weights.groups.len() key=|index| *index let:index>
            <GroupCard index />
        </For>
        <div class="row">
            <button type="button" on:click=add>
                "Add a group"
            </button>
        </div>
    }
}

/// A group may have been removed by the time that a control reads or changes it.
fn read(scenario: &Scenario, index: usize) -> Group {
    scenario.weights.groups.get(index).cloned().unwrap_or_default()
}

fn change(scenario: &mut Scenario, index: usize, change: impl FnOnce(&mut Group)) {
    scenario.weights.groups.get_mut(index).map(change);
}

#[component]
fn GroupCard(index: usize) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let name = store.bind(
        move |scenario| read(scenario, index).name,
        move |scenario, name| change(scenario, index, |group| group.name = name),
    );
    let end = move |side: Side| {
        store.bind(
            move |scenario| side.of(read(scenario, index).min, read(scenario, index).max),
            move |scenario, value| change(scenario, index, |group| *side.of(&mut group.min, &mut group.max) = value),
        )
    };
    let add = move |scenario: &mut Scenario, name: String| {
        change(scenario, index, |group| group.assets.extend((!group.assets.contains(&name)).then_some(name)));
    };
    let remove = move |scenario: &mut Scenario, name: &str| {
        change(scenario, index, |group| group.assets.retain(|other| other != name))
    };
    view! {
        <div class="inset stack">
            <div class="row spread unlabelled">
                <TextField label="Group name" value=name />
                <RemoveButton name="Remove the group" on:click=move |_| store.edit(|scenario| _ = scenario.weights.groups.remove(index)) />
            </div>
            <div class="chips">
                <For each=move || read(&store.scenario.read(), index).assets.into_iter().enumerate() key=Clone::clone let((_, name))>
                    <AssetRow name remove />
                </For>
            </div>
            <AssetPicker prompt="Add to the group" add />
            <div class="pair">
                <NumberField label="Group floor" unit=Unit::Percent empty="any" value=end(Side::Floor) />
                <NumberField label="Group cap" unit=Unit::Percent empty="any" value=end(Side::Cap) />
            </div>
        </div>
    }
}
