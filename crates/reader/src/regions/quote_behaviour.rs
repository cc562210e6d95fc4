//! Whether columns that are headed as one asset's quotes behave as such. “Value” and “Dividend” are styles of fund too.

use super::region::Region;
use frontier_data::meaning::profile;
use frontier_data::words::{self, Field};
use frontier_data::{Values, median};

const SAMPLE_ROWS: usize = 300;
/// In fewer rows, prices cannot be told from quotes of another's.
const LEAST_ROWS: usize = 10;
/// In usual moves of the close: how far from it a bid or a last trade is, an open from the close before, and a high or
/// a low.
const LAST_TRADE_DISTANCE: f64 = 0.3;
const OPEN_DISTANCE: f64 = 0.7;
const EXTREME_DISTANCE: f64 = 1.5;
/// An adjusted close or a market value moves as the close does, to this share of a move.
const IN_STEP_SHARE: f64 = 0.1;
/// Dividends and earnings are below this share of the price.
const PAYOUT_SHARE: f64 = 0.1;
/// A price usually moves by less than this logarithm, and a volume by more.
const WIDEST_MOVE: f64 = 0.2;

struct Quote {
    field: Option<Field>,
    /// NaN where a row has no number.
    values: Vec<f64>,
}

/// Each column comes with the heading of its field. Headings stand unless the numbers speak against them.
pub fn behave_as_quotes(region: &Region, columns: &[(usize, &str)]) -> bool {
    let rows = &region.rows[..region.rows.len().min(SAMPLE_ROWS)];
    let mut quotes = Vec::new();
    for &(column, heading) in columns {
        let values = rows.iter().map(|&row| region.sheet.get(row, column).value().unwrap_or(f64::NAN));
        let is_signed = is_signed_price(region, column, heading);
        let values = values.map(|value| if is_signed { value.abs() } else { value }).collect();
        quotes.push(Quote { field: words::field(heading), values });
    }
    let prices = quotes.iter().filter(|quote| quote.is_headed_as_price() && !quote.numbers().is_empty());
    let Some(price) = prices.min_by_key(|quote| quote.field) else { return true };
    if price.is_returns() {
        return false;
    }
    if price.numbers().len() < LEAST_ROWS {
        return true;
    }

    let others = || quotes.iter().filter(|quote| !std::ptr::eq(*quote, price));
    if others().any(|quote| quote.field.is_some() && quote.follows(price)) {
        return true;
    }
    let own_prices: Vec<&Quote> = others().filter(|quote| quote.is_price_beside(price)).collect();
    let is_any_headed = own_prices.iter().any(|quote| quote.field.is_some());
    if price.field != Some(Field::Price) {
        // Few assets are called “Close”, so it takes more to doubt that.
        return own_prices.len() < 2 || !is_any_headed;
    }
    own_prices.is_empty() || (!is_any_headed && others().any(|quote| quote.field.is_some()))
}

/// CRSP marks a price that is the middle of bid and ask with a minus sign. Fractions under its heading are returns.
pub fn is_signed_price(region: &Region, column: usize, heading: &str) -> bool {
    let mut values = region.rows.iter().filter_map(|&row| region.sheet.get(row, column).value());
    heading.eq_ignore_ascii_case("prc") && values.any(|value| value.abs() > 1.0)
}

impl Quote {
    fn is_headed_as_price(&self) -> bool {
        self.field.is_some_and(Field::is_price)
    }

    fn numbers(&self) -> Vec<f64> {
        self.values.iter().copied().filter(|value| !value.is_nan()).collect()
    }

    fn is_returns(&self) -> bool {
        let numbers = self.numbers();
        profile(&numbers).kind == Some(Values::Returns) && numbers.iter().any(|&value| value < 0.0)
    }

    fn logarithms(&self) -> Vec<f64> {
        self.values.iter().map(|value| value.ln()).collect()
    }

    /// Whether it is tied to the price, as another of its quotes is. Two assets that start alike only drift apart.
    fn follows(&self, price: &Self) -> bool {
        let own = self.logarithms();
        let prices = price.logarithms();
        let usual_move = usual_step(&prices);
        let gaps = |own: &[f64], prices: &[f64]| -> Vec<f64> { own.iter().zip(prices).map(|(a, b)| a - b).collect() };
        let moves_away = |gaps: &[f64]| usual_size(gaps.iter().copied()) / usual_move;
        let same_row = gaps(&own, &prices);
        // The rows may run either way.
        let is_open = moves_away(&gaps(&own[1..], &prices)).min(moves_away(&gaps(&own, &prices[1..]))) < OPEN_DISTANCE;
        let is_on_one_side = !same_row.iter().any(|&gap| gap > 0.0) || !same_row.iter().any(|&gap| gap < 0.0);
        let is_afresh = usual_size(same_row.iter().copied()) < 2.0 * usual_step(&same_row);
        is_open
            || (is_on_one_side && is_afresh && moves_away(&same_row) < EXTREME_DISTANCE)
            || moves_away(&same_row) < LAST_TRADE_DISTANCE
            || usual_step(&same_row) < IN_STEP_SHARE * usual_move
    }

    /// Whether it moves as a price does, and is no count, change or payout.
    fn is_price_beside(&self, price: &Self) -> bool {
        let numbers = self.numbers();
        let step = usual_step(&self.logarithms());
        numbers.iter().all(|&value| value > 0.0)
            && numbers.iter().any(|value| value.fract() != 0.0)
            && step > 0.0
            && step < WIDEST_MOVE
            && (PAYOUT_SHARE..100.0).contains(&(median(numbers) / median(price.numbers())))
    }
}

/// Infinite if there is no value.
fn usual_size(values: impl Iterator<Item = f64>) -> f64 {
    let sizes: Vec<f64> = values.filter(|value| value.is_finite()).map(f64::abs).collect();
    if sizes.is_empty() { f64::INFINITY } else { median(sizes) }
}

fn usual_step(values: &[f64]) -> f64 {
    usual_size(values.windows(2).map(|pair| pair[1] - pair[0]))
}
