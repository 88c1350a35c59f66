use std::fmt::Write;
use std::fs::File;

use lcdkit_sim::Picture;

use crate::Folder;

const OK: &str = "rs\tbyte\tdelay_before_us\n0\t38\t50000\n0\t38\t5000\n0\t0C\t100\n0\t01\t100\n\
                  # flush\n1\t4F\t2000\n1\t4B\t100\n";
const REPLAY: &str = "replay t.tsv --panel rc1202a";

fn folder_with(trace: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    folder.write("t.tsv", trace);
    folder
}

#[test]
fn a_trace_gives_the_same_text_however_it_was_saved() {
    let nibbles = "rs nibble\n0 3\n0 3\n0 3\n0 2\n0 2\n0 8\n0 0\n0 C\n0 0\n0 1\n1 4\n1 F\n1 4\n1 B";
    for trace in [
        Vec::from(OK),
        format!("\u{FEFF}\r\n{}", OK.replace('\n', "\r\n\r\n")).into(),
        format!("\u{FEFF}{OK}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        OK.to_lowercase().replace("4f", "0x4f").into(),
        OK.to_uppercase().replace('\t', ";").into(),
        OK.replace('\n', "\tsome notes\n").into(),
        OK.replace("100", "100.0").into(),
        nibbles.into(),
    ] {
        let folder = folder_with(trace);
        folder.run(&format!("{REPLAY} --out new/o.txt")).unwrap();
        assert_eq!(folder.read("new/o.txt"), b"OK          \n            \n");
    }
}

#[test]
fn an_untimed_graphic_trace_is_paced_legally() {
    let mut trace = String::from("cs1\tcs2\trs\tbyte\n1\t1\t0\t3F\n1\t1\t0\t40\n");
    for page in 0xB8..=0xBF {
        write!(trace, "1\t1\t0\t{page:X}\n{}", "1\t1\t1\t00\n".repeat(64)).unwrap();
    }
    let folder = folder_with(trace + "0\t1\t1\t80\n");
    folder
        .run("replay t.tsv --panel WG12864A --out o.pbm")
        .unwrap();
    let expected = Picture::from_fn(128, 64, |x, y| (x, y) == (64, 63));
    assert_eq!(Picture::from_pbm(&folder.read("o.pbm")).unwrap(), expected);

    folder
        .run("replay t.tsv --panel rg12864a-ghc --expect o.pbm")
        .unwrap();
    folder.write("o.pbm", Picture::blank(128, 64).to_pbm());
    folder.assert_fails(
        "replay t.tsv --panel wg12864a --expect o.pbm",
        "from (64, 63) to (64, 63)",
    );
}

#[test]
fn an_ra8835_trace_may_leave_the_cursor_direction_unset() {
    let mut trace = String::from("cs_n\ta0\tbyte\n");
    let screen = format!("42 80{}", " 00".repeat(9599));
    for command in [
        "40 30 87 07 27 39 EF 28 00",
        "44 00 00 EF",
        "5A 00",
        "5B 0C",
        "46 00 00",
        &screen,
        "59 04",
    ] {
        for (index, byte) in command.split(' ').enumerate() {
            writeln!(trace, "0\t{}\t{byte}", u8::from(index == 0)).unwrap();
        }
    }
    let folder = folder_with(trace);
    folder.write(
        "e.pbm",
        Picture::from_fn(320, 240, |x, y| x + y == 0).to_pbm(),
    );
    folder
        .run("replay t.tsv --panel rg320240a1 --expect e.pbm")
        .unwrap();
}

#[test]
fn expected_codes_and_text_are_compared() {
    let folder = folder_with(OK);
    let codes = format!("key\tvalue\nrow0_codes\t4F 4B{}\n", " 20".repeat(10));
    for (name, right, wrong, message) in [
        (
            "e.tsv",
            &*codes,
            &*codes.replace("4B", "4C"),
            "e.tsv: line 2: row0_codes is [4F, 4B",
        ),
        ("e.tsv", &codes, "key\tvalue\n", "no rowN_codes"),
        (
            "e.txt",
            "OK\r\n",
            "OK\n!",
            "e.txt: line 2: the panel shows ``, not `!`",
        ),
    ] {
        let command = format!("{REPLAY} --expect {name}");
        folder.write(name, right);
        folder.run(&command).unwrap();
        folder.write(name, wrong);
        folder.assert_fails(&command, message);
    }
}

#[test]
fn a_violation_fails_the_run_and_names_its_line() {
    let folder = folder_with(OK.replace("2000", "1000"));
    folder.assert_fails(REPLAY, "t.tsv: from line 7: 2 violation(s)");
    folder.assert_fails(REPLAY, "needs 1520000 ns");
}

#[test]
fn a_bad_trace_names_file_line_and_cause() {
    for (trace, message) in [
        ("", "t.tsv: the trace is empty"),
        ("rs byte delay\n0 38 1", "t.tsv: line 1: the header"),
        (
            &OK.replace("1\t4B", "#N/A\t4B"),
            "line 8: rs must be 0 or 1, not `#N/A`",
        ),
        ("rs byte\n", "t.tsv: the trace has a header but no writes"),
        (
            "0\t38\t100",
            "t.tsv: line 1: the header for rc1202a must be `rs byte",
        ),
        (
            "cs_n a0 byte",
            "t.tsv: line 1: this trace is not for rc1202a; use --panel rg320240a1",
        ),
        (
            &OK.replace("4B", "4G"),
            "t.tsv: line 8: byte must be hexadecimal, 0 to FF, not `4G`",
        ),
        (
            &OK.replace("1\t4B", "2\t4B"),
            "t.tsv: line 8: rs must be 0 or 1, not `2`",
        ),
        (&OK.replace("\t4B", ""), "t.tsv: line 8: expected 3 fields"),
        (
            &OK.replace("2000", "-1"),
            "t.tsv: line 7: delay_before_us must be a whole number",
        ),
    ] {
        folder_with(trace).assert_fails(REPLAY, message);
    }
}

#[test]
fn the_column_that_tells_chips_apart_never_passes_for_notes() {
    let folder = Folder::new();
    for (panel, without) in [
        ("40x4", "rs\tbyte\tdelay_before_us\tnote\te\n"),
        ("wg12864a", "cs1\trs\tbyte\tnote\tcs2\n"),
    ] {
        let record = format!("demo --panel {panel} --keys down --out o.pbm --trace t.tsv");
        folder.run(&record).unwrap();
        let trace = String::from_utf8(folder.read("t.tsv")).unwrap();
        let reversed = trace
            .lines()
            .map(|line| line.rsplit('\t').collect::<Vec<_>>().join("\t") + "\n");
        folder.write("t.tsv", reversed.collect::<String>());
        let replay = format!("replay t.tsv --panel {panel} --expect o.pbm");
        folder.run(&replay).unwrap();
        folder.write("t.tsv", without);
        folder.assert_fails(&replay, &format!("the header for {panel} must be"));
    }
}

#[test]
fn bad_arguments_name_the_cure() {
    let folder = folder_with(OK);
    folder.assert_fails(
        "replay t.tsv --panel nokia",
        "rc1202a, rg12864a-ghc, rg12864a-fhc, wg12864a, rg320240a1",
    );
    folder.assert_fails("replay absent.tsv --panel rc1202a", "absent.tsv: ");
    folder.assert_fails(
        &format!("{REPLAY} --out o.jpg"),
        "must end in .png, .gif, .pbm or .txt",
    );
}

#[test]
fn a_huge_file_is_refused_unread() {
    let folder = Folder::new();
    File::create(folder.0.path().join("t.tsv"))
        .unwrap()
        .set_len(1 << 30)
        .unwrap();
    folder.assert_fails(REPLAY, "t.tsv: the file is larger than the limit of 32 MiB");
}
