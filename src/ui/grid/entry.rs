//! What typing in a cell changes in the scenario.

use super::model::{Cell, Column, Figure, GridModel};
use crate::ui::widgets::Unit;
use frontier_scenario::{Added, PairStatistic, Scenario, Units};

impl GridModel<'_> {
    /// Takes what was typed in a cell, or says what is wrong with it. An empty figure goes back to the data's.
    pub fn enter(&self, scenario: &mut Scenario, cell: Cell, text: &str) -> Result<(), String> {
        let Cell { row, column } = cell;
        let text = text.trim();
        if !self.is_editable(scenario, cell) {
            return Ok(());
        }
        if text.is_empty() && (column == Column::Name || row >= self.asset_count(scenario)) {
            return Ok(());
        }
        if column == Column::Name {
            return self.set_name(scenario, row, text);
        }
        let value = self.notation(column, scenario.view.units).parse(text);
        if value.is_none() && !text.is_empty() {
            return Err(format!("“{text}” is not a number. Type one such as 4.5."));
        }
        match column {
            Column::With(other) if other == row => self.set_variance(scenario, row, value)?,
            Column::With(other) => self.set_pair(scenario, row, other, value),
            Column::Volatility => self.set_volatility(scenario, row, value),
            Column::Name | Column::Mean => self.set_mean(scenario, row, value),
            Column::Alpha | Column::Beta | Column::Residual | Column::Excess => {
                self.set_in_model(scenario, cell, value)?
            }
        }
        Ok(())
    }

    /// The name of a row's asset. The empty row gets an asset.
    pub fn name_or_add(&self, scenario: &mut Scenario, row: usize) -> String {
        if let Some(name) = self.name(scenario, row) {
            return name;
        }
        let mut candidates = (row + 1..).map(|number| format!("Asset {number}"));
        let name = candidates.find(|name| self.row_of(scenario, name).is_none()).unwrap_or_default();
        scenario.added.push(Added { name: name.clone(), mean: None, volatility: None });
        name
    }

    fn set_name(&self, scenario: &mut Scenario, row: usize, name: &str) -> Result<(), String> {
        if self.row_of(scenario, name).is_some_and(|other| other != row) {
            return Err(format!("Another asset is called “{name}”. Give this one a name of its own."));
        }
        let old_name = self.name_or_add(scenario, row);
        scenario.rename_asset(&old_name, name);
        Ok(())
    }

    fn set_mean(&self, scenario: &mut Scenario, row: usize, mean: Option<f64>) {
        let name = self.name_or_add(scenario, row);
        let viewed = scenario.viewed();
        let typed = &mut scenario.estimates[viewed].means;
        typed.remove(&name);
        if let Some(index) = self.added_index(row) {
            scenario.added[index].mean = mean;
        } else if let Some(mean) = mean {
            typed.insert(name, mean);
        }
    }

    fn set_volatility(&self, scenario: &mut Scenario, row: usize, volatility: Option<f64>) {
        let name = self.name_or_add(scenario, row);
        self.store_typed_pairs_as_shown(scenario, row);
        let viewed = scenario.viewed();
        let typed = &mut scenario.estimates[viewed].volatilities;
        typed.remove(&name);
        if let Some(index) = self.added_index(row) {
            scenario.added[index].volatility = volatility;
        } else if let Some(volatility) = volatility {
            typed.insert(name, volatility);
        }
    }

    fn set_variance(&self, scenario: &mut Scenario, row: usize, variance: Option<f64>) -> Result<(), String> {
        if variance.is_some_and(|variance| variance < 0.0) {
            return Err("A variance cannot be negative.".into());
        }
        self.set_volatility(scenario, row, variance.map(f64::sqrt));
        Ok(())
    }

    fn set_pair(&self, scenario: &mut Scenario, row: usize, other: usize, value: Option<f64>) {
        let name = self.name_or_add(scenario, row);
        let other_name = self.name_or_add(scenario, other);
        let viewed = scenario.viewed();
        scenario.estimates[viewed].set_pair(&name, &other_name, self.statistic, value);
    }

    /// A pair that is stored as the other statistic would change on the screen when its volatility does.
    fn store_typed_pairs_as_shown(&self, scenario: &mut Scenario, row: usize) {
        for other in 0..self.asset_count(scenario) {
            if other != row
                && let Some(Figure { value, is_typed: true }) = self.pair_figure(scenario, row, other)
            {
                self.set_pair(scenario, row, other, Some(value));
            }
        }
    }
}

/// Reads the numbers of the added assets, as they were shown in some units, in the scenario's own.
pub fn reread_in_current_units(scenario: &mut Scenario, shown_in: Units, statistic: PairStatistic) {
    let units = scenario.view.units;
    let reread = |unit: Unit, value: f64| {
        let text = unit.notation(shown_in).write(value);
        unit.notation(units).parse(&text).unwrap_or(value)
    };
    for asset in &mut scenario.added {
        asset.mean = asset.mean.map(|mean| reread(Unit::Return, mean));
        asset.volatility = asset.volatility.map(|volatility| reread(Unit::Volatility, volatility));
    }
    if let Some(model) = &mut scenario.index_model {
        for mean in model.alphas.iter_mut().flat_map(|alphas| alphas.values_mut()).chain(&mut model.premium) {
            *mean = reread(Unit::Return, *mean);
        }
        for risk in model.residuals.values_mut() {
            *risk = match statistic {
                PairStatistic::Correlation => reread(Unit::Volatility, *risk),
                PairStatistic::Covariance => reread(Unit::Covariance, *risk * *risk).sqrt(),
            };
        }
    }
    for estimate in &mut scenario.estimates {
        for (_, _, covariance) in &mut estimate.covariances {
            *covariance = reread(Unit::Covariance, *covariance);
        }
    }
}
