//! The file format that a Pico's boot ROM takes over USB.

use super::elf::PICO_FLASH;

const BLOCK: usize = 512;
/// The boot ROM ignores blocks with a payload of any other length.
const PAGE: usize = 256;
const HAS_FAMILY: u32 = 0x2000;
const RP2040: u32 = 0xE48B_FF56;

/// Packs an image that starts at the start of flash.
pub fn encode(image: &[u8]) -> Vec<u8> {
    let pages = image.chunks(PAGE);
    let count = pages.len() as u32;
    let mut file = Vec::new();
    for (number, page) in (0..).zip(pages) {
        let end = file.len() + BLOCK;
        let address = PICO_FLASH + number * PAGE as u32;
        let header = [HAS_FAMILY, address, PAGE as u32, number, count, RP2040];
        file.extend(b"UF2\n");
        file.extend(0x9E5D_5157_u32.to_le_bytes());
        file.extend(header.into_iter().flat_map(u32::to_le_bytes));
        file.extend(page);
        file.resize(end - 4, 0);
        file.extend(0x0AB1_6F30_u32.to_le_bytes());
    }
    file
}

#[cfg(test)]
mod tests {
    use super::encode;

    #[test]
    fn each_page_gets_a_numbered_block_and_the_last_is_padded() {
        let image: Vec<u8> = (0..600).map(|n| (n % 251) as u8).collect();
        let file = encode(&image);
        assert_eq!(file.len(), 3 * 512);

        let mut unpacked = Vec::<u8>::new();
        for (n, block) in (0..).zip(file.chunks(512)) {
            let word = |at: usize| u32::from_le_bytes(block[4 * at..][..4].try_into().unwrap());
            let magic = [0x0A32_4655, 0x9E5D_5157, 0x0AB1_6F30];
            assert_eq!([0, 1, 127].map(word), magic);
            let fields = [0x2000, 0x1000_0000 + 256 * n, 256, n, 3, 0xE48B_FF56];
            assert_eq!([2, 3, 4, 5, 6, 7].map(word), fields);
            unpacked.extend(&block[32..288]);
        }
        assert_eq!(unpacked[..600], image);
        assert_eq!(unpacked[600..], [0; 168]);
    }
}
