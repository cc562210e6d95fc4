//! The estimates of the market, each with its return floor and volatility cap.

use crate::estimate::{CovarianceMethod, MeanMethod};
use crate::problem::MAX_ESTIMATES;
use crate::scenario::{Estimate, Scenario};
use crate::service::Request;
use crate::ui::state::{App, engine};
use crate::ui::widgets::{
    Number, Unit, all, button, date, div, each, hint, keyed, nothing, remove, select, strings, text_field, when,
};
use leptos::prelude::*;

const MEANS: [MeanMethod; 3] = [MeanMethod::Sample, MeanMethod::Exponential, MeanMethod::JamesStein];
const COVARIANCES: [CovarianceMethod; 3] =
    [CovarianceMethod::Sample, CovarianceMethod::Exponential, CovarianceMethod::LedoitWolf];

/// How many estimates differ from the plain one, and how many goals are set.
pub fn count(scenario: &Scenario) -> usize {
    let goals = scenario.limits.iter().flat_map(|limit| [limit.min_return, limit.max_volatility]).flatten().count();
    goals
        + scenario
            .estimates
            .iter()
            .enumerate()
            .filter(|(index, estimate)| *index > 0 || estimate.recipe() != Estimate::default())
            .count()
}

pub fn names(app: App) -> Vec<String> {
    app.scenario.with(|scenario| (0..scenario.estimates.len()).map(|index| scenario.estimate_name(index)).collect())
}

pub fn controls(app: App) -> AnyView {
    let total = move || app.scenario.read().estimates.len();
    let viewed = move || {
        select(
            "View the chart under",
            move || names(app),
            move || Some(app.scenario.read().viewed()),
            move |index| app.edit(|scenario| scenario.view.estimate = Some(index + 1)),
        )
    };
    let add = move || {
        let last = app.report.read_untracked().reading.as_ref().map(|reading| (reading.rows / 3).max(2));
        app.edit(|scenario| scenario.estimates.push(Estimate { last, ..Estimate::default() }));
    };
    let preset = move || {
        let apply = move || engine::revise(app, Request::LongAndShortTerm, move |scenario| app.open(&scenario));
        all(vec![
            div("row", vec![button("Long-term Sharpe, short-term goals", apply)]),
            hint("The paper’s Application IV, in one click."),
        ])
    };
    all(vec![
        when(move || total() > 1, viewed),
        each(total, move |index| estimate(app, index)),
        when(move || total() < MAX_ESTIMATES, move || div("row", vec![button("Add an estimate", add)])),
        when(move || app.report.read().is_history, preset),
    ])
}

pub fn goal(app: App, index: usize, is_cap: bool) -> Number {
    let label = if is_cap { "Volatility cap" } else { "Return floor" };
    Number::of(
        app,
        label,
        Unit::Percent,
        move |scenario| scenario.limit(index, is_cap),
        move |scenario, value| scenario.set_limit(index, is_cap, value),
    )
    .or_empty("none")
}

/// One estimate of the scenario, which may have been removed by the time that a control reads it.
#[derive(Clone, Copy)]
struct Slot(App, usize);

impl Slot {
    fn get(self) -> Estimate {
        self.0.scenario.read().estimates.get(self.1).cloned().unwrap_or_default()
    }

    fn edit(self, change: &dyn Fn(&mut Estimate)) {
        self.0.edit_as("estimate", &|scenario| scenario.estimates.get_mut(self.1).into_iter().for_each(change));
    }
}

fn estimate(app: App, index: usize) -> AnyView {
    let slot = Slot(app, index);
    let has_others = app.scenario.read().estimates.len() > 1;
    let name = text_field(
        &format!("Estimate {0} (x{0}, y{0})", index + 1),
        move || slot.get().name,
        move |name| slot.edit(&|estimate| estimate.name.clone_from(&name)),
    );
    let delete =
        remove(&format!("estimate {}", index + 1), move || app.edit(|scenario| scenario.remove_estimate(index)));
    div(
        "inset stack",
        vec![
            if has_others { div("row spread", vec![name, delete]) } else { nothing() },
            when(move || app.report.read().is_history, move || all(vec![rows(slot), methods(slot)])),
            div("pair", vec![goal(app, index, false).field(), goal(app, index, true).field()]),
        ],
    )
}

fn rows(slot: Slot) -> AnyView {
    let app = slot.0;
    let kind = move || {
        if slot.get().last.is_some() { 1 } else { 2 * usize::from(slot.get().from.or(slot.get().to).is_some()) }
    };
    let choose = move |kind: usize| {
        let report = app.report.get_untracked();
        slot.edit(&|estimate| {
            estimate.last =
                (kind == 1).then(|| report.reading.as_ref().map_or(60, |reading| (reading.rows / 3).max(2)));
            (estimate.from, estimate.to) = report.span.clone().filter(|_| kind == 2).unzip();
        });
    };
    let kinds =
        move || strings(&["All", "The latest", "A date range"][..2 + usize::from(app.report.read().span.is_some())]);
    let details = keyed(kind, move |kind| match kind {
        1 => Number::new(
            "Latest rows",
            Unit::Count,
            move || slot.get().last.map(|last| last as f64),
            move |last| slot.edit(&|estimate| estimate.last = last.map(|last| last as usize)),
        )
        .field(),
        2 => div(
            "pair",
            vec![
                date(
                    "From",
                    move || slot.get().from,
                    move |from| slot.edit(&|estimate| estimate.from.clone_from(&from)),
                ),
                date("To", move || slot.get().to, move |to| slot.edit(&|estimate| estimate.to.clone_from(&to))),
            ],
        ),
        _ => nothing(),
    });
    all(vec![select("Rows", kinds, move || Some(kind()), choose), details])
}

fn methods(slot: Slot) -> AnyView {
    let means = select(
        "Means",
        || strings(&["Sample", "Exponential", "James-Stein"]),
        move || Some(slot.get().mean as usize),
        move |k| slot.edit(&|estimate| estimate.mean = MEANS[k]),
    );
    let covariances = select(
        "Covariances",
        || strings(&["Sample", "Exponential", "Ledoit-Wolf"]),
        move || Some(slot.get().covariance as usize),
        move |k| slot.edit(&|estimate| estimate.covariance = COVARIANCES[k]),
    );
    let is_weighted =
        move || slot.get().mean == MeanMethod::Exponential || slot.get().covariance == CovarianceMethod::Exponential;
    let half_life = move || {
        Number::new(
            "Half-life, in rows",
            Unit::Plain,
            move || slot.get().half_life,
            move |rows| slot.edit(&|estimate| estimate.half_life = rows),
        )
        .or_empty("¼ of all")
        .field()
    };
    all(vec![div("pair", vec![means, covariances]), when(is_weighted, half_life)])
}
