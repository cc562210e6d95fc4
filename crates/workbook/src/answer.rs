//! The sheet of the answer: its figures, the rates that they stand on, and its weights.

use crate::market::{PeriodMarket, interest_formula, sharpe_formula};
use crate::moments;
use crate::sheet::{COVARIANCE, RATIO, Sheet, WEIGHT, Written, cell, fixed_cell, fixed_range, rate_format};
use rust_xlsxwriter::{Worksheet, XlsxError};

const TITLE: &str = "Answer";
const HINT: &str = "Blue figures are inputs. Change one, and the rest follows: the weights are not optimised again.";
/// In characters: the longest label's.
const LEAST_NAME_WIDTH: usize = 26;

const FIGURE: usize = 1;
const NOTE: usize = 2;
const RETURN_ROW: usize = 1;
const VOLATILITY_ROW: usize = 2;
const SHARPE_ROW: usize = 3;
const RISK_FREE_ROW: usize = 5;
const ASSETS_RETURN_ROW: usize = 6;
const VARIANCE_ROW: usize = 7;
const TOTAL_ROW: usize = 8;
/// These five are there only with cash.
const BUDGET_ROW: usize = 9;
const CASH_ROW: usize = 10;
const LENDING_ROW: usize = 11;
const BORROWING_ROW: usize = 12;
const INTEREST_ROW: usize = 13;

const WEIGHT_COLUMN: usize = 1;
const MEAN_COLUMN: usize = 2;
const VOLATILITY_COLUMN: usize = 3;
const COVARIANCE_COLUMN: usize = 4;
const CURRENT_COLUMN: usize = 5;
const COST_COLUMN: usize = 6;

/// The addresses of the inputs that another sheet reads.
pub struct Inputs {
    pub risk_free: String,
    pub budget: String,
    pub lending_rate: String,
    pub borrowing_rate: String,
    first_asset_row: usize,
}

impl Inputs {
    pub fn of(market: &PeriodMarket) -> Self {
        let address = |row: usize| format!("{TITLE}!{}", fixed_cell(row, FIGURE));
        Self {
            risk_free: address(RISK_FREE_ROW),
            budget: address(BUDGET_ROW),
            lending_rate: address(LENDING_ROW),
            borrowing_rate: address(BORROWING_ROW),
            first_asset_row: first_asset_row(market),
        }
    }

    pub fn current_weight(&self, asset: usize) -> String {
        format!("{TITLE}!{}", cell(self.first_asset_row + asset, CURRENT_COLUMN))
    }

    pub fn cost_rate(&self, asset: usize) -> String {
        format!("{TITLE}!{}", cell(self.first_asset_row + asset, COST_COLUMN))
    }
}

fn cost_row(market: &PeriodMarket) -> usize {
    1 + if market.has_cash() { INTEREST_ROW } else { TOTAL_ROW }
}

/// Above it are the hint and the headings, each after a blank row.
fn first_asset_row(market: &PeriodMarket) -> usize {
    cost_row(market) + usize::from(market.has_costs()) + 4
}

fn asset_column(market: &PeriodMarket, column: usize) -> String {
    fixed_range([first_asset_row(market), column], [market.assets, 1])
}

fn figure(row: usize) -> String {
    cell(row, FIGURE)
}

pub fn sheet(market: &PeriodMarket) -> Result<Worksheet, XlsxError> {
    let contents = market.contents;
    let weights = &contents.weights;
    let rate = rate_format(contents.units);
    let mut names = contents.assets.clone();
    names.push(" ".repeat(LEAST_NAME_WIDTH));
    let mut sheet = Sheet::new(TITLE, &names, COST_COLUMN)?;
    sheet.headings(0, ["The portfolio", &format!("For {}", contents.units.period())])?;
    write_assets(&mut sheet, market)?;

    let weight_range = asset_column(market, WEIGHT_COLUMN);
    let weighted = |column: usize| format!("SUMPRODUCT({weight_range},{})", asset_column(market, column));
    let mut mean: f64 = (0..market.assets).map(|asset| weights[asset] * market.mean(asset)).sum();
    let variance: f64 = (0..market.assets).map(|asset| weights[asset] * market.covariance_with(asset, weights)).sum();
    sheet.name(RISK_FREE_ROW, "Risk-free rate")?;
    sheet.input(RISK_FREE_ROW, FIGURE, market.risk_free(), rate)?;
    sheet.name(ASSETS_RETURN_ROW, "Return of the assets")?;
    sheet.formula(ASSETS_RETURN_ROW, FIGURE, &weighted(MEAN_COLUMN), mean, rate)?;
    sheet.note(ASSETS_RETURN_ROW, NOTE, "Each weight times its mean")?;
    sheet.name(VARIANCE_ROW, "Variance")?;
    sheet.formula(VARIANCE_ROW, FIGURE, &weighted(COVARIANCE_COLUMN), variance, COVARIANCE)?;
    sheet.note(VARIANCE_ROW, NOTE, "Each weight times its covariance with the portfolio")?;
    sheet.name(TOTAL_ROW, "Sum of the weights")?;
    sheet.formula(TOTAL_ROW, FIGURE, &format!("SUM({weight_range})"), weights.iter().sum::<f64>(), WEIGHT)?;

    let mut return_formula = figure(ASSETS_RETURN_ROW);
    if market.has_cash() {
        mean += write_cash(&mut sheet, market)?;
        return_formula += &format!("+{}", figure(INTEREST_ROW));
    }
    if market.has_costs() {
        mean -= write_cost(&mut sheet, market)?;
        return_formula += &format!("-{}", figure(cost_row(market)));
    }
    let volatility = variance.max(0.0).sqrt();
    let sharpe = sharpe_formula(&figure(RETURN_ROW), &figure(VOLATILITY_ROW), &figure(RISK_FREE_ROW));
    sheet.bold_name(RETURN_ROW, "Expected return")?;
    sheet.formula(RETURN_ROW, FIGURE, &return_formula, mean, rate)?;
    sheet.bold_name(VOLATILITY_ROW, "Volatility")?;
    sheet.formula(VOLATILITY_ROW, FIGURE, &format!("SQRT(MAX(0,{}))", figure(VARIANCE_ROW)), volatility, rate)?;
    sheet.bold_name(SHARPE_ROW, "Sharpe ratio")?;
    sheet.formula(SHARPE_ROW, FIGURE, &sharpe, market.sharpe_result(mean, volatility), RATIO)?;
    Ok(sheet.0)
}

