//! embedded-menu, which repaints everything and has no driver of its own.

use anyhow::{Result, ensure};
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use embedded_menu::interaction::{Action, Interaction, Navigation};
use embedded_menu::{Menu, SelectValue};
use lcdkit_sim::{Controller, Delay, Line, Module, Picture, Sim};
use lcdkit_ui::{Key, Theme};

use crate::bench::canvas::{Canvas, bytes};
use crate::bench::check::ensure_shows;
use crate::bench::programs::{PANELS, chip, menu};
use crate::bench::table::{Table, count, row, verdict};
use crate::bench::writes::widgets::play;
use crate::driver::{Content, Driver};

static SAME_FONT: Theme = Theme::SMALL.with_font(&FONT_6X10, 10);

const KEYS: [(&str, Key, Interaction<()>); 2] = [
    (
        "flip a toggle",
        Key::Enter,
        Interaction::Action(Action::Select),
    ),
    (
        "move down",
        Key::Down,
        Interaction::Navigation(Navigation::Next),
    ),
];

#[derive(Clone, Copy, PartialEq, SelectValue)]
enum Mode {
    Eco,
    Fast,
}

/// The peer's picture at first, and after each of [`KEYS`].
fn their_frames(panel: Module) -> Vec<Picture> {
    let mut menu = Menu::build("Setup")
        .add_item("Backlight", true, |_| ())
        .add_item("Contrast", "50", |_| ())
        .add_item("Mode", Mode::Eco, |_| ())
        .add_item("Network", ">", |_| ())
        .add_item("Save", "", |_| ())
        .build();
    let keys = [None].into_iter().chain(KEYS.map(|key| Some(key.2)));
    keys.map(|key| {
        if let Some(key) = key {
            menu.interact(key);
        }
        let mut canvas = Canvas::blank(panel);
        menu.update(&canvas);
        let Ok(()) = menu.draw(&mut canvas);
        canvas.0
    })
    .collect()
}

/// Sends every byte of `picture` to a panel that has been started, as a plain driver would.
fn send_whole(sim: &Sim, picture: &Picture) {
    let is_nt7108 = sim.module().controller() == Controller::Nt7108;
    let strobe = if is_nt7108 { Line::E } else { Line::Wr };
    let write = |is_data: bool, byte: u8| {
        let data = (0..8).map(|bit| (Line::Data(bit), (byte >> bit & 1 != 0).into()));
        sim.drive(data.chain([(Line::Rs, (is_data == is_nt7108).into())]));
        for level in [is_nt7108, !is_nt7108] {
            Delay.delay_us(60);
            sim.drive([(strobe, level.into())]);
        }
        Delay.delay_us(1);
    };
    let bytes = bytes(sim.module(), picture);
    if is_nt7108 {
        for (index, run) in (0..).zip(bytes.chunks(64)) {
            sim.drive([0, 1].map(|chip| (Line::Select(chip), (chip == index % 2).into())));
            write(false, 0xB8 + index / 2); // The page.
            write(false, 0x40); // Column 0.
            run.iter().for_each(|&byte| write(true, byte));
        }
    } else {
        sim.drive([(Line::Select(0), false.into())]);
        // CSRDIR right, CSRW 0, MWRITE.
        let head = [
            (false, 0x4C),
            (false, 0x46),
            (true, 0),
            (true, 0),
            (false, 0x42),
        ];
        head.into_iter()
            .for_each(|(is_data, byte)| write(is_data, byte));
        bytes.into_iter().for_each(|byte| write(true, byte));
    }
}

/// The writes of each frame after the first.
fn their_writes(panel: Module, whole: bool) -> Result<Vec<u64>> {
    let sim = Sim::new(panel);
    let frames = their_frames(panel);
    ensure!(
        frames.windows(2).all(|pair| pair[0] != pair[1]),
        "embedded-menu ignored a key"
    );
    let mut driver = Driver::new(&sim)?;
    let mut writes = Vec::new();
    driver.flush()?;
    for frame in frames {
        sim.take_counts();
        if whole {
            send_whole(&sim, &frame);
        } else {
            driver.draw(&Content::Dots(frame.clone()));
            driver.flush()?;
        }
        ensure_shows(&sim, &frame)?;
        writes.push(sim.counts().writes);
    }
    Ok(writes.split_off(1))
}

pub fn table() -> Result<Table> {
    let mut table = Table::new(
        "Against embedded-menu 0.7.0, in bus writes",
        &[
            "Controller",
            "Key",
            "lcdkit-ui",
            "Whole frame",
            "On lcdkit",
            "Against whole frame",
            "Against on lcdkit",
        ],
    );
    for &panel in &PANELS[..2] {
        let ours = play(
            panel,
            Some(&SAME_FONT),
            menu::view,
            KEYS.len(),
            |menu, key| {
                menu.handle(KEYS[key].1);
            },
        )?;
        let theirs = [their_writes(panel, true)?, their_writes(panel, false)?];
        for (key, (name, ..)) in KEYS.into_iter().enumerate() {
            let [whole, compared] = [0, 1].map(|way| theirs[way][key]);
            let against = |writes| verdict(ours[key], None, Some(("embedded-menu", writes)));
            row!(
                table,
                chip(panel),
                name,
                count(ours[key]),
                count(whole),
                count(compared),
                against(whole),
                against(compared)
            );
        }
    }
    Ok(table)
}
