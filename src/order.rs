//! Sorting by a number. The standard library compiles several kilobytes of sort for every type and closure that it is
//! called with; going through one list of keys keeps all but one copy out of the download.

/// A stable sort, smallest key first.
pub fn sort_by<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    let swaps = swaps(items.iter().map(key).collect());
    swaps.into_iter().enumerate().for_each(|(to, from)| items.swap(to, from));
}

/// For each position in turn, the position to swap it with.
fn swaps(keys: Vec<f64>) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_unstable_by(|&a, &b| keys[a].total_cmp(&keys[b]).then(a.cmp(&b)));
    for to in 0..order.len() {
        // An earlier swap may have moved the wanted item; follow it.
        while order[to] < to {
            order[to] = order[order[to]];
        }
    }
    order
}

/// The upper of the two middle values, or 0 for none.
pub fn median(mut values: Vec<f64>) -> f64 {
    sort_by(&mut values, |value| *value);
    values.get(values.len() / 2).copied().unwrap_or(0.0)
}

#[test]
fn agrees_with_the_standard_stable_sort() {
    for length in 0..60 {
        let mut ours: Vec<(u32, u32)> = (0..length).map(|k| ((k * k * 7 + length) % 11, k)).collect();
        let mut standard = ours.clone();
        sort_by(&mut ours, |item| item.0.into());
        standard.sort_by_key(|item| item.0);
        assert_eq!(ours, standard);
    }
}
