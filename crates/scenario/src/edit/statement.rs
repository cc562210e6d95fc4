//! Putting a list that has been read, and perhaps corrected, into a scenario.

use super::assets::normalise;
use crate::format::{Group, Scenario};
use crate::market::moments::Market;
use frontier_data::names::short_name;
use frontier_data::statement::{KnownAssets, Line, ListKind, Statement, Target, Unit, currency_warning};
use frontier_text::{list, money};
use std::collections::BTreeMap;

/// A stated price stands if rounding, by no more than this share, is all that keeps it from giving the value.
/// Otherwise it is in another currency or unit.
const PRICE_ROUNDING: f64 = 1e-3;
/// Two accounts may price one share this far apart.
const SAME_PRICE: f64 = 0.02;
const HALF_CENT: f64 = 0.005;
/// So many of the holdings that were left out are named in a note, and so many are kept.
const MAX_NAMED: usize = 30;
const MAX_KEPT: usize = 500;

impl Market {
    /// What a list is matched against.
    pub fn known_assets(&self) -> KnownAssets {
        let prices = self.history.iter().flat_map(|history| history.prices.iter().copied());
        let prices = self.assets.iter().cloned().zip(prices).filter(|(_, price)| price.is_finite());
        KnownAssets { names: self.assets.clone(), prices: prices.collect() }
    }
}

impl Scenario {
    /// Changes nothing if it fails.
    pub fn take_statement(&mut self, statement: &Statement, assets: &KnownAssets) -> Result<(), String> {
        if matched(statement).next().is_none() && !statement.lines.iter().all(|line| line.target == Target::Cash) {
            let names = list(statement.left_out(), 3);
            return Err(format!(
                "None of these is among the assets: {names}. Open their prices, or use the data’s names."
            ));
        }
        if statement.kind == ListKind::Groups {
            self.take_groups(statement);
            return Ok(());
        }
        let Some(unit) = statement.unit() else {
            return Err(
                "No column is known to hold the figures. Choose one, or give a list with one figure to a line.".into(),
            );
        };
        let whole = unit.whole().unwrap_or(100.0);
        match statement.kind {
            ListKind::Bounds => {
                for (asset, line) in matched(statement) {
                    let ends = [statement.floor, statement.taken].map(|column| Some(line.figures[column?]? / whole));
                    self.weights.bounds.insert(asset.clone(), ends);
                }
            }
            ListKind::Costs => {
                let costs = matched(statement)
                    .filter_map(|(asset, line)| Some((asset.clone(), statement.figure(line)? / whole)));
                self.weights.costs.extend(costs);
            }
            ListKind::Benchmark => {
                self.benchmark = amounts(statement, assets)?;
                normalise(&mut self.benchmark);
            }
            ListKind::Holdings | ListKind::Groups => self.take_holdings(statement, unit, assets)?,
        }
        Ok(())
    }

    /// Names the statement's holdings that are no part of the current portfolio, and its currencies if it mixes them.
    pub fn statement_note(&self) -> Option<String> {
        let mut sentences = Vec::new();
        if !self.view.left_out.is_empty() {
            let names = list(self.view.left_out.iter(), MAX_NAMED);
            sentences.push(format!("Left out of your holdings and your wealth, as not among the assets: {names}."));
        }
        sentences.extend(currency_warning(&self.view.currencies));
        if sentences.is_empty() || self.weights.current.is_empty() {
            return None;
        }
        Some(sentences.join(" "))
    }

