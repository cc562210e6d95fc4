//! Algorithm 2 at the end of one round: a cell for every asset, and a count of each state.

use crate::chart::drawing::{Pen, Point};
use frontier_service::AssetState;
use frontier_text::grouped;
use plotters::style::text_anchor::HPos;

/// In ems: the largest cell, a line of the key, a sample in it, and the space between its entries.
const LARGEST_CELL: f64 = 2.6;
const KEY_LINE: f64 = 1.5;
const SAMPLE: f64 = 0.85;
const ENTRY_GAP: f64 = 1.1;
/// The share of a cell that is filled.
const FILL: f64 = 0.8;

const STATES: [AssetState; 6] = [
    AssetState::Free,
    AssetState::Entering,
    AssetState::Leaving,
    AssetState::Tried,
    AssetState::FixedElsewhere,
    AssetState::FixedAtZero,
];

fn name(state: AssetState) -> &'static str {
    match state {
        AssetState::Free => "free",
        AssetState::Entering => "entering",
        AssetState::Leaving => "leaving",
        AssetState::Tried => "tried in vain",
        AssetState::FixedElsewhere => "fixed at another weight",
        AssetState::FixedAtZero => "fixed at 0",
    }
}

fn count(states: &[AssetState], wanted: AssetState) -> usize {
    states.iter().filter(|&&state| state == wanted).count()
}

/// "3 free, 1 leaving, 496 fixed at 0".
pub fn describe(states: &[AssetState]) -> String {
    let present = STATES.into_iter().filter(|&state| count(states, state) > 0);
    present.map(|state| format!("{} {}", grouped(count(states, state)), name(state))).collect::<Vec<_>>().join(", ")
}

/// The key lists those of its states that are `listed`, so that it can stay still from round to round.
pub fn draw(
    pen: &mut Pen,
    states: &[AssetState],
    listed: impl Fn(AssetState) -> bool,
    strength: impl Fn(AssetState) -> f64,
) {
    let em = pen.theme.text;
    let listed: Vec<AssetState> = STATES.into_iter().filter(|&state| listed(state)).collect();
    let places = key_places(pen, &listed, states.len());
    let key_height = places.last().map_or(0.0, |[_, y]| y + KEY_LINE * em / 2.0);

    let room = [pen.size[0], pen.size[1] - key_height - 0.4 * em];
    let columns = column_count(states.len(), room, LARGEST_CELL * em);
    let cell = room[0] / columns as f64;
    for (asset, &state) in states.iter().enumerate() {
        pen.strength = strength(state);
        draw_cell(pen, state, [(asset % columns) as f64 * cell, (asset / columns) as f64 * cell], FILL * cell);
    }

    let key_top = states.len().div_ceil(columns) as f64 * cell + 0.4 * em;
    for (&state, [x, y]) in listed.iter().zip(places) {
        pen.strength = strength(state);
        draw_cell(pen, state, [x, key_top + y - SAMPLE * em / 2.0], SAMPLE * em);
        let count = count(states, state);
        let colour = if count > 0 { pen.theme.ink } else { pen.theme.muted };
        let text = format!("{} {}", grouped(count), name(state));
        pen.text(&text, [x + (SAMPLE + 0.35) * em, key_top + y], HPos::Left, colour);
    }
    pen.strength = 1.0;
}

/// Each entry's left edge and middle. Each has room for the count of all the assets.
fn key_places(pen: &Pen, listed: &[AssetState], assets: usize) -> Vec<Point> {
    let em = pen.theme.text;
    let mut places = Vec::new();
    let mut x = 0.0;
    let mut y = KEY_LINE * em / 2.0;
    for &state in listed {
        let width = (SAMPLE + 0.35) * em + pen.width(&format!("{} {}", grouped(assets), name(state)));
        if x > 0.0 && x + width > pen.size[0] {
            x = 0.0;
            y += KEY_LINE * em;
        }
        places.push([x, y]);
        x += width + (ENTRY_GAP - 0.6) * em;
    }
    places
}

/// The fewest columns across the room that let every cell fit in it.
fn column_count(cells: usize, [width, height]: Point, largest_cell: f64) -> usize {
    let least = (width / largest_cell).ceil() as usize;
    let fits = |&columns: &usize| cells.div_ceil(columns) as f64 * width / columns as f64 <= height;
    (least..cells).find(fits).unwrap_or(cells.max(least))
}

/// What moves has a shape of its own, as well as a colour.
fn draw_cell(pen: &mut Pen, state: AssetState, [left, top]: Point, size: f64) {
    let theme = pen.theme;
    let [right, bottom] = [left + size, top + size];
    let middle = left + size / 2.0;
    match state {
        AssetState::Entering => pen.polygon(&[[left, bottom], [middle, top], [right, bottom]], theme.green()),
        AssetState::Leaving => pen.polygon(&[[left, top], [middle, bottom], [right, top]], theme.warm),
        AssetState::Free => pen.rect([left, top], [right, bottom], theme.accent),
        AssetState::Tried => {
            pen.disc([middle, top + size / 2.0], size / 2.0 / theme.scale, theme.tint(theme.green(), 0.45))
        }
        AssetState::FixedElsewhere => pen.rect([left, top], [right, bottom], theme.tint(theme.muted, 0.7)),
        AssetState::FixedAtZero => pen.rect([left, top], [right, bottom], theme.tint(theme.muted, 0.15)),
    }
}
