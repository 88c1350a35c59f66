//! What `replay` makes of the bus in a capture.

use lcdkit_sim::Picture;

use crate::Folder;
use crate::analyser::{Bus, MS, US};

const MHZ: u64 = 1_000_000;

fn replay(bus: &Bus, hz: u64, options: &str) -> (Result<String, String>, Folder) {
    let folder = Folder::new();
    folder.write("c.sr", bus.sr(hz));
    (
        folder.run(&format!("replay c.sr --out o.pbm --panel {options}")),
        folder,
    )
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    parts
        .iter()
        .for_each(|part| assert!(text.contains(part), "`{part}` is not in:\n{text}"));
}

fn hello() -> Bus {
    let mut bus = Bus::started();
    bus.send(true, b"Hello")
        .send(false, &[0xC2])
        .send(true, b"world");
    bus
}

#[test]
fn the_edges_of_a_simulated_run_replay_to_its_picture() {
    let folder = Folder::new();
    for panel in ["rc1202a", "40x4", "wg12864a", "256x64", "rg320240a1"] {
        folder
            .run(&format!(
                "demo --panel {panel} --keys down,enter,up --out o.pbm --trace t.VCD"
            ))
            .unwrap();
        let replay = format!("replay t.VCD --panel {panel} --expect o.pbm");
        assert!(!folder.run(&replay).unwrap().contains("note"));
        // As it is after a way through another program.
        let text = String::from_utf8(folder.read("t.VCD")).unwrap();
        folder.write("t.VCD", text.replace("lcdkit: simulated", ""));
        folder.run(&replay).unwrap();
    }
}

#[test]
fn the_list_decodes_instructions_with_their_times() {
    let report = replay(&hello(), MHZ, "8x2 --list").0.unwrap();
    assert_has(
        &report,
        &[
            "      5.010 ms  3-  function set: 8 bits\n",
            "     20.049 ms  2-  function set: 4 bits\n     20.175 ms  28  function set: 4 bits, 2 lines, 5x8 dots\n",
            "01  clear display\n",
            "write \"Hello\"  48 65 6C 6C 6F\n",
            "C2  set DDRAM address 0x42\n",
            "|Hello   |\n|  world |\n",
        ],
    );
    assert_has(
        &replay(&hello(), MHZ, "8x2 --until-ms 23").0.unwrap(),
        &["|Hello   |\n|  w     |\n"],
    );
}

#[test]
fn a_capture_may_begin_at_any_moment() {
    let mut bus = hello();
    let end = bus.now;
    bus.send(false, &[0x01]).wait(2 * MS).send(true, b"Again");
    for ns in (end - 200 * US..end).step_by(5 * US as usize) {
        let report = replay(&bus.from(ns), MHZ, "8x2").0.unwrap();
        assert_has(
            &report,
            &["|Again   |\n|        |\n", "begins with no start-up"],
        );
    }
    // With no change of RS, only the pauses tell which halves belong together.
    let mut text = Bus::new("RS E D4 D5 D6 D7");
    text.send(true, b"xabc");
    assert_has(
        &replay(&text.from(12 * US), MHZ, "8x2").0.unwrap(),
        &["|abc     |"],
    );
}

#[test]
fn the_strobes_of_an_mcu_that_starts_are_not_held_against_it() {
    for running in [false, true] {
        let mut bus = if running {
            hello()
        } else {
            Bus::new("RS E D4 D5 D6 D7")
        };
        bus.wait(MS)
            .set("RS", 6, 0x3F)
            .wait(50 * MS)
            .set("RS", 1, 0)
            .wait(4 * US)
            .set("E", 1, 0);
        bus.start_up();
        assert_has(
            &replay(bus.send(true, b"Up"), MHZ, "8x2").0.unwrap(),
            &["|Up      |", "strobe(s)"],
        );
    }
}

#[test]
fn a_violation_is_reported_only_if_it_is_certain_wherever_the_samples_fall() {
    // E must be high for 140 ns, which is between three and four samples.
    for (width, is_legal) in [(140, true), (150, true), (50, false)] {
        let mut bus = Bus::started();
        for phase in 0..42 {
            bus.wait(60 * US + phase)
                .set("RS", 1, 1)
                .set("D4", 4, 4)
                .pulse("E", 1, width)
                .pulse("E", 1, width);
        }
        let (result, _) = replay(&bus, 24 * MHZ, "8x2");
        assert_eq!(result.is_ok(), is_legal, "{width}: {result:?}");
        if let Ok(report) = result {
            assert_has(
                &report,
                &[
                    "24 MHz cannot judge these rules: AddressHold (10ns), DataSetup (40ns), DataHold (10ns).",
                ],
            );
        }
    }
    let report = replay(&hello(), 200_000, "8x2").0.unwrap();
    assert_has(
        &report,
        &["PulseWidth (140ns), CycleTime (1.2µs).", "one sample long"],
    );
}

#[test]
fn violations_are_grouped_with_their_cures_and_the_picture_is_still_saved() {
    let mut bus = Bus::started();
    bus.send(false, &[0x01])
        .send(true, b"ab")
        .wait(2 * MS)
        .send(true, b"c")
        .send(false, &[0xA8])
        .send(true, b"de");
    let (result, folder) = replay(&bus, MHZ, "8x2");
    assert_has(
        &result.unwrap_err(),
        &[
            "c.sr: 5 violation(s)",
            "Busy, 4 times. The controller was still busy",
            "needs 1520000 ns",
            "Cure: Wait longer",
            "Address, 1 time. ",
            "the address is 0x28",
        ],
    );
    assert!(folder.run("replay c.sr --panel 8x2 --out o.txt").is_err());
    assert_eq!(folder.read("o.txt"), b"c       \nde      \n");
}

