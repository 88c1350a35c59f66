//! Settings that survive a power cut and a firmware update, in NOR flash or an I²C EEPROM.
//!
//! ```
//! use embedded_storage_async::nor_flash::NorFlash;
//! use lcdkit::panel::Panel;
//! use lcdkit_ui::menu::{Item, Menu, MenuView};
//! use lcdkit_ui::store::{Error, Store};
//! use lcdkit_ui::{Keys, Ui, field, saved};
//!
//! #[derive(Default)]
//! struct Settings { backlight: bool, contrast: u8 }
//! saved!(Settings { backlight, contrast });
//!
//! static ROOT: Menu<Settings> = Menu::new("Setup", &[
//!     Item::toggle("Backlight", field!(Settings, backlight)),
//!     Item::number("Contrast", 0..=100, field!(Settings, contrast)),
//! ]);
//!
//! async fn run<F: NorFlash>(mut ui: Ui<impl Panel>, keys: &Keys, flash: F) -> Result<(), Error<F::Error>> {
//!     let mut menu = MenuView::new(&ROOT, Settings::default());
//!     let mut store = Store::new(flash, 0x1F_E000..0x20_0000);
//!     store.load(&mut menu).await?;
//!     loop {
//!         if let Ok(Some(key)) = ui.show_until(&mut menu, store.watch(keys.next())).await {
//!             menu.handle(key);
//!         }
//!         store.update(&mut menu).await?;
//!     }
//! }
//! ```

mod anchor;
mod backup;
mod collections;
mod draft;
mod edited;
mod eeprom;
mod entries;
mod error;
mod glance;
mod header;
mod keeper;
mod listed;
mod loading;
mod log;
mod medium;
mod numbers;
mod payload;
mod ranges;
mod saved;
mod schedule;
mod search;
mod shape;
mod slot;
mod table;
mod values;

pub use backup::{BackupError, backup, backup_size, restore};
pub use eeprom::{Chip, Eeprom, EepromError};
pub use error::Error;
pub use keeper::Store;
pub use loading::Loaded;
pub use saved::Saved;
pub use slot::{Name, Slot};
// For `saved!` to expand to.
#[doc(hidden)]
pub use {
    edited::Edits,
    glance::Glance,
    listed::{most_bytes_of, shape_of},
    shape::{Part, Shape},
};

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

/// The CRC-32 of zip and Ethernet. A table would take a kilobyte of flash.
const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);

const fn checksum(bytes: &[u8]) -> u32 {
    CRC.checksum(bytes)
}
