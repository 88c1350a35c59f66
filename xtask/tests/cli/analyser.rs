//! A host that works a bus, and a logic analyser that saves it in each format.

use std::io::{Cursor, Write};

use zip::{ZipWriter, write::SimpleFileOptions};

pub const US: u64 = 1000;
pub const MS: u64 = 1000 * US;

#[derive(Clone)]
pub struct Bus {
    pub names: Vec<String>,
    /// Nanoseconds, and a bit for each name.
    changes: Vec<(u64, u32)>,
    pub now: u64,
}

impl Bus {
    pub fn new(names: &str) -> Self {
        let names = names.split(' ').map(String::from).collect();
        Self {
            names,
            changes: vec![(0, 0)],
            now: 0,
        }
    }

    /// RS, E and four data lines, after LiquidCrystal's start-up.
    pub fn started() -> Self {
        let mut bus = Self::new("RS E D4 D5 D6 D7");
        bus.start_up();
        bus
    }

    pub fn start_up(&mut self) {
        for half in [3, 3, 3, 2] {
            self.wait(5 * MS).half(false, half);
        }
        self.wait(100 * US)
            .send(false, &[0x28, 0x0C, 0x01])
            .wait(2 * MS);
    }

    pub fn wait(&mut self, ns: u64) -> &mut Self {
        self.now += ns;
        self
    }

    /// Sets the channel `name` and those after it to so many `bits` of `value`.
    pub fn set(&mut self, name: &str, bits: usize, value: u8) -> &mut Self {
        let first = self.names.iter().position(|it| it == name).unwrap();
        let mask = ((1 << bits) - 1) << first;
        let levels = self.changes.last().unwrap().1 & !mask | u32::from(value) << first & mask;
        self.changes.pop_if(|last| last.0 == self.now);
        self.changes.push((self.now, levels));
        self
    }

    pub fn pulse(&mut self, name: &str, active: u8, ns: u64) -> &mut Self {
        self.wait(3 * US)
            .set(name, 1, active)
            .wait(ns)
            .set(name, 1, 1 - active)
            .wait(3 * US)
    }

    pub fn half(&mut self, rs: bool, half: u8) -> &mut Self {
        self.set("RS", 1, rs.into())
            .set("D4", 4, half)
            .pulse("E", 1, 7 * US)
    }

    pub fn send(&mut self, rs: bool, bytes: &[u8]) -> &mut Self {
        for byte in bytes {
            self.half(rs, byte >> 4).half(rs, byte & 15).wait(61 * US);
        }
        self
    }

    /// What an analyser that is started at `ns` gets.
    pub fn from(&self, ns: u64) -> Self {
        let first = self
            .changes
            .iter()
            .rposition(|change| change.0 <= ns)
            .unwrap();
        let changes = self.changes[first..]
            .iter()
            .map(|&(at, levels)| (at.saturating_sub(ns), levels));
        Self {
            names: self.names.clone(),
            changes: changes.collect(),
            now: self.now - ns,
        }
    }

    fn samples(&self, hz: u64) -> Vec<u32> {
        let mut samples = Vec::new();
        let ends = self.changes[1..]
            .iter()
            .map(|change| change.0)
            .chain([self.now + 10 * US]);
        for (change, end) in self.changes.iter().zip(ends) {
            samples.resize((end * hz).div_ceil(1_000_000_000) as usize, change.1);
        }
        samples
    }

    /// Each change's time in nanoseconds as it is sampled, and each channel's level.
    fn sampled_changes(&self, hz: u64) -> Vec<(u64, Vec<u32>)> {
        let mut samples: Vec<_> = (0..).zip(self.samples(hz)).collect();
        samples.dedup_by_key(|sample| sample.1);
        let each = |(index, levels): (u64, u32)| {
            ((index * 1_000_000_000 + hz / 2) / hz, self.levels(levels))
        };
        samples.into_iter().map(each).collect()
    }

    fn levels(&self, levels: u32) -> Vec<u32> {
        (0..self.names.len()).map(|bit| levels >> bit & 1).collect()
    }

    pub fn metadata(&self, hz: u64) -> String {
        let probes = (1..)
            .zip(&self.names)
            .map(|(number, name)| format!("probe{number}={name}\n"));
        format!(
            "[device 1]\ncapturefile=logic-1\nsamplerate={hz} Hz\n{}unitsize=2\n",
            String::from_iter(probes)
        )
    }

    pub fn sample_bytes(&self, hz: u64) -> Vec<u8> {
        self.samples(hz)
            .into_iter()
            .flat_map(|it| (it as u16).to_le_bytes())
            .collect()
    }

    pub fn sr(&self, hz: u64) -> Vec<u8> {
        zip(&[
            ("metadata", self.metadata(hz).as_bytes()),
            ("logic-1-1", &self.sample_bytes(hz)),
        ])
    }

    /// As Saleae Logic exports it, with no word of the rate.
    pub fn vcd(&self, hz: u64) -> String {
        let code = |channel: usize| char::from(b'!' + channel as u8);
        let mut text = String::from("$timescale 1 ns $end\n$scope module top $end\n");
        for (channel, name) in self.names.iter().enumerate() {
            text += &format!("$var wire 1 {} {name} $end\n", code(channel));
        }
        text += "$upscope $end\n$enddefinitions $end\n";
        for (ns, levels) in self.sampled_changes(hz) {
            text += &format!("#{ns}\n");
            text.extend(
                levels
                    .iter()
                    .enumerate()
                    .map(|(channel, level)| format!("{level}{}\n", code(channel))),
            );
        }
        text
    }

    pub fn saleae(&self, hz: u64) -> String {
        let row = |(ns, levels): (u64, Vec<u32>)| {
            format!("{:.9},{}\n", ns as f64 / 1e9 - 0.001, join(&levels))
        };
        let rows = self.sampled_changes(hz).into_iter().map(row);
        format!(
            "Time [s],{}\n{}",
            self.names.join(","),
            String::from_iter(rows)
        )
    }

    /// As sigrok-cli 0.7 saves it with `-O csv:time=true:dedup=true`, at over 1 MHz.
    pub fn sigrok_changes(&self, hz: u64) -> String {
        let mut samples: Vec<_> = (1..).zip(self.samples(hz)).collect();
        samples.dedup_by_key(|sample| sample.1);
        let rows = samples.into_iter().map(|(count, levels)| {
            let ns = count * (1_000_000_000 / hz);
            format!("{ns},{}\n", join(&self.levels(levels)))
        });
        let count = self.names.len();
        format!(
            "; CSV generated by libsigrok 0.5.2\n; Channels ({count}/8): {}\n; Samplerate: {} MHz\nnanoseconds{}\n{}",
            self.names.join(", "),
            hz / 1_000_000,
            ",logic".repeat(count),
            String::from_iter(rows)
        )
    }

    pub fn pulseview(&self, hz: u64) -> String {
        let count = self.names.len();
        let names = self.names.join(", ");
        let rows = self
            .samples(hz)
            .into_iter()
            .map(|levels| join(&self.levels(levels)) + "\n");
        format!(
            "; CSV generated by libsigrok 0.5.2\n; Channels ({count}/8): {names}\n; Samplerate: {} kHz\n{}\n{}",
            hz / 1000,
            vec!["logic"; count].join(","),
            String::from_iter(rows)
        )
    }
}

fn join(levels: &[u32]) -> String {
    Vec::from_iter(levels.iter().map(u32::to_string)).join(",")
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
