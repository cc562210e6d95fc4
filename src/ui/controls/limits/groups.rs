//! Limits on sums of weights.

use crate::ui::controls::assets::{AssetPicker, AssetRow, ForAssets};
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{NumberField, RemoveButton, TextField, Unit};
use frontier_scenario::{Group, Scenario, Side};
use leptos::prelude::*;

#[component]
pub fn Groups() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    view! {
        <For each=move || 0..store.scenario.read().weights.groups.len() key=|index| *index let:index>
            <GroupCard index />
        </For>
        <div class="row">
            <button type="button" on:click=move |_| store.edit(add_group)>
                "Add a group"
            </button>
        </div>
    }
}

fn add_group(scenario: &mut Scenario) {
    let groups = &mut scenario.weights.groups;
    groups.push(Group { name: format!("Group {}", groups.len() + 1), ..Group::default() });
}

/// A group may have been removed by the time that a control reads or edits it.
fn read_group(scenario: &Scenario, index: usize) -> Group {
    scenario.weights.groups.get(index).cloned().unwrap_or_default()
}

fn edit_group(scenario: &mut Scenario, index: usize, edit: impl FnOnce(&mut Group)) {
    if let Some(group) = scenario.weights.groups.get_mut(index) {
        edit(group);
    }
}

#[component]
fn GroupCard(index: usize) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let name = store.bind(
        move |scenario| read_group(scenario, index).name,
        move |scenario, name| edit_group(scenario, index, |group| group.name = name),
    );
    let bind_bound = move |side: Side| {
        store.bind(
            move |scenario| {
                let group = read_group(scenario, index);
                side.of(group.min, group.max)
            },
            move |scenario, bound| {
                edit_group(scenario, index, |group| *side.of(&mut group.min, &mut group.max) = bound);
            },
        )
    };
    let remove_group = move |scenario: &mut Scenario| {
        scenario.weights.groups.remove(index);
    };
    view! {
        <div class="inset stack">
            <div class="row spread unlabelled">
                <TextField label="Group name" value=name />
                <RemoveButton name="Remove the group" on:click=move |_| store.edit(remove_group) />
            </div>
            <GroupMembers index />
            <div class="pair">
                <NumberField label="Group floor" unit=Unit::Percent empty="any" value=bind_bound(Side::Floor) />
                <NumberField label="Group cap" unit=Unit::Percent empty="any" value=bind_bound(Side::Cap) />
            </div>
        </div>
    }
}

#[component]
fn GroupMembers(index: usize) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let members = move || read_group(&store.scenario.read(), index).assets;
    let add = move |scenario: &mut Scenario, name: String| {
        edit_group(scenario, index, |group| {
            if !group.assets.contains(&name) {
                group.assets.push(name);
            }
        });
    };
    let remove = move |scenario: &mut Scenario, name: &str| {
        edit_group(scenario, index, |group| group.assets.retain(|other| other != name));
    };
    view! {
        <div class="chips">
            <ForAssets names=members row=move |name| view! { <AssetRow name remove /> } />
        </div>
        <AssetPicker prompt="Add to the group" add />
    }
}
