//! Zooming and panning the chart, by wheel, pinch, drag and key. It changes the view, never the scenario.

use super::chart_model::ChartModel;
use crate::chart::{Axes, Point};
use crate::ui::browser::is_embedded;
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
const WHEEL_SCALE: f64 = 500.0;
const PINCH_SCALE: f64 = 100.0;
/// The most that one turn of the wheel changes the logarithm of the picture's size.
const MAX_LOG_GROWTH: f64 = 0.3;
/// For wheels that count in lines.
const PIXELS_PER_LINE: f64 = 33.0;
/// A wheel that scrolled the page this recently is still scrolling it.
const SCROLL_TIMEOUT: Duration = Duration::from_millis(400);
/// How many times larger or smaller than the unzoomed view the picture may get.
const MAX_ZOOM_IN: f64 = 1e3;
const MAX_ZOOM_OUT: f64 = 50.0;

/// The data at the bottom left and at the top right of the view.
#[derive(Clone, Copy)]
struct Bounds {
    low: Point,
    high: Point,
}

/// Two fingers on the chart, in pixels.
#[derive(Clone, Copy)]
struct Pinch {
    centre: Point,
    distance: f64,
}

impl Pinch {
    fn of(event: &TouchEvent) -> Option<Self> {
        let chart = event_target::<Element>(event).get_bounding_client_rect();
        let finger = |index: u32| {
            let touch = event.touches().get(index)?;
            Some([f64::from(touch.client_x()) - chart.left(), f64::from(touch.client_y()) - chart.top()])
        };
        let a = finger(0)?;
        let b = finger(1)?;
        Some(Self {
            centre: [f64::midpoint(a[0], b[0]), f64::midpoint(a[1], b[1])],
            distance: (a[0] - b[0]).hypot(a[1] - b[1]).max(1.0),
        })
    }
}

#[derive(Clone, Copy)]
pub struct Zoom {
    chart_model: ChartModel,
    appearance: Appearance,
    surface: Surface,
    /// None while the view frames itself.
    bounds: RwSignal<Option<Bounds>>,
    last_page_scroll: StoredValue<Option<Instant>>,
    pinch: StoredValue<Option<Pinch>>,
}

impl Zoom {
    pub fn new(surface: Surface) -> Self {
        let answers = expect_context::<Answers>();
        let bounds = RwSignal::new(None);
        let last_page_scroll = StoredValue::new(None);

        // Another market frames itself afresh.
        let assets = Memo::new(move |_| answers.scene.read().assets.clone());
        Effect::watch(move || assets.track(), move |(), _, _| bounds.set(None), false);

        let listener =
            window_event_listener(leptos::ev::scroll, move |_| last_page_scroll.set_value(Some(Instant::now())));
        on_cleanup(move || listener.remove());

        Self {
            chart_model: ChartModel::from_context(),
            appearance: expect_context(),
            surface,
            bounds,
            last_page_scroll,
            pinch: StoredValue::default(),
        }
    }

    pub fn is_zoomed(self) -> bool {
        self.bounds.read().is_some()
    }

    pub fn reset(self) {
        self.bounds.set(None);
    }

    /// What is in view, given what would be without any zoom.
    pub fn apply_to(self, unzoomed: Axes) -> Axes {
        match self.bounds.get() {
            Some(Bounds { low, high }) => Axes { low, high, magnification: 1.0, ..unzoomed },
            None => unzoomed,
        }
    }

    /// Makes the picture `factor` times as large, and takes the pixel `from` to another.
    pub fn pan_and_scale(self, from: Point, to: Point, factor: f64) {
        let unzoomed =
            self.chart_model.with_walk(|plane| plane.axes(self.surface.size.get(), self.appearance.theme().text));
        let axes = self.apply_to(unzoomed);
        let magnification = (unzoomed.high[0] - unzoomed.low[0]) / (axes.high[0] - axes.low[0]);
        let min_factor = (1.0 / MAX_ZOOM_OUT / magnification).min(1.0);
        let max_factor = (MAX_ZOOM_IN / magnification).max(1.0);
        let (low, high) = axes.zoomed(from, to, factor.clamp(min_factor, max_factor));
        self.bounds.set(Some(Bounds { low, high }));
    }

    pub fn on_wheel(self, event: &WheelEvent) {
        let pixels_per_unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { PIXELS_PER_LINE };
        let pixels_down = event.delta_y() * pixels_per_unit;
        if !self.takes_wheel(event, pixels_down) {
            return;
        }
        event.prevent_default();
        let scale = if event.ctrl_key() { PINCH_SCALE } else { WHEEL_SCALE };
        let log_growth = (-pixels_down / scale).clamp(-MAX_LOG_GROWTH, MAX_LOG_GROWTH);
        let [x, y] = position(event);
        self.pan_and_scale([x, y], [x - event.delta_x(), y], log_growth.exp());
    }

    /// The wheel stays the page's, unless the user is at the chart or the page has nowhere to go.
    fn takes_wheel(self, event: &WheelEvent, pixels_down: f64) -> bool {
        if event.ctrl_key() || event.meta_key() {
            return true;
        }
        let is_page_scrolling = self.last_page_scroll.get_value().is_some_and(|last| last.elapsed() < SCROLL_TIMEOUT);
        // A frame cannot tell whether the page around it has anywhere to go.
        if is_page_scrolling || is_embedded() {
            return false;
        }
        if self.is_zoomed() {
            return true;
        }
        let has_focus = document().active_element() == Some(event_target::<Element>(event));
        pixels_down < 0.0 && (has_focus || window().scroll_y().is_ok_and(|top| top <= 0.0))
    }

    /// Two fingers zoom and pan, and one is left to scroll the page. Returns whether there are two.
    pub fn on_touch(self, event: &TouchEvent) -> bool {
        let Some(pinch) = Pinch::of(event) else {
            self.pinch.set_value(None);
            return false;
        };
        if let Some(before) = self.pinch.get_value() {
            self.pan_and_scale(before.centre, pinch.centre, pinch.distance / before.distance);
        }
        self.pinch.set_value(Some(pinch));
        if event.cancelable() {
            event.prevent_default();
        }
        true
    }

    /// Returns whether the key was one of its own.
    pub fn on_key(self, event: &KeyboardEvent) -> bool {
        if event.ctrl_key() || event.meta_key() {
            return false;
        }
        let centre = self.key_centre();
        let [x, y] = centre;
        match event.key().as_str() {
            "+" | "=" => self.pan_and_scale(centre, centre, KEY_ZOOM),
            "-" | "_" => self.pan_and_scale(centre, centre, 1.0 / KEY_ZOOM),
            "0" => self.reset(),
            "ArrowLeft" if event.shift_key() => self.pan_and_scale(centre, [x + KEY_PAN, y], 1.0),
            "ArrowRight" if event.shift_key() => self.pan_and_scale(centre, [x - KEY_PAN, y], 1.0),
            "ArrowUp" if event.shift_key() => self.pan_and_scale(centre, [x, y + KEY_PAN], 1.0),
            "ArrowDown" if event.shift_key() => self.pan_and_scale(centre, [x, y - KEY_PAN], 1.0),
            _ => return false,
        }
        event.prevent_default();
        true
    }

    /// Keys zoom on the answer while it is in view, and else on the middle of the chart.
    fn key_centre(self) -> Point {
        let size = self.surface.size.get();
        let answer_pixel = self.chart_model.with_walk(|plane| {
            let axes = self.apply_to(plane.axes(size, self.appearance.theme().text));
            axes.shown(plane.outcome?.point)
        });
        answer_pixel.unwrap_or(size.map(|length| length / 2.0))
    }
}
