//! Choosing an asset by name: from a list while they are few, and by a search when they are many.

use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::Select;
use frontier_scenario::Scenario;
use leptos::prelude::*;
use web_sys::{HtmlInputElement, HtmlSelectElement};

/// More assets than this are searched, not listed.
const MAX_LISTED: usize = 30;
const SUGGESTIONS_ID: &str = "asset-names";

pub fn asset_names() -> Memo<Vec<String>> {
    let scene = expect_context::<Answers>().scene;
    Memo::new(move |_| scene.read().assets.clone())
}

/// What the search boxes suggest.
#[component]
pub fn AssetSuggestions() -> impl IntoView {
    let names = asset_names();
    let options = move || {
        let mut suggested = names.get();
        if suggested.len() <= MAX_LISTED {
            suggested.clear();
        }
        suggested.into_iter().map(|name| view! { <option value=name></option> }).collect_view()
    };
    view! { <datalist id=SUGGESTIONS_ID>{options}</datalist> }
}

/// A choice of one asset.
#[component]
pub fn AssetSelect(label: &'static str, value: Binding<String>, #[prop(optional)] unlabelled: bool) -> impl IntoView {
    let names = asset_names();
    let is_searched = move || names.read().len() > MAX_LISTED;
    let choices = move || names.get().into_iter().map(|name| (name.clone(), name)).collect::<Vec<_>>();
    view! {
        <Show when=is_searched fallback=move || view! { <Select label choices value unlabelled /> }>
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
    let store = expect_context::<ScenarioStore>();
    let names = asset_names();
    let is_listed = move || names.read().len() <= MAX_LISTED;
    let value = Binding::new(String::new, move |name| store.edit(|scenario| add(scenario, name)));
    let pick = move |list: HtmlSelectElement| {
        if list.selected_index() > 0 {
            value.set(list.value());
        }
        list.set_selected_index(0);
    };
    view! {
        <Show when=is_listed fallback=move || view! { <AssetSearch label=prompt value /> }>
            <select aria-label=prompt on:change:target=move |event| pick(event.target())>
                <option>{format!("{prompt}…")}</option>
                <For each=move || names.get() key=String::clone let:name>
                    <option value=name.clone()>{name.clone()}</option>
                </For>
            </select>
        </Show>
    }
}

/// A search box. It shows `value` again after each choice.
#[component]
fn AssetSearch(label: &'static str, value: Binding<String>) -> impl IntoView {
    let names = asset_names();
    let unknown_name = RwSignal::new(None::<String>);
    // The box can fire a last event as it leaves the page, when its signals are gone.
    let choose = move |input: HtmlInputElement| {
        let typed = input.value().trim().to_owned();
        let names = names.try_get().unwrap_or_default();
        let found = find_name(&names, &typed);
        let is_unknown = found.is_none() && !typed.is_empty();
        unknown_name.try_set(is_unknown.then_some(typed));
        if let Some(name) = found {
            value.set(name.clone());
            input.set_value(&value.value.try_get().unwrap_or_default());
        }
    };
    let complaint = move || {
        let name = unknown_name.get()?;
        Some(view! { <p class="complaint">"No asset is named “" {name} "”. Choose one that is suggested."</p> })
    };
    view! {
        <input
            type="text"
            list=SUGGESTIONS_ID
            aria-label=label
            placeholder=format!("{label}…")
            autocomplete="off"
            spellcheck="false"
            prop:value=Memo::new(move |_| value.value.get())
            on:focus:target=|event| event.target().select()
            on:change:target=move |event| choose(event.target())
        />
        {complaint}
    }
}

/// The name exactly as typed, or else in another case.
fn find_name<'a>(names: &'a [String], typed: &str) -> Option<&'a String> {
    let exact = names.iter().find(|name| *name == typed);
    exact.or_else(|| names.iter().find(|name| name.eq_ignore_ascii_case(typed)))
}
