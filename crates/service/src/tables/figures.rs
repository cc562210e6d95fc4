//! Tables that are copied or saved without being on the page. site/tables.js reads their JSON.

use crate::working::WorkingRow;
use frontier_scenario::{Market, Measure, PairStatistic, Scenario};
use frontier_text::grouped;
use serde::Serialize;

/// The table of more assets would not fit in a tab's memory as text.
const MAX_ASSETS: usize = 1500;

#[derive(Debug, Serialize)]
pub struct FigureTable {
    /// The first is over the rows' names. Empty for a table with no headings.
    pub headings: Vec<String>,
    pub rows: Vec<WorkingRow>,
}

impl FigureTable {
    /// The viewed estimate, laid out as the grid is and in its units.
    pub(crate) fn of_moments(scenario: &Scenario, market: &Market, statistic: PairStatistic) -> Result<Self, String> {
        let assets = &market.assets;
        if assets.len() > MAX_ASSETS {
            let most = grouped(MAX_ASSETS);
            return Err(format!("The whole table is given for up to {most} assets. Select fewer under Data."));
        }
        let units = scenario.view.units;
        let moments = market.moments(scenario.viewed());
        let scale = if units.fractions { 1.0 } else { 100.0 };
        let period = units.period();
        let (sign, squared_sign) = if units.fractions { ("", "") } else { ("% ", "%² ") };
        let mean_heading = format!("Mean, {sign}{period}");
        let mut headings = match statistic {
            PairStatistic::Correlation => vec!["Asset".into(), mean_heading, format!("Volatility, {sign}{period}")],
            PairStatistic::Covariance => vec![format!("Covariances, {squared_sign}{period}"), mean_heading],
        };
        headings.extend_from_slice(assets);

        let mut rows = Vec::new();
        for (asset, name) in assets.iter().enumerate() {
            let mut figures = vec![scale * moments.mean[asset] / units.divisor(Measure::Return)];
            if statistic == PairStatistic::Correlation {
                figures.push(scale * moments.volatility(asset) / units.divisor(Measure::Volatility));
            }
            for other in 0..assets.len() {
                figures.push(match statistic {
                    PairStatistic::Correlation => moments.correlation(asset, other),
                    PairStatistic::Covariance => {
                        scale * scale * moments.covariance[(asset, other)] / units.divisor(Measure::Return)
                    }
                });
            }
            rows.push(WorkingRow { name: name.clone(), figures });
        }
        Ok(Self { headings, rows })
    }

    /// A table, or why there is none.
    pub fn json(table: &Result<Self, String>) -> String {
        serde_json::to_string(table).unwrap_or_default()
    }
}
