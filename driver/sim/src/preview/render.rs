//! Draws a panel's dots with the characters of a terminal.

use crate::{Module, Picture};

/// Each braille dot's bit, by row and column.
const BRAILLE_BITS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/// The glass as lines of text: the finest form that fits `columns` x `rows`, or else the coarsest
/// that is still legible, which the caller has to scroll.
pub fn lines(module: &Module, picture: &Picture, (columns, rows): (usize, usize)) -> Vec<String> {
    let picture = if module.cells().is_some() {
        with_cell_gaps(picture)
    } else {
        picture.clone()
    };
    let (width, height) = picture.size();
    if width <= columns && height.div_ceil(2) <= rows {
        return half_blocks(&picture);
    }
    // Large type has strokes two dots wide, so it survives halving. Small type would not.
    if height >= 160 && (width.div_ceil(2) > columns || height.div_ceil(4) > rows) {
        let half = Picture::from_fn(width / 2, height / 2, |x, y| picture.get(2 * x, 2 * y));
        return lines(module, &half, (columns, rows));
    }
    braille(&picture)
}

fn with_cell_gaps(picture: &Picture) -> Picture {
    let (width, height) = picture.size();
    Picture::from_fn(width / 5 * 6 + 1, height / 8 * 9 + 1, |x, y| {
        x % 6 != 0 && y % 9 != 0 && picture.get(x / 6 * 5 + x % 6 - 1, y / 9 * 8 + y % 9 - 1)
    })
}

fn grid(
    picture: &Picture,
    (across, down): (usize, usize),
    character: impl Fn(&dyn Fn(usize, usize) -> bool) -> char,
) -> Vec<String> {
    let (width, height) = picture.size();
    let cell = |left: usize, top: usize| {
        character(&|x, y| left + x < width && top + y < height && picture.get(left + x, top + y))
    };
    (0..height)
        .step_by(down)
        .map(|top| {
            (0..width)
                .step_by(across)
                .map(|left| cell(left, top))
                .collect()
        })
        .collect()
}

fn half_blocks(picture: &Picture) -> Vec<String> {
    grid(picture, (1, 2), |dot| {
        [' ', '▀', '▄', '█'][usize::from(dot(0, 0)) + 2 * usize::from(dot(0, 1))]
    })
}

fn braille(picture: &Picture) -> Vec<String> {
    grid(picture, (2, 4), |dot| {
        let bits: u32 = (0..8)
            .map(|index| (index % 2, index / 2))
            .filter(|&(x, y)| dot(x, y))
            .map(|(x, y)| BRAILLE_BITS[y][x])
            .sum();
        // Some fonts draw the blank pattern as eight rings.
        if bits == 0 {
            ' '
        } else {
            char::from_u32(0x2800 + bits).unwrap_or('?')
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn size(module: Module, terminal: (usize, usize)) -> (usize, usize) {
        let (width, height) = module.size();
        let lines = lines(&module, &Picture::blank(width, height), terminal);
        (lines[0].chars().count(), lines.len())
    }

    #[test]
    fn every_panel_fits_the_width_of_a_plain_terminal() {
        assert_eq!(size(Module::RC1202A, (80, 22)), (73, 10));
        assert_eq!(size(Module::WG12864A, (80, 22)), (64, 16));
        assert_eq!(size(Module::RG320240A1, (80, 22)), (80, 30));
    }

    #[test]
    fn a_large_terminal_shows_every_dot() {
        assert_eq!(size(Module::WG12864A, (160, 62)), (128, 32));
        assert_eq!(size(Module::RG320240A1, (160, 62)), (160, 60));
    }

    #[test]
    fn dots_land_in_their_part_of_a_character() {
        let picture = Picture::from_fn(2, 4, |x, y| (x, y) == (0, 0) || (x, y) == (1, 3));
        assert_eq!(braille(&picture), ["⢁"]);
        assert_eq!(half_blocks(&picture), ["▀ ", " ▄"]);
    }
}
