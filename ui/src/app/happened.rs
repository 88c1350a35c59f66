//! What the loop tells the program.

use core::error::Error;
use core::fmt;

use crate::input::{Event, Key};

/// What an [`App`](super::App) has to tell. `A` is the type of the scene's tags, `T` the result of
/// your own future, and `E` the [`Trouble`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Happened<A, T, E> {
    /// A menu, a control or a dialog has something to tell.
    Menu(Event<A>),
    /// Nothing in the scene had a use for this key, or it is a
    /// [hot key](super::App::with_hot_keys). On a home screen, every key comes like this.
    Key(Key),
    /// The scene has taken a key, and has nothing to tell. The selection has moved, say.
    Handled,
    /// The future that you gave to [`App::next_or`](super::App::next_or) has ended.
    Yours(T),
    /// Something has failed. The loop goes on, and tries again where that can help.
    Trouble(E),
    /// The user has left. The menus and controls on the glass have cancelled their edits, and their
    /// events come next.
    Timeout,
    /// The product has gone to sleep, and the backlight is about to dim.
    Sleep,
    /// A key has ended the sleep, and does nothing else.
    Wake,
    /// The settings have been loaded. With a store, this or a [`Trouble::Load`] comes first of all.
    #[cfg(feature = "store")]
    Loaded(crate::store::Loaded),
    /// The [save that you asked for](super::App::request_save) is done.
    #[cfg(feature = "store")]
    Saved,
    /// The [reset that you asked for](super::App::request_reset) is done and saved.
    #[cfg(feature = "store")]
    Reset,
}

/// What has failed, with the error of the display `D`, the memory `M` or the lamp `L`.
///
/// Its `Display` form is a word or two that fit any panel, so that it can be shown as it is:
/// `notice.show(trouble, time)`. The error inside it names the cause and the cure, for a log.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Trouble<D, M, L> {
    /// A frame did not reach the panel, which is started again in half a second. It reads
    /// `No display`.
    Display(D),
    /// The settings could not be read, so they are the defaults, and nothing will be saved over the
    /// real ones. It reads `No memory`.
    Load(M),
    /// The memory held no whole record of the settings, so they are the defaults. It reads
    /// `Defaults`.
    SettingsLost,
    /// A save has failed, and is tried again in 30 seconds. It reads `Not saved`.
    Save(M),
    /// The backlight could not be set. That is tried again at its next change. It reads `No light`.
    Backlight(L),
}

impl<D, M, L> fmt::Display for Trouble<D, M, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Display(_) => "No display",
            Self::Load(_) => "No memory",
            Self::SettingsLost => "Defaults",
            Self::Save(_) => "Not saved",
            Self::Backlight(_) => "No light",
        })
    }
}

impl<D: Error + 'static, M: Error + 'static, L: fmt::Debug> Error for Trouble<D, M, L> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            Self::Display(cause) => Some(cause),
            Self::Load(cause) | Self::Save(cause) => Some(cause),
            Self::SettingsLost | Self::Backlight(_) => None,
        }
    }
}
