//! Choosing all the orders together, near the least Σ|position − target| that the cash can pay for.
//!
//! That is a knapsack problem. The orders are first cut until they pay for their costs, then rounded greedily, and then
//! improved by dynamic programming over the cash that they leave.

use super::position::Position;

/// Outlays that pass the cash by this share of the wealth do so by rounding.
pub const ROUNDING: f64 = 1e-12;
/// An order that the answer does not call for must bring the account this share of the wealth nearer to its targets.
const LEAST_GAIN_OF_EXTRA_ORDER: f64 = 2e-5;
/// The search's work is about this many states in all, so it does not grow with the account until that is very large.
const STATES: usize = 12_000;
const FEWEST_BUCKETS: usize = 8;
const MOST_BUCKETS: usize = 1024;
/// The search tries so many orders on each side of the one that it starts from.
const STEPS: usize = 5;
/// Each further search leaves out the lots that are worth more than this share of the last one's dearest.
const FINER: f64 = 0.125;
/// Lots worth less than this share of the wealth are not worth a search of their own.
const FINEST: f64 = 1e-6;

/// An order for each position, which together take no more than `cash`. None if not even selling can raise that.
pub fn choose(positions: &[Position], cash: f64, wealth: f64) -> Option<Vec<f64>> {
    let knapsack = Knapsack { positions, cash: cash + ROUNDING * wealth, wealth };
    let nearest: Vec<f64> = positions.iter().map(Position::nearest).collect();
    if knapsack.spare(&nearest) >= 0.0 {
        return Some(nearest);
    }
    let mut orders = knapsack.rounded(&knapsack.affordable()?);
    let mut searched: Vec<usize> = (0..positions.len()).collect();
    searched.sort_by(|&a, &b| positions[b].lot_value.total_cmp(&positions[a].lot_value));
    while let Some(&dearest) = searched.first()
        && positions[dearest].lot_value > FINEST * wealth
    {
        knapsack.improve(&mut orders, &searched);
        searched.retain(|&asset| positions[asset].lot_value < FINER * positions[dearest].lot_value);
    }
    Some(orders)
}

struct Knapsack<'a> {
    positions: &'a [Position],
    cash: f64,
    wealth: f64,
}

/// The starting orders with some of them changed.
#[derive(Clone, Copy)]
struct State {
    /// The cash that is left. A later change may yet make up for a lack.
    spare: f64,
    /// Beyond that of the starting orders.
    loss: f64,
    /// The last change, as an index into the list of all.
    change: Option<usize>,
}

#[derive(Clone, Copy)]
struct Change {
    asset: usize,
    order: f64,
    previous: Option<usize>,
}

