//! The cells that are in view. Only those exist, so a sheet of any size scrolls alike.

use super::cell::cell_view;
use super::cursor::Cursor;
use super::drag_select::DragSelect;
use super::geometry::{COLUMNS, Place, ROWS, pixels};
use crate::ui::browser::on_resize;
use frontier_data::{Area, SheetView, column_name};
use leptos::html::Div;
use leptos::prelude::*;
use std::ops::Range;
use std::sync::Arc;
use web_sys::Element;

#[component]
pub fn Viewport(sheet: Signal<Arc<SheetView>>, cursor: Cursor) -> impl IntoView {
    let viewport = NodeRef::<Div>::new();
    // In each of these pairs the vertical comes first, as a row does before a column.
    let size = RwSignal::new([0.0; 2]);
    let scroll = RwSignal::new([0.0; 2]);
    let shape = Memo::new(move |_| sheet.with(|sheet| [sheet.grid.height(), sheet.grid.width()]));
    let rows = Memo::new(move |_| ROWS.drawn_cells(size.get()[0], scroll.get()[0], shape.get()[0]));
    let columns = Memo::new(move |_| COLUMNS.drawn_cells(size.get()[1], scroll.get()[1], shape.get()[1]));
    Effect::new(move |_| {
        if let Some(viewport) = viewport.get() {
            on_resize(&viewport, move |[width, height]| size.set([height, width]));
        }
    });
    Effect::new(move |_| cursor.select(sheet.with(|sheet| initial_selection(sheet))));
    Effect::new(move |_| {
        let viewport = viewport.get();
        let head = cursor.head.get();
        if let Some(viewport) = viewport {
            scroll_into_view(&viewport, head);
        }
    });
    let drag_select = DragSelect::new(cursor, viewport, scroll, shape);
    view! {
        <div
            node_ref=viewport
            class="sheet"
            role="application"
            aria-label="The sheet. Arrow keys move, with Shift they select, and with Ctrl they go to the edge of the data."
            tabindex="0"
            on:scroll:target=move |event| scroll.set(scroll_position(&event.target()))
            on:keydown=move |event| cursor.on_key(&event, &sheet.read())
        >
            <div
                aria-hidden="true"
                style:height=move || pixels(ROWS.offset(shape.get()[0]))
                style:width=move || pixels(COLUMNS.offset(shape.get()[1]))
                on:pointerdown=move |event| drag_select.on_pointer_down(&event)
                on:pointermove=move |event| drag_select.on_pointer_move(&event)
                on:click=move |event| drag_select.on_click(&event)
            >
                <Rulers rows columns />
                <Cells sheet rows columns />
                {move || sheet.read().refused_cell.clone().map(|area| view! { <Outline class="trouble" area /> })}
                <Outline class="selected" area=move || cursor.area() />
            </div>
        </div>
    }
}

/// The cells that the reader could not take, or else the table.
fn initial_selection(sheet: &SheetView) -> Area {
    let table = sheet.table.as_ref().map(|(area, _)| area);
    sheet.refused_cell.as_ref().or(table).cloned().unwrap_or(Area::cell(0, 0))
}

fn scroll_position(viewport: &Element) -> [f64; 2] {
    [f64::from(viewport.scroll_top()), f64::from(viewport.scroll_left())]
}

fn scroll_into_view(viewport: &Element, [row, column]: Place) {
    let [scroll_top, scroll_left] = scroll_position(viewport);
    let top = ROWS.scroll_to_show(row, f64::from(viewport.client_height()), scroll_top);
    let left = COLUMNS.scroll_to_show(column, f64::from(viewport.client_width()), scroll_left);
    viewport.scroll_to_with_x_and_y(left, top);
}

/// The columns' letters and the rows' numbers. The numbers' box starts under the letters.
#[component]
fn Rulers(rows: Memo<Range<usize>>, columns: Memo<Range<usize>>) -> impl IntoView {
    view! {
        <div class="letters">
            <For each=move || columns.get() key=|column| *column let:column>
                <span style:left=pixels(COLUMNS.offset(column))>{column_name(column)}</span>
            </For>
        </div>
        <div class="numbers">
            <For each=move || rows.get() key=|row| *row let:row>
                <span style:top=pixels(ROWS.offset(row) - ROWS.ruler_size)>{(row + 1).to_string()}</span>
            </For>
        </div>
    }
}

#[component]
fn Cells(sheet: Signal<Arc<SheetView>>, rows: Memo<Range<usize>>, columns: Memo<Range<usize>>) -> impl IntoView {
    view! {
        <For each=move || rows.get() key=|row| *row let:row>
            <div class="line" style:top=pixels(ROWS.offset(row))>
                {move || columns.get().map(|column| cell_view(&sheet.read(), [row, column])).collect_view()}
            </div>
        </For>
    }
}

#[component]
fn Outline(class: &'static str, #[prop(into)] area: Signal<Area>) -> impl IntoView {
    view! {
        <div
            class=class
            style:top=move || pixels(ROWS.offset(area.read().rows.start))
            style:left=move || pixels(COLUMNS.offset(area.read().columns.start))
            style:height=move || pixels(ROWS.length(&area.read().rows))
            style:width=move || pixels(COLUMNS.length(&area.read().columns))
        ></div>
    }
}
