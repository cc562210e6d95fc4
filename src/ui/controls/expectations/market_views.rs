//! Black and Litterman's views, each written as a sentence.

use super::view_cards::ViewCards;
use crate::ui::binding::Binding;
use crate::ui::controls::assets::{AssetSelect, asset_names};
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Range, RemoveButton, Select, Slider, Unit};
use frontier_estimate::MeanMethod;
use frontier_scenario::{MarketView, Measure, Scenario};
use leptos::prelude::*;

const AWAITING_FIGURE: &str = "Type or slide your figure. Until then this view does not count.";
const RELATIVE_RANGE: Range = Range::Linear(-0.15, 0.15);
const ABSOLUTE_RANGE: Range = Range::Linear(-0.1, 0.3);
const CONFIDENCE_RANGE: Range = Range::Linear(0.01, 1.0);

#[component]
pub fn MarketViews() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let names = asset_names();
    let cards = RwSignal::new(ViewCards::default());
    // A draft is about the assets and the estimate that it was started on.
    let subject = Memo::new(move |_| (names.get(), store.scenario.read().viewed()));
    Effect::watch(move || subject.track(), move |(), _, _| cards.set(ViewCards::default()), false);
    let add = move |_| cards.write().add(&store.scenario.read(), &names.read());
    view! {
        <p class="hint">{move || describe_prior(&store.scenario.read())}</p>
        <For each=move || 0..cards.read().count(&store.scenario.read()) key=|index| *index let:index>
            <ViewCard card=Card { store, cards, index } />
        </For>
        <div class="row">
            <button type="button" on:click=add>
                "Add a view"
            </button>
        </div>
    }
}

fn describe_prior(scenario: &Scenario) -> String {
    let is_in_use = scenario.estimates[scenario.viewed()].mean == MeanMethod::BlackLitterman;
    let opening = if is_in_use { "Starting from" } else { "Views start from" };
    let source = if scenario.benchmark.is_empty() { "equal weights imply" } else { "the benchmark implies" };
    format!("{opening} the returns that {source}, in place of the data’s means (Black-Litterman).")
}

/// One card, which may have been removed by the time that a control reads it.
#[derive(Clone, Copy)]
struct Card {
    store: ScenarioStore,
    cards: RwSignal<ViewCards>,
    index: usize,
}

impl Card {
    fn view(self) -> MarketView {
        self.cards.read().view(&self.store.scenario.read(), self.index).cloned().unwrap_or_default()
    }

    fn bind<T: Default + Send + Sync>(
        self,
        get: impl Fn(&MarketView) -> T + Send + Sync + 'static,
        set: impl Fn(&mut MarketView, T) + Send + Sync + 'static,
    ) -> Binding<T> {
        self.store.bind(
            move |scenario| self.cards.read().view(scenario, self.index).map(&get).unwrap_or_default(),
            move |scenario, value| self.cards.write().edit(scenario, self.index, |view| set(view, value)),
        )
    }
}

#[component]
fn ViewCard(card: Card) -> impl IntoView {
    let Card { store, cards, index } = card;
    let scene = expect_context::<Answers>().scene;
    let market_view = Memo::new(move |_| card.view());
    let is_relative = Memo::new(move |_| market_view.read().assets.values().any(|&share| share < 0.0));
    let mean = store.bind(
        move |scenario| cards.read().figure(scenario, index),
        move |scenario, mean| {
            if let Some(mean) = mean {
                cards.write().set_figure(scenario, index, mean);
            }
        },
    );
    let is_draft = Memo::new(move |_| mean.value.read().is_none());
    let confidence = card.bind(|view| Some(view.confidence()), |view, confidence| view.confidence = confidence);
    let range = move || if is_relative.get() { RELATIVE_RANGE } else { ABSOLUTE_RANGE };
    let mean_slider = move || {
        let label = if is_relative.get() { "By" } else { "This much" };
        view! { <Slider label unit=Unit::Return range rest=0.0 value=mean /> }
    };
    let effect = move || {
        let returns = scene.read().returns_of(&market_view.read())?;
        let [before, after] = returns.map(|mean| store.units.get().fixed(Measure::Return, mean, 1));
        Some(format!("Implied: {before}. With your views: {after}."))
    };
    let remove = move |_| store.edit(|scenario| cards.write().remove(scenario, index));
    view! {
        <div class="inset stack">
            <div class="row spread">
                <span class="name">"View " {index + 1}</span>
                <RemoveButton name=format!("Remove view {}", index + 1) on:click=remove />
            </div>
            <Show when=move || market_view.read().subjects().is_some()>
                <SubjectFields card />
            </Show>
            {mean_slider}
            <Slider label="How sure" unit=Unit::Percent range=CONFIDENCE_RANGE value=confidence />
            // It is last, since its length changes as the sliders move.
            <Show when=move || !is_draft.get() fallback=|| view! { <p class="hint">{AWAITING_FIGURE}</p> }>
                <p class="sentence">{move || market_view.read().sentence(store.units.get())}</p>
                <p class="hint">{effect}</p>
            </Show>
        </div>
    }
}

/// Naming on one side the asset that is on the other swaps the two.
#[component]
fn SubjectFields(card: Card) -> impl IntoView {
    let Card { store, cards, index } = card;
    let names = asset_names();
    let winner = card.bind(winner_of, set_winner);
    let loser = card.bind(|view| loser_of(view).unwrap_or_default(), set_loser);
    let restate = move |is_relative: bool| {
        let winner = winner_of(&card.view());
        let loser = if is_relative { names.get().into_iter().find(|name| *name != winner) } else { None };
        store.edit(|scenario| cards.write().restate(scenario, index, winner, loser));
    };
    let is_relative = Binding::new(move || loser_of(&card.view()).is_some(), restate);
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
