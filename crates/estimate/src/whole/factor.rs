//! The Cholesky factor of a sum of cross-products, kept up to date as rows are added.

/// Columns that are worked on together: one register of the widest kind.
const LANES: usize = 8;
/// Rows that are added together. They stay in the first-level cache while the factor streams past.
const BLOCK_ROWS: usize = 8;
/// A column that the earlier ones explain to within this share of its squares depends on them, and gets no pivot.
const DEPENDENT: f64 = 1e-20;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Lanes([f64; LANES]);

type Tile = [Lanes; BLOCK_ROWS];

/// An upper triangular R whose RᵀR is Σ xxᵀ over the rows x so far. Its leading block is the factor of the leading
/// columns alone, so the last columns can be dropped for nothing.
pub struct Factor {
    width: usize,
    /// Row after row, each `stride` long.
    triangle: Vec<Lanes>,
    stride: usize,
    /// Of each column.
    squares: Vec<f64>,
    /// The rows that wait to be added.
    block: Vec<Tile>,
    waiting: usize,
}

impl Factor {
    pub fn new(width: usize) -> Self {
        let stride = width.div_ceil(LANES);
        let triangle = vec![Lanes::default(); width * stride];
        Self { width, triangle, stride, squares: vec![0.0; width], block: vec![Tile::default(); stride], waiting: 0 }
    }

    /// `row` has a value for each column that is kept.
    pub fn add_row(&mut self, row: &[f64]) {
        for (tile, values) in self.block.iter_mut().zip(row.chunks(LANES)) {
            tile[self.waiting].0[..values.len()].copy_from_slice(values);
        }
        for (sum, value) in self.squares.iter_mut().zip(row) {
            *sum += value * value;
        }
        self.waiting += 1;
        if self.waiting == BLOCK_ROWS {
            self.flush();
        }
    }

    pub fn keep_columns(&mut self, width: usize) {
        self.width = width;
    }

    /// Takes in the rows that wait. The factor is read only after this.
    pub fn flush(&mut self) {
        if self.waiting > 0 {
            self.absorb_with_widest_registers();
            self.block.fill(Tile::default());
            self.waiting = 0;
        }
    }

    fn absorb_with_widest_registers(&mut self) {
        #[cfg(target_arch = "x86_64")]
        {
            if let Some(simd) = pulp::x86::V4::try_new() {
                return pulp::Simd::vectorize(simd, wide::Absorb(self));
            }
            if let Some(simd) = pulp::x86::V3::try_new() {
                return pulp::Simd::vectorize(simd, wide::Absorb(self));
            }
        }
        self.absorb(reflect);
    }

    /// Householder reflections move the block into the triangle, a column at a time.
    #[inline(always)]
    fn absorb(&mut self, reflect: impl Fn(&Reflection, &mut [Lanes], &mut [Tile])) {
        let tiles = self.width.div_ceil(LANES);
        for j in 0..self.width {
            let first = j / LANES;
            let lane = j % LANES;
            let row = &mut self.triangle[j * self.stride..][first..tiles];
            let block = &mut self.block[first..tiles];
            let column: [f64; BLOCK_ROWS] = std::array::from_fn(|i| block[0][i].0[lane]);
            let pivot = row[0].0[lane];
            let squared_norm = pivot * pivot + column.iter().map(|value| value * value).sum::<f64>();
            if squared_norm > DEPENDENT * self.squares[j] {
                let new_pivot = -squared_norm.sqrt().copysign(pivot);
                let scale = (pivot - new_pivot).recip();
                let reflection = Reflection { v: column.map(|value| value * scale), tau: 1.0 - pivot / new_pivot };
                reflect(&reflection, row, block);
            }
            for lanes in &mut block[0] {
                lanes.0[lane] = 0.0;
            }
        }
    }

    pub fn entry(&self, i: usize, j: usize) -> f64 {
        self.triangle[i * self.stride + j / LANES].0[j % LANES]
    }

    /// The least-squares coefficients of a column on the first so many. One that depends on those before it gets 0.
    pub fn coefficients(&self, regressors: usize, column: usize) -> Vec<f64> {
        let mut solved = vec![Lanes::default(); regressors.div_ceil(LANES)];
        for i in (0..regressors).rev() {
            let pivot = self.entry(i, i);
            if pivot == 0.0 {
                continue;
            }
            let mut sums = [0.0; LANES];
            for (entries, known) in self.triangle[i * self.stride..].iter().zip(&solved).skip(i / LANES) {
                for ((sum, entry), known) in sums.iter_mut().zip(&entries.0).zip(&known.0) {
                    *sum += entry * known;
                }
            }
            solved[i / LANES].0[i % LANES] = (self.entry(i, column) - sums.iter().sum::<f64>()) / pivot;
        }
        solved.iter().flat_map(|lanes| lanes.0).take(regressors).collect()
    }

