//! A chart as it is exported: with margins, a title, what it is of, and a legend.

use super::geometry::Point;
use super::pen::{FontWeight, LegendEntry, MeasureText, Medium, Pen, RING_RADIUS, Swatch, svg};
use super::theme::Theme;
use plotters::style::text_anchor::HPos;

const MARGIN: f64 = 24.0;
/// A narrower chart is widened to this, for its title's sake.
const LEAST_WIDTH: f64 = 560.0;
// These four are in ems.
const HEADING_HEIGHT: f64 = 4.5;
const LEGEND_LINE_HEIGHT: f64 = 1.7;
const SWATCH_WIDTH: f64 = 1.9;
const ENTRY_GAP: f64 = 1.5;

pub struct ExportLayout<'a> {
    title: &'a str,
    subtitle: &'a str,
    draw_chart: &'a dyn Fn(&mut Pen),
    chart_size: Point,
    legend: Vec<PlacedEntry>,
    pub size: Point,
}

struct PlacedEntry {
    entry: LegendEntry,
    /// The middle of its left edge, from the chart's bottom left corner.
    at: Point,
}

impl<'a> ExportLayout<'a> {
    pub fn new(
        [title, subtitle]: [&'a str; 2],
        measure_text: MeasureText,
        theme: Theme,
        [width, height]: Point,
        draw_chart: &'a dyn Fn(&mut Pen),
    ) -> Self {
        let chart_size = [width.max(LEAST_WIDTH), height];
        let em = theme.text;
        // The chart is drawn once for nobody, to learn its legend.
        let mut legend = Vec::new();
        svg(measure_text, chart_size, theme, |pen| {
            pen.medium = Medium::Paper;
            draw_chart(pen);
            legend = lay_out_legend(pen, chart_size[0], em);
        });
        let legend_height = legend.last().map_or(0.0, |last| last.at[1] + 0.5 * em);
        let content_size = [chart_size[0], HEADING_HEIGHT * em + height + legend_height];
        let size = content_size.map(|length| (length + 2.0 * MARGIN).round());
        Self { title, subtitle, draw_chart, chart_size, legend, size }
    }

    /// The pen's page is of this layout's size.
    pub fn draw(&self, pen: &mut Pen) {
        let theme = pen.theme;
        pen.origin = [MARGIN; 2];
        pen.size = self.chart_size;
        pen.medium = Medium::Paper;
        self.draw_heading(pen);

        pen.origin[1] += HEADING_HEIGHT * theme.text;
        (self.draw_chart)(pen);
        // A chart may have changed the size of its text.
        pen.theme = theme;

        pen.origin[1] += self.chart_size[1];
        for placed in &self.legend {
            placed.draw(pen);
        }
    }

    fn draw_heading(&self, pen: &mut Pen) {
        let theme = pen.theme;
        let em = theme.text;
        pen.theme.text = 1.4 * em;
        let title = pen.fitted_in(FontWeight::Bold, self.title, self.chart_size[0]);
        pen.text_in(FontWeight::Bold, &title, [0.0, 0.7 * em], HPos::Left, theme.ink);
        pen.theme.text = em;
        let subtitle = pen.fitted(self.subtitle, self.chart_size[0]);
        pen.text(&subtitle, [0.0, 2.5 * em], HPos::Left, theme.muted);
    }
}

/// Takes the entries that a pen has gathered, and sets them in lines of `line_width`.
fn lay_out_legend(pen: &mut Pen, line_width: f64, em: f64) -> Vec<PlacedEntry> {
    let mut placed = Vec::new();
    let mut x = 0.0;
    let mut y = LEGEND_LINE_HEIGHT * em;
    for mut entry in std::mem::take(&mut pen.legend) {
        entry.meaning = pen.fitted(&entry.meaning, line_width - SWATCH_WIDTH * em);
        let width = SWATCH_WIDTH * em + pen.width(&entry.meaning);
        if x > 0.0 && x + width > line_width {
            x = 0.0;
            y += LEGEND_LINE_HEIGHT * em;
        }
        placed.push(PlacedEntry { entry, at: [x, y] });
        x += width + ENTRY_GAP * em;
    }
    placed
}

impl PlacedEntry {
    fn draw(&self, pen: &mut Pen) {
        let em = pen.theme.text;
        let colour = self.entry.colour;
        let [left, y] = self.at;
        let right = left + 1.4 * em;
        let middle = [left + 0.7 * em, y];
        match self.entry.swatch {
            Swatch::Line => pen.line(&[[left, y], [right, y]], colour, 2.5),
            Swatch::Dashes => pen.dashed(&[[left, y], [right, y]], colour, 1.5, 3.5),
            Swatch::Dot => pen.disc(middle, 4.0, colour),
            Swatch::Ring => pen.ring(middle, RING_RADIUS, colour),
            Swatch::Diamond => pen.diamond(middle, 5.0, colour),
            Swatch::Block => pen.rect([left, y - 0.45 * em], [right, y + 0.45 * em], colour),
        }
        pen.text(&self.entry.meaning, [left + SWATCH_WIDTH * em, y], HPos::Left, pen.theme.ink);
    }
}
