//! Light or dark, and the size of the type.

use crate::chart::{Scheme, TextSize, Theme};
use crate::ui::browser::watch_media;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Appearance {
    is_dark: ReadSignal<bool>,
    pub is_presenting: RwSignal<bool>,
}

impl Appearance {
    pub fn new() -> Self {
        let is_presenting = RwSignal::new(false);
        Effect::new(move |_| {
            let is_on = is_presenting.get();
            document().document_element().map(|root| root.class_list().toggle_with_force("presenting", is_on))
        });
        Self { is_dark: watch_media("(prefers-color-scheme: dark)"), is_presenting }
    }

    pub fn theme(self) -> Theme {
        Theme::new(if self.is_dark.get() { Scheme::Dark } else { Scheme::Light }, self.size())
    }

    pub fn paper_theme(self) -> Theme {
        Theme::new(Scheme::Light, self.size())
    }

    fn size(self) -> TextSize {
        if self.is_presenting.get() { TextSize::Large } else { TextSize::Usual }
    }
}
