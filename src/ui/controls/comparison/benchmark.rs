//! The benchmark, and the limit on tracking error.

use crate::ui::binding::Binding;
use crate::ui::controls::assets::{AssetPicker, AssetSelect, PasteBox, PercentageRows, asset_names};
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{Checkbox, Choice, Range, Select, Slider, Unit};
use frontier_data::statement::ListKind;
use frontier_scenario::{Fix, Scenario, normalise};
use leptos::prelude::*;

/// The bounds of an index that cannot be held.
const ZERO_BOUNDS: [Option<f64>; 2] = [Some(0.0); 2];
const TRACKING_ERROR_RANGE: Range = Range::Logarithmic(0.002, 0.2);

/// Where the benchmark's weights come from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    None,
    Equal,
    /// The example's own index.
    Market,
    Column,
    Weights,
    Holdings,
}

/// A limit on tracking error can outlive its benchmark in a scenario file.
fn shows_tracking_limit(scenario: &Scenario) -> bool {
    !scenario.benchmark.is_empty() || scenario.limits.iter().any(|limit| limit.max_tracking_error.is_some())
}

#[component]
pub fn Benchmark() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let names = asset_names();
    // Weights that are being typed stay in view, even while they amount to one column or to equal weights.
    let is_typing = RwSignal::new(false);
    let source = Memo::new(move |_| {
        let scenario = store.scenario.read();
        let asset_count = names.read().len();
        if is_typing.get() { Source::Weights } else { source_of(&scenario, asset_count) }
    });
    let choose_source = move |source: Source| {
        is_typing.set(source == Source::Weights);
        store.edit(|scenario| set_source(scenario, source, &names.read()));
    };
    let choices = move || source_choices(&store.scenario.read());
    let column = store.bind(|scenario| index_column(scenario).unwrap_or_default(), set_index_column);
    let is_excluded = store.bind(is_index_excluded, set_index_excluded);
    let tracking_limit = store.bind(
        |scenario| scenario.tracking_limit(scenario.viewed()),
        |scenario, cap| scenario.set_tracking_limit(scenario.viewed(), cap),
    );
    view! {
        <Select label="Benchmark" choices value=Binding::new(move || source.get(), choose_source) />
        <Show when=move || source.get() == Source::Column>
            <AssetSelect label="The benchmark’s column" unlabelled=true value=column />
            <Checkbox label="It cannot be held" value=is_excluded />
        </Show>
        <Show when=move || source.get() == Source::Weights>
            <PercentageRows
                noun="Benchmark weight"
                get=|scenario| &scenario.benchmark
                get_mut=|scenario| &mut scenario.benchmark
            />
            <AssetPicker prompt="Add to the benchmark" add=add_asset />
            <PasteBox label="Paste weights or market values" example="25%" kind=ListKind::Benchmark />
        </Show>
        <Show when=move || shows_tracking_limit(&store.scenario.read())>
            <Slider
                label="Tracking error at most"
                unit=Unit::Volatility
                empty="any"
                range=TRACKING_ERROR_RANGE
                value=tracking_limit
            />
        </Show>
    }
}

fn source_choices(scenario: &Scenario) -> Vec<Choice<Source>> {
    let mut choices = vec![
        (Source::None, "None".into()),
        (Source::Equal, "Equal weights".into()),
        (Source::Column, "One column of the data".into()),
        (Source::Weights, "These weights".into()),
    ];
    if market_index(scenario).is_some() {
        choices.insert(1, (Source::Market, "The whole market".into()));
    }
    if !scenario.weights.current.is_empty() {
        choices.push((Source::Holdings, "A copy of my holdings".into()));
    }
    choices
}

fn source_of(scenario: &Scenario, asset_count: usize) -> Source {
    let benchmark = &scenario.benchmark;
    let equal_weight = 1.0 / asset_count as f64;
    if benchmark.is_empty() {
        Source::None
    } else if follows_market(scenario) {
        Source::Market
    } else if benchmark.len() == 1 {
        Source::Column
    } else if benchmark.len() == asset_count && benchmark.values().all(|&weight| weight == equal_weight) {
        Source::Equal
    } else {
        Source::Weights
    }
}

