//! Where the keys take the focus.

use super::model::{Cell, Column, GridModel};
use frontier_scenario::Scenario;

#[derive(Clone, Copy)]
pub enum Direction {
    Up,
    Down,
    Left,
    Right,
}

impl Direction {
    pub fn of_key(key: &str) -> Option<Self> {
        match key {
            "ArrowUp" => Some(Self::Up),
            "ArrowDown" => Some(Self::Down),
            "ArrowLeft" => Some(Self::Left),
            "ArrowRight" => Some(Self::Right),
            _ => None,
        }
    }
}

impl GridModel<'_> {
    /// Tab goes through each figure once: along the rows, and under the diagonal.
    pub fn is_tab_stop(&self, scenario: &Scenario, cell: Cell) -> bool {
        self.is_editable(scenario, cell) && !cell.is_above_diagonal()
    }

    /// The nearest cell in a direction that can be typed in.
    pub fn neighbour(&self, scenario: &Scenario, from: Cell, direction: Direction) -> Option<Cell> {
        let columns = self.columns(scenario);
        let mut row = from.row;
        let mut column_index = columns.iter().position(|&column| column == from.column)?;
        loop {
            match direction {
                Direction::Up => row = row.checked_sub(1)?,
                Direction::Down => row += 1,
                Direction::Left => column_index = column_index.checked_sub(1)?,
                Direction::Right => column_index += 1,
            }
            if row > self.asset_count(scenario) {
                return None;
            }
            let cell = Cell { row, column: *columns.get(column_index)? };
            if self.is_editable(scenario, cell) {
                return Some(cell);
            }
        }
    }

    /// Enter goes down a column, and from its foot to the head of the next. A list of names ends at an empty one.
    pub fn after_enter(&self, scenario: &Scenario, from: Cell) -> Option<Cell> {
        let asset_count = self.asset_count(scenario);
        for column in self.columns(scenario).into_iter().skip_while(|&column| column != from.column) {
            let start = if column == from.column { from.row + 1 } else { 0 };
            let end = if column == Column::Name { asset_count + 1 } else { asset_count };
            for row in start..end {
                let cell = Cell { row, column };
                if self.is_tab_stop(scenario, cell) {
                    return Some(cell);
                }
            }
        }
        None
    }
}
