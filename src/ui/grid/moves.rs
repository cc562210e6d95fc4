//! Where the keys take the focus.

use super::sheet::{Cell, Column, Sheet};
use frontier_scenario::Scenario;

impl Sheet<'_> {
    /// Tab goes through each figure once: along the rows, and under the diagonal.
    pub fn is_tab_stop(&self, scenario: &Scenario, cell: Cell) -> bool {
        self.is_editable(scenario, cell) && !matches!(cell.column, Column::With(other) if other > cell.row)
    }

    /// The nearest cell in a direction that can be typed in.
    pub fn neighbour(&self, scenario: &Scenario, from: Cell, [down, across]: [isize; 2]) -> Option<Cell> {
        let columns = self.columns(scenario);
        let start = columns.iter().position(|&column| column == from.column)?;
        let at = |steps: isize| {
            let row = from.row.checked_add_signed(steps * down).filter(|&row| row <= self.assets(scenario))?;
            Some(Cell { row, column: *columns.get(start.checked_add_signed(steps * across)?)? })
        };
        (1..).map_while(at).find(|&cell| self.is_editable(scenario, cell))
    }

    /// Enter goes down a column, and from its foot to the head of the next. A list of names ends at an empty one.
    pub fn after_enter(&self, scenario: &Scenario, from: Cell) -> Option<Cell> {
        let rows = |column: Column| 0..self.assets(scenario) + usize::from(column == Column::Name);
        let onward = self.columns(scenario).into_iter().skip_while(|&column| column != from.column);
        let mut cells = onward.flat_map(|column| rows(column).map(move |row| Cell { row, column }));
        cells.find(|&cell| (cell.column != from.column || cell.row > from.row) && self.is_tab_stop(scenario, cell))
    }
}
