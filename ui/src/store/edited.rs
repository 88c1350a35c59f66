//! Values that a menu or a field edits: a preview is never saved, and a loaded value keeps to its range.

use super::slot::Pass;
use super::{Name, Saved, Slot};
use crate::controls::EditField;
use crate::editors::{Edit, Editor, RangeCheck};
use crate::menu::MenuView;

/// Calls a function with each of the editors of a state.
type Editors<'a, S> = &'a dyn Fn(&mut dyn FnMut(&dyn Editor<S>));

/// Brings the value of `editor` into its range, unless it is not saved or another of the `editors`
/// accepts it. The slot must have the state as it is.
fn constrain<S: Saved>(
    editor: &dyn Editor<S>,
    editors: Editors<'_, S>,
    state: &mut S,
    slot: &mut Slot<'_>,
) {
    let own = RangeCheck::run(editor, state, false);
    if !own.is_outside() {
        return;
    }
    let mut old = Edit::new();
    let mut is_accepted = false;
    editor.begin(state, &mut old);
    // This comes first, as the others may use the value as an index.
    RangeCheck::run(editor, state, true);
    editors(&mut |other| {
        if RangeCheck::run(other, state, false).has_same_value_as(&own) {
            editor.cancel(state, &old);
            is_accepted |= !RangeCheck::run(other, state, false).is_outside();
            RangeCheck::run(editor, state, true);
        }
    });
    if is_accepted || !slot.finds_change_in(state) {
        editor.cancel(state, &old);
    }
}

/// Stored as its state is. During an edit the store goes on with the state from before.
impl<S: Saved, A: Copy> Saved for MenuView<S, A> {
    const MOST_BYTES: usize = S::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        if slot.pass == Pass::Load {
            self.cancel();
        }
        if self.is_editing() {
            return;
        }
        let root = self.root();
        let state = self.state_mut();
        state.exchange(slot);
        if slot.pass == Pass::Constrain {
            let editors: Editors<'_, S> = &|visit| root.each_editor(None, visit);
            // Twice, as a range may follow a value that comes later in the menu.
            for _ in 0..2 {
                editors(&mut |editor| constrain(editor, editors, state, slot));
            }
        }
    }
}

/// What can follow `with` in [`saved!`](crate::saved).
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not edit a `{T}`",
    note = "after `with`, name an `EditField` of that value, or an array of them"
)]
pub trait Edits<T> {
    /// Whether `value` holds a preview. It never does for a load, which ends the edit.
    fn holds_back(&mut self, value: &mut T, slot: &Slot<'_>) -> bool;

    /// Brings what it edits into its range.
    fn constrain(&self, value: &mut T, slot: &mut Slot<'_>);
}

impl<S: Saved, A: Copy + 'static> Edits<S> for EditField<S, A> {
    fn holds_back(&mut self, state: &mut S, slot: &Slot<'_>) -> bool {
        if slot.pass == Pass::Load {
            self.cancel(state);
        }
        self.is_editing()
    }

    fn constrain(&self, state: &mut S, slot: &mut Slot<'_>) {
        constrain(self.editor(), &|_| {}, state, slot);
    }
}

impl<S: Saved, A: Copy + 'static, B: Copy> Edits<MenuView<S, B>> for EditField<S, A> {
    fn holds_back(&mut self, menu: &mut MenuView<S, B>, slot: &Slot<'_>) -> bool {
        Edits::<S>::holds_back(self, menu.state_mut(), slot)
    }

    fn constrain(&self, menu: &mut MenuView<S, B>, slot: &mut Slot<'_>) {
        let root = menu.root();
        let editors: Editors<'_, S> = &|visit| root.each_editor(None, visit);
        constrain(self.editor(), editors, menu.state_mut(), slot);
    }
}

impl<T, E: Edits<T>, const N: usize> Edits<T> for [E; N] {
    fn holds_back(&mut self, value: &mut T, slot: &Slot<'_>) -> bool {
        self.iter_mut().any(|each| each.holds_back(value, slot))
    }

    fn constrain(&self, value: &mut T, slot: &mut Slot<'_>) {
        self.iter().for_each(|each| each.constrain(value, slot));
    }
}

impl Slot<'_> {
    /// [`Self::part`] for a value that `controls` edit.
    #[doc(hidden)]
    pub fn edited_part<T: Saved>(
        &mut self,
        name: Name,
        value: &mut T,
        controls: &mut [&mut dyn Edits<T>],
    ) {
        self.inside(name, |slot| {
            if controls.iter_mut().any(|each| each.holds_back(value, slot)) {
                return;
            }
            value.exchange(slot);
            if slot.pass == Pass::Constrain {
                controls.iter().for_each(|each| each.constrain(value, slot));
            }
        });
    }
}
