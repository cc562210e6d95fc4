//! How the data was read, for the page's summary and data panel.

use frontier_data::{Content, Dataset, Decisions, Values, date_text};
use frontier_scenario::{Market, Remark, Scenario, Session};
use frontier_text::significant;
use serde::{Deserialize, Serialize};

const PREVIEW_COLUMNS: usize = 12;
const PREVIEW_ROWS: usize = 4;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct DataReport {
    /// Every asset of the data, selected or not.
    pub assets: Vec<String>,
    /// Those that are used only if they are selected.
    pub spare: Vec<String>,
    pub is_history: bool,
    /// None for moments, and for a history that gives no returns as it is selected.
    pub reading: Option<Reading>,
    /// The first and the last date of the data.
    pub span: Option<(String, String)>,
    pub decisions: Decisions,
    pub remarks: Vec<Remark>,
    /// A corner of the table, headings first.
    pub preview: Vec<Vec<String>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub rows: usize,
    pub values: Values,
    pub percent: bool,
    pub periods_per_year: f64,
}

impl DataReport {
    pub fn is_selected(&self, scenario: &Scenario, name: &String) -> bool {
        scenario.data.assets.as_ref().map_or(!self.spare.contains(name), |assets| assets.contains(name))
    }

    pub fn selected(&self, scenario: &Scenario) -> usize {
        scenario.data.assets.as_ref().map_or(self.assets.len() - self.spare.len(), Vec::len)
    }

    pub fn of(session: &mut Session, scenario: &Scenario, market: Option<&Market>) -> Self {
        let remarks = session.remarks(scenario, market);
        let Some(dataset) = session.dataset(scenario) else {
            return Self {
                assets: scenario.market.as_ref().map(|market| market.assets.clone()).unwrap_or_default(),
                remarks,
                ..Self::default()
            };
        };
        let reading = session.history(scenario).ok().flatten().map(|history| Reading {
            rows: history.returns().len(),
            values: history.values,
            percent: history.percent,
            periods_per_year: history.periods_per_year,
        });
        let dates = if let Content::History(panel) = &dataset.content { Some(&panel.dates) } else { None };
        Self {
            assets: dataset.assets.clone(),
            spare: dataset.spare.iter().map(|(asset, _)| dataset.assets[*asset].clone()).collect(),
            is_history: dates.is_some(),
            reading,
            span: dates.and_then(|dates| Some((date_text(*dates.first()?), date_text(*dates.last()?)))),
            decisions: dataset.decisions.clone(),
            remarks,
            preview: preview(&dataset),
        }
    }
}

fn preview(dataset: &Dataset) -> Vec<Vec<String>> {
    let (width, shown) = (dataset.assets.len(), dataset.assets.len().min(PREVIEW_COLUMNS));
    let cell = |value: &f64| if value.is_nan() { "missing".into() } else { significant(*value, 6) };
    let line = |label: String, cells: &mut dyn Iterator<Item = String>| {
        std::iter::once(label).chain(cells).collect::<Vec<String>>()
    };
    let mut names = dataset.assets[..shown].iter().cloned();
    match &dataset.content {
        Content::Moments(stated) => vec![
            line("Figure".into(), &mut names),
            line("Mean".into(), &mut stated.mean[..shown].iter().map(cell)),
            line("Volatility".into(), &mut (0..shown).map(|i| cell(&stated.covariance[i * width + i].sqrt()))),
        ],
        Content::History(panel) => {
            let rows = panel.cells.len() / width;
            let mut lines = vec![line(if panel.dates.is_empty() { "Row" } else { "Date" }.into(), &mut names)];
            for row in (0..rows.min(PREVIEW_ROWS)).chain(rows.saturating_sub(PREVIEW_ROWS).max(PREVIEW_ROWS)..rows) {
                if row > PREVIEW_ROWS && row + PREVIEW_ROWS == rows {
                    lines.push(line("⋮".into(), &mut (0..shown).map(|_| String::new())));
                }
                let label = panel.dates.get(row).map_or((row + 1).to_string(), |&date| date_text(date));
                lines.push(line(label, &mut panel.cells[row * width..][..shown].iter().map(cell)));
            }
            lines
        }
    }
}
