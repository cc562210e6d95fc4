//! Each line of a list, with what it counts as and its figure.

use crate::ui::binding::Binding;
use crate::ui::controls::AssetSelect;
use crate::ui::state::ListReview;
use crate::ui::widgets::{Choice, NumberField, Select, TextField, Unit};
use frontier_data::statement::{self, Line, ListKind, Statement, Target};
use frontier_text::money;
use leptos::prelude::*;

/// More assets than this are searched, not listed on every line.
const MAX_LISTED: usize = 100;
/// Figures are shown to one part in this, which hides the rounding error of a product.
const PRECISION: f64 = 1e6;

#[component]
pub fn Lines() -> impl IntoView {
    let count = expect_context::<ListReview>().statement.read_untracked().lines.len();
    view! { <ul class="lines">{(0..count).map(|index| view! { <LineRow index /> }).collect_view()}</ul> }
}

/// A part of one line. The list may be replaced while the line is still on the page.
fn bind<T: Default + Send + Sync>(
    statement: RwSignal<Statement>,
    index: usize,
    get: impl Fn(&Line) -> T + Send + Sync + 'static,
    set: impl Fn(&mut Line, T) + Send + Sync + 'static,
) -> Binding<T> {
    Binding::new(
        move || statement.read().lines.get(index).map(&get).unwrap_or_default(),
        move |value| {
            if let Some(line) = statement.write().lines.get_mut(index) {
                set(line, value);
            }
        },
    )
}

#[component]
fn LineRow(index: usize) -> impl IntoView {
    let review = expect_context::<ListReview>();
    let statement = review.statement;
    let kind = statement.read_untracked().kind;
    let line = statement.read_untracked().lines[index].clone();
    let target = bind(statement, index, |line| line.target.clone(), |line, target| line.target = target);
    let chosen = Memo::new(move |_| target.value.get());
    let is_left_out = move || *chosen.read() == Target::LeftOut;
    let is_searched = review.assets.read_untracked().names.len() > MAX_LISTED;
    let choices = Signal::derive(move || {
        let own = match chosen.get() {
            Target::Asset(name) => vec![name],
            _ => Vec::new(),
        };
        targets(kind, if is_searched { own } else { review.assets.read().names.clone() })
    });
    let offer = move |name: &String| {
        let asset = Target::Asset(name.clone());
        view! { <button type="button" on:click=move |_| target.set(asset.clone())>{format!("Is it {name}?")}</button> }
    };
    let suggestions = line.suggestions;
    let found = Binding::new(String::new, move |name| target.set(Target::Asset(name)));
    let figures = match kind {
        ListKind::Groups => {
            let group = bind(statement, index, |line| line.group.clone(), |line, group| line.group = group);
            view! { <TextField label="Group" value=group /> }.into_any()
        }
        ListKind::Bounds => view! {
            <Figure index label="Floor" column=|statement| statement.floor />
            <Figure index label="Cap" column=|statement| statement.taken />
        }
        .into_any(),
        _ => view! { <Figure index label="Figure" column=|statement| statement.taken /> }.into_any(),
    };
    view! {
        <li class:left-out=is_left_out class:sum=move || *chosen.read() == Target::Total>
            <div role="group" aria-label=line.name.clone()>
                <p>
                    {line.name.clone()} " " <span class="hint">{line.description}</span> " "
                    <span class="hint">{move || worth(review, index)}</span>
                </p>
                <Select label="Counts as" choices value=target unlabelled=true />
                <div class="row figure">{figures}</div>
                <Show when=is_left_out>
                    <div class="row suggestions">
                        {suggestions.iter().map(offer).collect_view()}
                        {is_searched.then(|| view! { <AssetSelect label="Find its asset" value=found unlabelled=true /> })}
                    </div>
                </Show>
            </div>
        </li>
    }
}

fn targets(kind: ListKind, assets: Vec<String>) -> Vec<Choice<Target>> {
    let cash = if kind == ListKind::Holdings { "Cash" } else { "Cash, not counted" };
    let mut targets = vec![
        (Target::LeftOut, "Left out".to_owned()),
        (Target::Cash, cash.to_owned()),
        (Target::Total, "A total, not counted".to_owned()),
    ];
    targets.extend(assets.into_iter().map(|name| (Target::Asset(name.clone()), name)));
    targets
}

/// What a line is worth, where its figure does not say.
fn worth(review: ListReview, index: usize) -> Option<String> {
    let statement = review.statement.read();
    let line = statement.lines.get(index)?;
    let is_valued = statement.unit() == Some(statement::Unit::Shares) || statement.figure(line).is_none();
    let amount = statement.amount(line, &review.assets.read()).filter(|_| is_valued)?;
    Some(format!("worth {}", money(amount)))
}

#[component]
fn Figure(index: usize, label: &'static str, column: fn(&Statement) -> Option<usize>) -> impl IntoView {
    let statement = expect_context::<ListReview>().statement;
    let column = Memo::new(move |_| column(&statement.read()));
    let get = move |line: &Line| Some(((*line.figures.get(column.get()?)?)? * PRECISION).round() / PRECISION);
    move || {
        let place = column.get()?;
        let set = move |line: &mut Line, figure| {
            line.figures[place] = figure;
            // The statement's number of shares was true of the statement's figure.
            line.quantity = None;
        };
        Some(view! { <NumberField label unit=Unit::Amount empty="none" value=bind(statement, index, get, set) /> })
    }
}
