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

#[test]
fn an_error_is_missing_though_it_is_stored_as_zero() {
    for (attributes, shown) in [("", "#DIV/0!"), ("", "Err:502"), (r#"calcext:value-type="error""#, "")] {
        let error = format!(
            r#"<table:table-cell office:value-type="float" office:value="0" {attributes}><text:p>{shown}</text:p></table:table-cell>"#
        );
        let rows = closes(ALPHA) + &row(&[date("2021-03-17", 1), error]);
        assert_returns(load(ods(&[("S", "", rows)])), &["fund"], &[0.01, -0.01, 0.02, 0.0]);
    }
}

#[test]
fn a_sheet_that_is_named_is_read_alone() {
    let book = ods(&[("First", "", closes(ALPHA)), ("Second", "", closes(BETA))]);
    let named =
        |sheet: &str| load_with(&[("b", &book)], &Selection { sheet: Some(sheet.into()), ..Selection::default() });
    assert_returns(named("Second"), &["b"], &[-0.02, 0.05, 0.0, -0.1]);
    assert_refused(named("Third"), &["First and Second"]);
}

#[test]
fn excel_2003_xml_has_types_styles_and_places() {
    let data = |kind: &str, text: &str| format!(r#"<Data ss:Type="{kind}">{text}</Data>"#);
    let sheet = |name: &str, visible: &str, prices: [f64; 5]| {
        let mut rows = format!(
            r#"<Row ss:Index="3"><Cell ss:MergeAcross="1">{}</Cell><Cell>{}</Cell></Row>"#,
            data("String", "Date"),
            data("String", "S&P &lt;500")
        );
        for k in 0..5 {
            rows += &format!(
                r#"<Row><Cell>{}</Cell><Cell ss:Index="3" ss:StyleID="e">{}<Comment>{}</Comment></Cell></Row>"#,
                data("DateTime", &format!("{}T00:00:00.000", DATES[k])),
                data("Number", &prices[k].to_string()),
                data("Number", "7")
            );
        }
        format!(r#"<Worksheet ss:Name="{name}"><Table>{rows}</Table><Visible>{visible}</Visible></Worksheet>"#)
    };
    let book = format!(
        r#"<?xml version="1.0"?><Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
        <Style ss:ID="e"><NumberFormat ss:Format="[$€-407]\ #,##0.00"/></Style>{}{}</Workbook>"#,
        sheet("Draft", "SheetHidden", BETA),
        sheet("Prices", "SheetVisible", ALPHA)
    );
    assert_returns(load(&book), &["S&P <500"], &[0.01, -0.01, 0.02, 0.0]);
    assert_eq!(dataset(&[("b", book.as_bytes())], &Selection::default()).unwrap().currencies, [Some("€".into())]);
    assert_refused(load(&book[..book.rfind("<Row>").unwrap()]), &["cut short"]);
}
