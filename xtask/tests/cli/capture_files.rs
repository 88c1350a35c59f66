//! Captures as analysers, spreadsheets and people save them.

use std::io::{Cursor, Write};

use zip::{ZipWriter, write::SimpleFileOptions};

use crate::Folder;
use crate::analyser::{Bus, zip};

const HZ: u64 = 500_000;

fn bus() -> Bus {
    let mut bus = Bus::started();
    bus.send(true, b"Hello");
    bus
}

fn replay(name: &str, contents: impl AsRef<[u8]>, options: &str) -> Result<String, String> {
    let folder = Folder::new();
    folder.write(name, contents);
    folder.run(format!("replay {name} --panel 8x2 --list {options}").trim())
}

/// The list, without what follows it.
fn list(name: &str, contents: impl AsRef<[u8]>) -> Vec<String> {
    let report = replay(name, contents, "").unwrap();
    assert!(
        report.contains("|Hello   |") && report.contains("500 kHz cannot"),
        "{report}"
    );
    report
        .lines()
        .filter(|line| line.contains(" ms  "))
        .map(String::from)
        .collect()
}

#[test]
fn every_format_gives_the_same_list_however_it_was_saved() {
    let expected = list("c.sr", bus().sr(HZ));
    let [vcd, saleae, pulseview] =
        [Bus::vcd, Bus::saleae, Bus::pulseview].map(|save| save(&bus(), HZ));
    assert_eq!(expected.len(), 8);
    let german = saleae.replace(',', ";").replace('.', ",");
    let quoted = String::from_iter(
        saleae
            .lines()
            .map(|line| format!("\"{}\"\n", line.replace(',', "\",\"").replace('.', ","))),
    );
    let texts = [
        ("c.vcd", vcd.clone()),
        (
            "c.txt",
            format!("META samplerate: 1\n$comment 20 °C $end\n{vcd}"),
        ),
        ("c.csv", saleae.clone()),
        (
            "c.csv",
            format!("Bench 3, 20 °C\n\n# probes: grey\n{saleae}\n"),
        ),
        ("c.csv", format!("sep=;\n{german};;;;;;\n")),
        (
            "c.csv",
            saleae
                .replace(',', ", ")
                .replace('.', ",")
                .replace("Time [s]", "Time[s]"),
        ),
        ("c.csv", quoted),
        ("c.csv", saleae.replace('\n', ",checked\n")),
        ("c.tsv", saleae.replace(',', "\t")),
        ("c.csv", pulseview.clone()),
        ("c.csv", pulseview.replace(',', ";")),
        ("c.csv", pulseview.replace("logic", "LOGIC")),
        (
            "c.csv",
            pulseview.replace("logic,logic,logic,logic,logic,logic", "rs,e,d4,d5,d6,d7"),
        ),
        (
            "c.csv",
            pulseview.replace("logic,logic,logic,logic,logic,logic\n", ""),
        ),
    ];
    for (name, text) in texts {
        let utf16 =
            |text: String, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
        for bytes in [
            Vec::from(text.as_str()),
            format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
            text.replace('\n', "\r")
                .chars()
                .map(|letter| letter as u8)
                .collect(),
            utf16(format!("\u{FEFF}{text}"), u16::to_le_bytes),
            utf16(text.clone(), u16::to_be_bytes),
        ] {
            assert_eq!(list(name, bytes), expected, "{text:.200}");
        }
    }
}

#[test]
fn a_bus_trace_that_a_spreadsheet_has_saved_is_still_a_trace() {
    let folder = Folder::new();
    folder.write(
        "t.csv",
        b"# 20 \xB0C\nrs,byte\n0,38\n0,38\n0,0C\n0,01\n1,41\n",
    );
    assert!(
        folder
            .run("replay t.csv --panel 8x2")
            .unwrap()
            .contains("|A       |")
    );
    folder.assert_fails("replay t.csv --panel 8x2 --list", "is a bus trace");
}

#[test]
fn show_reads_windows_1252() {
    let folder = Folder::new();
    folder.write("t.txt", b"21\xB0C K\xFCche");
    folder
        .run("show t.txt --panel rc1202a --out o.txt")
        .unwrap();
    assert!(folder.read("o.txt").starts_with("21°C Küche".as_bytes()));
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    let sr = bus().sr(HZ);
    let vcd = bus().vcd(HZ);
    let saleae = bus().saleae(HZ);
    let metadata = bus().metadata(HZ);
    let no_rate = bus().pulseview(HZ).replace("; Samplerate: 500 kHz\n", "");
    assert!(
        replay("c.csv", &no_rate, "--sample-rate 500kHz")
            .unwrap()
            .contains("|Hello   |")
    );
    let cases: [(&str, Vec<u8>, &str); 16] = [
        ("c.sr", vec![], "c.sr: the file is damaged or cut short"),
        ("c.sr", sr[..sr.len() / 2].into(), "damaged or cut short"),
        ("c.sal", zip(&[("meta.json", b"{}")]), "export CSV or VCD"),
        (
            "c.sr",
            zip(&[("metadata", metadata.as_bytes()), ("logic-1-2", &[0; 2])]),
            "lacks the samples `logic-1-1`",
        ),
        (
            "c.sr",
            zip(&[("metadata", metadata.as_bytes()), ("logic-1-1", &[0; 3])]),
            "ends within a sample",
        ),
        (
            "c.sr",
            zip(&[("metadata", &[b' '; 70_000])]),
            "longer than the limit",
        ),
        (
            "c.vcd",
            vcd.replace("$timescale 1 ns $end", "").into(),
            "no `$timescale`",
        ),
        ("c.vcd", format!("{vcd}#5\n").into(), "the time goes back"),
        (
            "c.vcd",
            format!("{vcd}$comment {}", "a\n".repeat(1 << 21)).into(),
            "a missing `$end`",
        ),
        ("c.csv", no_rate.into(), "--sample-rate"),
        (
            "c.csv",
            saleae[..saleae.len() - 4].into(),
            "it has 5 fields, not 7",
        ),
        (
            "c.csv",
            format!("{saleae}#N/A,0,0,0,0,0,1\n").into(),
            "the time must be a number, not `#N/A`",
        ),
        (
            "c.csv",
            format!("{saleae}1,3.3,0,0,0,0,1\n").into(),
            "RS must be 0 or 1, not `3.3`",
        ),
        (
            "c.csv",
            "Time [s],RS\n2026-01-01T10:00:00,1\n".into(),
            "not as dates",
        ),
        (
            "c.csv",
            "Time[s],RS,Time[s],E\n0,1,0,1\n".into(),
            "its own column of times",
        ),
        (
            "c.csv",
            vec![b'1'; 1 << 21],
            "line 1: it is longer than the limit",
        ),
    ];
    for (name, bytes, message) in cases {
        let error = replay(name, bytes, "").unwrap_err();
        assert!(error.contains(message), "`{message}` is not in: {error}");
    }
}

