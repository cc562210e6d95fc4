//! The words within a date.

use super::matching::{fold, is_one_of};

/// The fewest letters that a month or a weekday is abbreviated to.
const SHORTEST_ABBREVIATION: usize = 3;

/// The month that a lower-case word names or abbreviates.
pub fn month(word: &str) -> Option<u32> {
    const MONTHS: [&str; 12] = [
        "january januar janvier janeiro enero gennaio januari janner января январь",
        "february februar fevrier fevereiro febrero febbraio februari февраля февраль",
        "march marz mrz maerz mars marco marzo maart mrt марта",
        "april avril abril aprile апреля апрель",
        "may mai maio mayo maggio mei maj мая май",
        "june juni juin junho junio giugno июня июнь",
        "july juli juillet julho julio luglio июля июль",
        "august aout agosto augustus augusti августа",
        "september septembre setembro septiembre settembre сентября сентябрь",
        "october oktober octobre outubro octubre ottobre октября октябрь",
        "november novembre novembro noviembre ноября ноябрь",
        "december dezember decembre dezembro diciembre dicembre декабря декабрь",
    ];
    let word = fold(word);
    if word.chars().count() < SHORTEST_ABBREVIATION {
        return None;
    }
    let index = MONTHS.iter().position(|names| names.split(' ').any(|name| name.starts_with(&word)))?;
    Some(index as u32 + 1)
}

/// Words in a date that say nothing of it: weekdays, ordinals and the like.
pub fn is_date_filler(word: &str) -> bool {
    const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
    is_one_of(word, "st nd rd th er de del of г 年 月 日 년 월 일")
        || (word.len() >= SHORTEST_ABBREVIATION && WEEKDAYS.iter().any(|day| day.starts_with(word)))
}
