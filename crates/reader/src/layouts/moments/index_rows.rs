//! The rows of an index model's table, and what its headings say that their cells hold.

use super::block::{Block, Line};
use crate::layouts::value_column::not_a_number;
use frontier_data::words::{self, Figure};
use frontier_data::{Cell, Mark, ReadResult, Role};

/// What a column holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Heading {
    Mean,
    Excess,
    Alpha,
    Beta,
    Residual,
    Risk,
}

fn heading(line: &Line) -> Option<Heading> {
    let has = |wanted: &str| words::split(&line.label).any(|word| wanted.split(' ').any(|other| other == word));
    let is_of_error = line.is_risk() && has("e ei ε εi") || has("σe σε σei σ2e σ²e");
    if is_of_error || has("residual residuals resid specific idiosyncratic unsystematic nonsystematic unique") {
        Some(Heading::Residual)
    } else if has("beta betas β βi") {
        Some(Heading::Beta)
    } else if has("alpha alphas α αi") {
        Some(Heading::Alpha)
    } else if has("excess premium") && !has("sd std deviation volatility variance") {
        Some(Heading::Excess)
    } else if line.is_risk() {
        Some(Heading::Risk)
    } else {
        (line.figure() == Some(Figure::Mean)).then_some(Heading::Mean)
    }
}

/// A return or a volatility.
#[derive(Clone, Copy)]
pub struct Amount {
    pub value: f64,
    /// Whether no percent sign has settled its unit.
    pub is_bare: bool,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub block: &'a Block<'a>,
    pub index: usize,
}

impl<'a> Row<'a> {
    pub fn all(block: &'a Block<'a>) -> impl Iterator<Item = Self> {
        (0..block.rows.len()).map(move |index| Self { block, index })
    }

    pub fn name(&self) -> &str {
        &self.block.rows[self.index].label
    }

    fn columns(self, wanted: Heading) -> impl Iterator<Item = usize> {
        (0..self.block.columns.len()).filter(move |&column| heading(&self.block.columns[column]) == Some(wanted))
    }

    /// From the first of these kinds of column in which it has a number. A variance gives its root.
    pub fn find(self, kinds: &[Heading]) -> Option<(Heading, Amount)> {
        kinds.iter().find_map(|&kind| Some((kind, self.columns(kind).find_map(|column| self.amount(column))?)))
    }

    fn amount(self, column: usize) -> Option<Amount> {
        let cell = self.block.get(self.index, column);
        let line = &self.block.columns[column];
        let is_variance = line.figure() == Some(Figure::Variance) || line.label.contains('²');
        let has_own_sign = matches!(cell, Cell::Percent(_));
        let has_sign_above = line.label.contains('%');
        let mut value = cell.value()?;
        if has_sign_above && !has_own_sign {
            value /= if line.label.contains("%²") { 1e4 } else { 100.0 };
        }
        if is_variance {
            value = value.abs().sqrt().copysign(value);
        }
        Some(Amount { value, is_bare: !has_own_sign && !has_sign_above })
    }

    /// The same, for a figure that a stock must have. The table has one of these kinds of column.
    pub fn require(self, kinds: &[Heading]) -> ReadResult<(Heading, Amount)> {
        let found = self.find(kinds);
        let is_negative_risk = |&(kind, amount): &(Heading, Amount)| RISKS.contains(&kind) && amount.value < 0.0;
        if let Some(found) = found.filter(|found| !is_negative_risk(found)) {
            return Ok(found);
        }
        let column = kinds.iter().find_map(|&kind| self.columns(kind).next()).unwrap_or(0);
        let fault = match self.block.get(self.index, column) {
            _ if found.is_some() => " is negative. Correct it.".into(),
            Cell::Empty | Cell::Missing(_) => " is missing. Correct it.".into(),
            cell => not_a_number(cell),
        };
        let line = &self.block.columns[column];
        Err(self.block.sheet.refusal(self.block.rows[self.index].position, line.position, &line.label, &fault))
    }

    /// Of a row that may be the market's or the bills': whether its beta and its residual risk allow that.
    pub fn could_have_beta(self, beta: f64) -> bool {
        let has_both_risks = RISKS.iter().all(|&kind| self.find(&[kind]).is_some());
        let has_residual = has_both_risks && self.find(&[Heading::Residual]).is_some_and(|(_, own)| own.value != 0.0);
        !has_residual && self.find(&[Heading::Beta]).is_none_or(|(_, own)| own.value == beta)
    }

    pub fn mark(self) -> Mark {
        let known = |column: &usize| heading(&self.block.columns[*column]).is_some();
        let columns: Vec<usize> = (0..self.block.columns.len()).filter(known).collect();
        self.block.mark(&[self.index], &columns, Role::Values(None))
    }
}

pub const RETURNS: [Heading; 3] = [Heading::Mean, Heading::Excess, Heading::Alpha];
pub const RISKS: [Heading; 2] = [Heading::Residual, Heading::Risk];

pub fn has_column(block: &Block, kinds: &[Heading]) -> bool {
    block.columns.iter().filter_map(heading).any(|kind| kinds.contains(&kind))
}
