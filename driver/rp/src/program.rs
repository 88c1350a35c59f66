//! The state machine's program, and the packets that it takes.
//!
//! | Packet | First word, from bit 0 | Second word | Then |
//! |---|---|---|---|
//! | Write | [`WRITE`], a `set pins`, `FF` | pause, bytes less one, the first byte | the other bytes |
//! | Read | [`READ`], `00`, a `set pins` | further tries while DB7 is high, pause | |
//! | Done | [`DONE`] | | |
//!
//! The strobe is the side-set pin, and is high while active; an 8080's is inverted at its pad. Set-up,
//! pulse and hold each take [`PHASE`] ticks, and a pause comes before each strobe. A read reports
//! what it saw only on its last try.
//!
//! It uses no autopull, `irq wait` or wrapping of a counter, in which the emulator that tests it
//! differs from the chip.

use embassy_rp::pio::program::pio_asm;

pub(crate) const PHASE: u32 = 8;

/// Ticks between two strobes that are no pause: within a packet, and before a write's or a read's first.
pub(crate) const TICKS_WITHIN: u32 = 21;
pub(crate) const TICKS_BEFORE_WRITE: u32 = 29;
pub(crate) const TICKS_BEFORE_READ: u32 = 20;
/// The same between a read's tries.
pub(crate) const TICKS_BETWEEN_TRIES: u32 = 13;

pub(crate) const READ: u32 = 0;
pub(crate) const DONE: u32 = 14;
pub(crate) const START: u8 = 15;
pub(crate) const WRITE: u32 = 17;
pub(crate) const LAST: u8 = 30;

/// The most bytes of a packet.
pub(crate) const MOST_BYTES: usize = 256;

pub(crate) const SET_PINS: u16 = 0xE000;
pub(crate) const SET_PINDIRS: u16 = 0xE080;
/// `nop side 0`.
pub(crate) const REST_STROBE: u16 = 0xB042;

pub(crate) fn instructions() -> impl Iterator<Item = u16> {
    let assembled = pio_asm!(
        ".side_set 1 opt",
        // The lines become inputs before R/W rises, and outputs after it has fallen.
        "public read:",
        "    out pindirs, 8",
        "    out exec, 16",
        "    pull block",
        "    out x, 16",
        "try:",
        "    mov y, osr [3]",
        "rest:",
        "    jmp y-- rest",
        "    nop side 1 [7]",
        // The chip sees its inputs two cycles late.
        "    nop [1]",
        "    mov isr, pins",
        "    jmp pin busy",
        "    jmp !x report side 0 [7]",
        "    jmp start",
        "busy:",
        "    jmp x-- try side 0 [7]",
        "report:",
        "    push noblock",
        "public done:",
        "    irq 0",
        "public start:",
        "    pull block",
        "    out pc, 8",
        "public write:",
        "    out exec, 16",
        "    out pindirs, 8",
        "    pull block",
        "    out isr, 16",
        "    out x, 8",
        "byte:",
        "    mov y, isr",
        "pause:",
        "    jmp y-- pause",
        // Three ticks either way.
        "    jmp !osre full",
        "    pull block",
        "    jmp send",
        "full:",
        "    nop [1]",
        "send:",
        "    out pins, 8 [7]",
        "    nop side 1 [7]",
        "public last:",
        "    jmp x-- byte side 0 [7]",
    );
    let at = assembled.public_defines;
    debug_assert_eq!(
        [at.read, at.done, at.start, at.write, at.last].map(|address| address as u32),
        [READ, DONE, START.into(), WRITE, LAST.into()]
    );
    assembled.program.code.into_iter()
}

// Saves a call for each write.
#[inline(always)]
pub(crate) fn write_header(controls: u32, pause: u32, len: usize, first: u8) -> [u32; 2] {
    [
        const { WRITE | (SET_PINS as u32) << 8 | 0xFF << 24 } | controls << 8,
        pause | (len as u32 - 1) << 16 | u32::from(first) << 24,
    ]
}

pub(crate) fn read_packet(controls: u32, pause: u32, retries: u16) -> [u32; 2] {
    [
        READ | (u32::from(SET_PINS) | controls) << 16,
        u32::from(retries) | pause << 16,
    ]
}
