//! An island with its headings, and its columns sorted by what they hold.

use crate::islands::{Heading, Headings, Island};
use frontier_data::{Content, Dataset, Mark, Note, Role, Selection, Sheet, words};

pub struct Table<'a> {
    pub island: &'a Island<'a>,
    pub sheet: Sheet<'a>,
    pub headings: Headings,
    pub selection: &'a Selection,
    /// The columns of numbers, with any that are headed and empty. The annexes' are not among them.
    pub values: Vec<usize>,
    pub words: Vec<usize>,
    /// Row numbers.
    pub counter: Option<usize>,
}

impl<'a> Table<'a> {
    pub fn new(island: &'a Island<'a>, selection: &'a Selection) -> Self {
        let headings = Headings::of(island);
        let mut table = Self {
            island,
            sheet: island.sheet,
            headings,
            selection,
            values: Vec::new(),
            words: Vec::new(),
            counter: None,
        };
        let own = table.headings.columns[..island.columns.len()]
            .iter()
            .filter(|(column, ..)| island.dates.is_none_or(|dates| !dates.uses(*column)));
        let has_several = own.clone().count() > 1;
        for (k, &(column, ref heading, tally)) in own.enumerate() {
            if tally.is_words() || island.names_column == Some(column) {
                table.words.push(column);
            } else if k < 2 && has_several && table.counter.is_none() && is_counter(island, column, &heading.name, k) {
                table.counter = Some(column);
            } else if tally.is_figures() || (tally.dates + tally.times == 0.0 && !heading.name.is_empty()) {
                table.values.push(column);
            }
        }
        table
    }

    pub fn heading(&self, column: usize) -> &Heading {
        &self.headings.columns[self.headings.columns.partition_point(|(other, ..)| *other < column)].1
    }

    /// What to call a lone series that has no name of its own.
    pub fn security(&self) -> String {
        self.headings.security().map_or_else(|| words::tidy(&self.sheet.grid.stem), str::to_owned)
    }

    pub fn refusal(&self, row: usize, column: usize, rest: &str) -> Note {
        self.sheet.refusal(row, column, self.headings.name(column), rest)
    }

    pub fn mark(&self, column: usize, role: Role) -> Mark {
        self.sheet.mark(self.island.extent(), column..column + 1, role)
    }

    /// A dataset with its dates and headings marked, and every other column left out for a reason, until marked again.
    pub fn dataset(&self, assets: Vec<String>, content: Content, reason: &str) -> Dataset {
        let (mut dataset, columns) = (Dataset::new(assets, content), self.sheet.turned(self.island.area()).columns);
        dataset
            .marks
            .extend(self.headings.rows.iter().map(|&row| self.sheet.mark(row..row + 1, columns.clone(), Role::Names)));
        for column in self.island.all_columns() {
            dataset.marks.push(self.mark(
                column,
                match self.island.dates {
                    Some(dates) if dates.uses(column) => Role::Dates,
                    _ if self.counter == Some(column) => Role::LeftOut("for numbering the rows".into()),
                    _ if self.words.contains(&column) => Role::LeftOut("for holding text".into()),
                    _ => Role::LeftOut(reason.into()),
                },
            ));
        }
        dataset.decisions.decimal = self.sheet.grid.decimal;
        dataset
    }
}

/// Row numbers, or the time axis of a series with no calendar.
fn is_counter(island: &Island, column: usize, heading: &str, place: usize) -> bool {
    let values: Vec<f64> =
        island.rows.iter().take(200).map_while(|&row| island.sheet.get(row, column).value()).collect();
    let steps = || values.windows(2).map(|pair| pair[1] - pair[0]);
    let is_ordered = values.len() > 1 && (steps().all(|step| step > 0.0) || steps().all(|step| step < 0.0));
    let counts = place == 0 && values.len() > 2 && values[0] <= 1.0 && steps().all(|step| step == 1.0);
    let is_whole = values.iter().all(|value| value.fract() == 0.0);
    let is_before = island.dates.is_none_or(|dates| column < dates.column || !heading.is_empty());
    counts || (is_ordered && (words::is_date(heading) || (is_whole && is_before && words::is_row_number(heading))))
}
