//! What writes, erases and power cuts do to a memory's bits.

use std::ops::Range;

use super::{MemoryCounts, Tear};
use crate::random::Random;

/// A power cut that is yet to come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cut {
    pub(super) bytes_left: u64,
    pub(super) tear: Tear,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Work {
    /// A flash's write, which leaves alone the bits that are to stay erased.
    Program,
    /// Of one page of a flash.
    Erase,
    /// An EEPROM's write, which sets every bit of a page.
    Rewrite,
}

/// The place of a cut that has left weak bits.
#[derive(Clone)]
struct Patch {
    start: usize,
    word: usize,
    before: Vec<u8>,
    wanted: Vec<u8>,
}

impl Patch {
    fn range(&self) -> Range<usize> {
        self.start..self.start + self.wanted.len()
    }

    fn words(&self) -> impl Iterator<Item = Range<usize>> {
        let starts = self.range().step_by(self.word);
        starts.map(|start| start..start + self.word)
    }
}

#[derive(Clone)]
pub(super) struct Cells {
    /// As they read now.
    pub(super) bytes: Vec<u8>,
    /// The bits that no longer change.
    pub(super) stuck: Vec<u8>,
    /// The bits that may read otherwise later.
    weak: Vec<u8>,
    patches: Vec<Patch>,
    /// The bytes of the words that do not agree with their check bits.
    torn: Vec<bool>,
    wear: Vec<u32>,
    pub(super) erased: u8,
    pub(super) has_ecc: bool,
    pub(super) counts: MemoryCounts,
    pub(super) cut: Option<Cut>,
    pub(super) has_power: bool,
    pub(super) random: Random,
}

impl Cells {
    pub(super) fn new(bytes: Vec<u8>) -> Self {
        Self {
            stuck: vec![0; bytes.len()],
            weak: vec![0; bytes.len()],
            patches: Vec::new(),
            torn: vec![false; bytes.len()],
            wear: vec![0; bytes.len()],
            bytes,
            erased: 0xFF,
            has_ecc: false,
            counts: MemoryCounts::default(),
            cut: None,
            has_power: true,
            random: Random::new(0),
        }
    }

    pub(super) fn erase_to_zero(&mut self) {
        if self.is_blank(0..self.bytes.len()) {
            self.bytes.fill(0);
        }
        self.erased = 0;
    }

    pub(super) fn is_unreadable(&self, range: Range<usize>) -> bool {
        self.has_ecc && self.torn[range].contains(&true)
    }

    pub(super) fn is_blank(&self, range: Range<usize>) -> bool {
        !self.is_unreadable(range.clone())
            && self.bytes[range].iter().all(|&byte| byte == self.erased)
    }

    pub(super) fn wear_out(&mut self, range: Range<usize>) {
        for wear in &mut self.wear[range] {
            *wear += 1;
            self.counts.most_wear = self.counts.most_wear.max(*wear);
        }
    }

    /// Changes the bytes from `start` on to `wanted`, in one operation, and says whether the power has
    /// lasted. The chip writes a `word` of bytes at a time.
    pub(super) fn change(&mut self, work: Work, start: usize, wanted: &[u8], word: usize) -> bool {
        let cut = self.cut.filter(|cut| cut.bytes_left < wanted.len() as u64);
        let done = cut.map_or(wanted.len(), |cut| cut.bytes_left as usize);
        self.counts.bytes += done as u64;
        if let Some(coming) = &mut self.cut {
            coming.bytes_left -= done as u64;
        }
        self.has_power = cut.is_none();
        let patch = Patch {
            start,
            word,
            before: self.bytes[start..][..wanted.len()].to_vec(),
            wanted: wanted.to_vec(),
        };
        match cut {
            Some(cut) => self.tear(work, patch, cut.tear, done),
            None => self.finish(work, &patch),
        }
        self.has_power
    }

