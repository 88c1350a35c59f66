//! A likeness of the module: bezel, glass, dots and backlight.

use std::fmt;
use std::ops::Range;

use crate::{Backlight, Controller, Glass, Module, Picture, Sim};

type Rgb = [u8; 3];

/// The colours of the glass under its present backlight, as sRGB.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Colors {
    /// A set dot.
    pub set: [u8; 3],
    /// A clear dot, which is faintly visible.
    pub clear: [u8; 3],
    /// The glass between and around the dots.
    pub background: [u8; 3],
}

impl Colors {
    fn of(glass: Glass, backlight: Backlight) -> Self {
        // Set, clear and background under white light, and what room light alone makes of them.
        let (full, ambient) = match glass {
            Glass::BlueWhite => ([[234, 244, 255], [36, 74, 222], [26, 60, 208]], 0.025),
            Glass::BlueYellowGreen => ([[218, 246, 116], [34, 68, 150], [22, 48, 126]], 0.025),
            Glass::GreyRgb => ([[36, 48, 92], [192, 204, 204], [204, 215, 214]], 0.16),
            Glass::FstnRgb => ([[20, 22, 28], [228, 234, 232], [240, 245, 243]], 0.18),
            Glass::YellowGreen => ([[28, 46, 22], [150, 192, 36], [162, 206, 42]], 0.3),
        };
        let gain = backlight
            .light(glass)
            .map(|light| (ambient + (1.0 - ambient) * light).powf(1.0 / 2.2));
        let [set, clear, background] =
            full.map(|colour: Rgb| std::array::from_fn(|c| (f32::from(colour[c]) * gain[c]) as u8));
        Self {
            set,
            clear,
            background,
        }
    }
}

/// A colour image of the module.
#[derive(Clone, PartialEq, Eq)]
pub struct Photo {
    width: usize,
    height: usize,
    pixels: Vec<Rgb>,
}

impl Sim {
    /// How the module looks now. This is what a `.png` file holds.
    pub fn photo(&self) -> Photo {
        Photo::take(&self.module(), &self.picture(), self.backlight())
    }

    /// The colours of the glass now, for a viewer that draws [`Sim::picture`] itself.
    pub fn colors(&self) -> Colors {
        Colors::of(self.module().glass, self.backlight())
    }
}

impl Module {
    /// The pixels of [`Sim::photo`] that show the dot at `x` and `y`, across and down. A dot beyond the
    /// glass is taken for the last.
    pub fn dot_in_photo(&self, x: usize, y: usize) -> [Range<usize>; 2] {
        let [across, down] = Axis::of(self);
        [(across, x), (down, y)].map(|(axis, dot)| {
            let start = axis.start(dot.min(axis.dots - 1));
            start..start + axis.pitch
        })
    }
}

/// Where things lie along one axis, in pixels.
#[derive(Debug, Clone, Copy)]
pub(super) struct Axis {
    dot: usize,
    pitch: usize,
    cell_dots: usize,
    cell_gap: usize,
    dots: usize,
}

const BEZEL: usize = 24;
/// Glass around the dots.
const MARGIN: usize = 22;

impl Axis {
    /// The horizontal and the vertical one, in the proportions of the module sheets.
    pub fn of(module: &Module) -> [Self; 2] {
        let (width, height) = module.size();
        let axis = |dots, dot, pitch, cell_dots, cell_gap| Self {
            dot,
            pitch,
            cell_dots,
            cell_gap,
            dots,
        };
        match module.controller() {
            Controller::St7066u => [
                axis(width, 7, 8, 5, 7),
                axis(height, 9, 10, module.cell_height, 9),
            ],
            Controller::Nt7108 => [width, height].map(|dots| axis(dots, 4, 5, 1, 0)),
            Controller::Ra8835 => [width, height].map(|dots| axis(dots, 2, 3, 1, 0)),
        }
    }

    /// The first pixel of a dot.
    pub fn start(&self, dot: usize) -> usize {
        BEZEL + MARGIN + dot * self.pitch + dot / self.cell_dots * self.cell_gap
    }

