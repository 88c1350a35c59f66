//! The printer's menus: one table for all three languages.

use lcdkit::font::Glyph;
use lcdkit_ui::editors::{
    Accessor, DigitEditor, DurationEditor, FloatEditor, KeyboardEditor, NumberEditor, PickEditor,
    PinEditor, SliderEditor,
};
use lcdkit_ui::field;
use lcdkit_ui::menu::{Field, Item, Menu, Number};

use super::Printer;
use super::machine::{FASTEST, SLOWEST};

#[derive(Clone, Copy)]
pub(super) enum Action {
    Print,
    Pause,
    Resume,
    Stop,
    Home,
    Preheat,
    Save,
    Load,
    Reset,
    BreakSensor,
}

type Page = Menu<Printer, Action>;

const FOLDER: Glyph = Glyph::from_rows([0, 0b11100, 0b11111, 0b10001, 0b10001, 0b11111, 0, 0]);
const FILE: Glyph = Glyph::from_rows([
    0b11100, 0b10110, 0b10011, 0b10001, 0b10001, 0b10001, 0b11111, 0,
]);

fn is_idle(printer: &Printer) -> bool {
    printer.machine.job.is_none()
}

fn is_folder(printer: &Printer, row: usize) -> bool {
    printer.card.entry(row).entries.is_some()
}

pub(super) static ROOT: Page = Menu::new(
    "Main menu",
    &[
        Item::submenu("Print", &CARD).with_visible_if(is_idle),
        Item::action("Pause", Action::Pause)
            .with_visible_if(|p| !is_idle(p) && !p.machine.is_paused),
        Item::action("Resume", Action::Resume).with_visible_if(|p| p.machine.is_paused),
        Item::action("Stop", Action::Stop)
            .with_confirmation("Stop the print and cool down?")
            .with_visible_if(|p| !is_idle(p)),
        Item::number(
            "Speed",
            SLOWEST as i64..=FASTEST as i64,
            field!(Printer, machine.speed),
        )
        .with_step(5)
        .with_unit("%"),
        Item::submenu("Move", &MOVE).with_enabled_if(is_idle),
        Item::submenu("Temperature", &TEMPERATURE),
        Item::submenu("Settings", &SETTINGS),
    ],
);

static CARD: Page = Page::list(
    "Card",
    Action::Print,
    |p| p.card.entries().len(),
    |p, row, out| out.write_str(p.card.entry(row).name),
)
.with_folders(is_folder, |p, row| p.card.enter(row), |p| p.card.leave())
.with_icons(|p, row| {
    if is_folder(p, row) {
        (FOLDER, '/')
    } else {
        (FILE, ' ')
    }
})
.with_title_from(|p, out| out.write_str(p.card.folder_name().unwrap_or(p.say("Card"))))
.with_empty_text("No files");

/// No row leads here: the end of a print opens it.
pub(super) static FINISHED: Page = Menu::new(
    "Print finished",
    &[
        Item::back("Finished"),
        Item::action("Print again", Action::Print),
    ],
)
.without_timeout();

const fn axis(
    label: &'static str,
    tenths: i64,
    position: Field<Printer, dyn Number>,
) -> Item<Printer, Action> {
    Item::<Printer, _>::number(label, 0..=tenths, position)
        .with_step_from(|p| p.settings.jog_step as u32)
        .with_decimals(1)
        .with_unit(" mm")
}

static MOVE: Page = Menu::new(
    "Move",
    &[
        Item::choice("Step", field!(Printer, settings.jog_step)),
        axis("X", 2200, field!(Printer, machine.position[0])),
        axis("Y", 2200, field!(Printer, machine.position[1])),
        axis("Z", 2500, field!(Printer, machine.position[2])),
        Item::action("Home all", Action::Home),
    ],
);

const fn celsius(
    label: &'static str,
    hottest: i64,
    target: Field<Printer, dyn Number>,
) -> Item<Printer, Action> {
    Item::number(label, 0..=hottest, target)
        .with_unit("°C")
        .with_acceleration()
}

const MATERIAL: Item<Printer, Action> = Item::new(
    "Material",
    &PickEditor::new(
        field!(Printer, settings.material),
        |p| p.settings.materials.len(),
        |p, index, out| out.write_str(&p.settings.materials[index].name),
    ),
);

pub(super) static TEMPERATURE: Page = Menu::new(
    "Temperature",
    &[
        celsius("Nozzle", 280, field!(Printer, machine.nozzle.target)).with_step(5),
        celsius("Bed", 120, field!(Printer, machine.bed.target)).with_step(5),
        Item::new(
            "Fan",
            &Accessor::new(
                |p: &Printer| (u16::from(p.machine.fan_duty) * 100 + 127) / 255,
                |p, percent| p.machine.fan_duty = ((percent * 255 + 50) / 100) as u8,
                SliderEditor::new(
                    NumberEditor::new(0..=100, field!(u16, self))
                        .with_step(10)
                        .with_unit("%"),
                ),
            ),
        ),
        MATERIAL,
        Item::action("Preheat", Action::Preheat),
        Item::action("Cool down", Action::Stop).with_visible_if(is_idle),
    ],
);

static SETTINGS: Page = Menu::new(
    "Settings",
    &[
        Item::choice("Language", field!(Printer, settings.language)),
        Item::submenu("Presets", &PRESETS),
        Item::submenu("Steps/mm", &STEPS),
        Item::submenu("PID", &PID),
        Item::new(
            "Idle heat",
            &DurationEditor::new(60..=1800, field!(Printer, settings.heaters_off_after)),
        ),
        Item::action("Save", Action::Save),
        Item::action("Load", Action::Load),
        Item::action("Reset", Action::Reset).with_confirmation("Reset all settings?"),
        Item::submenu("Service", &SERVICE).with_pin(4, |p| p.settings.pin),
    ],
);

/// A field of the material that is loaded.
macro_rules! material {
    ($field:ident) => {
        Field::<Printer, _>::new(
            |p| &p.settings.material().$field,
            |p| &mut p.settings.material_mut().$field,
        )
    };
}

static PRESETS: Page = Menu::new(
    "Presets",
    &[
        MATERIAL,
        Item::new("Name", &KeyboardEditor::new(material!(name))),
        Item::new(
            "Nozzle",
            &DigitEditor::new(150..=280, material!(nozzle)).with_unit("°C"),
        ),
        Item::new(
            "Bed",
            &DigitEditor::new(0..=120, material!(bed)).with_unit("°C"),
        ),
    ],
);

const fn tuning(value: Field<Printer, f32>) -> FloatEditor<Printer> {
    FloatEditor::new(0.0..=2000.0, value).with_acceleration()
}

static STEPS: Page = Menu::new(
    "Steps/mm",
    &[
        Item::new("X", &tuning(field!(Printer, settings.steps_per_mm[0]))),
        Item::new("Y", &tuning(field!(Printer, settings.steps_per_mm[1]))),
        Item::new("Z", &tuning(field!(Printer, settings.steps_per_mm[2]))),
        Item::new("E", &tuning(field!(Printer, settings.steps_per_mm[3]))),
    ],
);

static PID: Page = Menu::new(
    "PID",
    &[
        Item::new("Kp", &tuning(field!(Printer, settings.pid[0]))),
        Item::new("Ki", &tuning(field!(Printer, settings.pid[1]))),
        Item::new("Kd", &tuning(field!(Printer, settings.pid[2]))),
    ],
);

static SERVICE: Page = Menu::new(
    "Service",
    &[
        Item::new("New PIN", &PinEditor::new(4, field!(Printer, settings.pin))),
        Item::action("Test fault", Action::BreakSensor),
    ],
);
