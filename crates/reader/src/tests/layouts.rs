//! Wide tables, long tables and quotes, as each program writes them.

use super::*;
use frontier_data::{DateOrder, Values};

const ALPHA_ALONE: [f64; 4] = [0.01, -0.01, 0.02, 0.0];

#[test]
fn a_clean_file_needs_no_warning() {
    let history = assert_usual(plain());
    assert_eq!((history.values, history.periods_per_year), (Values::Prices, 252.0));
    assert_eq!(history.notes, []);
}

#[test]
fn wide_tables_in_any_dress() {
    let mut lines: Vec<String> = plain().lines().map(String::from).collect();
    assert_usual(lines.join("\n,,\n\n"));
    assert_usual(format!(
        "Closing prices\nSource: made up, 2021\nRows,5\n\n{}\nPast returns promise nothing.\n",
        plain()
    ));
    assert_usual(format!("# exported\nsep-less note\n{}Average,1009.9,49.6\n", plain()));
    assert_usual(table("sep=|\nDate|Alpha|Beta\n", |date, a, b| format!("{date}|{a}|{b}")));
    assert_usual(table("Date,Alpha,Beta\n,USD,USD\n", |date, a, b| format!("{date},{a},{b},")));
    assert_usual(table("Alpha,Beta,Day,Date\n", |date, a, b| format!("{a},{b},Someday,{date}")));
    assert_usual(table("Year,Month,Day,Alpha,Beta\n", |date, a, b| format!("{},{a},{b}", date.replace('-', ","))));
    assert_usual(format!(
        "Asset,{}\nAlpha,{}\nBeta,{}\n",
        DATES.join(","),
        ALPHA.map(|a| a.to_string()).join(","),
        BETA.map(|b| b.to_string()).join(",")
    ));
    lines.insert(3, lines[0].clone());
    assert_usual(lines.join("\n"));
    lines.remove(3);
    lines[1..].reverse();
    assert_usual(lines.join("\r"));
}

#[test]
fn r_writes_row_names_and_short_headers() {
    assert_usual(table("\"Alpha\" \"Beta\"\n", |date, a, b| format!("\"{date}\"   {a} {b}")));
    let numbered = |head: &str| {
        (0..5).fold(head.to_owned(), |text, k| text + &format!("\"{}\",{},{}\n", k + 1, ALPHA[k], BETA[k]))
    };
    assert_warns(&assert_usual(numbered("\"\",\"Alpha\",\"Beta\"\n")), "no dates");
    assert_usual(numbered("Alpha,Beta\n"));
}

#[test]
fn headers_may_be_absent_or_numeric() {
    assert_returns(load(table("", |date, a, b| format!("{date},{a},{b}"))), &["Asset 1", "Asset 2"], &RETURNS);
    assert_returns(load(table("", |_, a, b| format!("{a}\t{b}"))), &["Asset 1", "Asset 2"], &RETURNS);
    for corner in ["Date", "", "Code"] {
        assert_returns(
            load(table(&format!("{corner},7203,6758\n"), |date, a, b| format!("{date},{a},{b}"))),
            &["7203", "6758"],
            &RETURNS,
        );
    }
    assert_returns(load(table("Kurs\n", |_, a, _| format!("{a:.4}").replace('.', ","))), &["fund"], &ALPHA_ALONE);
}

#[test]
fn series_with_their_own_dates_are_joined_on_them() {
    let own = |k: usize, prices: [f64; 5]| DATES.get(k).map_or(",".into(), |date| format!("{date},{}", prices[k]));
    let rows = (0..6)
        .map(|k| format!("{},,{}\n", own(k, ALPHA), if k == 0 { "2021-03-09,77".into() } else { own(k - 1, BETA) }));
    assert_usual("Date,Alpha,,Date,Beta\n".to_owned() + &rows.collect::<String>());
}

#[test]
fn settings_above_a_table_name_no_asset() {
    let text = table("Period,D\nCurrency,USD\n\nDate,PX_LAST,PX_VOLUME\n", |date, a, _| format!("{date},{a},900"));
    assert_returns(load(text), &["fund"], &ALPHA_ALONE);
}

#[test]
fn very_wide_tables_keep_their_rows_and_line_numbers() {
    let head: String = (0..60).map(|i| format!(",S{i}")).collect();
    let text = table(&format!("Date{head}\n"), |date, a, b| format!("{date}{}", format!(",{a},{b}").repeat(30)));
    for text in [text.clone(), text.replace('\n', "\r\n"), text.trim_end().into(), format!("{text}\nOther\n{text}")] {
        assert!((load(&text).unwrap().returns().values[3 * 60 + 59] + 0.1).abs() < 1e-12);
        assert_refused(load(text.replacen("46.305", "x", 1)), &["Row 6, column 3"]);
    }
}

#[test]
fn stacked_headings_are_never_read_as_a_long_table() {
    let head = "Price,Close,Close,Volume\nTicker,Alpha,Beta,Symbol\n";
    assert_usual(table(head, |date, a, b| format!("{date},{a},{b},many")));
}

