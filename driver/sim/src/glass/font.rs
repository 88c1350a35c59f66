//! The dots of each character. They follow the usual look of these panels, but are not the makers'.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::rig;

/// Eight rows from the top, bit 4 leftmost.
pub(super) type Glyph = [u8; 8];

struct Accent {
    rows: [u8; 2],
    /// The letters that carry it.
    accented: &'static str,
    /// The same letters without it.
    plain: &'static str,
}

const ACCENTS: [Accent; 6] = [
    Accent {
        rows: [0x08, 0x04],
        accented: "àèìòùÀÈÌÒÙ",
        plain: "aeıouAEIOU",
    },
    Accent {
        rows: [0x02, 0x04],
        accented: "áéíóúýÁÉÍÓÚÝ",
        plain: "aeıouyAEIOUY",
    },
    Accent {
        rows: [0x04, 0x0A],
        accented: "âêîôûÂÊÎÔÛ",
        plain: "aeıouAEIOU",
    },
    Accent {
        rows: [0x0D, 0x12],
        accented: "ãñõÃÑÕ",
        plain: "anoANO",
    },
    Accent {
        rows: [0x0A, 0x00],
        accented: "äëïöüÿËÏ",
        plain: "aeıouyEI",
    },
    Accent {
        rows: [0x0A, 0x04],
        accented: "čěňřšžČĚŇŘŠŽ",
        plain: "cenrszCENRSZ",
    },
];

struct Font {
    by_character: HashMap<char, Glyph>,
    by_shape: HashMap<Glyph, char>,
}

static FONT: LazyLock<Font> = LazyLock::new(|| {
    let mut font = Font {
        by_character: HashMap::new(),
        by_shape: HashMap::new(),
    };
    font.add(' ', [0; 8]);
    for line in include_str!("font.txt")
        .lines()
        .filter(|line| !line.starts_with("//"))
    {
        let mut fields = line.split(' ');
        let characters = fields.next().unwrap_or_default();
        let mut rows = fields.filter_map(|row| u8::from_str_radix(row, 16).ok());
        let glyph = std::array::from_fn(|_| rows.next().unwrap_or(0));
        characters
            .chars()
            .for_each(|character| font.add(character, glyph));
    }
    for accent in ACCENTS {
        for (character, base) in accent.accented.chars().zip(accent.plain.chars()) {
            let dots = font.by_character[&base];
            // A capital gives up two of its rows to make room.
            let [a, b, c, d, e] = match base {
                'A' => [0, 1, 4, 5, 6],
                'N' | 'Z' => [0, 2, 3, 4, 6],
                'A'..='Z' => [0, 1, 3, 5, 6],
                _ => [2, 3, 4, 5, 6],
            }
            .map(|row| dots[row]);
            font.add(
                character,
                [accent.rows[0], accent.rows[1], a, b, c, d, e, 0],
            );
        }
    }
    font
});

impl Font {
    fn add(&mut self, character: char, glyph: Glyph) {
        self.by_character.insert(character, glyph);
        self.by_shape.entry(glyph).or_insert(character);
    }
}

pub(super) fn glyph(character: char) -> Option<Glyph> {
    FONT.by_character.get(&character).copied()
}

/// For a code with no drawing: a box that holds the code's bits, so that no two look alike.
pub(super) fn stand_in(code: u8) -> Glyph {
    let walled = |bits: u8| 0x11 | (bits & 7) << 1;
    [
        0x1F,
        0x11,
        walled(code >> 6),
        walled(code >> 3),
        walled(code),
        0x11,
        0x1F,
        0,
    ]
}

/// The character that has these dots, or a block element that is like them.
pub(super) fn recognise(glyph: Glyph) -> Option<char> {
    let own = || FONT.by_shape.get(&glyph).copied().or_else(|| block(glyph));
    // A drawing of lcdkit's may be one that the makers use for another letter.
    rig::latin_letter(glyph)
        .or_else(|| rig::other_letter(glyph))
        .or_else(own)
}

fn block(glyph: Glyph) -> Option<char> {
    let top = glyph.iter().position(|&row| row != 0)?;
    let bottom = glyph.iter().rposition(|&row| row != 0)?;
    let dots = glyph[top];
    let height = bottom + 1 - top;
    if glyph[top..=bottom].iter().any(|&row| row != dots) {
        return None;
    }
    match dots {
        0x1F if bottom == 7 => "▁▂▃▄▅▆▇█".chars().nth(height - 1),
        0x1F if top == 0 && height < 7 => Some(if height < 3 { '▔' } else { '▀' }),
        _ if height < 4 => None,
        0x10 => Some('▎'),
        0x18 => Some('▍'),
        0x1C => Some('▋'),
        0x1E => Some('▊'),
        0x1F => Some('█'),
        0x01 => Some('▕'),
        0x03 | 0x07 | 0x0F => Some('▐'),
        _ => None,
    }
}
