//! The annual figures that sum up a ledger.

use crate::ledger::Ledger;
use serde::{Deserialize, Serialize};

/// Returns that deviate by no more than this have no risk, and so no Sharpe ratio.
const RISKLESS_DEVIATION: f64 = 1e-12;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct SharpeRatio {
    pub value: f64,
    /// If the returns are independent.
    pub standard_error: f64,
}

impl SharpeRatio {
    /// The annual ratio, from the ratio per row as measured over so many rows. The error is that of Lo (2002).
    fn annualised(per_row: f64, rows: f64, periods_per_year: f64) -> Self {
        Self {
            value: per_row * periods_per_year.sqrt(),
            standard_error: (periods_per_year * (1.0 + per_row * per_row / 2.0) / rows).sqrt(),
        }
    }
}

pub struct Statistics {
    pub mean: f64,
    pub volatility: f64,
    /// After costs.
    pub net_mean: f64,
    pub turnover: f64,
    pub sharpe: Option<SharpeRatio>,
    /// After costs: 0 or negative.
    pub max_drawdown: f64,
    /// The average volatility and return of the portfolios, on the windows that they were chosen on. None if the rule
    /// never had an answer.
    pub promised: Option<[f64; 2]>,
}

impl Statistics {
    pub fn of(ledger: &Ledger, periods_per_year: f64, risk_free: f64) -> Self {
        let rows = ledger.returns.len() as f64;
        let gross_mean = ledger.returns.iter().map(|row| row.gross).sum::<f64>() / rows;
        let net_mean = ledger.returns.iter().map(|row| row.net).sum::<f64>() / rows;
        let sum_of_squares: f64 = ledger.returns.iter().map(|row| (row.gross - gross_mean).powi(2)).sum();
        let deviation = (sum_of_squares / (rows - 1.0).max(1.0)).sqrt();
        let sharpe = if deviation > RISKLESS_DEVIATION {
            let per_row = (gross_mean - risk_free / periods_per_year) / deviation;
            Some(SharpeRatio::annualised(per_row, rows, periods_per_year))
        } else {
            None
        };
        Self {
            mean: gross_mean * periods_per_year,
            volatility: deviation * periods_per_year.sqrt(),
            net_mean: net_mean * periods_per_year,
            turnover: ledger.total_turnover * periods_per_year / rows,
            sharpe,
            max_drawdown: ledger.wealth().map(|wealth| wealth.drawdown).fold(0.0, f64::min),
            promised: average_point(&ledger.promised),
        }
    }
}

fn average_point(points: &[[f64; 2]]) -> Option<[f64; 2]> {
    if points.is_empty() {
        return None;
    }
    Some([0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64))
}
