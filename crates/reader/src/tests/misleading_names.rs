//! Numbers outrank headings: an asset may have any name that means something to the reader.

use super::*;
use frontier_data::words;

/// Different words of the vocabulary, in capitals or not.
pub fn draw(rng: &mut Pcg64, vocabulary: &[&str], count: usize) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    while names.len() < count {
        let word = vocabulary.choose(rng).unwrap();
        if names.iter().all(|name| words::fold(name) != words::fold(word)) {
            names.push(if rng.random_bool(0.5) { frontier_text::capitalised(word) } else { (*word).into() });
        }
    }
    names
}

#[test]
fn correlated_assets_are_assets_under_any_words() {
    let vocabulary = words::vocabulary();
    let fields: Vec<&str> = vocabulary.iter().copied().filter(|word| words::field(word).is_some()).collect();
    let mut headed_as_quotes = 0;
    let mut wrong = Vec::new();
    for seed in 0..600 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let count = rng.random_range(3..7);
        let mut names = draw(rng, if seed % 3 == 0 { &fields } else { &vocabulary }, count);
        if rng.random_bool(0.3) {
            names[1] = format!("{} {}", names[0], ["100", "2", "Growth", "Return", "Index"].choose(rng).unwrap());
        }
        headed_as_quotes += usize::from(words::are_quote_fields(names.iter().map(String::as_str), 2));
        let rows = rng.random_range(36..120);
        let market = draws(rng, rows, 0.005, 0.06);
        let are_prices = rng.random_bool(0.5);
        let mut series = Vec::new();
        for _ in 0..count {
            let returns: Vec<f64> = market.iter().map(|change| change + rng.random_range(-0.04..0.04)).collect();
            series.push(if are_prices { compounded(rng.random_range(60.0..300.0), &returns) } else { returns });
        }
        let columns: Vec<_> = names.iter().map(String::as_str).zip(series.iter().map(Vec::as_slice)).collect();
        match load(dated(30, &columns)) {
            Ok(history)
                if history.assets == names && !history.notes.iter().any(|note| note.text.contains("bought")) => {}
            other => {
                wrong.push(format!("{seed} {are_prices}: {names:?} gave {:?}", other.map(|history| history.assets)))
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(headed_as_quotes > 100, "{headed_as_quotes}");
}

#[test]
fn styles_under_sizes_are_assets() {
    let rng = &mut Pcg64::seed_from_u64(1);
    let series = [(); 4].map(|()| draws(rng, 40, 0.01, 0.08));
    let names = ["Small Value", "Small Dividend", "Big Value", "Big Dividend"];
    let flat = dated(30, &names.into_iter().zip(series.iter().map(Vec::as_slice)).collect::<Vec<_>>());
    let stacked =
        flat.replace(&format!("Date,{}", names.join(",")), ",Small,Small,Big,Big\n,Value,Dividend,Value,Dividend");
    for text in [flat, stacked] {
        assert_eq!(load(text).unwrap().assets, names);
    }
}

#[test]
fn a_column_is_worked_out_from_another_only_if_its_numbers_are() {
    let rng = &mut Pcg64::seed_from_u64(2);
    let [oak, elm, other] = [(); 3].map(|()| draws(rng, 60, 0.01, 0.08));
    let rate: Vec<f64> = (0..60).map(|t| 0.002 + 0.001 * (f64::from(t) / 9.0).sin()).collect();
    let of_oak = |formula: &dyn Fn(usize) -> f64| (0..60).map(formula).collect::<Vec<f64>>();
    let levels = compounded(1.0, &oak);
    for (formula, is_worked_out) in [
        (of_oak(&|t| oak[t] - 0.012), true),
        (of_oak(&|t| (oak[t] - 0.012).powi(2)), true),
        (of_oak(&|t| oak[t] - rate[t]), true),
        (of_oak(&|t| oak[t] - elm[t]), true),
        (of_oak(&|t| oak[t].ln_1p()), true),
        (of_oak(&|t| levels[t] - 1.0), true),
        (of_oak(&|t| oak[t] + 0.1 * other[t]), false),
        (other.clone(), false),
    ] {
        let assets = load(dated(30, &[("Oak", &oak), ("Elm", &elm), ("Oak excess return", &formula)])).unwrap().assets;
        assert_eq!(assets.len(), if is_worked_out { 2 } else { 3 }, "{formula:?}");
    }
}

#[test]
fn states_are_known_by_probabilities_that_add_up() {
    let states = "Boom,0.25,0.3,0.02\nAverage,0.5,0.1,0.05\nBust,0.25,-0.2,0.07\n";
    for heading in ["Probability", "Todennäköisyys"] {
        for summary in ["", "Mean,,0.075,0.0475\n", "Total,1,0.2,0.14\n"] {
            let text = format!("State,{heading},Shares,Bonds\n{states}{summary}");
            let read = dataset(&[("f.csv", text.as_bytes())], &Selection::default()).unwrap();
            let Content::Moments(moments) = &read.content else { panic!("{text}") };
            assert_eq!(read.assets, ["Shares", "Bonds"]);
            assert!((moments.mean[0] - 0.075).abs() < 1e-12 && (moments.covariance[0] - 0.031_875).abs() < 1e-12);
        }
    }
}

#[test]
fn recurring_numbers_are_the_codes_of_a_long_table() {
    let long = |codes: [u32; 2]| {
        table("Koodi,Date,Arvo\n", |date, a, b| format!("{},{date},{a}\n{},{date},{b}", codes[0], codes[1]))
    };
    assert_returns(load(long([600_519, 600_036])), &["600519", "600036"], &RETURNS);
    // These could be hours.
    assert_refused(load(long([9, 16])), &["repeated"]);
}

#[test]
fn the_lines_that_all_headings_share_are_no_part_of_the_names() {
    let headed = |a: &str, b: &str| table(&format!("Date,\"{a}\",\"{b}\"\n"), |date, a, b| format!("{date},{a},{b}"));
    assert_usual(headed("Close\nadjusted\nAlpha", "Close\nadjusted\nBeta"));
    assert_returns(load(headed("US\nShares", "US\nBonds")), &["US Shares", "US Bonds"], &RETURNS);
}
