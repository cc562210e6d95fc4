//! How the data was read, for the page's summary and data panel.

use frontier_data::{Content, Dataset, Decisions, Values, date_text};
use frontier_scenario::{Market, Remark, Scenario, Session};
use frontier_text::significant;
use serde::{Deserialize, Serialize};

const PREVIEW_COLUMNS: usize = 12;
/// At each end of a history.
const PREVIEW_ROWS: usize = 4;
const PREVIEW_DIGITS: i32 = 6;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct DataReport {
    /// Every asset of the data, selected or not.
    pub assets: Vec<String>,
    /// Those that are used only if they are selected.
    pub spare: Vec<String>,
    pub is_history: bool,
    /// None for moments, and for a history that gives no returns as it is selected.
    pub reading: Option<HistorySummary>,
    /// The first and the last date of the data.
    pub span: Option<(String, String)>,
    pub decisions: Decisions,
    pub remarks: Vec<Remark>,
    /// A corner of the table, headings first.
    pub preview: Vec<Vec<String>>,
}

/// How a history's cells were turned into returns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HistorySummary {
    pub rows: usize,
    pub values: Values,
    pub percent: bool,
    pub periods_per_year: f64,
}

impl DataReport {
    pub fn is_selected(&self, scenario: &Scenario, name: &String) -> bool {
        match &scenario.data.assets {
            Some(selected) => selected.contains(name),
            None => !self.spare.contains(name),
        }
    }

    /// How many assets are selected.
    pub fn selected(&self, scenario: &Scenario) -> usize {
        match &scenario.data.assets {
            Some(selected) => selected.len(),
            None => self.assets.len() - self.spare.len(),
        }
    }

    pub fn of(session: &mut Session, scenario: &Scenario, market: Option<&Market>) -> Self {
        let remarks = session.remarks(scenario, market);
        let Some(dataset) = session.dataset(scenario) else {
            let assets = scenario.market.as_ref().map(|snapshot| snapshot.assets.clone()).unwrap_or_default();
            return Self { assets, remarks, ..Self::default() };
        };
        let reading = session.history(scenario).ok().flatten().map(|history| HistorySummary {
            rows: history.returns().len(),
            values: history.values,
            percent: history.percent,
            periods_per_year: history.periods_per_year,
        });
        Self {
            assets: dataset.assets.clone(),
            spare: dataset.spare.iter().map(|spare| dataset.assets[spare.asset].clone()).collect(),
            is_history: matches!(dataset.content, Content::History(_)),
            reading,
            span: date_span(&dataset),
            decisions: dataset.decisions.clone(),
            remarks,
            preview: preview(&dataset),
        }
    }
}

fn date_span(dataset: &Dataset) -> Option<(String, String)> {
    let Content::History(panel) = &dataset.content else { return None };
    let first = *panel.dates.first()?;
    let last = *panel.dates.last()?;
    Some((date_text(first), date_text(last)))
}

fn preview(dataset: &Dataset) -> Vec<Vec<String>> {
    let width = dataset.assets.len();
    let columns = width.min(PREVIEW_COLUMNS);
    let names = dataset.assets[..columns].iter().cloned();
    match &dataset.content {
        Content::Moments(stated) => {
            let means = stated.mean[..columns].iter().copied();
            let volatilities = (0..columns).map(|i| stated.covariance[i * width + i].sqrt());
            vec![
                preview_line("Figure", names),
                preview_line("Mean", means.map(preview_cell)),
                preview_line("Volatility", volatilities.map(preview_cell)),
            ]
        }
        Content::History(panel) => {
            let line_of_row = |row: usize| {
                let label = panel.dates.get(row).map_or((row + 1).to_string(), |&date| date_text(date));
                let values = panel.cells[row * width..][..columns].iter().copied();
                preview_line(&label, values.map(preview_cell))
            };
            let rows = panel.cells.len() / width;
            let head_end = rows.min(PREVIEW_ROWS);
            let tail_start = rows.saturating_sub(PREVIEW_ROWS).max(head_end);

            let mut lines = vec![preview_line(if panel.dates.is_empty() { "Row" } else { "Date" }, names)];
            lines.extend((0..head_end).map(line_of_row));
            if tail_start > head_end {
                lines.push(preview_line("⋮", vec![String::new(); columns]));
            }
            lines.extend((tail_start..rows).map(line_of_row));
            lines
        }
    }
}

fn preview_line(label: &str, cells: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut line = vec![label.to_owned()];
    line.extend(cells);
    line
}

fn preview_cell(value: f64) -> String {
    if value.is_nan() { "missing".into() } else { significant(value, PREVIEW_DIGITS) }
}
