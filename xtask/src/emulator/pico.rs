//! The emulated chip's loop.

use std::ops::RangeInclusive;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use lcdkit_sim::Sim;
use rp2040_emu::{Config, CortexM0Plus, Emulator};

use super::boot_rom::{BootRom, ROM_END};
use super::system::System;
use super::wires::Wires;
use super::{CYCLE_NS, Job, Jobs, Marker, interrupts};
use crate::firmware::{Firmware, PICO_FLASH, pico_image};

/// The vector table follows the second-stage boot loader, which is skipped, or else comes first.
const VECTOR_TABLES: [usize; 2] = [0x100, 0];
const RAM: RangeInclusive<u32> = 0x2000_0000..=0x2004_2000;
/// No clock is faster than this until the program has started a PLL.
const CRYSTAL_HZ: u64 = 12_000_000;

/// Has the demo firmware take a key from the watchdog's scratch register. It is the RTC's.
const SPARE_IRQ: u8 = 25;

/// An emulated Pico at 125 MHz. It moves the simulator's clock, so nothing else should.
pub struct Pico {
    core: CortexM0Plus,
    system: System,
    boot_rom: BootRom,
    stack_top: u32,
    lowest_stack_pointer: u32,
    sleeping_cycles: u64,
    hurried: bool,
    has_no_switches: bool,
    jobs: Option<Jobs>,
    flash_work: Vec<u64>,
}

impl Pico {
    /// Powers on a Pico that holds `elf` and is wired to `sim` as `wiring` asks.
    pub fn new(elf: &Path, wiring: &Firmware<'_>, sim: &Sim) -> Result<Self> {
        let mut emulator = Emulator::new(Config::default());
        let image = pico_image(elf)?;
        let vectors = vector_table(&image).with_context(|| {
            format!(
                "{} has no vector table at the start of its flash; link it for a Pico",
                elf.display()
            )
        })?;
        emulator.reset();
        let boot_rom = BootRom::new(image, vectors > 0, &mut emulator.bus);
        emulator.direct_boot_from_flash(vectors as u32);
        let [core, _] = emulator.cores;
        Ok(Self {
            stack_top: core.reg(13),
            lowest_stack_pointer: core.reg(13),
            core,
            boot_rom,
            system: System::new(emulator.bus, Wires::new(wiring, sim)),
            sleeping_cycles: 0,
            hurried: false,
            has_no_switches: false,
            jobs: None,
            flash_work: Vec::new(),
        })
    }

    /// Takes off the extra cycle of each branch and GPIO access, so that code runs as fast as it ever
    /// can on the chip. A delay that is too short there is too short here.
    pub fn hurry(&mut self) {
        self.hurried = true;
    }

    /// The end of its flash, where the demos keep their settings.
    pub fn store(&self) -> &[u8] {
        self.boot_rom.store()
    }

    pub fn set_store(&mut self, bytes: &[u8]) -> Result<()> {
        self.boot_rom.set_store(bytes, &mut self.system.bus)
    }

    /// The cycles at which it has called the boot ROM, as it does to write or erase its flash.
    pub fn flash_work(&self) -> &[u64] {
        &self.flash_work
    }

    /// Measures each span in which GP27 is high, and stops the Pico for good when GP28 rises.
    pub fn watch_jobs(&mut self, jobs: Jobs) {
        self.jobs = Some(jobs);
    }

    /// The jobs that have ended.
    pub fn jobs(&self) -> &[Job] {
        self.jobs.as_ref().map_or(&[], Jobs::finished)
    }

    pub fn has_ended(&self) -> bool {
        self.jobs.as_ref().is_some_and(Jobs::has_ended)
    }

    /// Grows whenever the core, a PIO or DMA does anything.
    pub fn activity(&self) -> u64 {
        self.busy_cycles() + self.system.engine_cycles
    }

    /// Cycles since power-on, 8 ns each.
    pub fn cycles(&self) -> u64 {
        self.system.cycle
    }

    /// Cycles in which the core did not sleep.
    pub fn busy_cycles(&self) -> u64 {
        self.cycles() - self.sleeping_cycles
    }

    /// Bytes from the top of the stack to the lowest that the stack pointer has been.
    pub fn peak_stack(&self) -> u32 {
        self.stack_top - self.lowest_stack_pointer
    }

    /// Every edge so far on the pins that have no role, such as GP27 and GP28.
    pub fn markers(&self) -> &[Marker] {
        &self.system.wires.markers
    }

    /// The level of the pin with a role in the wiring table, if it is an output.
    pub fn output(&self, role: &str) -> Option<bool> {
        self.system.wires.output(role)
    }

    /// Closes or opens the switch with a role in the wiring table, such as `up` or `encoder_a`.
    pub fn set_switch(&mut self, role: &str, closed: bool) -> Result<()> {
        self.system.wires.set_switch(role, closed)?;
        self.system.sync_inputs();
        Ok(())
    }

    /// Presses a key that has no switch, as a debugger would, by its place among the demos' names.
    pub fn press_remotely(&mut self, place: u32) -> Result<()> {
        let interrupts = &mut self.system.bus.nvics[0];
        ensure!(
            interrupts.is_enabled(SPARE_IRQ),
            "this firmware can be given only the keys that have a switch: up, down, enter, back, next and previous"
        );
        interrupts.set_pending(SPARE_IRQ);
        self.system.scratch = place;
        Ok(())
    }

    /// For firmware that reads no switches, and takes every key as [`Self::press_remotely`] gives it.
    pub fn press_all_remotely(&mut self) {
        self.has_no_switches = true;
    }

