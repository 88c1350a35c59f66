//! The smallest host that can work every module.

use std::ops::Deref;
use std::time::Duration;

use lcdkit_sim::{BusMode, Controller, Drive, Line, Module, Rule, Sim, advance};

pub const US: u64 = 1_000;
pub const MS: u64 = 1_000_000;

pub fn wait(ns: u64) {
    advance(Duration::from_nanos(ns));
}

pub struct Bus {
    sim: Sim,
    is_8080: bool,
    pub four_bit: bool,
    pub enable: Line,
}

impl Deref for Bus {
    type Target = Sim;

    fn deref(&self) -> &Sim {
        &self.sim
    }
}

impl Bus {
    /// At the instant of power-on.
    pub fn cold(module: Module) -> Self {
        let is_8080 = module.controller() == Controller::Ra8835
            && module == module.with_bus_mode(BusMode::I8080);
        Self {
            sim: Sim::new(module),
            is_8080,
            four_bit: false,
            enable: Line::E,
        }
    }

    /// Started, on, blank and idle, with every NT7108 selected and the counts at zero.
    pub fn ready(module: Module) -> Self {
        let bus = Self::cold(module);
        bus.start();
        bus
    }

    pub fn start(&self) {
        wait(40 * MS);
        match self.module().controller() {
            Controller::St7066u => self.commands(&[0x38, 0x38, 0x38, 0x0C, 0x01, 0x06]),
            Controller::Nt7108 => {
                self.select(0b1111);
                self.commands(&[0x3F, 0xC0, 0x40]);
                for page in (0xB8..=0xBF).rev() {
                    self.commands(&[page]);
                    self.data(&[0; 64]);
                }
            }
            _ => {
                self.send(0x40, &[0x30, 0x87, 0x07, 39, 0x39, 239, 40, 0]);
                self.send(0x44, &[0, 0, 239, 0x80, 0x25, 239, 0x00, 0x4B, 0, 0]);
                self.send(0x5A, &[0]);
                self.send(0x5B, &[0x0C]);
                self.commands(&[0x4C]);
                self.store(0, &[0; 0x8000]);
                self.send(0x59, &[0x04]);
            }
        }
        self.assert_clean();
        self.take_counts();
    }

    pub fn ready_in_four_bits() -> Self {
        let mut bus = Self::ready(Module::RC1202A);
        bus.commands(&[0x28]);
        bus.four_bit = true;
        bus
    }

    pub fn set(&self, line: Line, high: bool) {
        self.drive([(line, high.into())]);
    }

    pub fn select(&self, lines: u8) {
        self.drive((0..4).map(|n| (Line::Select(n), (lines >> n & 1 != 0).into())));
    }

    pub fn put(&self, byte: u8) {
        self.drive((0..8).map(|n| (Line::Data(n), (byte >> n & 1 != 0).into())));
    }

    pub fn release(&self) {
        self.drive((0..8).map(|n| (Line::Data(n), Drive::Float)));
    }

    pub fn address(&self, rs: bool, read: bool) {
        self.set(Line::Rs, rs);
        if !self.is_8080 {
            self.set(Line::Rw, read);
        }
    }

    pub fn strobe(&self, read: bool, active: bool) {
        match (self.is_8080, read) {
            (true, true) => self.set(Line::Rd, !active),
            (true, false) => self.set(Line::Wr, !active),
            (false, _) => self.set(self.enable, active),
        }
    }

    pub fn pulse(&self, ns: u64) {
        self.strobe(false, true);
        wait(ns);
        self.strobe(false, false);
    }

    /// One write strobe, which begins 200 ns from now and ends at 700.
    pub fn write(&self, rs: bool, byte: u8) {
        self.address(rs, false);
        self.put(byte);
        wait(200);
        self.pulse(500);
    }

    /// One read strobe, with the times of `write`.
    pub fn read(&self, rs: bool) -> u8 {
        self.release();
        self.address(rs, true);
        wait(200);
        self.strobe(true, true);
        wait(500);
        let byte = self.sample(if self.four_bit { 0xF0 } else { 0xFF });
        self.strobe(true, false);
        byte
    }

    /// Outwaits the slowest instruction.
    pub fn rest(&self) {
        wait(match self.module().controller() {
            Controller::St7066u => 5 * MS,
            Controller::Nt7108 => 60 * US,
            _ => 5 * US,
        });
    }

    /// A whole byte, and a rest.
    pub fn fetch(&self, rs: bool) -> u8 {
        let mut byte = self.read(rs);
        if self.four_bit {
            wait(US);
            byte |= self.read(rs) >> 4;
        }
        self.rest();
        byte
    }

    fn bytes(&self, is_data: bool, bytes: &[u8]) {
        let rs = is_data != (self.module().controller() == Controller::Ra8835);
        for &byte in bytes {
            self.write(rs, byte);
            if self.four_bit {
                wait(US);
                self.write(rs, byte << 4);
            }
            self.rest();
        }
    }

    pub fn commands(&self, bytes: &[u8]) {
        self.bytes(false, bytes);
    }

    pub fn data(&self, bytes: &[u8]) {
        self.bytes(true, bytes);
    }

    pub fn send(&self, command: u8, data: &[u8]) {
        self.commands(&[command]);
        self.data(data);
    }

    /// Writes RA8835 RAM.
    pub fn store(&self, address: u16, bytes: &[u8]) {
        self.send(0x46, &address.to_le_bytes());
        self.send(0x42, bytes);
    }

    /// The rules broken since the last call.
    pub fn broken(&self) -> Vec<Rule> {
        self.take_violations()
            .iter()
            .map(|violation| violation.rule)
            .collect()
    }

    /// The set dots, row by row.
    pub fn dots(&self) -> Vec<(usize, usize)> {
        let picture = self.picture();
        let (width, height) = picture.size();
        let all = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        all.filter(|&(x, y)| picture.get(x, y)).collect()
    }
}

/// `sequence` must be clean with a time of `limit`, and break just `rule` with 1 ns less.
#[track_caller]
pub fn assert_limit(rule: Rule, limit: u64, sequence: impl Fn(u64) -> Bus) {
    sequence(limit).assert_clean();
    if limit > 0 {
        let bus = sequence(limit - 1);
        let found: Vec<_> = bus
            .violations()
            .iter()
            .map(|v| (v.rule, v.required_ns, v.actual_ns))
            .collect();
        let limit = limit as i64;
        assert_eq!(found, [(rule, Some(limit), Some(limit - 1))], "{:?}", *bus);
    }
}
