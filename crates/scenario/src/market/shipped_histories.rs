//! The real histories that are built in. Each file has a row for each period: its date, then returns in percent.

use frontier_data::{Content, Dataset, Panel, SeriesKind, Spare, Timestamp, timestamp};

const INDUSTRIES: &str = include_str!("../../data/industries.csv");
/// Of the same months as the industries.
const MARKET_AND_BILLS: &str = include_str!("../../data/market-and-bills.csv");
const US_HISTORY: &str = include_str!("../../data/us-history.csv");

pub fn industries() -> Dataset {
    let mut dataset = side_by_side(&[INDUSTRIES, MARKET_AND_BILLS]);
    let bills = dataset.assets.len() - 1;
    dataset.spare = vec![
        Spare::new(bills - 1, SeriesKind::Other, "being the whole market, of which the industries are parts"),
        Spare::new(bills, SeriesKind::Other, "being no industry"),
    ];
    dataset
}

pub fn us_history() -> Dataset {
    let mut dataset = side_by_side(&[US_HISTORY]);
    let inflation = dataset.assets.len() - 1;
    dataset.spare = vec![Spare::new(inflation, SeriesKind::Inflation, "being inflation, which cannot be bought")];
    dataset
}

/// The columns of files that have the same dates.
fn side_by_side(files: &[&str]) -> Dataset {
    let mut assets = Vec::new();
    let mut rows: Vec<(Timestamp, Vec<f64>)> = Vec::new();
    for file in files {
        let mut reader = csv::Reader::from_reader(file.as_bytes());
        assets.extend(reader.headers().into_iter().flatten().skip(1).map(str::to_owned));
        for (row, record) in reader.records().flatten().enumerate() {
            if row == rows.len() {
                rows.push((date_of(&record[0]).unwrap_or_default(), Vec::new()));
            }
            let percentages = record.iter().skip(1).map(|cell| cell.parse().unwrap_or(f64::NAN));
            rows[row].1.extend(percentages.map(|percent| percent / 100.0));
        }
    }
    let mut panel = Panel { marked_percent: (0..assets.len()).collect(), ..Panel::default() };
    for (date, returns) in rows {
        panel.dates.push(date);
        panel.cells.extend(returns);
    }
    Dataset::new(assets, Content::History(panel))
}

/// The first day of a month such as "1949-01", or of a year.
fn date_of(text: &str) -> Option<Timestamp> {
    let (year, month) = text.split_once('-').unwrap_or((text, "1"));
    timestamp(year.parse().ok()?, month.parse().ok()?, 1)
}
