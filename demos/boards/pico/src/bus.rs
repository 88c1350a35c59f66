//! The Pico's bus, which sends runs of bytes at the data sheet's own pace.

use core::arch::asm;
use core::convert::Infallible;
use core::future::ready;

use embassy_futures::block_on;
use embassy_rp::Peri;
use embassy_rp::gpio::{AnyPin, Pin};
use embassy_rp::pac::SIO;
use lcdkit::bus::{Access, Bus, Timing, Wiring};
use lcdkit_board::ControlPins;

use crate::delay::wait;
use crate::{CycleDelay, Line, Port};

/// The Pico's bus for the chosen panel and wiring. Call this after the clocks are set up.
pub fn bus(
    data: [Peri<'static, AnyPin>; 8],
    control: ControlPins<Peri<'static, AnyPin>>,
) -> impl Bus<Error = Infallible> {
    QuickRuns {
        strobe_mask: 1 << control.strobe.pin(),
        bus: lcdkit_board::bus(Port::new(data), control, Line::new, CycleDelay::new()),
    }
}

/// Speeds up the RA8835, which takes whole runs without a pause.
///
/// A portable loop has to add its own instructions to each delay, as it cannot know what they cost.
/// This one counts them in, which saves a quarter of the time of a byte with an 8 MHz crystal.
struct QuickRuns<B> {
    bus: B,
    strobe_mask: u32,
}

/// Strobes out all of `run` but its first byte, which the data lines already hold.
fn continue_run(run: &[u8], strobe_mask: u32, timing: &Timing) {
    if run.len() < 2 {
        return;
    }
    // Less the cycles of 8 ns that the loop spends in each phase, as marked below.
    let pulse_ns = timing.pulse_ns().saturating_sub(2 * 8);
    let rest_ns = timing.rest_ns().saturating_sub(11 * 8);
    let bytes = run.as_ptr_range();
    // SAFETY: the loop reads only within `run`, and toggles only the data lines and the strobe.
    // `wait` changes r0, r1 and the flags. r8 and r9 cannot be operands, so they are loaded here.
    unsafe {
        asm!(
            "mov r8, r0",
            "mov r9, r1",
            "2:",
            "ldrb r0, [r2]",     // rest 2
            "ldrb r1, [r2, #1]", // rest 2
            "eors r0, r1",       // rest 1
            "str r0, [r4]",      // rest 1: the data lines that differ
            "str r5, [r4]",      // the strobe begins
            "mov r0, r8",        // pulse 1
            "bl {wait}",
            "str r5, [r4]", // pulse 1: the strobe ends
            "mov r0, r9",   // rest 1
            "bl {wait}",
            "adds r2, #1", // rest 1
            "cmp r2, r3",  // rest 1
            "bne 2b",      // rest 2, or 1 at the end
            ".rept 7",     // The last byte's rest lacks that cycle and the six at the top.
            "nop",
            ".endr",
            wait = sym wait,
            inout("r0") pulse_ns => _,
            inout("r1") rest_ns => _,
            inout("r2") bytes.start => _,
            in("r3") bytes.end.wrapping_sub(1),
            in("r4") SIO.gpio_out(0).value_xor().as_ptr(),
            in("r5") strobe_mask,
            out("r8") _,
            out("r9") _,
            out("lr") _,
            options(nostack),
        );
    }
}

impl<B: Bus> Bus for QuickRuns<B> {
    type Error = B::Error;
    const READABLE: bool = B::READABLE;

    fn wiring(&self) -> Wiring {
        self.bus.wiring()
    }

    fn idle(&mut self) -> impl Future<Output = Result<(), B::Error>> {
        self.bus.idle()
    }

    fn write(
        &mut self,
        access: Access<'_>,
        bytes: &[u8],
    ) -> impl Future<Output = Result<(), B::Error>> {
        // The loop leaves no set-up time. The first byte goes the usual way, to set the other lines.
        let is_quick = access.timing().setup_ns() == 0 && bytes.len() > 1;
        let usual = if is_quick { &bytes[..1] } else { bytes };
        // GPIO buses never wait.
        let result = block_on(self.bus.write(access, usual));
        if is_quick {
            continue_run(bytes, self.strobe_mask, access.timing());
        }
        ready(result)
    }

    fn read(&mut self, access: Access<'_>) -> impl Future<Output = Result<u8, B::Error>> {
        self.bus.read(access)
    }

    fn reset(&mut self, ns: u32) -> impl Future<Output = Result<bool, B::Error>> {
        self.bus.reset(ns)
    }

    fn spin(&mut self, ns: u32) -> bool {
        self.bus.spin(ns)
    }
}
