//! A value as a needle.

use core::ops::{Range, RangeInclusive};

use embedded_graphics::geometry::{Point, Size};
use lcdkit::font::Glyph;

use super::Pattern;
use super::scale::Span;
use super::stroke::Pen;
use super::ticks::{Ticks, spelled};
use crate::align::Align;
use crate::area::{Area, length};
use crate::paint::fonts::{Font, SMALL};
use crate::paint::{Ink, Line, Look, Surface, Theme, Writing, text};
use crate::scene::{Node, Tick, Widget};

/// Angles count from the left over the top to this at the right.
const HALF_TURN: i32 = 1024;

/// A quarter of a sine wave in 16 steps, in 4,096ths.
const SINE: [i16; 17] = [
    0, 401, 799, 1189, 1567, 1931, 2276, 2598, 2896, 3166, 3406, 3612, 3784, 3920, 4017, 4076, 4096,
];

/// From this radius on each tick has its number, and not only the two ends.
const LEAST_NUMBERED_RADIUS: i32 = 64;
const LARGEST_RADIUS: i32 = 400;

/// A needle over half a circle, with round ticks and the value under it.
///
/// On a character panel it is a pointer on a line, exact to one dot, which takes one glyph slot.
#[derive(Debug)]
pub struct Dial {
    node: Node,
    span: Span,
    value: i32,
    /// The value at the last frame.
    shown: i32,
    decimals: u8,
    unit: &'static str,
}

impl Dial {
    /// A dial for values in `range`, at its low end.
    pub const fn new(range: RangeInclusive<i32>) -> Self {
        let span = Span::new(range);
        Self {
            node: Node::new(),
            span,
            value: span.low(),
            shown: span.low(),
            decimals: 0,
            unit: "",
        }
    }

    /// Shows the last `decimals` digits after a point, so that 215 reads 21.5.
    #[must_use]
    pub const fn with_decimals(self, decimals: u8) -> Self {
        Self { decimals, ..self }
    }

    /// Shows `unit` after the value.
    #[must_use]
    pub const fn with_unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    /// Shows `value`. Beyond the range the needle stops at the end, and the number goes on.
    pub const fn set(&mut self, value: i32) {
        self.value = value;
    }

    fn end_width(&self, theme: &Theme) -> i32 {
        let (low, high) = self.span.ends();
        let [low, high] =
            [low, high].map(|end| text::width(theme.font, &spelled(end, self.decimals)));
        low.max(high) + text::width(theme.font, theme.translate(self.unit))
    }

    /// Paints the value in the middle of `line`, and returns its width.
    fn paint_value(&self, line: &mut Surface<'_>) -> i32 {
        let mut measured = Line::new(line.style());
        self.write(&mut measured);
        line.write_until(
            Align::Center.offset(line.width() - measured.x),
            line.width(),
            self,
        );
        measured.x
    }

    /// Paints the range's two numbers at the ends of `across`, if each is at most `free` wide.
    fn paint_ends(&self, line: &mut Surface<'_>, font: &dyn Font, across: Range<i32>, free: i32) {
        let (low, high) = self.span.ends();
        let [low, high] =
            [low, high].map(|end| Ticks::within(low, high, 1).label(end, self.decimals));
        let widths = [&low, &high].map(|end| text::width(font, end));
        if widths[0].max(widths[1]) <= free {
            line.print(font, across.start, 0, &low);
            line.print(font, across.end - widths[1], 0, &high);
        }
    }

    fn paint_cells(&self, surface: &mut Surface<'_>) {
        let width = surface.width();
        let height = surface.height();
        let top = Align::Center.offset(height - 2);
        let mut track = width;
        if height > 1 {
            let mut line = surface.within(0, top + 1, width, 1);
            let free = (width - self.paint_value(&mut line)) / 2 - 1;
            let font = line.theme().font;
            self.paint_ends(&mut line, font, 0..width, free);
        } else {
            let room = self.end_width(surface.theme()).min(width);
            track -= room + 1;
            self.paint_value(&mut surface.within(width - room, 0, room, 1));
        }
        let dot = self.span.dots(self.value, 5 * track - 1);
        for x in 0..track {
            let pointer = Glyph::from_columns(core::array::from_fn(|column| {
                if column as i32 == dot % 5 { 0x7F } else { 0x08 }
            }));
            match x == dot / 5 {
                true => surface.glyph_cell(x, top, '|', pointer),
                false => surface.cell(x, top, '-'),
            }
        }
    }

