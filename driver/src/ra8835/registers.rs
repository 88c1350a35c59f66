//! The controller's modes, and the commands that would bring it to them. Knows no bus.

use super::{Layer, Layers, Module};

pub(super) const SYSTEM_SET: u8 = 0x40;
pub(super) const MWRITE: u8 = 0x42;
pub(super) const MREAD: u8 = 0x43;
const SCROLL: u8 = 0x44;
pub(super) const CSRW: u8 = 0x46;
pub(super) const CSRR: u8 = 0x47;
pub(super) const CSRDIR: u8 = 0x4C;
pub(super) const SLEEP_IN: u8 = 0x53;
const DISP_OFF: u8 = 0x58;
const HDOT_SCR: u8 = 0x5A;
const OVLAY: u8 = 0x5B;
const CGRAM_ADR: u8 = 0x5C;
const CSRFORM: u8 = 0x5D;

/// How layers are combined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mix {
    /// A dot is set if it is in any layer.
    #[default]
    Or = 0,
    /// The first layer xor the second, or the third.
    Xor = 1,
    /// The first layer and the second, or the third.
    And = 2,
    /// Like `Or`, but a flashing layer hides those under it.
    PriorityOr = 3,
}

/// How a layer shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum LayerMode {
    /// Not at all.
    Off = 0,
    /// Steadily.
    #[default]
    On = 1,
    /// Flashing once in 32 frames.
    Flashing = 2,
    /// Flashing once in 4 frames, which looks grey.
    HalfTone = 3,
}

/// How the cursor shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CursorMode {
    /// Not at all.
    #[default]
    Off = 0,
    /// Steadily.
    On = 1,
    /// Flashing once in 32 frames.
    Flashing = 2,
    /// Flashing once in 64 frames.
    FlashingSlowly = 3,
}

/// The form of the cursor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CursorShape {
    /// A filled rectangle.
    #[default]
    Block,
    /// The bottom row of that rectangle. Only on a text layer.
    Underline,
}

/// What the user wants.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Modes {
    pub(super) off: bool,
    pub(super) asleep: bool,
    pub(super) mix: Mix,
    pub(super) layers: [LayerMode; 3],
    /// Where each layer's window starts, from the layer's origin.
    pub(super) windows: [u16; 3],
    pub(super) fine_pan: u8,
    /// The line from which the first layer shows from another address.
    pub(super) split: Option<(u8, u16)>,
    pub(super) cursor_mode: CursorMode,
    pub(super) cursor_form: Option<[u8; 2]>,
    pub(super) cursor_address: Option<u16>,
}

/// The commands that hold state, in the order of start-up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Register {
    System,
    Scroll,
    FinePan,
    Overlay,
    Characters,
    CursorForm,
    Display,
}

impl Register {
    pub(super) const BEFORE_THE_PICTURE: [Self; 6] = [
        Self::System,
        Self::Scroll,
        Self::FinePan,
        Self::Overlay,
        Self::Characters,
        Self::CursorForm,
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Command {
    pub(super) code: u8,
    len: u8,
    bytes: [u8; 10],
}

impl Command {
    pub(super) fn new(code: u8, parameters: &[u8]) -> Self {
        let mut bytes = [0; 10];
        bytes[..parameters.len()].copy_from_slice(parameters);
        Self {
            code,
            len: parameters.len() as u8,
            bytes,
        }
    }

    pub(super) fn parameters(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }

    /// The shortest form of this command for a controller that last got `sent`, if it needs any.
    pub(super) fn after(self, sent: &Self) -> Option<Self> {
        if self == *sent {
            return None;
        }
        if self.code != SCROLL || sent.code != SCROLL {
            return Some(self);
        }
        // The list may stop early, though not within an address.
        let len = [2, 3, 5, 6, 8, 10]
            .into_iter()
            .find(|&len| self.bytes[len..] == sent.bytes[len..])?;
        Some(Self {
            len: len as u8,
            ..self
        })
    }
}

pub(super) fn system_set(module: &Module) -> Command {
    // One panel, the internal font, 8x8 cells, and with text all 64 user characters.
    let mode = 0x30 | u8::from(module.has_text()) << 1;
    let lines = (module.glass.1 - 1) as u8;
    let cell_height = if module.zero_cell_height && !module.has_text() {
        0
    } else {
        7
    };
    Command::new(
        SYSTEM_SET,
        &[
            mode,
            0x87,
            cell_height,
            module.shown_bytes() as u8,
            module.line_length(),
            lines,
            module.stride() as u8,
            0,
        ],
    )
}

impl Modes {
    /// The command for `register`. `top` is the row to which automatic scrolling has come.
    pub(super) fn command(&self, register: Register, module: &Module, top: usize) -> Command {
        let three = module.layers == Layers::ThreeGraphics;
        // Scrolling shows the rows from `top` down, and under them those from 0.
        let split = if top > 0 {
            Some(((usize::from(module.glass.1) - top) as u8, 0))
        } else {
            self.split
        };
        match register {
            Register::System => system_set(module),
            Register::Scroll => {
                let window =
                    |layer: Layer| module.origin(layer) as u16 + self.windows[layer as usize];
                let whole =
                    ((module.glass.1 - 1) as u8).saturating_add(module.extra_block_line.into());
                let first = (window(Layer::First) + (top * module.stride()) as u16).to_le_bytes();
                let second = if module.layers.count() > 1 {
                    window(Layer::Second)
                } else {
                    0
                }
                .to_le_bytes();
                let third = if three {
                    window(Layer::Third)
                } else {
                    split.map_or(0, |(_, start)| start)
                }
                .to_le_bytes();
                let upper = split.map_or(whole, |(line, _)| line - 1);
                Command::new(
                    SCROLL,
                    &[
                        first[0], first[1], upper, second[0], second[1], whole, third[0], third[1],
                        0, 0,
                    ],
                )
            }
            Register::FinePan => Command::new(HDOT_SCR, &[self.fine_pan]),
            Register::Overlay => {
                let graphics = if module.has_text() { 0 } else { 0x0C };
                Command::new(OVLAY, &[u8::from(three) << 4 | graphics | self.mix as u8])
            }
            Register::Characters => {
                // The address is that of code 0, and the first user character is code 0x80.
                let start = (module.characters_origin() as u16).wrapping_sub(0x80 * 8);
                Command::new(
                    CGRAM_ADR,
                    &if module.has_text() { start } else { 0 }.to_le_bytes(),
                )
            }
            Register::CursorForm => {
                Command::new(CSRFORM, &self.cursor_form.unwrap_or([0x04, 0x86]))
            }
            Register::Display => {
                let [first, second, third] = self.layers.map(|mode| mode as u8);
                let second = if module.layers.count() > 1 { second } else { 0 };
                let third = if three {
                    third
                } else {
                    split.map_or(0, |_| first)
                };
                Command::new(
                    DISP_OFF | u8::from(!self.off),
                    &[third << 6 | second << 4 | first << 2 | self.cursor_mode as u8],
                )
            }
        }
    }
}
