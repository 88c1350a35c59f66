//! `dashboard`: five readings from two other tasks.

use lcdkit_demos::Demo::Dashboard;

use super::{CHARACTERS, EVERY_PANEL, GRAPHICS, tell};

#[test]
fn a_character_panel_says_that_there_is_more_and_names_every_reading() {
    tell(Dashboard, CHARACTERS, |product| {
        let mut unseen = vec!["Flow", "Load", "Drift", "Tank", " bar"];
        for _ in 0..5 {
            assert!(product.has_scrollbar(), "{:#?}", product.sim.rows());
            unseen.retain(|name| !product.has(name));
            product.press("down");
        }
        assert_eq!(unseen, [""; 0]);
    });
}

#[test]
fn up_from_the_first_reading_leads_to_the_last() {
    tell(Dashboard, CHARACTERS, |product| {
        product.press("up").shows("2.8 bar").lacks("Load");
        product.press("down").shows("Flow");
    });
}

#[test]
fn a_graphic_panel_shows_the_readings_together() {
    tell(Dashboard, GRAPHICS, |product| {
        product
            .shows("Flow")
            .shows("Load")
            .shows("Drift")
            .shows("2.8 bar");
        product.shows("81%").wait_seconds(3).lacks("81%");
    });
}

#[test]
fn the_flow_follows_its_task() {
    tell(Dashboard, EVERY_PANEL, |product| {
        product
            .shows("41%")
            .wait_seconds(1)
            .shows("38%")
            .lacks("41%");
    });
}
