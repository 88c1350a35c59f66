//! `settings`: a menu whose values are kept, and a backlight that follows one of them.

use lcdkit_demos::Demo::Settings;
use lcdkit_sim::Tear;

use super::{EVERY_PANEL, tell};

#[test]
fn the_light_follows_the_dimmer_as_it_turns_and_returns_on_a_cancel() {
    tell(Settings, EVERY_PANEL, |product| {
        let at_first = product.shows("90%").sim.backlight();
        product.press("enter 4*less").shows("70%");
        assert_ne!(product.sim.backlight(), at_first);
        product.press("back").shows("90%");
        assert_eq!(product.sim.backlight(), at_first);
    });
}

#[test]
fn a_power_cut_during_an_edit_keeps_what_was_committed() {
    tell(Settings, EVERY_PANEL, |product| {
        product.press("enter less enter").wait_seconds(5);
        product.press("enter 3*less").wait_seconds(5).shows("70%");
        product.restarts_with("wait:1", &["85%"]);
    });
}

#[test]
fn a_reading_goes_on_under_an_edit_and_outlasts_its_cancel() {
    tell(Settings, EVERY_PANEL, |product| {
        product.press("enter less").wait_seconds(9);
        product.press("back down").shows("23.5°C");
    });
}

#[test]
fn a_reset_asks_first_and_says_when_it_is_done() {
    tell(Settings, EVERY_PANEL, |product| {
        product
            .press("enter less enter 7*down enter")
            .shows("Reset all?");
        product.press("enter").lacks("Done").wait_seconds(5);
        product.restarts_with("wait:1", &["85%"]);
        product.press("enter down enter").shows("Done");
        product.restarts_with("wait:1", &["90%"]);
    });
}

#[test]
fn a_save_that_fails_says_so() {
    tell(Settings, EVERY_PANEL, |product| {
        product.memory.cut_after(0, Tear::ALL[0]);
        product
            .press("enter less enter 6*down enter")
            .shows("Not saved");
    });
}
