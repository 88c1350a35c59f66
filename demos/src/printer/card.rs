//! A made-up memory card, and the way through its folders.

use heapless::Vec;
use lcdkit_ui::menu::MenuView;

pub(super) struct Entry {
    pub(super) name: &'static str,
    /// A file has none.
    entries: Option<&'static [Entry]>,
}

impl Entry {
    pub(super) fn is_folder(&self) -> bool {
        self.entries.is_some()
    }
}

const fn file(name: &'static str) -> Entry {
    Entry {
        name,
        entries: None,
    }
}

const fn folder(name: &'static str, entries: &'static [Entry]) -> Entry {
    Entry {
        name,
        entries: Some(entries),
    }
}

static CARD: &[Entry] = &[
    folder(
        "Calibration",
        &[
            file("cube_20mm.gcode"),
            file("first_layer.gcode"),
            file("temperature_tower.gcode"),
        ],
    ),
    folder(
        "Projects",
        &[
            folder(
                "Drone",
                &[
                    file("arm.gcode"),
                    file("motor_mount_front_left_reinforced_0.2mm_PETG.gcode"),
                ],
            ),
            folder("New", &[]),
            file("Gehäuse.gcode"),
        ],
    ),
    file("benchy.gcode"),
    file("cable_clip.gcode"),
    file("phone_stand.gcode"),
    file("spool_holder.gcode"),
    file("vase.gcode"),
];

/// No more pages of a menu than this can be open, and so no more folders.
const DEEPEST: usize = MenuView::<()>::MAX_DEPTH;

/// The user's place on the card.
#[derive(Clone, Default)]
pub(super) struct Browser {
    /// The innermost is the last.
    open_folders: Vec<&'static Entry, DEEPEST>,
}

impl Browser {
    pub(super) fn folder_name(&self) -> Option<&'static str> {
        Some(self.open_folders.last()?.name)
    }

    pub(super) fn entries(&self) -> &'static [Entry] {
        self.open_folders
            .last()
            .and_then(|folder| folder.entries)
            .unwrap_or(CARD)
    }

    pub(super) fn entry(&self, row: usize) -> &'static Entry {
        &self.entries()[row]
    }

    pub(super) fn enter(&mut self, row: usize) {
        // There is always room: see `DEEPEST`.
        let _ = self.open_folders.push(self.entry(row));
    }

    pub(super) fn leave(&mut self) {
        self.open_folders.pop();
    }
}
