//! The market as a report states it: where its figures come from, and the figures.

use crate::ui::controls::data_summary;
use crate::ui::in_force::market_settings;
use crate::ui::state::data_name;
use frontier_data::median;
use frontier_scenario::{Estimate, Example, Measure, Scenario, under_estimate};
use frontier_service::{DataReport, Outcome, Scene};
use frontier_text::{fixed, list, significant};

/// A larger market is summarised. An answer has all the correlations of one that is no larger.
const MOST_ASSETS: usize = 16;
/// With more assets, their names would not fit over the correlations, and they are numbered.
const MOST_NAMED_COLUMNS: usize = 5;
const MOST_FILES: usize = 20;

#[derive(Default)]
pub struct MarketTable {
    pub caption: String,
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl MarketTable {
    fn add_column(&mut self, heading: &str, cell: &dyn Fn(usize) -> String) {
        self.headings.push(heading.into());
        for (index, row) in self.rows.iter_mut().enumerate() {
            row.push(cell(index));
        }
    }
}

pub fn name(scenario: &Scenario) -> String {
    match scenario.example {
        Some(Example::Blank) => "Given figures".into(),
        None if !scenario.files.is_empty() => list(&scenario.files, MOST_FILES),
        _ => data_name(scenario),
    }
}

/// The data's name, its rows and dates, and all that was done to it.
pub fn describe_source(scenario: &Scenario, report: &DataReport) -> String {
    let mut text = format!("{}. {}", name(scenario), data_summary(scenario, report).trim_end());
    for adjustment in &scenario.data.adjust {
        text += &format!(" {}.", adjustment.describe());
    }
    for setting in market_settings(scenario) {
        text += &format!(" {}.", setting.words);
    }
    text
}

/// The figures that the chart is drawn from. Those that were given are written as they were typed.
pub fn table(scenario: &Scenario, scene: &Scene, outcome: Option<&Outcome>, is_history: bool) -> MarketTable {
    let units = scenario.view.units;
    let under = under_estimate(scenario, scenario.viewed());
    let mut table =
        MarketTable { caption: format!("Figures are for {}{under}.", units.period()), ..Default::default() };
    let write = |measure, value| if is_history { units.fixed(measure, value, 2) } else { units.short(measure, value) };
    let assets = &scene.assets;
    if assets.len() > MOST_ASSETS {
        summarise(&mut table, scene, &write);
        return table;
    }
    table.headings.push("Asset".into());
    table.rows = assets.iter().map(|name| vec![name.clone()]).collect();
    table.add_column("Expected return", &|asset| write(Measure::Return, scene.points.0[asset][1]));
    table.add_column("Volatility", &|asset| write(Measure::Volatility, scene.points.0[asset][0]));
    if let Some(model) = &scenario.index_model {
        table.caption += &format!(" The betas are on {}, and the residuals are uncorrelated.", model.market);
        if let Some(alphas) = &model.alphas {
            let alpha = |asset: usize| alphas.get(&assets[asset]).copied().unwrap_or(0.0);
            table.add_column("Alpha", &|asset| write(Measure::Return, alpha(asset)));
        }
        table.add_column("Beta", &|asset| model.beta(&assets[asset]).map_or("–".into(), |beta| significant(beta, 4)));
        table.add_column("Residual volatility", &|asset| {
            model.residual(&assets[asset]).map_or("–".into(), |residual| write(Measure::Volatility, residual))
        });
    }
    let has_own_pairs = scenario.index_model.is_none() || scenario.estimates.iter().any(Estimate::has_pairs);
    if let Some(outcome) = outcome
        && has_own_pairs
        && assets.len() > 1
        && outcome.heat_map_assets == *assets
    {
        add_correlations(&mut table, outcome, is_history);
    }
    table
}

/// The lower triangle, with its diagonal.
fn add_correlations(table: &mut MarketTable, outcome: &Outcome, is_history: bool) {
    let assets = &outcome.heat_map_assets;
    let is_numbered = assets.len() > MOST_NAMED_COLUMNS;
    table.caption += if is_numbered { " The numbered" } else { " The assets’" };
    table.caption += " columns hold correlations.";
    for (column, name) in assets.iter().enumerate() {
        let mut heading = name.clone();
        if is_numbered {
            heading = (column + 1).to_string();
            table.rows[column][0] = format!("{heading}. {name}");
        }
        table.add_column(&heading, &|row| match outcome.correlations[row * assets.len() + column] {
            _ if row < column => String::new(),
            correlation if is_history || is_numbered => fixed(correlation, 2),
            correlation => significant(correlation, 4),
        });
    }
}

fn summarise(table: &mut MarketTable, scene: &Scene, write: &dyn Fn(Measure, f64) -> String) {
    table.headings = ["Over all assets", "Lowest", "Median", "Highest"].map(String::from).into();
    for (name, measure, axis) in [("Expected return", Measure::Return, 1), ("Volatility", Measure::Volatility, 0)] {
        let values: Vec<f64> = scene.points.0.iter().map(|point| point[axis]).collect();
        let [mut lowest, mut highest] = [0; 2];
        for (asset, &value) in values.iter().enumerate() {
            if value < values[lowest] {
                lowest = asset;
            }
            if value > values[highest] {
                highest = asset;
            }
        }
        let named = |asset: usize| format!("{} ({})", write(measure, values[asset]), scene.assets[asset]);
        table.rows.push(vec![name.into(), named(lowest), write(measure, median(values.clone())), named(highest)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use frontier_service::{Service, SolveOptions};

    fn lines(json: &str) -> Vec<String> {
        let scenario = Scenario::parse(json.as_bytes()).unwrap();
        let update = Service::default().solve(&scenario, &SolveOptions::default());
        let table = table(&scenario, &update.scene.unwrap(), update.outcome.ok().as_deref(), false);
        [table.headings].into_iter().chain(table.rows).map(|cells| cells.join("|")).collect()
    }

    #[test]
    fn a_typed_market_is_stated_as_it_was_typed_whatever_trading_costs() {
        let found = lines(
            r#"{"version": 1, "example": "blank", "weights": {"cost": 0.01, "current": {"B": 1}},
                "added": [{"name": "B", "mean": 0.08, "volatility": 0.12}, {"name": "S", "mean": 0.1325, "volatility": 0.2}],
                "estimates": [{"correlations": [["S", "B", 0.125]]}]}"#,
        );
        assert_eq!(found, ["Asset|Expected return|Volatility|B|S", "B|8%|12%|1|", "S|13.25%|20%|0.125|1"]);
    }

    #[test]
    fn an_index_model_is_stated_by_its_betas() {
        let found = lines(
            r#"{"version": 1, "example": "blank",
                "added": [{"name": "M", "mean": 0.08, "volatility": 0.2}, {"name": "S", "mean": 0.12}],
                "index_model": {"market": "M", "betas": {"S": 1.5}, "residuals": {"S": 0.4}}}"#,
        );
        assert_eq!(found[1..], ["M|8%|20%|1|0%", "S|12%|50%|1.5|40%"]);
    }
}
