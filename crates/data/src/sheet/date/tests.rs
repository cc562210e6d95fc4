//! Spellings of single dates, and the order of whole columns.

use super::*;
use crate::calendar::{date_text, timestamp};
use crate::selection::DateOrder;

#[test]
fn spellings_of_one_day() {
    for cell in [
        "2021-03-14",
        "2021/3/14",
        "2021.03.14",
        "14/03/2021",
        "14.3.21",
        "14-Mar-21",
        "14 March 2021",
        "Mar 14, 2021",
        "Sunday, March 14th, 2021",
        "14. März 2021",
        "14 de marzo de 2021",
        "14 mars 2021",
        "2021年3月14日",
        "14MAR2021",
        "2021-03-14T23:30:00.000-05:00",
        "2021-03-14 00:00:00Z",
        "14/03/2021 4:00 PM",
        "20210314 09:30",
    ] {
        assert_eq!(
            parse(cell).and_then(|date| date.day(DateOrder::Day)).map(date_text).as_deref(),
            Some("2021-03-14"),
            "{cell}"
        );
    }
    for number in [20_210_314.0, 44_269.0, 1_615_680_000_000.0] {
        assert_eq!(of_number(number).unwrap().1.day(DateOrder::Day), timestamp(2021, 3, 14), "{number}");
    }
}

#[test]
fn years_of_two_digits_are_never_a_century_off() {
    for years in [1947..1952, 1926..1936, 1926..2025, 1990..2020, 2010..2020, 1900..2021] {
        let dates: Vec<Date> = years.clone().map(|year| parse(&format!("Jan-{:02}", year % 100)).unwrap()).collect();
        assert_eq!(days(&dates, DateOrder::Day), years.map(|year| timestamp(year, 1, 1)).collect());
    }
}

#[test]
fn months_quarters_and_things_that_are_no_date() {
    for cell in ["2021-04", "04/2021", "Apr-21", "April 2021", "2021M04", "2021Q2", "Q2 2021"] {
        assert_eq!(parse(cell).unwrap().day(DateOrder::Day), timestamp(2021, 4, 1), "{cell}");
    }
    for cell in
        ["2021.04", "2021,04", "1.234.567", "2021-02-30", "AAPL", "12:30", "1 234 567", "-2021-03", "S1V1", "Mar"]
    {
        assert_eq!(parse(cell), None, "{cell}");
    }
}

#[test]
fn the_whole_column_decides_the_order() {
    let orders = |cells: Vec<String>| {
        possible_orders(&cells.iter().map(|c| parse(c).unwrap()).collect::<Vec<_>>(), DateOrder::Month)
    };
    let firsts = |months: u32| (0..months).map(|k| format!("01/{:02}/{}", k % 12 + 1, 2020 + k / 12)).collect();
    assert_eq!(orders(vec!["01/02/2020".into(), "13/02/2020".into()]), (vec![DateOrder::Day], true));
    assert_eq!(orders(firsts(24)), (vec![DateOrder::Day, DateOrder::Month], true));
    assert_eq!(orders(firsts(6)), (vec![DateOrder::Month, DateOrder::Day], false));
}
