//! Most tests here write the same five days of two assets in another way, and expect the same four returns.

mod carried;
mod containers;
mod currencies;
mod dialects;
mod gaps;
mod layouts;
mod long_names;
mod messy;
mod misleading_names;
mod moments;
mod non_assets;
mod numeric_dates;
mod selected_ranges;
mod statements;
mod workbooks;

use crate::{File, read};
use frontier_data::calendar::{DAY, Timestamp, date_text, timestamp};
use frontier_data::{Content, Dataset, History, Selection, align};
use rand::prelude::*;
use rand_pcg::Pcg64;

const DATES: [&str; 5] = ["2021-03-10", "2021-03-11", "2021-03-12", "2021-03-15", "2021-03-16"];
const ALPHA: [f64; 5] = [1000.0, 1010.0, 999.9, 1019.898, 1019.898];
const BETA: [f64; 5] = [50.0, 49.0, 51.45, 51.45, 46.305];
const RETURNS: [f64; 8] = [0.01, -0.02, -0.01, 0.05, 0.02, 0.0, 0.0, -0.1];

/// `head`, then a line for each day.
fn table(head: &str, line: impl Fn(&str, f64, f64) -> String) -> String {
    (0..5).fold(head.to_owned(), |text, k| text + &line(DATES[k], ALPHA[k], BETA[k]) + "\n")
}

fn plain() -> String {
    table("Date,Alpha,Beta\n", |date, a, b| format!("{date},{a},{b}"))
}

/// The start of a day in 2015 and after, so many days on.
fn day(days: usize) -> Timestamp {
    timestamp(2015, 1, 5).unwrap() + DAY * days as i64
}

/// A table whose rows are `days_apart`.
fn dated(days_apart: usize, columns: &[(&str, &[f64])]) -> String {
    let mut text: String = columns.iter().fold(String::from("Date"), |line, (name, _)| line + "," + name) + "\n";
    for t in 0..columns[0].1.len() {
        text +=
            &columns.iter().fold(date_text(day(t * days_apart)), |line, (_, values)| format!("{line},{}", values[t]));
        text.push('\n');
    }
    text
}

/// Independent returns, evenly spread around their mean.
fn draws(rng: &mut Pcg64, count: usize, mean: f64, reach: f64) -> Vec<f64> {
    (0..count).map(|_| mean + rng.random_range(-reach..reach)).collect()
}

fn compounded(start: f64, returns: &[f64]) -> Vec<f64> {
    let mut price = start;
    let mut prices = Vec::new();
    for change in returns {
        price *= 1.0 + change;
        prices.push(price);
    }
    prices
}

fn dataset(files: &[(&str, &[u8])], selection: &Selection) -> Result<Dataset, String> {
    read(
        files.iter().map(|(name, bytes)| File { name: (*name).into(), bytes: bytes.to_vec() }).collect(),
        selection,
        &|_| {},
    )
    .map_err(|note| note.text)
}

/// The history, with the notes of both stages.
fn load_with(files: &[(&str, &[u8])], selection: &Selection) -> Result<History, String> {
    let dataset = dataset(files, selection)?;
    let Content::History(panel) = &dataset.content else { return Err("read as moments".into()) };
    let mut history = align(&dataset, panel, selection).map_err(|note| note.text)?;
    history.notes.extend(dataset.notes.clone());
    Ok(history)
}

fn load(text: impl AsRef<[u8]>) -> Result<History, String> {
    load_with(&[("fund.csv", text.as_ref())], &Selection::default())
}

#[track_caller]
fn assert_returns(history: Result<History, String>, assets: &[&str], expected: &[f64]) -> History {
    let history = history.unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(history.assets, assets);
    let found = history.returns().values;
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9),
        "{found:?}"
    );
    history
}

#[track_caller]
fn assert_usual(text: impl AsRef<[u8]>) -> History {
    assert_returns(load(text), &["Alpha", "Beta"], &RETURNS)
}

#[track_caller]
fn assert_refused<T>(outcome: Result<T, String>, words: &[&str]) {
    let error = outcome.err().expect("it was read");
    assert!(words.iter().all(|word| error.contains(word)), "{error}");
}

#[track_caller]
fn assert_warns(history: &History, words: &str) {
    assert!(history.notes.iter().any(|note| note.is_warning() && note.text.contains(words)), "{:?}", history.notes);
}
