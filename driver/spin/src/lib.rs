//! The loop behind `lcdkit::bus::Spin`. Use that type, not this crate.
//!
//! Only assembly has a length that no optimiser can change. It lives here so that `lcdkit` itself
//! can forbid `unsafe`.
#![no_std]

/// The unit of [`wait`]: this many are one CPU cycle.
pub const CYCLE: u32 = 1024;

/// Takes at least `time` / [`CYCLE`] cycles, for a `time` below 2<sup>31</sup>.
///
/// | Core | Cycles that a turn of the loop counts as | Takes |
/// |---|--:|--:|
/// | Cortex-M0+ | 3 | 3 |
/// | Cortex-M0 | 3 | 4 |
/// | Other Cortex-M | 8 | 8 to 12 |
/// | RISC-V | 8 | 8 to 12 |
/// | Any other | 1 | several |
///
/// The first two rows hold for a program that runs on the kind of core that it was built for. A
/// Cortex-M7 can run `thumbv6m` code in fewer cycles.
// A call would lengthen every phase of a strobe.
#[inline(always)]
pub fn wait(time: u32) {
    core::cfg_select! {
        all(target_arch = "arm", target_os = "none", not(target_has_atomic = "32")) => {
            // SAFETY: it changes only the flags and a scratch register.
            unsafe {
                core::arch::asm!(
                    "2:",
                    "subs {time}, {time}, {turn}",
                    "bgt 2b",
                    // Makes up for the last branch, which is not taken and so a cycle shorter.
                    "nop",
                    time = inout(reg) time => _,
                    turn = in(reg) 3 * CYCLE,
                    options(nomem, nostack),
                );
            }
        }
        // Larger cores can hide a branch, but not a subtraction that needs the one before it.
        all(target_arch = "arm", target_os = "none") => {
            // SAFETY: it changes only the flags and a scratch register.
            unsafe {
                core::arch::asm!(
                    "2:",
                    ".rept 8",
                    "subs {time}, {time}, {cycle}",
                    ".endr",
                    "bgt 2b",
                    time = inout(reg) time => _,
                    cycle = in(reg) CYCLE,
                    options(nomem, nostack),
                );
            }
        }
        any(target_arch = "riscv32", target_arch = "riscv64") => {
            // SAFETY: it changes only a scratch register.
            unsafe {
                core::arch::asm!(
                    "2:",
                    ".rept 8",
                    "sub {time}, {time}, {cycle}",
                    ".endr",
                    "bgtz {time}, 2b",
                    time = inout(reg) time as usize => _,
                    cycle = in(reg) CYCLE as usize,
                    options(nomem, nostack),
                );
            }
        }
        _ => {
            for left in 0..time.div_ceil(CYCLE) {
                core::hint::black_box(left);
            }
        }
    }
}