fn write_assets(sheet: &mut Sheet, market: &PeriodMarket) -> Written {
    let contents = market.contents;
    let first_row = first_asset_row(market);
    let rate = rate_format(contents.units);
    let mut headings = vec!["Asset", "Weight", "Mean", "Volatility", "Covariance with portfolio"];
    if market.has_costs() {
        headings.extend(["Held now", "Cost of trading"]);
    }
    sheet.note(first_row - 3, 0, HINT)?;
    sheet.headings(first_row - 1, headings)?;
    for (asset, name) in contents.assets.iter().enumerate() {
        let row = first_row + asset;
        let covariances = moments::covariance_column(market, asset);
        let with_portfolio = format!("SUMPRODUCT({covariances},{})", asset_column(market, WEIGHT_COLUMN));
        let covariance = market.covariance_with(asset, &contents.weights);
        sheet.name(row, name)?;
        sheet.input(row, WEIGHT_COLUMN, contents.weights[asset], WEIGHT)?;
        sheet.formula(row, MEAN_COLUMN, &moments::mean_cell(asset), market.mean(asset), rate)?;
        sheet.formula(row, VOLATILITY_COLUMN, &moments::volatility_cell(asset), market.volatility(asset), rate)?;
        sheet.formula(row, COVARIANCE_COLUMN, &with_portfolio, covariance, COVARIANCE)?;
        if market.has_costs() {
            sheet.input(row, CURRENT_COLUMN, contents.current_weights[asset], WEIGHT)?;
            sheet.input(row, COST_COLUMN, contents.cost_rates[asset], WEIGHT)?;
        }
    }
    Ok(())
}

/// Returns the interest.
fn write_cash(sheet: &mut Sheet, market: &PeriodMarket) -> Result<f64, XlsxError> {
    let contents = market.contents;
    let rate = rate_format(contents.units);
    let [lending_rate, borrowing_rate] = market.cash_rates();
    let cash = contents.budget - contents.weights.iter().sum::<f64>();
    let interest = cash * if cash < 0.0 { borrowing_rate } else { lending_rate };
    sheet.name(BUDGET_ROW, "Budget")?;
    sheet.input(BUDGET_ROW, FIGURE, contents.budget, WEIGHT)?;
    sheet.name(CASH_ROW, &contents.cash_name)?;
    sheet.formula(CASH_ROW, FIGURE, &format!("{}-{}", figure(BUDGET_ROW), figure(TOTAL_ROW)), cash, WEIGHT)?;
    sheet.note(CASH_ROW, NOTE, "What the weights leave: lent, or if negative borrowed")?;
    for (row, name, value, own_rate) in [
        (LENDING_ROW, "Lending rate", lending_rate, contents.lending_rate),
        (BORROWING_ROW, "Borrowing rate", borrowing_rate, contents.borrowing_rate),
    ] {
        sheet.name(row, name)?;
        sheet.input(row, FIGURE, value, rate)?;
        if own_rate.is_none() {
            sheet.note(row, NOTE, "The settings do not allow this, so it has the other rate")?;
        }
    }
    let formula = interest_formula(&figure(CASH_ROW), &figure(LENDING_ROW), &figure(BORROWING_ROW));
    sheet.name(INTEREST_ROW, "Interest")?;
    sheet.formula(INTEREST_ROW, FIGURE, &formula, interest, rate)?;
    Ok(interest)
}

/// Returns the cost.
fn write_cost(sheet: &mut Sheet, market: &PeriodMarket) -> Result<f64, XlsxError> {
    let contents = market.contents;
    let row = cost_row(market);
    let [rates, weights, current] =
        [COST_COLUMN, WEIGHT_COLUMN, CURRENT_COLUMN].map(|column| asset_column(market, column));
    let traded = |asset: usize| (contents.weights[asset] - contents.current_weights[asset]).abs();
    let cost = (0..market.assets).map(|asset| contents.cost_rates[asset] * traded(asset)).sum::<f64>() / market.periods;
    sheet.name(row, "Cost of trading")?;
    sheet.formula(row, FIGURE, &market.cost_formula(&rates, &weights, &current), cost, rate_format(contents.units))?;
    sheet.note(row, NOTE, "Of all that is bought and sold, charged against one year")?;
    Ok(cost)
}
