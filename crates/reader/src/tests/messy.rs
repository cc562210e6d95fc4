//! Sheets as people keep them: a table among titles, notes, totals and calculations.

use super::*;
use frontier_data::{Override, Values, words};
use std::collections::BTreeMap;

const ALPHA_ALONE: [f64; 4] = [0.01, -0.01, 0.02, 0.0];

#[derive(Default)]
struct Page(BTreeMap<(usize, usize), String>);

impl Page {
    fn put(&mut self, row: usize, left: usize, cells: impl IntoIterator<Item = impl ToString>) {
        self.0.extend(cells.into_iter().enumerate().map(|(k, cell)| ((row, left + k), cell.to_string())));
    }

    fn text(&self, is_flipped: bool) -> String {
        let (rows, columns) =
            self.0.keys().fold((0, 0), |(rows, columns), &(row, column)| (row.max(rows), column.max(columns)));
        let (rows, columns) = if is_flipped { (columns, rows) } else { (rows, columns) };
        let cell = |row, column| {
            self.0.get(&if is_flipped { (column, row) } else { (row, column) }).cloned().unwrap_or_default()
        };
        (0..=rows)
            .map(|row| (0..=columns).map(|column| cell(row, column)).collect::<Vec<_>>().join(",") + "\n")
            .collect()
    }
}

/// A panel of summary figures, of weights, or of covariances.
fn side_panel(page: &mut Page, rng: &mut Pcg64, (top, left): (usize, usize), names: &[String]) -> usize {
    let labels: Vec<String> = match rng.random_range(0..3) {
        0 => ["Mean", "Std dev", "Best"].map(String::from).into(),
        1 => (1..4).map(|k| format!("Mix {k}")).collect(),
        _ => names.to_vec(),
    };
    page.put(top, left + 1, names);
    for (i, label) in labels.iter().enumerate() {
        page.put(top + 1 + i, left, [label]);
        page.put(
            top + 1 + i,
            left + 1,
            (0..names.len()).map(|j| if i == j { 0.04 } else { 0.001 * (1 + i + j) as f64 }),
        );
    }
    names.len() + 1
}

