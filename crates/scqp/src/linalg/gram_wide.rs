//! [`add_scatter`](super::gram::add_scatter) for x86 processors with wide registers and fused multiply-adds.

use super::gram::Scatter;
use nalgebra::DMatrix;
use pulp::core_arch::x86::Sse;
use pulp::{Simd, WithSimd};
use std::arch::x86_64::_MM_HINT_T0;

/// Periods packed at a time, and the assets whose packed periods stay in the second-level cache together.
const BLOCK_PERIODS: usize = 192;
const BLOCK_ASSETS: usize = 240;
/// A tile of the product is so many registers high and so many columns wide. Its twelve sums stay in registers.
const TILE_REGISTERS: usize = 3;
const TILE_COLUMNS: usize = 4;
/// In bytes. A load that straddles two takes twice as long.
const CACHE_LINE: usize = 64;

pub struct WideScatter<'a> {
    pub scatter: Scatter<'a>,
    pub gram: &'a mut DMatrix<f64>,
}

impl WithSimd for WideScatter<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Scatter { periods, centre, weights } = self.scatter;
        let n = centre.len();
        let height = TILE_REGISTERS * S::F64_LANES;
        let most_packed = n.next_multiple_of(height) * weights.len().min(BLOCK_PERIODS);
        let mut storage = vec![0.0; 2 * most_packed + CACHE_LINE];
        let aligned = storage.as_ptr().align_offset(CACHE_LINE).min(CACHE_LINE);
        let (left, right) = storage[aligned..].split_at_mut(most_packed);
        let mut scaled = vec![0.0; n.next_multiple_of(height)];
        for (block, weights) in periods.chunks(BLOCK_PERIODS * n).zip(weights.chunks(BLOCK_PERIODS)) {
            for (t, (period, weight)) in block.chunks(n).zip(weights).enumerate() {
                let root = weight.abs().sqrt();
                for ((scaled, value), centre) in scaled.iter_mut().zip(period).zip(centre) {
                    *scaled = root * (value - centre);
                }
                pack(left, &scaled, height, t, weights.len());
                if *weight < 0.0 {
                    for value in &mut scaled {
                        *value = -*value;
                    }
                }
                pack(right, &scaled, TILE_COLUMNS, t, weights.len());
            }
            add_block(simd, self.gram, left, right, weights.len());
        }
    }
}

/// Writes the `t`th of so many `periods` into strips of `width` assets, each with a period's values side by side.
#[inline(always)]
fn pack(strips: &mut [f64], values: &[f64], width: usize, t: usize, periods: usize) {
    for (strip, values) in strips.chunks_exact_mut(width * periods).zip(values.chunks_exact(width)) {
        strip[t * width..][..width].copy_from_slice(values);
    }
}

#[inline(always)]
fn add_block<S: Simd>(simd: S, gram: &mut DMatrix<f64>, left: &[f64], right: &[f64], periods: usize) {
    let n = gram.nrows();
    let height = TILE_REGISTERS * S::F64_LANES;
    for top in (0..n).step_by(BLOCK_ASSETS) {
        for j in (top..n).step_by(TILE_COLUMNS) {
            let (right, _) = right[j * periods..][..TILE_COLUMNS * periods].as_chunks();
            let end = n.min(j + TILE_COLUMNS);
            let columns = &mut gram.as_mut_slice()[j * n..end * n];
            for i in (top..end.min(top + BLOCK_ASSETS)).step_by(height) {
                let rows = i..n.min(i + height);
                for column in columns.chunks_exact(n) {
                    prefetch(&column[rows.clone()]);
                }
                let sums = tile(simd, &left[i * periods..][..height * periods], right);
                for (column, sums) in columns.chunks_exact_mut(n).zip(sums) {
                    add_registers(simd, &mut column[rows.clone()], sums);
                }
            }
        }
    }
}

/// Has the entries fetched from memory while their tile is summed.
#[inline(always)]
fn prefetch(entries: &[f64]) {
    let Some(sse) = Sse::try_new() else { return };
    for entry in entries.iter().step_by(CACHE_LINE / size_of::<f64>()).chain(entries.last()) {
        sse._mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(entry).cast());
    }
}

/// One tile of the product, by column.
#[inline(always)]
fn tile<S: Simd>(simd: S, left: &[f64], right: &[[f64; TILE_COLUMNS]]) -> [[S::f64s; TILE_REGISTERS]; TILE_COLUMNS] {
    let (left, _) = S::as_simd_f64s(left).0.as_chunks::<TILE_REGISTERS>();
    let mut sums = [[simd.splat_f64s(0.0); TILE_REGISTERS]; TILE_COLUMNS];
    for (registers, values) in left.iter().zip(right) {
        for (sums, &value) in sums.iter_mut().zip(values) {
            let value = simd.splat_f64s(value);
            for (sum, &register) in sums.iter_mut().zip(registers) {
                *sum = simd.mul_add_e_f64s(register, value, *sum);
            }
        }
    }
    sums
}

/// `entries += sums`, as far as there are entries.
#[inline(always)]
fn add_registers<S: Simd>(simd: S, entries: &mut [f64], sums: [S::f64s; TILE_REGISTERS]) {
    let (whole, rest) = S::as_mut_simd_f64s(entries);
    for (entries, sum) in whole.iter_mut().zip(sums) {
        *entries = simd.add_f64s(*entries, sum);
    }
    if !rest.is_empty() {
        let total = simd.add_f64s(simd.partial_load_f64s(rest), sums[whole.len()]);
        simd.partial_store_f64s(rest, total);
    }
}
