//! A position in the course, and its address: `lesson/tangency/2?at=0.03&mine`. All after the lesson's name may be left out.

use super::course::{GAP_MARK, LESSONS};
use super::lesson::Lesson;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LessonPosition {
    /// Of the lesson.
    pub index: usize,
    pub page: usize,
    /// Of the lesson's parameter.
    pub setting: f64,
    /// Whether it runs on the student's own data.
    pub is_own: bool,
}

impl LessonPosition {
    pub fn start_of(index: usize) -> Option<Self> {
        Some(Self { index, page: 0, setting: LESSONS.get(index)?.parameter.start, is_own: false })
    }

    pub fn lesson(self) -> &'static Lesson {
        &LESSONS[self.index]
    }

    /// Whether this lesson or an earlier one explains a term.
    pub fn has_introduced(self, term: &str) -> bool {
        LESSONS[..=self.index].iter().flat_map(|lesson| lesson.pages).any(|page| page.text.contains(term))
    }

    /// A figure has every mark but those that later pages add.
    pub fn shows(self, mark: &str) -> bool {
        self.lesson().pages.iter().skip(self.page + 1).all(|page| page.mark != mark)
    }

    /// The frame of the solver's walk that the page opens on. The task and the question keep the last page's.
    pub fn playhead(self) -> f64 {
        let pages = self.lesson().pages;
        pages[self.page.min(pages.len() - 1)].playhead
    }

    /// Whether the page lets the student choose between our steps and the paper's.
    pub fn compares_steps(self) -> bool {
        self.lesson().pages.iter().any(|page| page.mark == GAP_MARK) && self.shows(GAP_MARK)
    }

    /// None after the course's last page.
    pub fn next(self) -> Option<Self> {
        if self.page + 1 < self.lesson().page_count() {
            return Some(Self { page: self.page + 1, ..self });
        }
        Self::start_of(self.index + 1)
    }

    /// None before its first.
    pub fn previous(self) -> Option<Self> {
        if self.page > 0 {
            return Some(Self { page: self.page - 1, ..self });
        }
        let earlier = Self::start_of(self.index.checked_sub(1)?)?;
        Some(Self { page: earlier.lesson().page_count() - 1, ..earlier })
    }

    pub fn parse(fragment: &str) -> Option<Self> {
        let rest = fragment.strip_prefix("lesson/")?;
        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        let (slug, page_number) = path.split_once('/').unwrap_or((path, ""));
        let index = LESSONS.iter().position(|lesson| lesson.slug == slug)?;
        let lesson = &LESSONS[index];

        // An address counts the pages from 1.
        let page = page_number.parse().unwrap_or(1).clamp(1, lesson.page_count()) - 1;
        let given_setting = query.split('&').find_map(|option| option.strip_prefix("at=")?.parse().ok());
        let setting = lesson.parameter.nearest(given_setting.unwrap_or(lesson.parameter.start));
        let is_own = lesson.is_general && query.split('&').any(|option| option == "mine");
        Some(Self { index, page, setting, is_own })
    }

    pub fn fragment(self) -> String {
        let lesson = self.lesson();
        let mut fragment = format!("lesson/{}", lesson.slug);
        if self.page > 0 {
            fragment += &format!("/{}", self.page + 1);
        }
        let mut options = Vec::new();
        if self.setting != lesson.parameter.start {
            options.push(format!("at={}", self.setting));
        }
        if self.is_own {
            options.push("mine".into());
        }
        if !options.is_empty() {
            fragment += &format!("?{}", options.join("&"));
        }
        fragment
    }
}
