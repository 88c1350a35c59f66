//! With the public calls alone, a user's widget can look exactly like ours.

use lcdkit_ui::controls::PushButton;
use lcdkit_ui::widgets::{Axis, Bar, Label, Log, Overflow, Plot, Trace};
use lcdkit_ui::{Ink, Node, Surface, Tick, Widget};

use crate::on_each_panel;
use crate::rig::{arranged, assert_same, patch};

fn paint_button(surface: &mut Surface<'_>, label: &str) {
    let theme = surface.theme();
    let font = theme.font();
    let width = surface.width();
    let margin = (2 * theme.stroke()).max(1);
    let left = (width + theme.stroke() - font.text_width(label)) / 2;
    surface.print_until(font, left.max(margin), width - margin, label);
    if theme.is_cells() {
        surface.symbol(0, '▶');
        surface.symbol(width - 1, '◀');
    } else {
        surface.pill(0, 0, width, surface.height(), Ink::Invert);
    }
}

#[test]
fn a_copy_of_the_push_button_is_the_same_dot_for_dot() {
    on_each_panel!(|lcd| {
        let theme = std::cell::Cell::new(None);
        lcd.show(&mut patch(1, 1, |surface| {
            theme.set(Some(*surface.theme()))
        }));
        let ours = PushButton::new("Start", ());
        let size = ours.measure(&theme.get().unwrap(), lcdkit_ui::Size::zero());
        let row = lcdkit_ui::Group::row();
        let theirs = patch(size.width, size.height, |surface| {
            paint_button(surface, "Start")
        });

        lcd.show(&mut arranged((ours, row), |(button, row), view| {
            view.group(*row, |view| view.add(button))
        }));
        let expected = lcd.picture();
        assert!(expected.count_set() > 50);
        lcd.show(&mut arranged((theirs, row), |(button, row), view| {
            view.group(*row, |view| view.add(button))
        }));
        assert_same(&lcd.picture(), &expected);
    });
}

/// Is nothing but its one part.
struct Whole<W> {
    node: Node,
    part: W,
}

impl<W: Widget> Widget for Whole<W> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        self.part
            .paint(&mut surface.within(0, 0, surface.width(), surface.height()));
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        if tick.part(&mut self.part, tick.size()) {
            self.node.repaint();
        }
    }
}

#[track_caller]
fn assert_same_as_a_part<W: Widget>(make: impl Fn() -> W, change: impl Fn(&mut W)) {
    on_each_panel!(|lcd| {
        let mut alone = make();
        change(&mut alone);
        lcd.show(&mut alone);
        let expected = lcd.picture();

        let mut whole = Whole {
            node: Node::new(),
            part: make(),
        };
        lcd.show(&mut whole);
        assert_ne!(lcd.picture(), expected);
        change(&mut whole.part);
        lcd.show(&mut whole);
        assert_same(&lcd.picture(), &expected);
    });
}

#[test]
fn our_widgets_can_be_parts_of_a_users() {
    assert_same_as_a_part(|| Bar::new(0..=10), |bar| bar.set(4));
    assert_same_as_a_part(
        || Label::<64>::new("").with_overflow(Overflow::Wrap),
        |label| label.set("Words that go on over more than a line of any panel"),
    );
    assert_same_as_a_part(Log::<4, 12>::new, |log| log.push("Door open"));
    assert_same_as_a_part(
        || Plot::<8>::new([Trace::new("Flow")]).with_axis(Axis::fixed(0..=9)),
        |plot| (1..9).for_each(|sample| plot.push([sample])),
    );
}

#[test]
fn no_position_or_size_makes_a_surface_panic_or_paint_outside() {
    const ODD: [i32; 5] = [i32::MIN, -1, 0, 3, i32::MAX];
    on_each_panel!(|lcd| {
        lcd.show(&mut patch(0, 0, |surface| {
            let font = surface.theme().font();
            let mut nothing = surface.within(1, 1, 0, 0);
            for [x, y] in ODD.iter().flat_map(|&x| ODD.map(|y| [x, y])) {
                let mut odd = nothing.within(x, y, y, x);
                odd.rect(x, y, x, y, Ink::On);
                odd.pill(y, x, x, y, Ink::On);
                odd.outline(x, y, y, x);
                odd.columns(x, y, &[0xFF; 4]);
                odd.print(font, x, y, "Wg");
                odd.print_until(font, x, y, "Wg");
                odd.symbol(x, '▶');
                odd.shows(x, y, x, y);
            }
        }));
        assert_eq!(lcd.picture().count_set(), 0);
    });
}
