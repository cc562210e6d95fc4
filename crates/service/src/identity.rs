//! Telling shared values apart by where they are, not by what they hold.

use std::rc::{Rc, Weak};

/// Equal only to another of the very same value. It does not keep the value alive.
pub struct Identity<T>(Weak<T>);

impl<T> Identity<T> {
    pub fn of(value: &Rc<T>) -> Self {
        Self(Rc::downgrade(value))
    }

    pub fn is_alive(&self) -> bool {
        self.0.strong_count() > 0
    }
}

impl<T> PartialEq for Identity<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}
