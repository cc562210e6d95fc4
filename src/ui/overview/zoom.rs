//! Zooming and panning the chart, by wheel, pinch, drag and key. It changes the view, never the scenario.

use super::chart_model::ChartModel;
use crate::chart::{Axes, Point};
use crate::ui::state::{Answers, Appearance};
use crate::ui::widgets::{Surface, position};
use leptos::prelude::*;
use std::time::Duration;
use web_sys::{Element, KeyboardEvent, TouchEvent, WheelEvent};
use web_time::Instant;

/// What a key multiplies the picture's size by, and the pixels that it moves it.
const KEY_ZOOM: f64 = 1.4;
const KEY_PAN: f64 = 48.0;
/// Pixels of wheel that make the picture e times as large. A touchpad's pinch comes as a wheel with Ctrl, in small steps.
const WHEEL: f64 = 500.0;
const PINCH: f64 = 100.0;
/// The most that one turn of the wheel counts for, and what a line counts for.
const LONGEST_TURN: f64 = 0.3;
const LINE: f64 = 33.0;
/// A wheel that scrolled the page this recently is still scrolling it.
const SCROLLING: Duration = Duration::from_millis(400);
/// How many times larger or smaller than the framed view the picture may get.
const MOST_IN: f64 = 1e3;
const MOST_OUT: f64 = 50.0;

#[derive(Clone, Copy)]
pub struct Zoom {
    chart_model: ChartModel,
    appearance: Appearance,
    surface: Surface,
    /// The data at the bottom left and the top right. None while the view frames itself.
    window: RwSignal<Option<(Point, Point)>>,
    scrolled: StoredValue<Option<Instant>>,
    /// The middle of two fingers, and how far apart they are.
    fingers: StoredValue<Option<(Point, f64)>>,
}

impl Zoom {
    pub fn new(surface: Surface) -> Self {
        let (answers, window, scrolled) = (expect_context::<Answers>(), RwSignal::new(None), StoredValue::new(None));
        let assets = Memo::new(move |_| answers.scene.read().assets.clone());
        Effect::watch(move || assets.track(), move |(), _, _| window.set(None), false);
        let listener = window_event_listener(leptos::ev::scroll, move |_| scrolled.set_value(Some(Instant::now())));
        on_cleanup(move || listener.remove());
        Self {
            chart_model: ChartModel::from_context(),
            appearance: expect_context(),
            surface,
            window,
            scrolled,
            fingers: StoredValue::default(),
        }
    }

    pub fn is_on(self) -> bool {
        self.window.read().is_some()
    }

    pub fn reset(self) {
        self.window.set(None);
    }

    /// What is in view, given what would be without any zoom.
    pub fn applied(self, framed: Axes) -> Axes {
        self.window.get().map_or(framed, |(low, high)| Axes { low, high, ..framed })
    }

    /// Makes the picture `factor` times as large, and takes the pixel `from` to another.
    pub fn shift(self, from: Point, to: Point, factor: f64) {
        let framed =
            self.chart_model.with_plane(|plane| plane.axes(self.surface.size.get(), self.appearance.theme().text));
        let axes = self.applied(framed);
        let now = (framed.high[0] - framed.low[0]) / (axes.high[0] - axes.low[0]);
        self.window.set(Some(axes.moved(
            from,
            to,
            factor.clamp((1.0 / MOST_OUT / now).min(1.0), (MOST_IN / now).max(1.0)),
        )));
    }

    /// The wheel stays the page's, unless the user is at the chart or the page has nowhere to go.
    pub fn wheel(self, event: &WheelEvent) {
        let turn = event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { LINE };
        let is_scrolling = self.scrolled.get_value().is_some_and(|last| last.elapsed() < SCROLLING);
        let has_focus = document().active_element() == Some(event_target::<Element>(event));
        let is_meant = self.is_on() || (turn < 0.0 && (has_focus || window().scroll_y().is_ok_and(|top| top <= 0.0)));
        if event.ctrl_key() || event.meta_key() || (is_meant && !is_scrolling) {
            event.prevent_default();
            let (at, growth) = (position(event), -turn / if event.ctrl_key() { PINCH } else { WHEEL });
            self.shift(at, [at[0] - event.delta_x(), at[1]], growth.clamp(-LONGEST_TURN, LONGEST_TURN).exp());
        }
    }

    /// Two fingers zoom and pan, and one is left to scroll the page. Returns whether there are two.
    pub fn touch(self, event: &TouchEvent) -> bool {
        let corner = event_target::<Element>(event).get_bounding_client_rect();
        let finger = |k: u32| {
            let touch = event.touches().get(k)?;
            Some([f64::from(touch.client_x()) - corner.left(), f64::from(touch.client_y()) - corner.top()])
        };
        let now = finger(0)
            .zip(finger(1))
            .map(|(a, b)| ([0, 1].map(|k| f64::midpoint(a[k], b[k])), (a[0] - b[0]).hypot(a[1] - b[1]).max(1.0)));
        if let Some(((from, before), (to, after))) = self.fingers.get_value().zip(now) {
            self.shift(from, to, after / before);
        }
        self.fingers.set_value(now);
        if now.is_some() && event.cancelable() {
            event.prevent_default();
        }
        now.is_some()
    }

    /// Keys zoom on the answer while it is in view. Returns whether the key was one of its own.
    pub fn key(self, event: &KeyboardEvent) -> bool {
        let size = self.surface.size.get();
        let answer = self.chart_model.with_plane(|plane| {
            self.applied(plane.axes(size, self.appearance.theme().text)).shown(plane.outcome?.point)
        });
        let at = answer.unwrap_or(size.map(|length| length / 2.0));
        let pan = |across: f64, down: f64| self.shift(at, [at[0] + across * KEY_PAN, at[1] + down * KEY_PAN], 1.0);
        match (event.key().as_str(), event.shift_key()) {
            _ if event.ctrl_key() || event.meta_key() => return false,
            ("+" | "=", _) => self.shift(at, at, KEY_ZOOM),
            ("-" | "_", _) => self.shift(at, at, 1.0 / KEY_ZOOM),
            ("0", _) => self.reset(),
            ("ArrowLeft", true) => pan(1.0, 0.0),
            ("ArrowRight", true) => pan(-1.0, 0.0),
            ("ArrowUp", true) => pan(0.0, 1.0),
            ("ArrowDown", true) => pan(0.0, -1.0),
            _ => return false,
        }
        event.prevent_default();
        true
    }
}
