//! The printer's menus: one table for all three languages.

use lcdkit::font::Glyph;
use lcdkit_ui::editors::{
    Accessor, DigitEditor, DurationEditor, FloatEditor, KeyboardEditor, NumberEditor, PickEditor,
    PinEditor, SliderEditor,
};
use lcdkit_ui::field;
use lcdkit_ui::menu::{Field, Item, Menu, Number};

use super::state::{FASTEST, Printer, SLOWEST, SPEED_STEP};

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
type Row = Item<Printer, Action>;

const FOLDER: Glyph = Glyph::from_rows([0, 0b11100, 0b11111, 0b10001, 0b10001, 0b11111, 0, 0]);
const FILE: Glyph = Glyph::from_rows([
    0b11100, 0b10110, 0b10011, 0b10001, 0b10001, 0b10001, 0b11111, 0,
]);

pub(super) static ROOT: Page = Menu::new(
    "Main menu",
    &[
        Item::submenu("Print", &CARD).with_visible_if(Printer::is_idle),
        Item::action("Pause", Action::Pause).with_visible_if(Printer::is_printing),
        Item::action("Resume", Action::Resume).with_visible_if(Printer::is_paused),
        Item::action("Stop", Action::Stop)
            .with_confirmation("Stop the print and cool down?")
            .with_visible_if(|printer: &Printer| !printer.is_idle()),
        Item::number(
            "Speed",
            SLOWEST as i64..=FASTEST as i64,
            field!(Printer, speed_percent),
        )
        .with_step(SPEED_STEP as u32)
        .with_unit("%"),
        Item::submenu("Move", &MOVE).with_enabled_if(Printer::is_idle),
        Item::submenu("Temperature", &TEMPERATURE),
        Item::submenu("Settings", &SETTINGS),
    ],
);

/// One page serves every folder, as its rows come from the browser.
static CARD: Page = Page::list(
    "Card",
    Action::Print,
    |printer| printer.card.entries().len(),
    |printer, row, out| out.write_str(printer.card.entry(row).name),
)
.with_folders(
    |printer, row| printer.card.entry(row).is_folder(),
    |printer, row| printer.card.enter(row),
    |printer| printer.card.leave(),
)
.with_icons(|printer, row| {
    // The character stands in where a panel has no glyph slot to spare.
    if printer.card.entry(row).is_folder() {
        (FOLDER, '/')
    } else {
        (FILE, ' ')
    }
})
.with_title_from(|printer, out| {
    out.write_str(
        printer
            .card
            .folder_name()
            .unwrap_or(printer.translate("Card")),
    )
})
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
    travel_tenths: i64,
    position: Field<Printer, dyn Number>,
) -> Row {
    Row::number(label, 0..=travel_tenths, position)
        .with_step_from(|printer| printer.settings.jog_step.tenths_of_mm())
        .with_decimals(1)
        .with_unit(" mm")
}

static MOVE: Page = Menu::new(
    "Move",
    &[
        Item::choice("Step", field!(Printer, settings.jog_step)),
        axis("X", 2200, field!(Printer, position.x)),
        axis("Y", 2200, field!(Printer, position.y)),
        axis("Z", 2500, field!(Printer, position.z)),
        Item::action("Home all", Action::Home),
    ],
);

const fn celsius(label: &'static str, hottest: i64, target: Field<Printer, dyn Number>) -> Row {
    Item::number(label, 0..=hottest, target)
        .with_unit("°C")
        .with_acceleration()
}

/// The fan is driven by a duty of 255, but the user thinks in percent.
const FAN: Row = Item::new(
    "Fan",
    &Accessor::new(
        Printer::fan_percent,
        Printer::set_fan_percent,
        SliderEditor::new(
            NumberEditor::new(0..=100, field!(u16, self))
                .with_step(10)
                .with_unit("%"),
        ),
    ),
);

/// The user can rename the materials, so they are picked from the state and are no fixed choice.
const MATERIAL: Row = Item::new(
    "Material",
    &PickEditor::new(
        field!(Printer, settings.material),
        |printer| printer.settings.materials.len(),
        |printer, index, out| out.write_str(&printer.settings.materials[index].name),
    ),
);

pub(super) static TEMPERATURE: Page = Menu::new(
    "Temperature",
    &[
        celsius("Nozzle", 280, field!(Printer, targets.nozzle)).with_step(5),
        celsius("Bed", 120, field!(Printer, targets.bed)).with_step(5),
        FAN,
        MATERIAL,
        Item::action("Preheat", Action::Preheat),
        Item::action("Cool down", Action::Stop).with_visible_if(Printer::is_idle),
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
        Item::submenu("Service", &SERVICE).with_pin(4, |printer| printer.settings.pin),
    ],
);

/// A field of the material that is loaded. `field!` cannot index by another setting.
macro_rules! material {
    ($field:ident) => {
        Field::<Printer, _>::new(
            |printer| &printer.settings.material().$field,
            |printer| &mut printer.settings.material_mut().$field,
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
        Item::new("X", &tuning(field!(Printer, settings.steps_per_mm.x))),
        Item::new("Y", &tuning(field!(Printer, settings.steps_per_mm.y))),
        Item::new("Z", &tuning(field!(Printer, settings.steps_per_mm.z))),
        Item::new(
            "E",
            &tuning(field!(Printer, settings.steps_per_mm.extruder)),
        ),
    ],
);

static PID: Page = Menu::new(
    "PID",
    &[
        Item::new("Kp", &tuning(field!(Printer, settings.pid.proportional))),
        Item::new("Ki", &tuning(field!(Printer, settings.pid.integral))),
        Item::new("Kd", &tuning(field!(Printer, settings.pid.derivative))),
    ],
);

static SERVICE: Page = Menu::new(
    "Service",
    &[
        Item::new(
            "New PIN",
            &PinEditor::new(4, field!(Printer, settings.pin)).with_confirmation(),
        ),
        Item::action("Test fault", Action::BreakSensor),
    ],
);
