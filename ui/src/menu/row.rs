//! What the looks are told of a menu. It has no type of the user's, so all menus share their code.

use crate::fingerprint::mix;
use crate::linked::{Conditions, Linked};
use crate::paint::{Line, Style, Writing};

/// One of the texts on a page.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    Title,
    WhenEmpty,
    Label,
    Value,
}

pub(super) trait Source {
    fn write<'a>(&'a self, piece: Piece, index: usize, line: &mut Line<'a>);
}

#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub(super) source: &'a dyn Source,
    pub(super) piece: Piece,
    pub(super) index: usize,
    /// Characters that a marquee has moved out at the left.
    pub(super) skipped: usize,
}

impl Writing for Text<'_> {
    fn write<'a>(&'a self, line: &mut Line<'a>) {
        line.skip = self.skipped;
        self.source.write(self.piece, self.index, line);
    }
}

impl Text<'_> {
    pub(super) fn measure<'a>(&'a self, style: &'a Style) -> Line<'a> {
        let mut line = Line::new(style);
        self.write(&mut line);
        line
    }
}

#[repr(C)] // Saves flash: a Cortex-M0 reaches early fields with shorter code.
pub(super) struct Row<'a> {
    pub(super) is_selected: bool,
    pub(super) is_editing: bool,
    pub(super) is_disabled: Linked<Conditions>,
    /// Its label is shown by a marquee, not shortened.
    pub(super) moves: bool,
    /// Characters of the value that the marquee has moved out. It keeps its whole width meanwhile.
    pub(super) value_skipped: usize,
    pub(super) label: Text<'a>,
    pub(super) value: Text<'a>,
}

impl Row<'_> {
    /// The selection only flips the lowest bit, unless the row's text depends on it.
    pub(super) fn mix_into(&self, mut fingerprint: u32, style: &Style) -> u32 {
        let flags = u32::from(self.moves)
            | u32::from(self.is_editing) << 8
            | u32::from(self.is_bracketed()) << 16;
        fingerprint = mix(fingerprint, flags);
        fingerprint = mix(
            fingerprint,
            (self.label.index | self.value_skipped << 16) as u32,
        );
        fingerprint = mix(fingerprint, self.label.measure(style).fingerprint);
        mix(fingerprint, self.value.measure(style).fingerprint) ^ u32::from(self.is_selected)
    }

    /// Whether its label is shown in brackets.
    pub(super) fn is_bracketed(&self) -> bool {
        self.is_disabled.is_some()
    }
}
