//! Islands that grow sideways from a run of dates.

use super::date_run::{Spine, label_above};
use super::island::{Island, date_in};
use super::taken::Taken;
use super::tally::Tally;
use frontier_data::date::Spelling;
use frontier_data::{Area, Grid, Sheet, words};

/// A column that is filled for less than this share of the rows may be a side panel's.
const FULL: f64 = 0.9;
const TALL: f64 = 0.5;
/// So many columns of nothing tall end the search for annexes.
const WIDEST_GAP: usize = 3;

/// Dates that are written out are surer than bare numbers, and dates down likelier than dates across.
pub fn find<'a>(grid: &'a Grid, taken: &mut Taken) -> Vec<Island<'a>> {
    let (upright, mut islands) = (Sheet::upright(grid), Vec::new());
    for (sheet, is_written) in
        [(upright, true), (upright.flipped(), true), (upright, false), (upright.flipped(), false)]
    {
        for column in 0..sheet.width() {
            for mut rows in taken.free(sheet, column) {
                let is_start = |&row: &usize| {
                    date_in(sheet.get(row, column))
                        .is_some_and(|(spelling, _)| (spelling == Spelling::Written) == is_written)
                };
                while let Some(spine) =
                    rows.clone().find(is_start).and_then(|start| Spine::from(sheet, column, start..rows.end))
                {
                    rows.start = spine.rows[spine.rows.len() - 1] + 1;
                    if let Some(island) =
                        (!taken.is_full() && spine.is_credible(sheet)).then(|| grow(sheet, spine, taken)).flatten()
                    {
                        taken.claim(with_heading(&island));
                        islands.push(island);
                    }
                }
            }
        }
    }
    islands
}

fn with_heading(island: &Island) -> Area {
    let mut area = island.sheet.turned(island.area());
    area.rows.start = area.rows.start.saturating_sub(1);
    island.sheet.turned(area)
}

struct Shore<'a, 'b> {
    sheet: Sheet<'a>,
    rows: &'b [usize],
    taken: &'b Taken,
}

impl Shore<'_, '_> {
    /// None if another island has the column.
    fn tally(&self, column: usize) -> Option<Tally> {
        let extent = self.rows[0]..self.rows[self.rows.len() - 1] + 1;
        (column < self.sheet.width() && !self.taken.has_any(self.sheet, extent, column))
            .then(|| Tally::of(self.sheet, self.rows, column))
    }

    fn heading(&self, column: usize) -> String {
        label_above(self.sheet, self.rows[0], column).text()
    }

    /// Whether another series starts here, with dates of its own.
    fn has_own_dates(&self, column: usize, tally: Tally) -> bool {
        let is_bare =
            || words::is_date(&self.heading(column)) && date_in(self.sheet.get(self.rows[0], column)).is_some();
        (tally.dates > tally.figures || is_bare()) && self.tally(column + 1).is_some_and(Tally::is_figures)
    }

    /// The columns from one on, up to a parting, and where that is. Once a short column of labels has shown that a
    /// panel stands here, only full columns are the table's.
    fn rightwards(&self, first: usize, is_headed: bool, mut has_figures: bool) -> (Vec<usize>, usize) {
        let (mut columns, mut is_in_panel) = (Vec::new(), false);
        let mut column = first;
        while let Some(tally) = self.tally(column).filter(|&tally| !(has_figures && self.has_own_dates(column, tally)))
        {
            let heading = self.heading(column);
            let is_listed_late = !is_headed
                && tally.filled * self.rows.len() as f64 > 2.5
                && !self.sheet.get(self.rows[self.rows.len() - 1], column).is_empty();
            if heading.is_empty() && tally.filled < TALL && !is_listed_late {
                break;
            }
            is_in_panel |= tally.filled < FULL
                && tally.words > tally.figures / 4.0
                && words::ticker_rank(&heading).is_none_or(|_| has_figures);
            if !is_in_panel || tally.filled >= FULL {
                has_figures |= tally.is_figures();
                columns.push(column);
            }
            column += 1;
        }
        (columns, column)
    }

    fn annexes(&self, mut column: usize, is_headed: bool) -> Vec<Vec<usize>> {
        let (mut annexes, mut gap) = (Vec::<Vec<usize>>::new(), 1);
        while let Some(tally) =
            self.tally(column).filter(|&tally| gap <= WIDEST_GAP && !self.has_own_dates(column, tally))
        {
            let has_name = label_above(self.sheet, self.rows[0], column).word().is_some();
            match annexes.last_mut().filter(|_| gap == 0) {
                _ if tally.figures < FULL.min(1.0 - 1.5 / self.rows.len() as f64) || has_name != is_headed => gap += 1,
                Some(annex) => annex.push(column),
                None => {
                    annexes.push(vec![column]);
                    gap = 0;
                }
            }
            column += 1;
        }
        annexes
    }
}

/// None if no numbers stand beside the dates.
fn grow<'a>(sheet: Sheet<'a>, mut spine: Spine, taken: &Taken) -> Option<Island<'a>> {
    spine.complete(sheet);
    let (shore, dates) = (Shore { sheet, rows: &spine.rows, taken }, spine.dates);
    let is_headed = (dates.column.saturating_sub(1)..dates.column + 3).any(|column| !shore.heading(column).is_empty());
    let left = (0..dates.column)
        .rev()
        .take_while(|&column| shore.tally(column).is_some_and(|tally| tally.filled >= FULL))
        .last();
    let (right, parting) = shore.rightwards(dates.column + 1, is_headed, false);
    let mut columns: Vec<usize> = (left.unwrap_or(dates.column)..=dates.column).chain(right).collect();
    let mut annexes = shore.annexes(parting, is_headed);
    let has_figures = |columns: &[usize]| {
        columns
            .iter()
            .any(|&column| !dates.uses(column) && shore.tally(column).is_some_and(|tally| tally.figures > 0.0))
    };
    if !has_figures(&columns) && !annexes.is_empty() {
        columns.extend(annexes.remove(0));
    }
    has_figures(&columns).then(|| Island { annexes, ..Island::new(sheet, spine.rows.clone(), columns, Some(dates)) })
}