/// The bus, and then so many chunks of 4 Mi samples in which nothing happens.
fn long_capture(chunks: usize) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let files = [
        ("metadata", bus().metadata(HZ).into()),
        ("logic-1-1", bus().sample_bytes(HZ)),
        ("logic-1-2", vec![0; 8 << 20]),
    ];
    for (name, bytes) in files {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(&bytes).unwrap();
    }
    for number in 3..2 + chunks {
        zip.deep_copy_file("logic-1-2", &format!("logic-1-{number}"))
            .unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_hundred_million_samples_are_replayed_and_too_many_are_refused() {
    let report = replay("c.sr", long_capture(24), "").unwrap();
    assert!(
        report.contains("|Hello   |") && report.contains("in 201349."),
        "{report}"
    );
    let error = replay("c.sr", long_capture(129), "").unwrap_err();
    assert!(
        error.contains("larger than the limit of 1024 MiB"),
        "{error}"
    );
}

#[test]
fn a_first_row_with_a_spoilt_time_is_not_taken_for_a_title() {
    let saleae = bus().saleae(HZ);
    let (header, rows) = saleae.split_once('\n').unwrap();
    let text = format!("{header}\n#VALUE!,{}", rows.split_once(',').unwrap().1);
    let error = replay("c.csv", text, "").unwrap_err();
    assert!(
        error.contains("line 2: the time must be a number"),
        "{error}"
    );
}

#[test]
fn sigroks_shortened_times_give_the_report_of_its_own_format() {
    let instructions = |report: String| {
        let lines = report.lines().filter(|line| line.contains(" ms  "));
        Vec::from_iter(lines.map(String::from))
    };
    for hz in [3_000_000, 16_000_000, 24_000_000, 48_000_000] {
        let expected = instructions(replay("c.sr", bus().sr(hz), "").unwrap());
        assert_eq!(expected.len(), 8);
        let csv = bus().sigrok_changes(hz);
        for text in [csv.replace("nanoseconds", "Time"), csv] {
            assert_eq!(instructions(replay("c.csv", text, "").unwrap()), expected);
        }
    }
}

#[test]
fn the_times_of_a_later_sigrok_are_taken_as_they_stand() {
    let csv = bus().sigrok_changes(48_000_000);
    let length_ms = |text: String| -> f64 {
        let report = replay("c.csv", text, "").unwrap();
        let rest = report.split_once(" reads in ").unwrap().1;
        rest.split(' ').next().unwrap().parse().unwrap()
    };
    let ratio = length_ms(csv.replace("0.5.2", "0.6.0")) / length_ms(csv);
    assert!((ratio - 0.96).abs() < 0.001, "{ratio}");
}

#[test]
fn saleaes_gaps_are_left_out_at_the_ends_and_in_channels_that_are_not_used() {
    let saleae = bus().saleae(HZ);
    let expected = list("c.csv", &saleae);
    let (header, rows) = saleae.split_once('\n').unwrap();
    let at_the_ends = format!("{header}\n-2,X,X,X,X,X,X\n-1,0,X,0,0,0,0\n{rows}1,X,X,X,X,X,X\n");
    assert_eq!(list("c.csv", at_the_ends), expected);
    let unused = format!("{header},Spare\n{}", rows.replace('\n', ",X\n"));
    assert_eq!(list("c.csv", &unused), expected);

    let needed = unused.replace("Spare", "RW");
    let error = replay("c.csv", &needed, "").unwrap_err();
    assert!(error.contains("RW was not recorded"), "{error}");
    let report = replay("c.csv", &needed, "--channels rw=low").unwrap();
    assert!(report.contains("|Hello   |"), "{report}");
}

#[test]
fn a_gap_within_a_capture_is_named_with_the_way_to_replay_what_precedes_it() {
    let text = format!("{}0.0995,0,X,0,0,0,0\n0.2,0,0,0,0,0,0\n", bus().saleae(HZ));
    let error = replay("c.csv", &text, "").unwrap_err();
    assert!(
        error.contains("E has a gap (`X`) from 100.500 ms") && error.contains("--until-ms 100,"),
        "{error}"
    );
    let report = replay("c.csv", &text, "--until-ms 100").unwrap();
    assert!(report.contains("|Hello   |"), "{report}");
}
