//! A range of the grid's cells, and its figures as they are copied.

use super::model::{Cell, Column, GridModel};
use super::navigation::Direction;
use frontier_scenario::Scenario;
use frontier_service::{FigureTable, WorkingRow};

/// The focus stays in the anchor, and the other corner moves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub anchor: Cell,
    pub corner: Cell,
}

impl GridModel<'_> {
    /// A column's place from the left.
    fn column_index(&self, scenario: &Scenario, column: Column) -> usize {
        let leading = self.leading_columns(scenario);
        match column {
            Column::With(other) => leading.len() + other,
            _ => leading.iter().position(|&other| other == column).unwrap_or(0),
        }
    }

    /// Its first and last row, and its first and last column.
    fn ends(&self, scenario: &Scenario, Range { anchor, corner }: Range) -> [[usize; 2]; 2] {
        let columns = [anchor, corner].map(|cell| self.column_index(scenario, cell.column));
        [[anchor.row, corner.row], columns].map(|[a, b]| [a.min(b), a.max(b)])
    }

    pub fn is_in_range(&self, scenario: &Scenario, range: Range, cell: Cell) -> bool {
        let [[top, bottom], [left, right]] = self.ends(scenario, range);
        (top..=bottom).contains(&cell.row) && (left..=right).contains(&self.column_index(scenario, cell.column))
    }

    pub fn top_left(&self, scenario: &Scenario, range: Range) -> Cell {
        let [[row, _], [left, _]] = self.ends(scenario, range);
        Cell { row, column: self.columns(scenario).get(left).copied().unwrap_or(Column::Name) }
    }

    /// The next cell of an asset in a direction, whether or not it can be typed in.
    pub fn adjacent(&self, scenario: &Scenario, from: Cell, direction: Direction) -> Option<Cell> {
        let index = self.column_index(scenario, from.column);
        let (row, index) = match direction {
            Direction::Up => (from.row.checked_sub(1)?, index),
            Direction::Down => (from.row + 1, index),
            Direction::Left => (from.row, index.checked_sub(1)?),
            Direction::Right => (from.row, index + 1),
        };
        let column = *self.columns(scenario).get(index)?;
        (row < self.asset_count(scenario)).then_some(Cell { row, column })
    }

    /// In the grid's units, with no headings. The rows have no names unless the range takes them in.
    pub fn range_table(&self, scenario: &Scenario, range: Range) -> FigureTable {
        let [[top, bottom], [left, right]] = self.ends(scenario, range);
        let columns = self.columns(scenario);
        let mut rows = Vec::new();
        for row in top..self.asset_count(scenario).min(bottom + 1) {
            let name = if left == 0 { self.name(scenario, row).unwrap_or_default() } else { String::new() };
            let figure_columns = columns.iter().take(right + 1).skip(left.max(1));
            let figures = figure_columns.map(|&column| self.copied_figure(scenario, Cell { row, column })).collect();
            rows.push(WorkingRow { name, figures });
        }
        FigureTable { headings: Vec::new(), rows }
    }

    /// All of a market that was typed in, with headings that give the units.
    pub fn whole_table(&self, scenario: &Scenario) -> FigureTable {
        let columns = self.columns(scenario);
        let anchor = Cell { row: 0, column: Column::Name };
        let corner = Cell { row: self.asset_count(scenario), column: columns[columns.len() - 1] };
        let mut table = self.range_table(scenario, Range { anchor, corner });
        let has_covariances = self.shows_covariances() && self.paired_count(scenario) > 0;
        for column in columns {
            let with_unit = |name: &str, column: Column| {
                let sign = self.notation(column, scenario.view.units).sign();
                let space = if sign.is_empty() { "" } else { " " };
                format!("{name}, {sign}{space}{}", scenario.view.units.period())
            };
            table.headings.push(match column {
                Column::Name if has_covariances => with_unit("Covariances", Column::With(0)),
                Column::Name | Column::Beta => self.column_name(column).into(),
                Column::With(other) => self.name(scenario, other).unwrap_or_default(),
                _ => with_unit(self.column_name(column), column),
            });
        }
        table
    }

    /// A pair that was left empty is 0, as it is shown. Any other empty cell is NaN.
    fn copied_figure(&self, scenario: &Scenario, cell: Cell) -> f64 {
        match (self.figure(scenario, cell), cell.column) {
            (Some(figure), column) => self.notation(column, scenario.view.units).shown(figure.value),
            (None, Column::With(other)) if other != cell.row => 0.0,
            (None, _) => f64::NAN,
        }
    }
}
