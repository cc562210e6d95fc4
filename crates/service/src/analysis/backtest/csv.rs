//! A backtest's export.

use super::job::BacktestJob;
use crate::export::Csv;

/// Each rule's return in each row so far, before and after costs, and the user's weights at the kept rebalancings.
pub fn to_csv(job: &BacktestJob) -> String {
    let backtest = &job.backtest;
    let assets = &backtest.history.assets;
    let was_held = |asset: usize| job.rebalancings.iter().any(|kept| kept.chosen_weight(asset) != 0.0);
    let held: Vec<usize> = (0..assets.len()).filter(|&asset| was_held(asset)).collect();

    let mut headings = Vec::new();
    for name in &job.names {
        headings.push(name.clone());
        headings.push(format!("{name}, after costs"));
    }
    headings.extend(held.iter().map(|&asset| format!("Weight of {}", assets[asset])));

    let mut csv = Csv::new("date", &headings);
    for row in backtest.window..backtest.next_row {
        let mut figures = Vec::new();
        for strategy in &backtest.strategies {
            let row_return = strategy.ledger.returns[row - backtest.window];
            figures.push(row_return.gross);
            figures.push(row_return.net);
        }
        if let Ok(index) = job.rebalancings.binary_search_by_key(&row, |kept| kept.row) {
            // While nothing is held there are no weights, and their cells stay empty.
            let chosen_weights = &job.rebalancings[index].chosen_weights;
            figures.extend(held.iter().filter_map(|&asset| chosen_weights.get(asset)));
        }
        csv.push_row(&job.row_label(row), &figures);
    }
    csv.finish()
}
