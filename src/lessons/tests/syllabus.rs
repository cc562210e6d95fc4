//! A teacher's course, through its link.

use crate::lessons::{Subject, Syllabus};
use frontier_scenario::{Exercise, Link, Scenario};

fn exercise_with_history(question: &str) -> String {
    let mut scenario = Scenario::default();
    scenario.view.exercise = Some(Exercise { question: question.into(), ..Exercise::default() });
    Link { scenario, history: Some(vec![7; 3000]) }.to_fragment()
}

fn course() -> Syllabus {
    let mut course = Syllabus { title: "<b>Finance</b> ~ 101 é".into(), ..Syllabus::default() };
    let [first, second] = ["First?", "Second?"].map(exercise_with_history);
    for address in ["https://host/#lesson/beta/2?at=0.5", &first, "#exercise/tangency", &second, "#lesson/scqp-limits"]
    {
        course.add(address).unwrap();
    }
    course
}

#[test]
fn a_course_comes_back_whole_and_holds_a_shared_history_once() {
    let fragment = course().to_fragment();
    assert!(Syllabus::parse(&fragment) == Some(course()));
    assert!(Syllabus::parse(&fragment.replace('~', "%7E")) == Some(course()));
    assert!((4000..5000).contains(&fragment.len()));
    assert!(course().add("#lesson/beta").is_err());
}

#[test]
fn a_link_cut_anywhere_says_so_and_gives_no_other_entry() {
    let whole = course();
    let fragment = whole.to_fragment();
    for length in
        ("s2.course.".len()..fragment.len()).rev().filter(|length| length % 37 == 0 || fragment.len() - length < 40)
    {
        let cut = Syllabus::parse(&fragment[..length]).unwrap();
        assert!(cut.is_cut && whole.entries.starts_with(&cut.entries), "{length}");
        assert!(Syllabus::parse(&cut.to_fragment()).unwrap().is_cut);
    }
}

#[test]
fn an_unknown_entry_keeps_its_place_and_is_stepped_over() {
    let course = Syllabus::parse("s2.course.~lesson/beta~lesson/options~s1.0.e30~lesson/returns~end").unwrap();
    assert_eq!(course.entries[1].title, "“lesson/options” cannot be opened");
    assert!(course.entries[2].summary.contains("damaged"));
    assert!(course.after(0).unwrap().subject == Subject::Lesson(0));
    assert_eq!(course.before(3).unwrap().fragment, "lesson/beta");
}

#[test]
fn a_link_with_a_history_is_refused_wherever_it_is_cut() {
    let fragment = exercise_with_history("Why?");
    for length in ("s2.data.".len()..fragment.len()).step_by(7) {
        assert!(Link::parse(&fragment[..length]).unwrap().unwrap_err().message.contains("damaged"));
    }
    assert!(Link::parse(&(fragment + &"A".repeat(4000))).unwrap().unwrap_err().message.contains("more data"));
}
