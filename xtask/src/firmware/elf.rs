//! What a linked program puts in flash and RAM.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use object::elf::{PT_LOAD, SHF_ALLOC, SHT_NOBITS};
use object::read::elf::{ElfFile32, ProgramHeader, SectionHeader};
use object::{LittleEndian as LE, Object, ObjectSection, ObjectSymbol, SymbolKind};

use super::Board;
use crate::input;

/// Where the RP2040 maps its flash.
pub const PICO_FLASH: u32 = 0x1000_0000;
const PICO_FLASH_LEN: usize = 2 << 20;
/// Nearly all of a large one is for the debugger.
const LARGEST_ELF_MIB: u64 = 512;

fn with_elf<T>(path: &Path, read: impl FnOnce(ElfFile32<'_, LE>) -> Result<T>) -> Result<T> {
    let attempt = || {
        read(ElfFile32::parse(&*input::read_at_most(
            path,
            LARGEST_ELF_MIB,
        )?)?)
    };
    attempt().with_context(|| format!("cannot read the firmware {}", path.display()))
}

/// Bytes that a program takes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Size {
    pub flash: u64,
    /// Statics, which include every task's future, and code that runs from RAM. Not the stack.
    pub ram: u64,
}

impl Size {
    pub fn of(elf: &Path, board: &Board) -> Result<Self> {
        with_elf(elf, |file| {
            let mut size = Self::default();
            for section in file.sections() {
                let header = section.elf_section_header();
                // esp-hal gives all RAM that is left to a section for the stack.
                if header.sh_flags(LE) & SHF_ALLOC == 0 || section.name()? == ".stack" {
                    continue;
                }
                if header.sh_type(LE) != SHT_NOBITS {
                    size.flash += section.size();
                }
                if board.ram.contains(&section.address()) {
                    size.ram += section.size();
                }
            }
            Ok(size)
        })
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { flash, ram } = self;
        write!(f, "{flash} bytes of flash, {ram} of RAM besides the stack")
    }
}

/// A Pico's flash from its start, once `elf` has been written to it.
pub fn pico_image(elf: &Path) -> Result<Vec<u8>> {
    with_elf(elf, |file| {
        let mut image = Vec::new();
        for segment in file.elf_program_headers() {
            let bytes = segment.data(LE, file.data()).ok();
            let bytes = bytes.context("it is cut short")?;
            if segment.p_type(LE) != PT_LOAD || bytes.is_empty() {
                continue;
            }
            let start = segment.p_paddr(LE).wrapping_sub(PICO_FLASH) as usize;
            let end = start.saturating_add(bytes.len());
            ensure!(end <= PICO_FLASH_LEN, "it is not linked for a Pico");
            image.resize(image.len().max(end), 0xFF);
            image[start..end].copy_from_slice(bytes);
        }
        Ok(image)
    })
}

/// Fails if flashing `elf` would write in the range that its linker script reserves for settings.
pub fn ensure_settings_are_clear(elf: &Path) -> Result<()> {
    /// Every board maps its flash at a multiple of this.
    const FLASH_WINDOW: u32 = 1 << 24;
    with_elf(elf, |file| {
        let symbol = |name| file.symbol_by_name(name).map(|it| it.address() as u32);
        // The ESP32-C6 has a partition for them.
        let Some((start, end)) = symbol("__settings_start").zip(symbol("__settings_end")) else {
            return Ok(());
        };
        for segment in file.elf_program_headers() {
            let from = segment.p_paddr(LE) % FLASH_WINDOW;
            let len = segment.p_filesz(LE);
            ensure!(
                segment.p_type(LE) != PT_LOAD || len == 0 || from >= end || from + len <= start,
                "it has {len} bytes at {from:#x}, within the settings at {start:#x}..{end:#x}"
            );
        }
        Ok(())
    })
}

/// The name of the function that begins at each address.
pub fn functions(elf: &Path) -> Result<BTreeMap<u32, String>> {
    with_elf(elf, |file| {
        let code = file.symbols().filter(|it| it.kind() == SymbolKind::Text);
        code.map(|symbol| {
            let name = format!("{:#}", rustc_demangle::demangle(symbol.name()?));
            // The lowest bit only marks Thumb code.
            Ok((symbol.address() as u32 & !1, name))
        })
        .collect()
    })
}
