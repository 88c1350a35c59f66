//! One rule names the builders, and their earlier names still work.

use std::fs;
use std::path::Path;

use lcdkit_sim::Tester;
use lcdkit_ui::Key::{Down, Enter, Up};
use lcdkit_ui::field;
use lcdkit_ui::menu::{Item, Menu, MenuView};

/// The public methods under `path` that take `self` and return `Self`.
fn builders(path: &Path) -> Vec<String> {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return Vec::from_iter(entries.flat_map(|entry| builders(&entry.unwrap().path())));
    }
    let source = fs::read_to_string(path).unwrap().replace("const fn", "fn");
    let signatures = source.split("pub fn ").skip(1).map(|rest| {
        let signature = rest.split('{').next().unwrap();
        String::from_iter(signature.split_whitespace())
    });
    let is_builder = |signature: &String| {
        (signature.contains("(self") || signature.contains("(mutself"))
            && signature.ends_with("->Self")
    };
    signatures.filter(is_builder).collect()
}

#[test]
fn every_builder_begins_with_with_or_without() {
    let mut all = builders(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    assert!(all.len() > 80);
    all.retain(|name| {
        !["with_", "without_", "$old"]
            .iter()
            .any(|start| name.starts_with(start))
    });
    assert_eq!(all, [""; 0]);
}

#[test]
fn a_table_with_the_earlier_names_works_as_it_did() {
    static ROOT: Menu<u16> = Menu::new(
        "Setup",
        &[
            Item::number("Level", 0..=100, field!(u16, self))
                .step(5)
                .decimals(1)
                .unit("V")
                .wrapping(),
            Item::action("Hidden", ()).visible_if(|&level| level == 50),
            Item::action("Erase", ())
                .words(&["Keep", "Go"])
                .confirm("Sure?"),
        ],
    );
    let mut lcd = Tester::character(16, 2);
    let mut menu = MenuView::new(&ROOT, 100);
    lcd.press(&mut menu, [Enter, Up, Up, Enter, Down, Enter]);
    assert_eq!(menu.selection(), Some(2));
    lcd.assert_rows(&[" Level      0.5V", "▶Sure?    [Keep]"]);
}
