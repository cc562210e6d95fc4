//! The user's own portfolio, in percent or in money.

use super::assets::{AssetPicker, AssetRow, Percentages};
use super::listing::Listing;
use super::paste::PasteBox;
use crate::ui::overview::ChartModel;
use crate::ui::state::{Answers, Playback, ScenarioStore, Tab, ViewState};
use crate::ui::widgets::{NumberField, Select, Unit};
use frontier_scenario::{Kind, Measure, Scenario, normalise};
use frontier_service::{CurveGeometry, Improvements};
use frontier_text::{money, round_to, short_percent};
use leptos::prelude::*;

/// What percentages are taken to be of, when they are turned into money.
const WEALTH: f64 = 10_000.0;

/// A new holding in percent takes what is left of the budget.
fn add(scenario: &mut Scenario, name: String) {
    let rest = if scenario.view.wealth.is_some() { 0.0 } else { round_to(scenario.uninvested(), 1e-8).max(0.0) };
    scenario.weights.current.entry(name).or_insert(rest);
}

#[component]
pub fn Owned() -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let has_any = move || !store.scenario.read().weights.current.is_empty();
    let is_money = store.bind(
        |scenario| scenario.view.wealth.is_some(),
        |scenario, is_money| {
            scenario.view.wealth = is_money.then_some(WEALTH);
            scenario.view.idle_cash |= is_money && scenario.uninvested() > 0.0;
        },
    );
    let copy = move |_| {
        let answer = answers.outcome.get().map(|outcome| outcome.weights_by_name());
        store.edit(|scenario| scenario.weights.current = answer.unwrap_or_default());
    };
    view! {
        <PasteBox label="Paste holdings, in money or percent" example="40,000" take=Listing::own />
        <Show when=has_any>
            <Select label="Holdings in" choices=vec![(false, "Percent".into()), (true, "Money".into())] value=is_money />
            <Show
                when=move || is_money.value.get()
                fallback=|| view! { <Percentages noun="Holding" get=|scenario| &scenario.weights.current get_mut=|scenario| &mut scenario.weights.current /> }
            >
                <Amounts />
            </Show>
        </Show>
        <AssetPicker prompt="Add a holding" add />
        <HoldingsDoubt />
        <Distance />
        <div class="row spread">
            <button type="button" class="quiet" on:click=copy>
                "Use the answer"
            </button>
            <Show when=has_any>
                <button type="button" class="quiet" on:click=move |_| store.edit(|scenario| scenario.weights.current.clear())>
                    "Clear all"
                </button>
            </Show>
        </div>
    }
}

#[component]
fn Amounts() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let in_money = |scenario: &Scenario, share: f64| Some(round_to(share * scenario.view.wealth?, 0.01));
    let row = move |name: String| {
        let (label, asset) = (format!("Holding of {name}"), StoredValue::new(name.clone()));
        let value = store.bind(
            move |scenario| in_money(scenario, *scenario.weights.current.get(&*asset.read_value())?),
            move |scenario, amount| {
                scenario.edit_amounts(|all, _| all.extend(amount.map(|amount| (asset.get_value(), amount))))
            },
        );
        view! {
            <AssetRow name remove=|scenario, name| scenario.edit_amounts(|all, _| _ = all.remove(name))>
                <NumberField label unit=Unit::Money value />
            </AssetRow>
        }
    };
    let cash = store.bind(
        move |scenario| in_money(scenario, scenario.uninvested()).filter(|_| scenario.view.idle_cash),
        |scenario, amount| scenario.edit_amounts(|_, cash| *cash = amount.unwrap_or(0.0).max(0.0)),
    );
    view! {
        <div class="asset-rows amounts">
            <For each=move || store.scenario.with(|scenario| Vec::from_iter(scenario.weights.current.keys().cloned())) key=String::clone children=row />
        </div>
        <NumberField label="Cash to invest" unit=Unit::Money empty="none" value=cash />
        <p class="hint">"In all: " {move || store.scenario.read().view.wealth.map(money)}</p>
    }
}

/// Holdings that miss the budget, with what may have been meant.
#[component]
pub fn HoldingsDoubt() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let doubt = Memo::new(move |_| store.scenario.read().holdings_warning());
    let is_short = move || store.scenario.read().uninvested() > 0.0;
    let scale = |scenario: &mut Scenario| {
        normalise(&mut scenario.weights.current);
        scenario.weights.current.values_mut().for_each(|weight| *weight *= scenario.weights.budget.unwrap_or(1.0));
    };
    let as_money = |scenario: &mut Scenario| {
        scenario.own_amounts(
            scenario.weights.current.iter().map(|(name, typed)| (name.clone(), 100.0 * typed)).collect(),
            0.0,
        )
    };
    view! {
        <Show when=move || doubt.read().is_some()>
            <div class="message warning">
                <p>{doubt}</p>
                <div class="row">
                    <button type="button" on:click=move |_| store.edit(scale)>
                        "Scale them to " {move || short_percent(store.scenario.read().weights.budget.unwrap_or(1.0))}
                    </button>
                    <Show
                        when=is_short
                        fallback=move || view! { <button type="button" on:click=move |_| store.edit(as_money)>"They are money"</button> }
                    >
                        <button type="button" on:click=move |_| store.edit(|scenario| scenario.view.idle_cash = true)>
                            "The rest is cash"
                        </button>
                    </Show>
                </div>
            </div>
        </Show>
    }
}

/// How far the portfolio is from the frontier, and the two ways to get there.
#[component]
fn Distance() -> impl IntoView {
    let (store, answers, chart_model) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), ChartModel::from_context());
    let (playback, view_state) = (expect_context::<Playback>(), expect_context::<ViewState>());
    let own = Memo::new(move |_| answers.outcome.get()?.current_point);
    let verdict = move || {
        let own = own.get()?;
        let points = |measure: Measure, gain: f64| store.units.get().fixed(measure, gain, 2).replace('%', " points");
        let verdict = match answers.scene.read().frontier.as_ref()?.improvements(own) {
            Improvements { more_return: Some(richer), less_risk: Some(calmer) } => format!(
                "The frontier offers {} more return for no more risk, or {} less volatility for no less return.",
                points(Measure::Return, richer[1] - own[1]),
                points(Measure::Volatility, own[0] - calmer[0])
            ),
            _ => "That lies beyond this frontier, so it breaks one of the limits on what you may hold.".into(),
        };
        Some(format!("Your portfolio has {}. {verdict}", chart_model.describe_point(own)))
    };
    let aim = move |kind: Kind, axis: usize| {
        playback.replay_next();
        store.edit(|scenario| {
            own.get().into_iter().for_each(|own| scenario.set_objective(kind.with(own[axis])));
            (scenario.objective.exact, scenario.objective.estimate) = (false, scenario.view.estimate);
        });
    };
    view! {
        <Show when=move || own.read().is_some()>
            <p class="hint">{verdict}</p>
            <button type="button" on:click=move |_| aim(Kind::TargetVolatility, 0)>"Same risk, more return"</button>
            <button type="button" on:click=move |_| aim(Kind::TargetReturn, 1)>"Same return, less risk"</button>
            <button type="button" class="primary" on:click=move |_| view_state.reveal(Tab::Trades)>"See the trades"</button>
        </Show>
    }
}
