//! The state machine and its GPIOs, at the level of registers.

use core::task::Context;

use embassy_sync::waitqueue::AtomicWaker;
use rp_pac::io::vals::{Gpio0ctrlFuncsel, Outover};
use rp_pac::pio::regs::SmClkdiv;
use rp_pac::pio::{Pio, StateMachine};
use rp_pac::{IO_BANK0, PADS_BANK0};

use crate::block::Block;
use crate::pins::{Numbers, Window};
use crate::program::{self, LAST, PHASE, REST_STROBE, SET_PINDIRS, SET_PINS, START};

const PIO0_FUNCTION: u8 = 6;

pub(crate) struct Machine {
    pio: Pio,
    waker: &'static AtomicWaker,
    gpios: u32,
}

fn each(set: u32) -> impl Iterator<Item = u8> {
    (0..30).filter(move |pin| set >> pin & 1 != 0)
}

impl Machine {
    /// Starts the program, and only then gives it the GPIOs, so that no strobe moves.
    pub(crate) fn start<PIO: Block>(pins: &Numbers, Window { first, span }: Window) -> Self {
        let pio = PIO::REGISTERS;
        let outputs = pins.strobes() | pins.controls();
        let machine = Self {
            pio,
            waker: PIO::waker(),
            gpios: outputs | pins.data(),
        };
        pio.ctrl().write(|it| it.set_sm_restart(1));
        for (address, instruction) in program::instructions().enumerate() {
            pio.instr_mem(address)
                .write(|it| it.set_instr_mem(instruction));
        }
        let sm = machine.sm();
        sm.execctrl().write(|it| {
            it.set_side_en(true);
            it.set_jmp_pin(pins.first_data + pins.data_count - 1);
            it.set_wrap_bottom(START);
            it.set_wrap_top(LAST);
        });
        // A change of joining empties the FIFOs.
        for join in [true, false] {
            sm.shiftctrl().write(|it| {
                it.set_out_shiftdir(true);
                it.set_fjoin_tx(join);
            });
        }
        for pin in each(machine.gpios) {
            sm.pinctrl().write(|it| {
                it.set_set_base(pin);
                it.set_set_count(1);
                it.set_sideset_base(pin);
                it.set_sideset_count(2);
            });
            for instruction in [
                SET_PINS,
                REST_STROBE,
                SET_PINDIRS | (outputs >> pin & 1) as u16,
            ] {
                sm.instr().write(|it| it.set_instr(instruction));
            }
        }
        sm.pinctrl().write(|it| {
            it.set_out_base(pins.first_data);
            it.set_out_count(pins.data_count);
            it.set_in_base(pins.first_data);
            it.set_set_base(first);
            it.set_set_count(span);
            it.set_sideset_base(pins.strobe);
            it.set_sideset_count(2);
        });
        // An address by itself is a jump to it.
        sm.instr().write(|it| it.set_instr(START.into()));
        pio.ctrl().write(|it| it.set_sm_enable(1));

        let inverted = if pins.is_8080 { pins.strobes() } else { 0 };
        for pin in each(machine.gpios) {
            // An unplugged panel then reads as busy, and strobes rest once the bus is dropped.
            let pulls_up = (pins.data() | inverted) >> pin & 1 != 0;
            PADS_BANK0.gpio(pin.into()).modify(|it| {
                it.set_pue(pulls_up);
                it.set_pde(!pulls_up);
                it.set_ie(true);
                it.set_od(false);
            });
            IO_BANK0.gpio(pin.into()).ctrl().write(|it| {
                it.set_funcsel(PIO0_FUNCTION + PIO::NUMBER);
                if inverted >> pin & 1 != 0 {
                    it.set_outover(Outover::INVERT);
                }
            });
        }
        machine
    }

    fn sm(&self) -> StateMachine {
        self.pio.sm(0)
    }

    pub(crate) fn fifo(&self) -> *mut u32 {
        self.pio.txf(0).as_ptr()
    }

    /// Only while it is idle, when the FIFO has room for four words.
    pub(crate) fn push(&self, word: u32) {
        self.pio.txf(0).write_value(word);
    }

    /// The data lines as the oldest read that has reported saw them.
    pub(crate) fn take_report(&self) -> Option<u8> {
        (self.pio.fstat().read().rxempty() & 1 == 0).then(|| self.pio.rxf(0).read() as u8)
    }

    /// Whether it waits for a packet. The order matters: a word that has left the FIFO has moved
    /// the program on.
    pub(crate) fn is_idle(&self) -> bool {
        self.pio.fstat().read().txempty() & 1 != 0 && self.sm().addr().read().addr() == START
    }

    /// Has the task woken by the next report or end of the queue.
    pub(crate) fn wake_when_done(&self, context: &Context<'_>) {
        self.waker.register(context.waker());
        self.pio.irq().write(|it| it.set_irq(1));
        self.pio.irqs(0).inte().write(|it| it.set_sm0(true));
    }

    /// Only while it is idle.
    pub(crate) fn set_up(&self, strobe: u8, phase_cycles: u32) {
        self.sm().pinctrl().modify(|it| it.set_sideset_base(strobe));
        // The divider has eight bits of fraction, from bit 8.
        self.sm()
            .clkdiv()
            .write_value(SmClkdiv(phase_cycles * (1 << 16) / PHASE));
    }
}

impl Drop for Machine {
    fn drop(&mut self) {
        for pin in each(self.gpios) {
            let unused = Gpio0ctrlFuncsel::NULL as u8;
            IO_BANK0
                .gpio(pin.into())
                .ctrl()
                .write(|it| it.set_funcsel(unused));
        }
        self.pio.irqs(0).inte().write(|_| {});
        self.pio.ctrl().write(|_| {});
    }
}
