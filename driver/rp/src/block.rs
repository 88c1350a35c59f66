//! The two PIO blocks, and what each has in a `static`.

use core::marker::PhantomData;

use embassy_rp::interrupt::typelevel::Handler;
use embassy_rp::peripherals::{PIO0, PIO1};
use embassy_rp::pio::Instance;
use embassy_sync::waitqueue::AtomicWaker;

use crate::queue::Memory;

/// `PIO0` or `PIO1`.
#[expect(private_bounds, reason = "there are no other blocks")]
pub trait Block: Instance + Sealed {}

pub(crate) trait Sealed {
    const NUMBER: u8;
    const REGISTERS: rp_pac::pio::Pio;

    fn waker() -> &'static AtomicWaker;

    /// DMA goes on after a future is dropped, so its memory must not move with the bus.
    fn memory() -> *mut Memory;
}

macro_rules! block {
    ($name:ident, $number:literal) => {
        impl Block for $name {}

        impl Sealed for $name {
            const NUMBER: u8 = $number;
            const REGISTERS: rp_pac::pio::Pio = rp_pac::$name;

            fn waker() -> &'static AtomicWaker {
                static WAKER: AtomicWaker = AtomicWaker::new();
                &WAKER
            }

            fn memory() -> *mut Memory {
                static mut MEMORY: Memory = [[0; _]; _];
                &raw mut MEMORY
            }
        }
    };
}

block!(PIO0, 0);
block!(PIO1, 1);

/// Wakes the bus when its queue has been sent. Bind it to `PIO0_IRQ_0` or `PIO1_IRQ_0`.
#[derive(Debug)]
pub struct InterruptHandler<PIO>(PhantomData<PIO>);

impl<PIO: Block> Handler<PIO::Interrupt> for InterruptHandler<PIO> {
    unsafe fn on_interrupt() {
        PIO::REGISTERS.irqs(0).inte().write(|_| {});
        PIO::waker().wake();
    }
}
