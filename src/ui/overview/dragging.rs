//! Taking hold of the chart, by pointer or by key. Each drag is an edit of the scenario, which is then solved.

use super::chart_model::ChartModel;
use super::zoom::Zoom;
use crate::chart::plane::Handle;
use crate::chart::{Axes, Point};
use crate::ui::state::{Answers, Appearance, Gesture, Route, ScenarioStore, ViewState};
use crate::ui::widgets::{Surface, Unit, position};
use frontier_scenario::{Kind, Scenario, objective_for_place};
use leptos::prelude::*;
use scqp::{Curve, Place};
use web_sys::{Element, KeyboardEvent, PointerEvent, TouchEvent};

/// A press that moves less than this many pixels is a tap, which reads a point and changes nothing.
const SLOP: f64 = 4.0;
/// A finger takes hold only once it has rested this many milliseconds. One that moves sooner is scrolling.
const HOLD: f64 = 350.0;
/// How many pixels away a handle can be taken hold of.
const MOUSE_REACH: f64 = 10.0;
const FINGER_REACH: f64 = 22.0;
/// An arrow key moves the answer this share of the frontier's returns.
const NUDGE: f64 = 1.0 / 40.0;

#[derive(Clone, Copy)]
struct Press {
    handle: Handle,
    at: Point,
    /// The time from which a move drags it.
    held_from: f64,
    /// The window holds still during a drag, or the point would run from the pointer.
    axes: Axes,
    kind: Kind,
    gesture: Gesture,
}

#[derive(Clone, Copy)]
pub struct Drag {
    store: ScenarioStore,
    answers: Answers,
    view_state: ViewState,
    route: Route,
    appearance: Appearance,
    chart_model: ChartModel,
    surface: Surface,
    zoom: Zoom,
    /// Where the mouse last was, while it drags the view by its empty space.
    held: StoredValue<Option<Point>>,
    press: StoredValue<Option<Press>>,
    is_dragging: RwSignal<bool>,
    has_slid: RwSignal<bool>,
    keys: Gesture,
    pub is_over_handle: RwSignal<bool>,
}

impl Drag {
    pub fn new(surface: Surface, zoom: Zoom, has_slid: RwSignal<bool>) -> Self {
        let store = expect_context::<ScenarioStore>();
        Self {
            store,
            answers: expect_context(),
            view_state: expect_context(),
            route: expect_context(),
            appearance: expect_context(),
            chart_model: ChartModel::from_context(),
            surface,
            zoom,
            held: StoredValue::default(),
            press: StoredValue::default(),
            is_dragging: RwSignal::default(),
            has_slid,
            keys: store.new_gesture(),
            is_over_handle: RwSignal::default(),
        }
    }

    /// The window, while a drag holds it still.
    pub fn frozen(self) -> Option<Axes> {
        self.is_dragging.get().then(|| self.press.get_value()).flatten().map(|press| press.axes)
    }

    fn under(self, event: &PointerEvent) -> Option<Press> {
        let (reach, wait) = if event.pointer_type() == "touch" { (FINGER_REACH, HOLD) } else { (MOUSE_REACH, 0.0) };
        let (at, held_from) = (position(event), event.time_stamp() + wait);
        self.chart_model.with_plane(|plane| {
            let axes = self.zoom.applied(plane.axes(self.surface.size.get(), self.appearance.theme().text));
            let handle = plane.handle(&axes, at, reach).filter(|_| self.route.lesson().is_none())?;
            Some(Press {
                handle,
                at,
                held_from,
                axes,
                kind: plane.scenario.objective.kind,
                gesture: self.store.new_gesture(),
            })
        })
    }

    pub fn press(self, event: &PointerEvent) {
        self.press.set_value(self.under(event).filter(|_| event.button() == 0));
        self.held.set_value((event.button() == 0 && event.pointer_type() != "touch").then(|| position(event)));
        event_target::<Element>(event).set_pointer_capture(event.pointer_id()).ok();
    }

    /// A finger that has taken hold of a handle drags it; any other scrolls the page.
    pub fn touch(self, event: &TouchEvent) {
        if self.zoom.touch(event) {
            self.release();
        } else if self.press.get_value().is_some_and(|press| event.time_stamp() >= press.held_from)
            && event.cancelable()
        {
            event.prevent_default();
        }
    }

