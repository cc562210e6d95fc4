//! How the data was read, for the page's summary and data panel.

use frontier_data::{Content, Coverage, Dataset, Decisions, History, Span, Values, date_text};
use frontier_scenario::{Histories, Market, Remark, Scenario, Session};
use frontier_text::significant;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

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
    /// Of the first estimate's history. None for moments, and for a history that gives no returns as it is selected.
    pub reading: Option<HistorySummary>,
    /// None unless some series lacks some row.
    pub gaps: Option<Gaps>,
    /// The first and the last date of the data.
    pub span: Option<(String, String)>,
    pub decisions: Decisions,
    pub remarks: Vec<Remark>,
    /// A corner of the table, headings first.
    pub preview: Vec<Vec<String>>,
    /// The last of each selected asset, where the data holds prices.
    pub prices: BTreeMap<String, f64>,
}

/// How a history's cells were turned into returns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HistorySummary {
    pub rows: usize,
    pub values: Values,
    pub percent: bool,
    pub periods_per_year: f64,
    /// Those on which the first and the last return end.
    pub dates: Option<(String, String)>,
}

impl HistorySummary {
    fn of(history: &History) -> Self {
        let dates = history.dates.first().zip(history.dates.last());
        Self {
            rows: history.returns().len(),
            values: history.values,
            percent: history.percent,
            periods_per_year: history.periods_per_year,
            dates: dates.map(|(&first, &last)| (date_text(first), date_text(last))),
        }
    }
}

/// Where a file's series have values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gaps {
    /// The file's.
    pub rows: usize,
    /// One for each of [`DataReport::assets`].
    pub spans: Vec<AssetSpan>,
    /// The assets, selected or not, whose histories are too short to rest an answer on.
    pub short: Vec<String>,
    /// Those whose prices jump tenfold in one row.
    pub wild: Vec<String>,
    /// The selected assets' returns under each coverage. None where that gives none.
    pub shared: Option<HistorySummary>,
    pub whole: Option<HistorySummary>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AssetSpan {
    pub span: Span,
    /// Its first and its last date, or row.
    pub label: String,
}

impl Gaps {
    fn of(dataset: &Dataset, histories: &Histories) -> Option<Self> {
        let panel = dataset.panel()?;
        let rows = panel.cells.len() / dataset.assets.len();
        if histories.spans().iter().all(|span| span.values == rows) {
            return None;
        }
        let row_label = |row: usize| panel.dates.get(row).map_or(format!("row {}", row + 1), |&date| date_text(date));
        let labelled = |span: &Span| {
            let label = match span.rows() {
                own if own.is_empty() => "no values".into(),
                own => format!("{} to {}", row_label(own.start), row_label(own.end - 1)),
            };
            AssetSpan { span: span.clone(), label }
        };
        let summary = |coverage| histories.get(coverage).ok().as_deref().map(HistorySummary::of);
        Some(Self {
            rows,
            spans: histories.spans().iter().map(labelled).collect(),
            short: histories.short().to_vec(),
            wild: histories.wild().to_vec(),
            shared: summary(Coverage::Shared),
            whole: summary(Coverage::Whole),
        })
    }

    /// Whether the selected assets' whole histories have rows that they do not share.
    pub fn leave_a_choice(&self) -> bool {
        let rows = |summary: &Option<HistorySummary>| summary.as_ref().map_or(0, |summary| summary.rows);
        rows(&self.whole) > rows(&self.shared)
    }
}

impl DataReport {
    pub fn is_selected(&self, scenario: &Scenario, name: &String) -> bool {
        let is_chosen = match &scenario.data.assets {
            Some(selected) => selected.contains(name),
            None => !self.spare.contains(name),
        };
        is_chosen && !scenario.data.adjusts_by(name)
    }

    /// How many assets are selected.
    pub fn selected(&self, scenario: &Scenario) -> usize {
        match &scenario.data.assets {
            Some(selected) => selected.iter().filter(|name| !scenario.data.adjusts_by(name)).count(),
            None => self.assets.iter().filter(|name| self.is_selected(scenario, name)).count(),
        }
    }

    /// Of the history under one coverage.
    pub fn reading_under(&self, coverage: Coverage) -> Option<&HistorySummary> {
        match (&self.gaps, coverage) {
            (Some(gaps), Coverage::Shared) => gaps.shared.as_ref(),
            (Some(gaps), Coverage::Whole) => gaps.whole.as_ref(),
            (None, _) => self.reading.as_ref(),
        }
    }

    pub fn of(session: &mut Session, scenario: &Scenario, market: Option<&Market>) -> Self {
        let remarks = session.remarks(scenario, market);
        let Some(dataset) = session.dataset(scenario) else {
            let assets = scenario.market.as_ref().map(|snapshot| snapshot.assets.clone()).unwrap_or_default();
            return Self { assets, remarks, ..Self::default() };
        };
        let histories = session.histories(scenario);
        let history = histories.as_ref().and_then(|histories| histories.get(scenario.coverage()).ok());
        Self {
            assets: dataset.assets.clone(),
            spare: dataset.spare.iter().map(|spare| dataset.assets[spare.asset].clone()).collect(),
            is_history: matches!(dataset.content, Content::History(_)),
            reading: history.as_deref().map(HistorySummary::of),
            gaps: histories.and_then(|histories| Gaps::of(&dataset, &histories)),
            span: date_span(&dataset),
            decisions: dataset.decisions.clone(),
            remarks,
            preview: preview(&dataset),
            prices: market.map(|market| market.known_assets().prices).unwrap_or_default(),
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
