//! A carried history as a sheet, for the page to show like any file's.

use frontier_data::{Area, Content, Dataset, Mark, Role, date_text};
use frontier_text::significant;

/// A percentage is shown without the last digits, which multiplying by 100 may have changed.
const PERCENT_DIGITS: i32 = 15;

/// The text of a CSV file. The dataset's marks and lines are made to point into it.
pub fn as_sheet(dataset: &mut Dataset) -> Vec<u8> {
    let Content::History(panel) = &mut dataset.content else { return Vec::new() };
    let width = dataset.assets.len();
    let rows = panel.cells.len() / width;
    let first = usize::from(!panel.dates.is_empty());

    let mut headings = vec!["Date".to_owned(); first];
    headings.extend(dataset.assets.iter().map(|name| format!("\"{}\"", name.replace('"', "\"\""))));
    let mut lines = vec![headings.join(",")];
    for (row, values) in panel.cells.chunks(width).enumerate() {
        let mut cells = Vec::from_iter(panel.dates.get(row).map(|&date| date_text(date)));
        for (asset, &value) in values.iter().enumerate() {
            cells.push(cell_text(value, panel.marked_percent.binary_search(&asset).is_ok()));
        }
        lines.push(cells.join(","));
    }

    panel.lines = (2..).take(rows).collect();
    let mut mark = |rows, columns, role| dataset.marks.push(Mark { sheet: 0, area: Area { rows, columns }, role });
    mark(0..1, first..first + width, Role::Names);
    if first > 0 {
        mark(1..rows + 1, 0..1, Role::Dates);
    }
    for asset in 0..width {
        mark(1..rows + 1, first + asset..first + asset + 1, Role::Values(Some(asset)));
    }
    lines.join("\n").into_bytes()
}

fn cell_text(value: f64, is_percent: bool) -> String {
    if value.is_nan() {
        String::new()
    } else if is_percent {
        significant(100.0 * value, PERCENT_DIGITS).replace('−', "-") + "%"
    } else {
        value.to_string()
    }
}
