//! Two buffers of packets: the CPU fills one while DMA sends the other.

use core::pin::Pin;
use core::ptr::read_volatile;
use core::task::{Context, Poll};

use embassy_rp::dma::{Channel, Transfer};
use rp_pac::dma::vals::TreqSel;

use crate::block::Block;

/// The words of each.
pub(crate) const WORDS: usize = 256;

pub(crate) type Memory = [[u32; WORDS]; 2];

pub(crate) struct Queue<'d> {
    /// The buffer that is being filled, and how many of its words are.
    filling: *mut u32,
    len: usize,
    sending: *mut u32,
    /// The last one that was started. Dropping it stops DMA.
    transfer: Option<Transfer<'d>>,
    channel: Channel<'d>,
    registers: rp_pac::dma::Channel,
    fifo: *mut u32,
    request: TreqSel,
}

// SAFETY: the pointers are to a static and a register, which only the owner of the PIO block uses.
unsafe impl Send for Queue<'_> {}

impl<'d> Queue<'d> {
    /// The caller must own the PIO block, whose first state machine has this `fifo`.
    pub(crate) fn new<PIO: Block>(channel: Channel<'d>, number: u8, fifo: *mut u32) -> Self {
        let filling = PIO::memory().cast::<u32>();
        Self {
            filling,
            len: 0,
            sending: filling.wrapping_add(WORDS),
            transfer: None,
            channel,
            registers: rp_pac::DMA.ch(number.into()),
            fifo,
            request: TreqSel::from(8 * PIO::NUMBER),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    // Saves a call for each write.
    #[inline(always)]
    pub(crate) fn room(&self) -> usize {
        WORDS - self.len
    }

    /// The words that are not filled yet.
    // Saves a call for each write.
    #[inline(always)]
    pub(crate) fn spare(&mut self) -> &mut [u32] {
        // SAFETY: they lie in the buffer that DMA does not read, and nothing else refers to them.
        unsafe { core::slice::from_raw_parts_mut(self.filling.add(self.len), self.room()) }
    }

    /// Counts so many of the [spare](Self::spare) words as filled.
    // Saves a call for each write.
    #[inline(always)]
    pub(crate) fn commit(&mut self, words: usize) {
        self.len += words.min(self.room());
    }

    /// Adds `header`, and `bytes` padded to a word, if all of it fits.
    // Saves a call for each write.
    #[inline(always)]
    pub(crate) fn push<const N: usize>(&mut self, header: [u32; N], bytes: &[u8]) -> bool {
        let needed = N + bytes.len().div_ceil(4);
        let Some((first, rest)) = self
            .spare()
            .get_mut(..needed)
            .and_then(<[u32]>::split_first_chunk_mut)
        else {
            return false;
        };
        *first = header;
        if !bytes.is_empty() {
            copy(bytes, rest);
        }
        self.commit(needed);
        true
    }

    pub(crate) fn is_sending(&self) -> bool {
        self.registers.ctrl_trig().read().busy()
    }

    /// Hands DMA what has been filled, unless it is still busy.
    pub(crate) fn launch(&mut self) {
        if self.len == 0 || self.is_sending() {
            return;
        }
        // Dropping a finished transfer would only abort a channel that is idle.
        core::mem::forget(self.transfer.take());
        let words = core::ptr::slice_from_raw_parts(self.filling, core::mem::take(&mut self.len));
        core::mem::swap(&mut self.filling, &mut self.sending);
        // SAFETY: the words are static, and stay as they are until the transfer is over. A transfer
        // holds only the number of its channel, which is not used again while it is kept.
        self.transfer = Some(unsafe {
            let transfer = self.channel.write(words, self.fifo, self.request, false);
            core::mem::transmute::<Transfer<'_>, Transfer<'d>>(transfer)
        });
    }

    /// Is ready once DMA has been handed all that has been filled.
    pub(crate) fn poll_launch(&mut self, context: &mut Context<'_>) -> Poll<()> {
        self.launch();
        if self.len > 0
            && let Some(transfer) = &mut self.transfer
        {
            core::task::ready!(Pin::new(transfer).poll(context));
            self.launch();
        }
        Poll::Ready(())
    }
}

/// Copies aligned bytes sixteen at a time, which the library's routine does not.
// Keeps the loops out of `push`, which is inlined.
#[inline(never)]
fn copy(bytes: &[u8], words: &mut [u32]) {
    // SAFETY: any four bytes are a word.
    let ([], source, last) = (unsafe { bytes.align_to::<u32>() }) else {
        // SAFETY: any word is four bytes.
        let (_, place, _) = unsafe { words.align_to_mut::<u8>() };
        return place[..bytes.len()].copy_from_slice(bytes);
    };
    let (words, after) = words.split_at_mut(source.len());
    let (blocks, rest) = words.as_chunks_mut::<4>();
    let (source_blocks, source_rest) = source.as_chunks();
    // SAFETY: these read references. A plain read would turn each loop into a call of that routine.
    unsafe {
        blocks
            .iter_mut()
            .zip(source_blocks)
            .for_each(|(to, from)| *to = read_volatile(from));
        rest.iter_mut()
            .zip(source_rest)
            .for_each(|(to, from)| *to = read_volatile(from));
    }
    if let Some(word) = after.first_mut() {
        *word = last
            .iter()
            .rev()
            .fold(0, |word, &byte| word << 8 | u32::from(byte));
    }
}
