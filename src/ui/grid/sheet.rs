//! The grid's cells: what each shows of a scenario, and what typing in it changes.

use crate::ui::widgets::{Notation, Unit};
use frontier_scenario::{Added, PairStatistic, Scenario, Units};
use frontier_service::CorrelationBlock;
use frontier_text::significant;

/// Digits of a figure that comes from the data.
const ESTIMATED_DIGITS: i32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Column {
    Name,
    Mean,
    Volatility,
    /// The correlation or covariance with the asset of this row number.
    With(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub row: usize,
    pub column: Column,
}

/// The rows are the data's assets, then the scenario's added ones, and then an empty one.
#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub loaded: &'a [String],
    /// Their volatilities and means.
    pub points: &'a [[f64; 2]],
    pub block: &'a CorrelationBlock,
    pub pairing: PairStatistic,
}

/// A figure, and whether it was typed.
pub type Figure = (f64, bool);

impl Sheet<'_> {
    pub fn assets(&self, scenario: &Scenario) -> usize {
        self.loaded.len() + scenario.added.len()
    }

    pub fn name(&self, scenario: &Scenario, row: usize) -> Option<String> {
        self.loaded.iter().chain(scenario.added.iter().map(|asset| &asset.name)).nth(row).cloned()
    }

    /// Covariances have the variances on their diagonal, and so need no column of volatilities.
    pub fn leading(&self) -> &'static [Column] {
        let all = &[Column::Name, Column::Mean, Column::Volatility];
        if self.pairing == PairStatistic::Covariance { &all[..2] } else { all }
    }

    pub fn columns(&self, scenario: &Scenario) -> Vec<Column> {
        self.leading().iter().copied().chain((0..self.assets(scenario)).map(Column::With)).collect()
    }

    pub fn is_editable(&self, scenario: &Scenario, Cell { row, column }: Cell) -> bool {
        match column {
            Column::Name => row >= self.loaded.len(),
            Column::With(other) => {
                row.max(other) < self.assets(scenario) && (row != other || self.pairing == PairStatistic::Covariance)
            }
            _ => true,
        }
    }

    pub fn notation(&self, column: Column, units: Units) -> Notation {
        let unit = match column {
            Column::Mean => Unit::Return,
            Column::Volatility => Unit::Volatility,
            Column::With(_) if self.pairing == PairStatistic::Covariance => Unit::Covariance,
            _ => Unit::Plain,
        };
        unit.notation(units)
    }

    pub fn figure(&self, scenario: &Scenario, Cell { row, column }: Cell) -> Option<Figure> {
        let (name, estimate) = (self.name(scenario, row)?, &scenario.estimates[scenario.viewed()]);
        let added = row.checked_sub(self.loaded.len()).map(|k| &scenario.added[k]);
        let (typed, k) = match column {
            Column::Name => return None,
            Column::Mean => (estimate.means.get(&name).copied().or(added.and_then(|asset| asset.mean)), 1),
            Column::Volatility => {
                (estimate.volatilities.get(&name).copied().or(added.and_then(|asset| asset.volatility)), 0)
            }
            Column::With(other) => return self.pair(scenario, row, other),
        };
        typed.map(|value| (value, true)).or_else(|| Some((self.points.get(row)?[k], false)))
    }

    fn pair(&self, scenario: &Scenario, row: usize, other: usize) -> Option<Figure> {
        let volatility = |row: usize| self.figure(scenario, Cell { row, column: Column::Volatility });
        let product = || Some(volatility(row)?.0 * volatility(other)?.0);
        let typed =
            scenario.estimates[scenario.viewed()].pair(&self.name(scenario, row)?, &self.name(scenario, other)?);
        let ((pairing, value), is_typed) = match typed {
            _ if row == other => {
                ((PairStatistic::Correlation, 1.0), self.pairing == PairStatistic::Covariance && volatility(row)?.1)
            }
            Some(typed) => (typed, true),
            None => (
                (
                    PairStatistic::Correlation,
                    self.block.get(row, other).filter(|_| row.max(other) < self.loaded.len())?,
                ),
                false,
            ),
        };
        let value = match (pairing, self.pairing) {
            (PairStatistic::Correlation, PairStatistic::Covariance) => value * product()?,
            (PairStatistic::Covariance, PairStatistic::Correlation) => {
                value / product().filter(|&product| product > 0.0)?
            }
            _ => value,
        };
        Some((value, is_typed))
    }

    pub fn text(&self, scenario: &Scenario, cell: Cell) -> String {
        let notation = self.notation(cell.column, scenario.view.units);
        match self.figure(scenario, cell) {
            _ if cell.column == Column::Name => self.name(scenario, cell.row).unwrap_or_default(),
            Some((value, true)) => notation.write(value),
            Some((value, false)) => significant(notation.shown(value), ESTIMATED_DIGITS).replace('−', "-"),
            None => String::new(),
        }
    }

    /// Takes what was typed in a cell, or says what is wrong with it. An empty figure goes back to the data's.
    pub fn enter(&self, scenario: &mut Scenario, cell: Cell, text: &str) -> Result<(), String> {
        let text = text.trim();
        if !self.is_editable(scenario, cell)
            || (text.is_empty() && (cell.column == Column::Name || cell.row >= self.assets(scenario)))
        {
            return Ok(());
        } else if cell.column == Column::Name {
            return self.set_name(scenario, cell.row, text);
        }
        let value = match self.notation(cell.column, scenario.view.units).parse(text) {
            None if !text.is_empty() => return Err(format!("“{text}” is not a number. Type one such as 4.5.")),
            value => value,
        };
        let name = self.name_or_add(scenario, cell.row);
        match cell.column {
            Column::With(other) if other != cell.row => {
                let (other, viewed) = (self.name_or_add(scenario, other), scenario.viewed());
                scenario.estimates[viewed].set_pair(&name, &other, self.pairing, value);
            }
            Column::With(_) if value.is_some_and(|variance| variance < 0.0) => {
                return Err("A variance cannot be negative.".into());
            }
            Column::With(_) => self.set_figure(scenario, cell.row, Column::Volatility, value.map(f64::sqrt)),
            column => self.set_figure(scenario, cell.row, column, value),
        }
        Ok(())
    }

    /// The name of a row's asset. The empty row gets an asset.
    pub fn name_or_add(&self, scenario: &mut Scenario, row: usize) -> String {
        self.name(scenario, row).unwrap_or_else(|| {
            let mut names = (row + 1..).map(|number| format!("Asset {number}"));
            let name = names.find(|name| self.row_of(scenario, name).is_none()).unwrap_or_default();
            scenario.added.push(Added { name: name.clone(), mean: None, volatility: None });
            name
        })
    }

    pub fn row_of(&self, scenario: &Scenario, name: &str) -> Option<usize> {
        self.loaded.iter().chain(scenario.added.iter().map(|asset| &asset.name)).position(|other| other == name)
    }

    fn set_name(&self, scenario: &mut Scenario, row: usize, name: &str) -> Result<(), String> {
        if self.row_of(scenario, name).is_some_and(|other| other != row) {
            return Err(format!("Another asset is called “{name}”. Give this one a name of its own."));
        }
        let old = self.name_or_add(scenario, row);
        scenario.rename_asset(&old, name);
        Ok(())
    }

    fn set_figure(&self, scenario: &mut Scenario, row: usize, column: Column, value: Option<f64>) {
        let (name, viewed) = (self.name_or_add(scenario, row), scenario.viewed());
        if column == Column::Volatility {
            // The pairs that were typed stay as they are shown.
            for other in (0..self.assets(scenario)).filter(|&other| other != row) {
                if let (Some((shown, true)), Some(other)) =
                    (self.pair(scenario, row, other), self.name(scenario, other))
                {
                    scenario.estimates[viewed].set_pair(&name, &other, self.pairing, Some(shown));
                }
            }
        }
        let estimate = &mut scenario.estimates[viewed];
        let typed = if column == Column::Mean { &mut estimate.means } else { &mut estimate.volatilities };
        typed.remove(&name);
        match row.checked_sub(self.loaded.len()).map(|k| &mut scenario.added[k]) {
            Some(asset) if column == Column::Mean => asset.mean = value,
            Some(asset) => asset.volatility = value,
            None => typed.extend(value.map(|value| (name, value))),
        }
    }
}

/// Reads the numbers of the added assets, as they were shown in some units, in the scenario's own.
pub fn reread(scenario: &mut Scenario, typed_in: Units) {
    let units = scenario.view.units;
    let again =
        |unit: Unit, value: f64| unit.notation(units).parse(&unit.notation(typed_in).write(value)).unwrap_or(value);
    for asset in &mut scenario.added {
        asset.mean = asset.mean.map(|mean| again(Unit::Return, mean));
        asset.volatility = asset.volatility.map(|volatility| again(Unit::Volatility, volatility));
    }
    for (.., covariance) in scenario.estimates.iter_mut().flat_map(|estimate| &mut estimate.covariances) {
        *covariance = again(Unit::Covariance, *covariance);
    }
}
