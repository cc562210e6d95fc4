//! Taking hold of the chart, by pointer or by key. Each drag is an edit of the scenario, which is then solved.

use super::chart_model::ChartModel;
use super::hold::Hold;
use super::objective_at::set_objective_at;
use super::zoom::Zoom;
use crate::chart::plane::Handle;
use crate::chart::{Axes, Point};
use crate::ui::state::{Answers, Appearance, Gesture, ScenarioStore, ViewState, WalkStudy};
use crate::ui::widgets::{Surface, position};
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent, TouchEvent};

/// A press that moves less than this many pixels is a tap, which reads a point and changes nothing.
const TAP_RADIUS: f64 = 4.0;
/// A finger takes hold only once it has rested this many milliseconds. One that moves sooner is scrolling.
const FINGER_DELAY: f64 = 350.0;
/// How many pixels away a handle can be taken hold of.
const MOUSE_REACH: f64 = 10.0;
const FINGER_REACH: f64 = 22.0;
/// An arrow key moves the answer this share of the frontier's returns.
const KEY_STEP: f64 = 1.0 / 40.0;
const MAIN_BUTTON: i16 = 0;

/// The pointer on a handle.
#[derive(Clone, Copy)]
struct Grab {
    hold: Hold,
    /// The time from which a move drags it.
    draggable_from: f64,
    gesture: Gesture,
}

#[derive(Clone, Copy)]
pub struct Drag {
    store: ScenarioStore,
    answers: Answers,
    view_state: ViewState,
    walk_study: WalkStudy,
    appearance: Appearance,
    chart_model: ChartModel,
    surface: Surface,
    zoom: Zoom,
    /// Where the mouse last was, while it drags the view by its empty space.
    pan_from: StoredValue<Option<Point>>,
    grab: StoredValue<Option<Grab>>,
    is_dragging: RwSignal<bool>,
    has_moved_answer: RwSignal<bool>,
    key_gesture: Gesture,
    pub is_over_handle: RwSignal<bool>,
}

impl Drag {
    pub fn new(surface: Surface, zoom: Zoom, has_moved_answer: RwSignal<bool>) -> Self {
        let store = expect_context::<ScenarioStore>();
        Self {
            store,
            answers: expect_context(),
            view_state: expect_context(),
            walk_study: expect_context(),
            appearance: expect_context(),
            chart_model: ChartModel::from_context(),
            surface,
            zoom,
            pan_from: StoredValue::default(),
            grab: StoredValue::default(),
            is_dragging: RwSignal::default(),
            has_moved_answer,
            key_gesture: store.new_gesture(),
            is_over_handle: RwSignal::default(),
        }
    }

    /// The axes, while a drag holds them still.
    pub fn frozen_axes(self) -> Option<Axes> {
        if !self.is_dragging.get() {
            return None;
        }
        self.grab.get_value().map(|grab| grab.hold.axes)
    }

    pub fn on_pointer_down(self, event: &PointerEvent) {
        let grab = self.grab_at(event);
        let is_main_button = event.button() == MAIN_BUTTON;
        self.grab.set_value(if is_main_button { grab } else { None });
        let can_pan = is_main_button && !is_finger(event);
        self.pan_from.set_value(can_pan.then(|| position(event)));
        event_target::<Element>(event).set_pointer_capture(event.pointer_id()).ok();
    }

    /// A finger that has taken hold of a handle drags it; any other scrolls the page.
    pub fn on_touch(self, event: &TouchEvent) {
        let is_pinch = self.zoom.on_touch(event);
        if is_pinch {
            self.release();
            return;
        }
        let has_taken_hold = self.grab.get_value().is_some_and(|grab| event.time_stamp() >= grab.draggable_from);
        if has_taken_hold && event.cancelable() {
            event.prevent_default();
        }
    }

    pub fn on_pointer_move(self, event: &PointerEvent) {
        if let Some(grab) = self.grab.get_value() {
            self.drag_handle(grab, event);
        } else if let Some(from) = self.pan_from.get_value() {
            self.pan(from, position(event));
        } else {
            self.hover(self.grab_at(event));
        }
    }

