//! A table's place in its sheet.

use frontier_data::calendar::timestamp;
use frontier_data::date::{Date, Spelling};
use frontier_data::{Area, Cell, DateOrder, Sheet, date, words};

/// Where a row's date is.
#[derive(Clone, Copy)]
pub struct Dates {
    pub column: usize,
    pub spelling: Spelling,
    pub time: Option<usize>,
    /// Beside a year.
    pub month: Option<usize>,
    pub day: Option<usize>,
}

/// Rows and columns are those of its `sheet`, so dates always run down.
#[derive(Clone)]
pub struct Island<'a> {
    pub sheet: Sheet<'a>,
    /// Those that have a date, or without dates a number. There is at least one.
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    /// Groups of tall columns further right, beyond blank ones.
    pub annexes: Vec<Vec<usize>>,
    pub dates: Option<Dates>,
    /// Whether the user chose its cells, and any line of names that they marked.
    pub is_pointed: bool,
    pub names_row: Option<usize>,
    pub names_column: Option<usize>,
}

pub fn date_in(cell: Cell) -> Option<(Spelling, Date)> {
    match cell {
        Cell::Date(date) => Some((Spelling::Written, date)),
        Cell::Number(value) => date::of_number(value),
        _ => None,
    }
}

impl Dates {
    pub fn uses(self, column: usize) -> bool {
        [Some(self.column), self.time, self.month, self.day].contains(&Some(column))
    }

    /// The date that a row has, from all its parts. A written one may have lost its format, and be a serial number.
    pub fn at(self, sheet: Sheet, row: usize) -> Option<Date> {
        let fits = |spelling: Spelling| {
            spelling == self.spelling || (spelling, self.spelling) == (Spelling::Serial, Spelling::Written)
        };
        let (_, mut date) = date_in(sheet.get(row, self.column)).filter(|(spelling, _)| fits(*spelling))?;
        let part = |column: usize| match sheet.get(row, column) {
            Cell::Word(name) => words::month(name),
            cell => cell.value().map(|value| value as u32),
        };
        if let Some(month) = self.month {
            date = Date::at(timestamp(
                date.parts(DateOrder::Year)[0].into(),
                part(month)?,
                self.day.map_or(Some(1), part)?,
            )?);
        }
        if let Some(Cell::Time(time)) = self.time.map(|column| sheet.get(row, column)) {
            date.time = time as i32;
        }
        Some(date)
    }
}

impl<'a> Island<'a> {
    pub fn new(sheet: Sheet<'a>, rows: Vec<usize>, columns: Vec<usize>, dates: Option<Dates>) -> Self {
        Self {
            sheet,
            rows,
            columns,
            annexes: Vec::new(),
            dates,
            is_pointed: false,
            names_row: None,
            names_column: None,
        }
    }

    /// From the first row to the last.
    pub fn extent(&self) -> std::ops::Range<usize> {
        self.rows[0]..self.rows[self.rows.len() - 1] + 1
    }

    /// With the annexes'.
    pub fn all_columns(&self) -> impl Iterator<Item = usize> + Clone {
        self.columns.iter().chain(self.annexes.iter().flatten()).copied()
    }

    /// Its body, in the grid's own rows and columns.
    pub fn area(&self) -> Area {
        let columns = self.all_columns().min().unwrap_or(0)..self.all_columns().max().map_or(0, |last| last + 1);
        self.sheet.turned(Area { rows: self.extent(), columns })
    }
}
