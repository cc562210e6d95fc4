//! The set W of allowed weights: a bound on each asset, and rows that bound sums over assets.

/// What a row adds up.
#[derive(Clone, Debug, PartialEq)]
pub enum Terms {
    /// Σ aᵢwᵢ: the budget, or a group.
    Linear(Vec<f64>),
    /// Σ |wᵢ − cᵢ|: gross exposure (c = 0) or turnover. Such a row has only a cap, so W stays convex.
    Distance(Vec<f64>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub terms: Terms,
    pub min: f64,
    pub max: f64,
}

impl Row {
    pub fn value(&self, weights: &[f64]) -> f64 {
        match &self.terms {
            Terms::Linear(coefficients) => crate::linalg::dot(coefficients, weights),
            Terms::Distance(centre) => centre.iter().zip(weights).map(|(c, w)| (w - c).abs()).sum(),
        }
    }

    /// The row's derivative in one asset, just above (`side` = 1) or just below (−1) `weight`.
    pub fn slope(&self, asset: usize, weight: f64, side: f64) -> f64 {
        match &self.terms {
            Terms::Linear(coefficients) => coefficients[asset],
            Terms::Distance(centre) if weight == centre[asset] => side,
            Terms::Distance(centre) => (weight - centre[asset]).signum(),
        }
    }

    /// The weights at which the row has its kinks.
    pub fn kinks(&self) -> Option<&[f64]> {
        match &self.terms {
            Terms::Linear(_) => None,
            Terms::Distance(centre) => Some(centre),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct WeightSet {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// The first row is the budget.
    pub rows: Vec<Row>,
}

impl WeightSet {
    /// Weights that sum to 1 within the same bounds on every asset.
    pub fn between(assets: usize, lower: f64, upper: f64) -> Self {
        let budget = Row { terms: Terms::Linear(vec![1.0; assets]), min: 1.0, max: 1.0 };
        Self { lower: vec![lower; assets], upper: vec![upper; assets], rows: vec![budget] }
    }

    pub fn simplex(assets: usize) -> Self {
        Self::between(assets, 0.0, 1.0)
    }

    pub fn is_simplex(&self) -> bool {
        self.rows.len() == 1 && self.lower.iter().all(|&l| l == 0.0) && self.upper.iter().all(|&u| u >= 1.0)
    }

    /// An upper bound on Σ|w| over the set.
    pub fn largest_gross(&self) -> f64 {
        let from_bounds = 1.0 - 2.0 * self.lower.iter().map(|l| l.min(0.0)).sum::<f64>();
        let from_rows =
            self.rows.iter().filter_map(|row| Some(row.max + row.kinks()?.iter().map(|c| c.abs()).sum::<f64>()));
        from_rows.fold(from_bounds, f64::min)
    }

    /// The largest amount by which `weights` break a bound or a row.
    pub fn violation(&self, weights: &[f64]) -> f64 {
        let bounds = weights.iter().zip(&self.lower).zip(&self.upper).map(|((w, l), u)| (l - w).max(w - u));
        let rows = self.rows.iter().map(|row| (row, row.value(weights))).map(|(row, v)| (row.min - v).max(v - row.max));
        bounds.chain(rows).fold(0.0, f64::max)
    }
}
