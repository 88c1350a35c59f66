//! The readers, fed cut and altered files.

use std::io::{Cursor, Write};

use anyhow::Result;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use zip::{ZipWriter, write::SimpleFileOptions};

use super::{Changes, Format, open};

/// Three channels, at 1 MHz.
const SAMPLES: [u8; 8] = [1, 1, 3, 2, 2, 6, 4, 4];
const CHANGES: [(u64, u32); 5] = [(0, 1), (2000, 3), (3000, 2), (5000, 6), (6000, 4)];

const VCD: &str = "$comment Acquisition with 3/8 channels at 1 MHz $end\n$timescale 1 us $end\n\
    $scope module top $end\n$var wire 1 ! Reg sel $end\n$var wire 2 % d [1:0] $end\n$upscope $end\n\
    $enddefinitions $end\n$dumpvars 1! bx % $end\n#0 b0 %\n#2 b1 %\n#3 0!\n#5 b11 %\n#6 b10 %\n#8\n";
const SALEAE: &str = "Time [s],a,b,c\n-0.000001,1,0,0\n0.000001,1,1,0\n0.000002,0,1,0\n0.000004,0,1,1\n0.000005,0,0,1\n";

fn files() -> Vec<(Format, Vec<u8>)> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let metadata = "[device 1]\nsamplerate=1 MHz\nprobe1=a\nprobe2=b\nprobe9=c\nunitsize=2\n";
    let wide = SAMPLES.map(|sample| [sample & 3, sample >> 2]).concat();
    // Out of order, and split within a sample.
    for (name, bytes) in [
        ("logic-1-2", &wide[5..]),
        ("metadata", metadata.as_bytes()),
        ("logic-1-1", &wide[..5]),
    ] {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    let rows = SAMPLES
        .map(|it| format!("{},{},{}\n", it & 1, it >> 1 & 1, it >> 2))
        .concat();
    let sigrok =
        format!("; Channels (3/8): a, b, c\n; Samplerate: 1 MHz\nlogic,logic,logic\n{rows}");
    let utf16 = SALEAE.encode_utf16().flat_map(u16::to_le_bytes).collect();
    vec![
        (Format::Sigrok, zip.finish().unwrap().into_inner()),
        (Format::Vcd, VCD.into()),
        (Format::Csv, SALEAE.into()),
        (Format::Csv, utf16),
        (Format::Csv, sigrok.into()),
    ]
}

fn read(format: Format, bytes: &[u8]) -> Result<Vec<(u64, u32)>> {
    let (header, mut samples) = open(format, Cursor::new(bytes), None)?;
    let channels = Vec::from_iter(0..header.channels.len().min(3));
    let mut found = Vec::new();
    let mut sink = |ns, levels| {
        found.push((ns, levels));
        Ok(true)
    };
    samples.read(&mut Changes::new(&channels, 0, &mut sink))?;
    Ok(found)
}

#[test]
fn every_format_gives_the_same_changes() {
    for (format, bytes) in files() {
        assert_eq!(read(format, &bytes).unwrap(), CHANGES, "{format:?}");
    }
}

#[test]
fn a_cut_file_is_refused_or_gives_the_changes_up_to_the_cut() {
    for (format, bytes) in files() {
        for len in 0..bytes.len() {
            if let Ok(mut found) = read(format, &bytes[..len]) {
                // The last instant may lack some of its changes.
                found.pop();
                assert!(
                    format != Format::Sigrok && CHANGES.starts_with(&found),
                    "{format:?} {len}"
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(Config { cases: 4000, rng_seed: RngSeed::Fixed(14), failure_persistence: None, ..Config::default() })]

    #[test]
    fn an_altered_file_is_refused_or_gives_changes_in_order(
        file in 0..5_usize,
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..3, prop_oneof![any::<u8>(), prop::sample::select(&b"019,;.e-#$ \n\"["[..])]), 1..4),
    ) {
        let (format, mut bytes) = files().swap_remove(file);
        for (place, kind, byte) in edits {
            let at = place.index(bytes.len());
            match kind {
                0 => bytes[at] = byte,
                1 => bytes.insert(at, byte),
                _ => _ = bytes.remove(at),
            }
        }
        if let Ok(found) = read(format, &bytes) {
            prop_assert!(found.is_sorted_by_key(|change| change.0) && found[0].0 == 0);
            // A zip has checksums.
            prop_assert!(format != Format::Sigrok || found == CHANGES);
        }
    }
}
