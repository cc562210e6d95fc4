//! The objective and its parameters.

use crate::scenario::{Kind, Parameter, Section};
use crate::ui::state::App;
use crate::ui::widgets::{Number, Range, Unit, all, div, failure, h2, hint, keyed, select, text_field, when, words};
use leptos::prelude::*;

pub fn controls(app: App) -> AnyView {
    let kind = move || app.scenario.read().objective.kind as usize;
    let choose = move |index: usize| {
        app.playback.replay_next();
        app.edit(|scenario| {
            scenario.set_objective(
                Kind::ALL[index].usual(scenario.risk_free(), app.scene.read_untracked().frontier.as_ref()),
            )
        });
    };
    let details = keyed(kind, move |index| {
        let kind = Kind::ALL[index];
        let mut parts = vec![hint(kind.words().1)];
        parts.extend(kind.parameters().iter().map(|&parameter| slider(app, kind, parameter)));
        if kind == Kind::Formula {
            let formula = move || app.scenario.read().objective.formula.clone().unwrap_or_default();
            let field = text_field("Minimise", formula, move |text| {
                app.edit_as("formula", &|scenario| scenario.objective.formula = Some(text.clone()))
            });
            parts.push(div("formula", vec![field, hint("Use + − * / ^, sqrt, exp and log.")]));
        } else {
            let set = move |index: usize| app.edit(|scenario| scenario.objective.estimate = Some(index + 1));
            let chosen = move || app.scenario.read().objective.estimate.unwrap_or(1).checked_sub(1);
            parts.push(when(
                move || app.scenario.read().estimates.len() > 1,
                move || select("Judged under", move || super::estimates::names(app), chosen, set),
            ));
        }
        all(parts)
    });
    let kinds = select(
        "Objective",
        || Kind::ALL.iter().map(|kind| kind.label().into()).collect(),
        move || Some(kind()),
        choose,
    );
    all(vec![h2(words("Objective")), div("unlabelled", vec![kinds]), details, failure(app, Section::Objective)])
}

pub fn slider(app: App, kind: Kind, parameter: Parameter) -> AnyView {
    let (label, symbol) = parameter.words(kind);
    let unit = if parameter.is_rate() { Unit::Percent } else { Unit::Plain };
    let number = Number::of(
        app,
        label,
        unit,
        move |scenario| {
            if parameter == Parameter::RiskFree {
                Some(scenario.risk_free())
            } else {
                scenario.objective.get(parameter)
            }
        },
        move |scenario, value| match (parameter, scenario.objective.kind == kind, value) {
            (Parameter::RiskFree, _, Some(rate)) => scenario.set_risk_free(rate),
            (_, false, Some(value)) => scenario.set_objective(kind.with(value)),
            _ => *scenario.objective.slot(parameter) = value,
        },
    );
    number.symbol(symbol).slider(move || match parameter {
        Parameter::Alpha if kind == Kind::Robust => Range::logarithmic(0.02, 20.0),
        Parameter::Alpha | Parameter::Aversion => Range::logarithmic(0.1, 100.0),
        Parameter::Beta => Range::logarithmic(0.5, 8.0),
        Parameter::RiskFree => {
            Range::linear(frontier_range(app, false).low.min(0.0), frontier_range(app, false).high.max(0.01) * 0.98)
        }
        Parameter::Return => frontier_range(app, false),
        Parameter::Volatility => frontier_range(app, true),
    })
}

/// The volatilities, or the returns, that the frontier spans.
pub fn frontier_range(app: App, is_volatility: bool) -> Range {
    let ends = app.scene.read().frontier.as_ref().map(|curve| {
        [curve.span().0, curve.span().1].map(|mean| curve.spot(curve.at_mean(mean))[usize::from(!is_volatility)])
    });
    // Drawn in a little, so that a rounded value at either end can still be met.
    ends.map_or(Range::linear(0.0, 0.3), |[low, high]| {
        Range::linear(low + (high - low) / 500.0, high - (high - low) / 500.0)
    })
}
