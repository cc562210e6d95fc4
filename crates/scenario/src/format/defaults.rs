//! Scenarios are written without the fields that have their default.

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
