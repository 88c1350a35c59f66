//! The screens on the @BOARD@. The README has the circuit.
#![no_std]
#![no_main]

mod caches;

use core::ops::Range;

use embassy_embedded_hal::adapter::BlockingAsync;
use embassy_executor::Spawner;
use embassy_futures::join::join;
use embassy_stm32::exti::{self, ExtiInput};
use embassy_stm32::flash::Flash;
use embassy_stm32::gpio::{AnyPin, Level, Output, Pull, Speed};
use embassy_stm32::interrupt::typelevel::{EXTI0, EXTI1, EXTI15_10};
use embassy_stm32::mode::Async;
use embassy_stm32::{Config, Peri, bind_interrupts, rcc};
use embassy_time::{Duration, Ticker};
use lcdkit::bus::{Parallel, Spin};
use lcdkit::@DRIVER_IMPORT@;
use lcdkit_ui::input::{Button, Buttons, Encoder};
use lcdkit_ui::store::Store;
use screens::Shared;
use static_cell::ConstStaticCell;
use {defmt_rtt as _, panic_probe as _};

const CPU_HZ: u32 = 100_000_000;
const MODULE: Module = @MODULE@;

static MEMORY: ConstStaticCell<[u8; MODULE.memory_size()]> = ConstStaticCell::new([0; _]);
static SHARED: Shared = Shared::new();

bind_interrupts!(struct Irqs {
    EXTI0 => exti::InterruptHandler<EXTI0>;
    EXTI1 => exti::InterruptHandler<EXTI1>;
    EXTI15_10 => exti::InterruptHandler<EXTI15_10>;
});

/// Starts from the internal 16 MHz, as Black Pills come with different crystals.
fn clocks() -> Config {
    let mut config = Config::default();
    config.rcc.pll_src = rcc::PllSource::HSI;
    config.rcc.pll = Some(rcc::Pll {
        prediv: rcc::PllPreDiv::DIV8,
        mul: rcc::PllMul::MUL100,
        divp: Some(rcc::PllPDiv::DIV2),
        // Nothing uses these 40 MHz, but `None` would leave a divider of 0, which is not allowed.
        divq: Some(rcc::PllQDiv::DIV5),
        divr: None,
    });
    config.rcc.sys = rcc::Sysclk::PLL1_P;
    config.rcc.apb1_pre = rcc::APBPrescaler::DIV2;
    config
}

/// The offsets in flash that `memory.x` has reserved for the settings.
fn settings_range() -> Range<u32> {
    unsafe extern "C" {
        static __settings_start: u8;
        static __settings_end: u8;
    }
    &raw const __settings_start as u32..&raw const __settings_end as u32
}

#[embassy_executor::task]
async fn read_buttons(pins: [ExtiInput<'static, Async>; 4]) {
    let [up, down, enter, back] = pins;
    _ = Buttons::new(up, down, enter, back).run(&SHARED.keys).await;
}

#[embassy_executor::task]
async fn read_knob(pins: [ExtiInput<'static, Async>; 3]) {
    let [a, b, push] = pins;
    let (mut knob, mut push) = (Encoder::new(a, b), Button::of_encoder(push));
    _ = join(knob.run(&SHARED.keys), push.run(&SHARED.keys)).await;
}

/// The product's own work goes here.
#[embassy_executor::task]
async fn control() {
    let mut ticker = Ticker::every(Duration::from_secs(1));
    loop {
        let _settings = SHARED.settings.get().await;
        // Read your sensor, show it with `SHARED.temperature.signal(tenths)`, and drive the heater.
        ticker.next().await;
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_stm32::init(clocks());
    caches::enable();

    // Wire the buttons, the knob or both. Pins that you do not need may be left open.
    let buttons = [
        ExtiInput::new(p.@up@, p.EXTI12, Pull::Up, Irqs),
        ExtiInput::new(p.@down@, p.EXTI13, Pull::Up, Irqs),
        ExtiInput::new(p.@enter@, p.EXTI14, Pull::Up, Irqs),
        ExtiInput::new(p.@back@, p.EXTI15, Pull::Up, Irqs),
    ];
    spawner.spawn(read_buttons(buttons).unwrap());
    let knob = [
        ExtiInput::new(p.@encoder_a@, p.EXTI1, Pull::Up, Irqs),
        ExtiInput::new(p.@encoder_b@, p.EXTI10, Pull::Up, Irqs),
        ExtiInput::new(p.@encoder_push@, p.EXTI0, Pull::Up, Irqs),
    ];
    spawner.spawn(read_knob(knob).unwrap());

    let output = |pin: Peri<'static, AnyPin>, level| Output::new(pin, level, Speed::Medium);
@BUS@
    let lcd = defmt::unwrap!(@DRIVER@::new(bus, &MODULE, MEMORY.take()));

    // The whole flash would count as having pages of 128 KiB.
    let regions = Flash::new_blocking(p.FLASH).into_blocking_regions();
    let flash = caches::Fresh(regions.bank1_region1);
    let store = Store::new(BlockingAsync::new(flash), settings_range());

    spawner.spawn(control().unwrap());
    screens::run(lcd, @LAMP@, store, &SHARED).await
}
