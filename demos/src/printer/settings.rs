//! What the printer's owner sets.

use heapless::String;
use lcdkit_ui::{choices, saved};

#[derive(Clone)]
pub(super) struct Settings {
    pub(super) language: Language,
    pub(super) jog_step: JogStep,
    pub(super) materials: [Material; 3],
    /// The one that is loaded.
    pub(super) material: usize,
    /// In seconds, while nothing is being printed.
    pub(super) heaters_off_after: u32,
    /// X, Y, Z and the extruder.
    pub(super) steps_per_mm: [f32; 4],
    pub(super) pid: [f32; 3],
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

/// In the order of the columns of [`WORDS`](super::words::WORDS).
#[derive(Clone, Copy)]
pub(super) enum Language {
    English,
    German,
    Russian,
}

choices!(Language { English => "English", German => "Deutsch", Russian => "Русский" });

/// In tenths of a millimetre.
#[derive(Clone, Copy)]
pub(super) enum JogStep {
    Coarse = 100,
    Medium = 10,
    Fine = 1,
}

choices!(JogStep { Coarse => "10 mm", Medium => "1 mm", Fine => "0.1 mm" });

#[derive(Clone)]
pub(super) struct Material {
    pub(super) name: String<12>,
    pub(super) nozzle: u16,
    pub(super) bed: u16,
}

saved!(Material { name, nozzle, bed });

impl Settings {
    pub(super) fn material(&self) -> &Material {
        &self.materials[self.material]
    }

    pub(super) fn material_mut(&mut self) -> &mut Material {
        &mut self.materials[self.material]
    }
}

impl Default for Settings {
    fn default() -> Self {
        let presets = [("PLA", 205, 60), ("PETG", 235, 80), ("ABS", 245, 100)];
        Self {
            language: Language::English,
            jog_step: JogStep::Coarse,
            materials: presets.map(|(name, nozzle, bed)| Material {
                name: name.try_into().unwrap_or_default(),
                nozzle,
                bed,
            }),
            material: 0,
            heaters_off_after: 600,
            steps_per_mm: [80.0, 80.0, 400.0, 93.457],
            pid: [22.2, 1.08, 114.0],
            pin: 1234,
        }
    }
}
