//! `log`: an event a second, and a pause.

use lcdkit_demos::Demo::Log;

use super::{CHARACTERS, EVERY_PANEL, GRAPHICS, Product, tell};

/// Each new last line of a character panel, over so many `seconds`.
fn lines_that_come(product: &mut Product, seconds: u64) -> Vec<String> {
    let mut lines = Vec::new();
    for _ in 0..5 * seconds {
        lines.extend(product.wait_ms(200).sim.rows().pop());
    }
    lines.dedup();
    lines.iter().map(|line| line.trim_end().into()).collect()
}

#[test]
fn a_pause_holds_the_glass_still() {
    tell(Log, EVERY_PANEL, |product| {
        let paused = product.press("enter").shows("-- paused --").sim.picture();
        assert_eq!(product.wait_seconds(5).sim.picture(), paused);
        product.press("enter").shows("-- going --");
    });
}

#[test]
fn the_events_of_a_pause_come_afterwards_in_their_order() {
    tell(Log, CHARACTERS, |product| {
        product.press("enter").wait_seconds(4).press("enter");
        let expected = ["Dose 15 ml", "Pump 1 off", "Valve A open"];
        let lines = lines_that_come(product, 3);
        assert!(
            lines.windows(3).any(|three| three == expected),
            "{lines:#?}"
        );
    });
}

#[test]
fn events_that_outlast_the_queue_are_counted() {
    tell(Log, EVERY_PANEL, |product| {
        // The plant has 43 events before the first leaves the queue, which holds 30.
        product.press("enter").wait_seconds(42).press("enter");
        product.wait_ms(12_300).shows("! 13 lost");
    });
}

#[test]
fn a_wide_panel_gives_each_event_its_own_time_even_after_a_pause() {
    tell(Log, GRAPHICS, |product| {
        product
            .shows("08:00:14")
            .press("enter")
            .wait_seconds(3)
            .lacks("08:00:15");
        product.press("enter").wait_seconds(2);
        product
            .shows("08:00:15")
            .shows("08:00:16")
            .shows("08:00:17");
    });
}
