//! What a kind of value has to do.

use super::{Edit, Sheet};
use crate::input::Key;
use crate::paint::Line;

/// Shows and edits one value of a state `S`. It is constant, and keeps what an edit needs in the
/// [`Edit`].
///
/// ```
/// use lcdkit_ui::editors::{Edit, Editor, Field, Line, Reply};
/// use lcdkit_ui::{Key, field, menu::Item};
///
/// /// A byte in hexadecimal.
/// struct Hex<S>(Field<S, u8>);
///
/// impl<S> Editor<S> for Hex<S> {
///     fn show(&self, state: &S, _: Option<&Edit>, line: &mut Line<'_>) {
///         write!(line, "0x{:02X}", self.0.get(state));
///     }
///     fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
///         edit.keep([*self.0.get(state)]);
///         Reply::Unchanged
///     }
///     fn turn(&self, state: &mut S, _: &mut Edit, key: Key) -> Reply {
///         self.0.set(state, self.0.get(state).wrapping_add_signed(key.value_step()))
///     }
///     fn cancel(&self, state: &mut S, edit: &Edit) {
///         [*self.0.get_mut(state)] = edit.kept();
///     }
/// }
///
/// struct Bus { address: u8 }
/// static ADDRESS: Item<Bus> = Item::new("Address", &Hex(field!(Bus, address)));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an editor of `{S}`",
    note = "use a kind from `lcdkit_ui::editors` whose `field!` names `{S}`, or implement `Editor`"
)]
pub trait Editor<S>: Sync {
    /// Writes the value. `edit` is there while it is in edit. This is called several times a frame.
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>);

    /// Begins an edit: [keep](Edit::keep) the old value here, and nothing that changes by itself.
    ///
    /// This is also how the toolkit reads the value during an edit, with another `Edit`. If the
    /// program has written to it, the call comes again with the one under way.
    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply;

    /// Takes any key but Enter and Back. Change the state itself, which is then the preview.
    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply;

    /// Takes Enter. A value of several parts goes on to the [next](Edit::next_part) here.
    fn enter(&self, _state: &mut S, _edit: &mut Edit) -> Reply {
        Reply::Commit
    }

    /// Puts the old value back.
    fn cancel(&self, state: &mut S, edit: &Edit);

    /// Whether a key that [types](Key::character) begins an edit, and is then its first key.
    fn takes_digits(&self) -> bool {
        false
    }

    /// What stands in place of the label during the edit. It is translated.
    fn prompt(&self, _edit: &Edit) -> Option<&'static str> {
        None
    }

    /// A whole screen for the edit, if a row may not be enough.
    fn sheet(&self) -> Option<&dyn Sheet<S>> {
        None
    }

    /// After a load, [offers](super::RangeCheck::offer) the nearest value within its range.
    #[cfg(feature = "store")]
    fn constrain(&self, _state: &mut S, _check: &mut super::RangeCheck) {}

    /// How early after a load it is safe to call [`Self::constrain`].
    #[cfg(feature = "store")]
    #[doc(hidden)]
    fn range_stage(&self) -> super::RangeStage {
        super::RangeStage::Last
    }

    /// Runs `work` and then puts the value back as it was, for a value that an [`Edit`] cannot keep
    /// whole. Any other kind does nothing, and returns false.
    #[cfg(feature = "store")]
    #[doc(hidden)]
    fn restore_after(&self, _work: &mut dyn super::Interlude<S>) -> bool {
        false
    }
}

/// What an [`Editor`] has made of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Reply {
    /// The edit goes on, with the value as it was.
    Unchanged,
    /// The edit goes on, with a new preview.
    Changed,
    /// The edit goes on, but what was asked for is not allowed. The glass reads `Invalid`, unless
    /// [`Edit::refuse`] has given a reason or the editor has a [prompt](Editor::prompt).
    Refuse,
    /// The edit ends, with the value as it is now.
    Commit,
    /// The edit is to be cancelled.
    Cancel,
    /// For [`Editor::begin`]: there is nothing to edit.
    ReadOnly,
}

impl Reply {
    /// [`Self::Changed`] or [`Self::Unchanged`].
    pub const fn changed_if(is_changed: bool) -> Self {
        if is_changed {
            Self::Changed
        } else {
            Self::Unchanged
        }
    }
}
