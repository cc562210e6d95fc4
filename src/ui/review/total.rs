//! What the holdings of a statement come to, beside what it says they do.

use crate::ui::binding::Binding;
use crate::ui::state::ListReview;
use crate::ui::widgets::{NumberField, Unit};
use frontier_data::statement::{KnownAssets, Statement, Target};
use frontier_text::{money, short_percent};
use leptos::prelude::*;

/// Rounded lines may miss their total by this share of it.
const ROUNDING: f64 = 1e-4;

#[component]
pub fn Total() -> impl IntoView {
    let review = expect_context::<ListReview>();
    let statement = review.statement;
    let total = move || {
        let statement = statement.read();
        let cents = (100.0 * statement.sum(&review.assets.read(), is_counted)).round();
        statement.wealth.or(whole(&statement).is_none().then_some(cents / 100.0))
    };
    // An empty field is on its way to another number, and must not be filled in under the user's hands.
    let is_emptied = RwSignal::new(false);
    let value = Binding::new(
        move || total().filter(|_| !is_emptied.get()),
        move |wealth: Option<f64>| {
            is_emptied.set(wealth.is_none());
            statement.write().wealth = wealth;
        },
    );
    view! {
        <div class="total">
            <p class="hint">{move || account(&statement.read(), &review.assets.read())}</p>
            <NumberField label="Total in money" unit=Unit::Amount empty="none" value />
        </div>
    }
}

fn is_counted(target: &Target) -> bool {
    matches!(target, Target::Asset(_) | Target::Cash)
}

fn whole(statement: &Statement) -> Option<f64> {
    statement.unit()?.whole()
}

/// The parts of the total, and whether the statement's own agrees.
fn account(statement: &Statement, assets: &KnownAssets) -> String {
    let whole = whole(statement);
    let written = |amount: f64| whole.map_or_else(|| money(amount), |whole| short_percent(amount / whole));
    let invested = statement.sum(assets, |target| matches!(target, Target::Asset(_)));
    let listed_cash = statement.sum(assets, |target| *target == Target::Cash);
    let left_out = statement.sum(assets, |target| *target == Target::LeftOut);
    let cash = statement.wealth.filter(|_| whole.is_none()).map_or(listed_cash, |wealth| wealth - invested);
    let mut text = format!("{} in assets", written(invested));
    if cash != 0.0 {
        text += &format!(", {} in cash", written(cash));
    }
    if left_out != 0.0 {
        text += &format!(", {} left out", written(left_out));
    }
    let totals = statement.lines.iter().filter(|line| line.target == Target::Total);
    let totals: Vec<f64> = totals.filter_map(|line| statement.amount(line, assets)).collect();
    let Some(largest) = totals.iter().copied().reduce(f64::max) else { return text + "." };
    let all = invested + listed_cash + left_out;
    // Several accounts have a total each, and a total may leave the cash out.
    let fits =
        |stated: &f64| [all, all - listed_cash].iter().any(|sum| (sum - stated).abs() <= ROUNDING * stated.abs());
    match [largest, totals.iter().sum()].into_iter().find(fits) {
        Some(stated) => format!("{text}. That agrees with the statement’s {}.", written(stated)),
        None => format!("{text}. But the statement’s own total is {}.", written(largest)),
    }
}
