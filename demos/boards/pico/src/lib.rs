//! The Pico's wiring and its bus. `main.rs` shows their use.
#![no_std]

mod bus;
mod wiring;

use embassy_rp::pac::WATCHDOG;
use lcdkit_board::{KEY_NAMES, KEYS};

pub use bus::bus;

/// The size of its flash.
pub const FLASH_BYTES: usize = 2 << 20;

/// No pins are left for a keypad. A debugger, or the emulator, presses any key by writing its place in
/// `KEY_NAMES` to the watchdog's first scratch register and making `RTC_IRQ` pending. This is the
/// work of its handler.
pub fn take_remote_key() {
    if let Some(&(_, key)) = KEY_NAMES.get(WATCHDOG.scratch0().read() as usize) {
        KEYS.push(key);
    }
}
