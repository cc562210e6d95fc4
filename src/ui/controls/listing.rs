//! Pasted lists: assets' names, each with the cells that follow it.

use frontier_data::{Decimal, Number, parse_number};
use frontier_scenario::{Group, Scenario};
use std::collections::BTreeMap;

/// Bare figures that add up to something in this range are percentages; far less, fractions; and else money.
const PERCENTAGES: std::ops::RangeInclusive<f64> = 80.0..=101.0;
const FRACTIONS: f64 = 1.5;
const CASH: &str = "Cash";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Listing {
    entries: Vec<(String, Vec<String>)>,
    /// The lines that name no asset, but for a heading and a total.
    pub unknown: Vec<String>,
}

fn number(cell: &str) -> Option<Number> {
    parse_number(cell, Decimal::Point).or_else(|| parse_number(cell, Decimal::Comma))
}

/// The longest name that a text starts with, and the rest of it.
fn named<'a>(text: &'a str, names: &'a [String]) -> Option<(&'a String, &'a str)> {
    let text = text.trim_start_matches([' ', '"']);
    let rest = |name: &'a String| {
        let (head, rest) = text.split_at_checked(name.len())?;
        let is_whole = rest.is_empty() || rest.starts_with([' ', '\t', ',', ';', ':', '=', '"']);
        (is_whole && head.eq_ignore_ascii_case(name)).then_some((name, rest))
    };
    names.iter().filter_map(rest).max_by_key(|(name, _)| (name.len(), text.starts_with(*name)))
}

fn cells(rest: &str) -> Vec<String> {
    let trim = |cell: &str| cell.trim_matches([' ', '"', ':', '=']).to_owned();
    let whole = rest.trim_matches([' ', ',']);
    match rest.find(['\t', ';']) {
        Some(at) => rest[at + 1..].split(['\t', ';']).map(trim).collect(),
        None if rest.trim_start_matches('"').starts_with(',') && !whole.contains('"') && whole.contains(',') => {
            whole.split(',').map(trim).collect()
        }
        None if number(&trim(whole)).is_none() && whole.split_whitespace().all(|cell| number(cell).is_some()) => {
            whole.split_whitespace().map(trim).collect()
        }
        None => vec![trim(whole.trim_start_matches(['"', ',']))],
    }
}

