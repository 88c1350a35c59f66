//! Turns the drivers' accesses into packets.

use core::convert::Infallible;
use core::fmt;
use core::future::{poll_fn, ready};
use core::mem::take;
use core::task::{Context, Poll};

use embassy_rp::Peri;
use embassy_rp::clocks::clk_sys_freq;
use embassy_rp::dma::{self, ChannelInstance};
use embassy_rp::gpio::Output;
use embassy_rp::interrupt::typelevel::{Binding, Interrupt};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use lcdkit::bus::{Access, Bus, Readable, Spin, Wiring};

use crate::block::{Block, InterruptHandler};
use crate::machine::Machine;
use crate::pace::Pace;
use crate::pins::{Numbers, PinError, Pins};
use crate::program::{
    DONE, MOST_BYTES, TICKS_BEFORE_READ, TICKS_BEFORE_WRITE, TICKS_BETWEEN_TRIES, TICKS_WITHIN,
    read_packet, write_header,
};
use crate::queue::{Queue, WORDS};

/// Fewer words are not worth a transfer and its interrupt, while more may follow.
const LEAST_LAUNCH: usize = 16;

/// From this many bytes on, a write is split so that most of it is copied by words.
const LONG_WRITE: usize = 64;

/// At over a microsecond each, twenty times the longest busy time.
const BUSY_RETRIES: u16 = 1_000;

/// What the pace and the state machine are set up for. The default is nothing.
#[derive(Clone, Copy, Default, PartialEq)]
struct SetUp {
    /// The address of the timing.
    timing: usize,
    /// The GPIO of the strobe.
    strobe: u8,
}

/// A bus on a PIO block and a DMA channel. The [crate's example](crate) makes one.
///
/// What a driver has queued goes out whole, even if its future is dropped, so no strobe is ever cut
/// short. Dropping the bus itself waits for that, a few milliseconds at most on a live panel, and
/// then lets go of the pins.
pub struct PioBus<'d, const READABLE: bool = false> {
    queue: Queue<'d>,
    pace: Pace,
    set_up_for: SetUp,
    /// The bits of `set pins`: for each level of the selects, for RS, and for R/W.
    select_bits: [u8; 16],
    rs_bit: u8,
    read_bit: u8,
    /// Nothing has been queued since the last [`DONE`].
    ends_in_done: bool,
    /// Nothing has been launched since the queue was last found sent.
    is_starting: bool,
    /// A busy wait has given up.
    has_timed_out: bool,
    pins: Numbers,
    wiring: Wiring,
    machine: Machine,
    reset: Option<Output<'d>>,
    cpu_hz: u32,
    spin: Spin,
}

impl<'d, const READABLE: bool> PioBus<'d, READABLE> {
    /// Takes the whole PIO block. Call it after the clocks are set up, and leave them so.
    pub fn new<PIO: Block, DMA: ChannelInstance>(
        _pio: Peri<'d, PIO>,
        dma: Peri<'d, DMA>,
        irqs: impl Binding<PIO::Interrupt, InterruptHandler<PIO>>
        + Binding<DMA::Interrupt, dma::InterruptHandler<DMA>>
        + 'd,
        pins: Pins<'d, READABLE>,
    ) -> Result<Self, PinError> {
        let numbers = pins.numbers;
        let cpu_hz = clk_sys_freq();
        let window = numbers.window()?;
        let first = window.first;
        let machine = Machine::start::<PIO>(&numbers, window);
        PIO::Interrupt::unpend();
        // SAFETY: `irqs` shows that the handler is bound, and it touches no shared data.
        unsafe { PIO::Interrupt::enable() };
        let select_bits = core::array::from_fn(|levels| {
            let lines = (0..).zip(numbers.selects.into_iter().flatten());
            lines
                .map(|(line, pin)| (levels as u8 >> line & 1) << (pin - first))
                .sum()
        });
        Ok(Self {
            queue: Queue::new::<PIO>(dma::Channel::new(dma, irqs), DMA::number(), machine.fifo()),
            pace: Pace::default(),
            set_up_for: SetUp::default(),
            select_bits,
            rs_bit: 1 << (numbers.rs - first),
            read_bit: (numbers.direction() >> first) as u8,
            ends_in_done: true,
            is_starting: true,
            has_timed_out: false,
            pins: numbers,
            wiring: numbers.wiring(),
            machine,
            reset: pins.reset,
            cpu_hz,
            spin: Spin::new(cpu_hz),
        })
    }

    // Saves a call for each write.
    #[inline(always)]
    fn controls(&self, access: Access<'_>) -> u32 {
        let rs = if access.rs() { self.rs_bit } else { 0 };
        (self.select_bits[usize::from(access.selects() % 16)] | rs).into()
    }

    // Saves a call for each write.
    #[inline(always)]
    fn wanted(&self, access: Access<'_>, reads: bool) -> SetUp {
        let strobe = match (self.pins.read, self.pins.second_enable) {
            (Some(rd), _) if reads && self.pins.is_8080 => rd,
            (_, Some(e2)) if access.second_enable() => e2,
            _ => self.pins.strobe,
        };
        SetUp {
            timing: core::ptr::from_ref(access.timing()).addr(),
            strobe,
        }
    }

