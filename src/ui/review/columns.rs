//! Which columns of a list count, and in what unit.

use crate::ui::binding::Binding;
use crate::ui::state::ListReview;
use crate::ui::widgets::{Choice, Select};
use frontier_data::statement::{ListKind, Statement, Unit};
use leptos::prelude::*;

#[component]
pub fn Columns() -> impl IntoView {
    let statement = expect_context::<ListReview>().statement;
    let kind = statement.read_untracked().kind;
    let is_bounds = kind == ListKind::Bounds;
    let headings = statement.read_untracked().columns.iter().map(|column| column.heading.clone()).collect::<Vec<_>>();
    let mut columns: Vec<Choice<Option<usize>>> = (0..).map(Some).zip(headings).collect();
    if is_bounds {
        columns.push((None, "None".into()));
    }
    let taken = Binding::new(move || statement.read().taken, move |column| statement.write().taken = column);
    let floor = Binding::new(move || statement.read().floor, move |column| statement.write().floor = column);
    let unit = Binding::new(move || statement.read().unit(), move |unit| set_unit(&mut statement.write(), unit));
    let floors = is_bounds.then(|| view! { <Select label="Floors from" choices=columns.clone() value=floor /> });
    let label = if is_bounds { "Caps from" } else { "Column taken" };
    (kind != ListKind::Groups).then(|| {
        view! {
            <div class="row">
                {floors}
                <Select label choices=columns value=taken />
                <Select label="Read as" choices=units(kind) value=unit />
            </div>
        }
    })
}

fn units(kind: ListKind) -> Vec<Choice<Option<Unit>>> {
    let units: &[Unit] = match kind {
        ListKind::Holdings | ListKind::Benchmark => &[Unit::Money, Unit::Shares, Unit::Percent, Unit::Fraction],
        _ => &[Unit::Percent, Unit::Fraction, Unit::BasisPoints],
    };
    let name = |unit| match unit {
        Unit::Money => "Money",
        Unit::Shares => "Numbers of shares",
        Unit::Percent => "Percent",
        Unit::Fraction => "Fractions of 1",
        Unit::BasisPoints => "Basis points",
    };
    units.iter().map(|&unit| (Some(unit), name(unit).to_owned())).collect()
}

fn set_unit(statement: &mut Statement, unit: Option<Unit>) {
    if let Some(column) = statement.taken.or(statement.floor)
        && let Some(unit) = unit
    {
        statement.columns[column].unit = unit;
    }
}
