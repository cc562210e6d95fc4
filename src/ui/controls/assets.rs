//! Choosing assets by name.

use crate::scenario::Scenario;
use crate::ui::state::App;
use crate::ui::widgets::{Takes, all, div, keyed, remove, select, span, words};
use leptos::prelude::*;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

/// A list of the assets under a prompt, to which it returns after each choice.
pub fn pick_asset(app: App, prompt: &'static str, pick: impl Takes<String>) -> AnyView {
    let picked = Trigger::new();
    let options =
        move || std::iter::once(format!("{prompt}…")).chain(app.scene.read().assets.iter().cloned()).collect();
    let choose = move |index: usize| {
        index
            .checked_sub(1)
            .and_then(|index| app.scene.read_untracked().assets.get(index).cloned())
            .into_iter()
            .for_each(&pick);
        picked.notify();
    };
    let at_prompt = move || {
        picked.track();
        Some(0)
    };
    div("unlabelled", vec![select(prompt, options, at_prompt, choose)])
}

type Names = Arc<dyn Fn(&Scenario) -> Vec<String> + Send + Sync>;
type Fields = Arc<dyn Fn(String) -> Vec<AnyView> + Send + Sync>;
type Removal = Arc<dyn Fn(&mut Scenario, &str) + Send + Sync>;

/// A row for each of some assets: its name, its fields, and a button that removes it.
pub fn asset_rows(app: App, class: &'static str, names: Names, fields: Fields, drop_asset: Removal) -> AnyView {
    let listed = names.clone();
    let fingerprint = move || {
        let mut hasher = DefaultHasher::new();
        listed(&app.scenario.read()).hash(&mut hasher);
        hasher.finish() as usize
    };
    let row = move |name: String| {
        let (drop_asset, own) = (drop_asset.clone(), name.clone());
        let button = remove(&name, move || app.edit(|scenario| drop_asset(scenario, &own)));
        div("asset-row", [span("name", words(name.clone()))].into_iter().chain(fields(name)).chain([button]).collect())
    };
    div(
        class,
        vec![keyed(fingerprint, move |_| {
            all(app.scenario.with(|scenario| names(scenario)).into_iter().map(&row).collect())
        })],
    )
}
