//! Choosing the columns that count. Numbers weigh more than headings, and a cost or a gain is never the value.

use super::evidence::{Figures, distance_from, is_in_proportion, is_product, is_sum};
use super::headings::{Role, fits};

/// A column with a lower score is not known to be the value.
const ENOUGH: f64 = 2.0;

/// Places among the columns of numbers.
#[derive(Clone, Copy, Default)]
pub struct Choice {
    pub value: Option<usize>,
    pub quantity: Option<usize>,
    pub price: Option<usize>,
    /// Whether quantity × price = value.
    pub is_proved: bool,
}

/// `last_prices` has the data's for each line.
pub fn of_holdings(columns: &[Figures], last_prices: &[Option<f64>]) -> Choice {
    let is_amount = |column: &Figures| matches!(column.role, Role::Unknown | Role::Amount) && !column.is_percent;
    let headed = |role| columns.iter().position(|column| column.role == role && !column.is_percent);
    let is_last_price = |k: usize| distance_from(last_prices, |line| columns[k].values[line]).is_some();
    let price = headed(Role::Price).or_else(|| {
        (0..columns.len()).find(|&k| {
            columns.len() > 1 && columns[k].role == Role::Unknown && !columns[k].is_percent && is_last_price(k)
        })
    });
    let quantity = headed(Role::Quantity);

    // A day's open, high or low is of one share, though it may be the sum of a price and a change.
    let is_of_one_share = |k: usize| {
        let Some((quantity, price)) = quantity.zip(price) else { return false };
        let is_near_price = distance_from(&columns[price].values, |line| columns[k].values[line]).is_some();
        is_near_price && !is_product(&columns[k], &columns[quantity], &columns[price])
    };
    let candidates = (0..columns.len()).filter(|&k| may_be_value(&columns[k]));
    let candidates = candidates.filter(|&k| columns[k].role == Role::Value || !is_of_one_share(k));
    let scored = candidates.map(|k| score(k, columns, last_prices));
    let best = scored.max_by(|a, b| a.0.total_cmp(&b.0));
    if let Some((score, choice)) = best
        && score >= ENOUGH
    {
        let other = |column: Option<usize>| column.filter(|&k| Some(k) != choice.value);
        return Choice {
            quantity: choice.quantity.or(other(quantity)),
            price: choice.price.or(other(price)),
            ..choice
        };
    }
    // Beside a price and nothing else, whole numbers are shares.
    let is_count = |k: usize| {
        let column = &columns[k];
        let is_whole = 2 * column.whole_numbers() > column.filled().count();
        Some(k) != price && is_amount(column) && !column.is_money && is_whole
    };
    let quantity = quantity.or_else(|| price.and((0..columns.len()).find(|&k| is_count(k))));
    // So is a "holding" alone, unless its figures are round sums or percentages.
    let is_holding = |column: &Figures| {
        let is_whole = column.whole_numbers() == column.filled().count();
        let is_round = column.filled().all(|figure| figure % 100.0 == 0.0) || column.filled().sum::<f64>() == 100.0;
        fits(&column.heading, "holding holdings") && is_amount(column) && !column.is_money && is_whole && !is_round
    };
    let has_prices = last_prices.iter().any(Option::is_some);
    let quantity = quantity.or(matches!(columns, [only] if has_prices && is_holding(only)).then_some(0));
    if quantity.is_some() {
        return Choice { quantity, price, ..Choice::default() };
    }
    let value = best.filter(|(score, _)| *score >= 0.0).and_then(|(_, choice)| choice.value);
    let is_headed = value.is_some_and(|k| columns[k].role != Role::Unknown || columns[k].is_money);
    Choice { value: if is_headed { value } else { weights(columns).or(value) }, ..Choice::default() }
}

fn may_be_value(column: &Figures) -> bool {
    !column.is_percent && !matches!(column.role, Role::Cost | Role::Gain | Role::Weight | Role::Symbol)
}

