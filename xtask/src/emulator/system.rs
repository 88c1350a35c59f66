//! Stands between the emulated core and its bus, to see each access to the pins as it happens.

use lcdkit_sim::advance_to;
use rp2040_emu::Bus;
use rp2040_emu::bus::ppb::Ppb;
use rp2040_emu::core::{CoreBus, Nvic};

use super::engines::{self, DMA, Engines, PIO};
use super::gpio_interrupts::GpioInterrupts;
use super::interrupts::{self, ICSR};
use super::watchdog::{WATCHDOG, Watchdog};
use super::wires::{Pads, Wires};
use super::{CYCLE_NS, unemulated};

const IO_BANK0: u32 = 0x4001_4000;
const PADS_BANK0: u32 = 0x4001_C000;
const PWM: u32 = 0x4005_0000;
const TIMER: u32 = 0x4005_4000;
const TIMER_INTS: u32 = TIMER + 0x40;
const WATCHDOG_SCRATCH0: u32 = WATCHDOG + 0xC;
const GPIO_IN: u32 = 0xD000_0004;
/// GPIO_OUT, GPIO_OE and their aliases.
const GPIO_OUTPUTS: std::ops::Range<u32> = 0xD000_0010..0xD000_0030;
/// The address bits that tell apart the registers of one peripheral, and their atomic aliases.
const WITHIN_BLOCK: u32 = 0x3FFF;
const PULL_UP_ENABLE: u32 = 1 << 3;
const GPIO_IRQ: u32 = 13;
/// A GPIO's functions that give it to PIO0 and PIO1.
const PIO_FUNCTIONS: [u32; 2] = [6, 7];
const OUTPUT_OVERRIDE: u32 = 3 << 8;
const INVERT_OUTPUT: u32 = 1 << 8;

/// All of the Pico but its core.
pub struct System {
    pub bus: Bus,
    pub wires: Wires,
    pub cycle: u64,
    /// The cycle up to which the bus's own clock has been run.
    synced: u64,
    /// When the timer next interrupts.
    pub alarm: u64,
    /// The simulator's time at cycle 0.
    origin_ns: u64,
    pulled_up: u32,
    levels: u32,
    gpio_interrupts: GpioInterrupts,
    engines: Engines,
    /// The cycle up to which PIO and DMA have been run.
    engines_cycle: u64,
    /// Cycles in which either had work.
    pub engine_cycles: u64,
    /// The GPIOs of each PIO block, and those whose output is inverted.
    pio_pins: [u32; 2],
    inverted: u32,
    /// The interrupt lines that are high, IRQ 0 in bit 0.
    pub raised: u32,
    /// Set by each access to a GPIO register.
    pub touched_gpio: bool,
    /// The watchdog's first scratch register, which `rp2040-emu` lacks.
    pub scratch: u32,
    pub watchdog: Watchdog,
    /// The number of the exception whose handler is running, or 0.
    pub exception: u16,
    /// The first thing that the program has used, and that is not emulated.
    pub lacks: Option<&'static str>,
}

/// Whether it is a peripheral's or the core's own, and not memory.
fn is_register(address: u32) -> bool {
    address >= 0x4000_0000 || matches!(address >> 24, 0x14 | 0x18)
}

impl System {
    pub fn new(bus: Bus, wires: Wires) -> Self {
        Self {
            bus,
            wires,
            cycle: 0,
            synced: 0,
            alarm: u64::MAX,
            origin_ns: lcdkit_sim::now_ns(),
            pulled_up: 0,
            levels: 0,
            gpio_interrupts: GpioInterrupts::default(),
            engines: Engines::default(),
            engines_cycle: 0,
            engine_cycles: 0,
            pio_pins: [0; 2],
            inverted: 0,
            raised: 0,
            touched_gpio: false,
            scratch: 0,
            watchdog: Watchdog::default(),
            exception: 0,
            lacks: None,
        }
    }

    pub fn sync_panel(&self) {
        advance_to(self.origin_ns + self.cycle * CYCLE_NS);
    }

    fn sync_bus(&mut self) {
        self.bus.advance_lazy_scheduled(self.cycle - self.synced);
        self.synced = self.cycle;
    }

    pub fn sync_timer(&mut self) {
        self.sync_bus();
        self.alarm = self.bus.next_scheduled_lazy_deadline().unwrap_or(u64::MAX);
        self.raised = self.raised & !0xF | self.bus.read32(TIMER_INTS) & 0xF;
    }

