//! What `rp2040-emu`'s interrupt controller lacks: the six lines that only software raises, and
//! handlers that interrupt one another.

use rp2040_emu::Bus;
use rp2040_emu::core::Nvic;

const SET_ENABLE: u32 = 0xE000_E100;
const CLEAR_ENABLE: u32 = 0xE000_E180;
const SET_PENDING: u32 = 0xE000_E200;
const CLEAR_PENDING: u32 = 0xE000_E280;

/// The interrupt control and state register.
pub const ICSR: u32 = 0xE000_ED04;
/// The number of the exception that IRQ 0 raises.
const FIRST_IRQ: u16 = 16;
/// PendSV and SysTick: each one's number, and the bit of [`ICSR`] that makes it pending.
const SYSTEM_EXCEPTIONS: [(u16, u32); 2] = [(14, 1 << 28), (15, 1 << 26)];

/// Takes a write to any address, and acts on all 32 lines if it enables, disables, raises or clears some.
pub fn write(nvic: &mut Nvic, address: u32, lines: u32) {
    match address {
        SET_ENABLE => nvic.enabled |= lines,
        CLEAR_ENABLE => nvic.enabled &= !lines,
        SET_PENDING => nvic.pending |= lines,
        CLEAR_PENDING => nvic.pending &= !lines,
        _ => {}
    }
}

/// Notes that the core takes the most urgent interrupt.
pub fn acknowledge(nvic: &mut Nvic) {
    if let Some((irq, _)) = nvic.highest_priority_pending() {
        nvic.pending &= !(1 << irq);
    }
}

/// Makes the lines that are high pending. One whose handler is running must wait until that returns.
pub fn raise(bus: &mut Bus, lines: u32) {
    bus.nvics[0].pending |= lines & !((bus.ppb[0].active >> FIRST_IRQ) as u32);
}

/// Whether something is pending that is more urgent than the handler of the exception `running`.
pub fn preempts(bus: &Bus, running: u16) -> bool {
    let (nvic, ppb) = (&bus.nvics[0], &bus.ppb[0]);
    let priority = |exception: u16| match exception.checked_sub(FIRST_IRQ) {
        Some(irq) => i16::from(nvic.get_priority(irq as u8)),
        None => ppb.exception_priority(exception),
    };
    let irq = nvic.highest_priority_pending();
    let irq = irq.map(|(irq, _)| FIRST_IRQ + u16::from(irq));
    let system = SYSTEM_EXCEPTIONS
        .into_iter()
        .filter_map(|(exception, bit)| (ppb.icsr & bit != 0).then_some(exception));
    system
        .chain(irq)
        .any(|pending| priority(pending) < priority(running))
}
