//! Offers to take inflation out or to convert a currency, and the warning of mixed currencies.

use super::selected::SelectedPanel;
use crate::dataset::SeriesKind;
use crate::note::{Impact, Note};
use crate::selection::{Adjustment, Override, Selection};
use crate::words::currency_codes;
use frontier_text::list;

/// The doubt that mixed currencies cast: each exchange rate's whole risk is missing.
const MIXED_CURRENCIES_IMPACT: Impact = Impact::Share(0.4);

/// The selected assets that are quoted in one currency, and that no adjustment names.
struct Quoted<'a> {
    currency: &'a str,
    assets: Vec<String>,
}

impl SeriesKind {
    /// Whether dividing by it gives returns after inflation.
    pub(super) fn is_inflation(self) -> bool {
        matches!(self, Self::Inflation | Self::PriceIndex)
    }
}

pub fn notes(selected: &SelectedPanel, selection: &Selection) -> Vec<Note> {
    let dataset = selected.dataset;
    let quoted = by_currency(selected, selection);
    let is_used = |column: usize| selection.adjusts_by(&dataset.assets[column]);
    let mut has_inflation = dataset.spare.iter().any(|spare| spare.kind.is_inflation() && is_used(spare.asset));

    let mut notes = Vec::from_iter(mixed_currencies(&quoted));
    for spare in &dataset.spare {
        let name = &dataset.assets[spare.asset];
        if is_used(spare.asset) || selected.columns.contains(&spare.asset) {
            continue;
        }
        if spare.kind.is_inflation() && !has_inflation {
            has_inflation = true;
            let note = Note::info(format!("Returns are before inflation. “{name}” can take it out."));
            notes.push(note.offering("After inflation", offer(name, true, None)));
        } else if spare.kind == SeriesKind::ExchangeRate {
            notes.push(conversion(name, &quoted));
        }
    }
    notes
}

fn offer(by: &str, divide: bool, assets: Option<Vec<String>>) -> Override {
    Override::Adjust(Adjustment { by: by.into(), divide, assets })
}

fn by_currency<'a>(selected: &SelectedPanel<'a>, selection: &Selection) -> Vec<Quoted<'a>> {
    let mut groups: Vec<Quoted> = Vec::new();
    for &column in &selected.columns {
        let name = &selected.dataset.assets[column];
        let Some(Some(currency)) = selected.dataset.currencies.get(column) else { continue };
        if selection.adjust.iter().flat_map(|adjustment| adjustment.assets.iter().flatten()).any(|named| named == name)
        {
            continue;
        }
        match groups.iter_mut().find(|group| group.currency == currency) {
            Some(group) => group.assets.push(name.clone()),
            None => groups.push(Quoted { currency, assets: vec![name.clone()] }),
        }
    }
    groups
}

fn mixed_currencies(quoted: &[Quoted]) -> Option<Note> {
    if quoted.len() < 2 {
        return None;
    }
    let groups = quoted.iter().map(|group| format!("{} ({})", group.currency, list(&group.assets, 1)));
    let text = format!(
        "The assets are in different currencies: {}. Each return is in its own, without the exchange rate’s moves. \
         Adjust by a column of exchange rates to put them in one.",
        list(groups, 4)
    );
    Some(Note::warning(text).with_impact(MIXED_CURRENCIES_IMPACT))
}

/// A rate named EURUSD is dollars to the euro: it multiplies what is in euros, and divides what is in dollars.
fn conversion(rate: &str, quoted: &[Quoted]) -> Note {
    let mut note = Note::info(format!("The exchange rate “{rate}” can put returns in another currency."));
    let letters: String = rate.to_uppercase().chars().filter(char::is_ascii_alphabetic).collect();
    // Yahoo ends a pair's name with “=X”.
    if letters.len() == 6 || (letters.len() == 7 && rate.ends_with("=X")) {
        let base = &letters[..3];
        let quote = &letters[3..6];
        for group in quoted {
            let code = currency_codes(group.currency).first().copied().unwrap_or(group.currency);
            if code == base || code == quote {
                let label = format!("Put {} in {}", list(&group.assets, 1), if code == base { quote } else { base });
                note = note.offering(label, offer(rate, code == quote, Some(group.assets.clone())));
            }
        }
    }
    if note.offers.is_empty() {
        note = note.offering("Multiply by it", offer(rate, false, None));
        note = note.offering("Divide by it", offer(rate, true, None));
    }
    note
}
