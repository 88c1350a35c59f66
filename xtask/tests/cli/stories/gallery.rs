//! `gallery`: every widget, a page at a time.

use lcdkit_demos::Demo::Gallery;

use super::{CHARACTERS, EVERY_PANEL, GRAPHICS, TWO_ROWS, tell};

const PAGES: usize = 18;

#[test]
fn the_pages_go_round_in_both_directions() {
    tell(Gallery, EVERY_PANEL, |product| {
        product.press("up").shows("Press enter");
        product
            .press(&format!("{}*down", PAGES / 2))
            .lacks("Press enter");
        product
            .press(&format!("{}*down", PAGES / 2))
            .shows("Press enter");
    });
}

#[test]
fn labels_that_do_not_fit_have_a_scrollbar_and_come_by_themselves() {
    tell(Gallery, CHARACTERS, |product| {
        for text in ["An ellipsi", "Größe", "Left", "Centre", "Right"] {
            assert!(product.comes_to_show(text, 6).has_scrollbar(), "{text}");
        }
    });
}

#[test]
fn enter_shows_the_rest_of_a_page_at_once() {
    tell(Gallery, TWO_ROWS, |product| {
        assert!(product.press("8*down").lacks("Pump").has_scrollbar());
        product.press("enter").shows("Pump").shows("120 W");
        assert!(product.press("down").shows("Inverted").has_scrollbar());
        product.press("enter").comes_to_show("Blinking", 1);
    });
}

#[test]
fn a_page_that_fits_has_no_scrollbar() {
    tell(Gallery, &["20x4"], |product| {
        assert!(
            !product
                .press("8*down")
                .shows("Fan")
                .shows("Pump")
                .has_scrollbar()
        );
    });
}

#[test]
fn a_graphic_panel_has_room_for_all_the_labels() {
    tell(Gallery, GRAPHICS, |product| {
        product.shows("Left").shows("Centre").shows("Right");
    });
}

#[test]
fn a_bar_on_two_rows_is_one_body_on_one_track() {
    tell(Gallery, &["20x4"], |product| {
        let rows = product.press("3*down").sim.rows();
        assert_eq!(
            rows.iter().filter(|row| row.contains('･')).count(),
            2,
            "{rows:#?}"
        );
        let picture = product.sim.picture();
        let left_of_zero = 5 * 7;
        assert!((16..32).all(|y| picture.get(left_of_zero, y)), "{picture}");
    });
}

#[test]
fn the_form_is_worked_to_its_end_and_gives_the_keys_back() {
    tell(Gallery, EVERY_PANEL, |product| {
        product.press("4*up");
        assert!(product.has("Start") || product.has_scrollbar());
        product.press("enter more back").shows("180°C");
        product.press("enter more enter").shows("185°C");
        product
            .press("3*down enter")
            .shows("Started")
            .wait_seconds(2);
        product.press("back down").shows("Inlet");
    });
}

#[test]
fn the_dialog_keeps_the_keys_until_it_is_answered() {
    tell(Gallery, EVERY_PANEL, |product| {
        product.press("up enter").shows("Erase log?");
        product.press("back").shows("Kept").wait_seconds(2);
        product.press("enter down enter").shows("Erased");
    });
}