    /// Lets the GPIO interrupts see the pins. The panel's answers raise none.
    pub fn sync_inputs(&mut self) {
        let levels = self.wires.levels();
        self.gpio_interrupts.see(self.levels, levels);
        self.levels = levels;
        let raised = u32::from(self.gpio_interrupts.is_raised());
        self.raised = self.raised & !(1 << GPIO_IRQ) | raised << GPIO_IRQ;
    }

    fn sync_outputs(&mut self) {
        self.sync_outputs_at(self.cycle);
        if self.pio_pins != [0; 2] {
            self.engines.nudge(&self.bus);
        }
    }

    fn sync_outputs_at(&mut self, cycle: u64) {
        advance_to(self.origin_ns + cycle * CYCLE_NS);
        let mut pads = Pads {
            high: self.bus.sio.gpio_out,
            driven: self.bus.sio.gpio_oe,
            pulled_up: self.pulled_up,
        };
        for (pio, pins) in self.bus.pio.iter().zip(self.pio_pins) {
            pads.high = pads.high & !pins | pio.pad_out & pins;
            pads.driven = pads.driven & !pins | pio.pad_oe & pins;
        }
        pads.high ^= self.inverted;
        self.wires.drive(pads, cycle);
    }

    fn sync_functions(&mut self) {
        let pins_with = |has: &dyn Fn(u32) -> bool| {
            let pins = (0..30).zip(self.bus.io_bank0.ctrl);
            pins.fold(0, |mask, (gpio, control)| {
                mask | u32::from(has(control)) << gpio
            })
        };
        self.pio_pins = PIO_FUNCTIONS.map(|pio| pins_with(&|control| control & 0x1F == pio));
        self.inverted = pins_with(&|control| control & OUTPUT_OVERRIDE == INVERT_OUTPUT);
        self.sync_outputs();
    }

    /// Comes after the core has touched PIO or DMA.
    fn sync_engines(&mut self) {
        self.lacks = self.lacks.or(unemulated::dma(&self.bus));
        self.engines.nudge(&self.bus);
        self.sync_engine_interrupts();
        self.sync_outputs_at(self.cycle);
    }

    fn sync_engine_interrupts(&mut self) {
        self.raised = self.raised & !engines::IRQS | engines::interrupts(&mut self.bus);
    }

    /// Runs PIO and DMA up to the cycle `end`. If `wakes`, it stops early where they raise an
    /// interrupt. Returns the cycle that they have reached.
    #[inline]
    pub fn run_engines(&mut self, end: u64, wakes: bool) -> u64 {
        while self.engines_cycle < end && !self.engines.are_idle(&self.bus) {
            self.engines_cycle += 1;
            self.engine_cycles += 1;
            let raised = self.raised;
            self.step_engines();
            if wakes && self.raised & !raised != 0 {
                return self.engines_cycle;
            }
        }
        self.engines_cycle = end;
        end
    }

    fn step_engines(&mut self) {
        let now_ns = self.origin_ns + self.engines_cycle * CYCLE_NS;
        let effects = self.engines.step(&mut self.bus, self.wires.peek(now_ns));
        if effects.has_read_pins {
            advance_to(now_ns);
            self.wires.read();
        }
        if effects.has_moved_pads {
            self.sync_outputs_at(self.engines_cycle);
        }
        if effects.may_interrupt {
            // One DMA channel may have started another.
            self.lacks = self.lacks.or(unemulated::dma(&self.bus));
            self.sync_engine_interrupts();
        }
    }

    fn sync_pulls(&mut self) {
        let pads = (0..30).zip(self.bus.pads_bank0.pads);
        let pulled_up = pads.filter(|(_, pad)| pad & PULL_UP_ENABLE != 0);
        self.pulled_up = pulled_up.fold(0, |mask, (gpio, _)| mask | 1 << gpio);
        self.sync_outputs();
        self.sync_inputs();
    }

    /// A register's word, shifted so that the byte at `address` is the lowest.
    fn read_narrow(&mut self, address: u32) -> u32 {
        self.read32(address & !3) >> (8 * (address & 3))
    }

    /// Passes on the PWM's duty, not its edges. A slice that is stopped gives none.
    fn sync_backlight(&mut self) {
        self.wires.shine(|gpio| {
            let slice = PWM + gpio / 2 % 8 * 0x14;
            let [control, compare, top] = [0, 0xC, 0x10].map(|at| self.bus.read32(slice + at));
            let high = compare >> (16 * (gpio % 2)) & 0xFFFF;
            (high * (control & 1), top.max(1))
        });
    }
}

