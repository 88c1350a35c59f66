//! What the demo firmware of every board shares: the choice of panel and demo, and the way from
//! pins to a driver. A board crate adds only its pins, clocks and start-up.
//!
//! The choices are read from the environment at build time. `cargo xtask demo --board` sets them.
//!
//! | Variable | Default | Meaning |
//! |---|---|---|
//! | `LCDKIT_DEMO` | `settings` | A module of `lcdkit-demos` |
//! | `LCDKIT_PANEL` | `wg12864a` | A panel's name or size, as for `--panel` |
//! | `LCDKIT_READABLE` | `0` | `1` reads the panel, which then drives the data lines at 5 V |
//! | `LCDKIT_6800` | `0` | `1` is for an RA8835 module strapped for the 6800 bus |
//! | `LCDKIT_RGB_SWITCHED` | `0` | `1` is for an RG12864A whose colours are switched by transistors |
//! | `LCDKIT_MARGIN_NS` | `50` | Added to each phase of a strobe, for level shifters |
#![no_std]
#![forbid(unsafe_code)]

mod keys;
mod panel;
mod store;
mod wiring;

mod chosen {
    include!(concat!(env!("OUT_DIR"), "/chosen.rs"));
}

use embassy_executor::Spawner;
use embedded_hal::pwm::SetDutyCycle;
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::store::Store;

pub use chosen::MODULE;
pub use keys::Keys;
pub use lcdkit_demos::{KEY_NAMES, KEYS};
pub use panel::{ControlPins, HAS_SECOND_ENABLE, IS_8080, SELECTS, bus, panel};
pub use store::store;

/// The chosen panel's backlight. One of a single colour uses only the first channel.
pub fn lamp(channels: [impl SetDutyCycle; 3]) -> impl Lamp {
    // A transistor stage inverts.
    #[cfg(rgb)]
    return match cfg!(rgb_switched) {
        true => lcdkit::backlight::Rgb::active_high(channels),
        false => lcdkit::backlight::Rgb::active_low(channels),
    };
    #[cfg(not(rgb))]
    {
        let [light, ..] = channels;
        lcdkit::backlight::Dimmer::active_high(light)
    }
}

/// Runs the chosen demo for ever, and logs the driver's errors.
pub fn run(
    spawner: Spawner,
    panel: impl Panel<Error: defmt::Format>,
    lamp: impl Lamp,
    #[cfg_attr(not(saves), expect(unused_variables))] store: Store<impl NorFlash>,
) -> impl Future {
    defmt::info!("lcdkit: {=str}", chosen::TITLE);
    let demo = chosen::demo::run(
        spawner,
        panel,
        lamp,
        #[cfg(saves)]
        store,
        |error| defmt::error!("{}", error),
    );
    // A miswired panel cannot show what is wrong with it.
    #[cfg(diagnose)]
    let demo = embassy_futures::join::join(demo, async {
        defmt::info!("data lines: {}", chosen::demo::RESULT.wait().await);
        let clock = chosen::demo::CLOCK.wait().await;
        defmt::info!(
            "clock: {=u32} kHz: use {=str}({=u16})",
            clock.measured_khz(),
            clock.method(),
            clock.setting_khz()
        );
    });
    demo
}