#[test]
fn a_table_among_clutter_is_that_table_or_a_refusal() {
    let (mut refusals, mut wrong) = (Vec::new(), Vec::new());
    // As yearly figures, these returns are as calm as inflation, so nothing would speak against that heading.
    let vocabulary: Vec<&str> = words::vocabulary().into_iter().filter(|word| !words::is_inflation(word)).collect();
    for seed in 0..600 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let (assets, rows, mut page) = (rng.random_range(2..6), rng.random_range(24..70), Page::default());
        let mut names = misleading_names::draw(rng, &vocabulary, assets);
        // A close and one other field are quotes, as a volume may move like a price.
        while assets == 2 && words::are_quote_fields(names.iter().map(String::as_str), 1) {
            names = misleading_names::draw(rng, &vocabulary, assets);
        }
        let returns: Vec<f64> = (0..assets * rows).map(|_| rng.random_range(-0.06..0.07)).collect();
        let (top, left, are_prices, style) =
            (rng.random_range(0..6), rng.random_range(0..3), rng.random_bool(0.5), rng.random_range(0..4));
        let label = |t: usize| match style {
            0 => date_text(timestamp(2015, 1, 31).unwrap() + 7 * DAY * t as i64),
            1 => format!("{}{:02}", 2001 + t / 12, t % 12 + 1),
            2 => (1940 + t).to_string(),
            _ => (t + 1).to_string(),
        };
        page.put(top, left, [["Date", "Month", "Year", "Period"][style].to_owned()].iter().chain(&names));
        let (mut prices, mut right) = (vec![100.0; assets], left + assets + 1);
        let calculated = rng.random_bool(0.4).then(|| right + rng.random_range(0..3));
        for (t, period) in returns.chunks(assets).enumerate() {
            prices.iter_mut().zip(period).for_each(|(price, change)| *price *= 1.0 + change);
            let (own, other) = if are_prices { (&prices[..], period) } else { (period, &prices[..]) };
            page.put(top + 1 + t, left, [label(t)]);
            page.put(top + 1 + t, left + 1, own);
            calculated
                .into_iter()
                .filter(|_| t > 0 || !are_prices)
                .for_each(|column| page.put(top + 1 + t, column, other));
        }
        if let Some(column) = calculated {
            let suffix = *["", " calc", " return", "2"].choose(rng).unwrap();
            page.put(top, column, names.iter().map(|name| format!("{name}{suffix}")));
            right = column + assets;
        }
        for row in (0..top).filter(|_| rng.random_bool(0.6)).collect::<Vec<_>>() {
            let notes: [&[&str]; 4] =
                [&["Homework 3"], &["As of", "2020-06-30"], &["Rate", "0.02"], &["Source", "our own records"]];
            page.put(row, rng.random_range(0..=left + 1), *notes.choose(rng).unwrap());
        }
        let mut bottom = top + 1 + rows + rng.random_range(0..3);
        for total in &["Average", "Variance", "Total"][..rng.random_range(0..4)] {
            page.put(bottom, left, [total]);
            page.put(bottom, left + 1, (0..assets).map(|_| rng.random_range(0.0..0.1)));
            bottom += 1;
        }
        if rng.random_bool(0.3) {
            side_panel(&mut page, rng, (bottom + 1, left), &names);
        }
        for _ in 0..rng.random_range(0..3) {
            let corner = (top + rng.random_range(0..8), right + rng.random_range(0..3));
            right = corner.1 + side_panel(&mut page, rng, corner, &names);
        }
        for _ in 0..rng.random_range(0..3) {
            page.put(
                top + rng.random_range(0..rows),
                right + rng.random_range(0..3),
                [*["check", "0.31", "17"].choose(rng).unwrap()],
            );
        }
        let text = page.text(style < 3 && rng.random_bool(0.2));
        let expected = &returns[if are_prices { assets } else { 0 }..];
        let is_right = |found: &[f64]| {
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9)
        };
        match load(&text) {
            Ok(history) if history.assets == names && is_right(history.returns().values) => {}
            Err(refusal) if !refusal.contains("read as moments") => refusals.push((seed, refusal)),
            other => wrong.push(format!("seed {seed}: {:?}\n{text}", other.map(|history| history.assets))),
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(refusals.len() < 20, "{refusals:#?}");
}

#[test]
fn vendors_tables_give_one_asset_for_each_security() {
    let crsp = |k: usize| {
        let line = |permno: u32, ticker: &str, change: String| {
            format!("{permno},{},{ticker},{change},-{}\n", DATES[k], 20 + k)
        };
        let change = |asset: usize| if k == 0 { "C".into() } else { RETURNS[2 * k - 2 + asset].to_string() };
        line(10_001, if k < 2 { "OLD" } else { "Alpha" }, change(0)) + &line(10_002, "Beta", change(1))
    };
    assert_usual((0..5).fold("PERMNO,date,TICKER,RET,PRC\n".to_owned(), |text, k| text + &crsp(k)));
    assert_usual(table(",Alpha,Beta\n,Last Price,Last Price\nDates,PX_LAST,PX_LAST\n", |date, a, b| {
        format!("{date},{a},{b}")
    }));
    assert_returns(
        load(table("Date,series,Open,Close\n", |date, a, b| format!("{date},EQ,{b},{a}"))),
        &["fund"],
        &ALPHA_ALONE,
    );
    let fields = table("Security,ABC US Equity\n\nDate,PX_LAST,CUR_MKT_CAP,PE_RATIO,BETA\n", |date, a, b| {
        format!("{date},{a},{b},{b},1.1")
    });
    assert_returns(load(fields), &["ABC US Equity"], &ALPHA_ALONE);
    assert_usual(table("\"Date\" \"Alpha\" \"Beta\"\n", |date, a, b| format!("\"{}\" \"{date}\" {a} {b}", &date[8..])));
}

