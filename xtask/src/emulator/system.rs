//! Stands between the emulated core and its bus, to see each access to the pins as it happens.

use lcdkit_sim::advance_to;
use rp2040_emu::Bus;
use rp2040_emu::bus::ppb::Ppb;
use rp2040_emu::core::{CoreBus, Nvic};

use super::gpio_interrupts::GpioInterrupts;
use super::wires::{Pads, Wires};

pub const CYCLE_NS: u64 = 8;

const IO_BANK0: u32 = 0x4001_4000;
const PADS_BANK0: u32 = 0x4001_C000;
const PWM: u32 = 0x4005_0000;
const TIMER: u32 = 0x4005_4000;
const TIMER_INTS: u32 = TIMER + 0x40;
const WATCHDOG_SCRATCH0: u32 = 0x4005_800C;
const GPIO_IN: u32 = 0xD000_0004;
/// GPIO_OUT, GPIO_OE and their aliases.
const GPIO_OUTPUTS: std::ops::Range<u32> = 0xD000_0010..0xD000_0030;
/// The address bits that tell apart the registers of one peripheral, and their atomic aliases.
const WITHIN_BLOCK: u32 = 0x3FFF;
const PULL_UP_ENABLE: u32 = 1 << 3;
const GPIO_IRQ: u32 = 13;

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
    /// The interrupt lines that are high, IRQ 0 in bit 0.
    pub raised: u32,
    /// Set by each access to a GPIO register.
    pub touched_gpio: bool,
    /// The watchdog's first scratch register, which `rp2040-emu` lacks.
    pub scratch: u32,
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
            raised: 0,
            touched_gpio: false,
            scratch: 0,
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
        self.sync_panel();
        let pads = Pads {
            high: self.bus.sio.gpio_out,
            driven: self.bus.sio.gpio_oe,
            pulled_up: self.pulled_up,
        };
        self.wires.drive(pads, self.cycle);
    }

    fn sync_pulls(&mut self) {
        let pads = (0..30).zip(self.bus.pads_bank0.pads);
        let pulled_up = pads.filter(|(_, pad)| pad & PULL_UP_ENABLE != 0);
        self.pulled_up = pulled_up.fold(0, |mask, (gpio, _)| mask | 1 << gpio);
        self.sync_outputs();
        self.sync_inputs();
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
        self.touched_gpio |= (GPIO_IN..GPIO_OUTPUTS.end).contains(&address);
        if address == GPIO_IN {
            self.sync_panel();
            return self.wires.read();
        }
        if address == WATCHDOG_SCRATCH0 {
            return self.scratch;
        }
        if address >> 28 == 4 {
            self.sync_bus();
            if address & !WITHIN_BLOCK == IO_BANK0
                && let Some(value) = self.gpio_interrupts.read(address & WITHIN_BLOCK)
            {
                return value;
            }
        }
        self.bus.read32(address)
    }

    fn write32(&mut self, address: u32, value: u32) {
        if address >> 28 == 4 {
            self.sync_bus();
        }
        self.touched_gpio |= GPIO_OUTPUTS.contains(&address);
        self.bus.write32(address, value);
        match address & !WITHIN_BLOCK {
            IO_BANK0 => {
                self.gpio_interrupts.write(address & WITHIN_BLOCK, value);
                self.sync_inputs();
            }
            PADS_BANK0 => self.sync_pulls(),
            PWM => self.sync_backlight(),
            TIMER => self.sync_timer(),
            _ if address == WATCHDOG_SCRATCH0 => self.scratch = value,
            _ if GPIO_OUTPUTS.contains(&address) => self.sync_outputs(),
            _ => {}
        }
    }

    fn read8(&mut self, address: u32) -> u8 {
        self.bus.read8(address)
    }

    fn read16(&mut self, address: u32) -> u16 {
        self.bus.read16(address)
    }

    fn write8(&mut self, address: u32, value: u8) {
        self.bus.write8(address, value);
    }

    fn write16(&mut self, address: u32, value: u16) {
        self.bus.write16(address, value);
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

    fn nvic_mut(&mut self, core: usize) -> &mut Nvic {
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
