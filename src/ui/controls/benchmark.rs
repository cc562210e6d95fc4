//! The benchmark, and the limit on tracking error.

use super::assets::{AssetPicker, AssetSelect, Percentages, asset_names};
use super::listing::Listing;
use super::paste::PasteBox;
use crate::ui::binding::Binding;
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{Checkbox, Range, Select, Slider, Unit};
use frontier_scenario::{Fix, Scenario, normalise};
use leptos::prelude::*;

/// The bounds of an index that cannot be held.
const CLOSED: [Option<f64>; 2] = [Some(0.0); 2];

pub fn count(scenario: &Scenario) -> usize {
    usize::from(!scenario.benchmark.is_empty())
        + scenario.limits.iter().filter_map(|limit| limit.max_tracking_error).count()
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    None,
    Equal,
    Column,
    Weights,
    Holdings,
}

fn column(scenario: &Scenario) -> Option<String> {
    scenario.benchmark.keys().next().filter(|_| scenario.benchmark.len() == 1).cloned()
}

fn is_closed(scenario: &Scenario) -> bool {
    column(scenario).is_some_and(|name| scenario.weights.bounds.get(&name) == Some(&CLOSED))
}

fn set_closed(scenario: &mut Scenario, is_on: bool) {
    match column(scenario) {
        Some(name) if is_on => _ = scenario.weights.bounds.insert(name, CLOSED),
        Some(name) if is_closed(scenario) => _ = scenario.weights.bounds.remove(&name),
        _ => {}
    }
}

fn set_column(scenario: &mut Scenario, name: String) {
    let was_closed = is_closed(scenario);
    set_closed(scenario, false);
    scenario.benchmark = [(name, 1.0)].into();
    set_closed(scenario, was_closed);
}

fn set_sort(scenario: &mut Scenario, sort: Sort, assets: &[String]) {
    set_closed(scenario, false);
    match sort {
        Sort::None => {
            scenario.benchmark.clear();
            (0..scenario.estimates.len()).for_each(|estimate| scenario.set_tracking_limit(estimate, None));
        }
        Sort::Equal => scenario.apply(Fix::EqualBenchmark(assets.to_vec())),
        Sort::Column => scenario.benchmark = assets.last().map(|name| (name.clone(), 1.0)).into_iter().collect(),
        Sort::Holdings => {
            scenario.benchmark = scenario.weights.current.clone();
            normalise(&mut scenario.benchmark);
        }
        Sort::Weights => {}
    }
}

#[component]
pub fn Benchmark() -> impl IntoView {
    let (store, names, is_typing) = (expect_context::<ScenarioStore>(), asset_names(), RwSignal::new(false));
    let now = Memo::new(move |_| {
        let (benchmark, assets) = (&store.scenario.read().benchmark, names.read().len());
        match benchmark.len() {
            _ if is_typing.get() => Sort::Weights,
            0 => Sort::None,
            1 => Sort::Column,
            held if held == assets && benchmark.values().all(|&weight| weight == 1.0 / held as f64) => Sort::Equal,
            _ => Sort::Weights,
        }
    });
    let sort = Binding::new(
        move || now.get(),
        move |sort| {
            is_typing.set(sort == Sort::Weights);
            store.edit(|scenario| set_sort(scenario, sort, &names.read()));
        },
    );
    let choices = move || {
        let own =
            (!store.scenario.read().weights.current.is_empty()).then_some((Sort::Holdings, "A copy of my holdings"));
        let all = [
            (Sort::None, "None"),
            (Sort::Equal, "Equal weights"),
            (Sort::Column, "One column of the data"),
            (Sort::Weights, "These weights"),
        ];
        all.into_iter().chain(own).map(|(sort, words)| (sort, words.to_owned())).collect::<Vec<_>>()
    };
    let (index, closed) =
        (store.bind(|scenario| column(scenario).unwrap_or_default(), set_column), store.bind(is_closed, set_closed));
    let limit = store.bind(
        |scenario| scenario.tracking_limit(scenario.viewed()),
        |scenario, cap| scenario.set_tracking_limit(scenario.viewed(), cap),
    );
    let add = |scenario: &mut Scenario, name: String| {
        let first = f64::from(scenario.benchmark.is_empty());
        scenario.benchmark.entry(name).or_insert(first);
    };
    view! {
        <Select label="Benchmark" choices value=sort />
        <Show when=move || now.get() == Sort::Column>
            <AssetSelect label="The benchmark’s column" unlabelled=true value=index />
            <Checkbox label="It cannot be held" value=closed />
        </Show>
        <Show when=move || now.get() == Sort::Weights>
            <Percentages noun="Benchmark weight" get=|scenario| &scenario.benchmark get_mut=|scenario| &mut scenario.benchmark />
            <AssetPicker prompt="Add to the benchmark" add />
            <PasteBox label="Paste weights or market values" example="25%" take=Listing::benchmark />
        </Show>
        <Show when=move || count(&store.scenario.read()) != 0>
            <Slider label="Tracking error at most" unit=Unit::Volatility empty="any" range=Range::Logarithmic(0.002, 0.2) value=limit />
        </Show>
    }
}
