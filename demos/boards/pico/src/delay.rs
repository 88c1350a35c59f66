//! A strobe delay that counts the Cortex-M0+'s cycles.

use core::arch::{asm, naked_asm};

use embassy_rp::clocks::clk_sys_freq;
use embedded_hal::delay::DelayNs;

/// A busy-wait that is right to one cycle at 125 MHz, from 96 ns up, with its own call counted in.
/// Interrupts and misses of the flash cache can only lengthen it.
pub struct CycleDelay(());

impl CycleDelay {
    /// Call this after the clocks are set up.
    ///
    /// # Panics
    ///
    /// If the CPU runs faster than 125 MHz, at which the delay would be short.
    #[expect(clippy::new_without_default, reason = "it depends on the clocks")]
    pub fn new() -> Self {
        assert!(clk_sys_freq() <= 125_000_000, "the CPU is above 125 MHz");
        Self(())
    }
}

impl DelayNs for CycleDelay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // SAFETY: `wait` touches no memory, and changes only the flags and these registers. An
        // ordinary call would make the strobe loop give up r2 and r3 too.
        unsafe {
            asm!("bl {}", sym wait, inout("r0") ns => _, out("r1") _, out("lr") _, options(nostack));
        }
    }
}

/// Takes `ns` / 8 cycles, rounded up, by jumping part of the way into a run of `nop`s.
///
/// The comments give cycles on the Cortex-M0+. With the caller's `bl` (3) and the return (2), 12
/// pass outside the run, so the last 12 of its 128 places return at once.
#[unsafe(naked)]
pub(crate) extern "C" fn wait(ns: u32) {
    naked_asm!(
        "2:",
        "movs r1, #1",      // 1
        "lsls r1, r1, #10", // 1
        "subs r1, r1, r0",  // 1: what is not wanted of 1,024 ns
        "blo 3f",           // 1, or 2 if taken
        "lsrs r1, r1, #2",  // 1: two bytes for each 8 ns; the jump ignores bit 0
        // Reading `pc` gives four bytes ahead, which is where the run starts.
        "add pc, r1", // 2
        "3:",
        "b 4f", // 2
        ".rept 116",
        "nop",
        ".endr",
        ".rept 13",
        "bx lr",
        ".endr",
        // A round of 128 cycles: 7 above, 2 here, 116 in the loop and 3 to go back.
        "4:",
        "negs r0, r1",
        "movs r1, #9",
        "5:",
        ".rept 10",
        "nop",
        ".endr",
        "subs r1, #1",
        "bne 5b",
        "nop",
        "b 2b",
    )
}
