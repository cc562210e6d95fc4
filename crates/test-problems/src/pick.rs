//! A random choice.

use rand::prelude::*;
use rand_pcg::Pcg64;

/// An option that is listed twice is twice as likely.
pub fn pick<T: Copy>(rng: &mut Pcg64, options: &[T]) -> T {
    *options.choose(rng).unwrap()
}
