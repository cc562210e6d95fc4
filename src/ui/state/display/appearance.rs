//! Light or dark, and the size of the type.

use crate::chart::{Scheme, TextSize, Theme};
use crate::ui::browser::watch_media;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Appearance {
    is_dark: ReadSignal<bool>,
    pub is_presenting: RwSignal<bool>,
    /// Within the report, charts look on screen as they will on paper.
    pub is_on_paper: bool,
}

impl Appearance {
    pub fn new() -> Self {
        let is_presenting = RwSignal::new(false);
        Effect::new(move |_| set_presenting_class(is_presenting.get()));
        Self { is_dark: watch_media("(prefers-color-scheme: dark)"), is_presenting, is_on_paper: false }
    }

    pub fn on_paper(self) -> Self {
        Self { is_on_paper: true, ..self }
    }

    pub fn theme(self) -> Theme {
        let scheme = if self.is_dark.get() && !self.is_on_paper { Scheme::Dark } else { Scheme::Light };
        Theme::new(scheme, self.text_size())
    }

    /// For exported and printed charts, which are always light.
    pub fn paper_theme(self) -> Theme {
        Theme::new(Scheme::Light, self.text_size())
    }

    fn text_size(self) -> TextSize {
        if self.is_presenting.get() { TextSize::Large } else { TextSize::Usual }
    }
}

fn set_presenting_class(is_on: bool) {
    if let Some(root) = document().document_element() {
        root.class_list().toggle_with_force("presenting", is_on).ok();
    }
}
