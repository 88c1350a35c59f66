//! The `supply` demo, worked as its owner would.

use crate::rows_of;

#[track_caller]
fn assert_shows(panel: &str, keys: &str, texts: &[&str]) {
    let rows = rows_of("supply", panel, keys);
    assert!(
        texts.iter().all(|text| rows.concat().contains(text)),
        "{rows:#?}"
    );
}

#[test]
fn a_set_point_is_typed_or_turned_and_the_output_follows() {
    assert_shows(
        "rc1202a",
        "down 5.5 enter wait:1000",
        &[" 5.50V 0.", "▶V1    5.50V"],
    );
    assert_shows(
        "rc1202a",
        "next enter previous right right next enter wait:1000",
        &[" 2.10V 0.", "▶V1    2.10V"],
    );
    assert_shows("rc1202a", "down 3 erase 31 enter back", &["▶V1   12.00V"]);
    assert_shows(
        "rc1202a",
        "enter wait:1000",
        &[" 0.00V 0.00A", "[ ]CH1", "--"],
    );
    assert_shows("rc1202a", "down down down", &["[x]CH2", "█CC█"]);
}

#[test]
fn every_page_is_reached_by_a_soft_key_or_by_four_buttons() {
    assert_shows("20x4", "f2 down", &["Now", "I1", "[Table]"]);
    assert_shows("20x4", "right f3", &["1.5A", "Plot"]);
    assert_shows("rc1202a", "up enter enter enter", &["IP", "10.0.0.42"]);
    assert_shows("rc1202a", "f4 back", &["12.00V"]);
}

#[test]
fn the_utility_menu_takes_an_address_and_keeps_its_service_page_locked() {
    assert_shows("20x4", "f4 192.168.1.7 enter", &["192.168.1.7"]);
    let service = "f4 down down down down";
    assert_shows("20x4", &format!("{service} 1235 enter"), &["Wrong"]);
    assert_shows("20x4", &format!("{service} 1234 enter"), &["New PIN"]);
    assert_shows("20x4", &format!("{service} 1234 enter f1 f4"), &["▶IP"]);
}

#[test]
fn the_output_follows_a_set_point_only_once_it_is_committed() {
    let turned = "next enter previous right right next";
    assert_shows(
        "rc1202a",
        &format!("{turned} wait:2000"),
        &["12.00V 0.", "02.[1]0V"],
    );
    assert_shows(
        "rc1202a",
        &format!("{turned} wait:2000 enter wait:1000"),
        &[" 2.10V 0."],
    );
}

#[test]
fn it_has_no_widget_of_its_own() {
    let files =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../demos/src/supply")).unwrap();
    let source =
        String::from_iter(files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()));
    assert!(source.contains("Scene for") && !source.contains("Widget for"));
}
