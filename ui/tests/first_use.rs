//! No result depends on what else the program has used before. That can be seen only in a process
//! of its own, so this file has a single test.

use lcdkit_sim::Tester;
use lcdkit_ui::controls::{Control, Focus, Outbox, PushButton};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::{Key, Node, Size, Surface, Theme, Widget};

static ROOT: Menu<()> = Menu::new("", &[Item::submenu("More", &MORE)]);
static MORE: Menu<()> = Menu::new("", &[Item::action("One", ()), Item::action("Two", ())]);

/// Turns Up into Left on its way to a menu.
struct Remapped(MenuView<()>);

impl Widget for Remapped {
    fn node(&mut self) -> &mut Node {
        self.0.node()
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        self.0.paint(surface);
    }

    fn as_control(&mut self) -> Option<&mut dyn Control> {
        Some(self)
    }
}

impl Control for Remapped {
    fn focus(&mut self) -> Option<&mut Focus> {
        None
    }

    fn press(&mut self, key: Key, outbox: &mut Outbox<'_>) -> bool {
        let key = if key == Key::Up { Key::Left } else { key };
        Control::press(&mut self.0, key, outbox)
    }
}

#[test]
fn a_button_is_measured_before_any_ui_and_a_remapped_left_goes_back() {
    let button = PushButton::new("Start", ());
    assert_eq!(
        button.measure(&Theme::SMALL, Size::zero()),
        Size::new(42, 12)
    );
    assert_eq!(
        button.measure(&Theme::LARGE, Size::zero()),
        Size::new(84, 24)
    );

    let mut lcd = Tester::rc1202a();
    let mut menu = Remapped(MenuView::new(&ROOT, ()));
    lcd.handle::<()>(&mut menu, [Key::Enter, Key::Down]);
    assert_eq!(menu.0.depth(), 1);
    lcd.handle::<()>(&mut menu, [Key::Up]);
    assert_eq!(menu.0.depth(), 0);
}