impl Listing {
    /// Entries stand on a line each, or side by side, or in a row of names over a row of figures.
    pub fn parse(text: &str, assets: &[String]) -> Self {
        let names: Vec<String> = [CASH.into()].into_iter().chain(assets.iter().cloned()).collect();
        let mut lines: Vec<String> = text.lines().filter(|line| !line.trim().is_empty()).map(str::to_owned).collect();
        if let [top, under] = &lines[..]
            && top.split('\t').filter(|cell| named(cell, &names).is_some()).count() > 1
            && under.split('\t').all(|cell| named(cell, &names).is_none())
        {
            lines = top.split('\t').zip(under.split('\t')).map(|(name, cell)| format!("{name}\t{cell}")).collect();
        }
        let mut listing = Self::default();
        for (k, line) in lines.iter().enumerate() {
            let cuts = line.match_indices([',', ';', '\t']).map(|(at, _)| at);
            // In a table of two columns the second is no asset, though a group may be called Tech or IT, as tickers are.
            let is_pair =
                lines.len() > 1 && cuts.clone().count() == 1 && !line.contains(", ") && named(line, assets).is_some();
            let starts = cuts.filter(|&at| !is_pair && named(&line[at + 1..], assets).is_some());
            let mut start = 0;
            for end in starts.chain([line.len()]) {
                let part = &line[std::mem::replace(&mut start, end + 1)..end];
                let is_heading =
                    k == 0 && lines.len() > 1 && part.split([' ', '\t', ',', ';']).all(|cell| number(cell).is_none());
                match named(part, &names) {
                    Some((name, rest)) => listing.entries.push((name.clone(), cells(rest))),
                    None if is_heading || end < line.len() || part.to_lowercase().starts_with("total") => {}
                    None => listing.unknown.push(part.trim().into()),
                }
            }
        }
        if !assets.iter().any(|name| name == CASH) {
            listing.entries.iter_mut().filter(|(name, _)| name == CASH).for_each(|(name, _)| name.clear());
        }
        listing
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Without the cash, which has no name.
    fn of_assets(&self) -> impl Iterator<Item = &(String, Vec<String>)> {
        self.entries.iter().filter(|(name, _)| !name.is_empty())
    }

    /// The last number of each entry, summed by name, and whether any was a percentage.
    fn figures(&self) -> Result<(BTreeMap<String, f64>, bool), String> {
        let (mut figures, mut is_marked) = (BTreeMap::new(), false);
        for (name, cells) in &self.entries {
            let figure = cells.iter().rev().find_map(|cell| number(cell));
            let figure = figure.ok_or_else(|| {
                format!("{} has no number. Give each line one.", if name.is_empty() { CASH } else { name })
            })?;
            is_marked |= matches!(figure, Number::Percent(_));
            *figures.entry(name.clone()).or_default() += figure.value();
        }
        Ok((figures, is_marked))
    }

    pub fn own(&self, scenario: &mut Scenario) -> Result<(), String> {
        let (mut figures, is_marked) = self.figures()?;
        let (total, cash) = (figures.values().sum::<f64>(), figures.remove("").unwrap_or(0.0));
        let has_currency =
            self.entries.iter().flat_map(|(_, cells)| cells).any(|cell| cell.contains(['$', '€', '£', '¥', '₹']));
        let unit = match total {
            _ if has_currency && !is_marked => None,
            _ if is_marked || total <= FRACTIONS => Some(1.0),
            _ => PERCENTAGES.contains(&total).then_some(100.0),
        };
        match unit {
            Some(unit) => {
                scenario.weights.current = figures.into_iter().map(|(name, figure)| (name, figure / unit)).collect();
                (scenario.view.wealth, scenario.view.idle_cash) = (None, cash > 0.0);
            }
            None => scenario.set_amounts(figures, cash),
        }
        Ok(())
    }

    /// Weights or market values: they are scaled to add up to 1.
    pub fn benchmark(&self, scenario: &mut Scenario) -> Result<(), String> {
        scenario.benchmark = self.figures()?.0.into_iter().filter(|(name, _)| !name.is_empty()).collect();
        frontier_scenario::normalise(&mut scenario.benchmark);
        Ok(())
    }

    /// Bare numbers are percentages, as in the fields.
    fn percentages(cells: &[String]) -> impl DoubleEndedIterator<Item = Option<f64>> {
        cells.iter().map(|cell| {
            number(cell).map(|number| if let Number::Plain(value) = number { value / 100.0 } else { number.value() })
        })
    }

    pub fn costs(&self, scenario: &mut Scenario) -> Result<(), String> {
        self.figures()?;
        let cost = |(name, cells): &(String, Vec<String>)| {
            Some((name.clone(), Self::percentages(cells).flatten().next_back()?))
        };
        scenario.weights.costs.extend(self.of_assets().filter_map(cost));
        Ok(())
    }

    /// A floor and a cap, or a cap alone.
    pub fn bounds(&self, scenario: &mut Scenario) -> Result<(), String> {
        self.figures()?;
        for (name, cells) in self.of_assets() {
            let mut ends = Self::percentages(cells).rev();
            let (cap, floor) = (ends.next().flatten(), ends.next().flatten());
            scenario.weights.bounds.insert(name.clone(), [floor, cap]);
        }
        Ok(())
    }

    /// Each asset joins the group that is named beside it, or else a new one.
    pub fn groups(&self, scenario: &mut Scenario) -> Result<(), String> {
        let groups = &mut scenario.weights.groups;
        let fresh = format!("Group {}", groups.len() + 1);
        for (asset, cells) in self.of_assets() {
            let name = cells.iter().find(|cell| !cell.is_empty()).unwrap_or(&fresh);
            let place = groups.iter().position(|group| group.name == *name).unwrap_or(groups.len());
            groups.extend((place == groups.len()).then(|| Group { name: name.clone(), ..Group::default() }));
            let members = &mut groups[place].assets;
            members.extend((!members.contains(asset)).then(|| asset.clone()));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn taken(text: &str, take: fn(&Listing, &mut Scenario) -> Result<(), String>) -> Scenario {
        let (listing, mut scenario) =
            (Listing::parse(text, &["A", "US Bonds", "US"].map(String::from)), Scenario::default());
        assert_eq!(listing.unknown, [""; 0], "{text}");
        take(&listing, &mut scenario).unwrap();
        scenario
    }

    #[test]
    fn holdings_are_read_in_any_unit_and_layout() {
        for (text, wealth) in [
            ("A\t40,000\nUS Bonds\t60,000", Some(1e5)),
            ("Fund,Shares,Value\na,10,400\nUS Bonds,3,600\nTotal,,1000", Some(1e3)),
            ("A,\"4,000\"\nUS Bonds,\"6,000\"", Some(1e4)),
            ("A $40\nUS Bonds $50\nus bonds $10", Some(100.0)),
            ("A\tUS Bonds\n40\t60", None),
            ("A: 40%, US Bonds: 60%", None),
            ("A;0,4\nUS Bonds;0,6", None),
        ] {
            let scenario = taken(text, Listing::own);
            assert_eq!(scenario.weights.current, [("A".into(), 0.4), ("US Bonds".into(), 0.6)].into(), "{text}");
            assert_eq!((scenario.view.wealth, scenario.holdings_warning()), (wealth, None), "{text}");
        }
    }

    #[test]
    fn a_shortfall_is_doubted_unless_it_is_cash() {
        assert!(taken("A 40\nUS 50", Listing::own).holdings_warning().unwrap().contains("90%"));
        let mut scenario = taken("A 4000\nUS 5000\nCash 1000", Listing::own);
        assert_eq!((scenario.weights.current["US"], scenario.holdings_warning()), (0.5, None));
        scenario.edit_amounts(|amounts, _| _ = amounts.insert("A".into(), 14_000.0));
        assert!((scenario.weights.current["US"] - 0.25).abs() < 1e-15 && (scenario.uninvested() - 0.05).abs() < 1e-15);
    }

    #[test]
    fn bounds_and_groups_are_read_and_strangers_are_named() {
        let bounds = taken("A 5 20\nUS\t\t30%\nUS Bonds\t10\t", Listing::bounds).weights.bounds;
        assert_eq!(
            Vec::from_iter(bounds.into_values()),
            [[Some(0.05), Some(0.2)], [None, Some(0.3)], [Some(0.1), None]]
        );
        let groups = taken("A\tTech\nUS, US Bonds", Listing::groups).weights.groups;
        assert_eq!(
            Vec::from_iter(groups.iter().map(|group| (&*group.name, group.assets.len()))),
            [("Tech", 1), ("Group 1", 2)]
        );
        let groups = taken("A\tUS\nUS Bonds,US", Listing::groups).weights.groups;
        assert_eq!((groups.len(), &*groups[0].name, groups[0].assets.join("+")), (1, "US", "A+US Bonds".into()));
        assert_eq!(Listing::parse("A 1\nAB 2", &["A".into()]).unknown, ["AB 2"]);
    }
}
