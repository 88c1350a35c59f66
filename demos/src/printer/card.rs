//! A made-up memory card, and the way through its folders.

use heapless::Vec;

pub(super) struct Entry {
    pub(super) name: &'static str,
    /// A file has none.
    pub(super) entries: Option<&'static [Entry]>,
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

/// The open folders, the innermost last.
#[derive(Default)]
pub(super) struct Browser(Vec<&'static Entry, 8>);

impl Browser {
    pub(super) fn folder_name(&self) -> Option<&'static str> {
        Some(self.0.last()?.name)
    }

    pub(super) fn entries(&self) -> &'static [Entry] {
        self.0
            .last()
            .and_then(|folder| folder.entries)
            .unwrap_or(CARD)
    }

    pub(super) fn entry(&self, row: usize) -> &'static Entry {
        &self.entries()[row]
    }

    pub(super) fn enter(&mut self, row: usize) {
        // There is room, as no more pages than this can be open.
        let _ = self.0.push(self.entry(row));
    }

    pub(super) fn leave(&mut self) {
        self.0.pop();
    }
}
