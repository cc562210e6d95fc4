//! What the walk's curves are. They move, so they are named in a corner and not where they lie.

use super::Walk;
use super::curves::{DASH, LEVEL_CURVE_WIDTH, QP_CURVE_WIDTH, level_curve_colour};
use crate::chart::drawing::{FontWeight, Painter, Pen, Point};
use frontier_text::grouped;
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

/// In ems.
const ROW_HEIGHT: f64 = 1.45;
const SAMPLE_WIDTH: f64 = 1.7;
const PADDING: f64 = 0.45;

#[derive(Clone, Copy, PartialEq)]
pub enum KeyEntry {
    LevelCurve,
    QpCurve,
}

impl KeyEntry {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::LevelCurve => "Equally good",
            Self::QpCurve => "This step’s approximation",
        }
    }

    fn draw_sample(self, pen: &mut Pen, ends: [Point; 2]) {
        match self {
            Self::LevelCurve => pen.dashed(&ends, level_curve_colour(pen.theme), LEVEL_CURVE_WIDTH, DASH),
            Self::QpCurve => pen.line(&ends, pen.theme.green(), QP_CURVE_WIDTH),
        }
    }
}

impl Walk<'_> {
    /// The curves that this step has.
    pub fn key_entries(self) -> Vec<KeyEntry> {
        let mut entries = Vec::new();
        let Some(reason) = self.reason() else { return entries };
        if !reason.level_curve.0.is_empty() {
            entries.push(KeyEntry::LevelCurve);
        }
        if reason.tradeoff.is_some() {
            entries.push(KeyEntry::QpCurve);
        }
        entries
    }

    /// It stands at the top left, where no portfolio is. The magnification stands over the chart.
    pub fn draw_key(self, painter: &mut Painter, entries: &[KeyEntry]) {
        let Painter { pen, axes, labels } = painter;
        let theme = pen.theme;
        let em = theme.text;
        if axes.magnification.round() > 1.0 {
            let text = format!("Magnified {}×", grouped(axes.magnification.round() as usize));
            pen.text_in(FontWeight::Bold, &text, [axes.to[0], 0.8 * em], HPos::Right, theme.ink);
        }
        if entries.is_empty() {
            return;
        }
        let [left, top] = axes.from;
        let text_start = left + (2.0 * PADDING + SAMPLE_WIDTH) * em;
        let widest = entries.iter().map(|entry| pen.width(entry.name())).fold(0.0, f64::max);
        let corner = [text_start + widest + PADDING * em, top + (entries.len() as f64 * ROW_HEIGHT + PADDING) * em];
        pen.rect([left, top - 1.0], corner, theme.paper.mix(0.85));
        labels.reserve([axes.from, corner]);
        for (row, entry) in entries.iter().enumerate() {
            let y = top + (PADDING / 2.0 + (row as f64 + 0.5) * ROW_HEIGHT) * em;
            entry.draw_sample(pen, [PADDING, PADDING + SAMPLE_WIDTH].map(|x| [left + x * em, y]));
            pen.text(entry.name(), [text_start, y], HPos::Left, theme.ink);
        }
    }
}
