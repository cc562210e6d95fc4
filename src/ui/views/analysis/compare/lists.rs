//! Portfolios in a row each, to be ticked for the side-by-side table, and pins to be renamed and removed.

use super::portfolios::{Portfolio, is_side_by_side};
use crate::ui::binding::Binding;
use crate::ui::overview::format_point_figures;
use crate::ui::state::{Compared, ScenarioStore, ViewState};
use crate::ui::widgets::{Checkbox, RemoveButton, Table, TextField};
use frontier_text::{grouped, list, weight_percent};
use leptos::html::Div;
use leptos::prelude::*;
use std::collections::BTreeMap;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

pub const HOLDINGS_NAMED: usize = 3;
const HEADINGS: [&str; 6] = ["Portfolio", "Return", "Volatility", "Sharpe", "Held", "Largest holdings"];

#[component]
pub fn PinTable(portfolios: Memo<Vec<Portfolio>>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let choices = expect_context::<ViewState>().compared;
    let renamed = RwSignal::new(None::<usize>);
    let unpin = move |index: usize| {
        renamed.set(None);
        store.edit(|scenario| _ = scenario.view.pins.remove(index));
        choices.update(|choices| {
            choices.retain(|(key, _)| *key != Compared::Pin(index));
            for (key, _) in choices {
                if let Compared::Pin(later) = key
                    && *later > index
                {
                    *later -= 1;
                }
            }
        });
    };
    let row = move |portfolio: Portfolio| {
        let index = if let Compared::Pin(index) = portfolio.key { Some(index) } else { None };
        let buttons = index.map(|index| {
            view! {
                <button type="button" class="quiet" aria-label=format!("Rename {}", portfolio.name) on:click=move |_| renamed.set(Some(index))>
                    "Rename"
                </button>
                <RemoveButton name=format!("Remove {}", portfolio.name) on:click=move |_| unpin(index) />
            }
        });
        view! {
            <PortfolioRow portfolio>
                <td>{buttons}</td>
            </PortfolioRow>
        }
    };
    let rows = move || {
        let mut listed = portfolios.get();
        listed.retain(|portfolio| !matches!(portfolio.key, Compared::Reference(_)));
        listed.sort_by_key(|portfolio| matches!(portfolio.key, Compared::Pin(_)));
        listed.into_iter().map(row).collect_view()
    };
    view! {
        <Table name="Pinned answers" headings=HEADINGS.into_iter().chain(["Pin"]) has_period=true>{rows}</Table>
        {move || renamed.get().map(|index| view! { <PinName index /> })}
    }
}

#[component]
fn PinName(index: usize) -> impl IntoView {
    let value = expect_context::<ScenarioStore>().bind(
        move |scenario| scenario.view.pins.get(index).map(|pin| pin.name.clone()).unwrap_or_default(),
        move |scenario, name| {
            if let Some(pin) = scenario.view.pins.get_mut(index) {
                pin.name = name;
            }
        },
    );
    let field = NodeRef::<Div>::new();
    Effect::new(move |_| {
        if let Some(input) = field.get().and_then(|field| field.query_selector("input").ok()?) {
            let input = input.unchecked_into::<HtmlInputElement>();
            // The field gets its text only after this, and there must be some to select.
            input.set_value(&value.value.get_untracked());
            // It is no fault if it cannot take the focus.
            let _ = input.focus();
            input.select();
        }
    });
    view! {
        <div class="narrow" node_ref=field>
            <TextField label="Name of the pin" value />
        </div>
    }
}

#[component]
pub fn YardstickTable(portfolios: Memo<Vec<Portfolio>>) -> impl IntoView {
    let rows = move || {
        let listed = portfolios.get().into_iter().filter(|portfolio| matches!(portfolio.key, Compared::Reference(_)));
        listed.map(|portfolio| view! { <PortfolioRow portfolio /> }).collect_view()
    };
    view! { <Table name="Yardsticks" headings=HEADINGS has_period=true>{rows}</Table> }
}

/// Children go after the last cell.
#[component]
fn PortfolioRow(portfolio: Portfolio, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    let scenario = expect_context::<ScenarioStore>().scenario;
    let choices = expect_context::<ViewState>().compared;
    let Portfolio { key, name, point, weights } = portfolio;
    let key = StoredValue::new(key);
    let is_chosen = Binding::new(
        move || is_side_by_side(&key.read_value(), &choices.read(), scenario.read().view.pins.len()),
        move |is_chosen| {
            let mut choices = choices.write();
            choices.retain(|(other, _)| *other != *key.read_value());
            choices.push((key.get_value(), is_chosen));
        },
    );
    let figures = Memo::new(move |_| point.map(|point| format_point_figures(point, &scenario.read())));
    let figure = move |k: usize| figures.read().as_ref().map_or("–".into(), |figures| figures[k].clone());
    let held = weights.values().filter(|&&weight| weight != 0.0).count();
    view! {
        <tr>
            <th scope="row">
                <Checkbox label=name value=is_chosen />
            </th>
            {[0, 1, 2].map(|k| view! { <td>{move || figure(k)}</td> })}
            <td>{grouped(held)}</td>
            <td class="largest">{largest_holdings(&weights)}</td>
            {children.map(|children| children())}
        </tr>
    }
}

fn largest_holdings(weights: &BTreeMap<String, f64>) -> String {
    let mut holdings: Vec<(&String, &f64)> = weights.iter().filter(|(_, weight)| **weight != 0.0).collect();
    holdings.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    list(holdings.into_iter().map(|(name, weight)| format!("{name} {}", weight_percent(*weight, 0))), HOLDINGS_NAMED)
}
