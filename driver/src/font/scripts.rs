//! Scripts other than Latin. Each is linked only where it is named.

use super::table::Table;
use super::{Glyph, glyph};
use crate::utf8::Pairs;

/// The glyph for a letter of Russian, Ukrainian, Belarusian, Bulgarian, Serbian or Macedonian, and
/// for anything else that of [`glyph`].
pub fn cyrillic(character: char) -> Option<Glyph> {
    static DRAWN: Table<66, 66> = Table::parse(include_str!("cyrillic.txt"));
    static AS_LATIN: Pairs<28> =
        Pairs::new("АAВBЕEКKМMНHОOРPСCТTХXаaеeоoрpсcуyхxЁËёëІIіiЇÏїïЈJјjЅSѕs");
    let drawn = DRAWN.find(character).copied();
    drawn.or_else(|| glyph(AS_LATIN.partner(character).unwrap_or(character)))
}
