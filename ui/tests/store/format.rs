//! Version 1 of the stored format. The image was made from `docs/stored-format.md`, not by this code,
//! and must never change.

use heapless::{String, Vec};
use lcdkit_sim::{Memory, Tear, block_on};
use lcdkit_ui::editors::{Date, Time};
use lcdkit_ui::store::Loaded;
use lcdkit_ui::{choices, saved};

use crate::rig::*;

/// In its second half: an old record, the newest good one, and one that was cut short. In its first: an
/// older one still.
const IMAGE: &[u8; 8192] = include_bytes!("version-1.bin");
const NEWEST: std::ops::Range<usize> = 4128..4272;

#[derive(Debug, Default, PartialEq)]
enum Mode {
    #[default]
    Eco,
    Fast,
}
choices!(Mode { Eco => "Slow and steady", Fast => "Quick" });

#[derive(Debug, Default, PartialEq)]
struct Network {
    address: [u8; 2],
}
saved!(Network { address });

#[derive(Debug, Default, PartialEq)]
struct Version1 {
    contrast: u8,
    light: bool,
    offset: i32,
    serial: u64,
    gain: f32,
    precise: f64,
    mode: Mode,
    name: String<8>,
    alarm: Time,
    day: Date,
    network: Network,
    limit: Option<u8>,
    steps: Vec<u8, 2>,
}
saved!(Version1 {
    contrast,
    light,
    offset,
    serial,
    gain,
    precise,
    mode,
    name,
    alarm,
    day,
    network,
    limit,
    steps
});

fn expected() -> Version1 {
    Version1 {
        contrast: 70,
        light: true,
        offset: -1234,
        serial: u64::MAX - 1,
        gain: -1.5,
        precise: 0.1,
        mode: Mode::Fast,
        name: "Küche".try_into().unwrap(),
        alarm: Time::new(6, 30),
        day: Date::new(2026, 12, 21).unwrap(),
        network: Network {
            address: [192, 168],
        },
        limit: Some(9),
        steps: Vec::from_array([5]),
    }
}

#[test]
fn the_image_opens_whole() {
    let memory = Memory::from_bytes(*IMAGE);
    let mut settings = Version1::default();
    assert_eq!(
        block_on(pico_store(&memory).load(&mut settings)),
        Ok(Loaded::Recovered)
    );
    assert_eq!(settings, expected());
}

#[test]
fn the_same_settings_are_still_written_as_the_same_bytes() {
    let mut written = holding(expected()).bytes();
    let record = &IMAGE[NEWEST];
    assert_eq!(written[4..12], [1, 0, 0, 0, 0xFE, 0xFF, 0xFF, 0xFF]);
    written[4..12].copy_from_slice(&record[4..12]);
    assert_eq!(written[..record.len()], *record);
    let (stamps, rest) = written[record.len()..].split_at(32);
    for stamp in stamps.chunks(16) {
        assert_eq!(stamp[..4], [0xC0, 0x81, record[2], record[3]]);
        assert_eq!(stamp[12..], record[12..16]);
    }
    assert!(rest.iter().all(|&byte| byte == 0xFF));
}

#[test]
fn a_whole_record_of_nonsense_does_no_harm() {
    let mut dice = Dice(9);
    let crc = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
    for _ in 0..3000 {
        let len = dice.below(500);
        let mut payload =
            std::vec::Vec::from_iter(IMAGE[NEWEST][16..].iter().copied().cycle().take(len));
        for _ in 0..dice.below(6).min(len) {
            payload[dice.below(len)] = dice.below(256) as u8;
        }
        let words = [0x01C0 | (len as u32) << 16, 1, !1, crc.checksum(&payload)];
        let mut bytes = [words.map(u32::to_le_bytes).as_flattened(), &payload].concat();
        bytes.resize(8192, 0xFF);
        let memory = Memory::from_bytes(bytes);
        change(&memory, Version1::default(), |settings| {
            *settings = expected()
        });
        assert_eq!(loaded(&memory, Version1::default()), expected());
    }
}

#[test]
fn a_record_without_a_stamp_is_written_again_and_no_cut_loses_it() {
    for (&tear, bytes) in Tear::ALL.iter().cycle().zip((0..4400).step_by(11)) {
        let memory = Memory::from_bytes(*IMAGE).with_seed(bytes);
        for _ in 0..3 {
            let mut settings = Version1::default();
            let mut store = pico_store(&memory);
            block_on(store.load(&mut settings)).unwrap();
            assert_eq!(settings, expected(), "{tear:?} after {bytes}");
            memory.cut_after(bytes, tear);
            let is_done = block_on(store.save(&mut settings)).is_ok();
            assert_eq!(store.is_saved(), is_done);
            memory.restore_power();
        }
    }
}