#[test]
fn long_tables() {
    assert_usual(table("date,ticker,price\n", |date, a, b| format!("{date},Alpha,{a}\n{date},Beta,{b}")));
    assert_usual(
        table("what,when,how much\n", |date, a, _| format!("Alpha,{date},{a}"))
            + &table("", |date, _, b| format!("Beta,{date},{b}")),
    );
    assert_usual(table("Date,Exchange,Symbol,Open,Close,Volume\n", |date, a, b| {
        format!("{date},X,Alpha,7,{a},100\n{date},X,Beta,7,{b},200")
    }));
    assert_returns(
        load(table("permno,date,prc\n", |date, a, b| format!("101,{date},{a}\n102,{date},{b}"))),
        &["101", "102"],
        &RETURNS,
    );
}

#[test]
fn quotes_give_one_asset_named_by_its_file() {
    for head in
        ["Date,Open,High,Low,Close,Adj Close,Volume\n", "Fecha,Apertura,Máximo,Mínimo,Cierre,Cierre ajustado,Volumen\n"]
    {
        let text = table(head, |date, a, b| format!("{date},{b},{b},{b},{b},{a},1000"));
        assert_returns(load(&text), &["fund"], &ALPHA_ALONE);
        let column = Some(head.split(',').nth(4).unwrap().into());
        assert_returns(
            load_with(&[("fund.csv", text.as_bytes())], &Selection { column, ..Selection::default() }),
            &["fund"],
            &[-0.02, 0.05, 0.0, -0.1],
        );
    }
    assert_returns(load(table("Date,LOW,OPEN\n", |date, a, b| format!("{date},{a},{b}"))), &["LOW", "OPEN"], &RETURNS);
}

#[test]
fn quotes_in_an_unknown_language_are_known_by_their_shape() {
    let close = |k: usize| 100.0 + 9.0 * (k as f64 * 1.7).sin();
    let line = |k: usize| {
        let (open, close) = (close(k - 1) + 0.1, close(k));
        format!("2021-01-{k:02},{close},{open},{},{},{}\n", open.max(close) + 1.0, open.min(close) - 1.0, 5000 + k * k)
    };
    let expected: Vec<f64> = (2..=28).map(|k| close(k) / close(k - 1) - 1.0).collect();
    let head = "Tarehe,Kufunga,Kufungua,Juu,Chini,Kiasi\n";
    assert_returns(load(head.to_owned() + &(1..=28).map(line).collect::<String>()), &["fund"], &expected);
    assert_returns(load(head.to_owned() + &(1..=28).rev().map(line).collect::<String>()), &["fund"], &expected);
}

#[test]
fn yfinance_and_quantmod_headers() {
    for head in [
        "Price,Close,Close,Volume,Volume\nTicker,Alpha,Beta,Alpha,Beta\nDate,,,,\n",
        ",Adj Close,Adj Close,Volume,Volume\n,Alpha,Beta,Alpha,Beta\n",
        ",Close,,Volume,\nDate,Alpha,Beta,Alpha,Beta\n",
        "Date,Alpha.Close,Beta.Close,Alpha.Volume,Beta.Volume\n",
        "Date,Close_Alpha,Close_Beta,Volume_Alpha,Volume_Beta\n",
    ] {
        assert_usual(table(head, |date, a, b| format!("{date},{a},{b},10,20")));
    }
    assert_usual(table("Ticker,Alpha,Alpha,Beta,Beta\nPrice,Open,Close,Open,Close\nDate,,,,\n", |date, a, b| {
        format!("{date},1,{a},2,{b}")
    }));
}

#[test]
fn stacked_tables_are_chosen_by_title() {
    let text = "Notes, with a comma.\n\n  Monthly\n,Food ,Cars\n202001, 1.50,-99.99\n202002,-3.25, 4.00\n202003, 2.00,-6.50\n202004, 7.25, 1.00\n\n  Annual\n,Food ,Cars\n2018,10.0,-20.0\n2019,-5.0,30.0\n2020,8.0,2.0\n\nThe end\n";
    let monthly = assert_returns(load(text), &["Food", "Cars"], &[-0.0325, 0.04, 0.02, -0.065, 0.0725, 0.01]);
    assert!(monthly.percent && monthly.periods_per_year == 12.0);
    let choose = |table: &str| {
        load_with(&[("f.csv", text.as_bytes())], &Selection { table: Some(table.into()), ..Selection::default() })
    };
    assert_eq!(
        assert_returns(choose("annual"), &["Food", "Cars"], &[0.1, -0.2, -0.05, 0.3, 0.08, 0.02]).periods_per_year,
        1.0
    );
    assert_refused(choose("Weekly"), &["Weekly", "Monthly and Annual"]);
}

