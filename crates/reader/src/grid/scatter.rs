//! A workbook's sheet: cells that come in any order, and are then laid out as a grid.

use super::separator::trim;
use frontier_data::date::Date;
use frontier_data::number::Votes;
use frontier_data::{Area, CellKind, Decimal, Grid, GridBuilder, Note, ReadResult, StoredCell, too_large};

pub enum Entry {
    Number(f64),
    Percent(f64),
    Date(Date),
    /// Seconds into a day.
    Time(f64),
    Text(String),
}

pub struct Scatter {
    builder: GridBuilder,
    /// A text is a word with its index in `texts`, until the decimal mark is known.
    cells: Vec<([u32; 2], StoredCell)>,
    texts: Vec<String>,
    pub merges: Vec<Area>,
    room: usize,
}

impl Scatter {
    pub fn new(room: usize) -> Self {
        Self { builder: GridBuilder::new(room), cells: Vec::new(), texts: Vec::new(), merges: Vec::new(), room }
    }

    pub fn typed(&mut self, entry: Entry) -> StoredCell {
        match entry {
            Entry::Number(value) | Entry::Percent(value) if !value.is_finite() => {
                self.typed(Entry::Text("#NUM!".into()))
            }
            Entry::Number(value) => (CellKind::Number, value),
            Entry::Percent(value) => (CellKind::Percent, value),
            Entry::Date(date) => self.builder.date(date),
            Entry::Time(seconds) => (CellKind::Time, seconds.round()),
            Entry::Text(text) => {
                self.texts.push(trim(text.as_bytes()).into());
                (CellKind::Word, (self.texts.len() - 1) as f64)
            }
        }
    }

    pub fn put(&mut self, place: [u32; 2], typed: StoredCell) -> ReadResult<()> {
        self.cells.push((place, typed));
        // A scattered cell takes nearly three times the memory of one in a grid.
        if self.cells.len() > self.room / 3 { too_large() } else { Ok(()) }
    }

    /// A cell that is merged downwards stands in each of its rows.
    fn fill_merges(&mut self) -> ReadResult<()> {
        self.cells.sort_by_key(|(place, _)| *place);
        let (known, last) = (self.cells.len(), self.cells.last().map_or(0, |([row, _], _)| *row as usize));
        for Area { rows, columns } in std::mem::take(&mut self.merges) {
            let corner = [rows.start, columns.start].map(|k| k as u32);
            if let Ok(index) = self.cells[..known].binary_search_by_key(&corner, |(place, _)| *place) {
                (rows.start + 1..rows.end.min(last + 1))
                    .try_for_each(|row| self.put([row as u32, corner[1]], self.cells[index].1))?;
            }
        }
        self.cells.sort_by_key(|(place, _)| *place);
        Ok(())
    }

    pub fn finish(mut self, name: String, is_hidden: bool, given: Option<Decimal>) -> ReadResult<Grid> {
        self.fill_merges()?;
        let mut votes = Votes::default();
        self.texts.iter().for_each(|text| votes.count(text));
        let decimal = given.or(votes.verdict()).or(votes.unclear().map(|_| Decimal::Point));
        let texts: Vec<StoredCell> =
            self.texts.iter().map(|text| self.builder.typed(text, decimal.unwrap_or(Decimal::Point))).collect();
        for ([row, column], (kind, value)) in self.cells {
            self.builder.start_row(row as usize)?;
            if column as usize > self.room {
                return too_large();
            } else if let Some(blanks) = (column as usize).checked_sub(self.builder.length()) {
                (0..blanks).for_each(|_| self.builder.push((CellKind::Empty, 0.0)));
                self.builder.push(if kind == CellKind::Word { texts[value as usize] } else { (kind, value) });
            }
        }
        let name = Some(frontier_data::words::tidy(&name)).filter(|name| !name.is_empty()).unwrap_or("Sheet".into());
        let mut grid = self.builder.finish()?;
        grid.name = name;
        grid.is_hidden = is_hidden;
        grid.decimal = decimal;
        grid.is_european = decimal == Some(Decimal::Comma);
        Ok(grid)
    }
}

pub fn unreadable(error: impl std::fmt::Display) -> Note {
    format!("The workbook cannot be opened ({error}). Remove any password, or save the sheet as CSV.").into()
}
