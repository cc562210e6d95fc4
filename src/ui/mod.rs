//! The page, as Leptos components. `state` holds the scenario and talks to the workers; the rest shows it and changes
//! it, and finds it through context.

mod app;
mod binding;
mod browser;
mod controls;
mod embed;
mod grid;
mod header;
mod in_force;
mod inputs;
mod keyboard;
mod lesson;
mod notices;
mod overview;
mod printed_report;
mod review;
mod share;
mod sheet;
mod state;
mod views;
mod widgets;

pub fn start() {
    std::panic::set_hook(Box::new(|info| browser::report_crash(&info.to_string())));
    leptos::mount::mount_to_body(app::App);
}
