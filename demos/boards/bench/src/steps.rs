//! What the `timing` program does, in order. xtask compiles this file too.

/// High during the measured part of each step. No pin of these three has a wire.
pub const STEP_GPIO: u32 = 27;
/// High during each poll of the display task. In `race` and `drops` it rises at the end.
pub const POLL_GPIO: u32 = 28;
/// High while the toolkit is in `Panel::present`.
pub const PRESENT_GPIO: u32 = 24;

/// The delays that the `spins` program makes.
pub const SPINS_NS: [u32; 8] = [120, 200, 450, 1_000, 4_030, 20_000, 65_536, 1_000_000];

/// One measurement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// `Panel::present` of a frame in which every byte is new.
    Present,
    /// `flush` of another such frame, which was drawn with embedded-graphics or printed.
    Flush,
    /// `flush` of changes all over the panel, to one dot in so many, which gives the planner the most
    /// to do.
    Scattered(u8),
    /// `Ui::show` of a new menu.
    Menu,
    /// `Ui::show` of new digits as large as the panel.
    Digits,
    /// `Ui::show` of a new chart.
    Chart,
    /// `Ui::show` of a new page full of text.
    Text,
    /// One digit of a label changes.
    Label,
    /// The same in the theme that `Ui::new` picks.
    LabelInOwnTheme,
    /// The same screen is cleared, drawn with embedded-graphics on the driver, and flushed.
    Redraw,
    /// The same screen is cleared, drawn on embedded-graphics' `Framebuffer`, and compared with the
    /// last. Nothing is planned or sent.
    Framebuffer,
    /// One digit changes in each of some labels, spread evenly over a scene.
    Labels {
        /// How many change.
        changed: u8,
        /// How many there are.
        all: u8,
    },
}

const FRAMES: [Step; 5] = [
    Step::Present,
    Step::Flush,
    Step::Scattered(8),
    Step::Scattered(20),
    Step::Scattered(64),
];
const SCENES: [Step; 4] = [Step::Menu, Step::Digits, Step::Chart, Step::Text];
const DIGIT: [Step; 3] = [Step::Label, Step::LabelInOwnTheme, Step::Redraw];

/// The last is what the others are held against.
pub const MANY_LABELS: [Step; 3] = [
    Step::Labels {
        changed: 20,
        all: 20,
    },
    Step::Labels {
        changed: 20,
        all: 200,
    },
    Step::Labels {
        changed: 200,
        all: 200,
    },
];

/// The steps that come first, on a bus that takes no time and moves no pin. Only the program for
/// plain write-only pins has them.
pub fn without_bus(cells: bool, is_plain: bool, large: bool) -> impl Iterator<Item = Step> {
    let steps = DIGIT
        .into_iter()
        .chain([Step::Framebuffer])
        .chain(MANY_LABELS.into_iter().filter(move |_| large));
    steps.filter(move |_| !cells && is_plain)
}

/// The steps that follow, on the real bus.
pub fn with_bus(cells: bool, is_plain: bool) -> impl Iterator<Item = Step> {
    let digit = DIGIT.into_iter().filter(move |_| !cells && is_plain);
    FRAMES
        .into_iter()
        .take(if cells { 3 } else { 5 })
        .chain(SCENES)
        .chain(digit)
}

impl Step {
    /// Whether the 1 ms task runs meanwhile. Its interrupt would blur the short measurements.
    pub fn has_periodic_task(self) -> bool {
        FRAMES.contains(&self) || SCENES.contains(&self)
    }

    /// A dot of a frame. Bytes are columns if `paged`, and else rows. None is blank at first, and
    /// none on one NT7108 equals any on the other.
    pub fn dot(self, paged: bool, x: usize, y: usize) -> bool {
        let noise = |x: usize, y: usize| {
            let mixed = ((x + 331 * y) as u32).wrapping_mul(0x9E37_79B9);
            (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 24
        };
        let bit = if paged { y % 8 } else { x % 8 };
        let first = match bit {
            0 => true,
            1 => x >= 64,
            _ => noise(x, y) < 128,
        };
        match self {
            Self::Present => first,
            Self::Flush => !first,
            Self::Scattered(one_in) => first == (noise(y, x) < 256 / u32::from(one_in)),
            _ => false,
        }
    }

    /// The rows of a frame on the 12x2 panel.
    pub fn rows(self) -> [&'static str; 2] {
        match self {
            Self::Present => ["ABCDEFGHIJKL", "MNOPQRSTUVWX"],
            Self::Flush => ["MNOPQRSTUVWX", "ABCDEFGHIJKL"],
            _ => ["M1O2Q3S4U5W6", "1B2D3F4H5J6L"],
        }
    }
}
