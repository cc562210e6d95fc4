//! Named figures as dots on one scale, a row each.

use crate::chart::drawing::axes::{Scale, bounds};
use crate::chart::{Axes, FontWeight, Pen};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

pub struct Row {
    pub name: String,
    pub colour: RGBColor,
    /// Without one, the row has only its note.
    pub value: Option<f64>,
    /// A line reaches this far on either side.
    pub spread: f64,
    pub note: String,
}

pub fn draw(pen: &mut Pen, rows: &[Row], across: &Scale) {
    let (theme, text) = (pen.theme, pen.theme.text);
    let ends =
        rows.iter().filter_map(|row| row.value.map(|value| [[value - row.spread, 0.0], [value + row.spread, 0.0]]));
    let (low, high) = bounds(ends.flatten(), [0.06, 0.0]);
    let widest = |words: fn(&Row) -> &String, rows: &mut dyn Iterator<Item = &Row>| {
        rows.map(|row| pen.width_in(FontWeight::Bold, words(row))).fold(0.0, f64::max)
    };
    let names = widest(|row| &row.name, &mut rows.iter()).min(0.36 * pen.size[0]);
    let notes = widest(|row| &row.note, &mut rows.iter().filter(|row| row.value.is_some()));
    let mut axes = Axes::new(([low[0], rows.len() as f64], [high[0], 0.0]), pen.size, text);
    (axes.from, axes.to[0]) = ([names + text, 0.0], pen.size[0] - notes - 0.6 * text);
    let mut up = Scale::plain("");
    up.ticks = |_, _, _| Vec::new();
    axes.draw(pen, across, &up);
    for (k, row) in rows.iter().enumerate() {
        let at = |value: f64| axes.pixel([value, k as f64 + 0.5]);
        let ([start, y], weight) = (at(low[0]), if k == 0 { FontWeight::Bold } else { FontWeight::Regular });
        pen.text_in(weight, &pen.fitted_in(weight, &row.name, names), [names, y], HPos::Right, theme.ink);
        let Some(value) = row.value else {
            pen.text(&pen.fitted(&row.note, pen.size[0] - start), [start, y], HPos::Left, theme.muted);
            continue;
        };
        pen.line(&[[start, y], at(value)], theme.muted.mix(0.2), 1.0);
        pen.line(&[at(value - row.spread), at(value + row.spread)], row.colour.mix(0.6), 3.0);
        pen.disc(at(value), 5.5, row.colour);
        pen.text_in(weight, &row.note, [at(value + row.spread)[0] + 0.9 * text, y], HPos::Left, theme.ink);
    }
}
