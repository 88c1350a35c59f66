//! Where a board keeps the demos' settings.

use core::ops::Range;

use embassy_embedded_hal::adapter::BlockingAsync;
use embedded_storage::nor_flash::NorFlash;
use lcdkit_ui::store::Store;

/// A store in a `range` of a HAL's blocking `flash`.
pub fn store<F: NorFlash>(flash: F, range: Range<u32>) -> Store<BlockingAsync<F>> {
    Store::new(BlockingAsync::new(flash), range)
}

/// The offsets in flash that `memory.x` has reserved for the settings.
#[macro_export]
macro_rules! settings_range {
    () => {{
        unsafe extern "C" {
            static __settings_start: u8;
            static __settings_end: u8;
        }
        &raw const __settings_start as u32..&raw const __settings_end as u32
    }};
}
