//! Kernels for long vectors. They use the SIMD that the processor has, which is found out as the program runs.

use pulp::{Simd, WithSimd};

/// Finding the SIMD costs more than it saves on vectors shorter than this.
pub const MIN_SIMD_LENGTH: usize = 48;

/// Runs a kernel with registers of up to four numbers, which is what [`dots`] is laid out for.
#[inline(always)]
pub fn dispatch<K: WithSimd>(kernel: K) -> K::Output {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    match pulp::x86::V3::try_new() {
        Some(simd) => Simd::vectorize(simd, kernel),
        None => Simd::vectorize(pulp::Scalar::new(), kernel),
    }
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    pulp::Arch::new().dispatch(kernel)
}

/// The dot product of each of `left` with each of `right`, by `right`'s index. All have one length, a multiple of 4.
///
/// Each number that is loaded serves several products, so this runs near the processor's peak where one product would
/// wait for memory.
#[inline(always)]
pub fn dots<S: Simd, const L: usize, const R: usize>(simd: S, left: [&[f64]; L], right: [&[f64]; R]) -> [[f64; L]; R] {
    let length = S::as_simd_f64s(left[0]).0.len();
    let left = lanes::<S, L>(left, length);
    let right = lanes::<S, R>(right, length);
    let mut sums = [[simd.splat_f64s(0.0); L]; R];
    for k in 0..length {
        for (sums, right) in sums.iter_mut().zip(&right) {
            for (sum, left) in sums.iter_mut().zip(&left) {
                *sum = simd.mul_add_e_f64s(left[k], right[k], *sum);
            }
        }
    }
    let mut products = [[0.0; L]; R];
    for (product, &sum) in products.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
        *product = simd.reduce_sum_f64s(sum);
    }
    products
}

/// The first `length` SIMD registers of each vector.
#[inline(always)]
fn lanes<S: Simd, const N: usize>(vectors: [&[f64]; N], length: usize) -> [&[S::f64s]; N] {
    let mut lanes: [&[S::f64s]; N] = [&[]; N];
    for (lanes, vector) in lanes.iter_mut().zip(vectors) {
        *lanes = &S::as_simd_f64s(vector).0[..length];
    }
    lanes
}

/// `out += Σ factors[k] · columns[k]`, in one pass.
pub fn axpy_four(out: &mut [f64], factors: [f64; 4], columns: [&[f64]; 4]) {
    let sum = AxpyFour { out, factors, columns };
    if sum.out.len() < MIN_SIMD_LENGTH { sum.run() } else { dispatch(sum) }
}

struct AxpyFour<'a> {
    out: &'a mut [f64],
    factors: [f64; 4],
    columns: [&'a [f64]; 4],
}

impl AxpyFour<'_> {
    #[inline(always)]
    fn run(self) {
        let [p, q, r, s] = self.factors;
        let [a, b, c, d] = self.columns;
        for ((((out, a), b), c), d) in self.out.iter_mut().zip(a).zip(b).zip(c).zip(d) {
            *out += (p * a + q * b) + (r * c + s * d);
        }
    }
}

impl WithSimd for AxpyFour<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        self.run();
    }
}
