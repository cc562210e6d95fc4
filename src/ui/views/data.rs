//! The data panel: the table as read, each decision with its override, the assets, and the dates.

use crate::import::{DateOrder, Decimal, Selection};
use crate::scenario::Scenario;
use crate::text::{capitalised, count, grouped};
use crate::ui::controls::overrides;
use crate::ui::state::App;
use crate::ui::widgets::{
    Number, Unit, all, button, check, date, div, h2, hint, live, live_hint, nothing, remark, select, strings,
    text_field, text_table, when, words,
};
use leptos::prelude::*;

const ORDERS: [DateOrder; 3] = [DateOrder::Day, DateOrder::Month, DateOrder::Year];
const MARKS: [Decimal; 2] = [Decimal::Point, Decimal::Comma];
const ENCODINGS: [&str; 12] = [
    "UTF-8",
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "windows-1255",
    "windows-1256",
    "Shift_JIS",
    "GBK",
    "Big5",
    "EUC-KR",
];
/// More tick boxes than this would only slow the page; the search reaches the rest.
const LISTED: usize = 120;

pub fn view(app: App) -> AnyView {
    let preview = live(move || match app.report.get().preview.split_first() {
        Some((headings, rows)) if headings.len() > 1 => {
            text_table("The table as read", &headings.iter().map(String::as_str).collect::<Vec<_>>(), rows.to_vec())
        }
        _ => hint("There is no table to show."),
    });
    let notes = live(move || all(app.report.read().remarks.iter().map(|note| remark(app, note.clone())).collect()));
    let meaning = live(move || {
        if app.report.read().is_history {
            nothing()
        } else {
            hint("Kelly and the utilities take one period to be a year, unless you say otherwise.")
        }
    });
    let periods = move || {
        Number::of(
            app,
            "Periods a year",
            Unit::Plain,
            |scenario| scenario.data.periods_per_year,
            |scenario, value| scenario.data.periods_per_year = value,
        )
        .or_empty("1")
        .field()
    };
    all(vec![
        h2(words("The table as read")),
        preview,
        div(
            "halves",
            vec![
                div(
                    "stack",
                    vec![
                        h2(words("Decisions")),
                        when(move || app.report.read().is_history, move || overrides(app)),
                        when(move || !app.report.read().is_history, periods),
                        meaning,
                        decisions(app),
                        when(move || app.report.read().span.is_some(), move || dates(app)),
                        notes,
                    ],
                ),
                div("stack", vec![h2(words("Assets")), assets(app)]),
            ],
        ),
    ])
}

/// The options of a decision, and the one that was taken.
type Offer = fn(&crate::import::Decisions) -> (Vec<String>, Option<String>);
/// A label, the options, and how the option of some number and name is applied.
type Decision = (&'static str, Offer, fn(&mut Selection, usize, String));

/// A list for each decision that had alternatives.
fn decisions(app: App) -> AnyView {
    let decision = |(label, offer, apply): Decision| {
        let offered = move || offer(&app.report.read().decisions);
        let chosen = move || offered().1.and_then(|chosen| offered().0.iter().position(|option| *option == chosen));
        let choose = move |index: usize| {
            let option = untrack(offered).0[index].clone();
            app.edit(|scenario| {
                // Another table has other assets and dates, to which nothing that was said of this one applies.
                if label == "Table" {
                    *scenario = Scenario {
                        files: scenario.files.clone(),
                        objective: scenario.objective.clone(),
                        ..Scenario::default()
                    };
                    scenario.objective.estimate = None;
                }
                apply(&mut scenario.data, index, option.clone());
            });
        };
        when(move || offered().1.is_some(), move || select(label, move || offered().0, chosen, choose))
    };
    let decisions: [Decision; 5] = [
        ("Table", |made| (made.tables.clone(), made.table.clone()), |data, _, table| data.table = Some(table)),
        ("Column", |made| (made.columns.clone(), made.column.clone()), |data, _, column| data.column = Some(column)),
        (
            "Order of dates",
            |made| {
                (
                    ORDERS.map(|order| capitalised(order.name())).into(),
                    made.date_order.map(|order| capitalised(order.name())),
                )
            },
            |data, k, _| data.date_order = Some(ORDERS[k]),
        ),
        (
            "Decimal mark",
            |made| {
                (MARKS.map(|mark| capitalised(mark.name())).into(), made.decimal.map(|mark| capitalised(mark.name())))
            },
            |data, k, _| data.decimal = Some(MARKS[k]),
        ),
        (
            "Encoding",
            |made| (strings(&ENCODINGS), made.encoding.clone()),
            |data, _, encoding| data.encoding = Some(encoding),
        ),
    ];
    div("pair", decisions.into_iter().map(decision).collect())
}

fn dates(app: App) -> AnyView {
    let end = |label, is_from: bool| {
        let get = move || {
            app.scenario.with(|scenario| if is_from { scenario.data.from.clone() } else { scenario.data.to.clone() })
        };
        let shown =
            move || get().or(app.report.read().span.clone().map(|(first, last)| if is_from { first } else { last }));
        date(label, shown, move |text| {
            app.edit_as(label, &|scenario| {
                if is_from { &mut scenario.data.from } else { &mut scenario.data.to }.clone_from(&text)
            })
        })
    };
    div("pair", vec![end("First date", true), end("Last date", false)])
}

fn assets(app: App) -> AnyView {
    let search = RwSignal::new(String::new());
    let is_selected =
        move |name: &String| app.scenario.read().data.assets.as_ref().is_none_or(|assets| assets.contains(name));
    let found = Memo::new(move |_| {
        let wanted = search.get().trim().to_lowercase();
        app.report
            .read()
            .assets
            .iter()
            .filter(|name| name.to_lowercase().contains(&wanted))
            .cloned()
            .collect::<Vec<_>>()
    });
    let set = move |names: &[String], is_on: bool| {
        let kept = untrack(|| {
            app.report
                .read()
                .assets
                .iter()
                .filter(|name| if names.contains(name) { is_on } else { is_selected(name) })
                .cloned()
                .collect::<Vec<_>>()
        });
        app.edit(|scenario| scenario.select_assets(kept.clone()));
    };
    let tick = move |name: &String| {
        let (read, written) = (name.clone(), [name.clone()]);
        check(name, move || is_selected(&read), move |is_on| set(&written, is_on))
    };
    let tally = move || {
        let (total, matching) = (app.report.read().assets.len(), found.read().len());
        let more = if matching > LISTED {
            format!(" The first {LISTED} of {} are listed; search for the rest.", grouped(matching))
        } else {
            String::new()
        };
        format!(
            "{} of {} selected.{more}",
            grouped(app.scenario.read().data.assets.as_ref().map_or(total, Vec::len)),
            count(total, "asset")
        )
    };
    all(vec![
        text_field("Search assets", move || search.get(), move |text| search.set(text)),
        div(
            "row",
            vec![
                button("Tick all found", move || set(&found.get(), true)),
                button("Untick all found", move || set(&found.get(), false)),
            ],
        ),
        live_hint(tally),
        div("ticks", vec![live(move || all(found.read().iter().take(LISTED).map(tick).collect()))]),
    ])
}