pub fn remove_benchmark(scenario: &mut Scenario) {
    release_index(scenario);
    scenario.benchmark.clear();
    for estimate in 0..scenario.estimates.len() {
        scenario.set_tracking_limit(estimate, None);
    }
}

/// The index can be held again. The market was selected only to be followed, and goes.
fn release_index(scenario: &mut Scenario) {
    if follows_market(scenario)
        && let Some(mut selected) = scenario.data.assets.clone()
    {
        selected.retain(|name| Some(name.as_str()) != market_index(scenario));
        scenario.select_assets(selected);
    }
    set_index_excluded(scenario, false);
}

fn set_source(scenario: &mut Scenario, source: Source, assets: &[String]) {
    let mut assets = assets.to_vec();
    if follows_market(scenario) {
        assets.retain(|name| Some(name.as_str()) != market_index(scenario));
    }
    release_index(scenario);
    match source {
        Source::None => remove_benchmark(scenario),
        Source::Equal => scenario.apply(Fix::EqualBenchmark(assets)),
        Source::Market => follow_market(scenario, &assets),
        Source::Column => {
            scenario.benchmark.clear();
            if let Some(name) = assets.last() {
                scenario.benchmark.insert(name.clone(), 1.0);
            }
        }
        Source::Holdings => {
            scenario.benchmark = scenario.weights.current.clone();
            normalise(&mut scenario.benchmark);
        }
        Source::Weights => {}
    }
}

fn market_index(scenario: &Scenario) -> Option<&'static str> {
    scenario.example?.market_index()
}

fn follows_market(scenario: &Scenario) -> bool {
    is_index_excluded(scenario) && index_column(scenario).as_deref() == market_index(scenario)
}

/// The market joins the selected assets, as one that cannot be held.
fn follow_market(scenario: &mut Scenario, assets: &[String]) {
    let Some(market) = market_index(scenario) else { return };
    let mut selected = without_added(scenario, assets);
    if !selected.iter().any(|name| name == market) {
        selected.push(market.into());
    }
    scenario.select_assets(selected);
    set_index_column(scenario, market.into());
    set_index_excluded(scenario, true);
}

fn without_added(scenario: &Scenario, assets: &[String]) -> Vec<String> {
    let is_added = |name: &String| scenario.added.iter().any(|added| added.name == *name);
    assets.iter().filter(|name| !is_added(name)).cloned().collect()
}

/// The first asset takes the whole weight.
fn add_asset(scenario: &mut Scenario, name: String) {
    let weight = if scenario.benchmark.is_empty() { 1.0 } else { 0.0 };
    scenario.benchmark.entry(name).or_insert(weight);
}

/// The column of the data that is the whole benchmark, if one is.
fn index_column(scenario: &Scenario) -> Option<String> {
    if scenario.benchmark.len() != 1 {
        return None;
    }
    scenario.benchmark.keys().next().cloned()
}

fn set_index_column(scenario: &mut Scenario, name: String) {
    let was_excluded = is_index_excluded(scenario);
    set_index_excluded(scenario, false);
    scenario.benchmark = [(name, 1.0)].into();
    set_index_excluded(scenario, was_excluded);
}

fn is_index_excluded(scenario: &Scenario) -> bool {
    index_column(scenario).is_some_and(|name| scenario.weights.bounds.get(&name) == Some(&ZERO_BOUNDS))
}

fn set_index_excluded(scenario: &mut Scenario, is_excluded: bool) {
    let Some(name) = index_column(scenario) else { return };
    if is_excluded {
        scenario.weights.bounds.insert(name, ZERO_BOUNDS);
    } else if is_index_excluded(scenario) {
        scenario.weights.bounds.remove(&name);
    }
}