    /// The cross-product of what two columns leave over, once each is regressed on the first so many.
    pub fn residual_product(&self, regressors: usize, a: usize, b: usize) -> f64 {
        (regressors..=a.min(b)).map(|i| self.entry(i, a) * self.entry(i, b)).sum()
    }
}

/// I − τ(1, v)(1, v)ᵀ, on one row of the triangle and the rows of the block.
struct Reflection {
    v: [f64; BLOCK_ROWS],
    tau: f64,
}

fn reflect(Reflection { v, tau }: &Reflection, row: &mut [Lanes], block: &mut [Tile]) {
    for (Lanes(top), tile) in row.iter_mut().zip(block) {
        let mut w = *top;
        for (Lanes(values), v) in tile.iter().zip(v) {
            for lane in 0..LANES {
                w[lane] += v * values[lane];
            }
        }
        for lane in 0..LANES {
            w[lane] *= tau;
            top[lane] -= w[lane];
        }
        for (Lanes(values), v) in tile.iter_mut().zip(v) {
            for lane in 0..LANES {
                values[lane] -= v * w[lane];
            }
        }
    }
}

/// [`reflect`] for x86 processors with wide registers and fused multiply-adds.
#[cfg(target_arch = "x86_64")]
mod wide {
    use super::{BLOCK_ROWS, Factor, LANES, Lanes, Reflection, Tile};
    use pulp::{Simd, WithSimd};

    pub struct Absorb<'a>(pub &'a mut Factor);

    impl WithSimd for Absorb<'_> {
        type Output = ();

        #[inline(always)]
        fn with_simd<S: Simd>(self, simd: S) {
            self.0.absorb(
                #[inline(always)]
                |reflection, row, block| reflect(simd, reflection, row, block),
            );
        }
    }

    #[inline(always)]
    fn reflect<S: Simd>(simd: S, reflection: &Reflection, row: &mut [Lanes], block: &mut [Tile]) {
        let minus_tau = simd.splat_f64s(-reflection.tau);
        let mut v = [minus_tau; BLOCK_ROWS];
        for (register, &value) in v.iter_mut().zip(&reflection.v) {
            *register = simd.splat_f64s(value);
        }
        for (top, tile) in row.iter_mut().zip(block) {
            for part in 0..LANES / S::F64_LANES {
                let top = register::<S>(top, part);
                let mut w = *top;
                for i in 0..BLOCK_ROWS {
                    w = simd.mul_add_e_f64s(v[i], *register::<S>(&mut tile[i], part), w);
                }
                w = simd.mul_f64s(w, minus_tau);
                *top = simd.add_f64s(*top, w);
                for i in 0..BLOCK_ROWS {
                    let values = register::<S>(&mut tile[i], part);
                    *values = simd.mul_add_e_f64s(v[i], w, *values);
                }
            }
        }
    }

    #[inline(always)]
    fn register<S: Simd>(lanes: &mut Lanes, part: usize) -> &mut S::f64s {
        &mut S::as_mut_simd_f64s(&mut lanes.0).0[part]
    }
}

#[test]
fn both_kernels_factor_the_cross_products_and_pass_over_a_twin() {
    let value = |t: usize, j: usize| ((t * t + 7 * t * if j == 5 { 2 } else { j } + 1) as f64).sin();
    for is_portable in [false, true] {
        let mut factor = Factor::new(19);
        for t in 0..45 {
            factor.add_row(&(0..19).map(|j| value(t, j)).collect::<Vec<f64>>());
            if is_portable {
                factor.absorb(reflect);
                factor.waiting = 0;
            }
        }
        factor.flush();
        for (a, b) in (0..19).flat_map(|a| (0..19).map(move |b| (a, b))) {
            let product: f64 = (0..45).map(|t| value(t, a) * value(t, b)).sum();
            assert!((factor.residual_product(0, a, b) - product).abs() < 1e-12);
        }
        assert_eq!(factor.coefficients(18, 18)[5], 0.0);
    }
}
