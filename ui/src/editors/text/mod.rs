//! Text entry, on a wheel of characters or on a keyboard.

mod alphabet;
mod draft;
mod keyboard;
mod keys;
mod wheel;

use heapless::String;
use heapless::string::StringView;

pub use keyboard::KeyboardEditor;
pub use wheel::TextEditor;

#[cfg(feature = "store")]
type LendSpare = fn(&mut dyn FnMut(&mut StringView));

mod sealed {
    pub trait Text {
        fn view(&self) -> &super::StringView;
        fn view_mut(&mut self) -> &mut super::StringView;

        /// A function that lends an empty text of the same capacity.
        #[cfg(feature = "store")]
        fn spare(&self) -> super::LendSpare;
    }
}

/// A `heapless::String` of any capacity.
#[diagnostic::on_unimplemented(
    message = "a menu cannot edit `{Self}` as text",
    note = "use a `heapless::String<N>` field (heapless 0.9)"
)]
pub trait Text: sealed::Text {}

impl<const N: usize> Text for String<N> {}

impl<const N: usize> sealed::Text for String<N> {
    fn view(&self) -> &StringView {
        self.as_view()
    }

    fn view_mut(&mut self) -> &mut StringView {
        self.as_mut_view()
    }

    #[cfg(feature = "store")]
    fn spare(&self) -> LendSpare {
        |work| work(Self::new().as_mut_view())
    }
}

/// [`Editor::restore_after`](super::Editor::restore_after) for a text, which may be of any length.
#[cfg(feature = "store")]
fn restore_after<S>(field: super::Field<S, dyn Text>, work: &mut dyn super::Interlude<S>) -> bool {
    // Both have the same capacity, so each has room for the other.
    field.get(work.state()).spare()(&mut |copy| {
        _ = copy.push_str(field.get(work.state()).view());
        work.run();
        let text = field.get_mut(work.state()).view_mut();
        text.clear();
        _ = text.push_str(copy);
    });
    true
}
