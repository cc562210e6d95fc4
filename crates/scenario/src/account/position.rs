//! One asset of an account, counted in lots: the least amount of it that can be traded.

#[derive(Clone, Copy, Debug)]
pub struct Position {
    /// What one lot is worth.
    pub lot_value: f64,
    /// The cost of trading, as a share of what is traded.
    pub cost_rate: f64,
    /// The order that would meet the target exactly. Like every order, it is in lots, and negative for a sale.
    pub wanted: f64,
    /// The order that leaves nothing held. It alone need not be whole.
    pub closing: f64,
    /// The lowest and the highest order that are allowed: each is 0, the closing order, or endless.
    pub least: f64,
    pub most: f64,
}

impl Position {
    pub fn cost(&self, order: f64) -> f64 {
        self.cost_rate * self.lot_value * order.abs()
    }

    /// What an order takes from the cash.
    pub fn outlay(&self, order: f64) -> f64 {
        self.lot_value * order + self.cost(order)
    }

    /// The order, not yet whole, that has this outlay.
    pub fn order_for(&self, outlay: f64) -> f64 {
        if outlay == 0.0 {
            return 0.0;
        }
        outlay / (self.lot_value * (1.0 + self.cost_rate.copysign(outlay)))
    }

    /// How far from its target an order leaves the position, in money.
    pub fn distance(&self, order: f64) -> f64 {
        self.lot_value * (order - self.wanted).abs()
    }

    /// The highest allowed order up to `order`, or else the least.
    pub fn round_down(&self, order: f64) -> f64 {
        let order = order.clamp(self.least, self.most);
        let whole = order.floor();
        if (whole..=order).contains(&self.closing) { self.closing } else { whole }
    }

    /// The lowest allowed order from `order` on, or else the highest.
    pub fn round_up(&self, order: f64) -> f64 {
        let order = order.clamp(self.least, self.most);
        let whole = order.ceil();
        if (order..=whole).contains(&self.closing) { self.closing } else { whole }
    }

    pub fn next_above(&self, order: f64) -> f64 {
        self.round_up(order.next_up())
    }

    pub fn next_below(&self, order: f64) -> f64 {
        self.round_down(order.next_down())
    }

    /// The allowed order that is nearest to the target. A higher one would cost more, and be no nearer.
    pub fn nearest(&self) -> f64 {
        let below = self.round_down(self.wanted);
        let above = self.round_up(self.wanted);
        if self.distance(above) < self.distance(below) { above } else { below }
    }
}
