//! One series, with a row for each year and a column for each month, as fact sheets print it.

use super::figures;
use super::figures::Figures;
use super::table::Table;
use super::timeline::Timeline;
use frontier_data::calendar::timestamp;
use frontier_data::date::{Date, Spelling};
use frontier_data::{Content, Dataset, DateOrder, Note, ReadResult, Role, words};

/// Fewer months than this could be tickers, as MAR and APR are.
const LEAST_MONTHS: usize = 10;

pub fn read(table: &Table) -> Option<ReadResult<Dataset>> {
    let years = table.island.dates.filter(|dates| dates.spelling == Spelling::Year && dates.month.is_none())?;
    let months: Vec<(usize, u32)> =
        table.values.iter().filter_map(|&column| Some((column, words::month(table.headings.name(column))?))).collect();
    (months.len() >= LEAST_MONTHS).then(|| {
        let mut columns: Vec<Figures> = months.iter().map(|&(column, _)| Figures::new(table, column)).collect();
        let mut timeline = Timeline::default();
        for &row in &table.island.rows {
            for (figures, &(_, month)) in columns.iter_mut().zip(&months) {
                let first = years
                    .at(table.sheet, row)
                    .and_then(|year| timestamp(year.parts(DateOrder::Year)[0].into(), month, 1));
                if let Some((value, first)) = Some(figures.read(table, row)?).filter(|value| !value.is_nan()).zip(first)
                {
                    timeline.values.push(value);
                    timeline.push(row, Date::at(first));
                }
            }
        }
        let mut arranged = timeline.arrange(table, years.column, 1)?;
        arranged.panel.marked_percent.extend(columns.iter().any(Figures::is_marked).then_some(0));
        let mut dataset = table.dataset(vec![table.security()], Content::History(arranged.panel), "for being no month");
        dataset.marks.extend(months.iter().map(|&(column, _)| table.mark(column, Role::Values(None))));
        dataset.notes = arranged.notes.into_iter().chain(figures::notes(table, &columns)).collect();
        dataset.notes.push(Note::info("The years and the months make one series."));
        Ok(dataset)
    })
}