#[test]
fn a_stray_quote_loses_no_row() {
    let text = table("Date,Alpha,Beta,Note\n", |date, a, b| {
        format!("{date},{a},{b},{}", if date == DATES[1] { "\"5 year high" } else { "ok" })
    });
    assert_warns(&assert_usual(text), "never closed");
}

#[test]
fn a_rate_beside_prices_is_offered_and_is_no_asset() {
    let history = assert_usual(table("Date,Alpha,Beta,T-bill rate\n", |date, a, b| format!("{date},{a},{b},2.5")));
    assert!(history.notes.iter().flat_map(|note| &note.offers).any(|(_, offer)| *offer == Override::RiskFree(0.025)));
}

#[test]
fn years_by_months_are_one_series_either_way_up() {
    let (mut page, change) = (Page::default(), |k: usize| (k as f64 * 2.3).sin() * 4.0);
    page.put(0, 0, "Year Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec Total".split(' '));
    for year in 0..3 {
        page.put(
            1 + year,
            0,
            [2020.0 + year as f64].into_iter().chain((0..12).map(|month| change(12 * year + month))).chain([9.9]),
        );
    }
    for is_flipped in [false, true] {
        assert_returns(load(page.text(is_flipped)), &["fund"], &(0..36).map(|k| change(k) / 100.0).collect::<Vec<_>>());
    }
}

#[test]
fn good_years_of_gross_returns_are_no_prices() {
    let gross = [1.31, 1.05, 1.62, 1.18, 1.44, 1.09, 1.52, 1.2];
    let text =
        gross.iter().zip(2001..).fold("Year,A\n".to_owned(), |text, (gross, year)| format!("{text}{year},{gross}\n"));
    assert_eq!(assert_returns(load(text), &["A"], &gross.map(|gross| gross - 1.0)).values, Values::GrossReturns);
}

#[test]
fn a_crash_among_wild_days_is_no_data_error() {
    let is_flagged = |swing: f64| {
        let price = |t: usize| if t < 20 { 100.0 } else { 50.0 } * (1.0 + swing * (t % 2) as f64 * f64::from(t != 19));
        let rows: String = (0..40).map(|t| format!("{},{}\n", date_text(t as i64 * DAY), price(t))).collect();
        load(format!("Date,A\n{rows}")).unwrap().notes.iter().any(|note| note.text.contains("data error"))
    };
    assert_eq!([0.01, 0.12].map(is_flagged), [true, false]);
}

#[test]
fn a_share_with_the_ticker_rf_is_no_rate() {
    let text = table("Date,Alpha,RF\n", |date, a, b| format!("{date},{a},{}", b / 4.0 + f64::from(date == DATES[3])));
    let history = load(text).unwrap();
    assert_eq!((history.assets, history.notes), (vec!["Alpha".into(), "RF".into()], vec![]));
}

#[test]
fn a_growth_fund_is_an_asset_and_an_assets_growth_is_not() {
    let (mut rng, mut levels) = (Pcg64::seed_from_u64(1), [80.0; 2]);
    let [mut returns, mut prices] = [(); 2].map(|()| String::from("Date,Oak,Oak Growth,Elm,Elm growth\n"));
    for year in 1980..2020 {
        let [oak, style, elm]: [f64; 3] = [0.2, 0.04, 0.2].map(|size| rng.random_range(-size..size));
        levels = [levels[0] * (1.0 + oak), levels[1] * (1.0 + elm)];
        returns += &format!("{year},{oak},{},{elm},{}\n", oak + style, 1.0 + elm);
        prices += &format!("{year},{},{},{},{}\n", levels[0], levels[0] * (1.0 + style), levels[1], levels[1] / 80.0);
    }
    for text in [returns, prices] {
        assert_eq!(load(text).unwrap().assets, ["Oak", "Oak Growth", "Elm"]);
    }
}
