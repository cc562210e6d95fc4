//! One asset whose ticker is typed in several ways, as “MSFT” and “msft”.

use crate::layouts::dated_rows::DatedRows;
use frontier_data::words;
use std::collections::{HashMap, HashSet};

/// Merges the assets whose names differ only in their spelling, under the most used one. Where two of them have a value
/// for one date they are different securities, and all stay apart.
pub fn merge(rows: &mut DatedRows, names: &mut Vec<String>) {
    let mut group_of_spelling = HashMap::new();
    let mut groups = Vec::new();
    for name in names.iter() {
        let next = group_of_spelling.len() as u32;
        groups.push(*group_of_spelling.entry(words::plain_spelling(name)).or_insert(next));
    }
    if group_of_spelling.len() == names.len() {
        return;
    }
    let mut counts = vec![0_usize; names.len()];
    let mut seen = HashSet::new();
    for (&asset, &date) in rows.assets.iter().zip(rows.date_indices()) {
        counts[asset as usize] += 1;
        if !seen.insert((groups[asset as usize], date)) {
            return;
        }
    }
    let most_used =
        |group: u32| (0..names.len()).filter(|&asset| groups[asset] == group).max_by_key(|&asset| counts[asset]);
    *names = (0..group_of_spelling.len() as u32).filter_map(most_used).map(|asset| names[asset].clone()).collect();
    for asset in &mut rows.assets {
        *asset = groups[*asset as usize];
    }
}
