//! What the user has said of the report. It is no part of the scenario, so no link or file carries a student's name.

use super::tab::Tab;
use crate::ui::browser::WebStorage;
use leptos::prelude::*;

/// In the tab's own storage: the title, the name and each ticked view, a line each.
pub const REPORT_KEY: &str = "frontier-explorer/report";

/// A view that a report can take.
pub struct ReportView {
    pub tab: Tab,
    pub name: &'static str,
    /// Over it, on paper.
    pub heading: &'static str,
}

/// In the order that they are printed.
pub static REPORT_VIEWS: &[ReportView] = &[
    ReportView { tab: Tab::Working, name: "Working", heading: "The working" },
    ReportView { tab: Tab::Composition, name: "Composition", heading: "Weights along the frontier" },
    ReportView { tab: Tab::Steps, name: "In steps", heading: "The opportunity set in steps" },
    ReportView { tab: Tab::Risk, name: "Risk", heading: "Where the risk comes from" },
    ReportView { tab: Tab::Compare, name: "Compare", heading: "How it compares" },
    ReportView { tab: Tab::Trades, name: "Trades", heading: "The trades" },
    ReportView { tab: Tab::Outlook, name: "Outlook", heading: "What it might become" },
    ReportView { tab: Tab::HowSure, name: "How sure", heading: "How sure the answer is" },
    ReportView { tab: Tab::Backtest, name: "Backtest", heading: "Out of sample" },
];

#[derive(Clone, Copy)]
pub struct ReportForm {
    /// Whether the report has the explorer's place.
    pub is_open: RwSignal<bool>,
    pub title: RwSignal<String>,
    pub author: RwSignal<String>,
    /// The names of the views.
    ticked: RwSignal<Vec<String>>,
}

impl ReportForm {
    pub fn new() -> Self {
        let stored = WebStorage::Session.read(REPORT_KEY).unwrap_or_default();
        let mut lines = stored.lines().map(String::from);
        let title = RwSignal::new(lines.next().unwrap_or_default());
        let author = RwSignal::new(lines.next().unwrap_or_default());
        Self { is_open: RwSignal::new(false), title, author, ticked: RwSignal::new(lines.collect()) }
    }

    pub fn save(self) {
        let text = format!("{}\n{}\n{}", self.title.get(), self.author.get(), self.ticked.read().join("\n"));
        WebStorage::Session.write(REPORT_KEY, &text);
    }

    pub fn is_ticked(self, tab: Tab) -> bool {
        let ticked = self.ticked.read();
        REPORT_VIEWS.iter().any(|view| view.tab == tab && ticked.iter().any(|name| name == view.name))
    }

    pub fn tick(self, view: &ReportView, is_on: bool) {
        let mut ticked = self.ticked.write();
        ticked.retain(|name| name != view.name);
        if is_on {
            ticked.push(view.name.into());
        }
    }
}
