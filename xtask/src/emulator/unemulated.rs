//! Names the parts of the chip that are not emulated. `rp2040-emu` has inert registers for them,
//! with which a program would go wrong and say nothing.

use rp2040_emu::Bus;

use super::engines::{DMA_CHANNELS, PIO_REQUESTS, UNPACED};

/// The address bits that choose an atomic alias of a peripheral's register.
const ALIAS: u32 = 0x3000;
const CLEARING_ALIAS: u32 = 0x3000;

/// What a read of `address` needs, if that is not emulated.
pub fn read(address: u32) -> Option<&'static str> {
    let register = register(address);
    whole_part(register).or(match register {
        0x4000_809C => Some("the frequency counter"),
        0x4001_4000..0x4001_40F0 if register.is_multiple_of(8) => Some("a GPIO's status register"),
        0x4005_0000..0x4005_00A0 if (register & 0xFF) % 0x14 == 8 => Some("the PWM's counter"),
        0x4005_00A4 => Some("the PWM's interrupt"),
        0x4006_001C => Some("the ring oscillator's random bit"),
        0xD000_0008 => Some("the flash's pins or the BOOTSEL button"),
        _ => None,
    })
}

/// What a write of `value` to `address` needs, if that is not emulated.
pub fn write(address: u32, value: u32) -> Option<&'static str> {
    let register = register(address);
    let is_clearing = address ^ register == CLEARING_ALIAS;
    let set = if is_clearing { 0 } else { value };
    whole_part(register).or(match register {
        0x1400_0018 if set != 0 => Some("streaming from the flash"),
        0x4001_4000..0x4001_40F0 if register % 8 == 4 => gpio_control(set),
        0x4001_4110..0x4001_4120 if set != 0 => Some("a forced GPIO interrupt"),
        0x4002_4008 | 0x4006_000C => Some("dormant mode"),
        0x4005_00A8 | 0x4005_00AC if set != 0 => Some("the PWM's interrupt"),
        0x5000_0434 if set & 1 != 0 => Some("the DMA's checksum"),
        0xD000_0054 => Some("the second core"),
        0xE000_E010 if set & 1 != 0 => Some("SysTick"),
        0xE000_ED04 if set & 1 << 31 != 0 => Some("the non-maskable interrupt"),
        0xE000_ED0C if set & 1 << 2 != 0 => Some("a restart"),
        0xE000_ED10 if set & 1 << 1 != 0 => Some("sleeping on exit from a handler"),
        0xE000_ED10 if set & 1 << 4 != 0 => Some("waking on a pending interrupt (SEVONPEND)"),
        0xE000_ED94 if set & 1 != 0 => Some("the memory protection unit"),
        _ => None,
    })
}

/// What a busy DMA channel needs, if that is not emulated.
pub fn dma(bus: &Bus) -> Option<&'static str> {
    let channels = (0..DMA_CHANNELS).map(|index| bus.dma_channel(index));
    channels.filter(|it| it.busy).find_map(|channel| {
        let request = channel.ctrl >> 15 & 0x3F;
        let ends = [channel.read_addr, channel.write_addr];
        let part = ends.into_iter().find_map(|end| whole_part(register(end)));
        if ends.iter().any(|end| end >> 28 == 4) {
            part.or(Some("DMA with a peripheral other than a PIO"))
        } else if !PIO_REQUESTS.contains(&request) && request != UNPACED {
            part.or(Some("DMA that is paced by anything but a PIO"))
        } else {
            part
        }
    })
}

fn register(address: u32) -> u32 {
    match address {
        0x4000_0000..0x5010_0000 | 0x5020_0000..0x5040_0000 => address & !ALIAS,
        _ => address,
    }
}

fn whole_part(register: u32) -> Option<&'static str> {
    Some(match register {
        0x1800_0000..0x1900_0000 => "the flash's serial interface",
        0x4001_8000..0x4001_C000 => "the flash's pins or the BOOTSEL button",
        0x4003_4000..0x4003_C000 => "a UART",
        0x4003_C000..0x4004_4000 => "SPI",
        0x4004_4000..0x4004_C000 => "I²C",
        0x4004_C000..0x4005_0000 => "the ADC",
        0x4005_C000..0x4006_0000 => "the real-time clock",
        0x5010_0000..0x5020_0000 => "USB",
        0x5040_0000..0x5050_0000 => "streaming from the flash",
        0xD000_0080..0xD000_0100 => "an interpolator",
        _ => return None,
    })
}

/// Of a GPIO's overrides, only the inversion of its output is emulated.
fn gpio_control(value: u32) -> Option<&'static str> {
    const OTHER_OVERRIDES: u32 = 1 << 9 | 3 << 12 | 3 << 16 | 3 << 28;
    const CLOCK_FUNCTION: u32 = 8;
    if value & OTHER_OVERRIDES != 0 {
        Some("a GPIO that is forced or has its input inverted")
    } else {
        (value & 0x1F == CLOCK_FUNCTION).then_some("a clock on a GPIO")
    }
}
