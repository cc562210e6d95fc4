//! The cells that are in view. Only those exist, so a sheet of any size scrolls alike.

use super::cursor::{Cursor, Place};
use crate::ui::browser::on_resize;
use frontier_data::SheetView;
use frontier_data::{Area, Cell, Role, column_name};
use frontier_text::{clipped, significant};
use leptos::html::Div;
use leptos::prelude::*;
use std::ops::Range;
use std::sync::Arc;
use web_sys::{MouseEvent, PointerEvent};

/// A cell's height and width, and those of the rulers above and beside them, in pixels. style/sheet.css has the same.
const CELL: [f64; 2] = [26.0, 104.0];
const RULER: [f64; 2] = [26.0, 60.0];
/// Rows and columns that are drawn beyond each edge, so that a scroll shows no blanks.
const MARGIN: [usize; 2] = [8, 2];
/// Rows and columns of context round a cell that is jumped to.
const CONTEXT: f64 = 2.0;

pub fn role_at(sheet: &SheetView, [row, column]: Place) -> Option<&Role> {
    sheet
        .marks
        .iter()
        .rfind(|(area, _)| area.rows.contains(&row) && area.columns.contains(&column))
        .map(|(_, role)| role)
}

fn offset(index: usize, axis: usize) -> f64 {
    RULER[axis] + index as f64 * CELL[axis]
}

fn pixels(length: f64) -> String {
    format!("{length}px")
}

#[component]
fn Frame(class: &'static str, #[prop(into)] area: Signal<Area>) -> impl IntoView {
    let span = move |axis: usize| area.with(|area| [&area.rows, &area.columns][axis].clone());
    let start = move |axis: usize| move || pixels(offset(span(axis).start, axis));
    let length = move |axis: usize| move || pixels(span(axis).len() as f64 * CELL[axis]);
    view! { <div class=class style:top=start(0) style:left=start(1) style:height=length(0) style:width=length(1)></div> }
}

