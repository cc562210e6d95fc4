//! Phase one: finding a first point of W, or the reason that there is none.

use super::crash::PivotWork;
use super::kkt::{KktSystem, USUAL_FREE_ASSETS};
use super::state::{Qp, Scratch};
use crate::error::{EmptySet, Error};
use crate::problem::{Problem, Row, Settings};
use crate::stats::{MAX_ESTIMATES, Stat};
use crate::tolerance::{ACTIVE_MULTIPLIER, FEASIBLE_SUM, UNSPENT_BUDGET};

impl<'a> Qp<'a> {
    /// Starts from the vertex that favours the assets with the highest `preference`.
    pub fn new(problem: &'a Problem, rows: &'a [Row], preference: &[f64], settings: Settings) -> Result<Self, Error> {
        let polytope = &problem.polytope;
        let budget = polytope.budget;
        let sum_of_floors: f64 = polytope.lower[..polytope.budgeted_positions()].iter().sum();
        let sum_of_caps: f64 = polytope.upper[..polytope.budgeted_positions()].iter().sum();
        if sum_of_floors > budget + FEASIBLE_SUM {
            return Err(EmptySet::Floors(sum_of_floors).into());
        }
        if sum_of_caps < budget - FEASIBLE_SUM {
            return Err(EmptySet::Caps(sum_of_caps).into());
        }

        let mut qp = Self::allocate(problem, rows, settings, sum_of_floors);
        let last_traded = qp.spend_budget(preference);
        polytope.append_fee(&mut qp.point);
        for row in rows {
            let slack = row.value(qp.weights());
            qp.point.push(slack);
        }
        let budget_slack = qp.slack(0);
        qp.point[budget_slack] = budget;
        qp.set_bounds(budget_slack, budget, budget);

        let fee_row = polytope.fee.map(|_| polytope.rows.len() - 1);
        qp.choose_first_basis(last_traded, fee_row);
        if let Some(row) = fee_row {
            qp.set_bounds(qp.slack(row), 0.0, 0.0);
        }
        for row in 1..rows.len() {
            if Some(row) != fee_row {
                qp.impose_row(row)?;
            }
        }
        qp.refresh_gradient();
        if !settings.warm_start {
            qp.cold_start = qp.point.clone();
        }
        Ok(qp)
    }

    /// A QP with no point and no objective, whose slacks have no bounds yet.
    fn allocate(problem: &'a Problem, rows: &'a [Row], settings: Settings, sum_of_floors: f64) -> Self {
        let polytope = &problem.polytope;
        let positions = polytope.lower.len();
        let variables = positions + rows.len();
        let usual_free = rows.len() + USUAL_FREE_ASSETS;

        let mut lower = Vec::with_capacity(variables);
        lower.extend_from_slice(&polytope.lower);
        lower.resize(variables, f64::NEG_INFINITY);

        // A cap that the budget and the floors imply would only make vertices degenerate.
        let can_imply_caps = sum_of_floors < polytope.budget && sum_of_floors.is_finite();
        let needed_cap = |(&floor, &cap): (&f64, &f64)| {
            let is_implied = can_imply_caps && cap - floor >= polytope.budget - sum_of_floors;
            if is_implied { f64::INFINITY } else { cap }
        };
        let mut upper = Vec::with_capacity(variables);
        upper.extend(polytope.lower.iter().zip(&polytope.upper).map(needed_cap));
        upper.resize(variables, f64::INFINITY);

        let sigma_w = |e: usize| {
            let is_involved = problem.involves(Stat::variance(e)) || problem.involves(Stat::mean(e));
            if is_involved { vec![0.0; problem.assets()] } else { Vec::new() }
        };
        Self {
            problem,
            rows,
            settings,
            positions,
            point: Vec::with_capacity(variables),
            lower,
            upper,
            free: Vec::with_capacity(usual_free),
            is_free: vec![false; variables],
            kkt: KktSystem::new(rows.len()),
            unit: 1.0,
            cost: vec![0.0; variables],
            variance_factors: [0.0; MAX_ESTIMATES],
            hessian_factors: [0.0; MAX_ESTIMATES],
            cost_offset: 0.0,
            sigma_w: (0..problem.estimates.len()).map(sigma_w).collect(),
            held: Vec::with_capacity(64),
            is_sigma_w_current: false,
            gradient: vec![0.0; variables],
            multipliers: vec![0.0; rows.len()],
            cost_tolerance: 0.0,
            observed_noise: 0.0,
            working_set: Vec::with_capacity(64),
            cold_start: Vec::new(),
            work: PivotWork::default(),
            rounds: None,
            scratch: Scratch {
                step: Vec::with_capacity(usual_free),
                per_free: Vec::with_capacity(usual_free),
                asset_rates: Vec::with_capacity(usual_free),
                spare_free_list: Vec::with_capacity(usual_free),
                per_row: vec![0.0; rows.len()],
                violators: Vec::with_capacity(variables),
                ..Scratch::default()
            },
            #[cfg(test)]
            objective_by_round: Vec::new(),
            #[cfg(test)]
            most_free: 0,
        }
    }

