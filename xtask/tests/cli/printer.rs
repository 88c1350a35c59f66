//! The `printer` demo, worked as its owner would.

use crate::Folder;

/// From the status screen. The selection goes round, so `up` reaches the last row.
const SETTINGS: &str = "enter up enter";
const PIN: &str = "up enter up up enter up up up enter up up up up enter";
const PRINT_BENCHY: &str = "enter enter down down enter down enter";

fn rows_on(panel: &str, keys: &str) -> Vec<String> {
    crate::rows_of("printer", panel, keys)
}

#[track_caller]
fn assert_shows(keys: &str, texts: &[&str]) {
    let rows = rows_on("20x4", keys);
    assert!(
        texts.iter().all(|text| rows.concat().contains(text)),
        "{rows:#?}"
    );
}

#[test]
fn a_file_is_found_in_its_folder_and_printed_to_the_end() {
    assert_shows("enter enter down enter down enter", &["No files"]);
    assert_shows(
        "enter enter down enter enter back back enter",
        &["Drone", "Gehäuse.gcode"],
    );
    assert_shows(
        "enter enter down down enter",
        &["Print this file?", "benchy.gcode", "[No]"],
    );
    assert_shows(&format!("{PRINT_BENCHY} wait:6000"), &["205/205", "60/60"]);
    assert_shows(
        &format!("{PRINT_BENCHY} wait:100000"),
        &["▶Finished", "Print again"],
    );
}

#[test]
fn stopping_asks_first() {
    let asked = format!("{PRINT_BENCHY} enter down enter");
    assert_shows(&asked, &["Stop the print and", "cool down?"]);
    assert_shows(&format!("{asked} down enter"), &["/0", "Ready."]);
}

#[test]
fn an_axis_moves_by_the_chosen_step() {
    let keys = "enter down down enter down enter up up enter up enter up enter down enter up enter";
    assert_shows(keys, &["0.1 mm", "20.1 mm"]);
}

#[test]
fn the_hot_key_opens_the_temperatures_and_back_returns_to_the_status() {
    assert_shows("back", &["▶Nozzle", "Material"]);
    assert_shows("back enter up up enter back up", &["/10", "F105%"]);
}

#[test]
fn what_is_saved_can_be_loaded_again() {
    let change = "enter up enter";
    let keys = format!(
        "{SETTINGS} down down down down {change} enter down enter up {change} enter down down enter down enter wait:1500"
    );
    assert_shows(&keys, &["Idle heat     11:00"]);
}

#[test]
fn a_fault_interrupts_an_edit_behind_the_pin() {
    let keys = format!("{SETTINGS} up enter {PIN} down enter up enter up wait:3000");
    assert_shows(&keys, &["Nozzle sensor fault!", "[OK]"]);
    assert_shows(&format!("{keys} enter"), &["F100%"]);
}

#[test]
fn a_fault_leaves_the_heaters_off_even_if_a_target_was_in_edit() {
    let heat = "back enter up up up up up up up up enter back";
    let fault = format!("{SETTINGS} up enter {PIN} down enter");
    let edit_target = "back back back back enter";
    assert_shows(heat, &["/40"]);
    let keys = format!("{heat} {fault} {edit_target}");
    assert_shows(&keys, &["▶Nozzle", "[40"]);
    let rows = rows_on("20x4", &format!("{keys} wait:3000 enter"));
    assert_eq!(rows[0].matches("/0").count(), 2, "{rows:#?}");
}

#[test]
fn a_heater_follows_its_target_only_once_that_is_committed() {
    let turned = "back enter up up up up up up up up";
    assert_shows(&format!("{turned} wait:3000 enter back"), &["22/40"]);
    assert_shows(&format!("{turned} enter wait:3000 back"), &["40/40"]);
}

#[test]
fn idle_heaters_go_off_by_themselves_and_can_be_heated_again() {
    let preheat = "back down down down down enter";
    assert_shows(&format!("{preheat} wait:590000"), &["205/205"]);
    assert_shows(&format!("{preheat} wait:700000"), &["22/0"]);
    assert_shows(
        &format!("{preheat} wait:700000 {preheat} wait:6000"),
        &["205/205"],
    );
}

#[test]
fn a_paused_print_stands_still_until_it_is_resumed() {
    let paused = format!("{PRINT_BENCHY} wait:15000 enter enter");
    let progress = |keys: &str| rows_on("20x4", keys).swap_remove(2);
    let at_pause = progress(&paused);
    assert_eq!(progress(&format!("{paused} wait:9000")), at_pause);
    assert_ne!(
        progress(&format!("{paused} enter enter wait:9000")),
        at_pause
    );
}

#[test]
fn a_question_that_is_left_open_prints_nothing_and_gives_way_to_the_status() {
    let keys = "enter enter down down enter down wait:31000";
    assert_shows(keys, &["22/0", "F100%"]);
}

#[test]
fn the_language_switches_in_place() {
    assert_shows(
        &format!("{SETTINGS} enter down"),
        &["▶Sprache   [Deutsch]", "Schritte/mm"],
    );
    assert_eq!(
        rows_on("rc1202a", &format!("{SETTINGS} enter up enter")),
        ["ЯЗЫK", "1/9  PУCCKИЙ"]
    );
}

/// A letter that finds no glyph slot shows as `?`.
#[test]
fn every_russian_screen_fits_the_glyph_slots_of_the_commonest_rom() {
    let turn = |rows: usize| "down ".repeat(rows);
    let keys = [
        format!(
            "{SETTINGS} enter up enter {} down enter {} back",
            turn(9),
            turn(4)
        ),
        format!(
            "{} enter wait:1500 down enter wait:1500 down enter back",
            turn(4)
        ),
        format!("down enter enter enter enter enter {PIN} down enter wait:4000 enter wait:20000"),
        format!(
            "enter {} enter {} back down enter {} back up up up back",
            turn(7),
            turn(5),
            turn(6)
        ),
        format!(
            "{PRINT_BENCHY} wait:9000 enter {} down enter back up enter",
            turn(6)
        ),
        format!("enter {} enter wait:100000", turn(6)),
    ];
    let folder = Folder::new();
    let arguments = [
        "demo",
        "printer",
        "--panel",
        "20x4",
        "--keys",
        &keys.join(" "),
        "--trace",
        "t.tsv",
    ];
    folder
        .run_with(arguments.into_iter().chain(["--out", "o.txt"]))
        .unwrap();
    let trace = String::from_utf8(folder.read("t.tsv")).unwrap();
    let question_marks = trace
        .lines()
        .filter(|line| line.starts_with("1\t3F\t"))
        .count();
    assert_eq!(question_marks, 3, "only those of the three questions");
    assert!(
        String::from_utf8(folder.read("o.txt"))
            .unwrap()
            .contains("OTOBO")
    );
}