#[test]
fn a_bad_cell_is_named_by_row_and_column() {
    assert_refused(
        load(plain().replace("51.45\n2021-03-15", "5l.45\n2021-03-15").replace('\n', "\r\n\r\n")),
        &["Row 7, column 3 (Beta)", "5l.45"],
    );
    assert_refused(load(plain().replace("2021-03-12", "2021-13-12")), &["Row 4, column 1", "not a date"]);
    assert_refused(load(plain().replace("2021-03-12", "Friday")), &["Row 4, column 1", "not a date"]);
    assert_refused(load(plain().replace("1010", "1,010")), &["Row 3 has 4 cells"]);
    assert_refused(
        load(table("Alpha,Beta\n", |_, a, b| format!("{a},{b}")).replace("1019.898,51.45", "oops,again")),
        &["Row 5", "oops"],
    );
    assert_refused(load(plain().replace(",49", ",-49")), &["Beta", "2021-03-11 (row 3)", "above 0"]);
    assert_refused(load(" \n"), &["empty"]);
    assert_refused(load("<!DOCTYPE html><p>404"), &["web page"]);
}

#[test]
fn what_cannot_be_known_is_stated_and_can_be_changed() {
    let text = table("Date,Alpha,Beta\n", |date, a, b| {
        format!("01/0{}/2021,{a},{b}", DATES.iter().position(|d| *d == date).unwrap() + 1)
    });
    assert_warns(&assert_usual(&text), "day first");
    let day_first = Selection { date_order: Some(DateOrder::Day), ..Selection::default() };
    assert_eq!(load_with(&[("f.csv", text.as_bytes())], &day_first).unwrap().periods_per_year, 12.0);
    assert_refused(load("Date,A\n13/01/2021,1\n14/01/2021,2\n01/15/2021,3\n"), &["Row 4", "day first"]);
    assert_warns(&load("Date;A\n2021-01-04;1.234\n2021-01-05;1.250\n2021-01-06;1.240\n").unwrap(), "three digits");
    assert_returns(load("Date;A\n2021-01-04;800\n2021-01-05;1.000\n2021-01-06;1.100\n"), &["A"], &[0.25, 0.1]);
    assert_warns(&load("Date,Rate\n2021-01-04,2.1\n2021-01-05,2.2\n2021-01-06,2.3\n").unwrap(), "yields");
}

#[test]
fn names_are_only_names() {
    let text = table("Date,<img onerror=alert(1)>,=1+1\n", |date, a, b| format!("{date},{a},{b}"));
    assert_returns(load(text), &["<img onerror=alert(1)>", "=1+1"], &RETURNS);
}

#[test]
fn row_numbers_that_pass_through_the_years_are_no_dates() {
    for rows in [(1..=2500).collect::<Vec<u32>>(), (1..=1860).collect(), (1..=2000).rev().collect()] {
        let lines = rows.iter().map(|row| format!("{row},{}.5,{}.25\n", 100 + row % 7, 50 + row % 3));
        let history = load(format!(",Alpha,Beta\n{}", lines.collect::<String>())).unwrap();
        assert_eq!(history.assets, ["Alpha", "Beta"]);
        assert_eq!(history.returns().values.len(), 2 * (rows.len() - 1));
    }
}

#[test]
fn a_close_outranks_a_last_trade_and_a_value_outranks_a_code() {
    let exchange = table("Date,Open Price,Last Price,Close Price\n", |date, a, b| format!("{date},{b},{b},{a}"));
    assert_returns(load(exchange), &["fund"], &ALPHA_ALONE);
    assert_usual(table("Scheme no,Scheme,Worth,Date\n", |date, a, b| format!("7,Alpha,{a},{date}\n8,Beta,{b},{date}")));
}

#[test]
fn a_portfolio_of_the_other_columns_is_no_asset() {
    let sheet = |own: f64| {
        let line = |k: i32| {
            let (a, b) = (0.05 * f64::from(k).sin(), 0.03 * f64::from(k * k).cos());
            format!("{},{a},{b},{}\n", 1990 + k, 0.6 * a + 0.4 * b + own * f64::from(k % 3))
        };
        load(format!("Year,A,B,Portfolio\n{}", (0..20).map(line).collect::<String>())).unwrap().assets
    };
    assert_eq!(sheet(0.0), ["A", "B"]);
    assert_eq!(sheet(0.01), ["A", "B", "Portfolio"]);
}

#[test]
fn a_long_table_keeps_its_assets_through_groups_units_spellings_and_totals() {
    let long = table("date,symbol,price\n", |date, a, b| format!("{date},Alpha,{a}\n{date},Beta,{b}"));
    assert_usual(format!("Keys,,Values\n{long}"));
    assert_usual(long.replacen('\n', "\n,,$\n", 1));
    assert_usual(format!("{long},Total,5297.9\n"));
    for spelling in ["ALPHA", "Alpha.", "Ａｌｐｈａ"] {
        assert_usual(long.replacen("Alpha", spelling, 1));
    }
    assert_returns(load(long.replace("Beta", "ALPHA")), &["Alpha", "ALPHA"], &RETURNS);
    assert_returns(
        load(table("Date,Open,Close\n,-,-\n", |date, a, b| format!("{date},{b},{a}"))),
        &["fund"],
        &ALPHA_ALONE,
    );
}
