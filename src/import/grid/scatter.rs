//! A workbook's sheet: cells that come in any order, and are then laid out as a grid.

use super::builder::{Builder, Typed, too_large};
use super::date::Date;
use super::number::Votes;
use super::separator::trim;
use super::store::{Grid, Kind};
use crate::import::area::Area;
use crate::import::note::{Note, Read};
use crate::import::selection::Decimal;

pub enum Entry {
    Number(f64),
    Percent(f64),
    Date(Date),
    /// Seconds into a day.
    Time(f64),
    Text(String),
}

pub struct Scatter {
    builder: Builder,
    /// A text is a word with its index in `texts`, until the decimal mark is known.
    cells: Vec<([u32; 2], Typed)>,
    texts: Vec<String>,
    pub merges: Vec<Area>,
    room: usize,
}

impl Scatter {
    pub fn new(room: usize) -> Self {
        Self { builder: Builder::new(room), cells: Vec::new(), texts: Vec::new(), merges: Vec::new(), room }
    }

    pub fn typed(&mut self, entry: Entry) -> Typed {
        match entry {
            Entry::Number(value) | Entry::Percent(value) if !value.is_finite() => {
                self.typed(Entry::Text("#NUM!".into()))
            }
            Entry::Number(value) => (Kind::Number, value),
            Entry::Percent(value) => (Kind::Percent, value),
            Entry::Date(date) => self.builder.date(date),
            Entry::Time(seconds) => (Kind::Time, seconds.round()),
            Entry::Text(text) => {
                self.texts.push(trim(text.as_bytes()).into());
                (Kind::Word, (self.texts.len() - 1) as f64)
            }
        }
    }

    pub fn put(&mut self, place: [u32; 2], typed: Typed) -> Read<()> {
        self.cells.push((place, typed));
        // A scattered cell takes nearly three times the memory of one in a grid.
        if self.cells.len() > self.room / 3 { too_large() } else { Ok(()) }
    }

    /// A cell that is merged downwards stands in each of its rows.
    fn fill_merges(&mut self) -> Read<()> {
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

    pub fn finish(mut self, name: String, is_hidden: bool, given: Option<Decimal>) -> Read<Grid> {
        self.fill_merges()?;
        let mut votes = Votes::default();
        self.texts.iter().for_each(|text| votes.count(text));
        let decimal = given.or(votes.verdict()).or(votes.unclear().map(|_| Decimal::Point));
        let texts: Vec<Typed> =
            self.texts.iter().map(|text| self.builder.typed(text, decimal.unwrap_or(Decimal::Point))).collect();
        for ([row, column], (kind, value)) in self.cells {
            self.builder.start_row(row as usize)?;
            if column as usize > self.room {
                return too_large();
            } else if let Some(blanks) = (column as usize).checked_sub(self.builder.length()) {
                (0..blanks).for_each(|_| self.builder.push((Kind::Empty, 0.0)));
                self.builder.push(if kind == Kind::Word { texts[value as usize] } else { (kind, value) });
            }
        }
        let name = Some(crate::import::words::tidy(&name)).filter(|name| !name.is_empty()).unwrap_or("Sheet".into());
        Ok(Grid { name, is_hidden, decimal, is_european: decimal == Some(Decimal::Comma), ..self.builder.finish()? })
    }
}

pub fn unreadable(error: impl std::fmt::Display) -> Note {
    format!("The workbook cannot be opened ({error}). Remove any password, or save the sheet as CSV.").into()
}
