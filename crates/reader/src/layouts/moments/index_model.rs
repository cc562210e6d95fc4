//! An index model as books print it: each stock's return or alpha, its beta and its residual risk, and rows for the
//! market and for bills, in the same table or in another.

use super::block::Block;
use super::index_rows::{Amount, Heading, RETURNS, RISKS, Row, has_column};
use frontier_data::{Content, Dataset, Note, Override, ReadResult, StatedMoments, number_repeats, words};
use frontier_text::short_percent;

/// If a bare figure is this large, the bare figures are percentages.
const LEAST_PERCENTAGE: f64 = 1.5;
/// The share of its variance that the market may seem to explain beyond all of it, by the rounding of printed figures.
const ROUNDING: f64 = 0.01;
const NO_MARKET: &str = "There are betas, but not the market’s return and volatility. \
    Add a row called “Market” with them, under the expected returns and the standard deviations.";

/// The indices of the regions that it uses, the stocks' first, and what they give. None if no block is such a table.
pub fn read(blocks: &[Block]) -> Option<(Vec<usize>, ReadResult<Dataset>)> {
    // Either way up.
    let blocks: Vec<Block> = blocks.iter().flat_map(|block| [block.clone(), block.flipped()]).collect();
    let table = blocks.iter().find(|block| {
        let is_named = block.rows.iter().all(|line| !line.label.is_empty());
        is_named && has_column(block, &[Heading::Beta]) && has_column(block, &RETURNS) && has_column(block, &RISKS)
    })?;
    let with_returns = || blocks.iter().flat_map(Row::all).filter(|row| row.find(&RETURNS).is_some());
    let bills = with_returns().find(|row| words::is_rate(row.name()) && row.could_have_beta(0.0));
    // A stock may be called M, or Index Corp, and have a beta of 1. The market is the last such row.
    let market = with_returns().filter(|row| words::is_market(row.name()) && row.could_have_beta(1.0)).last();
    let others: Vec<Row> = market.into_iter().chain(bills).collect();
    let is_stock = |row: &Row| !others.iter().any(|other| std::ptr::eq(other.block, table) && other.index == row.index);
    let stocks: Vec<Row> = Row::all(table).filter(is_stock).collect();
    let mut regions = vec![table.region];
    regions.extend(others.iter().map(|row| row.block.region));
    Some((regions, market.ok_or_else(|| NO_MARKET.into()).and_then(|market| dataset(&stocks, market, bills))))
}

/// What turns the table's amounts into one unit.
struct Scale {
    of_bare: f64,
    /// Whether all are bare and stay so, though they seem to be percentages.
    seems_percent: bool,
}

impl Scale {
    fn of(rows: &[Row]) -> Self {
        let kinds = || RETURNS.into_iter().chain(RISKS);
        let amounts: Vec<Amount> =
            rows.iter().flat_map(|row| kinds().filter_map(|kind| Some(row.find(&[kind])?.1))).collect();
        let are_large = amounts.iter().any(|amount| amount.is_bare && amount.value.abs() >= LEAST_PERCENTAGE);
        let seems_percent = are_large && amounts.iter().all(|amount| amount.is_bare);
        Self { of_bare: if are_large && !seems_percent { 0.01 } else { 1.0 }, seems_percent }
    }

    fn read(&self, amount: Amount) -> f64 {
        if amount.is_bare { amount.value * self.of_bare } else { amount.value }
    }
}

