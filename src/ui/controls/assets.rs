//! Choosing assets by name, and listing those that were chosen.

use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{NumberField, RemoveButton, Select, Unit};
use frontier_scenario::Scenario;
use leptos::prelude::*;
use std::collections::BTreeMap;
use web_sys::{HtmlInputElement, HtmlSelectElement};

/// More assets than this are searched, not listed.
const LISTED: usize = 30;
const NAMES: &str = "asset-names";

pub fn asset_names() -> Memo<Vec<String>> {
    let scene = expect_context::<Answers>().scene;
    Memo::new(move |_| scene.read().assets.clone())
}

/// What the search boxes suggest.
#[component]
pub fn AssetNames() -> impl IntoView {
    let names = asset_names();
    let options = move || {
        let search = names.get().into_iter().filter(|_| names.read().len() > LISTED);
        search.map(|name| view! { <option value=name></option> }).collect_view()
    };
    view! { <datalist id=NAMES>{options}</datalist> }
}

/// A search box. It shows `value` again after each choice.
#[component]
fn AssetSearch(label: &'static str, value: Binding<String>) -> impl IntoView {
    let (names, unknown) = (asset_names(), RwSignal::new(None::<String>));
    let take = move |input: HtmlInputElement| {
        let (typed, names) = (input.value().trim().to_owned(), names.try_get().unwrap_or_default());
        let found =
            names.iter().find(|name| **name == typed).or(names.iter().find(|name| name.eq_ignore_ascii_case(&typed)));
        unknown.try_set((found.is_none() && !typed.is_empty()).then_some(typed));
        if let Some(name) = found {
            value.set(name.clone());
            input.set_value(&value.value.try_get().unwrap_or_default());
        }
    };
    view! {
        <input
            type="text"
            list=NAMES
            aria-label=label
            placeholder=format!("{label}…")
            autocomplete="off"
            spellcheck="false"
            prop:value=Memo::new(move |_| value.value.get())
            on:focus:target=|event| event.target().select()
            on:change:target=move |event| take(event.target())
        />
        {move || unknown.get().map(|name| view! { <p class="complaint">"No asset is named “" {name} "”. Choose one that is suggested."</p> })}
    }
}

/// A choice of one asset.
#[component]
pub fn AssetSelect(label: &'static str, value: Binding<String>, #[prop(optional)] unlabelled: bool) -> impl IntoView {
    let names = asset_names();
    let choices = move || names.get().into_iter().map(|name| (name.clone(), name)).collect::<Vec<_>>();
    view! {
        <Show when=move || { names.read().len() > LISTED } fallback=move || view! { <Select label choices value unlabelled /> }>
            <div class="choice" class:unlabelled=unlabelled>
                <span class="name" aria-hidden="true">{label}</span>
                <AssetSearch label value />
            </div>
        </Show>
    }
}

/// The assets under a prompt, to which it returns after each choice.
#[component]
pub fn AssetPicker(prompt: &'static str, add: impl Fn(&mut Scenario, String) + Send + Sync + 'static) -> impl IntoView {
    let (store, names) = (expect_context::<ScenarioStore>(), asset_names());
    let value = Binding::new(String::new, move |name| store.edit(|scenario| add(scenario, name)));
    let pick = move |list: HtmlSelectElement| {
        if list.selected_index() > 0 {
            value.set(list.value());
        }
        list.set_selected_index(0);
    };
    view! {
        <Show when=move || { names.read().len() <= LISTED } fallback=move || view! { <AssetSearch label=prompt value /> }>
            <select aria-label=prompt on:change:target=move |event| pick(event.target())>
                <option>{format!("{prompt}…")}</option>
                <For each=move || names.get() key=String::clone let:name>
                    <option value=name.clone()>{name.clone()}</option>
                </For>
            </select>
        </Show>
    }
}

/// A percentage for each of some assets. `noun` names their fields: "Cost of A".
#[component]
pub fn Percentages(
    noun: &'static str,
    get: fn(&Scenario) -> &BTreeMap<String, f64>,
    get_mut: fn(&mut Scenario) -> &mut BTreeMap<String, f64>,
) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let row = move |name: String| {
        let (label, asset) = (format!("{noun} of {name}"), StoredValue::new(name.clone()));
        let value = store.bind(
            move |scenario| get(scenario).get(&*asset.read_value()).copied(),
            move |scenario, share| get_mut(scenario).extend(share.map(|share| (asset.get_value(), share))),
        );
        view! {
            <AssetRow name remove=move |scenario, name| _ = get_mut(scenario).remove(name)>
                <NumberField label unit=Unit::Percent value />
            </AssetRow>
        }
    };
    view! {
        <div class="asset-rows">
            <For each=move || store.scenario.with(|scenario| get(scenario).keys().cloned().collect::<Vec<_>>()) key=String::clone children=row />
        </div>
    }
}

/// An asset's name, any fields as children, and a button that removes it.
#[component]
pub fn AssetRow(
    name: String,
    remove: impl Fn(&mut Scenario, &str) + Copy + Send + 'static,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (store, shown, label) = (expect_context::<ScenarioStore>(), name.clone(), format!("Remove {name}"));
    view! {
        <div class="asset-row">
            <span class="name">{shown}</span>
            {children.map(|children| children())}
            <RemoveButton name=label on:click=move |_| store.edit(|scenario| remove(scenario, &name)) />
        </div>
    }
}
