//! The gallery's widgets, and how each page arranges them.

use embedded_graphics::image::ImageRaw;
use lcdkit::font::Glyph;
use lcdkit_ui::widgets::{
    Bar, Chart, Digits, Frame, Icon, Image, Label, Log, Overflow, Scrollbar, Separator, Spinner,
};
use lcdkit_ui::{Align, Decimal, Group, View};

use super::instruments::{self, Instruments};
use crate::support::wave;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Page {
    Labels,
    Wrap,
    Digits,
    Bars,
    Chart,
    Icons,
    Frames,
    Log,
    Instrument(instruments::Page),
    Dialog,
}

pub(super) const PAGES: [(&str, Page); 18] = [
    ("Labels", Page::Labels),
    ("Word wrap", Page::Wrap),
    ("Digits", Page::Digits),
    ("Bars", Page::Bars),
    ("Chart", Page::Chart),
    ("Icons", Page::Icons),
    ("Frames", Page::Frames),
    ("Log", Page::Log),
    ("Grid", Page::Instrument(instruments::Page::Grid)),
    ("Emphasis", Page::Instrument(instruments::Page::Emphasis)),
    ("Readouts", Page::Instrument(instruments::Page::Readouts)),
    ("Plot", Page::Instrument(instruments::Page::Plot)),
    ("Sweep", Page::Instrument(instruments::Page::Sweep)),
    ("Dial", Page::Instrument(instruments::Page::Dial)),
    ("Form", Page::Instrument(instruments::Page::Form)),
    ("Tabs", Page::Instrument(instruments::Page::Tabs)),
    ("Table", Page::Instrument(instruments::Page::Table)),
    ("Dialog", Page::Dialog),
];

const SAMPLES: usize = 64;

const ICONS: [([u8; 8], char); 4] = [
    ([0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0], '!'),
    ([0x0E, 0x11, 0x11, 0x1F, 0x1B, 0x1B, 0x1F, 0], 'L'),
    ([0x0E, 0x1B, 0x11, 0x11, 0x1F, 0x1F, 0x1F, 0], 'B'),
    ([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0], '*'),
];

/// Rings round a dot, as a square image of `side` dots.
const fn rings<const BYTES: usize>(side: i32) -> [u8; BYTES] {
    let (mut bytes, mut dot) = ([0; BYTES], 0);
    while dot < side * side {
        let (x, y) = (dot % side * 2 + 1 - side, dot / side * 2 + 1 - side);
        let is_set =
            matches!((x * x + y * y) * 1024 / (side * side), 0..=70 | 250..=400 | 750..=1000);
        bytes[dot as usize / 8] |= (is_set as u8) << (7 - dot % 8);
        dot += 1;
    }
    bytes
}

static SMALL_RINGS: [u8; 32 * 4] = rings(32);
static LARGE_RINGS: [u8; 128 * 16] = rings(128);

pub(super) struct Widgets {
    step: u32,
    moving: Label<48>,
    cut: Label<48>,
    aligned: [Label<8>; 3],
    unicode: Label<32>,
    wrapped: Label<96>,
    digits: Digits<8>,
    bars: [Bar; 2],
    columns: [Bar; 4],
    chart: Chart<SAMPLES>,
    icons: [Icon; 4],
    spinner: Spinner,
    rule: Separator,
    images: [Image; 2],
    frames: [Frame; 2],
    captions: [Label<4>; 2],
    divider: Separator,
    log: Log<12, 20>,
    scrollbar: Scrollbar,
    hint: Label<24>,
    instruments: Instruments,
}