    /// Another strobe or pace has to wait for the queue's end.
    fn poll_set_up(
        &mut self,
        context: &mut Context<'_>,
        access: Access<'_>,
        reads: bool,
    ) -> Poll<()> {
        let wanted = self.wanted(access, reads);
        if wanted != self.set_up_for {
            core::task::ready!(self.poll_idle(context));
            if wanted.timing != self.set_up_for.timing {
                self.pace = Pace::new(access.timing(), self.cpu_hz);
            }
            self.machine.set_up(wanted.strobe, self.pace.phase_cycles);
            self.set_up_for = wanted;
        }
        Poll::Ready(())
    }

    fn is_idle(&self) -> bool {
        self.queue.len() == 0 && !self.queue.is_sending() && self.machine.is_idle()
    }

    fn poll_idle(&mut self, context: &mut Context<'_>) -> Poll<()> {
        if !self.is_idle() {
            while !self.ends_in_done {
                self.ends_in_done = self.queue.push([DONE], &[]);
                core::task::ready!(self.queue.poll_launch(context));
            }
            core::task::ready!(self.queue.poll_launch(context));
            self.machine.wake_when_done(context);
            if !self.is_idle() {
                return Poll::Pending;
            }
        }
        Poll::Ready(())
    }

    /// Any report that no read has asked for is of a busy wait.
    fn note_timeouts(&mut self) {
        while READABLE && self.machine.take_report().is_some() {
            self.has_timed_out = true;
        }
    }

    /// Queues one strobe, if there is room.
    // Saves a call for each write.
    #[inline(always)]
    fn push_one(&mut self, controls: u32, gap_ns: u32, levels: u8) -> bool {
        self.ends_in_done = false;
        let pause = self.pace.pause(gap_ns, TICKS_BEFORE_WRITE);
        self.queue
            .push(write_header(controls, pause, 1, levels), &[])
    }

    /// Queues the first of `bytes` and perhaps more, and says how many: none if there is no room.
    fn push_some(&mut self, access: Access<'_>, gap_ns: u32, bytes: &[u8]) -> usize {
        let (controls, &[first, ..]) = (self.controls(access), bytes) else {
            return 0;
        };
        if self.pins.data_count == 4 {
            let fits = self.queue.room() >= 4 && self.push_one(controls, gap_ns, first >> 4);
            return usize::from(
                fits && (access.high_half_only() || self.push_one(controls, 0, first)),
            );
        }
        // A packet has one pause for all its bytes, and its second byte begins a word.
        let before_word = 3usize.wrapping_sub(bytes.as_ptr().addr()) % 4;
        let len = match bytes.len() {
            _ if gap_ns > 0 => 1,
            LONG_WRITE.. if before_word > 0 => before_word,
            // The next packet's second byte then begins a word too.
            len => len.min(MOST_BYTES),
        };
        if len == 1 {
            return self.push_one(controls, gap_ns, first).into();
        }
        self.ends_in_done = false;
        let header = write_header(controls, self.pace.pause(0, TICKS_WITHIN), len, first);
        if self.queue.push(header, &bytes[1..len]) {
            len
        } else {
            0
        }
    }

    // Keeps the slow path out of `write`, which is inlined.
    #[inline(never)]
    fn poll_write(
        &mut self,
        context: &mut Context<'_>,
        &access: &Access<'_>,
        gap_ns: &mut u32,
        bytes: &mut &[u8],
    ) -> Poll<()> {
        core::task::ready!(self.poll_set_up(context, access, false));
        while !bytes.is_empty() {
            match self.push_some(access, *gap_ns, bytes) {
                0 => core::task::ready!(self.queue.poll_launch(context)),
                taken => {
                    *bytes = &bytes[taken..];
                    *gap_ns = 0;
                }
            }
        }
        Poll::Ready(())
    }

    /// One strobe of a read, which takes a few microseconds at most unless writes come first.
    async fn read_lines(&mut self, access: Access<'_>, gap_ns: u32) -> u8 {
        poll_fn(|context| self.poll_set_up(context, access, true)).await;
        let controls = self.controls(access) | u32::from(self.read_bit);
        let packet = read_packet(controls, self.pace.pause(gap_ns, TICKS_BEFORE_READ), 0);
        if self.is_idle() {
            self.note_timeouts();
            packet.into_iter().for_each(|word| self.machine.push(word));
            while !self.machine.is_idle() {}
        } else {
            while !self.queue.push(packet, &[]) {
                poll_fn(|context| self.queue.poll_launch(context)).await;
            }
            poll_fn(|context| self.poll_idle(context)).await;
        }
        core::iter::from_fn(|| self.machine.take_report())
            .last()
            .unwrap_or(0xFF)
    }
}

