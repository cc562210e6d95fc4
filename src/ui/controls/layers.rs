//! What else the chart shows.

use crate::chart::plane::Overlay;
use crate::scenario::{Kind, Layer, Parameter, Scenario};
use crate::ui::stage::{spoken, with_plane};
use crate::ui::state::App;
use crate::ui::widgets::{Number, Range, Unit, all, check, live_hint, when};
use leptos::prelude::*;

pub fn count(scenario: &Scenario) -> usize {
    scenario.view.layers.len() + usize::from(scenario.view.cash.is_some())
}

pub fn controls(app: App) -> AnyView {
    let layer = |label, layer: Layer| {
        let set = move |is_on: bool| {
            app.edit(|scenario| {
                scenario.view.layers.retain(|other| *other != layer);
                scenario.view.layers.extend(is_on.then_some(layer));
            });
        };
        check(label, move || app.scenario.read().view.layers.contains(&layer), set)
    };
    let has_cash = move || app.scenario.read().view.cash.is_some();
    let has_own_rate = move || app.scenario.read().objective.kind.parameters().contains(&Parameter::RiskFree);
    all(vec![
        layer("All objectives at once", Layer::Objectives),
        layer("A cloud of random portfolios", Layer::Cloud),
        layer("Axes back to zero volatility", Layer::Origin),
        layer("No capital market line", Layer::NoMarketLine),
        check("A mix with cash", has_cash, move |is_on| app.edit(|scenario| scenario.view.cash = is_on.then_some(0.4))),
        when(has_cash, move || cash(app)),
        when(move || !has_own_rate(), move || super::objective::slider(app, Kind::Sharpe, Parameter::RiskFree)),
    ])
}

fn cash(app: App) -> AnyView {
    let share = Number::of(
        app,
        "Share in cash",
        Unit::Percent,
        |scenario| scenario.view.cash,
        |scenario, value| scenario.view.cash = value.map(|share| share.min(1.0)),
    );
    let result = move || {
        let mut text =
            String::from("This needs the capital market line, and a portfolio that beats the risk-free rate.");
        with_plane(app, Overlay::None, &mut |plane| {
            if let Some(point) = plane.cash_mix() {
                text = format!(
                    "With the rest in the tangency portfolio, that is {}, and the same Sharpe ratio. Below 0 is borrowing.",
                    spoken(point)
                );
            }
        });
        text
    };
    all(vec![share.slider(|| Range::linear(-1.0, 1.0)), live_hint(result)])
}
