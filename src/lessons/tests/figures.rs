//! What every lesson's figure must do.

use super::*;
use crate::chart::distance;
use std::collections::BTreeSet;

/// Each thing that is drawn, to a pixel, with its colour.
fn ink(recording: &Recording) -> BTreeSet<String> {
    let pixels = |points: &[Point]| points.iter().map(|point| point.map(f64::round)).collect::<Vec<_>>();
    let strokes = recording.strokes.iter().map(|stroke| format!("{:?} {:?}", stroke.colour, pixels(&stroke.points)));
    let shapes = recording.shapes.iter().map(|shape| format!("{:?} {:?}", shape.colour, pixels(&shape.corners)));
    let discs =
        recording.discs.iter().map(|disc| format!("{:?} {} {:?}", disc.colour, disc.radius, pixels(&[disc.centre])));
    strokes.chain(shapes).chain(discs).collect()
}

fn pointed_marks(template: &'static str) -> Vec<&'static str> {
    spans(template)
        .into_iter()
        .filter_map(|span| if let Span::Pointer { mark, .. } = span { Some(mark) } else { None })
        .collect()
}

/// Whether pointing at a mark leaves something drawn at full strength, which pointing at no mark would fade.
fn is_drawn(values: &LiveValues, size: Point, mark: &'static str) -> bool {
    let all_faded = ink(&record(values, size, Some("no such mark")).0);
    !ink(&record(values, size, Some(mark)).0).is_subset(&all_faded)
}

#[test]
fn each_page_adds_a_mark_to_the_figure_before_and_its_prose_points_at_it() {
    for lesson in &LESSONS {
        at_setting(lesson.slug, lesson.parameter.start, |values| {
            for (size, (page, content)) in
                SIZES.into_iter().flat_map(|size| lesson.pages.iter().enumerate().map(move |page| (size, page)))
            {
                let case = format!("{} page {} at {size:?}", lesson.slug, page + 1);
                let here = on_page(values, page);
                let pointed = pointed_marks(content.text);
                assert!(pointed.contains(&content.mark), "{case}");
                for mark in pointed {
                    assert!(is_drawn(&here, size, mark), "{case} speaks of {mark}, which is not drawn");
                }
                if page > 0 {
                    let before = on_page(values, page - 1);
                    assert_ne!(ink(&record(&before, size, None).0), ink(&record(&here, size, None).0), "{case}");
                    assert!(!is_drawn(&before, size, content.mark), "{case}: the page before has its mark");
                }
            }
        });
        at_task(lesson.slug, |values| {
            for mark in pointed_marks(lesson.task.answer) {
                assert!(is_drawn(values, SIZES[1], mark), "{}: {mark}", lesson.slug);
            }
        });
    }
}

#[test]
fn axes_stay_still_while_each_part_of_the_slider_changes_the_figure() {
    for lesson in &LESSONS {
        let mut before = None;
        sweep(lesson.slug, |values| {
            let (recording, grip) = record(values, SIZES[1], None);
            let drawn = ink(&recording);
            if let Some((axes, earlier)) = before.replace((grip.axes, drawn.clone())) {
                assert_eq!(axes, grip.axes, "{} at {}", lesson.slug, values.setting());
                assert_ne!(earlier, drawn, "{} at {}", lesson.slug, values.setting());
            }
        });
    }
}

#[test]
fn a_handle_stays_in_view_and_holding_it_where_it_is_changes_nothing() {
    for lesson in LESSONS.iter().filter(|lesson| matches!(lesson.drag, Drag::Setting(_) | Drag::Share(..))) {
        let page = lesson.pages.iter().position(|page| page.mark == "line").filter(|_| lesson.slug == "tangency");
        sweep(lesson.slug, |values| {
            let values = page.map_or(*values, |page| on_page(values, page));
            let (_, Grip { axes, handle }) = record(&values, SIZES[0], None);
            let handle = handle.unwrap_or_else(|| panic!("{} at {}", lesson.slug, values.setting()));
            let (found, expected) = match lesson.drag {
                Drag::Setting(locate) => (locate(&values, &axes, handle), values.setting()),
                Drag::Share(locate, share) => (locate(&values, &axes, handle), share),
                _ => unreachable!(),
            };
            assert!((found.unwrap() / expected - 1.0).abs() < 0.01, "{}: {found:?} for {expected}", lesson.slug);
        });
    }
}

#[test]
fn no_text_lies_on_another_or_off_the_page() {
    for lesson in &LESSONS {
        at_setting(lesson.slug, lesson.parameter.start, |values| {
            for (page, size) in (0..lesson.pages.len()).flat_map(|page| SIZES.map(|size| (page, size))) {
                let texts = record(&on_page(values, page), size, None).0.texts;
                for (k, text) in texts.iter().enumerate() {
                    let case = format!("{} page {} at {size:?}: “{}”", lesson.slug, page + 1, text.text);
                    assert!(
                        (0..2).all(|i| text.centre[i] - text.half_size[i] > -3.0
                            && text.centre[i] + text.half_size[i] < size[i] + 3.0),
                        "{case}"
                    );
                    for other in &texts[..k] {
                        let is_apart = (0..2).any(|i| {
                            (text.centre[i] - other.centre[i]).abs() > text.half_size[i] + other.half_size[i] - 3.0
                        });
                        assert!(is_apart, "{case} and “{}”", other.text);
                    }
                }
            }
        });
    }
}

#[test]
fn the_lessons_on_the_walk_hide_the_answer_until_it_is_reached() {
    for slug in ["scqp", "scqp-limits"] {
        at_setting(slug, start_of(slug).setting, |values| {
            let last = values.outcome.frames.len() - 1;
            for step in 0..=4 * last {
                let (recording, grip) = record(&LiveValues { playhead: step as f64 / 4.0, ..*values }, SIZES[1], None);
                let answer = grip.axes.pixel(values.outcome.point);
                let has_dot =
                    recording.discs.iter().any(|disc| disc.radius == 8.0 && distance(disc.centre, answer) < 0.2);
                assert_eq!(
                    [has_dot, recording.text_starting("The answer").is_some()],
                    [step == 4 * last; 2],
                    "{slug} at {step}"
                );
            }
        });
    }
}
