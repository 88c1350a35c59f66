//! The `ssd1306` crate's buffered driver, on an I²C bus that decodes the picture.

use std::cell::RefCell;
use std::future::pending;
use std::rc::Rc;
use std::time::Duration;

use embassy_time::Timer;
use embedded_hal_async::i2c::{ErrorKind, ErrorType, I2c, Operation};
use lcdkit::panel::Panel;
use lcdkit_sim::{Picture, Stepper, Tester, block_on};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::{Key, Scene, TargetPanel, Ui, field};
use ssd1306::{I2CDisplayInterface, Ssd1306Async, prelude::*};

/// An SSD1306 in horizontal addressing mode.
struct Chip {
    ram: [[u8; 128]; 8],
    columns: (usize, usize),
    pages: (usize, usize),
    cursor: (usize, usize),
    data_bytes: usize,
    is_unplugged: bool,
}

impl Chip {
    fn take(&mut self, bytes: &[u8]) {
        match *bytes {
            [0x00, 0x20, mode] => assert_eq!(mode, 0),
            [0x00, 0x21, first, last] => {
                (self.columns, self.cursor.0) = ((first.into(), last.into()), first.into())
            }
            [0x00, 0x22, first, last] => {
                (self.pages, self.cursor.1) = ((first.into(), last.into()), first.into())
            }
            [0x00, ..] => {}
            [0x40, ref data @ ..] => data.iter().for_each(|&byte| self.store(byte)),
            _ => panic!("no control byte in {bytes:?}"),
        }
    }

    fn store(&mut self, byte: u8) {
        let (column, page) = self.cursor;
        self.ram[page][column] = byte;
        self.data_bytes += 1;
        self.cursor = match (column == self.columns.1, page == self.pages.1) {
            (false, _) => (column + 1, page),
            (true, false) => (self.columns.0, page + 1),
            (true, true) => (self.columns.0, self.pages.0),
        };
    }
}

#[derive(Clone)]
struct Wires(Rc<RefCell<Chip>>);

impl Wires {
    fn picture(&self) -> Picture {
        let chip = self.0.borrow();
        Picture::from_fn(128, 64, |x, y| chip.ram[y / 8][x] >> (y % 8) & 1 != 0)
    }

    fn take_data_bytes(&self) -> usize {
        std::mem::take(&mut self.0.borrow_mut().data_bytes)
    }
}

impl ErrorType for Wires {
    type Error = ErrorKind;
}

impl I2c for Wires {
    async fn transaction(
        &mut self,
        address: u8,
        parts: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let [Operation::Write(bytes)] = parts else {
            panic!("not one write")
        };
        Timer::after_micros(23 * bytes.len() as u64).await;
        let mut chip = self.0.borrow_mut();
        if address != 0x3C || chip.is_unplugged {
            return Err(ErrorKind::Other);
        }
        chip.take(bytes);
        Ok(())
    }
}

fn oled(flushes: &std::cell::Cell<u32>) -> (Wires, Ui<impl Panel>) {
    let wires = Wires(Rc::new(RefCell::new(Chip {
        ram: [[0xA5; 128]; 8],
        columns: (0, 127),
        pages: (0, 7),
        cursor: (0, 0),
        data_bytes: 0,
        is_unplugged: false,
    })));
    let interface = I2CDisplayInterface::new(wires.clone());
    let mut oled = Ssd1306Async::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    block_on(oled.init()).unwrap();
    let panel = TargetPanel::new(oled).with_flush(async |oled| {
        flushes.set(flushes.get() + 1);
        oled.flush().await
    });
    (wires, Ui::new(panel))
}

static ROOT: Menu<(bool, u8)> = Menu::new(
    "Setup",
    &[
        Item::toggle("Pump", field!((bool, u8), 0)),
        Item::number("Speed", 0..=9, field!((bool, u8), 1)),
    ],
);

fn menu_after(keys: &[Key]) -> MenuView<(bool, u8)> {
    let mut menu = MenuView::new(&ROOT, (false, 4));
    keys.iter().for_each(|&key| _ = menu.handle(key));
    menu
}

fn on_an_lcd(scene: &mut impl Scene) -> Picture {
    let mut lcd = Tester::wg12864a();
    lcd.show(scene);
    lcd.picture()
}

/// Returns whether a frame has failed.
fn keep_shown(ui: &mut Ui<impl Panel>, scene: &mut impl Scene) -> bool {
    let mut task = Stepper::new(ui.show_until(scene, pending::<()>()));
    task.run_for(Duration::from_secs(2));
    task.is_finished()
}

#[test]
fn an_oled_shows_what_an_lcd_does_and_is_flushed_only_after_a_change() {
    let flushes = Default::default();
    let (wires, mut ui) = oled(&flushes);
    let mut menu = menu_after(&[]);
    assert!(!keep_shown(&mut ui, &mut menu));
    assert_eq!(wires.picture(), on_an_lcd(&mut menu_after(&[])));
    assert_eq!((flushes.get(), wires.take_data_bytes()), (1, 1024));

    menu.handle(Key::Up);
    assert!(!keep_shown(&mut ui, &mut menu));
    block_on(ui.show(&mut menu)).unwrap();
    assert_eq!(flushes.get(), 1);

    menu.handle(Key::Enter);
    assert!(!keep_shown(&mut ui, &mut menu));
    assert_eq!(wires.picture(), on_an_lcd(&mut menu_after(&[Key::Enter])));
    assert_eq!(flushes.get(), 2);
    assert!(wires.take_data_bytes() <= 256);
}

#[test]
fn a_frame_that_is_dropped_at_any_point_is_made_good_by_the_next() {
    let expected = on_an_lcd(&mut menu_after(&[Key::Down]));
    for polls in 0.. {
        let flushes = Default::default();
        let (wires, mut ui) = oled(&flushes);
        let mut menu = menu_after(&[]);
        block_on(ui.show(&mut menu)).unwrap();
        menu.handle(Key::Down);
        let mut frame = Stepper::new(ui.show(&mut menu));
        (0..polls).for_each(|_| _ = frame.step());
        let is_whole = frame.is_finished();
        drop(frame);
        assert!(!keep_shown(&mut ui, &mut menu));
        assert_eq!(wires.picture(), expected, "after {polls} polls");
        if is_whole {
            assert!(polls > 5);
            break;
        }
    }
}

#[test]
fn a_failed_flush_is_reported_and_then_made_good() {
    let flushes = Default::default();
    let (wires, mut ui) = oled(&flushes);
    let mut menu = menu_after(&[]);
    block_on(ui.show(&mut menu)).unwrap();
    menu.handle(Key::Enter);
    wires.0.borrow_mut().is_unplugged = true;
    assert!(keep_shown(&mut ui, &mut menu));
    wires.0.borrow_mut().is_unplugged = false;
    assert!(!keep_shown(&mut ui, &mut menu));
    assert_eq!(wires.picture(), on_an_lcd(&mut menu_after(&[Key::Enter])));
}
