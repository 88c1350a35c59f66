//! The gallery's widgets, and how each page arranges them.

use core::ops::Range;

use embedded_graphics::image::ImageRaw;
use lcdkit::font::Glyph;
use lcdkit_ui::widgets::{
    Bar, Chart, Digits, Frame, Icon, Image, Label, Log, Overflow, Scrollbar, Separator, Spinner,
};
use lcdkit_ui::{Align, Decimal, Group, Scene, View, Widget};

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

pub(super) const PAGES: [Page; 18] = [
    Page::Labels,
    Page::Wrap,
    Page::Digits,
    Page::Bars,
    Page::Chart,
    Page::Icons,
    Page::Frames,
    Page::Log,
    Page::Instrument(instruments::Page::Grid),
    Page::Instrument(instruments::Page::Emphasis),
    Page::Instrument(instruments::Page::Readouts),
    Page::Instrument(instruments::Page::Plot),
    Page::Instrument(instruments::Page::Sweep),
    Page::Instrument(instruments::Page::Dial),
    Page::Instrument(instruments::Page::Form),
    Page::Instrument(instruments::Page::Tabs),
    Page::Instrument(instruments::Page::Table),
    Page::Dialog,
];

impl Page {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Labels => "Labels",
            Self::Wrap => "Word wrap",
            Self::Digits => "Digits",
            Self::Bars => "Bars",
            Self::Chart => "Chart",
            Self::Icons => "Icons",
            Self::Frames => "Frames",
            Self::Log => "Log",
            Self::Instrument(page) => page.title(),
            Self::Dialog => "Dialog",
        }
    }

    /// How many rows it takes on a character panel. One that suits any height counts as one.
    pub(super) fn rows(self) -> u32 {
        match self {
            Self::Labels => 6,
            Self::Instrument(page) => page.rows(),
            _ => 1,
        }
    }

    pub(super) fn has_controls(self) -> bool {
        matches!(self, Self::Instrument(page) if page.has_controls())
    }
}

const SAMPLES: usize = 64;

const BELL: Glyph = Glyph::from_rows([0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0]);
const LOCK: Glyph = Glyph::from_rows([0x0E, 0x11, 0x11, 0x1F, 0x1B, 0x1B, 0x1F, 0]);
const BATTERY: Glyph = Glyph::from_rows([0x0E, 0x1B, 0x11, 0x11, 0x1F, 0x1F, 0x1F, 0]);
const HEART: Glyph = Glyph::from_rows([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0]);

/// Rings round a dot, as a square image of `side` dots.
const fn rings<const BYTES: usize>(side: i32) -> [u8; BYTES] {
    let mut bytes = [0; BYTES];
    let mut dot = 0;
    while dot < side * side {
        let x = dot % side * 2 + 1 - side;
        let y = dot / side * 2 + 1 - side;
        let is_set =
            matches!((x * x + y * y) * 1024 / (side * side), 0..=70 | 250..=400 | 750..=1000);
        bytes[dot as usize / 8] |= (is_set as u8) << (7 - dot % 8);
        dot += 1;
    }
    bytes
}

static SMALL_RINGS: [u8; 32 * 4] = rings(32);
static LARGE_RINGS: [u8; 128 * 16] = rings(128);

/// A word in a frame.
struct Framed {
    frame: Frame,
    caption: Label<4>,
}

impl Framed {
    fn new(caption: &str) -> Self {
        Self {
            frame: Frame::new(),
            caption: Label::new(caption).with_align(Align::Center),
        }
    }
}

impl Scene for Framed {
    fn view(&mut self, view: &mut View<'_>) {
        view.framed(&mut self.frame, Group::row().with_fill(), |inside| {
            inside.fill(&mut self.caption)
        });
    }
}

pub(super) struct Widgets {
    step: u32,
    moving: Label<48>,
    cut: Label<48>,
    aligned: [Label<8>; 3],
    unicode: Label<32>,
    wrapped: Label<96>,
    digits: Digits<8>,
    level_bar: Bar,
    drift_bar: Bar,
    columns: [Bar; 4],
    chart: Chart<SAMPLES>,
    icons: [Icon; 4],
    spinner: Spinner,
    rule: Separator,
    small_image: Image,
    large_image: Image,
    inlet: Framed,
    outlet: Framed,
    divider: Separator,
    log: Log<12, 20>,
    scrollbar: Scrollbar,
    hint: Label<24>,
    instruments: Instruments,
}

