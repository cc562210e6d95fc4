//! The annual figures that sum up a ledger.

use crate::ledger::Ledger;
use frontier_data::Returns;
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

    /// One rule's annual ratio less another's over the same rows. Rules that move together share their luck, so the
    /// error depends on their correlation: it is Jobson and Korkie's (1981), as Memmel (2003) corrected it. None unless
    /// both have a ratio.
    pub fn lead(first: &Ledger, second: &Ledger, periods_per_year: f64, risk_free: f64) -> Option<Self> {
        let of_first = Statistics::of(first, periods_per_year, risk_free);
        let of_second = Statistics::of(second, periods_per_year, risk_free);
        let rows = first.returns.len() as f64;
        let mut sum_of_products = 0.0;
        for (a, b) in first.returns.iter().zip(&second.returns) {
            sum_of_products +=
                (a.gross - of_first.mean / periods_per_year) * (b.gross - of_second.mean / periods_per_year);
        }
        let covariance = periods_per_year * sum_of_products / (rows - 1.0);
        let correlation = covariance / (of_first.volatility * of_second.volatility);

        let a = of_first.sharpe?.value;
        let b = of_second.sharpe?.value;
        let of_means = 2.0 * periods_per_year * (1.0 - correlation);
        let of_risks = (a * a + b * b) / 2.0 - a * b * correlation * correlation;
        Some(Self { value: a - b, standard_error: ((of_means + of_risks).max(0.0) / rows).sqrt() })
    }
}

pub struct Statistics {
    /// Arithmetic, before costs.
    pub mean: f64,
    /// The steady rate that grows to the same, before costs.
    pub compound_return: f64,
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
        let gross: Vec<f64> = ledger.returns.iter().map(|row| row.gross).collect();
        Self {
            mean: gross_mean * periods_per_year,
            compound_return: Returns { assets: 1, values: &gross }.compound(periods_per_year)[0],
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

#[test]
fn the_error_of_a_lead_is_its_spread_over_many_histories() {
    use crate::ledger::RowReturn;
    use rand::{RngExt, SeedableRng};
    let mut rng = rand_pcg::Pcg64::seed_from_u64(1);
    let mut leads = Vec::new();
    for _ in 0..2000 {
        let mut ledgers = [Ledger::default(), Ledger::default()];
        for _ in 0..240 {
            let shared = rng.random_range(-0.07..0.07);
            for (ledger, mean) in ledgers.iter_mut().zip([0.012, 0.008]) {
                let gross = mean + shared + rng.random_range(-0.03..0.03);
                ledger.returns.push(RowReturn { gross, net: gross });
            }
        }
        leads.push(SharpeRatio::lead(&ledgers[0], &ledgers[1], 12.0, 0.02).unwrap());
    }
    let average = |of: &dyn Fn(&SharpeRatio) -> f64| leads.iter().map(of).sum::<f64>() / 2000.0;
    let mean = average(&|lead| lead.value);
    let spread = average(&|lead| (lead.value - mean).powi(2)).sqrt();
    assert!((average(&|lead| lead.standard_error) / spread - 1.0).abs() < 0.05, "{spread}");
}
