//! `--store`: the demos keep their settings from one run to the next.

use crate::Folder;

const SETTLE: &str = "wait:2500";

/// The rows on which a demo ends.
fn run(folder: &Folder, demo: &str, keys: &str) -> String {
    let fixed = [
        "--panel",
        "20x4",
        "--out",
        "o.txt",
        "--store",
        "sub/flash.bin",
    ];
    let arguments = ["demo", demo, "--keys", keys].into_iter().chain(fixed);
    folder.run_with(arguments).unwrap();
    String::from_utf8(folder.read("o.txt")).unwrap()
}

#[track_caller]
fn assert_keeps(demo: &str, change: &str, look: &str, text: &str) {
    let folder = Folder::new();
    assert!(!run(&folder, demo, look).contains(text));
    run(&folder, demo, &format!("{change} {SETTLE}"));
    let rows = run(&folder, demo, look);
    assert!(rows.contains(text), "`{text}` is not in:\n{rows}");
    assert!(!crate::rows_of(demo, "20x4", look).concat().contains(text));
}

#[test]
fn each_product_saves_by_itself() {
    assert_keeps("settings", "enter down down enter", "wait:1", "80%");
    assert_keeps("thermostat", "up up", "enter", "22.5");
    assert_keeps(
        "printer",
        "enter up enter enter down enter",
        "enter",
        "Drucken",
    );
    assert_keeps("supply", "down 15 enter", "wait:1", "15.00V");
    assert_keeps(
        "supply",
        "f4 enter 77 enter enter enter enter",
        "f4",
        "77.0.0.42",
    );
}

/// A folder whose flash holds `records`, and is blank after them.
fn folder_with(records: &[u8]) -> Folder {
    let mut flash = records.to_vec();
    flash.resize(8192, 0xFF);
    let folder = Folder::new();
    std::fs::create_dir(folder.0.path().join("sub")).unwrap();
    folder.write("sub/flash.bin", flash);
    folder
}

#[track_caller]
fn assert_shows(folder: &Folder, demo: &str, keys: &str, texts: &[&str]) {
    let rows = run(folder, demo, keys);
    for text in texts {
        assert!(rows.contains(text), "`{text}` is not in:\n{rows}");
    }
}

/// That release wrote the file. Never make it anew, as its keys are what is tested.
#[test]
fn the_supply_loads_what_release_0_1_1_saved() {
    let folder = folder_with(include_bytes!("stores/supply-0.1.1.bin"));
    let shows = |keys, texts: &[&str]| assert_shows(&folder, "supply", keys, texts);
    shows("wait:1", &["[x]CH1", "15.00V", "2.00A"]);
    shows("down down down", &["[ ]CH2", "7.50V", "1.50A"]);
    shows("f4", &["77.0.0.42"]);
}

/// The same holds for this file.
#[test]
fn the_printer_loads_what_release_0_1_1_saved() {
    let folder = folder_with(include_bytes!("stores/printer-0.1.1.bin"));
    let shows = |keys, texts: &[&str]| assert_shows(&folder, "printer", keys, texts);
    shows(
        "enter up enter down down enter",
        &[
            "X             80.01",
            "Y             80.02",
            "Z            400.03",
            "E             93.50",
        ],
    );
    shows(
        "enter up enter down down down enter",
        &[
            "Kp            22.25",
            "Ki             1.14",
            "Kd           114.07",
        ],
    );
}

/// That release stored a copy for "Load" whether or not the user had chosen "Save".
#[test]
fn the_printer_knows_whether_the_user_of_release_0_1_1_had_saved() {
    let load = "enter up enter up up up enter";
    let never = folder_with(include_bytes!("stores/printer-0.1.1.bin"));
    assert_shows(&never, "printer", load, &["Nothing saved"]);
    let once = folder_with(include_bytes!("stores/printer-saved-0.1.1.bin"));
    let keys = format!("{load} down enter wait:1500 up up");
    assert_shows(&once, "printer", load, &["Load saved settings?"]);
    assert_shows(&once, "printer", &keys, &["11:00"]);
}

#[test]
fn the_supply_starts_its_clock_from_what_release_0_1_1_saved() {
    let folder = folder_with(include_bytes!("stores/supply-clock-0.1.1.bin"));
    assert_shows(&folder, "supply", "f4", &["2030-01-02", "12:34"]);
}

#[test]
fn every_product_says_when_its_settings_are_lost() {
    for demo in ["thermostat", "printer", "supply"] {
        let folder = folder_with(&lcdkit_sim::Memory::random(8192, 1).bytes());
        assert_shows(&folder, demo, "wait:1", &["Defaults"]);
    }
}

#[test]
fn save_does_not_wait_and_reset_is_kept_too() {
    let folder = Folder::new();
    let to_save = "down ".repeat(6);
    assert!(
        run(
            &folder,
            "settings",
            &format!("{to_save} up up up up enter down down down down enter")
        )
        .contains("Saved")
    );
    assert!(run(&folder, "settings", "wait:1").contains("Off"));
    run(
        &folder,
        "settings",
        &format!("{to_save} down enter down enter"),
    );
    assert!(!run(&folder, "settings", "wait:1").contains("Off"));
}

#[test]
fn previews_and_live_values_leave_the_flash_blank() {
    for (demo, keys) in [
        ("settings", "enter down"),
        ("printer", "up up"),
        ("supply", "down enter up"),
    ] {
        let folder = Folder::new();
        run(&folder, demo, &format!("{keys} wait:9000"));
        assert_eq!(folder.read("sub/flash.bin"), [0xFF; 8192], "{demo}");
    }
}

#[test]
fn a_flash_of_noise_is_announced_and_then_works() {
    let folder = Folder::new();
    run(&folder, "settings", "wait:1");
    folder.write("sub/flash.bin", lcdkit_sim::Memory::random(8192, 1).bytes());
    assert!(run(&folder, "settings", "wait:1").contains("Defaults"));
    run(&folder, "settings", &format!("enter down enter {SETTLE}"));
    assert!(run(&folder, "settings", "wait:1").contains("85%"));
}

#[test]
fn a_file_that_is_no_store_is_refused_and_left_alone() {
    let folder = Folder::new();
    folder.write("notes.txt", "my notes");
    folder.assert_fails("demo --keys up --store notes.txt", "8192 bytes");
    assert_eq!(folder.read("notes.txt"), b"my notes");
    folder.assert_fails("demo --keys up --store .", "not a plain file");
    folder.assert_fails("demo --board pico --build-only --store a.bin", "--emulate");
    folder.write("empty.bin", "");
    folder.run("demo --keys up --store empty.bin").unwrap();
    assert_eq!(folder.read("empty.bin").len(), 8192);
}
