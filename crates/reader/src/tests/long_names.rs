//! Names far longer than any that a person would give.

use super::{dataset, table};
use frontier_data::Selection;
use frontier_data::names::is_too_long;

#[test]
fn every_layout_shortens_long_names_keeps_them_apart_and_says_so() {
    let [a, b] = ["A", "B"].map(|letter| format!("{letter}{}", "x".repeat(48_000)));
    let [first, second] = ["1", "2"].map(|ending| format!("{a}{ending}"));
    let texts = [
        table(&format!("Date,{a},{b}\n"), |date, x, y| format!("{date},{x},{y}")),
        table(&format!("Date,{first},{second}\n"), |date, x, y| format!("{date},{x},{y}")),
        table("Date,Ticker,Close\n", |date, x, y| format!("{date},{first},{x}\n{date},{second},{y}")),
        format!("asset,mean,volatility,{a},{b}\n{a},0.04,0.06,1,0.1\n{b},0.09,0.18,0.1,1\n"),
        format!("asset,mean,{a},{b}\n{a},0.04,0.0036,0.001\n{b},0.09,0.001,0.0324\n"),
    ];
    for (index, text) in texts.iter().enumerate() {
        let read = dataset(&[(&format!("{a}.csv"), text.as_bytes())], &Selection::default());
        let read = read.unwrap_or_else(|error| panic!("layout {index}: {error}"));
        assert!(read.assets.len() == 2 && read.assets[0] != read.assets[1], "layout {index}");
        assert!(!read.assets.iter().any(|name| is_too_long(name)), "layout {index}");
        assert!(read.name.chars().count() <= 255 && read.name.ends_with(".csv"), "layout {index}");
        assert!(read.notes.iter().any(|note| note.text.contains("are shortened")), "layout {index}");
        assert!(read.notes.iter().all(|note| note.text.len() < 2_000), "layout {index}");
    }
}