    fn take_holdings(&mut self, statement: &Statement, unit: Unit, assets: &KnownAssets) -> Result<(), String> {
        let mut amounts = amounts(statement, assets)?;
        amounts.retain(|_, amount| *amount != 0.0);
        let invested: f64 = amounts.values().sum();
        let mut cash = statement.sum(assets, |target| *target == Target::Cash);
        if !(invested + cash > 0.0 && (invested + cash).is_finite()) {
            return Err(
                "The holdings add up to nothing, or less. Choose another column, or correct the figures.".into()
            );
        }
        if amounts.is_empty() {
            // An account of cash alone still has orders, and they need some current holding, be it 0.
            amounts.extend(assets.names.first().map(|name| (name.clone(), 0.0)));
        }
        if let Some(whole) = unit.whole() {
            // What is left out gives its share to the rest, as it does when they are in money.
            let left_out = statement.sum(assets, |target| *target == Target::LeftOut);
            let whole = whole * ((invested + cash) / (invested + cash + left_out));
            self.weights.current = amounts.into_iter().map(|(name, amount)| (name, amount / whole)).collect();
            self.view.wealth = statement.wealth.filter(|&wealth| wealth > 0.0);
            self.view.in_percent = self.view.wealth.is_some();
            self.view.idle_cash = cash > 0.0;
        } else {
            if let Some(wealth) = statement.wealth {
                if wealth < invested - HALF_CENT {
                    return Err(format!(
                        "The holdings alone come to {}. Raise the total, or lower a line.",
                        money(invested)
                    ));
                }
                cash = wealth - invested;
            }
            self.set_amounts(amounts, cash);
        }
        self.take_shares(statement, unit, assets);
        self.view.currencies = statement.currencies().to_vec();
        self.view.left_out = statement.left_out().iter().take(MAX_KEPT).map(|name| short_name(name)).collect();
        Ok(())
    }

    /// The number owned and the price, of each asset whose lines give them.
    fn take_shares(&mut self, statement: &Statement, unit: Unit, assets: &KnownAssets) {
        self.view.prices.clear();
        self.view.quantities.clear();
        let mut lines_by_asset: BTreeMap<&String, Vec<&Line>> = BTreeMap::new();
        for (asset, line) in matched(statement) {
            lines_by_asset.entry(asset).or_default().push(line);
        }
        for (asset, lines) in lines_by_asset {
            let mut price = lines.iter().find_map(|line| line.price);
            // Several funds that stand for one asset have no one price, and their shares do not add up.
            let differs =
                |line: &&Line| line.price.zip(price).is_some_and(|(own, first)| (own / first - 1.0).abs() > SAME_PRICE);
            if lines.iter().any(differs) {
                continue;
            }
            let shares = |line: &&Line| if unit == Unit::Shares { statement.figure(line) } else { line.quantity };
            let quantity: Option<f64> = lines.iter().map(shares).sum();
            let amount: f64 = lines.iter().filter_map(|line| statement.amount(line, assets)).sum();
            if let Some(quantity) = quantity.filter(|quantity| unit.whole().is_none() && quantity * amount > 0.0) {
                let implied = amount / quantity;
                let stands = |price: &f64| (price - implied).abs() <= HALF_CENT.min(PRICE_ROUNDING * implied);
                price = Some(price.filter(stands).unwrap_or(implied));
                self.view.quantities.insert(asset.clone(), quantity);
            }
            if let Some(price) = price {
                self.view.prices.insert(asset.clone(), price);
            }
        }
    }

    /// Each asset joins the group that is named beside it, or else a new one.
    fn take_groups(&mut self, statement: &Statement) {
        let groups = &mut self.weights.groups;
        let fresh = format!("Group {}", groups.len() + 1);
        for (asset, line) in matched(statement) {
            let name = if line.group.is_empty() { &fresh } else { &line.group };
            let place = groups.iter().position(|group| group.name == *name).unwrap_or(groups.len());
            if place == groups.len() {
                groups.push(Group { name: name.clone(), ..Group::default() });
            }
            if !groups[place].assets.contains(asset) {
                groups[place].assets.push(asset.clone());
            }
        }
    }
}

fn matched(statement: &Statement) -> impl Iterator<Item = (&String, &Line)> {
    statement.lines.iter().filter_map(|line| match &line.target {
        Target::Asset(asset) => Some((asset, line)),
        _ => None,
    })
}

/// Summed by asset, over all the accounts.
fn amounts(statement: &Statement, assets: &KnownAssets) -> Result<BTreeMap<String, f64>, String> {
    let mut amounts = BTreeMap::new();
    for (asset, line) in matched(statement) {
        let Some(amount) = statement.amount(line, assets) else {
            let has_shares = line.quantity.is_some() || statement.figure(line).is_some();
            let lack = if has_shares { "has shares, but no price here or in the data" } else { "has no figure" };
            return Err(format!("{} {lack}. Give its value, or leave it out.", line.name));
        };
        *amounts.entry(asset.clone()).or_default() += amount;
    }
    Ok(amounts)
}
