//! Adjusting returns by a column: for inflation, or for an exchange rate.

use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Checkbox, RemoveButton, Select};
use frontier_data::{Adjustment, Override};
use frontier_scenario::{Fix, Scenario};
use frontier_service::DataReport;
use leptos::prelude::*;

/// More tick boxes than this would only slow the page.
const MAX_LISTED: usize = 120;

#[component]
pub fn Adjustments() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let report = expect_context::<Answers>().report;
    // The series that are no assets are the likeliest.
    let columns = move || {
        let report = report.read();
        let assets = report.assets.iter().filter(|name| !report.spare.contains(name));
        let mut choices = vec![(None, "Choose a column".to_owned())];
        choices.extend(report.spare.iter().chain(assets).map(|name| (Some(name.clone()), name.clone())));
        choices
    };
    let add = move |column: Option<String>| {
        if let Some(by) = column {
            store.apply_fix(Fix::Data(Override::Adjust(Adjustment { by, divide: true, assets: None })));
        }
    };
    let count = Memo::new(move |_| store.scenario.read().data.adjust.len());
    view! {
        <For each=move || 0..count.get() key=|index| *index let:index>
            <AdjustmentCard index />
        </For>
        // It is made anew with each adjustment, and so goes back to its first choice.
        {move || {
            count.track();
            view! { <Select label="Adjust for inflation or a currency" choices=columns value=Binding::new(|| None, add) /> }
        }}
    }
}

/// Binds a part of one adjustment, which may have been removed by the time that a control reads it.
fn bind_adjustment<T: Default + Send + Sync>(
    index: usize,
    get: impl Fn(&Adjustment) -> T + Send + Sync + 'static,
    set: impl Fn(&mut Adjustment, T) + Send + Sync + 'static,
) -> Binding<T> {
    expect_context::<ScenarioStore>().bind(
        move |scenario| scenario.data.adjust.get(index).map(&get).unwrap_or_default(),
        move |scenario, value| {
            if let Some(adjustment) = scenario.data.adjust.get_mut(index) {
                set(adjustment, value);
            }
        },
    )
}

#[component]
fn AdjustmentCard(index: usize) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let report = expect_context::<Answers>().report;
    let divide = bind_adjustment(index, |adjustment| adjustment.divide, |adjustment, is_on| adjustment.divide = is_on);
    let directions = move || {
        let column = store.scenario.read().data.adjust.get(index).map(|own| own.by.clone()).unwrap_or_default();
        vec![(true, format!("Divide by {column}")), (false, format!("Multiply by {column}"))]
    };
    let is_for_all = bind_adjustment(
        index,
        |adjustment| adjustment.assets.is_none(),
        |adjustment, is_on| adjustment.assets = if is_on { None } else { Some(Vec::new()) },
    );
    let remove = move |scenario: &mut Scenario| {
        if index < scenario.data.adjust.len() {
            scenario.data.adjust.remove(index);
        }
    };
    let assets = move || selected_assets(&store.scenario.read(), &report.read());
    view! {
        <div class="inset stack">
            <div class="row spread">
                <Select label="Adjustment" unlabelled=true choices=directions value=divide />
                <RemoveButton name=format!("Remove adjustment {}", index + 1) on:click=move |_| store.edit(remove) />
            </div>
            <Checkbox label="For every asset" value=is_for_all />
            <Show when=move || !is_for_all.value.get()>
                <div class="ticks">
                    <For each=assets key=String::clone let:name>
                        <Checkbox label=name.clone() value=bind_member(index, name) />
                    </For>
                </div>
            </Show>
        </div>
    }
}

fn selected_assets(scenario: &Scenario, report: &DataReport) -> Vec<String> {
    report.assets.iter().filter(|name| report.is_selected(scenario, name)).take(MAX_LISTED).cloned().collect()
}

/// Whether an adjustment applies to one asset.
fn bind_member(index: usize, name: String) -> Binding<bool> {
    let asset = name.clone();
    bind_adjustment(
        index,
        move |adjustment| adjustment.assets.as_ref().is_none_or(|assets| assets.contains(&asset)),
        move |adjustment, is_on| {
            let assets = adjustment.assets.get_or_insert_default();
            assets.retain(|other| *other != name);
            if is_on {
                assets.push(name.clone());
            }
        },
    )
}
