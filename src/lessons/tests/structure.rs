//! The course's terms, symbols, questions and addresses.

use super::*;
use frontier_text::significant;

#[test]
fn terms_are_explained_symbols_defined_and_answers_shown() {
    for lesson in &LESSONS {
        for span in templates(lesson).flat_map(spans) {
            match span {
                Span::Term(term) => {
                    assert!(GLOSSARY.iter().any(|(known, _)| known.eq_ignore_ascii_case(term)), "{term}")
                }
                Span::Text(text) => assert!(!text.contains('%'), "a figure is written out in “{text}”"),
                Span::Value(_) | Span::Pointer { .. } => {}
            }
        }
        for (k, page) in lesson.pages.iter().enumerate() {
            let symbols = || lesson.pages[..=k].iter().flat_map(|page| page.symbols);
            let is_defined = |letter: &str| symbols().any(|(known, _)| known.contains(letter));
            let mut letters = page.formula.split(' ').filter_map(|token| token.split(['_', '^']).next());
            let is_letter = |symbol: &str| symbol.chars().count() == 1 && symbol.chars().all(char::is_alphabetic);
            assert_eq!(letters.find(|symbol| is_letter(symbol) && !is_defined(symbol)), None, "{}", lesson.slug);
            let uses_papers_names = symbols().any(|&(known, _)| known == "x" || known == "y");
            assert!(!uses_papers_names || lesson.slug.starts_with("scqp"), "{}", lesson.slug);
        }
        let Question { key, hint, why, .. } = lesson.question;
        let right = match key {
            AnswerKey::Number(right, _) => Some(right).filter(|&right| why.contains(&significant(right, 3))).unwrap(),
            AnswerKey::Choice(options, right) => Some(right).filter(|&right| right < options.len()).unwrap() as f64,
        };
        assert!(key.accepts(right) && !key.accepts(1.1 * right + 1.0) && !hint.is_empty(), "{}", lesson.slug);
        assert_eq!(lesson.parameter.nearest(lesson.task.setting), lesson.task.setting, "{}", lesson.slug);
    }
    assert!(PARTS.into_iter().flat_map(|(_, lessons)| lessons).eq(0..LESSONS.len()));
}

#[test]
fn an_address_keeps_the_page_and_the_setting() {
    let pages: Vec<LessonPosition> =
        std::iter::successors(LessonPosition::start_of(0), |position| position.next()).collect();
    assert_eq!(pages.len(), LESSONS.iter().map(Lesson::page_count).sum::<usize>());
    assert!(pages.windows(2).all(|pair| pair[1].previous() == Some(pair[0])));
    for position in pages {
        let moved = LessonPosition {
            setting: position.lesson().parameter.ends[0],
            is_own: position.lesson().is_general,
            ..position
        };
        assert!(
            [position, moved].iter().all(|position| LessonPosition::parse(&position.fragment()) == Some(*position))
        );
    }
    assert_eq!(LessonPosition::parse("lesson/two-assets/99?at=7&mine").unwrap().fragment(), "lesson/two-assets/6?at=1");
}

#[test]
fn every_released_address_opens_its_lesson() {
    let slugs = "two-assets diversification short-selling tangency complete-portfolio preferences beta benchmarks \
        estimation-error views equal-weights sparsity holdings-limit scqp";
    for slug in slugs.split(' ') {
        for page in 1..=5 {
            let position = LessonPosition::parse(&format!("lesson/{slug}/{page}?at=0.125&mine")).unwrap();
            assert_eq!((position.lesson().slug, position.page + 1), (slug, page));
        }
    }
}

#[test]
fn progress_is_stored_by_address_and_damage_is_ignored() {
    let stored = r#"{"version":1,"done":["beta","gone"],"last":"lesson/views/2?at=0.3"}"#;
    let mut progress = Progress::parse(stored).unwrap();
    assert_eq!(progress.to_json(), stored);
    assert_eq!(
        LESSONS.iter().filter(|lesson| progress.is_done(lesson)).map(|lesson| lesson.slug).collect::<Vec<_>>(),
        ["beta"]
    );
    assert_eq!(progress.last_position(), Some(LessonPosition { page: 1, setting: 0.3, ..start_of("views") }));
    progress.mark_done(&LESSONS[0]);
    assert!(Progress::parse(&progress.to_json()).unwrap().is_done(&LESSONS[0]));
    assert_eq!([Progress::parse("{"), Progress::parse(&stored.replace(":1,", ":2,"))], [None, None]);
}