#[component]
pub fn Viewport(sheet: Signal<Arc<SheetView>>, cursor: Cursor) -> impl IntoView {
    let (window, size, scroll) = (NodeRef::<Div>::new(), RwSignal::new([0.0; 2]), RwSignal::new([0.0; 2]));
    Effect::new(move |_| {
        window.get().map(|window| on_resize(&window, move |[width, height]| size.set([height, width])))
    });
    let counts = Memo::new(move |_| sheet.with(|sheet| [sheet.grid.height(), sheet.grid.width()]));
    let [rows, columns] = [0, 1].map(|axis| {
        Memo::new(move |_| {
            let [first, last] = [0.0, size.get()[axis]].map(|edge| ((scroll.get()[axis] + edge) / CELL[axis]) as usize);
            first.saturating_sub(MARGIN[axis])..(last + MARGIN[axis]).min(counts.get()[axis])
        })
    });
    Effect::new(move |_| {
        let (trouble, table) = sheet.with(|sheet| (sheet.trouble.clone(), sheet.table.clone()));
        cursor.select(trouble.or(table.map(|(area, _)| area)).unwrap_or(Area::cell(0, 0)));
    });
    Effect::new(move |_| {
        let (Some(window), head) = (window.get(), cursor.head.get()) else { return };
        let (now, room) = (
            [window.scroll_top(), window.scroll_left()].map(f64::from),
            [window.client_height(), window.client_width()].map(f64::from),
        );
        let [top, left] = [0, 1].map(|axis| {
            match (offset(head[axis], axis) - RULER[axis], offset(head[axis] + 1, axis) - room[axis]) {
                (start, _) if start < now[axis] => start - CONTEXT * CELL[axis],
                (start, end) if end > now[axis] => start.min(end + CONTEXT * CELL[axis]),
                _ => now[axis],
            }
        });
        window.scroll_to_with_x_and_y(left, top);
    });

    // None for an axis is its ruler, which stands for the whole row or column.
    let under = move |event: &MouseEvent| {
        let corner = window.get()?.get_bounding_client_rect();
        let pixel = [f64::from(event.client_y()) - corner.top(), f64::from(event.client_x()) - corner.left()];
        let index = |axis: usize| {
            (((pixel[axis] + scroll.get()[axis] - RULER[axis]) / CELL[axis]) as usize)
                .min(counts.get()[axis].saturating_sub(1))
        };
        Some([0, 1].map(|axis| (pixel[axis] >= RULER[axis]).then(|| index(axis))))
    };
    let (is_finger, has_corner) = (StoredValue::new(false), StoredValue::new(false));
    let choose = move |event: &MouseEvent| match under(event) {
        Some([Some(row), Some(column)]) if is_finger.get_value() => cursor.tap([row, column], has_corner),
        Some([Some(row), Some(column)]) if event.shift_key() => cursor.head.set([row, column]),
        Some([Some(row), Some(column)]) => cursor.go_to([row, column]),
        Some(place) => {
            let [rows, columns] =
                [0, 1].map(|axis| place[axis].map_or(0..counts.get()[axis], |index| index..index + 1));
            cursor.select(Area { rows, columns });
        }
        None => {}
    };
    let press = move |event: PointerEvent| {
        is_finger.set_value(event.pointer_type() == "touch");
        if !is_finger.get_value() {
            choose(&event);
        }
    };
    let drag = move |event: PointerEvent| {
        if let Some([Some(row), Some(column)]) =
            under(&event).filter(|_| event.buttons() == 1 && !is_finger.get_value())
        {
            cursor.head.set([row, column]);
        }
    };
    let ruler = |range: Memo<Range<usize>>, axis: usize, label: fn(usize) -> String| {
        view! {
            <For each=move || range.get() key=|index| *index let:index>
                <span style=(["top", "left"][axis], pixels(offset(index, axis) - [RULER[0], 0.0][axis]))>{label(index)}</span>
            </For>
        }
    };
    view! {
        <div
            node_ref=window
            class="sheet"
            role="application"
            aria-label="The sheet. Arrow keys move, with Shift they select, and with Ctrl they go to the edge of the data."
            tabindex="0"
            on:scroll:target=move |event| scroll.set([event.target().scroll_top(), event.target().scroll_left()].map(f64::from))
            on:keydown=move |event| cursor.key(&event, &sheet.read())
        >
            <div
                aria-hidden="true"
                style:height=move || pixels(offset(counts.get()[0], 0))
                style:width=move || pixels(offset(counts.get()[1], 1))
                on:pointerdown=press
                on:pointermove=drag
                on:click=move |event| if is_finger.get_value() { choose(&event) }
            >
                <div class="letters">{ruler(columns, 1, column_name)}</div>
                <div class="numbers">{ruler(rows, 0, |row| (row + 1).to_string())}</div>
                <For each=move || rows.get() key=|row| *row let:row>
                    <div class="line" style:top=pixels(offset(row, 0))>
                        {move || columns.get().map(|column| cell(&sheet.read(), [row, column])).collect_view()}
                    </div>
                </For>
                {move || sheet.read().trouble.clone().map(|area| view! { <Frame class="trouble" area /> })}
                <Frame class="selected" area=move || cursor.area() />
            </div>
        </div>
    }
}

fn cell(sheet: &SheetView, place: Place) -> impl IntoView + use<> {
    let cell = sheet.grid.get(place[0], place[1]);
    let class = match role_at(sheet, place) {
        Some(Role::Dates) => "dates",
        Some(Role::Names) => "names",
        Some(Role::Values(_)) => "values",
        _ if cell.is_empty() => "",
        _ => "left-out",
    };
    let text = match cell {
        Cell::Number(value) if value.fract() != 0.0 => significant(value, 7),
        _ => clipped(&cell.text(), 40),
    };
    view! {
        <span class=class class:numeric=cell.is_figure() style:left=pixels(offset(place[1], 1))>
            {text}
        </span>
    }
}