impl Widgets {
    pub(super) fn new() -> Self {
        let centred = |text| Label::new(text).with_align(Align::Center);
        let mut widgets = Self {
            step: 0,
            moving: Label::new("A marquee moves what does not fit")
                .with_overflow(Overflow::Marquee),
            cut: Label::new("An ellipsis ends what does not fit").with_overflow(Overflow::Ellipsis),
            aligned: [
                ("Left", Align::Start),
                ("Centre", Align::Center),
                ("Right", Align::End),
            ]
            .map(|(text, align)| Label::new(text).with_align(align)),
            unicode: Label::new("Größe: 5 µm ±2, 9 €"),
            wrapped: Label::new("Long text is wrapped at spaces, to the width of any panel.")
                .with_overflow(Overflow::Wrap),
            digits: Digits::default().with_align(Align::Center),
            bars: [Bar::new(0..=100), Bar::new(-50..=50).with_center_zero()],
            columns: [const { Bar::new(0..=100).with_upward_fill() }; 4],
            chart: Chart::new(0..=100),
            icons: ICONS.map(|(rows, fallback)| Icon::new(Glyph::from_rows(rows), fallback)),
            spinner: Spinner::new(),
            rule: Separator::new(),
            images: [
                ImageRaw::new(&SMALL_RINGS, 32),
                ImageRaw::new(&LARGE_RINGS, 128),
            ]
            .map(|image| Image::new(image, "(image)")),
            frames: [Frame::new(), Frame::new()],
            captions: ["In", "Out"].map(centred),
            divider: Separator::new(),
            instruments: Instruments::new(),
            log: Log::new(),
            scrollbar: Scrollbar::new(),
            hint: Label::new("Press enter to ask")
                .with_overflow(Overflow::Wrap)
                .with_align(Align::Center),
        };
        (0..SAMPLES).for_each(|_| widgets.advance());
        widgets
    }

    /// Moves every made-up value on by a step.
    pub(super) fn advance(&mut self) {
        self.step += 1;
        let (step, level) = (
            self.step,
            50 + wave(self.step, 40, 32) + wave(self.step, 11, 14),
        );
        self.digits.set(Decimal::new((180 + level).into(), 1));
        self.bars[0].set(level + 15);
        self.bars[1].set(wave(step, 24, 40));
        for (shift, column) in (0..).zip(&mut self.columns) {
            column.set(55 + wave(step + 3 * shift, 20, 40));
        }
        self.chart.push(level);
        self.instruments.advance(step, level);
        self.log.push(format_args!("{step}: {level} l/m"));
        self.scrollbar.set(step % 25, 8, 32);
    }

    pub(super) fn view(&mut self, page: Page, view: &mut View<'_>) {
        match page {
            Page::Labels => {
                view.add(&mut self.moving);
                view.space();
                view.add(&mut self.cut);
                view.space();
                view.add(&mut self.unicode);
                view.space();
                view.group(Group::row(), |row| {
                    self.aligned.iter_mut().for_each(|label| row.fill(label))
                });
            }
            Page::Wrap => view.fill(&mut self.wrapped),
            Page::Digits => view.fill(&mut self.digits),
            Page::Bars => view.group(Group::row().with_fill().with_gap(1), |row| {
                row.group(Group::column().with_fill(), |column| {
                    self.bars.iter_mut().for_each(|bar| column.fill(bar))
                });
                // Each height of column takes a glyph slot of its own.
                let (shown, gap) = if row.theme().is_cells() {
                    (2, 0)
                } else {
                    (4, 1)
                };
                row.group(Group::row().with_gap(gap), |group| {
                    self.columns
                        .iter_mut()
                        .take(shown)
                        .for_each(|bar| group.add(bar))
                });
            }),
            Page::Chart => view.fill(&mut self.chart),
            Page::Icons => {
                view.group(Group::row(), |row| {
                    self.icons.iter_mut().for_each(|icon| row.fill(icon));
                    row.fill(&mut self.spinner);
                });
                if !view.theme().is_cells() {
                    view.add(&mut self.rule);
                }
                view.fill(&mut self.images[usize::from(view.panel_size().height >= 240)]);
            }
            Page::Frames => view.group(
                Group::row()
                    .with_fill()
                    .with_gap((!view.theme().is_cells()).into()),
                |row| {
                    let ([first, second], [inlet, outlet]) = (&mut self.frames, &mut self.captions);
                    row.framed(first, Group::row().with_fill(), |inside| inside.fill(inlet));
                    row.add(&mut self.divider);
                    row.framed(second, Group::row().with_fill(), |inside| {
                        inside.fill(outlet)
                    });
                },
            ),
            Page::Log => view.group(Group::row().with_fill(), |row| {
                row.fill(&mut self.log);
                row.add(&mut self.scrollbar);
            }),
            Page::Instrument(page) => self.instruments.view(page, view),
            Page::Dialog => view.fill(&mut self.hint),
        }
    }
}
