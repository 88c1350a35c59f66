//! `printer`: heaters that must go off, and settings behind a PIN.

use lcdkit_demos::Demo::Printer;
use lcdkit_sim::Tear;

use super::{EVERY_PANEL, Product, tell};

/// From the status screen, with the main menu at its top.
const TO_SETTINGS: &str = "enter up enter";
const PRINT_BENCHY: &str = "2*enter 2*down enter down enter";
const PREHEAT: &str = "back 4*down enter";

/// Two rows show five readings in turn, which takes this many seconds.
const ROUND: u64 = 10;

/// Has the sensor fail in three seconds, and ends on the settings page.
fn break_sensor(product: &mut Product) -> &mut Product {
    product
        .press(TO_SETTINGS)
        .press("up enter")
        .enter_pin("1234");
    product.press("down enter back")
}

/// Checks from the status screen that both targets are 0, and that the heaters cool to the room.
#[track_caller]
fn assert_cools_down(product: &mut Product) {
    product.wait_seconds(65);
    for _ in 0..ROUND / 2 {
        product.lacks("205").lacks("60°").wait_seconds(2);
    }
    product.comes_to_show("Ready", ROUND);
    if product.sim.module().size().1 < 240 {
        product.comes_to_show("22/0°", ROUND);
    }
}

#[test]
fn a_fault_during_an_edit_of_the_nozzle_leaves_the_heaters_off() {
    tell(Printer, EVERY_PANEL, |product| {
        product.press(PREHEAT);
        break_sensor(product)
            .press("3*back enter more")
            .shows("210");
        product.comes_to_show("fault!", 6).press("enter");
        product
            .press("back")
            .lacks("205")
            .lacks("210")
            .press("back");
        assert_cools_down(product);
    });
}

#[test]
fn a_fault_under_a_question_stops_the_print_and_its_ok_answers_nothing_else() {
    tell(Printer, EVERY_PANEL, |product| {
        product.press(PRINT_BENCHY);
        break_sensor(product)
            .press("back 4*up enter")
            .shows("Stop the");
        product.comes_to_show("fault!", 6).press("enter");
        assert_cools_down(product);
    });
}

#[test]
fn the_light_is_red_until_the_fault_is_dismissed() {
    tell(Printer, &["128x64"], |product| {
        assert!(!break_sensor(product).is_lit_red());
        assert!(product.wait_seconds(40).is_lit_red());
        assert!(!product.press("enter").is_lit_red());
    });
}

#[test]
fn idle_heaters_go_off_during_an_edit_of_the_nozzle_and_say_so() {
    tell(Printer, EVERY_PANEL, |product| {
        product
            .press(TO_SETTINGS)
            .press("4*down enter 9*less 2*enter 2*back");
        product
            .press(PREHEAT)
            .wait_seconds(45)
            .press("back enter more")
            .shows("210");
        product.comes_to_show("Heaters off", 20).wait_seconds(2);
        product.lacks("205").lacks("210").press("back");
        assert_cools_down(product);
    });
}

#[test]
fn a_print_that_ends_during_an_edit_of_the_nozzle_leaves_the_heaters_off() {
    tell(Printer, EVERY_PANEL, |product| {
        product
            .press(PRINT_BENCHY)
            .wait_seconds(85)
            .press("back enter more")
            .shows("210");
        product
            .comes_to_show("Finished", 15)
            .press("enter")
            .shows("Nozzle");
        product.lacks("205").lacks("210").press("back");
        assert_cools_down(product);
    });
}

#[test]
fn a_cold_nozzle_prints_nothing_and_says_so() {
    tell(Printer, EVERY_PANEL, |product| {
        product
            .press(PRINT_BENCHY)
            .press("back enter 21*less enter back");
        product
            .wait_seconds(120)
            .comes_to_show("Too cold", ROUND)
            .lacks("Finished");
    });
}

#[test]
fn a_change_of_speed_is_seen_at_once() {
    tell(Printer, EVERY_PANEL, |product| {
        product
            .press("more")
            .shows("F105%")
            .wait_seconds(2)
            .shows("F105%");
    });
}

#[test]
fn homing_the_head_is_confirmed() {
    tell(Printer, EVERY_PANEL, |product| {
        product.press("enter 2*down enter up enter").shows("Done");
    });
}

#[test]
fn load_says_when_nothing_was_saved_and_changes_nothing() {
    tell(Printer, EVERY_PANEL, |product| {
        product
            .press(TO_SETTINGS)
            .press("4*down enter more 2*enter")
            .shows("11:00");
        product
            .press("2*down enter")
            .shows("Nothing")
            .wait_seconds(2);
        product.press("2*up").shows("11:00");
    });
}

#[test]
fn load_asks_first_even_if_the_defaults_were_saved() {
    tell(Printer, EVERY_PANEL, |product| {
        product
            .press(TO_SETTINGS)
            .press("5*down enter")
            .shows("Saved")
            .wait_seconds(2);
        product.restarts_with("enter up enter up up up enter", &["Load saved"]);
        product
            .press("up enter more 2*enter 2*down enter")
            .shows("Load saved");
        product.press("enter 2*up").shows("11:00");
        product
            .press("2*down enter down enter")
            .shows("Loaded")
            .wait_seconds(2);
        product.press("2*up").shows("10:00");
    });
}

#[test]
fn neither_load_nor_reset_is_a_way_round_the_pin() {
    tell(Printer, &["20x4"], |product| {
        product
            .press(TO_SETTINGS)
            .press("5*down enter")
            .wait_seconds(2);
        product
            .press("3*down enter")
            .enter_pin("1234")
            .press("enter");
        // Each digit starts from 0.
        product.enter_pin("2001").enter_pin("2001").press("back");
        product
            .press("2*up enter down enter")
            .shows("Loaded")
            .wait_seconds(2);
        product.press("down enter down enter").shows("Done");
        product.restarts_with("enter up enter up 1234 enter", &["Wrong"]);
        product.restarts_with("enter up enter up 2001 enter", &["New PIN"]);
    });
}

#[test]
fn a_save_that_fails_says_so_and_never_that_it_is_saved() {
    tell(Printer, EVERY_PANEL, |product| {
        product.memory.cut_after(0, Tear::ALL[0]);
        product
            .press(TO_SETTINGS)
            .press("5*down enter")
            .shows("Not saved");
        product.wait_seconds(2).shows("Save").lacks("Saved");
    });
}

#[test]
fn the_heaters_stay_off_when_the_power_comes_back() {
    tell(Printer, &["20x4"], |product| {
        product
            .press(PRINT_BENCHY)
            .wait_seconds(40)
            .shows("205/205");
        product.restarts_with("wait:5000", &["22/0", "F100%", "0:00"]);
    });
}