    fn paint_dots(&self, surface: &mut Surface<'_>) {
        let theme = surface.theme();
        let face = Face::of(surface.theme(), surface.size());
        let stroke = theme.stroke();
        let (low, high) = self.span.ends();
        let is_numbered = face.radius >= LEAST_NUMBERED_RADIUS;
        let ticks = Ticks::within(low, high, (face.radius / 6).clamp(2, 8));
        let label = |value: i32| ticks.label(value, self.decimals);

        let mut line = surface.within(
            0,
            face.text_top,
            surface.width(),
            length(theme.font.height()),
        );
        if line.is_shown() {
            let free = face.radius - self.paint_value(&mut line) / 2 - 2;
            if !is_numbered {
                self.paint_ends(
                    &mut line,
                    SMALL,
                    face.hub.x - face.radius..face.hub.x + face.radius + 2,
                    free,
                );
            }
        }
        if face.radius < 4 * stroke.max(1) || surface.window().top() >= face.text_top {
            return;
        }
        face.paint_ring(surface, face.radius, face.radius - stroke);
        face.paint_ring(surface, 2 * stroke + face.radius / 32, -1);
        let pen = Pen {
            width: stroke,
            pattern: Pattern::Solid,
        };
        for value in ticks.values() {
            let angle = self.span.dots(value, HALF_TURN);
            pen.line(
                surface,
                face.at(angle, face.radius - face.tick()),
                face.at(angle, face.radius - stroke),
            );
            let near = face.at(angle, face.radius - face.tick());
            if is_numbered && (near.y - surface.window().top()).abs() < 24 {
                let label = label(value);
                let inward = face.at(angle, face.radius - face.tick() - 8);
                let width = text::width(SMALL, &label);
                // A number on the left begins at its tick, and one on the right ends there.
                let x = inward.x
                    - 4
                    - (width - 8) * (inward.x - face.hub.x + face.radius) / (2 * face.radius);
                surface.print(
                    SMALL,
                    x + stroke,
                    (inward.y - 3).min(face.hub.y - 6),
                    &label,
                );
            }
        }
        pen.line(surface, face.hub, face.tip(self.span, self.value));
    }
}

impl Writing for Dial {
    fn write(&self, line: &mut Line<'_>) {
        line.text(&spelled(self.value, self.decimals));
        line.word(self.unit);
    }
}

/// Where the parts of a dial lie in its room.
struct Face {
    hub: Point,
    radius: i32,
    text_top: i32,
}

impl Face {
    fn of(theme: &Theme, size: Size) -> Self {
        let width = length(size.width);
        let height = length(size.height);
        let stroke = theme.stroke();
        let below = length(theme.font.height()) + 3 * stroke;
        let radius = (width / 2 - stroke)
            .min(height - below - 1)
            .clamp(0, LARGEST_RADIUS);
        let hub = Point::new(
            width / 2 - 1,
            Align::Center.offset(height - below - radius - 1) + radius,
        );
        let text_top = (hub.y + 3 * stroke + 1)
            .min(height - length(theme.font.height()))
            .max(0);
        Self {
            hub,
            radius,
            text_top,
        }
    }

    fn tick(&self) -> i32 {
        2 + self.radius / 10
    }

    fn at(&self, angle: i32, radius: i32) -> Point {
        let sine = |angle: i32| {
            let angle = angle.min(HALF_TURN - angle).clamp(0, HALF_TURN / 2);
            let [before, after] =
                [0, 1].map(|next| i32::from(SINE[(angle as usize / 32 + next).min(16)]));
            ((before + (after - before) * (angle % 32) / 32) * radius + 2048) >> 12
        };
        let past_top = angle - HALF_TURN / 2;
        self.hub + Point::new(past_top.signum() * sine(past_top.abs()), -sine(angle))
    }

    fn tip(&self, span: Span, value: i32) -> Point {
        self.at(span.dots(value, HALF_TURN), self.radius - self.tick() - 2)
    }

    /// The upper half of what lies between two radii.
    fn paint_ring(&self, surface: &mut Surface<'_>, outer: i32, inner: i32) {
        let window = surface.window();
        let extra = surface.theme().stroke() - 1;
        for y in window.top().max(self.hub.y - outer)..window.bottom().min(self.hub.y + extra + 1) {
            let up = (self.hub.y - y).max(0);
            let reach = |radius: i32| {
                (radius * radius + radius - up * up)
                    .checked_isqrt()
                    .filter(|_| radius >= 0)
            };
            let far = reach(outer).unwrap_or(0);
            let near = reach(inner).map_or(0, |near| near + 1);
            let width = (far - near).max(0) + 1;
            for left in [self.hub.x - far, self.hub.x + extra + far + 1 - width] {
                surface.rect(left, y, width, 1, Ink::On);
            }
        }
    }
}

impl Widget for Dial {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, _room: Size) -> Size {
        let rows = if theme.is_cells() { 1 } else { 5 };
        Size::new(
            10 * theme.em() as u32,
            theme.font.height().saturating_mul(rows),
        )
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        match surface.look() {
            Look::Cells => self.paint_cells(surface),
            Look::Dots => self.paint_dots(surface),
            Look::None => {}
        }
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        let before = core::mem::replace(&mut self.shown, self.value);
        if before != self.value {
            // The needles, and the number under them.
            let face = Face::of(tick.theme(), tick.size());
            let [old, new] = [before, self.value].map(|value| face.tip(self.span, value).y);
            let top = if tick.theme().is_cells() {
                0
            } else {
                old.min(new).min(face.text_top)
            };
            self.node
                .damage
                .include(&Area::band(top, tick.area.height(), tick.area.width()));
        }
    }
}
