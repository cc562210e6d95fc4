//! Finding a first point of W, or the reason that there is none.

use super::kkt::KktSystem;
use super::state::{Qp, Scratch};
use crate::error::{EmptySet, Error};
use crate::problem::{Problem, Row, Settings};
use crate::stats::{MAX_ESTIMATES, Stat};
use crate::tolerance::{ACTIVE_MULTIPLIER, FEASIBLE_SUM, UNSPENT_BUDGET};

impl<'a> Qp<'a> {
    /// Starts from the vertex that favours the assets with the highest `preference`.
    pub fn new(problem: &'a Problem, rows: &'a [Row], preference: &[f64], settings: Settings) -> Result<Self, Error> {
        let (set, budget) = (&problem.polytope, problem.polytope.budget);
        let (positions, size) = (set.lower.len(), set.lower.len() + rows.len());
        let (floors, caps): (f64, f64) =
            [&set.lower, &set.upper].map(|ends| ends[..set.budgeted_positions()].iter().sum::<f64>()).into();
        if floors > budget + FEASIBLE_SUM {
            return Err(EmptySet::Floors(floors).into());
        } else if caps < budget - FEASIBLE_SUM {
            return Err(EmptySet::Caps(caps).into());
        }
        // A cap that the budget and the floors imply would only make vertices degenerate.
        let needed = |(&lower, &upper): (&f64, &f64)| {
            if upper - lower >= budget - floors && floors < budget && floors.is_finite() {
                f64::INFINITY
            } else {
                upper
            }
        };
        let involved = |e: usize| {
            if problem.involves(Stat::variance(e)) || problem.involves(Stat::mean(e)) { problem.assets() } else { 0 }
        };
        let mut qp = Self {
            problem,
            rows,
            settings,
            positions,
            point: Vec::with_capacity(size),
            lower: set.lower.iter().copied().chain(rows.iter().map(|_| f64::NEG_INFINITY)).collect(),
            upper: set.lower.iter().zip(&set.upper).map(needed).chain(rows.iter().map(|_| f64::INFINITY)).collect(),
            free: Vec::new(),
            is_free: vec![false; size],
            face: KktSystem::new(rows.len()),
            unit: 1.0,
            cost: vec![0.0; size],
            mix: [0.0; MAX_ESTIMATES],
            curvature: [0.0; MAX_ESTIMATES],
            cost_offset: 0.0,
            exposure: (0..problem.estimates.len()).map(|e| vec![0.0; involved(e)]).collect(),
            held: Vec::with_capacity(64),
            is_measured: false,
            gradient: vec![0.0; size],
            multipliers: vec![0.0; rows.len()],
            tolerance: 0.0,
            noise: 0.0,
            released: Vec::with_capacity(64),
            origin: Vec::new(),
            scratch: Scratch {
                column: vec![0.0; rows.len()],
                violators: Vec::with_capacity(size),
                ..Scratch::default()
            },
            #[cfg(test)]
            objective_by_round: Vec::new(),
            #[cfg(test)]
            most_free: 0,
        };
        let last = qp.spend_budget(preference);
        set.append_fee(&mut qp.point);
        for row in rows {
            qp.point.push(row.value(&qp.point[..positions]));
        }
        (qp.point[positions], qp.lower[positions], qp.upper[positions]) = (budget, budget, budget);
        // The asset that took the last of the budget is free in place of the budget's slack, which cannot move.
        let side = if qp.can_move(last, 1.0) { 1.0 } else { -1.0 };
        let first = if qp.can_move(last, side) { qp.cell(last, side) } else { qp.cell(positions, 1.0) };
        // So is the fee, in place of its own row's.
        let toll = set.fee.map(|_| set.rows.len() - 1);
        let basic = |row: usize| set.fee.filter(|_| Some(row) == toll).unwrap_or(positions + row);
        qp.free = std::iter::once(first).chain((1..rows.len()).map(|row| qp.cell(basic(row), 1.0))).collect();
        qp.refactor();
        toll.into_iter().for_each(|row| qp.bound(positions + row, (0.0, 0.0)));
        for row in (1..rows.len()).filter(|&row| Some(row) != toll) {
            qp.impose(row)?;
        }
        qp.measure();
        if !settings.warm_start {
            qp.origin = qp.point.clone();
        }
        Ok(qp)
    }

