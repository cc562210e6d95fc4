//! Ranges that the user selects, and the view of the sheet that they select in.

use super::*;

/// A table that has neither headings nor dates of its own, among others.
fn sheet() -> String {
    let line = |date: &str, a: f64, b: f64| format!("{date},7{},,{a},0.{},{b}", &date[8..], &date[8..]);
    table("When,Decoy,,x,y,z\n,,,Alpha,,Beta\n,,,,,\nDate,Other,,p,q,r\n", line)
}

fn load_selected(text: &str, json: &str) -> Result<History, String> {
    load_with(&[("f.csv", text.as_bytes())], &serde_json::from_str(json).unwrap())
}

#[test]
fn a_range_with_its_dates_and_names_is_read_as_marked() {
    assert_returns(
        load_selected(&sheet(), r#"{"range": "D5:D9,F5:F9", "names": "D2:F2"}"#),
        &["Alpha", "Beta"],
        &RETURNS,
    );
    let history = assert_returns(
        load_selected(&sheet(), r#"{"range": "D6:D9,f6:f9", "dates": "A"}"#),
        &["p", "r"],
        &RETURNS[2..],
    );
    assert_eq!(frontier_data::date_text(history.dates[0]), DATES[2]);
    assert_returns(load_selected(&plain(), r#"{"range": "A1:C6"}"#), &["Alpha", "Beta"], &RETURNS);
    assert_refused(load_selected(&sheet(), r#"{"range": "the prices"}"#), &["B3:F64"]);
    assert_refused(load_selected(&sheet(), r#"{"range": "K1:L9"}"#), &["no numbers"]);
    assert_refused(load_selected(&sheet(), r#"{"range": "D5:D9", "dates": "E5:E9"}"#), &["column 5", "not a date"]);
}

#[test]
fn a_table_without_dates_can_be_flipped() {
    let line = |name: &str, prices: [f64; 5]| format!("{name},{}\n", prices.map(|price| price.to_string()).join(","));
    assert_returns(
        load_selected(&(line("Alpha", ALPHA) + &line("Beta", BETA)), r#"{"flipped": true}"#),
        &["Alpha", "Beta"],
        &RETURNS,
    );
}

#[test]
fn a_sheet_view_shows_each_role_and_the_refused_cell() {
    use crate::{Source, sheet_view};
    use frontier_data::{Area, Role};
    let sheet_view = |text: String| {
        let source = Source::open(vec![File { name: "f".into(), bytes: text.into() }], &Selection::default(), &|_| {});
        sheet_view(source.unwrap(), &Selection::default(), None)
    };
    let marks = sheet_view(sheet()).marks;
    let role = |cell: &str| {
        marks.iter().rfind(|(area, _)| area.meets(&Area::parse(cell).unwrap())).map(|(_, role)| role.clone())
    };
    let apart = Role::LeftOut("for standing apart from the table".into());
    assert_eq!(
        ["A5", "B4", "B9", "D5", "A1"].map(role),
        [Some(Role::Dates), Some(Role::Names), Some(Role::Values(Some(0))), Some(apart), None]
    );
    for wrong in ["4g", "-49"] {
        assert_eq!(sheet_view(plain().replace(",49", &format!(",{wrong}"))).refused_cell, Area::parse("C3"));
    }
}

#[test]
fn a_list_of_pairs_may_have_other_columns_between_its_own() {
    let text = "0.1,x,0.2,\n0.05,x,0.1,\n1,x,1,1\n1,x,2,0.5\n2,x,2,1\n";
    let selection = serde_json::from_str(r#"{"range": "A1:A5,C1:D5"}"#).unwrap();
    let Content::Moments(moments) = dataset(&[("f.csv", text.as_bytes())], &selection).unwrap().content else {
        panic!()
    };
    assert!(moments.mean == [0.1, 0.05] && (moments.covariance[1] - 0.01).abs() < 1e-12);
}

#[test]
fn whatever_changes_a_reading_is_among_the_fields_for_it() {
    let text = b",A,B\nA,0.04,0.01\nB,0.01,0.09\n";
    let selection: Selection = serde_json::from_str(r#"{"range": "A1:C3", "values": "returns"}"#).unwrap();
    let read = dataset(&[("f.csv", text)], &selection).unwrap();
    assert!(read.panel().is_some());
    assert_eq!(dataset(&[("f.csv", text)], &selection.for_reading()), Ok(read));
}
