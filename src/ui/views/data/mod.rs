//! The data view: the sheet or the table as read, each decision with its override, and the assets to use.

mod adjustments;
mod asset_list;
mod decisions;

use crate::ui::sheet::SheetPanel;
use crate::ui::state::{Answers, Opener};
use crate::ui::widgets::{RemarkMessage, Table, TextRow};
use asset_list::AssetList;
use decisions::DecisionFields;
use leptos::either::Either;
use leptos::prelude::*;

#[component]
pub fn DataView() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let opener = expect_context::<Opener>();
    let has_files = Memo::new(move |_| opener.inspected_files().is_some());
    let remarks = move || {
        answers.report.read().remarks.iter().cloned().map(|remark| view! { <RemarkMessage remark /> }).collect_view()
    };
    view! {
        <Show when=move || has_files.get() fallback=Preview>
            <SheetPanel />
        </Show>
        <div class="halves" class:gone=move || opener.has_refused_files()>
            <div class="stack">
                <h2>"Decisions"</h2>
                <DecisionFields />
                {remarks}
            </div>
            <div class="stack">
                <h2>"Assets"</h2>
                <AssetList />
            </div>
        </div>
    }
}

/// The table as read, for data that has no file to show.
#[component]
fn Preview() -> impl IntoView {
    let answers = expect_context::<Answers>();
    move || {
        let mut rows = answers.report.read().preview.clone().into_iter();
        match rows.next() {
            Some(headings) if headings.len() > 1 => Either::Left(view! {
                <h2>"The table as read"</h2>
                <Table name="The table as read" headings>
                    {rows.map(|cells| view! { <TextRow cells /> }).collect_view()}
                </Table>
            }),
            _ => Either::Right(view! { <p class="hint">"There is no table to show."</p> }),
        }
    }
}
