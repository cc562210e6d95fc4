//! Histories with missing values, late listings and repeats.

use super::*;
use frontier_data::Override;

#[test]
fn prices_are_aligned_before_returns_are_taken() {
    for missing in ["", "NA", "null", ".", "#N/A", "-99.99"] {
        assert_usual(plain().replace("2021-03-15", &format!("2021-03-13,777,{missing}\n2021-03-15")));
    }
}

#[test]
fn a_late_listing_is_named_with_what_it_costs() {
    let history = assert_usual(plain().replace("Beta\n", "Beta\n2021-03-05,990,\n2021-03-08,995,\n2021-03-09,997,\n"));
    assert_warns(
        &history,
        "Only 5 of 8 rows have a value for every asset. Beta starts on 2021-03-10: leaving it out adds 3 rows.",
    );
    assert_eq!(history.notes[0].offers[0], ("Leave out Beta".into(), Override::Keep(vec!["Alpha".into()])));
}

#[test]
fn several_late_listings_are_offered_together() {
    let rows = (1..=28).map(|day| {
        format!(
            "2021-02-{day:02},{},{},{},{late},{late}\n",
            50 + day,
            90 - day,
            70 + day % 3,
            late = if day > 24 { "30" } else { "" }
        )
    });
    let history = load("Date,A,B,C,New,Newer\n".to_owned() + &rows.collect::<String>()).unwrap();
    assert_warns(&history, "Leaving out New and Newer gives 28 rows.");
}

#[test]
fn the_date_range_is_inclusive_and_picks_rows_of_the_file() {
    let between = |from: &str, to: &str| {
        load_with(
            &[("f", plain().as_bytes())],
            &Selection { from: Some(from.into()), to: Some(to.into()), ..Selection::default() },
        )
    };
    assert_returns(between("2021-03-11", "2021-03-15"), &["Alpha", "Beta"], &RETURNS[2..6]);
    assert_returns(between("2021", "2021-03"), &["Alpha", "Beta"], &RETURNS);
    assert_refused(between("2022", "2023"), &["2021-03-10 to 2021-03-16"]);
    assert_refused(between("soon", "2023"), &["soon"]);
}

#[test]
fn twins_repeats_and_splits_are_flagged() {
    assert_warns(&load(table("Date,A,B,C\n", |date, a, b| format!("{date},{a},{b},{a}"))).unwrap(), "A = C");
    assert_warns(
        &assert_usual(plain().replace("2021-03-11", "2021-03-11,5,5\n2021-03-11")),
        "repeated date with other values, first 2021-03-11",
    );
    assert_warns(
        &load(plain().replace("1019.898", "509.949")).unwrap(),
        "split or a data error: Alpha −49% on 2021-03-15",
    );
    assert_warns(&load(plain().replace("2021-03-16", "2021-09-16")).unwrap(), "spans 185 days");
    assert_warns(
        &load(table("Date,Mkt-RF,SMB\n", |date, a, b| format!("{date},{a},{b}"))).unwrap(),
        "not ordinary assets",
    );
}
