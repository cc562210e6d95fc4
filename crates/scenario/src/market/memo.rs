//! Remembering one result.

/// The last value computed, with what it was computed from.
pub struct Memo<K, V> {
    last: Option<(K, V)>,
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self { last: None }
    }
}

impl<K: PartialEq, V: Clone> Memo<K, V> {
    pub fn get(&mut self, key: K, compute: impl FnOnce() -> V) -> V {
        if let Some((last_key, value)) = &self.last
            && *last_key == key
        {
            return value.clone();
        }
        // The old value is dropped first: it may be large.
        self.last = None;
        let value = compute();
        self.last = Some((key, value.clone()));
        value
    }
}
