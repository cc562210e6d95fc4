//! Correlations as a triangle of coloured cells, with each asset named at the end of its row and the top of its column.

use crate::chart::drawing::{FontWeight, Pen, Point, Swatch};
use frontier_text::fixed;
use plotters::style::text_anchor::HPos;

/// In ems: the room for the last row's name, the largest cell, and the width from which a cell shows its figure.
const NAME_WIDTH: f64 = 7.5;
const LARGEST_CELL: Point = [6.0, 4.0];
const FIGURE_WIDTH: f64 = 2.7;

fn cell_size(assets: usize, size: Point, em: f64) -> Point {
    let columns = (assets as f64 - 1.0).max(1.0);
    let width = (size[0] - NAME_WIDTH * em) / columns;
    let height = size[1] / assets as f64;
    [width.min(LARGEST_CELL[0] * em), height.min(LARGEST_CELL[1] * em)]
}

/// The row and the column of the cell under a pixel.
pub fn cell_at(assets: usize, size: Point, em: f64, pixel: Point) -> Option<(usize, usize)> {
    let [width, height] = cell_size(assets, size, em);
    let row = (pixel[1] / height) as usize;
    let column = (pixel[0] / width) as usize;
    if column < row && row < assets { Some((row, column)) } else { None }
}

/// `correlations` is the whole matrix, row by row.
pub fn draw(pen: &mut Pen, names: &[String], correlations: &[f64], pointer: Option<Point>) {
    let theme = pen.theme;
    let n = names.len();
    let [width, height] = cell_size(n, pen.size, theme.text);
    for (row, name) in names.iter().enumerate() {
        let top = row as f64 * height;
        for column in 0..row {
            draw_cell(pen, correlations[row * n + column], [column as f64 * width, top], [width, height]);
        }
        let left = row as f64 * width + 4.0;
        let name = pen.fitted_among(FontWeight::Regular, name, names, pen.size[0] - left);
        pen.text(&name, [left, top + height / 2.0], HPos::Left, theme.ink);
    }

    if let Some(pointer) = pointer
        && let Some((row, column)) = cell_at(n, pen.size, theme.text, pointer)
    {
        let pair = format!("{} and {}", names[row], names[column]);
        let correlation = format!("Correlation {}", fixed(correlations[row * n + column], 2));
        pen.tooltip(pointer, &[pair, correlation]);
    }
}

fn draw_cell(pen: &mut Pen, correlation: f64, [left, top]: Point, [width, height]: Point) {
    let theme = pen.theme;
    let hue = if correlation < 0.0 { theme.warm } else { theme.accent };
    let meaning = if correlation < 0.0 { "Move against each other" } else { "Move together" };
    pen.add_to_legend(Swatch::Block, theme.exact_tint(hue, 0.5), meaning);
    let strength = 0.04 + 0.58 * correlation.abs().min(1.0);
    pen.rect([left, top], [left + width - 1.0, top + height - 1.0], theme.exact_tint(hue, strength));
    if width > FIGURE_WIDTH * theme.text {
        let figure = fixed(correlation, 2).replace("0.", ".");
        pen.text(&figure, [left + width / 2.0, top + height / 2.0], HPos::Center, theme.ink);
    }
}
