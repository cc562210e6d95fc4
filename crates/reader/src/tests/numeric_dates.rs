//! Dates that are written as one number.

use super::*;

#[test]
fn unix_times_run_through_1970_in_any_unit() {
    let months: Vec<Timestamp> = (0..90).map(|k| timestamp(1967 + k / 12, 1 + k as u32 % 12, 1).unwrap()).collect();
    let pointed = Selection { range: Some("B1:B91".into()), dates: Some("A2:A91".into()), ..Selection::default() };
    for (heading, per_second) in [("time", 1), ("Aika", 1), ("time", 1000), ("time", 1_000_000_000)] {
        let rows = months.iter().zip(0..).map(|(month, k)| format!("{},{}.5\n", month * per_second, 100 + k % 7));
        let text = format!("{heading},Oak\n{}", rows.collect::<String>());
        for selection in [&Selection::default(), &pointed] {
            assert_eq!(load_with(&[("f.csv", text.as_bytes())], selection).unwrap().dates, months[1..]);
        }
    }
}

#[test]
fn a_date_that_lost_its_second_point_is_still_a_date() {
    let mut lines: Vec<String> =
        (0..5).map(|k| format!("{}.032021;{};{}", &DATES[k][8..], ALPHA[k], BETA[k])).collect();
    lines.reverse();
    assert_eq!(date_text(assert_usual(format!("Date;Alpha;Beta\n{}", lines.join("\n"))).dates[0]), DATES[1]);
}

#[test]
fn a_day_ends_at_24_00() {
    let seconds = |text: &str| frontier_data::date::parse_time(text).map(|(seconds, _)| seconds);
    assert_eq!(["24:00", "24:59", "24:00:01", "12:00:75"].map(seconds), [Some(DAY), None, None, None]);
}
