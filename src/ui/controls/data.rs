//! Where the data comes from, how it was read, and the corrections to that.

use crate::import::{Values, period_name};
use crate::scenario::{Change, Example, Scenario, Section};
use crate::text::{capitalised, count, grouped, list};
use crate::ui::state::{App, Tab, files};
use crate::ui::widgets::{
    Number, Setter, Unit, all, button, check, div, failure, h2, live, live_hint, nothing, offers, p, progress, remark,
    select, styled_button, when, words,
};
use leptos::prelude::*;
use std::sync::Arc;
use wasm_bindgen::JsCast;

const VALUES: [Values; 4] = [Values::Prices, Values::Returns, Values::LogReturns, Values::GrossReturns];
/// More warnings than this wait in the data panel.
const WARNINGS_SHOWN: usize = 2;

pub fn summary(app: App) -> AnyView {
    let own_name = move || {
        app.scenario.with(|scenario| {
            scenario.example.is_none().then(|| {
                Some(list(&scenario.files, 2)).filter(|name| !name.is_empty()).unwrap_or("Shared market".into())
            })
        })
    };
    let source = select(
        "Data source",
        move || Example::ALL.iter().map(|example| example.label().into()).chain(own_name()).collect(),
        move || Some(app.scenario.read().example.map_or(Example::ALL.len(), |example| example as usize)),
        move |index| {
            files::stop_expecting();
            Example::ALL.get(index).into_iter().for_each(|&example| app.open(&Scenario::of(example)));
        },
    );
    let pick = || {
        document()
            .get_element_by_id("file-input")
            .into_iter()
            .for_each(|input| input.unchecked_into::<web_sys::HtmlElement>().click())
    };
    let open_panel = move || {
        app.tab.set(Tab::Data);
        let _ = window().location().set_hash("explore");
        request_animation_frame(|| {
            document().get_element_by_id("views").into_iter().for_each(|views| views.scroll_into_view())
        });
    };
    let warnings = live(move || {
        let report = app.report.get();
        let warnings = || report.remarks.iter().filter(|remark| remark.is_warning);
        let more = warnings().count().saturating_sub(WARNINGS_SHOWN);
        let more = (more > 0)
            .then(|| styled_button("quiet", format!("{} more to check", grouped(more)), None, Arc::new(open_panel)));
        all(warnings().take(WARNINGS_SHOWN).map(|note| remark(app, note.clone())).chain(more).collect())
    });
    let refusal = live(move || {
        let Some(refusal) = app.refusal.get() else { return nothing() };
        let retry: Setter<Change> = Arc::new(move |change| files::retry(app, &change));
        let dismiss = styled_button("quiet", "Keep what I had".into(), None, Arc::new(move || app.refusal.set(None)));
        div("message error", vec![p("", vec![words(refusal.message)]), offers(refusal.offers, &retry), dismiss])
    });
    all(vec![
        div(
            "row spread",
            vec![
                h2(words("Data")),
                styled_button("quiet", "Details".into(), Some("Details of the data".into()), Arc::new(open_panel)),
            ],
        ),
        div("unlabelled", vec![source]),
        live_hint(move || reading(app)),
        when(move || app.scenario.read().example.is_none() && app.report.read().is_history, move || overrides(app)),
        div("open", vec![button("Open a file", pick), p("hint", vec![words("or drop or paste one")])]),
        when(
            move || app.reading.read().is_some(),
            move || {
                progress(
                    "Reading",
                    Arc::new(move || app.reading.get().unwrap_or(1.0)),
                    Arc::new(move || files::cancel(app)),
                )
            },
        ),
        view! { <div role="alert" class="alert">{refusal}</div> }.into_any(),
        failure(app, Section::Data),
        warnings,
    ])
}

fn reading(app: App) -> String {
    let (report, scenario) = (app.report.read(), app.scenario.read());
    let assets = count(scenario.data.assets.as_ref().unwrap_or(&report.assets).len() + scenario.added.len(), "asset");
    let credit = scenario.example.map_or("", Example::credit);
    match &report.reading {
        Some(reading) if reading.values == Values::Prices => format!(
            "{assets}, {} of returns from {} prices. {credit}",
            count(reading.rows, "row"),
            period_name(reading.periods_per_year)
        ),
        Some(reading) => format!(
            "{assets}, {} of {} {}. {credit}",
            count(reading.rows, "row"),
            period_name(reading.periods_per_year),
            reading.values.name()
        ),
        None if report.is_history || scenario.example == Some(Example::Blank) => format!("{assets}."),
        None => format!("{assets}, as annual means and covariances. {credit}"),
    }
}

/// The three decisions that change every figure.
pub fn overrides(app: App) -> AnyView {
    let values =
        move || app.scenario.read().data.values.or(app.report.read().reading.as_ref().map(|reading| reading.values));
    let kind = select(
        "The numbers are",
        || VALUES.iter().map(|values| capitalised(values.name())).collect(),
        move || values().map(|values| values as usize),
        move |index| app.edit(|scenario| scenario.data.values = Some(VALUES[index])),
    );
    let periods = move |scenario: &Scenario| {
        scenario.data.periods_per_year.or(app.report.read().reading.as_ref().map(|reading| reading.periods_per_year))
    };
    let periods =
        Number::of(app, "Rows a year", Unit::Plain, periods, |scenario, value| scenario.data.periods_per_year = value);
    let is_percent = move || {
        app.scenario
            .read()
            .data
            .percent
            .unwrap_or(app.report.read().reading.as_ref().is_some_and(|reading| reading.percent))
    };
    let percent = move || {
        check("In percent: 1.5 means 1.5%", is_percent, move |is_on| {
            app.edit(|scenario| scenario.data.percent = Some(is_on))
        })
    };
    all(vec![div("pair", vec![kind, periods.field()]), when(move || values() != Some(Values::Prices), percent)])
}