impl<const READABLE: bool> Bus for PioBus<'_, READABLE> {
    type Error = Infallible;
    const READABLE: bool = READABLE;
    const QUEUES: bool = true;
    const SETS_RESET: bool = true;

    fn wiring(&self) -> Wiring {
        self.wiring
    }

    async fn idle(&mut self) -> Result<(), Infallible> {
        poll_fn(|context| self.poll_sent(context)).await;
        self.set_up_for = SetUp::default();
        self.set_reset(PinState::High).map(drop)
    }

    // Lets a write of one byte reach the queue without a call.
    #[inline]
    fn write(
        &mut self,
        access: Access<'_>,
        mut bytes: &[u8],
    ) -> impl Future<Output = Result<(), Infallible>> {
        // Nearly every write is one byte that goes straight in.
        if let &[byte] = bytes
            && self.pins.data_count == 8
            && self.wanted(access, false) == self.set_up_for
            && self.push_one(self.controls(access), access.gap_ns(), byte)
        {
            bytes = &[];
        }
        let mut gap_ns = access.gap_ns();
        poll_fn(move |context| match bytes {
            [] => Poll::Ready(Ok(())),
            _ => self
                .poll_write(context, &access, &mut gap_ns, &mut bytes)
                .map(Ok),
        })
    }

    async fn read(&mut self, access: Access<'_>) -> Result<u8, Infallible> {
        if !READABLE {
            return Ok(0xFF);
        }
        let first = self.read_lines(access, access.gap_ns()).await;
        Ok(match self.pins.data_count {
            4 => first << 4 | self.read_lines(access, 0).await & 0x0F,
            _ => first,
        })
    }

    fn reset(&mut self, ns: u32) -> impl Future<Output = Result<bool, Infallible>> {
        if let Some(reset) = &mut self.reset {
            reset.set_low();
            self.spin.delay_ns(ns);
            reset.set_high();
        }
        ready(Ok(self.reset.is_some()))
    }

    fn set_reset(&mut self, level: PinState) -> Result<bool, Infallible> {
        if let Some(reset) = &mut self.reset {
            reset.set_level(bool::from(level).into());
        }
        Ok(self.reset.is_some())
    }

    fn spin(&mut self, ns: u32) -> bool {
        self.spin.delay_ns(ns);
        true
    }

    fn poll_room(&mut self, context: &mut Context<'_>, writes: usize, bytes: usize) -> Poll<()> {
        // A write has a header and padding, and a long one has them twice.
        let needed = match self.pins.data_count {
            4 => 2 * writes + 4 * bytes,
            _ if bytes == writes => 2 * writes,
            _ => 3 * writes + bytes / 4 + bytes / 16,
        };
        if self.queue.room() < needed.min(WORDS) {
            return self.queue.poll_launch(context);
        }
        if self.queue.len() >= LEAST_LAUNCH || self.queue.len() > 0 && take(&mut self.is_starting) {
            self.queue.launch();
        }
        Poll::Ready(())
    }

    fn poll_sent(&mut self, context: &mut Context<'_>) -> Poll<bool> {
        core::task::ready!(self.poll_idle(context));
        self.note_timeouts();
        self.is_starting = true;
        Poll::Ready(!take(&mut self.has_timed_out))
    }

    fn queue_turns(&mut self, turns: &[(Access<'_>, &[u8])]) -> bool {
        let rounds = turns.first().map_or(0, |(_, bytes)| bytes.len());
        let suits = |&(access, bytes): &(Access<'_>, &[u8])| {
            bytes.len() == rounds && self.wanted(access, false) == self.set_up_for
        };
        if self.pins.data_count != 8
            || !turns.iter().all(suits)
            || 2 * rounds * turns.len() > self.queue.room()
        {
            return false;
        }
        for (turn, &(access, bytes)) in turns.iter().enumerate() {
            let pause = self.pace.pause(access.gap_ns(), TICKS_BEFORE_WRITE);
            let [first, second] = write_header(self.controls(access), pause, 1, 0);
            let packets = self.queue.spare().as_chunks_mut().0.iter_mut().skip(turn);
            for (packet, &byte) in packets.step_by(turns.len()).zip(bytes) {
                *packet = [first, second | u32::from(byte) << 24];
            }
        }
        self.queue.commit(2 * rounds * turns.len());
        self.ends_in_done = false;
        true
    }

    fn queue_busy_wait(&mut self, access: Access<'_>) -> bool {
        let controls = self.controls(access) | u32::from(self.read_bit);
        let packet = read_packet(
            controls,
            self.pace.pause(0, TICKS_BETWEEN_TRIES),
            BUSY_RETRIES,
        );
        self.ends_in_done = false;
        READABLE
            && self.pins.data_count == 8
            && self.wanted(access, true) == self.set_up_for
            && self.queue.push(packet, &[])
    }
}

impl Readable for PioBus<'_, true> {}

impl<const READABLE: bool> Drop for PioBus<'_, READABLE> {
    fn drop(&mut self) {
        while !self.is_idle() {
            self.queue.launch();
        }
    }
}

impl<const READABLE: bool> fmt::Debug for PioBus<'_, READABLE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PioBus")
            .field("pins", &self.pins)
            .finish_non_exhaustive()
    }
}