    /// From the present holdings, or none, buys the best assets (or sells the worst) until the weights meet the budget.
    /// Cash takes what they cannot. Returns the last position traded.
    fn spend_budget(&mut self, preference: &[f64]) -> usize {
        let set = &self.problem.polytope;
        let home = self.rows.iter().rev().find_map(Row::kinks);
        self.point.extend(
            (0..set.budgeted_positions())
                .map(|i| home.and_then(|home| home.get(i)).unwrap_or(&0.0).max(set.lower[i]).min(set.upper[i])),
        );
        let mut left = set.budget - self.point.iter().sum::<f64>();
        let side = left.signum();
        let ends = if side > 0.0 { &set.upper } else { &set.lower };
        let mut last = 0;
        while left * side > UNSPENT_BUDGET {
            let is_open = |&i: &usize| self.point[i] != ends[i];
            let better = |best: usize, i: usize| if side * preference[i] > side * preference[best] { i } else { best };
            let (assets, mut cash) = (0..self.problem.assets(), self.problem.assets()..set.budgeted_positions());
            let Some(best) = assets.filter(is_open).reduce(better).or_else(|| cash.find(is_open)) else { break };
            let room = ends[best] - self.point[best];
            let fits = room.abs() <= left.abs();
            self.point[best] = if fits { ends[best] } else { self.point[best] + left };
            left = if fits { left - room } else { 0.0 };
            last = best;
        }
        last
    }

    /// Brings one more row within its limits, by a linear program over the rows before it.
    fn impose(&mut self, row: usize) -> Result<(), Error> {
        let (slack, Row { min, max, .. }) = (self.positions + row, &self.rows[row]);
        let value = self.point[slack];
        if value > *max || value < *min {
            let (push, goal) = if value > *max { (1.0, *max) } else { (-1.0, *min) };
            self.bound(slack, if push > 0.0 { (goal, f64::INFINITY) } else { (f64::NEG_INFINITY, goal) });
            self.cost[slack] = push;
            self.minimise()?;
            if (self.point[slack] - goal).abs() > FEASIBLE_SUM * goal.abs().max(1.0) {
                return Err(self.conflict(row).into());
            }
            self.cost[slack] = 0.0;
            self.point[slack] = goal;
        }
        self.bound(slack, (*min, *max));
        Ok(())
    }

    fn bound(&mut self, index: usize, (low, high): (f64, f64)) {
        (self.lower[index], self.upper[index]) = (low, high);
        if let Some(free) = self.free.iter_mut().find(|free| free.index == index) {
            (free.low, free.high) = (low, high);
        }
    }

    /// What holds a row back is whatever has a multiplier in its linear program.
    fn conflict(&self, row: usize) -> EmptySet {
        let presses = |i: usize, side: f64| {
            !self.can_move(i, side)
                && self.reduced_cost(i, side, &self.gradient, &self.multipliers) < -ACTIVE_MULTIPLIER
        };
        EmptySet::Row {
            // The budget is not among the rows that the caller gave.
            row: row - 1,
            nearest: self.point[self.positions + row] * self.problem.polytope.row_units.get(row - 1).unwrap_or(&1.0),
            against: (1..row.min(self.problem.polytope.row_units.len() + 1))
                .filter(|&r| self.multipliers[r].abs() > ACTIVE_MULTIPLIER)
                .map(|r| r - 1)
                .collect(),
            against_bounds: (0..self.problem.assets())
                .any(|i| self.point[i] != 0.0 && (presses(i, 1.0) || presses(i, -1.0))),
        }
    }
}
