//! Black and Litterman's views, each written as a sentence.

use crate::ui::binding::Binding;
use crate::ui::controls::assets::{AssetSelect, asset_names};
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Range, RemoveButton, Select, Slider, Unit};
use frontier_estimate::MeanMethod;
use frontier_scenario::{MarketView, Measure, Scenario};
use leptos::prelude::*;

/// What a new view says: that one asset beats another by this, or returns this.
const INITIAL_RELATIVE_MEAN: f64 = 0.02;
const INITIAL_ABSOLUTE_MEAN: f64 = 0.08;
const RELATIVE_RANGE: Range = Range::Linear(-0.15, 0.15);
const ABSOLUTE_RANGE: Range = Range::Linear(-0.1, 0.3);
const CONFIDENCE_RANGE: Range = Range::Linear(0.01, 1.0);

#[component]
pub fn MarketViews() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let names = asset_names();
    let add = move |_| store.edit(|scenario| add_view(scenario, &names.read()));
    view! {
        <p class="hint">{move || describe_prior(&store.scenario.read())}</p>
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

/// Those of the estimate that the chart shows.
fn views(scenario: &Scenario) -> &[MarketView] {
    &scenario.estimates[scenario.viewed()].views
}

fn describe_prior(scenario: &Scenario) -> String {
    let is_in_use = scenario.estimates[scenario.viewed()].mean == MeanMethod::BlackLitterman;
    let opening = if is_in_use { "Starting from" } else { "Views start from" };
    let source = if scenario.benchmark.is_empty() { "equal weights imply" } else { "the benchmark implies" };
    format!("{opening} the returns that {source}, in place of the data’s means (Black-Litterman).")
}

fn add_view(scenario: &mut Scenario, names: &[String]) {
    let viewed = scenario.viewed();
    let rate = scenario.risk_free();
    let estimate = &mut scenario.estimates[viewed];
    // Each new view is about the next two assets, and after the last come the first again.
    let mut next_assets = names.iter().cycle().skip(2 * estimate.views.len()).take(names.len()).cloned();
    let Some(winner) = next_assets.next() else { return };
    let mut view = MarketView::default();
    restart_view(&mut view, winner, next_assets.next());
    estimate.set_mean(MeanMethod::BlackLitterman, rate);
    estimate.views.push(view);
}

/// Gives a view its assets, and the figure that such a view starts with.
fn restart_view(view: &mut MarketView, winner: String, loser: Option<String>) {
    view.mean = if loser.is_some() { INITIAL_RELATIVE_MEAN } else { INITIAL_ABSOLUTE_MEAN };
    view.set_subjects(winner, loser);
}

/// Without views, the means are the data's again.
fn remove_view(scenario: &mut Scenario, index: usize) {
    let viewed = scenario.viewed();
    let estimate = &mut scenario.estimates[viewed];
    estimate.views.remove(index);
    if estimate.views.is_empty() {
        estimate.set_mean(MeanMethod::Sample, 0.0);
    }
}

/// Binds a part of one view, which may have been removed by the time that a control reads it.
fn bind_view<T: Default + Send + Sync>(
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
    let store = expect_context::<ScenarioStore>();
    let scene = expect_context::<Answers>().scene;
    let market_view = Memo::new(move |_| views(&store.scenario.read()).get(index).cloned().unwrap_or_default());
    let is_relative = Memo::new(move |_| market_view.read().assets.values().any(|&share| share < 0.0));
    let mean = bind_view(index, |view| Some(view.mean), |view, mean| view.mean = mean.unwrap_or(view.mean));
    let confidence = bind_view(index, |view| Some(view.confidence()), |view, confidence| view.confidence = confidence);
    let range = move || if is_relative.get() { RELATIVE_RANGE } else { ABSOLUTE_RANGE };
    let mean_slider = move || {
        let label = if is_relative.get() { "By" } else { "This much" };
        view! { <Slider label unit=Unit::Return range value=mean /> }
    };
    let effect = move || {
        let returns = scene.read().returns_of(&market_view.read())?;
        let [before, after] = returns.map(|mean| store.units.get().fixed(Measure::Return, mean, 1));
        Some(format!("Implied: {before}. With your views: {after}."))
    };
    let remove = move |_| store.edit(|scenario| remove_view(scenario, index));
    view! {
        <div class="inset stack">
            <div class="row spread">
                <span class="name">"View " {index + 1}</span>
                <RemoveButton name=format!("Remove view {}", index + 1) on:click=remove />
            </div>
            <Show when=move || market_view.read().subjects().is_some()>
                <SubjectFields index />
            </Show>
            {mean_slider}
            <Slider label="How sure" unit=Unit::Percent range=CONFIDENCE_RANGE value=confidence />
            // It is last, since its length changes as the sliders move.
            <p class="sentence">{move || market_view.read().sentence(store.units.get())}</p>
            <p class="hint">{effect}</p>
        </div>
    }
}

/// Naming on one side the asset that is on the other swaps the two.
#[component]
fn SubjectFields(index: usize) -> impl IntoView {
    let names = asset_names();
    let winner = bind_view(index, winner_of, set_winner);
    let loser = bind_view(index, |view| loser_of(view).unwrap_or_default(), set_loser);
    let is_relative = bind_view(
        index,
        |view| loser_of(view).is_some(),
        move |view, is_relative| {
            let winner = winner_of(view);
            let loser = if is_relative { names.get().into_iter().find(|name| *name != winner) } else { None };
            restart_view(view, winner, loser);
        },
    );
    let claims = vec![(true, "will beat".to_owned()), (false, "will return".to_owned())];
    view! {
        <AssetSelect label="The view’s asset" unlabelled=true value=winner />
        <Select label="The view’s claim" unlabelled=true choices=claims value=is_relative />
        <Show when=move || is_relative.value.get()>
            <AssetSelect label="The asset that it beats" unlabelled=true value=loser />
        </Show>
    }
}

fn winner_of(view: &MarketView) -> String {
    let (winner, _) = view.subjects().unwrap_or_default();
    winner
}

fn loser_of(view: &MarketView) -> Option<String> {
    let (_, loser) = view.subjects()?;
    loser
}

fn set_winner(view: &mut MarketView, name: String) {
    let mut loser = loser_of(view);
    if loser.as_ref() == Some(&name) {
        loser = Some(winner_of(view));
    }
    view.set_subjects(name, loser);
}

fn set_loser(view: &mut MarketView, name: String) {
    let mut winner = winner_of(view);
    if winner == name
        && let Some(former_loser) = loser_of(view)
    {
        winner = former_loser;
    }
    view.set_subjects(winner, Some(name));
}
