//! Bringing a loaded value into its editor's range.

use super::Editor;

/// Asks an editor whether its value is within its range. See [`Editor::constrain`].
#[derive(Debug)]
pub struct RangeCheck {
    mends: bool,
    is_outside: bool,
    /// Tells one value from another. It is 0 until an editor answers.
    pub(super) address: usize,
}

impl RangeCheck {
    pub(crate) fn run<S>(editor: &dyn Editor<S>, state: &mut S, mends: bool) -> Self {
        let mut check = Self {
            mends,
            is_outside: false,
            address: 0,
        };
        editor.constrain(state, &mut check);
        check
    }

    /// Names the `nearest` to `value` that is within the range. The store decides whether it becomes that.
    pub fn offer<T: PartialEq>(&mut self, value: &mut T, nearest: T) {
        if self.wants_mended(value, *value != nearest) {
            *value = nearest;
        }
    }

    pub(super) fn wants_mended<T: ?Sized>(&mut self, value: &T, is_outside: bool) -> bool {
        self.address = core::ptr::from_ref(value).addr();
        self.is_outside = is_outside;
        self.mends && is_outside
    }

    pub(crate) fn is_outside(&self) -> bool {
        self.is_outside
    }

    pub(crate) fn has_same_value_as(&self, other: &Self) -> bool {
        self.address == other.address
    }
}
