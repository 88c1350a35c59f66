//! `thermostat`: a boiler, its target and an alarm.

use lcdkit_demos::Demo::Thermostat;

use super::{EVERY_PANEL, tell};

/// From the home screen, to the edit of the alarm's limit. The room is at 20.5°C, and warms.
const EDIT_LIMIT: &str = "enter 3*down 2*enter";

#[test]
fn the_home_screen_sets_the_target_and_a_restart_finds_it() {
    tell(Thermostat, EVERY_PANEL, |product| {
        product
            .press("2*more less")
            .shows("Set 22.0°C")
            .wait_seconds(40);
        product.restarts_with("wait:1", &["Set 22.0"]);
    });
}

#[test]
fn in_mode_off_the_home_screen_leaves_the_target_alone_and_says_why() {
    tell(Thermostat, EVERY_PANEL, |product| {
        product
            .press("enter down enter 2*down enter back")
            .shows("Off")
            .lacks("Set");
        product.press("3*more").shows("Mode is Off");
        product.press("enter up").shows("21.5°C");
    });
}

#[test]
fn the_alarm_follows_its_limit_only_once_that_is_committed() {
    tell(Thermostat, EVERY_PANEL, |product| {
        product.press(EDIT_LIMIT).press("10*less").wait_seconds(6);
        product.shows("19.0°C").lacks("Hot");
        product.press("enter").comes_to_show("Hot:", 2);
    });
}

#[test]
fn a_limit_that_is_being_raised_does_not_put_the_alarm_off() {
    tell(Thermostat, EVERY_PANEL, |product| {
        product
            .press(EDIT_LIMIT)
            .press("6*less enter")
            .shows("21.0°C");
        product
            .press("enter 6*more")
            .comes_to_show("Hot: 21.1°C", 8);
    });
}

#[test]
fn an_edit_goes_on_after_the_alarm_and_takes_none_of_its_keys() {
    tell(Thermostat, EVERY_PANEL, |product| {
        product
            .press(EDIT_LIMIT)
            .press("6*less enter back 3*up enter more");
        product
            .comes_to_show("Hot:", 8)
            .press("more enter")
            .shows("22.0°C");
        product.press("back back").shows("Set 21.5°C");
    });
}

#[test]
fn an_edit_that_is_left_under_the_alarm_is_dropped_and_the_alarm_stays() {
    tell(Thermostat, EVERY_PANEL, |product| {
        product
            .press(EDIT_LIMIT)
            .press("6*less enter back 3*up enter more");
        product
            .comes_to_show("Hot:", 8)
            .wait_seconds(16)
            .shows("Hot:");
        product.press("enter").shows("Set 21.5°C");
    });
}

#[test]
fn the_home_screen_warns_for_as_long_as_it_is_too_hot() {
    tell(Thermostat, EVERY_PANEL, |product| {
        product
            .press(EDIT_LIMIT)
            .press("7*less enter")
            .comes_to_show("Hot:", 2);
        product.press("enter back back").shows("Hot!");
        product.press("6*less").wait_seconds(14).lacks("Hot");
    });
}

#[test]
fn the_light_is_red_from_the_alarm_until_its_cause_is_gone() {
    tell(Thermostat, &["128x64"], |product| {
        assert!(!product.press(EDIT_LIMIT).press("7*less").is_lit_red());
        assert!(product.press("enter").wait_seconds(2).is_lit_red());
        assert!(product.press("enter").is_lit_red());
        assert!(
            !product
                .press("enter 7*more enter")
                .wait_seconds(2)
                .is_lit_red()
        );
    });
}

#[test]
fn the_boiler_follows_its_target_only_once_that_is_committed() {
    tell(Thermostat, &["20x4", "128x64", "320x240"], |product| {
        product
            .press("2*enter 8*less")
            .wait_seconds(6)
            .shows("17.5°C");
        product.press("back back").shows("Heating");
        product
            .press("2*enter 8*less enter back")
            .wait_seconds(2)
            .shows("Idle");
    });
}
