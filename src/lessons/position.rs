//! A place in the course, and its address: `lesson/tangency/2?at=0.03&mine`. All after the lesson's name may be left out.

use super::course::LESSONS;
use super::lesson::Lesson;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LessonPosition {
    pub index: usize,
    pub page: usize,
    /// Of the dial.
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
    pub fn knows(self, term: &str) -> bool {
        LESSONS[..=self.index].iter().flat_map(|lesson| lesson.pages).any(|page| page.text.contains(term))
    }

    /// None after the course's last page.
    pub fn next(self) -> Option<Self> {
        let page = self.page + 1;
        if page < self.lesson().page_count() { Some(Self { page, ..self }) } else { Self::start_of(self.index + 1) }
    }

    /// None before its first.
    pub fn previous(self) -> Option<Self> {
        let last_of = |start: Self| Self { page: start.lesson().page_count() - 1, ..start };
        let earlier = || Self::start_of(self.index.checked_sub(1)?).map(last_of);
        self.page.checked_sub(1).map(|page| Self { page, ..self }).or_else(earlier)
    }

    pub fn parse(fragment: &str) -> Option<Self> {
        let rest = fragment.strip_prefix("lesson/")?;
        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        let (slug, page) = path.split_once('/').unwrap_or((path, ""));
        let index = LESSONS.iter().position(|lesson| lesson.slug == slug)?;
        let (lesson, mut options) = (&LESSONS[index], query.split('&'));
        let setting = options.clone().find_map(|option| option.strip_prefix("at=")?.parse().ok());
        Some(Self {
            index,
            page: page.parse().unwrap_or(1).clamp(1, lesson.page_count()) - 1,
            setting: lesson.parameter.nearest(setting.unwrap_or(lesson.parameter.start)),
            is_own: lesson.is_general && options.any(|option| option == "mine"),
        })
    }

    pub fn fragment(self) -> String {
        let page = (self.page > 0).then(|| format!("/{}", self.page + 1));
        let setting = (self.setting != self.lesson().parameter.start).then(|| format!("at={}", self.setting));
        let options: Vec<String> = setting.into_iter().chain(self.is_own.then(|| "mine".into())).collect();
        let mark = if options.is_empty() { "" } else { "?" };
        format!("lesson/{}{}{mark}{}", self.lesson().slug, page.unwrap_or_default(), options.join("&"))
    }
}