    pub fn follow(self, event: &PointerEvent) {
        let pixel = position(event);
        let is_near = |at: Point| (0..2).all(|k| (pixel[k] - at[k]).abs() < SLOP);
        match (self.press.get_value(), self.held.get_value()) {
            (None, None) => self.hover(self.under(event)),
            (None, Some(at)) if is_near(at) && !self.zoom.is_on() => {}
            (None, Some(at)) => {
                self.zoom.shift(at, pixel, 1.0);
                self.held.set_value(Some(pixel));
            }
            (Some(press), _) if self.is_dragging.get() => self.move_handle(press, pixel),
            (Some(press), _) if is_near(press.at) => {}
            (Some(press), _) if event.time_stamp() < press.held_from => self.release(),
            (Some(press), _) => {
                self.is_dragging.set(true);
                self.move_handle(press, pixel);
            }
        }
    }

    pub fn release(self) {
        self.press.try_set_value(None);
        self.held.try_set_value(None);
        self.is_dragging.try_set(false);
        self.view_state.pointed_return.set(None);
    }

    fn hover(self, over: Option<Press>) {
        self.is_over_handle.set(over.is_some());
        let pointed = over.filter(|over| over.handle == Handle::Frontier).and_then(|over| {
            self.chart_model.with_plane(|plane| {
                Some(plane.scene.frontier.as_ref()?.point(plane.nearest_place(&over.axes, over.at)?.0).0)
            })
        });
        if self.view_state.pointed_return.get() != pointed {
            self.view_state.pointed_return.set(pointed);
        }
    }

    fn move_handle(self, press: Press, pixel: Point) {
        let (axes, scene) = (press.axes, self.answers.scene.get());
        let point = axes.value([0, 1].map(|k| pixel[k].clamp(axes.from[k], axes.to[k])));
        let notations = [Unit::Volatility, Unit::Return].map(|unit| unit.notation(self.store.units.get()));
        let tidy = |k: usize, value: f64| {
            notations[k].round(value, (axes.high[k] - axes.low[k]) / (axes.to[k] - axes.from[k]).abs())
        };
        let (volatility, mean) = (tidy(0, point[0]).max(0.0), tidy(1, point[1]));
        self.store.edit_in(press.gesture, |scenario| match press.handle {
            Handle::Frontier => {
                if let Some((curve, (place, _))) =
                    scene.frontier.as_ref().zip(self.chart_model.with_plane(|plane| plane.nearest_place(&axes, pixel)))
                {
                    self.has_slid.set(true);
                    slide(scenario, press.kind, curve, place, scene.periods_per_year);
                }
            }
            Handle::Asset(index) => {
                if let Some(name) = scene.assets.get(index) {
                    scenario.set_asset(name, Some(mean), Some(volatility));
                }
            }
            Handle::RiskFree => {
                if let Some(rate) =
                    self.chart_model.with_plane(|plane| plane.rate_through([axes.value(press.at)[0], point[1]]))
                {
                    scenario.set_risk_free(tidy(1, rate));
                }
            }
            Handle::Limit(line) if line.is_target => {
                scenario.set_objective(press.kind.with(line.side.of(mean, volatility)))
            }
            Handle::Limit(line) => {
                scenario.set_limit(scenario.viewed(), line.side, Some(line.side.of(mean, volatility)))
            }
        });
    }

    pub fn nudge(self, event: &KeyboardEvent) {
        let side = match event.key().as_str() {
            _ if self.zoom.key(event) || self.route.lesson().is_some() => return,
            "ArrowRight" | "ArrowUp" => 1.0,
            "ArrowLeft" | "ArrowDown" => -1.0,
            _ => return,
        };
        let scene = self.answers.scene.get();
        if let (Some(curve), Some((low, high)), Some(outcome)) =
            (&scene.frontier, scene.displayed_span(), self.answers.outcome.get())
        {
            event.prevent_default();
            self.has_slid.set(true);
            let place = curve.at_mean(outcome.point[1] + side * NUDGE * (high - low));
            self.store.edit_in(self.keys, |scenario| {
                slide(scenario, scenario.objective.kind, curve, place, scene.periods_per_year)
            });
        }
    }
}

/// Sets the objective so that it picks `place`: by its own parameter where a sensible setting does, else as a target.
fn slide(scenario: &mut Scenario, kind: Kind, curve: &Curve, place: Place, periods: f64) {
    let pick = |kind: Kind| objective_for_place(kind, curve, place, scenario.risk_free(), periods);
    // A new rate would move the cash, and so the frontier itself.
    let kind = if kind == Kind::Sharpe && scenario.cash.is_some() { Kind::Markowitz } else { kind };
    // Towards minimum variance the risk-free rate that picks the point falls without bound.
    let own = pick(kind).filter(|spec| kind != Kind::Sharpe || spec.risk_free >= Some(curve.span().0.min(0.0) - 0.05));
    if let Some(spec) = own.or_else(|| pick(Kind::TargetReturn)) {
        scenario.set_objective(spec);
        scenario.objective.estimate = scenario.view.estimate;
    }
}