    /// From the present holdings, or none, buys the best assets (or sells the worst) until the weights meet the budget.
    /// Cash takes what they cannot. Returns the last position traded.
    fn spend_budget(&mut self, preference: &[f64]) -> usize {
        let polytope = &self.problem.polytope;
        let holdings = self.rows.iter().rev().find_map(Row::kinks).unwrap_or_default();
        let nearest_allowed = |i: usize| holdings.get(i).unwrap_or(&0.0).max(polytope.lower[i]).min(polytope.upper[i]);
        self.point.extend((0..polytope.budgeted_positions()).map(nearest_allowed));

        let mut unspent = polytope.budget - self.point.iter().sum::<f64>();
        let side = unspent.signum();
        let bounds = if side > 0.0 { &polytope.upper } else { &polytope.lower };
        let mut last_traded = 0;
        while unspent * side > UNSPENT_BUDGET {
            let Some(next) = self.next_to_trade(preference, side, bounds) else { break };
            let room = bounds[next] - self.point[next];
            if room.abs() <= unspent.abs() {
                self.point[next] = bounds[next];
                unspent -= room;
            } else {
                self.point[next] += unspent;
                unspent = 0.0;
            }
            last_traded = next;
        }
        last_traded
    }

    /// Of the positions that are not yet at their `bounds`: the best asset to trade to this side, or else a leg of
    /// cash.
    fn next_to_trade(&self, preference: &[f64], side: f64, bounds: &[f64]) -> Option<usize> {
        let has_room = |&i: &usize| self.point[i] != bounds[i];
        let better = |best: usize, i: usize| if side * preference[i] > side * preference[best] { i } else { best };
        let assets = self.problem.assets();
        let best_asset = (0..assets).filter(has_room).reduce(better);
        best_asset.or_else(|| (assets..self.problem.polytope.budgeted_positions()).find(has_room))
    }

    /// Frees one variable for each row: its slack, unless that cannot move.
    fn choose_first_basis(&mut self, last_traded: usize, fee_row: Option<usize>) {
        // The position that took the last of the budget stands in for the budget's slack.
        let for_budget = if self.can_move(last_traded, 1.0) {
            self.interval(last_traded, 1.0)
        } else if self.can_move(last_traded, -1.0) {
            self.interval(last_traded, -1.0)
        } else {
            self.interval(self.slack(0), 1.0)
        };
        self.free.push(for_budget);
        for row in 1..self.rows.len() {
            // The fee stands in for its own row's.
            let index = match self.problem.polytope.fee {
                Some(fee) if Some(row) == fee_row => fee,
                _ => self.slack(row),
            };
            self.free.push(self.interval(index, 1.0));
        }
        self.refactor();
    }

    /// Brings one more row within its limits, by a linear program over the rows before it.
    fn impose_row(&mut self, row: usize) -> Result<(), Error> {
        let slack = self.slack(row);
        let Row { min, max, .. } = self.rows[row];
        if self.point[slack] > max {
            self.set_bounds(slack, max, f64::INFINITY);
            self.drive_row_to(row, max, 1.0)?;
        } else if self.point[slack] < min {
            self.set_bounds(slack, f64::NEG_INFINITY, min);
            self.drive_row_to(row, min, -1.0)?;
        }
        self.set_bounds(slack, min, max);
        Ok(())
    }

    /// Minimises `cost` times a row's slack, which must end at `goal`.
    fn drive_row_to(&mut self, row: usize, goal: f64, cost: f64) -> Result<(), Error> {
        let slack = self.slack(row);
        self.cost[slack] = cost;
        self.minimise()?;
        if (self.point[slack] - goal).abs() > FEASIBLE_SUM * goal.abs().max(1.0) {
            return Err(self.infeasible_row(row).into());
        }
        self.cost[slack] = 0.0;
        self.point[slack] = goal;
        Ok(())
    }

    fn set_bounds(&mut self, index: usize, low: f64, high: f64) {
        self.lower[index] = low;
        self.upper[index] = high;
        if let Some(free) = self.free.iter_mut().find(|free| free.index == index) {
            free.low = low;
            free.high = high;
        }
    }

    /// What holds a row back is whatever has a multiplier in its linear program.
    fn infeasible_row(&self, row: usize) -> EmptySet {
        // The caller's rows are numbered without the budget, which is row 0 here.
        let callers_row = row - 1;
        let row_units = &self.problem.polytope.row_units;
        let nearest = self.point[self.slack(row)] * row_units.get(callers_row).unwrap_or(&1.0);

        let earlier_rows = 0..callers_row.min(row_units.len());
        let against = earlier_rows.filter(|&earlier| self.multipliers[earlier + 1].abs() > ACTIVE_MULTIPLIER).collect();

        let is_blocked =
            |i: usize, side: f64| !self.can_move(i, side) && self.reduced_cost(i, side) < -ACTIVE_MULTIPLIER;
        let against_bounds =
            (0..self.problem.assets()).any(|i| self.point[i] != 0.0 && (is_blocked(i, 1.0) || is_blocked(i, -1.0)));
        EmptySet::Row { row: callers_row, nearest, against, against_bounds }
    }
}