impl Widgets {
    pub(super) fn new() -> Self {
        let mut widgets = Self {
            step: 0,
            moving: Label::new("A marquee moves what does not fit")
                .with_overflow(Overflow::Marquee),
            cut: Label::new("An ellipsis ends what does not fit").with_overflow(Overflow::Ellipsis),
            aligned: [
                Label::new("Left").with_align(Align::Start),
                Label::new("Centre").with_align(Align::Center),
                Label::new("Right").with_align(Align::End),
            ],
            unicode: Label::new("Größe: 5 µm ±2, 9 €").with_overflow(Overflow::Marquee),
            wrapped: Label::new("Long text is wrapped at spaces, to the width of any panel.")
                .with_overflow(Overflow::Wrap),
            digits: Digits::default().with_align(Align::Center),
            level_bar: Bar::new(0..=100),
            drift_bar: Bar::new(-50..=50).with_center_zero(),
            columns: [const { Bar::new(0..=100).with_upward_fill() }; 4],
            chart: Chart::new(0..=100),
            icons: [
                Icon::new(BELL, '!'),
                Icon::new(LOCK, 'L'),
                Icon::new(BATTERY, 'B'),
                Icon::new(HEART, '*'),
            ],
            spinner: Spinner::new(),
            rule: Separator::new(),
            small_image: Image::new(ImageRaw::new(&SMALL_RINGS, 32), "(image)"),
            large_image: Image::new(ImageRaw::new(&LARGE_RINGS, 128), "(image)"),
            inlet: Framed::new("In"),
            outlet: Framed::new("Out"),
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
        let step = self.step;
        let level = 50 + wave(step, 40, 32) + wave(step, 11, 14);
        self.digits.set(Decimal::new((180 + level).into(), 1));
        self.level_bar.set(level + 15);
        self.drift_bar.set(wave(step, 24, 40));
        for (shift, column) in (0..).zip(&mut self.columns) {
            column.set(55 + wave(step + 3 * shift, 20, 40));
        }
        self.chart.push(level);
        self.instruments.advance(step, level);
        self.log.push(format_args!("{step}: {level} l/m"));
        self.scrollbar.set(step % 25, 8, 32);
    }

    /// Adds a page, or of one that has several [`Page::rows`], those that are `shown`.
    pub(super) fn view(&mut self, page: Page, shown: Range<usize>, view: &mut View<'_>) {
        match page {
            Page::Labels if view.theme().is_cells() => {
                let [left, centre, right] = &mut self.aligned;
                let mut rows: [&mut dyn Widget; 6] = [
                    &mut self.moving,
                    &mut self.cut,
                    &mut self.unicode,
                    left,
                    centre,
                    right,
                ];
                rows[shown].iter_mut().for_each(|label| view.add(*label));
            }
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
                    column.fill(&mut self.level_bar);
                    column.fill(&mut self.drift_bar);
                });
                // Each height of column takes a glyph slot of its own.
                let is_cells = row.theme().is_cells();
                let shown = if is_cells { 2 } else { 4 };
                let gap = u8::from(!is_cells);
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
                if view.panel_size().height >= 240 {
                    view.fill(&mut self.large_image);
                } else {
                    view.fill(&mut self.small_image);
                }
            }
            Page::Frames => view.group(
                Group::row()
                    .with_fill()
                    .with_gap((!view.theme().is_cells()).into()),
                |row| {
                    self.inlet.view(row);
                    row.add(&mut self.divider);
                    self.outlet.view(row);
                },
            ),
            Page::Log => view.group(Group::row().with_fill(), |row| {
                row.fill(&mut self.log);
                row.add(&mut self.scrollbar);
            }),
            Page::Instrument(page) => self.instruments.view(page, shown, view),
            Page::Dialog => view.fill(&mut self.hint),
        }
    }
}