    pub fn release(self) {
        self.grab.try_set_value(None);
        self.pan_from.try_set_value(None);
        self.is_dragging.try_set(false);
        self.view_state.pointed_return.set(None);
    }

    /// The arrows move the answer along the frontier, unless the zoom takes the key.
    pub fn on_key(self, event: &KeyboardEvent) {
        if self.zoom.on_key(event) {
            return;
        }
        let sign = match event.key().as_str() {
            "ArrowRight" | "ArrowUp" => 1.0,
            "ArrowLeft" | "ArrowDown" => -1.0,
            _ => return,
        };
        let scene = self.answers.scene.get();
        let Some(curve) = &scene.frontier else { return };
        let Some((low, high)) = scene.displayed_span() else { return };
        let Some(outcome) = self.answers.outcome.get() else { return };
        event.prevent_default();
        self.has_moved_answer.set(true);
        let place = curve.at_mean(outcome.point[1] + sign * KEY_STEP * (high - low));
        self.store.edit_in(self.key_gesture, |scenario| {
            set_objective_at(scenario, scenario.objective.kind, curve, place, scene.periods_per_year)
        });
    }

    /// What a press here would take hold of.
    fn grab_at(self, event: &PointerEvent) -> Option<Grab> {
        let reach = if is_finger(event) { FINGER_REACH } else { MOUSE_REACH };
        let delay = if is_finger(event) { FINGER_DELAY } else { 0.0 };
        let pixel = position(event);
        self.chart_model.with_walk(|plane| {
            let axes = self.zoom.apply_to(plane.axes(self.surface.size.get(), self.appearance.theme().text));
            let handle = plane.handle(&axes, pixel, reach)?;
            Some(Grab {
                hold: Hold { handle, pixel, axes, objective_kind: plane.scenario.objective.kind },
                draggable_from: event.time_stamp() + delay,
                gesture: self.store.new_gesture(),
            })
        })
    }

    fn pan(self, from: Point, to: Point) {
        if is_tap(from, to) && !self.zoom.is_zoomed() {
            return;
        }
        self.zoom.pan_and_scale(from, to, 1.0);
        self.pan_from.set_value(Some(to));
    }

    fn hover(self, grab: Option<Grab>) {
        self.is_over_handle.set(grab.is_some());
        let pointed_return = grab.and_then(|grab| self.frontier_return_at(grab));
        if self.view_state.pointed_return.get() != pointed_return {
            self.view_state.pointed_return.set(pointed_return);
        }
    }

    fn frontier_return_at(self, grab: Grab) -> Option<f64> {
        if grab.hold.handle != Handle::Frontier {
            return None;
        }
        self.chart_model.with_plane(|plane| {
            let curve = plane.scene.frontier.as_ref()?;
            let (place, _) = plane.nearest_place(&grab.hold.axes, grab.hold.pixel)?;
            let (mean, _) = curve.point(place);
            Some(mean)
        })
    }

    fn drag_handle(self, grab: Grab, event: &PointerEvent) {
        let pixel = position(event);
        if !self.is_dragging.get() {
            if is_tap(grab.hold.pixel, pixel) {
                return;
            }
            if event.time_stamp() < grab.draggable_from {
                self.release();
                return;
            }
            self.is_dragging.set(true);
        }
        if grab.hold.handle == Handle::WalkStart {
            self.walk_study.move_start(&self.answers.scene.read(), &grab.hold.axes, pixel);
            return;
        }
        if grab.hold.handle == Handle::Frontier {
            self.has_moved_answer.set(true);
        }
        self.store.edit_in(grab.gesture, |scenario| {
            self.chart_model.with_plane(|plane| grab.hold.move_to(scenario, &plane, pixel));
        });
    }
}

fn is_finger(event: &PointerEvent) -> bool {
    event.pointer_type() == "touch"
}

fn is_tap(from: Point, to: Point) -> bool {
    (to[0] - from[0]).abs() < TAP_RADIUS && (to[1] - from[1]).abs() < TAP_RADIUS
}
