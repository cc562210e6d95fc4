//! The grid's cells where the market is typed as an index model.

use super::model::{Cell, Column, Figure, GridModel};
use frontier_scenario::{IndexModel, Scenario};

impl GridModel<'_> {
    /// The scenario's, unless the grid has assets of the data too, and so needs its pairs.
    pub fn index_model<'s>(&self, scenario: &'s Scenario) -> Option<&'s IndexModel> {
        scenario.index_model.as_ref().filter(|_| self.loaded.is_empty())
    }

    pub(super) fn is_typed_in_model(
        &self,
        scenario: &Scenario,
        model: &IndexModel,
        Cell { row, column }: Cell,
    ) -> bool {
        let is_market = self.name(scenario, row).is_some_and(|name| name == model.market);
        match column {
            Column::Name | Column::Mean => true,
            Column::Excess | Column::Volatility => is_market,
            Column::Alpha | Column::Beta | Column::Residual => !is_market,
            Column::With(_) => false,
        }
    }

    pub(super) fn figure_in_model(&self, scenario: &Scenario, model: &IndexModel, cell: Cell) -> Option<Figure> {
        let asset = scenario.added.get(cell.row)?;
        let is_typed = self.is_typed_in_model(scenario, model, cell);
        let value = match cell.column {
            Column::Name | Column::With(_) => return None,
            Column::Mean => asset.mean?,
            Column::Alpha => scenario.alpha(&asset.name)?,
            Column::Beta => model.beta(&asset.name)?,
            Column::Residual if self.shows_covariances() => model.residual(&asset.name)?.powi(2),
            Column::Residual => model.residual(&asset.name)?,
            Column::Excess if is_typed => model.premium?,
            Column::Excess => scenario.implied(asset).mean? - scenario.risk_free(),
            Column::Volatility if is_typed => asset.volatility?,
            Column::Volatility => scenario.implied(asset).volatility?,
        };
        Some(Figure { value, is_typed })
    }

    /// For the columns that only an index model has.
    pub(super) fn set_in_model(
        &self,
        scenario: &mut Scenario,
        cell: Cell,
        mut value: Option<f64>,
    ) -> Result<(), String> {
        if cell.column == Column::Residual {
            if value.is_some_and(|risk| risk < 0.0) {
                return Err("A residual risk cannot be negative.".into());
            }
            if self.shows_covariances() {
                value = value.map(f64::sqrt);
            }
        }
        let name = self.name_or_add(scenario, cell.row);
        let Some(model) = &mut scenario.index_model else { return Ok(()) };
        let figures = match cell.column {
            Column::Alpha => model.alphas.get_or_insert_default(),
            Column::Beta => &mut model.betas,
            Column::Residual => &mut model.residuals,
            _ => {
                model.premium = value;
                return Ok(());
            }
        };
        match value {
            Some(value) => figures.insert(name, value),
            None => figures.remove(&name),
        };
        Ok(())
    }
}