impl CoreBus for System {
    fn read32(&mut self, address: u32) -> u32 {
        if !is_register(address) {
            return self.bus.read32(address);
        }
        if address == WATCHDOG_SCRATCH0 {
            return self.scratch;
        }
        self.lacks = self.lacks.or(unemulated::read(address));
        self.touched_gpio |= (GPIO_IN..GPIO_OUTPUTS.end).contains(&address);
        if address == GPIO_IN {
            self.sync_panel();
            return self.wires.read();
        }
        if address == ICSR {
            return self.bus.read32(address) | u32::from(self.exception);
        }
        if address >> 28 == 4 {
            self.sync_bus();
            let answer = match address & !WITHIN_BLOCK {
                IO_BANK0 => self.gpio_interrupts.read(address & WITHIN_BLOCK),
                WATCHDOG => self.watchdog.read(address & WITHIN_BLOCK),
                _ => None,
            };
            if let Some(value) = answer {
                return value;
            }
        }
        if address >> 28 == 5 {
            let value = engines::interrupt_status(&self.bus, address);
            let value = value.unwrap_or_else(|| self.bus.read32(address));
            // Reading a FIFO makes room in it.
            self.sync_engines();
            return value;
        }
        self.bus.read32(address)
    }

    fn write32(&mut self, address: u32, value: u32) {
        if !is_register(address) {
            return self.bus.write32(address, value);
        }
        self.lacks = self.lacks.or(unemulated::write(address, value));
        if address >> 28 == 4 {
            self.sync_bus();
        }
        self.touched_gpio |= GPIO_OUTPUTS.contains(&address);
        self.bus.write32(address, value);
        match address & !WITHIN_BLOCK {
            IO_BANK0 => {
                self.gpio_interrupts.write(address & WITHIN_BLOCK, value);
                self.sync_functions();
                self.sync_inputs();
            }
            block if block == DMA || PIO.contains(&block) => self.sync_engines(),
            PADS_BANK0 => self.sync_pulls(),
            PWM => self.sync_backlight(),
            TIMER => self.sync_timer(),
            _ if address == WATCHDOG_SCRATCH0 => self.scratch = value,
            WATCHDOG => self
                .watchdog
                .write(address & WITHIN_BLOCK, value, self.cycle),
            _ if GPIO_OUTPUTS.contains(&address) => self.sync_outputs(),
            _ => interrupts::write(&mut self.bus.nvics[0], address, value),
        }
    }

    fn read8(&mut self, address: u32) -> u8 {
        match is_register(address) {
            true => self.read_narrow(address) as u8,
            false => self.bus.read8(address),
        }
    }

    fn read16(&mut self, address: u32) -> u16 {
        match is_register(address) {
            true => self.read_narrow(address) as u16,
            false => self.bus.read16(address),
        }
    }

    // The chip's registers take a narrow write as a whole word, with the value repeated across it.
    fn write8(&mut self, address: u32, value: u8) {
        match is_register(address) {
            true => self.write32(address & !3, u32::from(value) * 0x0101_0101),
            false => self.bus.write8(address, value),
        }
    }

    fn write16(&mut self, address: u32, value: u16) {
        match is_register(address) {
            true => self.write32(address & !3, u32::from(value) * 0x0001_0001),
            false => self.bus.write16(address, value),
        }
    }

    fn set_active_pc(&mut self, pc: u32) {
        self.bus.set_active_pc(pc);
    }

    fn bus_fault(&self) -> bool {
        self.bus.bus_fault()
    }

    fn bus_fault_addr(&self) -> u32 {
        self.bus.bus_fault_addr()
    }

    fn clear_bus_fault(&mut self) {
        self.bus.clear_bus_fault();
    }

    fn ppb(&self, core: usize) -> &Ppb {
        self.bus.ppb(core)
    }

    fn ppb_mut(&mut self, core: usize) -> &mut Ppb {
        self.bus.ppb_mut(core)
    }

    fn nvic(&self, core: usize) -> &Nvic {
        self.bus.nvic(core)
    }

    /// The core asks for this only to clear the interrupt that it takes, and cannot clear a software line.
    fn nvic_mut(&mut self, core: usize) -> &mut Nvic {
        interrupts::acknowledge(self.bus.nvic_mut(core));
        self.bus.nvic_mut(core)
    }

    fn active_core(&self) -> usize {
        self.bus.active_core()
    }

    fn event_flag(&self, core: usize) -> bool {
        self.bus.event_flag(core)
    }

    fn consume_event_flag(&mut self, core: usize) -> bool {
        self.bus.consume_event_flag(core)
    }

    fn set_wfe_waiting(&mut self, core: usize, waiting: bool) {
        self.bus.set_wfe_waiting(core, waiting);
    }

    fn signal_sev(&mut self) {
        self.bus.signal_sev();
    }
}