fn dataset(stocks: &[Row], market: Row, bills: Option<Row>) -> ReadResult<Dataset> {
    let rows: Vec<Row> = stocks.iter().copied().chain([market]).chain(bills).collect();
    let scale = Scale::of(&rows);
    let rate = bills.and_then(|bills| bills.find(&RETURNS)).map(|(_, rate)| scale.read(rate));
    let risk_free = rate.unwrap_or(0.0);
    // The market has no residual risk and no alpha, so a figure under those headings is its own risk, or its premium.
    let market_risk = market.find(&[Heading::Risk, Heading::Residual]).map(|(_, risk)| scale.read(risk));
    let market_variance = market_risk.filter(|&risk| risk > 0.0).ok_or(NO_MARKET)?.powi(2);
    let premium = match market.require(&RETURNS)? {
        (Heading::Mean, mean) => scale.read(mean) - risk_free,
        (Heading::Alpha, alpha) if alpha.value == 0.0 => return Err(NO_MARKET.into()),
        (_, premium) => scale.read(premium),
    };

    let mut mean = Vec::new();
    let mut betas = Vec::new();
    let mut residuals = Vec::new();
    for stock in stocks {
        let beta = stock.require(&[Heading::Beta])?.1.value;
        let (kind, amount) = stock.require(&RETURNS)?;
        let base = match kind {
            Heading::Alpha => risk_free + beta * premium,
            Heading::Excess => risk_free,
            _ => 0.0,
        };
        let (kind, risk) = stock.require(&RISKS)?;
        let explained = if kind == Heading::Risk { beta * beta * market_variance } else { 0.0 };
        let residual = scale.read(risk).powi(2) - explained;
        if residual < -ROUNDING * explained {
            let name = stock.name();
            return Err(format!("{name} has less risk than its beta alone gives it. If that is its residual risk, say so in the heading.").into());
        }
        mean.push(base + scale.read(amount));
        betas.push(beta);
        residuals.push(residual.max(0.0));
    }
    mean.push(risk_free + premium);
    betas.push(1.0);
    residuals.push(0.0);

    let n = betas.len();
    let entry = |i: usize, j: usize| betas[i] * betas[j] * market_variance + if i == j { residuals[i] } else { 0.0 };
    let covariance = (0..n * n).map(|k| entry(k / n, k % n)).collect();
    let mut names: Vec<String> = rows[..n].iter().map(|row| row.name().into()).collect();
    number_repeats(&mut names);
    let moments = StatedMoments { mean, covariance, seems_percent: scale.seems_percent };
    let mut dataset = Dataset::new(names, Content::Moments(moments));
    dataset.marks = rows.iter().flat_map(|row| row.block.marks.iter().cloned()).collect();
    dataset.marks.dedup();
    dataset.marks.extend(rows.iter().map(|row| row.mark()));
    dataset.notes =
        notes(stocks, market, bills.zip(rate.map(|rate| if scale.seems_percent { rate / 100.0 } else { rate })));
    Ok(dataset)
}

/// `bills` has their row, and their rate as a fraction.
fn notes(stocks: &[Row], market: Row, bills: Option<(Row, f64)>) -> Vec<Note> {
    let name = market.name();
    let mut notes =
        vec![Note::info(format!("This is read as an index model: the assets move together only through {name}."))];
    let is_read_as = |row: &Row, kinds: &[Heading], kind| row.find(kinds).is_some_and(|(found, _)| found == kind);
    if stocks.iter().any(|stock| is_read_as(stock, &RISKS, Heading::Risk)) {
        notes.push(Note::warning(
            "The stocks’ risks are read as total ones. If they are residual, say so in the heading.",
        ));
    }
    if is_read_as(&market, &RETURNS, Heading::Alpha) {
        notes.push(Note::warning(format!("The alpha of {name} is read as its return above the risk-free rate.")));
    }
    if let Some((bills, rate)) = bills {
        let note = Note::info(format!(
            "“{}” is no asset: it gives the risk-free rate, {}.",
            bills.name(),
            short_percent(rate)
        ));
        notes.push(note.offering("Use it as the risk-free rate", Override::RiskFree(rate)));
    } else if stocks.iter().chain([&market]).any(|row| !is_read_as(row, &RETURNS, Heading::Mean)) {
        let note = Note::warning(
            "No row gives the risk-free rate, so the means are built on one of 0. Add a row “T-bills” for another.",
        );
        notes.push(note.offering("Use a risk-free rate of 0", Override::RiskFree(0.0)));
    }
    notes
}
