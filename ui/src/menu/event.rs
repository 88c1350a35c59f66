//! What a menu tells the program.

/// What a key did. The `Option<A>` is the item's [tag](super::Item::tag).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event<A> {
    /// An action was chosen, and confirmed if it asks.
    Action(A),
    /// This row of a [list](super::Menu::list) was chosen.
    Picked(A, usize),
    /// The value in edit has changed, for now.
    Previewed(Option<A>),
    /// An edit has ended with its value kept. This is the time to save.
    Committed(Option<A>),
    /// An edit has ended with the old value back, or a question with no.
    Cancelled(Option<A>),
    /// Back was pressed on the root page.
    Closed,
    /// A submenu or a folder stayed shut, as [`MAX_DEPTH`](super::MenuView::MAX_DEPTH) pages are open.
    TooDeep,
    /// This row of a list was opened as a [folder](super::Menu::folders).
    Entered(A, usize),
    /// Back has gone up from a folder of a list.
    Left(A),
    /// The edit goes on, but a PIN was wrong or a text can take no more.
    Refused(Option<A>),
}
