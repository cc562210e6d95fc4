//! The sheet of the frontier in steps. The weights are the page's, and each row's figures follow from them.

use crate::answer::Inputs;
use crate::market::{PeriodMarket, interest_formula, sharpe_formula};
use crate::moments;
use crate::sheet::{RATIO, Sheet, WEIGHT, Written, cell, fixed_range, rate_format};
use frontier_service::StepRow;
use rust_xlsxwriter::{Chart, ChartType, Worksheet, XlsxError};

const TITLE: &str = "Frontier";
/// A scatter chart takes its first column for the horizontal axis.
const VOLATILITY_COLUMN: usize = 1;
const RETURN_COLUMN: usize = 2;
const SHARPE_COLUMN: usize = 3;
const FIRST_WEIGHT_COLUMN: usize = 4;

pub fn sheet(market: &PeriodMarket) -> Result<Worksheet, XlsxError> {
    let steps = &market.contents.steps;
    let inputs = Inputs::of(market);
    let mut sheet = Sheet::new(TITLE, &[], FIRST_WEIGHT_COLUMN + steps.columns.len())?;
    let mut headings = vec!["Portfolio".to_owned()];
    headings.extend(["Volatility", "Return", "Sharpe ratio"].map(|heading| market.with_period(heading)));
    sheet.headings(0, headings.iter().chain(&steps.columns).map(String::as_str))?;
    sheet.freeze_headings()?;
    for (index, step) in steps.rows.iter().enumerate() {
        if step.is_min_variance {
            sheet.bold_name(index + 1, &step.name(index))?;
        } else {
            sheet.name(index + 1, &step.name(index))?;
        }
        write_step(&mut sheet, market, &inputs, index + 1, step)?;
    }

    let mut row = first_row_below(market);
    if market.has_costs() {
        sheet.name(row, "Held now")?;
        sheet.name(row + 1, "Cost of trading")?;
        for asset in 0..market.assets {
            let column = FIRST_WEIGHT_COLUMN + asset;
            sheet.formula(
                row,
                column,
                &inputs.current_weight(asset),
                market.contents.current_weights[asset],
                WEIGHT,
            )?;
            sheet.formula(row + 1, column, &inputs.cost_rate(asset), market.contents.cost_rates[asset], WEIGHT)?;
        }
        row += 3;
    }
    for (index, note) in steps.notes.iter().enumerate() {
        sheet.note(row + index, 0, note)?;
    }
    if steps.rows.len() > 1 {
        sheet.0.insert_chart((row + steps.notes.len() + 1) as u32, VOLATILITY_COLUMN as u16, &chart(market))?;
    }
    Ok(sheet.0)
}

fn chart(market: &PeriodMarket) -> Chart {
    let last_row = market.contents.steps.rows.len() as u32;
    let column = |column: usize| (TITLE, 1, column as u16, last_row, column as u16);
    let ticks = if market.contents.units.fractions { "0.000" } else { "0.0%" };
    let mut chart = Chart::new(ChartType::ScatterStraightWithMarkers);
    chart.add_series().set_categories(column(VOLATILITY_COLUMN)).set_values(column(RETURN_COLUMN));
    chart.x_axis().set_name(&market.with_period("Volatility")).set_num_format(ticks);
    chart.y_axis().set_name(&market.with_period("Return")).set_num_format(ticks);
    chart.legend().set_hidden();
    chart
}

/// With costs, this row has the holdings and the next the rates, since SUMPRODUCT needs them to lie as the weights do.
fn first_row_below(market: &PeriodMarket) -> usize {
    market.contents.steps.rows.len() + 2
}

fn write_step(sheet: &mut Sheet, market: &PeriodMarket, inputs: &Inputs, row: usize, step: &StepRow) -> Written {
    let cash_column = FIRST_WEIGHT_COLUMN + market.assets;
    let weights = format!("{}:{}", cell(row, FIRST_WEIGHT_COLUMN), cell(row, cash_column - 1));
    for asset in 0..market.assets {
        sheet.input(row, FIRST_WEIGHT_COLUMN + asset, step.weights[asset], WEIGHT)?;
    }
    // Inside SUMPRODUCT, MMULT needs no array entry.
    let mut mean_formula = format!("SUMPRODUCT(MMULT({weights},{}))", moments::means(market));
    if let Some(cash) = step.weights.get(market.assets) {
        sheet.formula(row, cash_column, &format!("{}-SUM({weights})", inputs.budget), cash, WEIGHT)?;
        mean_formula += "+";
        mean_formula += &interest_formula(&cell(row, cash_column), &inputs.lending_rate, &inputs.borrowing_rate);
    }
    if market.has_costs() {
        let below = |offset| fixed_range([first_row_below(market) + offset, FIRST_WEIGHT_COLUMN], [1, market.assets]);
        mean_formula += "-";
        mean_formula += &market.cost_formula(&below(1), &weights, &below(0));
    }
    let variance = format!("SUMPRODUCT(MMULT({weights},{}),{weights})", moments::covariances(market));
    let sharpe = sharpe_formula(&cell(row, RETURN_COLUMN), &cell(row, VOLATILITY_COLUMN), &inputs.risk_free);
    let volatility = step.point[0] / market.periods.sqrt();
    let mean = step.point[1] / market.periods;
    let rate = rate_format(market.contents.units);
    sheet.formula(row, VOLATILITY_COLUMN, &format!("SQRT(MAX(0,{variance}))"), volatility, rate)?;
    sheet.formula(row, RETURN_COLUMN, &mean_formula, mean, rate)?;
    sheet.formula(row, SHARPE_COLUMN, &sharpe, market.sharpe_result(mean, volatility), RATIO)
}
