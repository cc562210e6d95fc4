//! Taking hold of the chart, by pointer or by key. Each drag is an edit of the scenario, which is then solved.

use super::with_plane;
use crate::chart::plane::{Handle, Overlay, Plane};
use crate::chart::{Axes, Point};
use crate::scenario::{Kind, Scenario, picking};
use crate::solver::{Curve, Place};
use crate::text::round_to;
use crate::ui::browser::listen;
use crate::ui::state::App;
use crate::ui::widgets::canvas::{Chart, position};
use leptos::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent, TouchEvent};

/// A press that moves less than this many pixels is a tap, which reads a point and changes nothing.
const SLOP: f64 = 4.0;

#[derive(Clone, Copy)]
struct Press {
    handle: Handle,
    at: Point,
    /// The window holds still during a drag, or the point would run from the pointer.
    axes: Axes,
    kind: Kind,
}

#[derive(Clone, Copy, Default)]
pub struct Drag {
    press: StoredValue<Option<Press>>,
    pub held: RwSignal<Option<Handle>>,
    /// Whether the answer has been moved along the frontier.
    pub has_slid: RwSignal<bool>,
}

/// Asks something of the picture as it is drawn now.
fn ask<T>(app: App, chart: Chart, question: impl Fn(&Plane, Axes) -> Option<T>) -> Option<T> {
    let mut answer = None;
    untrack(|| {
        with_plane(app, Overlay::None, &mut |plane| {
            answer = question(&plane, plane.axes(chart.size.get(), app.theme().text))
        })
    });
    answer
}

impl Drag {
    pub fn frozen(self) -> Option<Axes> {
        self.held.get().and(self.press.get_value()).map(|press| press.axes)
    }

    pub fn attach(self, app: App, chart: Chart, is_off: impl Fn() -> bool + Copy + 'static) {
        chart.element.on_load(move |canvas| {
            canvas.set_tab_index(0);
            let target = canvas.clone();
            let find = move |event: &PointerEvent| {
                let (at, reach) = (position(event), if event.pointer_type() == "touch" { 22.0 } else { 10.0 });
                ask(app, chart, |plane, axes| {
                    Some(Press {
                        handle: plane.handle(&axes, at, reach)?,
                        at,
                        axes,
                        kind: plane.scenario.objective.kind,
                    })
                })
                .filter(|_| !untrack(is_off))
            };
            listen(&canvas, "pointerdown", move |event: PointerEvent| {
                self.press.set_value(find(&event).filter(|_| event.button() == 0));
                let _ = target.set_pointer_capture(event.pointer_id());
            });
            // A finger on a handle drags it; anywhere else it scrolls the page.
            listen(&canvas, "touchstart", move |event: TouchEvent| {
                if self.press.read_value().is_some() && event.cancelable() {
                    event.prevent_default();
                }
            });
            let target = canvas.clone();
            listen(&canvas, "pointermove", move |event: PointerEvent| match self.press.get_value() {
                Some(press) => self.follow(app, chart, press, position(&event)),
                None => {
                    let over = find(&event);
                    let _ = target.class_list().toggle_with_force("grabbable", over.is_some());
                    let on_frontier = over.filter(|over| over.handle == Handle::Frontier);
                    let pointed = on_frontier.and_then(|over| {
                        ask(app, chart, |plane, axes| {
                            Some(plane.scene.frontier.as_ref()?.point(plane.nearest_place(&axes, over.at)?.0).0)
                        })
                    });
                    if app.pointed_return.get_untracked() != pointed {
                        app.pointed_return.set(pointed);
                    }
                }
            });
            for name in ["pointerup", "pointercancel", "pointerleave"] {
                listen(&canvas, name, move |_: PointerEvent| {
                    self.press.set_value(None);
                    self.held.set(None);
                    app.pointed_return.set(None);
                });
            }
            listen(&canvas, "keydown", move |event: KeyboardEvent| self.nudge(app, &event));
        });
    }

    fn follow(self, app: App, chart: Chart, press: Press, pixel: Point) {
        if self.held.read_untracked().is_none() {
            if (0..2).all(|k| (pixel[k] - press.at[k]).abs() < SLOP) {
                return;
            }
            self.held.set(Some(press.handle));
        }
        let (axes, scene) = (press.axes, app.scene.get_untracked());
        let point = axes.value([0, 1].map(|k| pixel[k].clamp(axes.from[k], axes.to[k])));
        let tidy =
            |k: usize, value: f64| round_to(value, (axes.high[k] - axes.low[k]) / (axes.to[k] - axes.from[k]).abs());
        let (volatility, mean) = (tidy(0, point[0]).max(0.0), tidy(1, point[1]));
        let edit =
            |change: &dyn Fn(&mut Scenario)| app.edit_as(&format!("drag from {} {}", press.at[0], press.at[1]), change);
        match press.handle {
            Handle::Frontier => {
                if let Some((curve, (place, _))) =
                    scene.frontier.as_ref().zip(ask(app, chart, |plane, _| plane.nearest_place(&axes, pixel)))
                {
                    self.has_slid.set(true);
                    edit(&|scenario| slide(scenario, press.kind, curve, place, scene.periods_per_year));
                }
            }
            Handle::Asset(index) => scene
                .assets
                .get(index)
                .into_iter()
                .for_each(|name| edit(&|scenario| scenario.set_asset(name, Some(mean), Some(volatility)))),
            Handle::RiskFree => {
                let rate = ask(app, chart, |plane, _| plane.rate_through([axes.value(press.at)[0], point[1]]));
                rate.into_iter().for_each(|rate| edit(&|scenario| scenario.set_risk_free(tidy(1, rate))));
            }
            Handle::Limit(line) => {
                edit(&|scenario| match (line.is_target, if line.is_cap { volatility } else { mean }) {
                    (true, value) => scenario.set_objective(press.kind.with(value)),
                    (false, value) => scenario.set_limit(scenario.viewed(), line.is_cap, Some(value)),
                })
            }
        }
    }

    fn nudge(self, app: App, event: &KeyboardEvent) {
        let side = match event.key().as_str() {
            "ArrowRight" | "ArrowUp" => 1.0,
            "ArrowLeft" | "ArrowDown" => -1.0,
            _ => return,
        };
        let scene = app.scene.get_untracked();
        if let Some((curve, outcome)) = scene.frontier.as_ref().zip(app.outcome.get_untracked()) {
            event.prevent_default();
            self.has_slid.set(true);
            let place = curve.at_mean(outcome.point[1] + side * (curve.span().1 - curve.span().0) / 40.0);
            app.edit_as("arrow keys", &|scenario| {
                slide(scenario, scenario.objective.kind, curve, place, scene.periods_per_year)
            });
        }
    }
}

/// Sets the objective so that it picks `place`: by its own parameter where a sensible setting does, else as a target.
fn slide(scenario: &mut Scenario, kind: Kind, curve: &Curve, place: Place, periods: f64) {
    let pick = |kind: Kind| picking(kind, curve, place, scenario.risk_free(), periods);
    // Towards minimum variance the risk-free rate that picks the point falls without bound.
    let own = pick(kind).filter(|spec| kind != Kind::Sharpe || spec.risk_free >= Some(curve.span().0.min(0.0) - 0.05));
    if let Some(spec) = own.or_else(|| pick(Kind::TargetReturn)) {
        scenario.set_objective(spec);
        scenario.objective.estimate = scenario.view.estimate;
    }
}