impl Knapsack<'_> {
    fn spare(&self, orders: &[f64]) -> f64 {
        self.cash - self.positions.iter().zip(orders).map(|(position, &order)| position.outlay(order)).sum::<f64>()
    }

    fn loss(&self, position: &Position, order: f64) -> f64 {
        let is_extra = order != 0.0 && order * position.wanted <= 0.0;
        position.distance(order) + if is_extra { LEAST_GAIN_OF_EXTRA_ORDER * self.wealth } else { 0.0 }
    }

    /// Orders that pay for themselves, but are not whole. The purchases shrink in proportion; if that is not enough
    /// the sales grow, and at last every holding gives.
    fn affordable(&self) -> Option<Vec<f64>> {
        let cuts: [fn(&Position) -> f64; 3] = [
            |position| position.wanted.max(0.0),
            |position| (-position.wanted).max(0.0),
            |position| position.closing.abs() + position.wanted.abs(),
        ];
        let mut orders: Vec<f64> = self.positions.iter().map(|position| position.wanted).collect();
        for cut in cuts {
            let cut_by = |share: f64| -> Vec<f64> {
                let pairs = self.positions.iter().zip(&orders);
                pairs.map(|(position, order)| (order - share * cut(position)).max(position.least)).collect()
            };
            if self.spare(&cut_by(0.0)) >= 0.0 {
                return Some(cut_by(0.0));
            }
            if self.spare(&cut_by(1.0)) >= 0.0 {
                return Some(cut_by(least_share(|share| self.spare(&cut_by(share)) >= 0.0)));
            }
            orders = cut_by(1.0);
        }
        None
    }

    /// Rounds every order down, and then up again where that gains most for its money.
    fn rounded(&self, exact: &[f64]) -> Vec<f64> {
        let pairs = self.positions.iter().zip(exact);
        let mut orders: Vec<f64> = pairs.map(|(position, &order)| position.round_down(order)).collect();
        let mut steps = Vec::new();
        for (asset, (position, &order)) in self.positions.iter().zip(&orders).enumerate() {
            let next = position.next_above(order);
            let gain = self.loss(position, order) - self.loss(position, next);
            if gain > 0.0 {
                steps.push((asset, gain / (position.outlay(next) - position.outlay(order))));
            }
        }
        steps.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let mut spare = self.spare(&orders);
        for (asset, _) in steps {
            let position = &self.positions[asset];
            let next = position.next_above(orders[asset]);
            let outlay = position.outlay(next) - position.outlay(orders[asset]);
            if outlay <= spare {
                orders[asset] = next;
                spare -= outlay;
            }
        }
        orders
    }

    /// Changes the orders of these assets, which come dearest first. Of the states that leave nearly the same cash,
    /// only the best is followed.
    fn improve(&self, orders: &mut [f64], assets: &[usize]) {
        let start = State { spare: self.spare(orders), loss: 0.0, change: None };
        let buckets = (STATES / assets.len()).clamp(FEWEST_BUCKETS, MOST_BUCKETS);
        let reach = 2.0 * self.positions[assets[0]].lot_value;
        let bucket_of = |spare: f64| ((0.5 + 0.5 * (spare - start.spare) / reach) * buckets as f64) as usize;

        let mut changes: Vec<Change> = Vec::new();
        let mut best = start;
        let mut states = vec![start];
        for &asset in assets {
            let position = &self.positions[asset];
            let outlay = position.outlay(orders[asset]);
            let loss = self.loss(position, orders[asset]);
            let nearest = position.nearest();
            let near = neighbours(position, orders[asset]);
            let mut kept: Vec<Option<(State, f64)>> = vec![None; buckets];
            for state in &states {
                let spending_all = position.round_down(position.order_for(state.spare + outlay).min(nearest));
                for &order in near.iter().chain([&spending_all]) {
                    let spare = state.spare + outlay - position.outlay(order);
                    let next = State { spare, loss: state.loss + self.loss(position, order) - loss, ..*state };
                    if spare >= 0.0 && next.loss < best.loss - ROUNDING * self.wealth {
                        best = State { change: Some(changes.len()), ..next };
                        changes.push(Change { asset, order, previous: state.change });
                    }
                    // A unit of cash can mend about a unit of distance.
                    let rival = &mut kept[bucket_of(spare).min(buckets - 1)];
                    let is_better = rival.is_none_or(|(rival, _)| next.loss - spare < rival.loss - rival.spare);
                    if is_better && spare.is_finite() {
                        *rival = Some((next, order));
                    }
                }
            }
            // With less cash and no less loss, a state leads to nothing better.
            states.clear();
            for (state, order) in kept.into_iter().rev().flatten() {
                if states.last().is_none_or(|richer| state.loss < richer.loss) {
                    states.push(State { change: Some(changes.len()), ..state });
                    changes.push(Change { asset, order, previous: state.change });
                }
            }
        }
        let mut last = best.change;
        while let Some(index) = last {
            let Change { asset, order, previous } = changes[index];
            orders[asset] = order;
            last = previous;
        }
    }
}

/// The least share between 0 and 1 that is enough, by bisection.
fn least_share(is_enough: impl Fn(f64) -> bool) -> f64 {
    let mut low = 0.0;
    let mut high = 1.0;
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = 0.5 * (low + high);
        if is_enough(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    high
}

/// An order, and the allowed ones around it that are worth a try.
fn neighbours(position: &Position, order: f64) -> Vec<f64> {
    let nearest = position.nearest();
    let mut orders = vec![order];
    let mut below = order;
    let mut above = order;
    for _ in 0..STEPS {
        if below > position.least {
            below = position.next_below(below);
            orders.push(below);
        }
        if above < nearest {
            above = position.next_above(above);
            orders.push(above);
        }
    }
    if above < nearest {
        orders.push(nearest);
    }
    orders
}
