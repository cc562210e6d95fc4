//! Students' names, as they type them and as a class list has them.

use frontier_data::names::MAX_NAME_LENGTH;
use frontier_service::Student;
use frontier_text::{count, grouped, list};

/// The most students in one key.
pub const MAX_CLASS: usize = 1_000;
const NAMED_REPEATS: usize = 5;
/// Characters that leave no trace on the page, and the dot that "İ" leaves over its small letter.
const IGNORED: [char; 8] =
    ['\u{ad}', '\u{307}', '\u{200b}', '\u{200c}', '\u{200d}', '\u{200e}', '\u{200f}', '\u{feff}'];

/// The form that seeds a student's numbers, so it may never change: in small letters, with single spaces, and with
/// "Surname, Given" turned round. The text must be in Unicode's form NFKC, which the browser has the tables for.
pub fn understood_name(text: &str) -> String {
    // Going by way of capitals makes "ß" and "ss" the same.
    let small = text.to_uppercase().to_lowercase().replace(IGNORED, "").replace('’', "'");
    let name = small.trim().trim_matches('"');
    let (surname, given) = name.split_once(',').unwrap_or((name, ""));
    let words = given.split(',').chain([surname]).flat_map(str::split_whitespace);
    words.collect::<Vec<_>>().join(" ")
}

/// A student to a line. Blank lines are passed over, and the cells of a line are joined.
pub fn class_list(text: &str, understand: impl Fn(&str) -> String) -> Vec<Student> {
    let mut students = Vec::new();
    for line in text.split(['\n', '\r']) {
        let listed = line.trim().trim_matches('"').replace('\t', " ");
        let understood = understand(&listed);
        if !understood.is_empty() {
            students.push(Student { listed, understood });
        }
    }
    students
}

/// How many there are and who is there twice, or else why there can be no key.
pub fn describe_class(students: &[Student]) -> Result<String, String> {
    if students.len() > MAX_CLASS {
        let (most, listed) = (grouped(MAX_CLASS), grouped(students.len()));
        return Err(format!("A key takes up to {most} students, and this list has {listed}. Split it."));
    }
    if students.iter().any(|student| student.listed.chars().count() > MAX_NAME_LENGTH) {
        return Err(format!(
            "A line has more than the {MAX_NAME_LENGTH} characters that a student can type. Paste one column."
        ));
    }
    let Some(first) = students.first() else { return Ok(String::new()) };
    let mut repeats = Vec::new();
    for (index, student) in students.iter().enumerate() {
        if students[..index].iter().filter(|earlier| earlier.understood == student.understood).count() == 1 {
            repeats.push(format!("“{}”", student.understood));
        }
    }
    let mut text = format!("{}. The first is understood as “{}”.", count(students.len(), "student"), first.understood);
    if !repeats.is_empty() {
        let names = list(&repeats, NAMED_REPEATS);
        text += &format!(
            " Listed more than once: {names}. The same name gets the same numbers, so use student numbers for them."
        );
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_the_same_however_it_is_written() {
        for written in
            ["Ada Lovelace", "  ADA \t lovelace ", "Lovelace, Ada", "\"Lovelace,Ada\"", "Ada\u{200b} Lovelace"]
        {
            assert_eq!(understood_name(written), "ada lovelace");
        }
        let others = ["O’Neill, Zoë", "Strauß", "İpek", "s007", " , "].map(understood_name);
        assert_eq!(others, ["zoë o'neill", "strauss", "ipek", "s007", ""]);
    }

    #[test]
    fn a_class_list_skips_blanks_and_points_out_repeats() {
        let students =
            class_list("Lovelace, Ada\r\n\r\nEmmy\tNoether\n \t\nada  lovelace\rADA LOVELACE", understood_name);
        let listed: Vec<&str> = students.iter().map(|student| student.listed.as_str()).collect();
        assert_eq!(listed, ["Lovelace, Ada", "Emmy Noether", "ada  lovelace", "ADA LOVELACE"]);
        let words = describe_class(&students).unwrap();
        assert!(words.starts_with("4 students.") && words.contains("more than once: “ada lovelace”. "), "{words}");
        assert!(!describe_class(&students[..2]).unwrap().contains("more than once"));
        let class_of = |size: usize| describe_class(&class_list(&"a\n".repeat(size), understood_name));
        assert!(class_of(MAX_CLASS).is_ok() && class_of(MAX_CLASS + 1).is_err());
    }
}
