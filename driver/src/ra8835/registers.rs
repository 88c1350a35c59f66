//! The controller's modes, and the commands that would bring it to them. Knows no bus.

use super::{Layer, Layers, Module};

const SYSTEM_SET: u8 = 0x40;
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

/// From `line` of the glass down, the first layer shows from `address`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    pub(super) line: u8,
    pub(super) address: u16,
}

/// What the user wants.
#[derive(Clone, Copy, Debug)]
// Saves flash: in this order it is made without the library's unaligned copy.
#[repr(C)]
pub(super) struct Modes {
    pub(super) off: bool,
    pub(super) asleep: bool,
    pub(super) mix: Mix,
    pub(super) layers: [LayerMode; 3],
    /// Where each layer's window starts, from the layer's origin.
    pub(super) windows: [u16; 3],
    pub(super) fine_pan: u8,
    pub(super) cursor_mode: CursorMode,
    pub(super) split: Option<Split>,
    pub(super) cursor_address: Option<u16>,
    pub(super) cursor_form: [u8; 2],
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

/// What the registers depend on besides the [`Modes`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Setting {
    /// The bits of a [`CursorMode`]. It differs from the user's while RAM is read.
    pub(super) cursor_mode: u8,
    /// The row to which automatic scrolling has come.
    pub(super) top: u8,
}

/// A command and its parameters.
#[derive(Clone, Copy, Debug)]
// Saves flash: it is copied and cleared a word at a time.
#[repr(align(4))]
pub(super) struct Command {
    pub(super) code: u8,
    /// How many of the parameters are sent.
    len: u8,
    parameters: [u8; 10],
}

impl Command {
    pub(super) const NONE: Self = Self {
        code: 0,
        len: 0,
        parameters: [0; 10],
    };

    // Saves flash: it has several callers.
    #[inline(never)]
    pub(super) fn new(code: u8, given: &[u8]) -> Self {
        Self {
            code,
            len: given.len() as u8,
            parameters: core::array::from_fn(|index| *given.get(index).unwrap_or(&0)),
        }
    }

    pub(super) fn parameters(&self) -> &[u8] {
        self.parameters
            .get(..self.len.into())
            .unwrap_or(&self.parameters)
    }

    /// The shortest form of this command for a controller that last got `sent`, if it needs any.
    pub(super) fn after(mut self, sent: &Self) -> Option<Self> {
        /// For each parameter of SCROLL, where the list may stop after it: not within an address.
        const SCROLL_STOPS: [u8; 10] = [2, 2, 3, 5, 5, 6, 8, 8, 10, 10];

        if self.code == sent.code {
            let differs = |&index: &usize| self.parameters[index] != sent.parameters[index];
            let last_change = (0..self.parameters.len()).rfind(differs)?;
            if self.code == SCROLL {
                // The controller keeps the rest as they are.
                self.len = SCROLL_STOPS[last_change];
            }
        }
        Some(self)
    }
}

/// SYSTEM SET with its first parameter alone, which ends sleep.
pub(super) fn wake_up(module: &Module) -> Command {
    Command::new(SYSTEM_SET, &module.system_parameters[..1])
}

pub(super) fn system_set(module: &Module) -> Command {
    Command::new(SYSTEM_SET, &module.system_parameters)
}

impl Modes {
    pub(super) fn new() -> Self {
        Self {
            off: false,
            asleep: false,
            mix: Mix::Or,
            layers: [LayerMode::On, LayerMode::On, LayerMode::On],
            windows: [0; 3],
            fine_pan: 0,
            split: None,
            cursor_mode: CursorMode::Off,
            cursor_form: [0x04, 0x86],
            cursor_address: None,
        }
    }

    /// The command that brings `register` to these modes.
    pub(super) fn command(&self, register: Register, module: &Module, setting: Setting) -> Command {
        // Scrolling shows the rows from `top` down, and under them those from 0.
        let split = match setting.top {
            0 => self.split,
            top => Some(Split {
                line: (module.glass.height - u16::from(top)) as u8,
                address: 0,
            }),
        };
        match register {
            Register::System => system_set(module),
            Register::Scroll => self.scroll(module, setting.top, split),
            Register::FinePan => Command::new(HDOT_SCR, &[self.fine_pan]),
            Register::Overlay => {
                let layers = match module.layers {
                    Layers::TextOverGraphics => 0x00,
                    Layers::Graphics | Layers::TwoGraphics => 0x0C,
                    Layers::ThreeGraphics => 0x1C,
                };
                Command::new(OVLAY, &[layers | self.mix as u8])
            }
            Register::Characters => Command::new(CGRAM_ADR, &module.font_address.to_le_bytes()),
            Register::CursorForm => Command::new(CSRFORM, &self.cursor_form),
            Register::Display => self.display(module, setting.cursor_mode, split.is_some()),
        }
    }

    fn scroll(&self, module: &Module, top: u8, split: Option<Split>) -> Command {
        // A layer that the module lacks has both its origin and its window at 0.
        let window = |layer: Layer| module.origins[layer as usize] + self.windows[layer as usize];
        let first = window(Layer::First) + u16::from(top) * module.stride() as u16;
        let whole = module.block_lines;
        // The third block is the lower part of a split screen, or else the third layer.
        let upper = split.map_or(whole, |split| split.line - 1);
        let third = split.map_or(window(Layer::Third), |split| split.address);

        let first = first.to_le_bytes();
        let second = window(Layer::Second).to_le_bytes();
        let third = third.to_le_bytes();
        Command::new(
            SCROLL,
            &[
                first[0], first[1], upper, second[0], second[1], whole, third[0], third[1], 0, 0,
            ],
        )
    }

    fn display(&self, module: &Module, cursor_mode: u8, is_split: bool) -> Command {
        let [first, mut second, mut third] = self.layers;
        if module.layers == Layers::Graphics {
            second = LayerMode::Off;
        }
        if module.layers != Layers::ThreeGraphics {
            third = if is_split { first } else { LayerMode::Off };
        }
        let blocks = (third as u8) << 6 | (second as u8) << 4 | (first as u8) << 2;
        Command::new(DISP_OFF | u8::from(!self.off), &[blocks | cursor_mode])
    }
}
