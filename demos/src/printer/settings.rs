//! What the printer's owner sets, and the store keeps.

use heapless::String;
use lcdkit_ui::store::{Name, Saved, Slot};
use lcdkit_ui::{choices, saved};

#[derive(Clone, PartialEq)]
pub(super) struct Settings {
    pub(super) language: Language,
    pub(super) jog_step: JogStep,
    pub(super) materials: [Material; 3],
    /// The one that is loaded.
    pub(super) material: usize,
    /// In seconds, while nothing is being printed.
    pub(super) heaters_off_after: u32,
    pub(super) steps_per_mm: StepsPerMm,
    pub(super) pid: Pid,
    pub(super) pin: u32,
}

saved!(Settings {
    language,
    jog_step,
    materials,
    material,
    heaters_off_after,
    steps_per_mm,
    pid,
    pin
});

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Language {
    English,
    German,
    Russian,
}

choices!(Language { English => "English", German => "Deutsch", Russian => "Русский" });

impl Language {
    /// Its column in [`WORDS`](super::words::WORDS).
    pub(super) fn column(self) -> usize {
        match self {
            Self::English => 0,
            Self::German => 1,
            Self::Russian => 2,
        }
    }
}

/// How far one key moves the head.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum JogStep {
    Coarse,
    Medium,
    Fine,
}

choices!(JogStep { Coarse => "10 mm", Medium => "1 mm", Fine => "0.1 mm" });

impl JogStep {
    pub(super) fn tenths_of_mm(self) -> u32 {
        match self {
            Self::Coarse => 100,
            Self::Medium => 10,
            Self::Fine => 1,
        }
    }
}

/// A filament, and its temperatures in degrees Celsius.
#[derive(Clone, PartialEq)]
pub(super) struct Material {
    pub(super) name: String<12>,
    pub(super) nozzle: u16,
    pub(super) bed: u16,
}

saved!(Material { name, nozzle, bed });

impl Material {
    fn new(name: &str, nozzle: u16, bed: u16) -> Self {
        Self {
            name: String::try_from(name).unwrap_or_default(),
            nozzle,
            bed,
        }
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct StepsPerMm {
    pub(super) x: f32,
    pub(super) y: f32,
    pub(super) z: f32,
    pub(super) extruder: f32,
}

/// The gains of the nozzle's regulator.
#[derive(Clone, PartialEq)]
pub(super) struct Pid {
    pub(super) proportional: f32,
    pub(super) integral: f32,
    pub(super) derivative: f32,
}

// Printers in use have these two stored by position, and must not lose their calibration in an
// update. A new product would list the fields in `saved!`, which stores them by name.
impl Saved for StepsPerMm {
    const MOST_BYTES: usize = 4 * f32::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        slot.part(Name::index(0), &mut self.x);
        slot.part(Name::index(1), &mut self.y);
        slot.part(Name::index(2), &mut self.z);
        slot.part(Name::index(3), &mut self.extruder);
    }
}

impl Saved for Pid {
    const MOST_BYTES: usize = 3 * f32::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        slot.part(Name::index(0), &mut self.proportional);
        slot.part(Name::index(1), &mut self.integral);
        slot.part(Name::index(2), &mut self.derivative);
    }
}

impl Settings {
    /// Takes all of `others` but the PIN, which only the page behind the PIN may change.
    pub(super) fn replace_with(&mut self, others: Self) {
        *self = Self {
            pin: self.pin,
            // The store keeps the menu's settings within their ranges, but not a copy of them.
            material: others.material.min(others.materials.len() - 1),
            ..others
        };
    }

    pub(super) fn material(&self) -> &Material {
        &self.materials[self.material]
    }

    pub(super) fn material_mut(&mut self) -> &mut Material {
        &mut self.materials[self.material]
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            language: Language::English,
            jog_step: JogStep::Coarse,
            materials: [
                Material::new("PLA", 205, 60),
                Material::new("PETG", 235, 80),
                Material::new("ABS", 245, 100),
            ],
            material: 0,
            heaters_off_after: 600,
            steps_per_mm: StepsPerMm {
                x: 80.0,
                y: 80.0,
                z: 400.0,
                extruder: 93.457,
            },
            pid: Pid {
                proportional: 22.2,
                integral: 1.08,
                derivative: 114.0,
            },
            pin: 1234,
        }
    }
}
