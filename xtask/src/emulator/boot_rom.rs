//! The boot ROM's functions that write flash. The ROM itself is not here, so the host does their work.

use anyhow::{Result, bail, ensure};
use rp2040_emu::{Bus, CortexM0Plus};

use super::CYCLE_NS;
use crate::store::{PAGE_BYTES, STORE_BYTES};

pub const ROM_END: u32 = 0x4000;
const FLASH_BYTES: usize = 2 << 20;

/// The ROM has the address of its look-up function here.
const LOOK_UP_POINTER: usize = 0x18;
/// That function is said to be here, and the others to follow it in this order.
const LOOK_UP: u32 = 0x100;
const CODES: [&[u8; 2]; 7] = [b"RE", b"RP", b"C4", b"FC", b"IF", b"EX", b"CX"];

/// The typical times of the Pico's W25Q16JV: to erase a page, and to program up to 256 bytes.
const ERASE_NS: u64 = 45_000_000;
const PROGRAM_NS: u64 = 400_000;
const PROGRAM_BYTES: usize = 256;

const BX_LR: [u8; 2] = [0x70, 0x47];

pub struct BootRom {
    flash: Vec<u8>,
    program_bytes: usize,
}

impl BootRom {
    /// Loads `image` into the flash.
    pub fn new(mut image: Vec<u8>, has_boot2: bool, bus: &mut Bus) -> Self {
        let program_bytes = image.len();
        image.resize(FLASH_BYTES, 0xFF);
        // Flash drivers end by calling a copy of it, which would wait for a chip that is not emulated.
        if has_boot2 {
            image[..2].copy_from_slice(&BX_LR);
        }
        let mut rom = vec![0; ROM_END as usize];
        rom[LOOK_UP_POINTER..][..2].copy_from_slice(&(LOOK_UP as u16 | 1).to_le_bytes());
        bus.load_bootrom(&rom);
        bus.load_flash(&image);
        Self {
            flash: image,
            program_bytes,
        }
    }

    /// The end of the flash, where the demos keep their settings.
    pub fn store(&self) -> &[u8] {
        &self.flash[FLASH_BYTES - STORE_BYTES..]
    }

    pub fn set_store(&mut self, bytes: &[u8], bus: &mut Bus) -> Result<()> {
        ensure!(
            self.program_bytes <= FLASH_BYTES - STORE_BYTES,
            "the program lies in the flash's last {STORE_BYTES} bytes, which are the store; reserve them in its memory.x"
        );
        self.flash[FLASH_BYTES - STORE_BYTES..].copy_from_slice(bytes);
        bus.load_flash(&self.flash);
        Ok(())
    }

    /// Does the work of the function that `core` has jumped to, returns from it, and gives its cycles.
    pub fn call(&mut self, core: &mut CortexM0Plus, bus: &mut Bus) -> Result<u64> {
        let address = core.regs.pc();
        let [r0, r1, r2] = [0, 1, 2].map(|index| core.reg(index));
        let code = (LOOK_UP + 2..)
            .step_by(2)
            .zip(CODES)
            .find(|&(at, _)| at == address);
        let mut ns = 0;
        match code.map(|(_, code)| code) {
            None if address == LOOK_UP => {
                let wanted = (r1 as u16).to_le_bytes();
                let Some(index) = CODES.iter().position(|&&code| code == wanted) else {
                    bail!(
                        "it asked for the boot ROM's function `{}`; only those that write flash are emulated",
                        wanted.escape_ascii()
                    );
                };
                core.set_reg(0, (LOOK_UP + 2 + 2 * index as u32) | 1);
            }
            None => bail!("it jumped to {address:#x}; the boot ROM is not emulated"),
            Some(b"RE") => {
                self.range(r0, r1, PAGE_BYTES)?.fill(0xFF);
                ns = ERASE_NS * u64::from(r1) / PAGE_BYTES as u64;
            }
            Some(b"RP") => {
                for (byte, from) in self.range(r0, r2, PROGRAM_BYTES)?.iter_mut().zip(0..) {
                    *byte &= bus.read8(r1.wrapping_add(from));
                }
                ns = PROGRAM_NS * u64::from(r2) / PROGRAM_BYTES as u64;
            }
            Some(b"C4") => {
                ensure!(
                    r2 as usize <= FLASH_BYTES,
                    "it asked the boot ROM to copy {r2} bytes"
                );
                for offset in 0..r2 {
                    let byte = bus.read8(r1.wrapping_add(offset));
                    bus.write8(r0.wrapping_add(offset), byte);
                }
                ns = u64::from(r2) * CYCLE_NS;
            }
            // Only now does the cache show what has been written.
            Some(b"FC") => {
                bus.load_flash(&self.flash);
                core.invalidate_decode_cache_all();
            }
            Some(_) => {}
        }
        core.regs.set_pc(core.regs.lr() & !1);
        Ok(ns / CYCLE_NS)
    }

    fn range(&mut self, start: u32, len: u32, unit: usize) -> Result<&mut [u8]> {
        let start = start as usize;
        let len = len as usize;
        ensure!(
            start + len <= FLASH_BYTES && (start | len).is_multiple_of(unit),
            "it gave the boot ROM {len} bytes of flash at {start:#x}, which are not whole units of {unit} within 2 MiB"
        );
        Ok(&mut self.flash[start..][..len])
    }
}
