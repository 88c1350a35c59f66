//! The copy of the settings that "Save" puts by, for "Load" to go back to.

use lcdkit_ui::store::{Name, Saved, Slot};

use super::settings::Settings;

#[derive(Default)]
pub(super) struct Backup {
    settings: Settings,
    is_made: bool,
}

impl Backup {
    pub(super) fn of(settings: &Settings) -> Self {
        Self {
            settings: settings.clone(),
            is_made: true,
        }
    }

    /// The settings, if the user has ever saved any.
    pub(super) fn settings(&self) -> Option<&Settings> {
        // Older firmware stored no `is_made`, and the defaults for as long as there was no copy.
        let is_made = self.is_made || self.settings != Settings::default();
        is_made.then_some(&self.settings)
    }
}

// Printers in use have the bare settings stored here, so the flag lies among their fields. A new
// product would store an `Option<Settings>`.
impl Saved for Backup {
    const MOST_BYTES: usize = Settings::MOST_BYTES + bool::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        self.settings.exchange(slot);
        slot.part(const { Name::new("is_made") }, &mut self.is_made);
    }
}
