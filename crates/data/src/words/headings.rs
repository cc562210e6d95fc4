//! Headings over dates, names, and series that are no ordinary assets.

use super::matching::{fold, has_one_of, is_one_of};

const DATES: &str = "date dates datetime time timestamp day month year week quarter period observationdate tradedate pricedate effectivedate valuedate navdate opentime asof asofdate \
    caldt datadate yyyymm yyyymmdd dt ds unix epoch datum data fecha dato tarih tanggal paivamaara monat jahr mois annee mes ano \
    anno дата 日期 日付 年月 时间 날짜 일자";
const ROW_NUMBERS: &str = "unnamed0 index idx id no nr n t obs observation row rownames rowid";
const IDENTIFIERS: &str = "permno lpermno gvkey isin cusip sedol";
const MIXES: &str = "portfolio port pf ptf portefeuille cartera carteira weighted ew average total mvp gmv tangency";
const PROBABILITIES: &str =
    "probability probabilities prob p wahrscheinlichkeit probabilite probabilidad probabilidade";
const FACTORS: &str = "mktrf smb hml rmw cma mom umd wml strev ltrev";
const TICKERS: [&str; 3] = [
    "ticker tickers tic symbol symbols tscode asset assets stock security instrument fund simbolo ativo activo titre wertpapier тикер 代码 銘柄",
    "name company companyname comnam assetclass",
    "series variable code id",
];

pub(super) fn lists() -> impl Iterator<Item = &'static str> {
    [DATES, ROW_NUMBERS, IDENTIFIERS, MIXES, PROBABILITIES, FACTORS].into_iter().chain(TICKERS)
}

pub fn is_date(heading: &str) -> bool {
    is_one_of(heading, DATES)
}

pub fn is_row_number(heading: &str) -> bool {
    fold(heading).is_empty() || is_one_of(heading, ROW_NUMBERS)
}

/// A heading over the assets' names. The earlier in the list, the better the names.
pub fn ticker_rank(heading: &str) -> Option<usize> {
    if let Some(rank) = TICKERS.iter().position(|words| is_one_of(heading, words)) {
        return Some(rank);
    }
    is_identifier(heading).then_some(TICKERS.len())
}

/// A code that stays with a security when its name changes.
pub fn is_identifier(heading: &str) -> bool {
    is_one_of(heading, IDENTIFIERS)
}

/// A heading over a mix of assets.
pub fn is_mix(heading: &str) -> bool {
    has_one_of(heading, MIXES)
}

pub fn is_probability(heading: &str) -> bool {
    has_one_of(heading, PROBABILITIES)
}

/// As a terminal names it: "AAPL US Equity".
pub fn is_security(text: &str) -> bool {
    text.rsplit_once(' ').is_some_and(|(_, sector)| is_one_of(sector, "equity index comdty curncy corp govt"))
        && text.len() < 40
}

/// The long-short factors and the risk-free rate of Kenneth French's library.
pub fn is_factor(name: &str) -> bool {
    is_one_of(name, FACTORS)
}
