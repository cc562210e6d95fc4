//! A workbook's sheet: cells that come in any order, and are then laid out as a grid.

use super::separator::trim;
use frontier_data::date::Date;
use frontier_data::number::{self, Votes};
use frontier_data::{Area, CellKind, Decimal, Grid, GridBuilder, Note, ReadResult, StoredCell, too_large, words};

/// The rows and columns of merged cells are cut off here, so that sums of them do not overflow.
pub const FURTHEST: u32 = 1 << 30;
/// A cell with its position takes nearly so many times the memory of one in a grid.
const MEMORY_RATIO: usize = 3;

/// What a workbook says that a cell holds.
pub enum CellValue {
    Number(f64),
    Percent(f64),
    Date(Date),
    /// Seconds into a day.
    Time(f64),
    Text(String),
}

/// Ordered row after row.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub row: u32,
    pub column: u32,
}

struct PlacedCell {
    position: Position,
    stored: StoredCell,
}

pub struct SparseSheet {
    builder: GridBuilder,
    /// A text is a word with its index in `texts`, until the decimal mark is known.
    cells: Vec<PlacedCell>,
    texts: Vec<String>,
    pub merges: Vec<Area>,
    cell_limit: usize,
}

impl SparseSheet {
    pub fn new(cell_limit: usize) -> Self {
        let builder = GridBuilder::new(cell_limit);
        Self { builder, cells: Vec::new(), texts: Vec::new(), merges: Vec::new(), cell_limit }
    }

    /// A value in the form that [`Self::put`] takes, any number of times.
    pub fn store(&mut self, value: CellValue) -> StoredCell {
        match value {
            CellValue::Number(value) | CellValue::Percent(value) if !value.is_finite() => {
                self.store(CellValue::Text("#NUM!".into()))
            }
            CellValue::Number(value) => (CellKind::Number, value),
            CellValue::Percent(value) => (CellKind::Percent, value),
            CellValue::Date(date) => self.builder.date(date),
            CellValue::Time(seconds) => (CellKind::Time, seconds.round()),
            CellValue::Text(text) => {
                self.texts.push(trim(text.as_bytes()).into());
                (CellKind::Word, (self.texts.len() - 1) as f64)
            }
        }
    }

    pub fn put(&mut self, position: Position, stored: StoredCell) -> ReadResult<()> {
        self.cells.push(PlacedCell { position, stored });
        if self.cells.len() > self.cell_limit / MEMORY_RATIO { too_large() } else { Ok(()) }
    }

    pub fn set_currency(&mut self, position: Position, sign: &str) {
        self.builder.grid.set_currency(position.row as usize, position.column as usize, sign);
    }

    /// `given` is the user's decimal mark, for numbers that are stored as text.
    pub fn into_grid(mut self, name: &str, is_hidden: bool, given: Option<Decimal>) -> ReadResult<Grid> {
        self.fill_merges()?;
        let decimal = given.or_else(|| self.decimal_mark());
        let mut grid = self.lay_out(decimal.unwrap_or(Decimal::Point))?;
        grid.name = words::tidy(name);
        // An empty name would stand for a text.
        if grid.name.is_empty() {
            grid.name = "Sheet".into();
        }
        grid.is_hidden = is_hidden;
        grid.decimal = decimal;
        grid.is_european = decimal == Some(Decimal::Comma);
        Ok(grid)
    }

    /// A cell that is merged downwards stands in each of its rows. Leaves the cells sorted.
    fn fill_merges(&mut self) -> ReadResult<()> {
        self.cells.sort_by_key(|cell| cell.position);
        let sorted = self.cells.len();
        let last_row = self.cells.last().map_or(0, |cell| cell.position.row as usize);
        for Area { rows, columns } in std::mem::take(&mut self.merges) {
            let corner = Position { row: rows.start as u32, column: columns.start as u32 };
            let Ok(index) = self.cells[..sorted].binary_search_by_key(&corner, |cell| cell.position) else { continue };
            for row in rows.start + 1..rows.end.min(last_row + 1) {
                self.put(Position { row: row as u32, column: corner.column }, self.cells[index].stored)?;
            }
        }
        self.cells.sort_by_key(|cell| cell.position);
        Ok(())
    }

    /// None if no text bears on it.
    fn decimal_mark(&self) -> Option<Decimal> {
        let mut votes = Votes::default();
        for text in &self.texts {
            votes.count(text);
        }
        votes.verdict().or(votes.unclear().map(|_| Decimal::Point))
    }

    fn lay_out(mut self, decimal: Decimal) -> ReadResult<Grid> {
        let parsed_texts: Vec<StoredCell> = self.texts.iter().map(|text| self.builder.typed(text, decimal)).collect();
        for PlacedCell { position, stored } in self.cells {
            let column = position.column as usize;
            self.builder.start_row(position.row as usize)?;
            if column > self.cell_limit {
                return too_large();
            }
            // Of two cells in one place, the first stays.
            let Some(blanks) = column.checked_sub(self.builder.length()) else { continue };
            for _ in 0..blanks {
                self.builder.push((CellKind::Empty, 0.0));
            }
            match stored {
                (CellKind::Word, index) => {
                    let parsed = parsed_texts[index as usize];
                    if parsed.0 == CellKind::Number
                        && let Some(sign) = number::currency(&self.texts[index as usize])
                    {
                        self.builder.grid.set_currency(position.row as usize, column, sign);
                    }
                    self.builder.push(parsed);
                }
                _ => self.builder.push(stored),
            }
        }
        self.builder.finish()
    }
}

/// How much of its workbook's limit a grid takes. A row costs about half the memory of a cell.
pub fn cells_used(grid: &Grid) -> usize {
    grid.stored_cells() + grid.height() / 2
}

pub fn unreadable(error: impl std::fmt::Display) -> Note {
    format!("The workbook cannot be opened ({error}). Remove any password, or save the sheet as CSV.").into()
}

/// The sheet that an XML parser is reading.
pub struct OpenSheet {
    pub cells: SparseSheet,
    pub name: String,
    pub is_hidden: bool,
}

impl OpenSheet {
    /// Its cells come off the limit that the workbook's sheets share.
    pub fn close(self, cell_limit: &mut usize, decimal: Option<Decimal>) -> ReadResult<Grid> {
        let grid = self.cells.into_grid(&self.name, self.is_hidden, decimal)?;
        *cell_limit = cell_limit.saturating_sub(cells_used(&grid));
        Ok(grid)
    }
}
