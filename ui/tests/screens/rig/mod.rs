//! What the tests share.

mod ram;
mod reading;

use std::time::Duration;

use lcdkit_sim::{Picture, Tester};
use lcdkit_ui::{Node, Scene, Size, Surface, Theme, Tick, View, Widget};

pub use ram::{Cells, Dots, at_once, cells, dots};
pub use reading::{Reading, crop};

pub fn ms(count: u64) -> Duration {
    Duration::from_millis(count)
}

/// Runs `$body` with a tester for each kind of panel.
#[macro_export]
macro_rules! on_each_panel {
    (|$lcd:ident| $body:block) => {{
        let mut $lcd = lcdkit_sim::Tester::rc1202a();
        $body
        let mut $lcd = lcdkit_sim::Tester::wg12864a();
        $body
        let mut $lcd = lcdkit_sim::Tester::rg320240a1();
        $body
    }};
}

#[track_caller]
pub fn assert_cells(columns: u8, scene: &mut impl Scene, expected: &[&str]) {
    let mut lcd = Tester::character(columns, expected.len() as u8);
    lcd.show(scene);
    lcd.assert_rows(expected);
}

pub fn on_128x64(scene: &mut impl Scene) -> Picture {
    let mut lcd = Tester::wg12864a();
    lcd.show(scene);
    lcd.picture()
}

#[track_caller]
pub fn assert_same(shown: &Picture, expected: &Picture) {
    if let Some(difference) = shown.difference(expected) {
        panic!("{difference}");
    }
}

/// A scene made of some widgets and a function that arranges them.
pub struct Arranged<T>(pub T, fn(&mut T, &mut View<'_>));

pub fn arranged<T>(widgets: T, view: fn(&mut T, &mut View<'_>)) -> Arranged<T> {
    Arranged(widgets, view)
}

impl<T> Scene for Arranged<T> {
    fn view(&mut self, view: &mut View<'_>) {
        self.1(&mut self.0, view);
    }
}

/// A widget that asks for a given size, and is painted by a function.
pub struct Patch<F = fn(&mut Surface<'_>)>(Node, Size, F);

pub fn patch<F: Fn(&mut Surface<'_>)>(width: u32, height: u32, paint: F) -> Patch<F> {
    Patch(Node::new(), Size::new(width, height), paint)
}

/// Shows its room as cells of `letter`.
pub fn block(letter: char, width: u32, height: u32) -> Patch<impl Fn(&mut Surface<'_>)> {
    patch(width, height, move |surface| {
        for y in 0..surface.size().height as i32 {
            surface.text(lcdkit_ui::Point::new(0, y), &letter.to_string().repeat(50));
        }
    })
}

impl<F: Fn(&mut Surface<'_>)> Widget for Patch<F> {
    fn node(&mut self) -> &mut Node {
        &mut self.0
    }

    fn measure(&self, _: &Theme, _: Size) -> Size {
        self.1
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        self.2(surface);
    }
}

/// Gives another widget a size.
pub struct Sized<'w>(pub &'w mut dyn Widget, pub Size);

impl Widget for Sized<'_> {
    fn node(&mut self) -> &mut Node {
        self.0.node()
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        // Its own answer is not used, but must come without a panic.
        self.0.measure(theme, room);
        self.1
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        self.0.paint(surface);
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        self.0.tick(tick);
    }
}
