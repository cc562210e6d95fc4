//! The series that tell what money is worth: inflation, consumer prices and exchange rates.
//!
//! Only a heading can tell consumer prices from a money-market fund, but the numbers must bear it out.

use frontier_data::calendar::periods_per_year;
use frontier_data::meaning::{self, Series, deviation};
use frontier_data::{Dataset, Panel, SeriesKind, Spare, Values, median, words};

/// High inflation is negative in fewer than this share of its periods.
const MOST_FALLS: f64 = 0.15;
/// Any other has less annual volatility than this. Yearly rows show more, since inflation persists.
const MOST_VOLATILITY: f64 = 0.035;
const MOST_YEARLY_VOLATILITY: f64 = 0.08;
/// With more rows in a year than this, most repeat the last figure that was published.
const WEEKLY: f64 = 60.0;
/// An index of prices stands above this, unless it starts at 1.
const LOWEST_INDEX: f64 = 20.0;
/// It typically moves by less than this share in a period, unless it nearly always rises.
const MOST_INDEX_STEP: f64 = 0.02;
/// Where exchange rates outnumber the other columns more than so many times, currencies are what is traded.
const MOST_RATES_PER_ASSET: usize = 2;

pub fn find(dataset: &Dataset, panel: &Panel, columns: &[usize]) -> Vec<Spare> {
    let mut found = Vec::new();
    let mut exchange_rates = Vec::new();
    for &asset in columns {
        let name = &dataset.assets[asset];
        if words::is_exchange_rate(name) {
            exchange_rates.push(Spare::new(asset, SeriesKind::ExchangeRate, "being an exchange rate"));
        } else if words::is_inflation(name) {
            found.extend(as_inflation(panel, dataset.assets.len(), columns, asset));
        }
    }
    let others = columns.len() - found.len() - exchange_rates.len();
    if exchange_rates.len() <= MOST_RATES_PER_ASSET * others {
        found.extend(exchange_rates);
    }
    found
}

pub fn is_economic(spare: &Spare) -> bool {
    matches!(spare.kind, SeriesKind::Inflation | SeriesKind::PriceIndex | SeriesKind::ExchangeRate)
}

/// None if it swings as an asset does, like Mexico's share index IPC.
fn as_inflation(panel: &Panel, width: usize, columns: &[usize], asset: usize) -> Option<Spare> {
    let values: Vec<f64> = panel.series(width, asset).filter(|value| !value.is_nan()).collect();
    if values.len() < 2 {
        return None;
    }
    let dated = panel.dates.iter().zip(panel.series(width, asset)).filter(|(_, value)| !value.is_nan());
    let periods = periods_per_year(&dated.map(|(&date, _)| date).collect::<Vec<_>>());
    let growth: Vec<f64> = values.windows(2).map(|pair| pair[1] / pair[0] - 1.0).collect();
    if periods.is_some_and(|periods| periods > WEEKLY) && Series::latest(panel, width, asset).unchanged_share() < 0.5 {
        return None;
    }
    let is_positive = values.iter().all(|&value| value > 0.0);
    let is_high = values[values.len() - 1] > LOWEST_INDEX;
    let is_smooth = median(growth.iter().map(|step| step.abs()).collect()) < MOST_INDEX_STEP;
    let mostly_rises = share_of_falls(&growth) < 2.0 * MOST_FALLS;
    if is_positive && ((is_high && is_smooth) || ((is_high || values[0] == 1.0) && mostly_rises)) {
        let index = Spare::new(asset, SeriesKind::PriceIndex, "being consumer prices, which measure inflation");
        return is_steady(&growth, 1.0, periods).then_some(index);
    }

    let all = meaning::guess(panel, width, columns, periods, None);
    let divisor = if all.percent && !panel.marked_percent.contains(&asset) { 100.0 } else { 1.0 };
    let is_rate = match all.values {
        Values::Prices => !is_positive || median(values) < LOWEST_INDEX,
        _ => is_steady(&values, divisor, periods),
    };
    is_rate.then(|| Spare::new(asset, SeriesKind::Inflation, "being inflation, which cannot be bought"))
}

/// Among the periods with any change.
fn share_of_falls(rates: &[f64]) -> f64 {
    let falls = rates.iter().filter(|&&rate| rate < 0.0).count();
    falls as f64 / rates.iter().filter(|&&rate| rate != 0.0).count().max(1) as f64
}

fn is_steady(rates: &[f64], divisor: f64, periods_per_year: Option<f64>) -> bool {
    let periods = periods_per_year.unwrap_or(1.0);
    let most_volatility = if periods > 1.0 { MOST_VOLATILITY } else { MOST_YEARLY_VOLATILITY };
    share_of_falls(rates) < MOST_FALLS || deviation(rates) * periods.sqrt() / divisor < most_volatility
}

/// A sign gives way to a code that it may stand for, so that “€” and “EUR” are not taken for two currencies.
pub fn spell_currencies_alike(currencies: &mut [Option<String>]) {
    let mut written: Vec<String> = currencies.iter().flatten().cloned().collect();
    written.sort_unstable();
    written.dedup();
    for sign in currencies.iter_mut().flatten() {
        let codes = words::currency_codes(sign);
        if let Some(code) = codes.iter().find(|&code| written.iter().any(|other| other == code)) {
            *sign = (*code).into();
        }
    }
}
