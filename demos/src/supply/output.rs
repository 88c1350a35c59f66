//! What the user sets for one output, and the editors that keep it within its range.

use lcdkit_ui::editors::DigitEditor;
use lcdkit_ui::field;
use lcdkit_ui::store::{Name, Saved, Slot};

use super::CHANNELS;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Output {
    pub(super) centivolts: i32,
    pub(super) limit_centiamps: i32,
    pub(super) is_on: bool,
}

pub(super) const FACTORY_OUTPUTS: [Output; CHANNELS] = [
    Output {
        centivolts: 1200,
        limit_centiamps: 90,
        is_on: true,
    },
    Output {
        centivolts: 500,
        limit_centiamps: 150,
        is_on: true,
    },
    Output {
        centivolts: 330,
        limit_centiamps: 50,
        is_on: true,
    },
];

pub(super) static VOLTAGE: DigitEditor<Output> =
    DigitEditor::new(0..=3000, field!(Output, centivolts))
        .with_decimals(2)
        .with_unit("V");

pub(super) static CURRENT_LIMIT: DigitEditor<Output> =
    DigitEditor::new(0..=300, field!(Output, limit_centiamps))
        .with_decimals(2)
        .with_unit("A");

// Supplies in use have these stored by position, and must not lose them in an update. A new product
// would write `saved!(Output { centivolts, limit_centiamps, is_on })`, which stores them by name.
impl Saved for Output {
    const MOST_BYTES: usize = 2 * i32::MOST_BYTES + bool::MOST_BYTES;

    fn exchange(&mut self, slot: &mut Slot<'_>) {
        slot.part(Name::index(0), &mut self.centivolts);
        slot.part(Name::index(1), &mut self.limit_centiamps);
        slot.part(Name::index(2), &mut self.is_on);
    }
}
