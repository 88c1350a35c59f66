//! Runs the PIO blocks and DMA, a cycle at a time, for as long as either has work.

use rp2040_emu::Bus;

pub const DMA: u32 = 0x5000_0000;
pub const PIO: [u32; 2] = [0x5020_0000, 0x5030_0000];

pub const DMA_CHANNELS: usize = 12;
const DMA_INTS: [u32; 2] = [DMA + 0x40C, DMA + 0x41C];
const PIO_INTS: [u32; 2] = [0x134, 0x140];
/// PIO0_IRQ_0. PIO0_IRQ_1, those of PIO1, and DMA's two follow.
const FIRST_IRQ: u32 = 7;
pub const IRQS: u32 = 0x3F << FIRST_IRQ;
/// The request lines that can pace a DMA channel here, and the one that is always high.
pub const PIO_REQUESTS: std::ops::Range<u32> = 0..16;
pub const UNPACED: u32 = 0x3F;

#[derive(Debug, Default)]
pub struct Engines {
    /// The state machines that may get further, PIO0's in the low four bits.
    running: u8,
    /// The request line of each busy DMA channel.
    requests: Vec<u32>,
}

/// What a cycle did.
#[derive(Debug, Default)]
pub struct Effects {
    pub has_moved_pads: bool,
    pub has_read_pins: bool,
    pub may_interrupt: bool,
}

impl Engines {
    /// Comes after anything that could end a stall.
    pub fn nudge(&mut self, bus: &Bus) {
        self.running = bus.pio[0].sm_enabled_mask() | bus.pio[1].sm_enabled_mask() << 4;
        let channels = (0..DMA_CHANNELS).map(|index| bus.dma_channel(index));
        let busy = channels.filter(|channel| channel.busy);
        self.requests.clear();
        self.requests.extend(busy.map(|it| it.ctrl >> 15 & 0x3F));
    }

    pub fn are_idle(&self, bus: &Bus) -> bool {
        self.running == 0 && !self.has_request(bus)
    }

    fn has_request(&self, bus: &Bus) -> bool {
        self.requests.iter().any(|&line| {
            let block = line as usize / 8;
            let machine = line as usize % 4;
            match bus.pio.get(block) {
                Some(pio) if line & 4 == 0 => pio.tx_dreq(machine),
                Some(pio) => pio.rx_dreq(machine),
                None => line == UNPACED,
            }
        })
    }

    pub fn step(&mut self, bus: &mut Bus, levels: u32) -> Effects {
        let mut effects = Effects::default();
        if self.has_request(bus) {
            bus.tick_dma();
            self.nudge(bus);
            effects.may_interrupt = true;
        }
        for (block, pio) in bus.pio.iter_mut().enumerate() {
            if !pio.any_sm_enabled() {
                continue;
            }
            let pads = (pio.pad_out, pio.pad_oe);
            let flags = pio.raw_intr_rp2350();
            let before = pio.sm.each_ref().map(|machine| {
                let place = usize::from(machine.pc());
                (place, machine.pc_visits()[place], machine.stall_cycles())
            });
            pio.step(levels);
            for (index, (place, visits, stalls)) in before.into_iter().enumerate() {
                let machine = &pio.sm[index];
                let bit = 1 << (4 * block + index);
                if machine.pc_visits()[place] != visits {
                    self.running |= bit;
                    effects.has_read_pins |= reads_pins(pio.instr_mem()[place]);
                } else if machine.stall_cycles() != stalls {
                    self.running &= !bit;
                }
            }
            effects.has_moved_pads |= pads != (pio.pad_out, pio.pad_oe);
            effects.may_interrupt |= flags != pio.raw_intr_rp2350();
        }
        effects
    }
}

/// Whether it is `jmp pin`, `in pins` or `mov` from the pins.
fn reads_pins(instruction: u16) -> bool {
    matches!(instruction & 0xE0E0, 0x00C0 | 0x4000) || instruction & 0xE007 == 0xA000
}

/// Answers a read of a PIO's IRQ0_INTS or IRQ1_INTS, whose bits `rp2040-emu` has in the wrong order.
pub fn interrupt_status(bus: &Bus, address: u32) -> Option<u32> {
    let pio = &bus.pio[(address >> 20 & 1) as usize];
    let offset = address & 0xFFF;
    match PIO_INTS.map(|status| PIO.contains(&(address & !0x3FFF)) && offset == status) {
        [true, _] => Some(pio.int0_ints_rp2350() & 0xFFF),
        [_, true] => Some(pio.int1_ints_rp2350() & 0xFFF),
        _ => None,
    }
}

/// Those of [`IRQS`] that are high.
pub fn interrupts(bus: &mut Bus) -> u32 {
    let pio = PIO.map(|base| PIO_INTS.map(|offset| interrupt_status(bus, base + offset)));
    let dma = DMA_INTS.map(|address| Some(bus.read32(address)));
    (FIRST_IRQ..)
        .zip(pio.into_iter().flatten().chain(dma))
        .map(|(irq, status)| u32::from(status != Some(0)) << irq)
        .sum()
}