#[test]
fn a_blank_panel_is_explained() {
    let mut off = hello();
    let mut one_line = hello();
    let mut stuck = Bus::new("RS E D4 D5 D6 D7");
    off.send(false, &[0x08]);
    one_line.send(false, &[0x20]);
    let silent = stuck.clone();
    stuck
        .send(false, &[0x01])
        .wait(2 * MS)
        .send(true, &[b'a'; 40]);
    for (bus, hint) in [
        (off, "hint: The display is off"),
        (one_line, "hint: The controller is in one-line mode"),
        (stuck, "hint: DB7 is low in every strobe"),
        (silent, "hint: The strobe never pulses"),
        (hello(), "No rule is broken for certain"),
    ] {
        assert_has(&replay(&bus, MHZ, "8x2").0.unwrap(), &[hint]);
    }
}

#[test]
fn channels_are_found_by_name_or_given_and_an_unclear_case_lists_them() {
    let named = |names: &str, options: &str| {
        let mut bus = hello();
        bus.names = names.split(',').map(String::from).collect();
        replay(&bus, MHZ, format!("8x2 {options}").trim()).0
    };
    for (names, options) in [
        ("lcd_rs,Enable,db4,DB5,Db6,data7,D4,clk", ""),
        (
            "D0,D1,D2,D3,D4,D5",
            "--channels rs=D0,e=d1,db4=2,db5=3,db6=4,db7=5,rw=low",
        ),
        ("RS,EN,D4,D5,D6,D7,E", "--channels e=EN"),
    ] {
        assert_has(&named(names, options).unwrap(), &["|Hello   |"]);
    }
    for (names, options, message) in [
        (
            "D0,D1,D2,D3,D4,D5",
            "",
            "no channel is named for RS, E, DB6, DB7 of the 8x2\nThe file's channels are: D0, D1, D2, D3, D4, D5\n",
        ),
        ("RS,EN,D4,D5,D6,D7,E", "", "both `EN` and `E` could be E"),
        (
            "RS,E,D4,D5,D6,D7",
            "--channels e=CLK",
            "`CLK` is not the name of exactly one channel",
        ),
        (
            "RS,E,D4,D5,D6,D7",
            "--channels clock=E",
            "`clock` is no line",
        ),
        (
            "RS,E,D4,D5,D6,D7",
            "--channels rs=E,e=E",
            "`E` is given for two lines",
        ),
    ] {
        assert_has(&named(names, options).unwrap_err(), &[message]);
    }
}

#[test]
fn a_real_chip_that_says_it_is_ready_is_believed() {
    for (status, is_legal) in [(0x00, true), (0x80, false)] {
        let mut bus = Bus::new("DI RW E CS1 CS2 DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7");
        for (rs, byte) in [(0, 0xB9), (0, 0x42), (1, 0x01), (1, 0x02)] {
            for (lines, byte) in [(0b10, status), (rs, byte)] {
                bus.set("DI", 2, lines).set("CS2", 1, 1).set("DB0", 8, byte);
                bus.wait(US).set("E", 1, 1).wait(US).set("E", 1, 0).wait(US);
            }
        }
        let (result, folder) = replay(&bus, 10 * MHZ, "wg12864a --list");
        assert_eq!(result.is_ok(), is_legal);
        if let Ok(report) = result {
            assert_has(
                &report,
                &[
                    "chip 2    00  read status: ready, display on\n",
                    "chip 2    B9  set page 1\n",
                ],
            );
            let expected = Picture::from_fn(128, 64, |x, y| [(66, 8), (67, 9)].contains(&(x, y)));
            assert_eq!(Picture::from_pbm(&folder.read("o.pbm")).unwrap(), expected);
        }
    }
}

#[test]
fn an_ra8835_is_followed_on_either_bus_and_the_wrong_strap_is_named() {
    for (strobe, active) in [("WR", 0), ("E", 1)] {
        let mut bus = Bus::new(&format!("A0 {strobe} D0 D1 D2 D3 D4 D5 D6 D7"));
        bus.set(strobe, 1, 1 - active);
        for (a0, byte) in [(0, 0xFF), (1, 0x46), (0, 41), (0, 0), (1, 0x42), (0, 0x80)] {
            bus.set("A0", 1, a0)
                .set("D0", 8, byte)
                .pulse(strobe, active, US);
        }
        let (result, folder) = replay(&bus, 10 * MHZ, "rg320240a1 --list");
        assert_has(
            &result.unwrap(),
            &[
                "46  CSRW: set the cursor\n",
                "parameters 29 00: address 0x0029\n",
            ],
        );
        let expected = Picture::from_fn(320, 240, |x, y| (x, y) == (8, 1));
        assert_eq!(Picture::from_pbm(&folder.read("o.pbm")).unwrap(), expected);
        if strobe == "WR" {
            let report = replay(&bus, 10 * MHZ, "rg320240a1 --strapped-6800")
                .0
                .unwrap();
            assert_has(&report, &["strapped for the other bus"]);
        }
    }
}
