//! Remembering one result.

/// The last value computed, with what it was computed from.
pub struct Memo<K, V>(Option<(K, V)>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, V: Clone> Memo<K, V> {
    pub fn get(&mut self, key: K, compute: impl FnOnce() -> V) -> V {
        // The old value is dropped first: it may be large.
        let kept = self.0.take().filter(|(old, _)| *old == key);
        self.0.insert(kept.unwrap_or_else(|| (key, compute()))).1.clone()
    }
}
