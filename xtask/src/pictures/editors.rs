//! A picture of each editor in use, on a 128x64 and a 12x2.

use std::net::Ipv4Addr;

use anyhow::{Context, Result};
use image::{Rgba, RgbaImage, imageops};
use lcdkit::panel::Panel;
use lcdkit_sim::{Module, Sim, Tester};
use lcdkit_ui::editors::{
    Accessor, Date, DateEditor, DigitEditor, DurationEditor, FloatEditor, Ipv4Editor, NumberEditor,
    PickEditor, PinEditor,
};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::{Key, choices, field};

use super::GAP;

struct Settings {
    pump: bool,
    tenths: i16,
    speed: u8,
    gain: f32,
    centivolts: u16,
    mode: Mode,
    network: usize,
    today: Date,
    seconds: u32,
    address: Ipv4Addr,
    pin: u32,
    rpm: u16,
    register: u8,
}

enum Mode {
    Eco,
    Fast,
}

choices!(Mode { Eco => "Eco", Fast => "Fast" });

const NETWORKS: [&str; 2] = ["Office", "Workshop"];

/// The items of `editors.md`, in the order of [`USES`].
static ROOT: Menu<Settings> = Menu::new(
    "Setup",
    &[
        Item::toggle("Pump", field!(Settings, pump)),
        Item::number("Target", 50..=300, field!(Settings, tenths))
            .with_step(5)
            .with_decimals(1)
            .with_unit("°C"),
        Item::slider("Speed", 0..=100, field!(Settings, speed)).with_unit("%"),
        Item::new(
            "Gain",
            &FloatEditor::new(0.0..=10.0, field!(Settings, gain))
                .with_decimals(3)
                .with_step(0.005),
        ),
        Item::new(
            "Voltage",
            &DigitEditor::new(0..=3000, field!(Settings, centivolts))
                .with_decimals(2)
                .with_unit("V"),
        ),
        Item::choice("Mode", field!(Settings, mode)),
        Item::new(
            "Network",
            &PickEditor::new(
                field!(Settings, network),
                |_| NETWORKS.len(),
                |_, index, out| out.write_str(NETWORKS[index]),
            ),
        ),
        Item::new(
            "Date",
            &DateEditor::new(field!(Settings, today)).with_years(2000..=2099),
        ),
        Item::new(
            "Timer",
            &DurationEditor::new(0..=7200, field!(Settings, seconds)),
        ),
        Item::new("IP", &Ipv4Editor::new(field!(Settings, address))),
        Item::new(
            "New PIN",
            &PinEditor::new(4, field!(Settings, pin)).with_confirmation(),
        ),
        Item::live("Motor", |settings, out| write!(out, "{} rpm", settings.rpm)),
        Item::new(
            "Fan",
            &Accessor::new(
                |settings: &Settings| settings.register >> 4,
                |settings, level| settings.register = level << 4 | settings.register & 15,
                NumberEditor::new(0..=10, field!(u8, self)),
            ),
        ),
    ],
);

/// Each picture's name, and how often Enter is pressed for it.
const USES: [(&str, usize); 13] = [
    ("toggle", 1),
    ("number", 1),
    ("slider", 1),
    ("float", 1),
    ("digit", 2),
    ("choice", 1),
    ("pick", 1),
    ("date", 2),
    ("duration", 2),
    ("ipv4", 2),
    ("pin", 3),
    ("readout", 0),
    ("accessor", 1),
];

pub fn pictures() -> Result<Vec<(&'static str, RgbaImage)>> {
    let edits = USES.into_iter().enumerate().map(|(row, (name, enters))| {
        (
            name,
            [vec![Key::Down; row], vec![Key::Enter; enters]].concat(),
        )
    });
    let refusal = vec![Key::Down, Key::Digit4, Key::Digit5, Key::Enter];
    let mut pictures = Vec::new();
    for (name, keys) in edits.chain([("refusal", refusal)]) {
        let dots = Sim::new(Module::RG12864A_FHC);
        let cells = Sim::new(Module::RC1202A);
        let left = photo(&dots, dots.graphic_panel()?, &keys)?;
        let right = photo(&cells, cells.character_panel()?, &keys)?;
        let mut both = RgbaImage::new(left.width() + GAP + right.width(), left.height());
        let x = left.width() + GAP;
        let y = (left.height() - right.height()) / 2;
        imageops::replace(&mut both, &left, 0, 0);
        imageops::replace(&mut both, &right, x.into(), y.into());
        pictures.push((name, both));
    }
    Ok(pictures)
}

fn photo(sim: &Sim, panel: impl Panel, keys: &[Key]) -> Result<RgbaImage> {
    let settings = Settings {
        pump: false,
        tenths: 215,
        speed: 60,
        gain: 1.25,
        centivolts: 500,
        mode: Mode::Eco,
        network: 1,
        today: Date::new(2026, 2, 28).context("no such day")?,
        seconds: 3930,
        address: Ipv4Addr::new(10, 0, 0, 7),
        pin: 0,
        rpm: 1450,
        register: 0x3A,
    };
    Tester::new(sim, panel).press(&mut MenuView::new(&ROOT, settings), keys.iter().copied());
    let photo = sim.photo();
    let (width, height) = photo.size();
    Ok(RgbaImage::from_fn(width as u32, height as u32, |x, y| {
        let [red, green, blue] = photo.pixels()[y as usize * width + x as usize];
        Rgba([red, green, blue, 0xFF])
    }))
}
