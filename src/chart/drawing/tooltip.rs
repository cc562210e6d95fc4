//! A box of text beside a point.

use super::geometry::Point;
use super::pen::{FontWeight, Pen};
use plotters::style::text_anchor::HPos;

/// In pixels: the room on either side of the text, and between the box and its point.
const PADDING: f64 = 8.0;
const OFFSET: f64 = 16.0;

impl Pen<'_> {
    /// The first line is bold. The box goes above `at` and to its right, unless that would take it off the page.
    pub fn tooltip(&mut self, at: Point, lines: &[String]) {
        let theme = self.theme;
        let line_height = theme.text + 5.0;
        let mut fitted_lines = Vec::new();
        let mut widest = 0.0_f64;
        for (k, line) in lines.iter().enumerate() {
            let fitted = self.fitted_in(weight_of_line(k), line, self.size[0] - 3.0 * PADDING);
            widest = widest.max(self.width_in(weight_of_line(k), &fitted));
            fitted_lines.push(fitted);
        }
        let width = widest + 2.0 * PADDING;
        let height = line_height * lines.len() as f64 + 10.0;

        let [x, y] = at;
        let left = if x + OFFSET + width < self.size[0] { x + OFFSET } else { x - OFFSET - width };
        let left = left.max(2.0);
        let top = if y > height + 14.0 { y - height - 12.0 } else { y + OFFSET };
        self.rect([left, top], [left + width, top + height], theme.ink);
        for (k, line) in fitted_lines.iter().enumerate() {
            let middle = top + 5.5 + line_height * (k as f64 + 0.5);
            self.text_in(weight_of_line(k), line, [left + PADDING, middle], HPos::Left, theme.paper);
        }
    }
}

fn weight_of_line(index: usize) -> FontWeight {
    if index == 0 { FontWeight::Bold } else { FontWeight::Regular }
}
