//! The words that headings and dates use, in the languages that data vendors export.

mod currencies;
mod dates;
mod figures;
mod headings;
mod matching;
mod quote_fields;
mod rates;

pub use currencies::{currency_codes, heading_currency, is_currency, is_exchange_rate};
pub(crate) use dates::is_date_filler;
pub use dates::month;
pub use figures::{Figure, figure, is_market, is_summary, mean_rank};
pub use headings::{
    is_date, is_factor, is_identifier, is_mix, is_probability, is_row_number, is_security, ticker_rank,
};
pub use matching::{fold, plain_spelling, split, tidy};
pub use quote_fields::{Field, are_quote_fields, field};
pub use rates::{is_inflation, is_rate, is_yield};

/// The words that mean something in a heading. An asset may have any of them for its name.
pub fn vocabulary() -> Vec<&'static str> {
    let lists = headings::lists().chain(figures::lists()).chain(quote_fields::lists()).chain(rates::lists());
    lists.flat_map(str::split_whitespace).collect()
}
