//! The grid's cells, and what each shows of a scenario.

use crate::ui::widgets::{Notation, Unit};
use frontier_scenario::{Added, PairStatistic, Scenario, Units};
use frontier_service::CorrelationBlock;
use frontier_text::significant;

/// Digits of a figure that comes from the data.
const ESTIMATED_DIGITS: i32 = 4;
/// An index model's columns. A stock's figures come in the order of a book's table; the rest follow from them.
const WITH_MEANS: &[Column] = &[Column::Name, Column::Mean, Column::Beta, Column::Residual, Column::Volatility];
const WITH_ALPHAS: &[Column] =
    &[Column::Name, Column::Alpha, Column::Beta, Column::Residual, Column::Excess, Column::Volatility];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Column {
    Name,
    Mean,
    Volatility,
    /// These four are an index model's. The last is the mean less the risk-free rate.
    Alpha,
    Beta,
    Residual,
    Excess,
    /// The correlation or covariance with the asset of this row number.
    With(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub row: usize,
    pub column: Column,
}

impl Cell {
    /// Such a cell repeats its mirror image under the diagonal.
    pub fn is_above_diagonal(self) -> bool {
        matches!(self.column, Column::With(other) if other > self.row)
    }
}

#[derive(Clone, Copy)]
pub struct Figure {
    pub value: f64,
    /// Whether the user typed it. If not, it comes from the data.
    pub is_typed: bool,
}

/// The rows are the data's assets, then the scenario's added ones, and then an empty one.
#[derive(Clone, Copy)]
pub struct GridModel<'a> {
    /// The names of the data's assets.
    pub loaded: &'a [String],
    /// Their volatilities and means.
    pub points: &'a [[f64; 2]],
    /// Their correlations, for the page of the grid that is in view.
    pub correlations: &'a CorrelationBlock,
    /// What the columns of pairs show. With covariances, an index model shows residual variances.
    pub statistic: PairStatistic,
}

pub fn statistic_name(statistic: PairStatistic) -> &'static str {
    match statistic {
        PairStatistic::Correlation => "Correlation",
        PairStatistic::Covariance => "Covariance",
    }
}

