//! Black and Litterman's views, each written as a sentence.

use super::assets::{AssetSelect, asset_names};
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Range, RemoveButton, Select, Slider, Unit};
use frontier_estimate::MeanMethod;
use frontier_scenario::{MarketView, Measure, Scenario};
use leptos::prelude::*;

/// What a new view says: that one asset beats another by this, or returns this.
const EDGE: f64 = 0.02;
const LEVEL: f64 = 0.08;

fn views(scenario: &Scenario) -> &[MarketView] {
    &scenario.estimates[scenario.viewed()].views
}

#[component]
pub fn Views() -> impl IntoView {
    let (store, names) = (expect_context::<ScenarioStore>(), asset_names());
    let add = move |_| {
        store.edit(|scenario| {
            let (viewed, rate, names) = (scenario.viewed(), scenario.risk_free(), names.read());
            let estimate = &mut scenario.estimates[viewed];
            let mut unspoken = names.iter().cycle().skip(2 * estimate.views.len()).take(names.len()).cloned();
            let (Some(winner), loser) = (unspoken.next(), unspoken.next()) else { return };
            let mut view = MarketView { mean: if loser.is_some() { EDGE } else { LEVEL }, ..MarketView::default() };
            view.set_subjects(winner, loser);
            estimate.set_mean(MeanMethod::BlackLitterman, rate);
            estimate.views.push(view);
        });
    };
    let hint = move || {
        let scenario = store.scenario.read();
        let is_on = scenario.estimates[scenario.viewed()].mean == MeanMethod::BlackLitterman;
        format!(
            "{} the returns that {}, in place of the data’s means (Black-Litterman).",
            if is_on { "Starting from" } else { "Views start from" },
            if scenario.benchmark.is_empty() { "equal weights imply" } else { "the benchmark implies" }
        )
    };
    view! {
        <p class="hint">{hint}</p>
        <For each=move || 0..views(&store.scenario.read()).len() key=|index| *index let:index>
            <ViewCard index />
        </For>
        <div class="row">
            <button type="button" on:click=add>
                "Add a view"
            </button>
        </div>
    }
}

/// Binds a part of one view, which may have been removed by the time that a control reads it.
fn bind<T: Default + Send + Sync>(
    index: usize,
    get: impl Fn(&MarketView) -> T + Send + Sync + 'static,
    set: impl Fn(&mut MarketView, T) + Send + Sync + 'static,
) -> Binding<T> {
    expect_context::<ScenarioStore>().bind(
        move |scenario| views(scenario).get(index).map(&get).unwrap_or_default(),
        move |scenario, value| {
            let viewed = scenario.viewed();
            if let Some(view) = scenario.estimates[viewed].views.get_mut(index) {
                set(view, value);
            }
        },
    )
}

#[component]
fn ViewCard(index: usize) -> impl IntoView {
    let (store, scene) = (expect_context::<ScenarioStore>(), expect_context::<Answers>().scene);
    let own = Memo::new(move |_| views(&store.scenario.read()).get(index).cloned().unwrap_or_default());
    let is_relative = Memo::new(move |_| own.read().assets.values().any(|&share| share < 0.0));
    let mean = bind(index, |view| Some(view.mean), |view, mean| view.mean = mean.unwrap_or(view.mean));
    let confidence = bind(index, |view| Some(view.confidence()), |view, confidence| view.confidence = confidence);
    let range = move || if is_relative.get() { Range::Linear(-0.15, 0.15) } else { Range::Linear(-0.1, 0.3) };
    let effect = move || {
        let returns = scene.read().returns_of(&own.read())?;
        let [before, after] = returns.map(|mean| store.units.get().fixed(Measure::Return, mean, 1));
        Some(format!("Implied: {before}. With your views: {after}."))
    };
    let remove = move |scenario: &mut Scenario| {
        let viewed = scenario.viewed();
        let estimate = &mut scenario.estimates[viewed];
        estimate.views.remove(index);
        if estimate.views.is_empty() {
            estimate.set_mean(MeanMethod::Sample, 0.0);
        }
    };
    view! {
        <div class="inset stack">
            <div class="row spread">
                <span class="name">"View " {index + 1}</span>
                <RemoveButton name=format!("Remove view {}", index + 1) on:click=move |_| store.edit(remove) />
            </div>
            <Show when=move || own.read().subjects().is_some()>
                <Subjects index />
            </Show>
            {move || view! { <Slider label=if is_relative.get() { "By" } else { "This much" } unit=Unit::Return range value=mean /> }}
            <Slider label="How sure" unit=Unit::Percent range=Range::Linear(0.01, 1.0) value=confidence />
            // It is last, since its length changes as the sliders move.
            <p class="sentence">{move || own.read().sentence(store.units.get())}</p>
            <p class="hint">{effect}</p>
        </div>
    }
}

/// Naming on one side the asset that is on the other swaps the two.
#[component]
fn Subjects(index: usize) -> impl IntoView {
    let (names, of) = (asset_names(), |view: &MarketView| view.subjects().unwrap_or_default());
    let winner = bind(
        index,
        move |view| of(view).0,
        move |view, name| {
            let (winner, loser) = of(view);
            view.set_subjects(name.clone(), loser.map(|loser| if loser == name { winner } else { loser }));
        },
    );
    let loser = bind(
        index,
        move |view| of(view).1.unwrap_or_default(),
        move |view, name| {
            let (winner, loser) = of(view);
            view.set_subjects(loser.filter(|_| winner == name).unwrap_or(winner), Some(name));
        },
    );
    let is_relative = bind(
        index,
        move |view| of(view).1.is_some(),
        move |view, is_relative| {
            let winner = of(view).0;
            let loser = names.get().into_iter().find(|name| is_relative && *name != winner);
            view.mean = if loser.is_some() { EDGE } else { LEVEL };
            view.set_subjects(winner, loser);
        },
    );
    view! {
        <AssetSelect label="The view’s asset" unlabelled=true value=winner />
        <Select label="The view’s claim" unlabelled=true choices=vec![(true, "will beat".into()), (false, "will return".into())] value=is_relative />
        <Show when=move || is_relative.value.get()>
            <AssetSelect label="The asset that it beats" unlabelled=true value=loser />
        </Show>
    }
}
