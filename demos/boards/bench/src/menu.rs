//! The five-item menu. xtask compiles this file too, to know what the glass must show.

use lcdkit::panel::Panel;
use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
use lcdkit_ui::{Keys, Ui, choices, field, saved};

/// What the menu edits.
#[derive(Debug)]
pub struct Settings {
    backlight: bool,
    contrast: u8,
    mode: Mode,
    dhcp: bool,
}

saved!(Settings {
    backlight,
    contrast,
    mode,
    dhcp
});

#[derive(Debug)]
enum Mode {
    Eco,
    Fast,
}

choices!(Mode { Eco => "Eco", Fast => "Fast" });

/// What the menu asks for.
#[derive(Clone, Copy, Debug)]
pub enum Action {
    /// Keep the settings.
    Save,
}

static ROOT: Menu<Settings, Action> = Menu::new(
    "Setup",
    &[
        Item::toggle("Backlight", field!(Settings, backlight)),
        Item::number("Contrast", 0..=100, field!(Settings, contrast)),
        Item::choice("Mode", field!(Settings, mode)),
        Item::submenu("Network", &NETWORK),
        Item::action("Save", Action::Save),
    ],
);

static NETWORK: Menu<Settings, Action> =
    Menu::new("Network", &[Item::toggle("DHCP", field!(Settings, dhcp))]);

/// The menu as it opens.
pub const fn view() -> MenuView<Settings, Action> {
    let settings = Settings {
        backlight: true,
        contrast: 50,
        mode: Mode::Eco,
        dhcp: true,
    };
    MenuView::new(&ROOT, settings)
}

/// Shows the menu for ever.
pub async fn run(ui: &mut Ui<impl Panel>, keys: &Keys) -> ! {
    let mut menu = view();
    loop {
        let Ok(key) = ui.show_until(&mut menu, keys.next()).await else {
            continue;
        };
        if let Some(Event::Action(Action::Save)) = menu.handle(key) {
            core::hint::black_box(menu.state());
        }
    }
}