impl GridModel<'_> {
    pub fn shows_covariances(&self) -> bool {
        self.statistic == PairStatistic::Covariance
    }

    pub fn asset_count(&self, scenario: &Scenario) -> usize {
        self.loaded.len() + scenario.added.len()
    }

    fn names<'s>(&'s self, scenario: &'s Scenario) -> impl Iterator<Item = &'s String> {
        self.loaded.iter().chain(scenario.added.iter().map(|asset| &asset.name))
    }

    pub fn name(&self, scenario: &Scenario, row: usize) -> Option<String> {
        self.names(scenario).nth(row).cloned()
    }

    pub fn row_of(&self, scenario: &Scenario, name: &str) -> Option<usize> {
        self.names(scenario).position(|other| other == name)
    }

    /// A row's index among the scenario's added assets. None for an asset of the data.
    pub fn added_index(&self, row: usize) -> Option<usize> {
        row.checked_sub(self.loaded.len())
    }

    /// Those before the pairs. Covariances have the variances on their diagonal, and so need no column of volatilities.
    pub fn leading_columns(&self, scenario: &Scenario) -> &'static [Column] {
        if let Some(model) = self.index_model(scenario) {
            return if model.alphas.is_some() { WITH_ALPHAS } else { WITH_MEANS };
        }
        match self.statistic {
            PairStatistic::Correlation => &[Column::Name, Column::Mean, Column::Volatility],
            PairStatistic::Covariance => &[Column::Name, Column::Mean],
        }
    }

    /// How many columns of pairs there are.
    pub fn paired_count(&self, scenario: &Scenario) -> usize {
        if self.index_model(scenario).is_some() { 0 } else { self.asset_count(scenario) }
    }

    pub fn columns(&self, scenario: &Scenario) -> Vec<Column> {
        let pairs = (0..self.paired_count(scenario)).map(Column::With);
        self.leading_columns(scenario).iter().copied().chain(pairs).collect()
    }

    pub fn is_editable(&self, scenario: &Scenario, cell @ Cell { row, column }: Cell) -> bool {
        if let Some(model) = self.index_model(scenario) {
            return self.is_typed_in_model(scenario, model, cell);
        }
        match column {
            Column::Alpha | Column::Beta | Column::Residual | Column::Excess => false,
            Column::Name => row >= self.loaded.len(),
            Column::Mean | Column::Volatility => true,
            Column::With(other) => {
                let both_exist = row.max(other) < self.asset_count(scenario);
                both_exist && (row != other || self.shows_covariances())
            }
        }
    }

    /// What a column is called, unless it is one of pairs.
    pub fn column_name(&self, column: Column) -> &'static str {
        match column {
            Column::Name | Column::With(_) => "Asset",
            Column::Mean => "Mean",
            Column::Volatility => "Volatility",
            Column::Alpha => "Alpha",
            Column::Beta => "Beta",
            Column::Residual if self.shows_covariances() => "Residual variance",
            Column::Residual => "Residual volatility",
            Column::Excess => "Excess return",
        }
    }

    pub fn notation(&self, column: Column, units: Units) -> Notation {
        let unit = match column {
            Column::Mean | Column::Alpha | Column::Excess => Unit::Return,
            Column::With(_) | Column::Residual if self.shows_covariances() => Unit::Covariance,
            Column::Volatility | Column::Residual => Unit::Volatility,
            Column::With(_) | Column::Name | Column::Beta => Unit::Plain,
        };
        unit.notation(units)
    }

    pub fn text(&self, scenario: &Scenario, cell: Cell) -> String {
        if cell.column == Column::Name {
            return self.name(scenario, cell.row).unwrap_or_default();
        }
        let Some(figure) = self.figure(scenario, cell) else { return String::new() };
        let notation = self.notation(cell.column, scenario.view.units);
        if figure.is_typed {
            notation.write(figure.value)
        } else {
            significant(notation.shown(figure.value), ESTIMATED_DIGITS).replace('−', "-")
        }
    }

    pub fn figure(&self, scenario: &Scenario, cell @ Cell { row, column }: Cell) -> Option<Figure> {
        if let Some(model) = self.index_model(scenario) {
            return self.figure_in_model(scenario, model, cell);
        }
        match column {
            Column::Name | Column::Alpha | Column::Beta | Column::Residual | Column::Excess => None,
            Column::Mean => self.mean(scenario, row),
            Column::Volatility => self.volatility(scenario, row),
            Column::With(other) => self.pair_figure(scenario, row, other),
        }
    }

    fn added_asset<'s>(&self, scenario: &'s Scenario, row: usize) -> Option<&'s Added> {
        scenario.added.get(self.added_index(row)?)
    }

    fn mean(&self, scenario: &Scenario, row: usize) -> Option<Figure> {
        let name = self.name(scenario, row)?;
        let typed = scenario.estimates[scenario.viewed()].means.get(&name).copied();
        let added = self.added_asset(scenario, row).and_then(|asset| asset.mean);
        let estimated = self.points.get(row).map(|&[_, mean]| mean);
        typed_or_estimated(typed.or(added), estimated)
    }

    fn volatility(&self, scenario: &Scenario, row: usize) -> Option<Figure> {
        let name = self.name(scenario, row)?;
        let typed = scenario.estimates[scenario.viewed()].volatilities.get(&name).copied();
        let added = self.added_asset(scenario, row).and_then(|asset| asset.volatility);
        let estimated = self.points.get(row).map(|&[volatility, _]| volatility);
        typed_or_estimated(typed.or(added), estimated)
    }

    /// A pair's correlation or covariance, whichever the grid shows.
    pub fn pair_figure(&self, scenario: &Scenario, row: usize, other: usize) -> Option<Figure> {
        let (statistic, stored) = self.stored_pair(scenario, row, other)?;
        if statistic == self.statistic {
            return Some(stored);
        }
        let product = self.volatility(scenario, row)?.value * self.volatility(scenario, other)?.value;
        let value = match self.statistic {
            PairStatistic::Covariance => stored.value * product,
            PairStatistic::Correlation if product > 0.0 => stored.value / product,
            PairStatistic::Correlation => return None,
        };
        Some(Figure { value, ..stored })
    }

    /// A pair's figure as it was typed or estimated, and which statistic that is.
    fn stored_pair(&self, scenario: &Scenario, row: usize, other: usize) -> Option<(PairStatistic, Figure)> {
        let name = self.name(scenario, row)?;
        let other_name = self.name(scenario, other)?;
        if row == other {
            // A variance counts as typed if the volatility was.
            let is_typed = self.shows_covariances() && self.volatility(scenario, row)?.is_typed;
            return Some((PairStatistic::Correlation, Figure { value: 1.0, is_typed }));
        }
        if let Some((statistic, value)) = scenario.estimates[scenario.viewed()].pair(&name, &other_name) {
            return Some((statistic, Figure { value, is_typed: true }));
        }
        if row.max(other) >= self.loaded.len() {
            return None;
        }
        let value = self.correlations.get(row, other)?;
        Some((PairStatistic::Correlation, Figure { value, is_typed: false }))
    }
}

fn typed_or_estimated(typed: Option<f64>, estimated: Option<f64>) -> Option<Figure> {
    let value = typed.or(estimated)?;
    Some(Figure { value, is_typed: typed.is_some() })
}
