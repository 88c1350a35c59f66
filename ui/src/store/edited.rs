//! Values that a menu or a field edits: a preview is never saved, and a loaded value keeps to its range.

use super::ranges::Editors;
use super::slot::Pass;
use super::{Glance, Name, Saved, Shape, Slot};
use crate::controls::EditField;
use crate::menu::{MenuView, Rows};

/// Stored as its state is, without the preview of any edit.
impl<S: Saved, A: Copy> Saved for MenuView<S, A> {
    const MOST_BYTES: usize = S::MOST_BYTES;
    const SHAPE: Shape = S::SHAPE;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        match &mut slot.pass {
            Pass::Glance(glance) => return self.glance(glance),
            Pass::Renew { .. } | Pass::Load { .. } => _ = self.cancel(),
            Pass::Mend(mending) => {
                let root = self.root();
                let rows: Editors<'_, S> =
                    &|state, rows, visit| root.each_editor(state, rows, visit);
                mending.check(self.state_mut(), rows, rows);
            }
            Pass::Keys(_) | Pass::Surplus { .. } | Pass::Save(_) => {}
        }
        let (session, state) = self.session_and_state();
        session.without_preview(state, |state| state, &mut |state| state.exchange(slot));
    }

    fn glance(&mut self, glance: &mut Glance) {
        let (session, state) = self.session_and_state();
        glance.has_commit |= session.take_commit();
        session.without_preview(state, |state| state, &mut |state| state.glance(glance));
    }
}

/// What can follow `with` in [`saved!`](crate::saved).
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not edit a `{T}`",
    note = "after `with`, name an `EditField` of that value, or an array of them"
)]
pub trait Edits<T> {
    /// Ends its edit for a load, or brings what it edits into its range after one.
    fn take_part(&mut self, value: &mut T, slot: &mut Slot<'_>);

    /// Whether it has committed a value since the last call.
    fn take_commit(&mut self) -> bool;

    /// Whether `value` may hold its preview.
    fn is_open(&self) -> bool;

    /// Lends `work` the value without that.
    fn without_preview(&mut self, value: &mut T, work: &mut dyn FnMut(&mut T));
}

impl<S: Saved, A: Copy + 'static> EditField<S, A> {
    fn take_part_among(&mut self, others: Editors<'_, S>, state: &mut S, slot: &mut Slot<'_>) {
        match &mut slot.pass {
            Pass::Renew { .. } | Pass::Load { .. } => _ = self.cancel(state),
            Pass::Mend(mending) => {
                let own: Editors<'_, S> = &|state, rows, visit| {
                    if rows == Rows::All || self.is_visible() {
                        visit(self.editor(), state);
                    }
                };
                mending.check(state, own, others);
            }
            _ => {}
        }
    }
}

impl<S: Saved, A: Copy + 'static> Edits<S> for EditField<S, A> {
    fn take_part(&mut self, state: &mut S, slot: &mut Slot<'_>) {
        self.take_part_among(&|_, _, _| {}, state, slot);
    }

    fn take_commit(&mut self) -> bool {
        self.session_mut().take_commit()
    }

    fn is_open(&self) -> bool {
        self.is_editing()
    }

    fn without_preview(&mut self, state: &mut S, work: &mut dyn FnMut(&mut S)) {
        self.session_mut()
            .without_preview(state, |state| state, work);
    }
}

impl<S: Saved, A: Copy + 'static, B: Copy> Edits<MenuView<S, B>> for EditField<S, A> {
    fn take_part(&mut self, menu: &mut MenuView<S, B>, slot: &mut Slot<'_>) {
        let root = menu.root();
        let rows: Editors<'_, S> = &|state, rows, visit| root.each_editor(state, rows, visit);
        self.take_part_among(rows, menu.state_mut(), slot);
    }

    fn take_commit(&mut self) -> bool {
        self.session_mut().take_commit()
    }

    fn is_open(&self) -> bool {
        self.is_editing()
    }

    fn without_preview(
        &mut self,
        menu: &mut MenuView<S, B>,
        work: &mut dyn FnMut(&mut MenuView<S, B>),
    ) {
        self.session_mut()
            .without_preview(menu, MenuView::state_mut, work);
    }
}

impl<T, E: Edits<T>, const N: usize> Edits<T> for [E; N] {
    fn take_part(&mut self, value: &mut T, slot: &mut Slot<'_>) {
        self.iter_mut().for_each(|each| each.take_part(value, slot));
    }

    fn take_commit(&mut self) -> bool {
        self.iter_mut()
            .fold(false, |any, each| any | each.take_commit())
    }

    fn is_open(&self) -> bool {
        self.iter().any(Edits::is_open)
    }

    fn without_preview(&mut self, value: &mut T, work: &mut dyn FnMut(&mut T)) {
        without_previews(&mut self.each_mut().map(|each| each as _), value, work);
    }
}

fn without_previews<T>(
    controls: &mut [&mut dyn Edits<T>],
    value: &mut T,
    work: &mut dyn FnMut(&mut T),
) {
    let first_open = controls.iter().position(|each| each.is_open());
    match first_open.and_then(|first| controls.get_mut(first..)) {
        Some([open, rest @ ..]) => {
            open.without_preview(value, &mut |value| without_previews(rest, value, work));
        }
        _ => work(value),
    }
}

impl Slot<'_> {
    /// [`Self::part`] for a value that `controls` edit.
    #[doc(hidden)]
    pub fn edited_field<T: Saved>(
        &mut self,
        name: Name,
        value: &mut T,
        controls: &mut [&mut dyn Edits<T>],
    ) {
        controls
            .iter_mut()
            .for_each(|each| each.take_part(value, self));
        without_previews(controls, value, &mut |value| self.part(name, value));
    }
}

impl Glance {
    #[doc(hidden)]
    pub fn edited_field<T: Saved>(&mut self, value: &mut T, controls: &mut [&mut dyn Edits<T>]) {
        for each in &mut *controls {
            self.has_commit |= each.take_commit();
        }
        without_previews(controls, value, &mut |value| value.glance(self));
    }
}