/// How likely a column is the value, and the choice that goes with it.
fn score(value: usize, columns: &[Figures], last_prices: &[Option<f64>]) -> (f64, Choice) {
    let own = &columns[value];
    let others: Vec<usize> = (0..columns.len()).filter(|&k| k != value).collect();
    let pairs = || others.iter().flat_map(|&a| others.iter().filter(move |&&b| a < b).map(move |&b| (a, b)));
    let mut choice = Choice { value: Some(value), ..Choice::default() };
    let mut score = match own.role {
        Role::Value => 3.0,
        Role::Amount => 1.5,
        Role::Unknown => 0.0,
        Role::LocalValue => -2.0,
        _ => -1.5,
    };
    let products = pairs().filter(|&(a, b)| is_product(own, &columns[a], &columns[b]));
    let factors = products.map(|(a, b)| {
        if likeness_to_quantity(&columns[b], last_prices) > likeness_to_quantity(&columns[a], last_prices) {
            (b, a)
        } else {
            (a, b)
        }
    });
    let is_past = |column: usize| matches!(columns[column].role, Role::Cost | Role::Gain);
    match factors.min_by_key(|&(_, price)| is_past(price)) {
        Some((_, price)) if is_past(price) => score -= 2.0,
        Some((quantity, price)) => {
            score += 4.0;
            choice = Choice { quantity: Some(quantity), price: Some(price), is_proved: true, ..choice };
        }
        None => {}
    }
    // A value over its quantity is near the data's last price, and nearer than a cost is.
    let may_count = |&k: &usize| match choice.quantity {
        Some(quantity) => k == quantity,
        None => matches!(columns[k].role, Role::Quantity | Role::Amount | Role::Unknown) && !columns[k].is_percent,
    };
    let distance = |k: usize| distance_from(last_prices, |line| Some(own.values[line]? / columns[k].values[line]?));
    if let Some((quantity, distance)) = others.iter().copied().filter(may_count).find_map(|k| Some((k, distance(k)?))) {
        score += 2.2 - distance;
        choice.quantity = Some(quantity);
    }
    if pairs().any(|(a, b)| is_sum(own, &columns[a], &columns[b])) {
        score += 3.0;
    }
    if others.iter().any(|&k| is_weights(&columns[k]) && is_in_proportion(own, &columns[k])) {
        score += 3.0;
    }
    if 4 * own.filled().filter(|&figure| figure < 0.0).count() > own.filled().count() && columns.len() > 1 {
        score -= 1.0;
    }
    // Of two that are otherwise alike, the fuller and then the larger is likelier: a value, and not its change.
    let size: f64 = own.filled().map(f64::abs).sum();
    score += 0.01 * own.filled().count() as f64 / own.values.len() as f64 + 1e-5 * size.ln_1p();
    (score, choice)
}

fn likeness_to_quantity(column: &Figures, last_prices: &[Option<f64>]) -> f64 {
    let by_heading = match column.role {
        Role::Quantity => 2.0,
        Role::Price | Role::Cost | Role::Gain => -2.0,
        _ => 0.0,
    };
    let is_price = column.is_money || distance_from(last_prices, |line| column.values[line]).is_some();
    let whole_share = column.whole_numbers() as f64 / column.filled().count() as f64;
    by_heading + whole_share - if is_price { 3.0 } else { 0.0 }
}

fn is_weights(column: &Figures) -> bool {
    column.role == Role::Weight || (column.is_percent && !matches!(column.role, Role::Gain | Role::Cost))
}

pub fn weights(columns: &[Figures]) -> Option<usize> {
    columns.iter().position(|column| column.role == Role::Weight).or_else(|| columns.iter().position(is_weights))
}

pub fn costs(columns: &[Figures]) -> Option<usize> {
    let is_headed =
        |column: &Figures| fits(&column.heading, "*cost *fee *spread *commission *kosten *gebuhr *frais bps");
    let found = columns.iter().position(is_headed).or_else(|| columns.iter().position(|column| column.is_percent));
    found.or((columns.len() == 1).then_some(0))
}

/// The floors and the caps. A column alone holds caps, unless it is headed otherwise.
pub fn bounds(columns: &[Figures]) -> (Option<usize>, Option<usize>) {
    let headed = |stems| columns.iter().position(|column| fits(&column.heading, stems));
    let floor = headed("min *minim *floor *lower low least from *untergrenze");
    let cap = headed("max *maxim cap *upper high most *ceiling to *obergrenze");
    match columns.len() {
        _ if floor.is_some() || cap.is_some() => (floor, cap),
        1 => (None, Some(0)),
        2 => (Some(0), Some(1)),
        _ => (None, None),
    }
}
