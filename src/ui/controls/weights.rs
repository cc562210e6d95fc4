//! Limits on the weights: bounds, short selling, groups and turnover.

use super::{asset_rows, pick_asset};
use crate::scenario::{Group, Scenario};
use crate::ui::state::App;
use crate::ui::widgets::{Number, Range, Unit, all, button, check, div, each, h3, hint, live_hint, remove, text_field};
use leptos::prelude::*;
use std::sync::Arc;

/// How many limits are set.
pub fn count(scenario: &Scenario) -> usize {
    let weights = &scenario.weights;
    [weights.min, weights.max, weights.max_gross, weights.max_turnover].iter().flatten().count()
        + weights.bounds.len()
        + weights.groups.len()
}

pub fn cap(app: App) -> AnyView {
    let cap = Number::of(
        app,
        "Cap on each weight",
        Unit::Percent,
        |scenario| scenario.weights.max,
        |scenario, value| scenario.weights.max = value,
    );
    cap.or_empty("100%")
        .slider(move || Range::logarithmic((1.02 / app.scene.read().assets.len().max(2) as f64).max(0.005), 1.0))
}

pub fn controls(app: App) -> AnyView {
    let floor = Number::of(
        app,
        "Floor on each weight",
        Unit::Percent,
        |scenario| scenario.weights.min,
        |scenario, value| scenario.weights.min = value,
    );
    let is_short = move || app.scenario.read().weights.min.is_some_and(|floor| floor < 0.0);
    let allow_short = move |is_on: bool| {
        // The gross limit keeps the first picture of a large market readable.
        app.edit(|scenario| {
            (scenario.weights.min, scenario.weights.max_gross) = (is_on.then_some(-0.3), is_on.then_some(1.6))
        });
    };
    let gross = Number::of(
        app,
        "Gross exposure at most",
        Unit::Percent,
        |scenario| scenario.weights.max_gross,
        |scenario, value| scenario.weights.max_gross = value,
    );
    let turnover = Number::of(
        app,
        "Turnover at most",
        Unit::Percent,
        |scenario| scenario.weights.max_turnover,
        |scenario, value| scenario.weights.max_turnover = value,
    );
    let add_group = move || {
        app.edit(|scenario| {
            scenario
                .weights
                .groups
                .push(Group { name: format!("Group {}", scenario.weights.groups.len() + 1), ..Group::default() })
        });
    };
    all(vec![
        cap(app),
        floor.or_empty("0%").field(),
        check("Allow short selling", is_short, allow_short),
        gross.or_empty("any").field(),
        h3("Single assets"),
        bounds(app),
        h3("Groups"),
        each(move || app.scenario.read().weights.groups.len(), move |index| group(app, index)),
        div("row", vec![button("Add a group", add_group)]),
        h3("Trading from current holdings"),
        current_holdings(app),
        turnover.or_empty("any").field(),
        hint("Turnover adds up what is bought and what is sold."),
    ])
}

fn bounds(app: App) -> AnyView {
    let end = move |name: &str, side: usize| {
        let (read, written) = (name.to_owned(), name.to_owned());
        let label = format!("{} on {name}", ["Floor", "Cap"][side]);
        let number = Number::of(
            app,
            &label,
            Unit::Percent,
            move |scenario| scenario.weights.bounds.get(&read)?[side],
            move |scenario, value| scenario.weights.bounds.entry(written.clone()).or_default()[side] = value,
        );
        number.or_empty(["floor", "cap"][side]).field()
    };
    let rows = asset_rows(
        app,
        "asset-rows",
        Arc::new(|scenario| scenario.weights.bounds.keys().cloned().collect()),
        Arc::new(move |name| vec![end(&name, 0), end(&name, 1)]),
        Arc::new(|scenario, name| scenario.weights.bounds.retain(|other, _| other != name)),
    );
    all(vec![
        rows,
        pick_asset(app, "Bound an asset", move |name| {
            app.edit(|scenario| _ = scenario.weights.bounds.entry(name.clone()).or_default())
        }),
    ])
}

fn group(app: App, index: usize) -> AnyView {
    let change = move |scenario: &mut Scenario, change: &dyn Fn(&mut Group)| {
        scenario.weights.groups.get_mut(index).into_iter().for_each(change)
    };
    let name = text_field(
        "Group name",
        move || app.scenario.read().weights.groups.get(index).map(|group| group.name.clone()).unwrap_or_default(),
        move |name| app.edit_as("group name", &|scenario| change(scenario, &|group| group.name.clone_from(&name))),
    );
    let members = asset_rows(
        app,
        "chips",
        Arc::new(move |scenario| {
            scenario.weights.groups.get(index).map(|group| group.assets.clone()).unwrap_or_default()
        }),
        Arc::new(|_| Vec::new()),
        Arc::new(move |scenario, name| change(scenario, &|group| group.assets.retain(|other| other != name))),
    );
    let add = pick_asset(app, "Add to the group", move |name| {
        app.edit(|scenario| {
            change(scenario, &|group| group.assets.extend((!group.assets.contains(&name)).then(|| name.clone())))
        });
    });
    let end = |label: &str, is_cap: bool| {
        let get = move |scenario: &Scenario| {
            scenario.weights.groups.get(index).and_then(|group| if is_cap { group.max } else { group.min })
        };
        let set = move |scenario: &mut Scenario, value| {
            change(scenario, &|group| *if is_cap { &mut group.max } else { &mut group.min } = value)
        };
        Number::of(app, label, Unit::Percent, get, set).or_empty("any").field()
    };
    let delete = remove("the group", move || app.edit(|scenario| drop(scenario.weights.groups.remove(index))));
    div(
        "inset stack",
        vec![
            div("row spread unlabelled", vec![name, delete]),
            members,
            add,
            div("pair", vec![end("Group floor", false), end("Group cap", true)]),
        ],
    )
}

/// The user's own portfolio.
pub fn current_holdings(app: App) -> AnyView {
    let weight = move |name: String| {
        let (label, read) = (format!("Holding of {name}"), name.clone());
        let set = move |scenario: &mut Scenario, value: Option<f64>| {
            scenario.weights.current.extend(value.map(|value| (name.clone(), value)))
        };
        vec![
            Number::of(app, &label, Unit::Percent, move |scenario| scenario.weights.current.get(&read).copied(), set)
                .field(),
        ]
    };
    let names = Arc::new(|scenario: &Scenario| scenario.weights.current.keys().cloned().collect());
    let rows = asset_rows(
        app,
        "asset-rows",
        names,
        Arc::new(weight),
        Arc::new(|scenario, name| scenario.weights.current.retain(|other, _| other != name)),
    );
    let total = |scenario: &Scenario| scenario.weights.current.values().sum::<f64>();
    // A new holding takes what is left of the budget.
    let add = pick_asset(app, "Add a holding", move |name| {
        app.edit(|scenario| {
            let rest = crate::text::round_to(1.0 - total(scenario), 1e-8).max(0.0);
            scenario.weights.current.entry(name.clone()).or_insert(rest);
        });
    });
    let copy = move || {
        let answer = app.outcome.get_untracked();
        app.edit(|scenario| {
            scenario.weights.current = answer.as_ref().map(|outcome| outcome.weights_by_name()).unwrap_or_default()
        });
    };
    let sum = live_hint(move || match app.scenario.with(total) {
        sum if sum == 0.0 || (sum - 1.0).abs() < 1e-6 => String::new(),
        sum => format!("These add up to {}; the rest counts as earning nothing.", crate::text::short_percent(sum)),
    });
    all(vec![rows, sum, div("pair", vec![add, button("Use the answer", copy)])])
}
