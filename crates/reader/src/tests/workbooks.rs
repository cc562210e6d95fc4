//! Workbooks' sheets, merged cells and formats.

use super::containers::zip;
use super::*;

fn ods(sheets: &[(&str, &str, String)]) -> Vec<u8> {
    let hidden = r#"<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>"#;
    let sheet = |(name, style, rows): &(&str, &str, String)| {
        format!(r#"<table:table table:name="{name}" table:style-name="{style}">{rows}</table:table>"#)
    };
    zip(&[("content.xml", format!("<d>{hidden}{}</d>", sheets.iter().map(sheet).collect::<String>()))])
}

fn row(cells: &[String]) -> String {
    format!("<table:table-row>{}</table:table-row>", cells.concat())
}

fn text(text: &str) -> String {
    format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>")
}

fn typed(kind: &str, value: f64) -> String {
    format!(r#"<table:table-cell office:value-type="{kind}" office:value="{value}"/>"#)
}

fn date(date: &str, rows: usize) -> String {
    format!(
        r#"<table:table-cell office:value-type="date" office:date-value="{date}" table:number-rows-spanned="{rows}"/>"#
    )
}

fn closes(prices: [f64; 5]) -> String {
    row(&["Date", "Close"].map(text))
        + &(0..5).map(|k| row(&[date(DATES[k], 1), typed("float", prices[k])])).collect::<String>()
}

#[test]
fn sheets_of_one_asset_each_are_joined_but_for_hidden_ones() {
    assert_usual(ods(&[("Draft", "hidden", closes(BETA)), ("Alpha", "", closes(ALPHA)), ("Beta", "", closes(BETA))]));
}

#[test]
fn merged_dates_and_percent_formats_count() {
    let day = |k: usize| {
        let line = |first: String, name: &str, asset: usize| {
            row(&[first, text(name), typed("percentage", RETURNS[2 * k + asset])])
        };
        line(date(DATES[k], 2), "A &amp; Co", 0) + &line("<table:covered-table-cell/>".into(), "B", 1)
    };
    let rows = row(&["Day", "Fund", "Gain"].map(text)) + &(0..4).map(day).collect::<String>();
    assert!(assert_returns(load(ods(&[("S", "", rows)])), &["A & Co", "B"], &RETURNS).percent);
}

#[test]
fn a_far_cell_costs_little_and_endless_repeats_are_refused() {
    let repeated = |rows: usize, cell: String| {
        format!(r#"<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>"#)
    };
    let blanks = r#"<table:table-cell table:number-columns-repeated="16000"/>"#.to_owned();
    let far = closes(ALPHA) + &repeated(1_000_000, blanks.clone()) + &row(&[blanks.clone(), typed("float", 1.5)]);
    let history = load(ods(&[("S", "", far)])).unwrap();
    assert!(history.notes.iter().any(|note| note.text.contains("1 number, within WQK1000007")), "{:?}", history.notes);
    assert_refused(load(ods(&[("S", "", repeated(1_000_000, blanks + &typed("float", 1.5)))])), &["too large an area"]);
}
