//! What a menu or a control tells the program.

/// What a key did. The `Option<A>` is the [tag](crate::menu::Item::with_tag) of the item or the control.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event<A> {
    /// An action was chosen, and confirmed if it asks.
    Action(A),
    /// This row of a [list](crate::menu::Menu::list) or a table was chosen, or this tab.
    Picked(A, usize),
    /// The value in edit has changed, for now.
    Previewed(Option<A>),
    /// An edit has ended with its value kept. This is the time to save.
    Committed(Option<A>),
    /// An edit has ended with the old value back, or a question with no.
    Cancelled(Option<A>),
    /// Back was pressed on the root page, or in a scene where nothing had a use for it.
    Closed,
    /// A submenu or a folder stayed shut, as [`MAX_DEPTH`](crate::menu::MenuView::MAX_DEPTH) pages are open.
    TooDeep,
    /// This row of a list was opened as a [folder](crate::menu::Menu::with_folders).
    Entered(A, usize),
    /// Back has gone up from a folder of a list.
    Left(A),
    /// The edit goes on, but a PIN was wrong, a typed number is not allowed, or a text can take no more.
    Refused(Option<A>),
    /// A dialog in the scene has closed, with yes or no.
    Answered(bool),
    /// A control has a tag of another type than the program has asked for. Give all the controls and
    /// menus of a scene one type of tag.
    ForeignTag,
}

impl<A> Event<A> {
    /// The same for another type of tag, as far as it can be.
    pub(super) fn without_tag<B>(self) -> Event<B> {
        match self {
            Self::Previewed(None) => Event::Previewed(None),
            Self::Committed(None) => Event::Committed(None),
            Self::Cancelled(None) => Event::Cancelled(None),
            Self::Refused(None) => Event::Refused(None),
            Self::Closed => Event::Closed,
            Self::TooDeep => Event::TooDeep,
            Self::Answered(is_yes) => Event::Answered(is_yes),
            _ => Event::ForeignTag,
        }
    }
}
