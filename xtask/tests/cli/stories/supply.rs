//! `supply`: three outputs, their plots and a clock, all without the keypad.

use lcdkit_demos::Demo::Supply;

use super::{CHARACTERS, EVERY_PANEL, GRAPHICS, TWO_ROWS, tell};

/// From the first switch, round to the tabs and on to that page.
const TO_PLOT: &str = "up 2*enter up";
const TO_MENU: &str = "up 3*enter";
/// From the main page, and with the cursor on the tens of CH1's 12 V.
const EDIT_VOLTAGE: &str = "down enter";

#[test]
fn an_output_never_follows_a_preview() {
    tell(Supply, EVERY_PANEL, |product| {
        product
            .press(EDIT_VOLTAGE)
            .press("less")
            .wait_seconds(3)
            .press("back");
        // The table remembers the least that there has been.
        product.press("2*up enter up");
        if !product.has("Min") {
            product.press("enter");
        }
        product.shows("8.37");
    });
}

#[test]
fn an_output_follows_what_is_committed() {
    tell(Supply, CHARACTERS, |product| {
        product
            .press(EDIT_VOLTAGE)
            .press("less 3*enter")
            .wait_seconds(2)
            .shows("12.00V");
        product
            .press("enter")
            .wait_seconds(1)
            .shows(" 2.00V")
            .lacks("12.00V");
    });
}

#[test]
fn an_edit_that_is_left_is_dropped_and_a_power_cut_finds_no_trace_of_it() {
    tell(Supply, EVERY_PANEL, |product| {
        product.press(EDIT_VOLTAGE).press("more").wait_seconds(10);
        product.restarts_with("wait:1", &["Set  12.00V"]);
        product.wait_seconds(21).shows("12.00V").lacks("22.00V");
    });
}

#[test]
fn an_output_that_was_switched_off_never_reads_as_on_after_a_restart() {
    tell(Supply, &["20x4"], |product| {
        product.press("enter").wait_seconds(5);
        product.restarts_with("wait:1", &["[ ]CH1", " 0.00V", " 0.00A"]);
        product.restarts_with("f2", &["Max", "V1 0.00 0.00  0.00"]);
    });
}

#[test]
fn two_rows_name_the_channel_of_every_control() {
    tell(Supply, TWO_ROWS, |product| {
        for channel in 1..=3 {
            product.shows(&format!("CH{channel}")).press("down");
            for name in [format!("▶V{channel} "), format!("▶I{channel} ")] {
                product
                    .shows(&name)
                    .press("enter")
                    .shows(&name)
                    .press("back down");
            }
        }
    });
}

#[test]
fn a_character_panel_plots_the_voltage_and_the_current_of_each_channel() {
    tell(Supply, CHARACTERS, |product| {
        product
            .press(TO_PLOT)
            .shows("CH")
            .shows("▶1◀")
            .shows("15V")
            .shows("1.0A");
        product
            .press("enter")
            .shows("▶2◀")
            .shows("6V")
            .shows("1.5A");
        product
            .press("enter")
            .shows("▶3◀")
            .shows("4V")
            .lacks("1.5A");
        product.press("enter").shows("▶1◀");
        product.press("down enter").shows("IP");
    });
}

#[test]
fn a_graphic_panel_plots_each_channel() {
    tell(Supply, GRAPHICS, |product| {
        product.press(TO_PLOT);
        for channel in [1, 2, 3, 1] {
            product
                .shows(&format!("V{channel}"))
                .shows(&format!("I{channel}"))
                .press("enter");
        }
    });
}

#[test]
fn a_soft_key_plots_the_channel_that_the_user_was_at() {
    let rows = |keys| crate::rows_of("supply", "20x4", keys).concat();
    assert!(rows("down down down f3").contains("▶2◀"));
    assert!(rows("down down down f3 enter wait:2000").contains("▶3◀"));
}

#[test]
fn the_clock_runs_and_leaves_the_flash_alone() {
    tell(Supply, EVERY_PANEL, |product| {
        product
            .press(TO_MENU)
            .wait_seconds(125)
            .press("2*down")
            .shows("09:43");
        assert_eq!(product.memory.bytes(), [0xFF; 8192]);
    });
}

#[test]
fn the_title_follows_the_clock() {
    tell(Supply, &["12x2", "16x2", "320x240"], |product| {
        product
            .press("up")
            .shows("09:41")
            .wait_seconds(60)
            .shows("09:42");
    });
}

#[test]
fn a_minute_that_ends_during_an_edit_of_the_time_is_neither_in_the_way_nor_lost() {
    tell(Supply, EVERY_PANEL, |product| {
        product
            .press(TO_MENU)
            .wait_seconds(50)
            .press("2*down enter more")
            .wait_seconds(15);
        product.shows("10").shows("41").lacks("09");
        product.press("back").shows("09:42");
    });
}

#[test]
fn the_clock_goes_on_from_what_is_set_and_starts_from_there() {
    tell(Supply, EVERY_PANEL, |product| {
        product
            .press(TO_MENU)
            .press("2*down enter more 2*enter")
            .shows("10:41");
        product.wait_seconds(61).press("2*down").shows("10:42");
        product.restarts_with("f4", &["10:41"]);
    });
}

#[test]
fn midnight_turns_the_date() {
    for (date, next) in [
        ("20260314", "2026-03-15"),
        ("20280228", "2028-02-29"),
        ("20260228", "2026-03-01"),
        ("20261231", "2027-01-01"),
        ("20991231", "2000-01-01"),
    ] {
        let keys = format!("f4 down {date} enter down 2359 enter wait:61000");
        let rows = crate::rows_of("supply", "20x4", &keys).concat();
        assert!(rows.contains(next) && rows.contains("00:00"), "{rows}");
    }
}
