//! Today's price of a share: the statement's, or else the last in the file, whichever rows the estimates use.

use crate::format::Scenario;
use crate::market::moments::Market;
use frontier_data::calendar::years_between;
use frontier_data::{Dataset, SeriesKind, Timestamp, Values, date_text};
use frontier_text::list;

/// A price that is more than a week older than the file's last row is not today's.
const STALE_YEARS: f64 = 7.5 / 365.25;
const MAX_NAMED: usize = 3;

pub struct Quote {
    pub price: f64,
    source: Source,
}

enum Source {
    Statement,
    File {
        date: Option<Timestamp>,
        is_stale: bool,
        /// None once it is converted, or if the file does not say.
        currency: Option<String>,
        is_converted: bool,
    },
}

/// None for an asset that has no price.
pub fn quote(scenario: &Scenario, market: &Market, asset: &str) -> Option<Quote> {
    let is_price = |price: f64| price.is_normal() && price > 0.0;
    if let Some(&price) = scenario.view.prices.get(asset)
        && is_price(price)
    {
        return Some(Quote { price, source: Source::Statement });
    }
    let history = market.history.as_ref()?;
    if history.values != Values::Prices || scenario.added.iter().any(|added| added.name == asset) {
        return None;
    }
    let dataset = market.histories.as_ref()?.dataset();
    let column = dataset.assets.iter().position(|name| name == asset)?;
    let (row, own_price) = last_value(scenario, dataset, column)?;
    let dates = &dataset.panel()?.dates;
    let date = dates.get(row).copied();
    let is_stale = date.zip(dates.last()).is_some_and(|(date, &end)| years_between(date, end) > STALE_YEARS);
    let rate = exchange_rate(scenario, dataset, asset);
    let currency = dataset.currencies[column].clone().filter(|_| rate.is_none());
    let price = own_price * rate.unwrap_or(1.0);
    is_price(price)
        .then_some(Quote { price, source: Source::File { date, is_stale, currency, is_converted: rate.is_some() } })
}

/// A column's newest value, with its row.
fn last_value(scenario: &Scenario, dataset: &Dataset, column: usize) -> Option<(usize, f64)> {
    scenario.data.last_value(dataset.panel()?, dataset.assets.len(), column)
}

/// What puts an asset's price in the currency of the others, which one account needs. An adjustment of every asset, or
/// for inflation, changes how returns are measured and not what a share costs.
fn exchange_rate(scenario: &Scenario, dataset: &Dataset, asset: &str) -> Option<f64> {
    let mut product = None;
    for adjustment in &scenario.data.adjust {
        let is_named = adjustment.assets.as_ref().is_some_and(|names| names.iter().any(|name| name == asset));
        if is_named
            && let Some(column) = dataset.assets.iter().position(|name| *name == adjustment.by)
            && dataset.as_spare(column).is_some_and(|spare| spare.kind == SeriesKind::ExchangeRate)
            && dataset.panel()?.series(dataset.assets.len(), column).all(|level| level > 0.0 || level.is_nan())
            && let Some((_, rate)) = last_value(scenario, dataset, column)
        {
            product = Some(product.unwrap_or(1.0) * if adjustment.divide { rate.recip() } else { rate });
        }
    }
    product
}

/// Where the prices of these assets come from, and what to doubt about them.
pub fn notes<'a>(quotes: impl Iterator<Item = (&'a str, Option<&'a Quote>)>) -> Vec<String> {
    let mut has_statement = false;
    let mut has_file = false;
    let mut newest = None;
    let mut unpriced = Vec::new();
    let mut stale = Vec::new();
    let mut converted = Vec::new();
    let mut currencies = Vec::new();
    for (asset, quote) in quotes {
        match quote.map(|quote| &quote.source) {
            None => unpriced.push(asset),
            Some(Source::Statement) => has_statement = true,
            Some(Source::File { date, is_stale, currency, is_converted }) => {
                has_file = true;
                newest = newest.max(*date);
                if let Some(date) = date.filter(|_| *is_stale) {
                    stale.push(format!("{asset} ({})", date_text(date)));
                }
                if *is_converted {
                    converted.push(asset);
                }
                if let Some(currency) = currency
                    && !currencies.contains(&currency)
                {
                    currencies.push(currency);
                }
            }
        }
    }
    let dated = newest.map(|date| format!(", of {}", date_text(date))).unwrap_or_default();
    let mut notes = vec![match (has_statement, has_file) {
        (true, true) => format!("Prices are your statement’s, or else the last in your data{dated}."),
        (true, false) => "Prices are your statement’s.".into(),
        (false, true) => format!("Prices are the last in your data{dated}."),
        (false, false) => return vec!["The data has no prices, so the orders are in money.".into()],
    }];
    if !unpriced.is_empty() {
        notes.push(format!("With no price, the order is in money for {}.", list(unpriced, MAX_NAMED)));
    }
    if !stale.is_empty() {
        notes.push(format!("Prices end early for {}: check them before you order.", list(stale, MAX_NAMED)));
    }
    if !converted.is_empty() {
        notes.push(format!("The last exchange rate converts the price of {}.", list(converted, MAX_NAMED)));
    }
    if currencies.len() > 1 {
        let currencies = list(currencies, MAX_NAMED);
        notes.push(format!("Prices in {currencies} are counted as one currency. Convert them before you order."));
    }
    notes
}
