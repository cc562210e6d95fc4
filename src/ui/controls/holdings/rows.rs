//! A row for each holding: its figure in percent or in money, over its slider.

use crate::ui::binding::Binding;
use crate::ui::controls::assets::{AssetRow, ForAssets};
use crate::ui::state::{ScenarioStore, ViewState};
use crate::ui::widgets::{NumberField, Unit};
use frontier_scenario::{HoldingSlide, Scenario, Shorts};
use frontier_text::{round_to, short_percent};
use leptos::html::Div;
use leptos::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

const CENT: f64 = 0.01;
/// Where a slider starts, if it can go short.
const DEEPEST_SHORT: f64 = -1.0;

pub fn is_in_money(scenario: &Scenario) -> bool {
    scenario.view.wealth.is_some() && !scenario.view.in_percent
}

pub fn in_money(scenario: &Scenario, weight: f64) -> Option<f64> {
    let wealth = scenario.view.wealth?;
    Some(round_to(weight * wealth, CENT))
}

#[component]
pub fn HoldingRows() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let is_money = Memo::new(move |_| is_in_money(&store.scenario.read()));
    let names = Memo::new(move |shown: Option<&Vec<String>>| {
        row_order(shown.map_or(&[], Vec::as_slice), &store.scenario.read().weights.current)
    });
    let list = NodeRef::<Div>::new();
    let first_name = Memo::new(move |_| names.read().first().cloned());
    Effect::new(move |_| {
        first_name.track();
        if let Some(list) = list.get() {
            list.set_scroll_top(0);
        }
    });
    view! {
        <div class="asset-rows own-rows" class:amounts=is_money node_ref=list>
            <ForAssets names=move || names.get() row=move |name| view! { <HoldingRow name is_money /> } />
        </div>
    }
}

/// Rows keep their places while they slide. New ones go first, where they are in sight, and the largest first of all.
fn row_order(shown: &[String], holdings: &BTreeMap<String, f64>) -> Vec<String> {
    let known: BTreeSet<&String> = shown.iter().collect();
    let mut names: Vec<String> = holdings.keys().filter(|name| !known.contains(name)).cloned().collect();
    names.sort_by(|a, b| holdings[b].total_cmp(&holdings[a]));
    names.extend(shown.iter().filter(|name| holdings.contains_key(*name)).cloned());
    names
}

#[component]
fn HoldingRow(name: String, is_money: Memo<bool>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let last_slide = expect_context::<ViewState>().slide;
    let asset = StoredValue::new(name.clone());
    let weight_in = move |scenario: &Scenario| scenario.weights.current.get(&*asset.read_value()).copied();
    let percent = store.bind(weight_in, move |scenario, weight| {
        if let Some(weight) = weight {
            type_weight(scenario, last_slide, &asset.read_value(), weight);
        }
    });
    let amount = store.bind(
        move |scenario| in_money(scenario, weight_in(scenario)?),
        move |scenario, amount| {
            if let Some(amount) = amount {
                scenario.edit_amounts(|amounts, _| _ = amounts.insert(asset.get_value(), amount));
            }
        },
    );
    let field = move || {
        let label = format!("Holding of {}", asset.read_value());
        let (unit, value) = if is_money.get() { (Unit::Money, amount) } else { (Unit::Percent, percent) };
        view! { <NumberField label unit value /> }
    };
    view! {
        <div>
            <AssetRow name remove=remove_holding>{field}</AssetRow>
            <HoldingSlider asset weight=percent />
        </div>
    }
}

/// It moves by whole percents.
#[component]
fn HoldingSlider(asset: StoredValue<String>, weight: Binding<Option<f64>>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let last_slide = expect_context::<ViewState>().slide;
    let gesture = store.new_gesture();
    let weight = Memo::new(move |_| weight.value.get().unwrap_or(0.0));
    // A short position that is slid to a long one keeps its way back.
    let ends = Memo::new(move |ends: Option<&[f64; 2]>| {
        let scenario = store.scenario.read();
        let was_short = ends.is_some_and(|&[low, _]| low < 0.0);
        let can_be_short = was_short || weight.get() < 0.0 || scenario.shorts() != Shorts::None;
        let low = if can_be_short { DEEPEST_SHORT } else { 0.0 };
        [notch_of(low), notch_of(scenario.room_for(&asset.read_value()))]
    });
    let filled = move || {
        let [low, high] = ends.get();
        format!("{}%", 100.0 * (notch_of(weight.get()) - low) / (high - low))
    };
    let slide_to = move |notch: f64| {
        store.edit_in(gesture, |scenario| {
            let mut slide = slide_of(scenario, last_slide, &asset.read_value());
            // The notch where it began stands for the very weight that it had, so that sliding back loses nothing.
            let is_back = notch == notch_of(slide.start_weight());
            slide.move_to(scenario, if is_back { slide.start_weight() } else { notch / 100.0 });
            last_slide.set(Some(slide));
        });
    };
    view! {
        <input
            type="range"
            aria-label=format!("Weight of {}", asset.read_value())
            aria-valuetext=move || short_percent(weight.get())
            min=move || ends.get()[0]
            max=move || ends.get()[1]
            prop:value=move || {
                // The browser holds a value within the ends, so it is given again when they move.
                ends.track();
                notch_of(weight.get())
            }
            style=("--filled", filled)
            on:input:target=move |event| slide_to(event.target().value_as_number())
        />
    }
}

fn notch_of(weight: f64) -> f64 {
    (100.0 * weight).round()
}

/// The last slide if it is of this asset and nothing has changed the holdings since, and otherwise a new one.
fn slide_of(scenario: &Scenario, last_slide: RwSignal<Option<HoldingSlide>>, asset: &str) -> HoldingSlide {
    let last = last_slide.get_untracked().filter(|slide| slide.asset == asset && slide.is_current(scenario));
    last.unwrap_or_else(|| HoldingSlide::new(scenario, asset))
}

/// The others make room for a holding that is new or was just slid. Any other figure changes alone, or else a list of
/// percentages could not be typed one by one.
fn type_weight(scenario: &mut Scenario, last_slide: RwSignal<Option<HoldingSlide>>, asset: &str, weight: f64) {
    let mut slide = slide_of(scenario, last_slide, asset);
    let is_new = slide.start_weight() == 0.0 && scenario.adds_up(&slide.start);
    let was_slid = slide.start != scenario.weights.current;
    if (is_new || was_slid) && weight <= slide.most {
        slide.move_to(scenario, weight);
    } else {
        slide.set_alone(scenario, weight);
    }
    last_slide.set(Some(slide));
}

/// In money the others keep their amounts. In percent they take up its share, if all added up.
fn remove_holding(scenario: &mut Scenario, name: &str) {
    if scenario.weights.current.len() == 1 {
        scenario.clear_holdings();
    } else if is_in_money(scenario) {
        scenario.edit_amounts(|amounts, _| _ = amounts.remove(name));
    } else {
        if scenario.holdings_warning().is_none() {
            HoldingSlide::new(scenario, name).move_to(scenario, 0.0);
        }
        scenario.weights.current.remove(name);
    }
}