    fn finish(&mut self, work: Work, patch: &Patch) {
        for (at, &value) in patch.range().zip(&patch.wanted) {
            self.drive(work, at, value, 0xFF);
        }
        for word in patch.words() {
            // A word that is programmed over weak bits has been programmed twice.
            let is_torn = self.has_weak_bits(word.clone());
            self.torn[word].fill(is_torn);
        }
    }

    /// Does what a cut leaves of `patch`, of which so many bytes were `done`.
    fn tear(&mut self, work: Work, patch: Patch, tear: Tear, done: usize) {
        let progress = ((done + 1) * 256 / (patch.wanted.len() + 1)) as u8;
        let cut_word = done / patch.word * patch.word..(done / patch.word + 1) * patch.word;
        for (index, (at, &value)) in patch.range().zip(&patch.wanted).enumerate() {
            let (changed, weak) = match tear {
                Tear::Scattered => (self.some_bits(progress), 0),
                Tear::Weak | Tear::AllWeak if work == Work::Erase => {
                    let touched = self.some_bits(progress);
                    let weak = touched & self.random.byte();
                    (touched & !weak, weak)
                }
                Tear::AllWeak => (0, 0xFF),
                Tear::Weak if cut_word.contains(&index) => (0, 0xFF),
                Tear::Torn if index == done => (self.random.byte(), 0),
                _ if index < done => (0xFF, 0),
                _ => (0, 0),
            };
            self.weak[at] |= weak & (self.bytes[at] ^ value);
            self.drive(work, at, value, changed);
        }
        if tear == Tear::Random {
            let garbled = match work {
                Work::Erase => 0..patch.wanted.len(),
                _ => cut_word,
            };
            for index in garbled {
                let noise = self.random.byte();
                self.set(patch.start + index, noise, 0xFF);
            }
        }
        for word in patch.words() {
            let is_untouched = self.bytes[word.clone()]
                == patch.before[word.start - patch.start..word.end - patch.start];
            if !is_untouched {
                self.check_word(&patch, word);
            }
        }
        if matches!(tear, Tear::Weak | Tear::AllWeak) {
            self.patches.push(patch);
        }
    }

    /// Bits of which each is set with a `chance` in 256.
    fn some_bits(&mut self, chance: u8) -> u8 {
        (0..8).fold(0, |bits, _| {
            bits << 1 | u8::from(self.random.byte() <= chance)
        })
    }

    /// Brings these `bits` of a byte firmly to `value`.
    fn drive(&mut self, work: Work, at: usize, value: u8, mut bits: u8) {
        if work == Work::Program {
            bits &= value ^ self.erased;
        }
        self.weak[at] &= !bits;
        self.set(at, value, bits);
    }

    fn set(&mut self, at: usize, value: u8, bits: u8) {
        let bits = bits & !self.stuck[at];
        self.bytes[at] = self.bytes[at] & !bits | value & bits;
    }

    /// A word that is neither what it was nor what it was to be is torn.
    fn check_word(&mut self, patch: &Patch, word: Range<usize>) {
        let now = &self.bytes[word.clone()];
        let within = word.start - patch.start..word.end - patch.start;
        let is_whole = *now == patch.before[within.clone()] || *now == patch.wanted[within];
        self.torn[word].fill(!is_whole);
    }

    fn has_weak_bits(&self, range: Range<usize>) -> bool {
        self.weak[range].iter().any(|&bits| bits != 0)
    }

    pub(super) fn drift(&mut self) {
        let mut patches = std::mem::take(&mut self.patches);
        patches.retain(|patch| self.has_weak_bits(patch.range()));
        for patch in &patches {
            let way = self.random.byte() % 3;
            for word in patch.words() {
                if !self.has_weak_bits(word.clone()) {
                    continue;
                }
                for at in word.clone() {
                    let value = match way {
                        0 => patch.before[at - patch.start],
                        1 => patch.wanted[at - patch.start],
                        _ => self.random.byte(),
                    };
                    self.set(at, value, self.weak[at]);
                }
                self.check_word(patch, word);
            }
        }
        self.patches = patches;
    }
}
