//! `emulate`, on programs of a few instructions. Whole firmware is run by `cargo xtask ci`.

use crate::Folder;

pub const FLASH: u32 = 0x1000_0000;

/// An ELF file with a vector table at `offset` in flash, and Thumb `code` after it.
pub fn elf(offset: u32, code: &[u16]) -> Vec<u8> {
    let vectors = [0x2004_0000, FLASH + offset + 8 + 1]
        .map(u32::to_le_bytes)
        .concat();
    let image = [
        vectors,
        code.iter().flat_map(|half| half.to_le_bytes()).collect(),
    ]
    .concat();
    let len = image.len() as u32;
    let header = [2 | 40 << 16, 1, 0, 52, 0, 0, 52 | 32 << 16, 1 | 40 << 16, 0];
    let segment = [1, 84, FLASH + offset, FLASH + offset, len, len, 5, 4];
    let words = header.into_iter().chain(segment).flat_map(u32::to_le_bytes);
    [
        b"\x7fELF\x01\x01\x01\0\0\0\0\0\0\0\0\0".to_vec(),
        words.collect(),
        image,
    ]
    .concat()
}

/// r0 is the SIO block, and every pin an output.
pub const START: [u16; 5] = [0x20D0, 0x0600, 0x2100, 0x43C9, 0x6241];
pub const FOR_EVER: u16 = 0xE7FE;

pub fn set(gpio: u16, high: bool) -> [u16; 3] {
    [
        0x2101,
        0x0009 | gpio << 6,
        if high { 0x6141 } else { 0x6181 },
    ]
}

/// A loop of 3 cycles, 125 times for each of `times`.
fn spin_3_us(times: u16) -> Vec<u16> {
    [0x227D, 0x3A01, 0xD1FD].repeat(times.into())
}

fn job(work: &[u16]) -> Vec<u16> {
    [&set(27, true), work, &set(27, false)].concat()
}

fn text(folder: &Folder, name: &str) -> String {
    String::from_utf8(folder.read(name)).unwrap()
}

#[test]
fn jobs_are_timed_in_the_chips_cycles_until_gp28_rises() {
    let code = [
        &START[..],
        &job(&spin_3_us(1)),
        &job(&spin_3_us(10)),
        &set(28, true),
        &job(&[]),
        &[FOR_EVER],
    ];
    for offset in [0, 0x100] {
        let folder = Folder::new();
        folder.write("a.elf", elf(offset, &code.concat()));
        let output = folder
            .run("emulate a.elf --panel rc1202a --jobs j.tsv --profile p.tsv")
            .unwrap();
        assert!(output.contains("until GP28 rose"), "{output}");
        assert_eq!(
            text(&folder, "j.tsv"),
            "wall_us\tcpu_us\twrites\tviolations\n3\t3\t0\t0\n30\t30\t0\t0\n"
        );
        assert!(text(&folder, "p.tsv").starts_with("job\tcycles\tfunction\n1\t378\t"));
    }
}

#[test]
fn a_violation_fails_the_run_but_its_files_are_written() {
    let folder = Folder::new();
    let strobe = [set(10, true), set(10, false)].concat();
    folder.write(
        "a.elf",
        elf(
            0x100,
            &[&START[..], &job(&strobe), &set(28, true), &[FOR_EVER]].concat(),
        ),
    );
    folder.assert_fails(
        "emulate a.elf --panel rc1202a --jobs j.tsv --out o.pbm --trace t.tsv",
        "violation",
    );
    let line = text(&folder, "j.tsv").lines().nth(1).unwrap().to_owned();
    assert!(
        line.starts_with("0\t0\t1\t") && !line.ends_with("\t0"),
        "{line}"
    );
    assert!(folder.read("o.pbm").starts_with(b"P") && !folder.read("t.tsv").is_empty());
}

#[test]
fn a_program_that_never_ends_stops_at_the_limit_or_with_the_keys() {
    let folder = Folder::new();
    folder.write("a.elf", elf(0x100, &[FOR_EVER]));
    let output = folder
        .run("emulate a.elf --panel 20x4 --limit-ms 2")
        .unwrap();
    assert!(
        output.contains("emulated 2.0 ms, until the limit"),
        "{output}"
    );
    let output = folder
        .run("emulate a.elf --panel 20x4 --keys wait:1")
        .unwrap();
    assert!(
        output.contains("emulated 351.0 ms, until the keys ended"),
        "{output}"
    );
}

#[test]
fn what_cannot_run_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.assert_fails(
        "emulate none.elf --panel rc1202a",
        "none.elf: there is no such file",
    );
    folder.write("text.elf", "hello");
    folder.assert_fails(
        "emulate text.elf --panel rc1202a",
        "cannot read the firmware text.elf",
    );
    folder.write("a.elf", elf(0x200, &[FOR_EVER]));
    folder.assert_fails("emulate a.elf --panel rc1202a", "no vector table");
    // It sleeps, and has not set the clock up.
    folder.write("a.elf", elf(0x100, &[0xBF30, 0xE7FD]));
    folder.assert_fails("emulate a.elf --panel rc1202a", "only 125 MHz");
    folder.write("a.elf", elf(0x100, &[0x2001, 0x4700]));
    folder.assert_fails("emulate a.elf --panel rc1202a", "boot ROM");
    folder.assert_fails(
        "emulate a.elf --panel rc1202a --strapped-6800",
        "only for an RA8835",
    );
}
