//! Each of the largest holdings' share of the variance, over its weight.

use super::layout::{Layout, rows_that_fit};
use crate::chart::drawing::Pen;
use frontier_service::{Holding, Outcome};
use frontier_text::weight_percent;
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

pub fn risk_shares(pen: &mut Pen, outcome: &Outcome) {
    let theme = pen.theme;
    let risk_colour = theme.accent;
    let weight_colour = theme.tint(theme.muted, 0.5);
    draw_legend(pen, risk_colour, weight_colour);

    let top = 2.2 * theme.text;
    let rows = rows_that_fit(pen, outcome.holdings.len(), top);
    let holdings = in_rows(&outcome.holdings, rows);
    let names = holdings.iter().map(|holding| holding.name.as_str());
    let values = holdings.iter().flat_map(|holding| [holding.weight, holding.risk_share]);
    let layout = Layout::new(pen, names, values, rows, top);
    let height = layout.row_height;
    for (k, holding) in holdings.iter().enumerate() {
        let middle = top + (k as f64 + 0.5) * height;
        layout.draw_bar(pen, holding.risk_share, middle - 0.12 * height, 0.42 * height, risk_colour);
        layout.draw_bar(pen, holding.weight, middle + 0.24 * height, 0.2 * height, weight_colour);
        layout.draw_name(pen, &holding.name, &outcome.columns, middle, theme.ink);
        let longer_bar = holding.risk_share.max(holding.weight);
        layout.draw_note(pen, &weight_percent(holding.risk_share, 1), longer_bar, middle, theme.ink);
    }
}

/// If there are more than `rows`, the last row is the rest together, so that the shares still add up.
fn in_rows(holdings: &[Holding], rows: usize) -> Vec<Holding> {
    if holdings.len() <= rows {
        return holdings.to_vec();
    }
    let (first, rest) = holdings.split_at(rows - 1);
    let together = Holding {
        name: format!("{} more", rest.len()),
        weight: rest.iter().map(|holding| holding.weight).sum(),
        risk_share: rest.iter().map(|holding| holding.risk_share).sum(),
    };
    [first, &[together]].concat()
}

fn draw_legend(pen: &mut Pen, risk_colour: RGBColor, weight_colour: RGBColor) {
    let em = pen.theme.text;
    let mut x = 2.0;
    for (name, colour) in [("Share of risk", risk_colour), ("Weight", weight_colour)] {
        pen.rect([x, 0.3 * em], [x + em, 1.3 * em], colour);
        pen.text(name, [x + 1.5 * em, 0.85 * em], HPos::Left, pen.theme.muted);
        x += pen.width(name) + 3.0 * em;
    }
}
