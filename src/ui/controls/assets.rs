//! Choosing assets by name, and listing those that were chosen.

use crate::scenario::Scenario;
use crate::ui::state::{Answers, Work};
use crate::ui::widgets::RemoveButton;
use leptos::prelude::*;
use web_sys::HtmlSelectElement;

/// A list of the assets under a prompt, to which it returns after each choice.
#[component]
pub fn AssetPicker(prompt: &'static str, add: impl Fn(&mut Scenario, String) + 'static) -> impl IntoView {
    let (work, answers) = (expect_context::<Work>(), expect_context::<Answers>());
    let pick = move |list: HtmlSelectElement| {
        if list.selected_index() > 0 {
            work.edit(|scenario| add(scenario, list.value()));
        }
        list.set_selected_index(0);
    };
    view! {
        <select aria-label=prompt on:change:target=move |event| pick(event.target())>
            <option>{format!("{prompt}…")}</option>
            <For each=move || answers.scene.read().assets.clone() key=String::clone let:name>
                <option value=name.clone()>{name.clone()}</option>
            </For>
        </select>
    }
}

/// An asset's name, any fields as children, and a button that removes it.
#[component]
pub fn AssetRow(
    name: String,
    remove: impl Fn(&mut Scenario, &str) + Copy + Send + 'static,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (work, shown, label) = (expect_context::<Work>(), name.clone(), format!("Remove {name}"));
    view! {
        <div class="asset-row">
            <span class="name">{shown}</span>
            {children.map(|children| children())}
            <RemoveButton name=label on:click=move |_| work.edit(|scenario| remove(scenario, &name)) />
        </div>
    }
}