    pub fn has_no_switches(&self) -> bool {
        self.has_no_switches
    }

    /// Runs for `span`. Fails if the firmware panics, faults or uses what is not emulated.
    pub fn run_for(&mut self, span: Duration) -> Result<()> {
        self.run_until(span, |_| false).map(drop)
    }

    /// Runs until `done`, which is asked after each instruction, or for `limit`. Says whether it
    /// was done.
    pub fn run_until(
        &mut self,
        limit: Duration,
        mut done: impl FnMut(&Self) -> bool,
    ) -> Result<bool> {
        let cycles = u64::try_from(limit.as_nanos()).unwrap_or(u64::MAX) / CYCLE_NS;
        let end = self.cycles() + cycles;
        let mut finished = false;
        while !finished && self.cycles() < end && !self.has_ended() {
            let address = self.core.regs.pc();
            self.step(end.min(self.system.watchdog.bites_at.unwrap_or(end)));
            self.ensure_emulated(address)?;
            if self.core.regs.pc() < ROM_END {
                self.call_boot_rom()?;
            }
            ensure!(
                !self.core.is_in_hardfault(),
                "the firmware panicked or faulted after {} cycles",
                self.cycles()
            );
            finished = done(self);
        }
        self.system.sync_panel();
        let hz = u64::from(self.system.bus.sys_clk_hz());
        let is_starting = self.sleeping_cycles == 0 && hz <= CRYSTAL_HZ;
        ensure!(
            is_starting || hz * CYCLE_NS == 1_000_000_000,
            "the firmware runs at {hz} Hz, and only 125 MHz is emulated"
        );
        Ok(finished)
    }

    /// Comes after the instruction at `address`.
    fn ensure_emulated(&self, address: u32) -> Result<()> {
        let cycles = self.cycles();
        if let Some(part) = self.system.lacks {
            bail!(
                "the firmware uses {part}, which is not emulated (at {address:#x}, after {cycles} cycles); \
                 leave that out of the build that you emulate"
            );
        }
        ensure!(
            self.system.watchdog.bites_at.is_none_or(|at| cycles < at),
            "the watchdog would restart the chip after {cycles} cycles, which is not emulated; feed it in time"
        );
        Ok(())
    }

    fn call_boot_rom(&mut self) -> Result<()> {
        let system = &mut self.system;
        let address = self.core.regs.pc();
        let cycles = self.boot_rom.call(&mut self.core, &mut system.bus);
        let cycles =
            cycles.with_context(|| format!("the firmware failed after {} cycles", system.cycle))?;
        self.flash_work.push(system.cycle);
        system.cycle += cycles;
        system.run_engines(system.cycle, false);
        if let Some(jobs) = &mut self.jobs {
            jobs.follow(address, cycles, &system.wires);
        }
        Ok(())
    }

    /// Runs one instruction, or sleeps until the next alarm or `end`.
    fn step(&mut self, end: u64) {
        let core = &mut self.core;
        let system = &mut self.system;
        if system.cycle >= system.alarm {
            system.sync_timer();
        }
        interrupts::raise(&mut system.bus, system.raised);
        if system.bus.wfe_waiting[0] || core.is_halted() {
            if system.bus.nvics[0].pending_and_enabled() == 0 {
                let wake = system.run_engines(system.alarm.min(end).max(system.cycle + 1), true);
                self.sleeping_cycles += wake - system.cycle;
                system.cycle = wake;
                return;
            }
            system.bus.wfe_waiting[0] = false;
            core.wake();
        }

        let address = core.regs.pc();
        let cycles = step_core(core, system);
        let is_slow =
            std::mem::take(&mut system.touched_gpio) || core.regs.pc() != address.wrapping_add(2);
        let cycles = u64::from(cycles) - u64::from(self.hurried && is_slow && cycles > 1);
        system.cycle += cycles;
        system.run_engines(system.cycle, false);
        if let Some(jobs) = &mut self.jobs {
            jobs.follow(address, cycles, &system.wires);
        }
        self.lowest_stack_pointer = self.lowest_stack_pointer.min(core.reg(13));
        let written = &mut system.bus.pending_cache_invalidations;
        if !written.is_empty() {
            core.invalidate_decode_cache_entries(written);
            written.clear();
        }
    }
}

/// Runs an instruction or enters a handler, and gives the cycles taken.
fn step_core(core: &mut CortexM0Plus, system: &mut System) -> u32 {
    system.exception = core.regs.ipsr() as u16;
    let can_nest = system.exception != 0 && core.regs.primask & 1 == 0;
    if !can_nest || !interrupts::preempts(&system.bus, system.exception) {
        return core.step(system);
    }
    // The core enters a handler only while it believes that none is running.
    let running = std::mem::take(&mut system.bus.ppb[0].active);
    let cycles = core.step(system);
    system.bus.ppb[0].active |= running;
    cycles
}

/// The offset of the first table that holds a stack pointer in RAM and a Thumb entry point in flash.
fn vector_table(image: &[u8]) -> Option<usize> {
    let word = |at: usize| Some(u32::from_le_bytes(*image.get(at..)?.first_chunk()?));
    VECTOR_TABLES.into_iter().find(|&at| {
        word(at).zip(word(at + 4)).is_some_and(|(stack, entry)| {
            let is_in_flash = (entry.wrapping_sub(PICO_FLASH) as usize) < image.len();
            RAM.contains(&stack) && is_in_flash && entry & 1 != 0
        })
    })
}
