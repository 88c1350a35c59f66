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

mod sealed {
    pub trait Text {
        fn view(&self) -> &super::StringView;
        fn view_mut(&mut self) -> &mut super::StringView;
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
}
