//! Named figures as dots on one scale, a row each.

use crate::chart::drawing::{Axes, FontWeight, Pen, Scale, bounds};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

/// The names take at most this share of the page's width.
const WIDEST_NAMES: f64 = 0.36;

pub struct Row {
    pub name: String,
    pub colour: RGBColor,
    /// Without one, the row has only its note.
    pub value: Option<f64>,
    pub note: String,
}

/// The first row is bold.
pub fn draw(pen: &mut Pen, rows: &[Row], x_scale: &Scale) {
    let theme = pen.theme;
    let names_width = widest(pen, rows.iter().map(|row| &row.name)).min(WIDEST_NAMES * pen.size[0]);
    let axes = axes(pen, rows, names_width);
    axes.draw(pen, x_scale, &Scale::blank(""));

    for (k, row) in rows.iter().enumerate() {
        let pixel = |value: f64| axes.pixel([value, k as f64 + 0.5]);
        let [left, y] = pixel(axes.low[0]);
        let weight = if k == 0 { FontWeight::Bold } else { FontWeight::Regular };
        let name = pen.fitted_in(weight, &row.name, names_width);
        pen.text_in(weight, &name, [names_width, y], HPos::Right, theme.ink);
        let Some(value) = row.value else {
            pen.text(&pen.fitted(&row.note, pen.size[0] - left), [left, y], HPos::Left, theme.muted);
            continue;
        };
        pen.line(&[[left, y], pixel(value)], theme.muted.mix(0.2), 1.0);
        pen.disc(pixel(value), 5.5, row.colour);
        pen.text_in(weight, &row.note, [pixel(value)[0] + 0.9 * theme.text, y], HPos::Left, theme.ink);
    }
}

/// The rows count downwards, with room for the names on the left and for the notes on the right.
fn axes(pen: &Pen, rows: &[Row], names_width: f64) -> Axes {
    let em = pen.theme.text;
    let (low, high) = bounds(rows.iter().filter_map(|row| Some([row.value?, 0.0])), [0.06, 0.0]);
    let notes_width = widest(pen, rows.iter().filter(|row| row.value.is_some()).map(|row| &row.note));
    let mut axes = Axes::new(([low[0], rows.len() as f64], [high[0], 0.0]), pen.size, em);
    axes.from = [names_width + em, 0.0];
    axes.to[0] = pen.size[0] - notes_width - 0.6 * em;
    axes
}

fn widest<'a>(pen: &Pen, texts: impl Iterator<Item = &'a String>) -> f64 {
    texts.map(|text| pen.width_in(FontWeight::Bold, text)).fold(0.0, f64::max)
}
