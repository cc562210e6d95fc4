//! A chart as it is exported: with margins, a title, what it is of, and a key.

use super::pen::{Meaning, Ruler, Swatch};
use crate::chart::{FontWeight, Medium, Pen, Point, Theme, svg};
use plotters::style::text_anchor::HPos;

const MARGIN: f64 = 24.0;
/// A narrower chart is widened to this, for its title's sake.
const LEAST_WIDTH: f64 = 560.0;
/// In ems: the heading's height, a line of the key, a swatch, and the space between entries.
const HEADING: f64 = 4.5;
const LINE: f64 = 1.7;
const SWATCH: f64 = 1.9;
const SPACE: f64 = 1.5;

pub struct ExportLayout<'a> {
    title: &'a str,
    subtitle: &'a str,
    draw: &'a dyn Fn(&mut Pen),
    chart: Point,
    /// Each entry with its place under the chart.
    key: Vec<(Point, Meaning)>,
    pub size: Point,
}

impl<'a> ExportLayout<'a> {
    /// The chart is drawn once for nobody, to learn its key.
    pub fn new(
        [title, subtitle]: [&'a str; 2],
        ruler: Ruler,
        theme: Theme,
        [width, height]: Point,
        draw: &'a dyn Fn(&mut Pen),
    ) -> Self {
        let (chart, text, mut key) = ([width.max(LEAST_WIDTH), height], theme.text, Vec::new());
        svg(ruler, chart, theme, |pen| {
            pen.medium = Medium::Paper;
            draw(pen);
            let mut at = [0.0, LINE * text];
            for (swatch, colour, meaning) in std::mem::take(&mut pen.key) {
                let meaning = pen.fitted(&meaning, chart[0] - SWATCH * text);
                let width = SWATCH * text + pen.width(&meaning);
                if at[0] > 0.0 && at[0] + width > chart[0] {
                    at = [0.0, at[1] + LINE * text];
                }
                key.push((at, (swatch, colour, meaning)));
                at[0] += width + SPACE * text;
            }
        });
        let under = key.last().map_or(0.0, |([_, y], _)| y + 0.5 * text);
        let size = [chart[0], HEADING * text + height + under].map(|length| (length + 2.0 * MARGIN).round());
        Self { title, subtitle, draw, chart, key, size }
    }

    /// The pen's page is of this poster's size.
    pub fn draw(&self, pen: &mut Pen) {
        let (theme, text) = (pen.theme, pen.theme.text);
        (pen.origin, pen.size, pen.medium) = ([MARGIN; 2], self.chart, Medium::Paper);
        pen.theme.text = 1.4 * text;
        let title = pen.fitted_in(FontWeight::Bold, self.title, self.chart[0]);
        pen.text_in(FontWeight::Bold, &title, [0.0, 0.7 * text], HPos::Left, theme.ink);
        pen.theme.text = text;
        pen.text(&pen.fitted(self.subtitle, self.chart[0]), [0.0, 2.5 * text], HPos::Left, theme.muted);
        pen.origin[1] += HEADING * text;
        (self.draw)(pen);
        (pen.theme, pen.origin[1]) = (theme, pen.origin[1] + self.chart[1]);
        for ([x, y], (swatch, colour, meaning)) in &self.key {
            let (ends, middle) = ([[*x, *y], [x + 1.4 * text, *y]], [x + 0.7 * text, *y]);
            match swatch {
                Swatch::Line => pen.line(&ends, *colour, 2.5),
                Swatch::Dashes => pen.dashed(&ends, *colour, 1.5, 3.5),
                Swatch::Dot => pen.disc(middle, 4.0, *colour),
                Swatch::Ring => pen.ring(middle, 4.75, *colour),
                Swatch::Diamond => pen.diamond(middle, 5.0, *colour),
                Swatch::Block => pen.rect([*x, y - 0.45 * text], [ends[1][0], y + 0.45 * text], *colour),
            }
            pen.text(meaning, [x + SWATCH * text, *y], HPos::Left, theme.ink);
        }
    }
}
