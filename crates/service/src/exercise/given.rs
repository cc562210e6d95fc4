//! The table of the market's figures.

use super::problem::{MAX_GIVEN_ASSETS, Solved, is_index_model};
use super::rounding::{Family, MAX_EXTRA_DECIMALS};
use frontier_scenario::{IndexModel, Scenario, Units};
use frontier_text::fixed;
use serde::{Deserialize, Serialize};

/// A row to an asset, which its first cell names.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GivenTable {
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// So many of the last columns are correlations.
    pub correlation_columns: usize,
    pub about: String,
}

impl GivenTable {
    pub(super) fn of(solved: &Solved) -> Self {
        let scenario = &solved.problem.scenario;
        let mut table = Self {
            headings: vec!["Asset".into()],
            rows: solved.market.assets.iter().map(|name| vec![name.clone()]).collect(),
            ..Self::default()
        };
        match scenario.index_model.as_ref().filter(|_| is_index_model(scenario) && solved.shortfall.is_none()) {
            Some(model) => table.add_index_model(scenario, model),
            None => table.add_moments(solved),
        }
        if let Some(reason) = &solved.shortfall {
            table.about += &format!(" {reason} So these figures alone may not give the answers.");
        }
        table
    }

    fn add_moments(&mut self, solved: &Solved) {
        let scenario = &solved.problem.scenario;
        let units = scenario.view.units;
        let assets = &solved.market.assets;
        let estimated = &solved.market.estimates[scenario.viewed()];
        let means: Vec<Option<f64>> = estimated.mean.iter().map(|&mean| Some(mean)).collect();
        let volatilities: Vec<Option<f64>> = estimated.variance.iter().map(|variance| Some(variance.sqrt())).collect();
        self.add_columns(&["Mean".into()], Family::Return, &means, units);
        self.add_columns(&["Volatility".into()], Family::Volatility, &volatilities, units);
        self.about = format!("Means and volatilities are for {}.", units.period());
        if !(2..=MAX_GIVEN_ASSETS).contains(&assets.len()) {
            return;
        }
        let mut correlations = Vec::new();
        for row in 0..assets.len() {
            correlations.extend((0..assets.len()).map(|column| Some(estimated.moments().correlation(row, column))));
        }
        self.add_columns(assets, Family::Correlation, &correlations, units);
        self.correlation_columns = assets.len();
        self.about += " The columns after them are correlations.";
    }

    fn add_index_model(&mut self, scenario: &Scenario, model: &IndexModel) {
        let units = scenario.view.units;
        let mut add = |heading: &str, family: Family, figure: &dyn Fn(usize) -> Option<f64>| {
            let figures: Vec<Option<f64>> = (0..scenario.added.len()).map(figure).collect();
            self.add_columns(&[heading.into()], family, &figures, units);
        };
        let name = |row: usize| &scenario.added[row].name;
        if let Some(alphas) = &model.alphas {
            add("Excess return", Family::Excess, &|row| model.premium.filter(|_| *name(row) == model.market));
            add("Alpha", Family::Excess, &|row| alphas.get(name(row)).copied());
        } else {
            add("Mean", Family::Return, &|row| scenario.added[row].mean);
        }
        add("Volatility", Family::Volatility, &|row| scenario.added[row].volatility);
        add("Beta", Family::Beta, &|row| model.beta(name(row)));
        add("Residual volatility", Family::Volatility, &|row| model.residuals.get(name(row)).copied());
        let (period, market) = (units.period(), &model.market);
        self.about = format!("Figures are for {period}. Betas are on {market}, and the residuals are uncorrelated.");
    }

    /// The figures come row by row. They get the decimals that they have, if they were rounded.
    fn add_columns(&mut self, headings: &[String], family: Family, figures: &[Option<f64>], units: Units) {
        let usual = family.usual_decimals(units);
        let fit = |&extra: &u32| figures.iter().flatten().all(|&value| family.is_round(value, usual + extra, units));
        let extra = (0..=MAX_EXTRA_DECIMALS).find(fit).unwrap_or(0) as usize;
        let write = |value: f64| match family.measure() {
            Some(measure) => units.fixed(measure, value, 2 + extra),
            None => fixed(value, 3 + extra),
        };
        self.headings.extend_from_slice(headings);
        for (row, figures) in self.rows.iter_mut().zip(figures.chunks(headings.len())) {
            row.extend(figures.iter().map(|figure| figure.map(write).unwrap_or_default()));
        }
    }
}