    fn length(&self) -> usize {
        self.start(self.dots - 1) + self.dot + MARGIN + BEZEL
    }

    /// For each pixel, the dot that it belongs to and whether it is in the gap after that dot.
    fn map(&self) -> Vec<Option<(usize, bool)>> {
        let mut map = vec![None; self.length()];
        for dot in 0..self.dots {
            for offset in 0..self.pitch {
                map[self.start(dot) + offset] = Some((dot, offset >= self.dot));
            }
        }
        map
    }
}

impl Photo {
    pub(super) fn take(module: &Module, picture: &Picture, backlight: Backlight) -> Self {
        let colours = Colors::of(module.glass, backlight);
        let axes = Axis::of(module);
        let [columns, rows] = axes.map(|axis| axis.map());
        let width = columns.len();
        let height = rows.len();
        // A real gap is narrower than a pixel, so the pixel takes some of its dot's colour.
        let spill = match module.controller() {
            Controller::St7066u => 0.12,
            Controller::Nt7108 => 0.5,
            Controller::Ra8835 => 0.72,
        };
        let gaps = [colours.clear, colours.set].map(|dot| blend(colours.background, dot, spill));
        let mut pixels = Vec::with_capacity(width * height);
        for (y, row) in rows.iter().enumerate() {
            for (x, column) in columns.iter().enumerate() {
                let glass = match (*column, *row) {
                    (Some((dot_x, gap_x)), Some((dot_y, gap_y))) => {
                        let shades = if gap_x || gap_y {
                            gaps
                        } else {
                            [colours.clear, colours.set]
                        };
                        shades[usize::from(picture.get(dot_x, dot_y))]
                    }
                    _ => colours.background,
                };
                pixels.push(framed(
                    glass,
                    x.min(width - 1 - x),
                    y.min(height - 1 - y),
                    y <= x.min(width - 1 - x).min(BEZEL + MARGIN),
                ));
            }
        }
        Self {
            width,
            height,
            pixels,
        }
    }

    pub(super) fn size_for(module: &Module) -> (usize, usize) {
        Axis::of(module).map(|axis| axis.length()).into()
    }

    /// Width and height in pixels.
    pub fn size(&self) -> (usize, usize) {
        (self.width, self.height)
    }

    /// The sRGB pixels, row by row from the top left.
    pub fn pixels(&self) -> &[[u8; 3]] {
        &self.pixels
    }
}

/// Lays the bezel and its shadow over `glass`, `x` and `y` pixels from the nearest edges.
/// Light comes from above, so the `upper` edge is shaded differently.
fn framed(glass: Rgb, x: usize, y: usize, upper: bool) -> Rgb {
    const RADIUS: usize = 9;
    const SHADOW: f32 = 10.0;
    const METAL: Rgb = [30, 31, 35];
    let depth = match [x, y].map(|at| (BEZEL + RADIUS).saturating_sub(at) as f32) {
        [0.0, 0.0] => (x.min(y) - BEZEL) as f32,
        [x, y] => RADIUS as f32 - x.hypot(y),
    };
    // Quarter pixels smooth the corners, and leave few enough colours for a GIF.
    let depth = (depth * 4.0).round() / 4.0;
    let lip = if upper { [12, 12, 14] } else { [54, 56, 62] };
    match x.min(y) {
        _ if depth >= SHADOW => glass,
        _ if depth >= 0.0 => blend(glass, [0; 3], 0.42 * (1.0 - depth / SHADOW).powi(2)),
        _ if depth > -1.0 => blend(blend(glass, [0; 3], 0.42), lip, -depth),
        _ if depth > -3.0 => lip,
        0 => [10, 10, 12],
        1 | 2 if upper => [74, 76, 82],
        1 | 2 => [44, 45, 50],
        _ => METAL,
    }
}

fn blend(from: Rgb, to: Rgb, share: f32) -> Rgb {
    std::array::from_fn(|c| (f32::from(from[c]) * (1.0 - share) + f32::from(to[c]) * share) as u8)
}

impl fmt::Debug for Photo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Photo {}x{}", self.width, self.height)
    }
}
