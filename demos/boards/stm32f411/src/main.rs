//! The demos on an STM32F411 Black Pill at 100 MHz.
#![no_std]
#![no_main]

mod caches;
mod port;
#[macro_use]
mod wiring;

use embassy_executor::Spawner;
use embassy_stm32::exti::{self, ExtiInput};
use embassy_stm32::flash::Flash;
use embassy_stm32::gpio::{AnyPin, Output, OutputType, Pull, Speed};
use embassy_stm32::interrupt::typelevel::{EXTI0, EXTI1, EXTI15_10};
use embassy_stm32::mode::Async;
use embassy_stm32::time::khz;
use embassy_stm32::timer::simple_pwm::{PwmPin, SimplePwm};
use embassy_stm32::{Config, Peri, bind_interrupts, rcc};
use lcdkit::bus::Spin;
use lcdkit_board::{Keys, control_pins, data_pins, settings_range};
use {defmt_rtt as _, panic_probe as _};

const CPU_HZ: u32 = 100_000_000;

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

#[embassy_executor::task]
async fn read_keys(keys: Keys<ExtiInput<'static, Async>>) {
    keys.run().await;
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_stm32::init(clocks());
    caches::enable();

    let keys = Keys {
        buttons: Some([
            ExtiInput::new(pin!(p.up), p.EXTI12, Pull::Up, Irqs),
            ExtiInput::new(pin!(p.down), p.EXTI13, Pull::Up, Irqs),
            ExtiInput::new(pin!(p.enter), p.EXTI14, Pull::Up, Irqs),
            ExtiInput::new(pin!(p.back), p.EXTI15, Pull::Up, Irqs),
        ]),
        encoder: [
            ExtiInput::new(pin!(p.encoder_a), p.EXTI1, Pull::Up, Irqs),
            ExtiInput::new(pin!(p.encoder_b), p.EXTI10, Pull::Up, Irqs),
            ExtiInput::new(pin!(p.encoder_push), p.EXTI0, Pull::Up, Irqs),
        ],
    };
    spawner.spawn(read_keys(keys).unwrap());

    let pwm = SimplePwm::new(
        p.TIM4,
        Some(PwmPin::new(pin!(p.light), OutputType::PushPull)),
        Some(PwmPin::new(pin!(p.green), OutputType::PushPull)),
        Some(PwmPin::new(pin!(p.blue), OutputType::PushPull)),
        None,
        khz(2),
        Default::default(),
    )
    .split();
    let mut channels = [pwm.ch1, pwm.ch2, pwm.ch3];
    channels.iter_mut().for_each(|channel| channel.enable());
    let lamp = lcdkit_board::lamp(channels);

    let data = port::Port::new(data_pins!(p));
    let output =
        |pin: Peri<'static, AnyPin>, high: bool| Output::new(pin, high.into(), Speed::Medium);
    let bus = lcdkit_board::bus(data, control_pins!(p), output, Spin::new(CPU_HZ));
    // The whole flash would count as having pages of 128 KiB.
    let flash = Flash::new_blocking(p.FLASH)
        .into_blocking_regions()
        .bank1_region1;
    let store = lcdkit_board::store(caches::Fresh(flash), settings_range!());
    lcdkit_board::run(spawner, lcdkit_board::panel(bus), lamp, store).await;
}
