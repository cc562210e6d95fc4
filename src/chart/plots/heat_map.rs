//! Correlations as a triangle of coloured cells, with each asset named at the end of its row and the top of its column.

use crate::chart::drawing::pen::Swatch;
use crate::chart::{FontWeight, Pen, Point};
use frontier_text::fixed;
use plotters::style::text_anchor::HPos;

fn cell_size(assets: usize, size: Point, text: f64) -> Point {
    [
        ((size[0] - 7.5 * text) / (assets as f64 - 1.0).max(1.0)).min(6.0 * text),
        (size[1] / assets as f64).min(4.0 * text),
    ]
}

/// The row and the column of the cell under a pixel.
pub fn cell_at(assets: usize, size: Point, text: f64, pixel: Point) -> Option<(usize, usize)> {
    let cell = cell_size(assets, size, text);
    Some(((pixel[1] / cell[1]) as usize, (pixel[0] / cell[0]) as usize))
        .filter(|&(row, column)| column < row && row < assets)
}

pub fn draw(pen: &mut Pen, names: &[String], correlations: &[f64], pointer: Option<Point>) {
    let (theme, n) = (pen.theme, names.len());
    let [width, height] = cell_size(n, pen.size, theme.text);
    for (row, name) in names.iter().enumerate() {
        let top = row as f64 * height;
        for column in 0..row {
            let (value, left) = (correlations[row * n + column], column as f64 * width);
            let colour =
                theme.tint(if value < 0.0 { theme.warm } else { theme.accent }, 0.04 + 0.58 * value.abs().min(1.0));
            let (hue, meaning) =
                if value < 0.0 { (theme.warm, "Move against each other") } else { (theme.accent, "Move together") };
            pen.explain(Swatch::Block, theme.tint(hue, 0.5), meaning);
            pen.rect([left, top], [left + width - 1.0, top + height - 1.0], colour);
            if width > 2.7 * theme.text {
                pen.text(
                    &fixed(value, 2).replace("0.", "."),
                    [left + width / 2.0, top + height / 2.0],
                    HPos::Center,
                    theme.ink,
                );
            }
        }
        let left = row as f64 * width + 4.0;
        let name = pen.fitted_among(FontWeight::Regular, name, names, pen.size[0] - left);
        pen.text(&name, [left, top + height / 2.0], HPos::Left, theme.ink);
    }
    if let Some((at, (row, column))) = pointer.and_then(|at| Some((at, cell_at(n, pen.size, theme.text, at)?))) {
        pen.tooltip(
            at,
            &[
                format!("{} and {}", names[row], names[column]),
                format!("Correlation {}", fixed(correlations[row * n + column], 2)),
            ],
        );
    }
}
