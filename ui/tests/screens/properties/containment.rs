//! No value, text or size panics, hangs, or paints outside its widget.

use embassy_time::Duration;
use embedded_graphics::image::ImageRaw;
use embedded_graphics::mono_font::ascii::FONT_10X20;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcdkit::font::Glyph;
use lcdkit_sim::{Picture, advance};
use lcdkit_ui::controls::{Column, EditField, PushButton, Table, Tabs};
use lcdkit_ui::editors::{NumberEditor, SliderEditor};
use lcdkit_ui::field;
use lcdkit_ui::fonts::{self, Font};
use lcdkit_ui::menu::Highlight;
use lcdkit_ui::widgets::*;
use lcdkit_ui::{Align, Group, Ink, Key, Rectangle, Scene, Surface, Theme, View, Widget};
use proptest::prelude::*;

use super::{config, key, number, text};
use crate::fonts::HELVETICA;
use crate::rig::{Cells, Dots, Patch, Sized, at_once, cells, dots, ms, patch};
use crate::settings::{Row, menu_at};

/// A font whose every measure is the same, and which inks far more than it claims.
struct Absurd(u32);

impl Font for Absurd {
    fn height(&self) -> u32 {
        self.0
    }

    fn advance(&self, _: char) -> u32 {
        self.0
    }

    fn draw(&self, _: char, _: Point, surface: &mut Surface<'_>) {
        surface.fill(
            Rectangle::new(Point::new(-99, -99), Size::new_equal(u32::MAX)),
            Ink::On,
        );
    }
}

static FONTS: [&dyn Font; 6] = [
    fonts::SMALL,
    fonts::LARGE,
    &FONT_10X20,
    &HELVETICA,
    &Absurd(0),
    &Absurd(u32::MAX),
];

static THEMES: [Theme; 6] = [
    Theme::SMALL,
    Theme::LARGE,
    Theme::SMALL.with_font(&HELVETICA, 255),
    Theme::LARGE.with_font(&FONT_10X20, 0),
    Theme::SMALL.with_font(&Absurd(0), 3),
    Theme::LARGE.with_font(&Absurd(u32::MAX), 9),
];

fn widget() -> impl Strategy<Value = (u8, String, [i32; 4], Vec<Key>)> {
    (
        0..27u8,
        text(),
        [number(), number(), number(), number()],
        prop::collection::vec(key(), 0..30),
    )
}

fn make((kind, text, [a, b, c, d], keys): (u8, String, [i32; 4], Vec<Key>)) -> Box<dyn Widget> {
    fn with<W: Widget + 'static>(mut widget: W, change: impl FnOnce(&mut W)) -> Box<dyn Widget> {
        change(&mut widget);
        Box::new(widget)
    }
    let font = FONTS[a as usize % FONTS.len()];
    let align = [Align::Start, Align::Center, Align::End][b as usize % 3];
    let overflow = [
        Overflow::Clip,
        Overflow::Ellipsis,
        Overflow::Marquee,
        Overflow::Wrap,
    ][c as usize % 4];
    let glyph = Glyph::from_columns([d as u8 | 1; 5]);
    let at = Point::new(b, c);
    let size = Size::new(d as u32, a as u32);
    match kind {
        0 | 1 => Box::new(
            Label::<64>::new(text)
                .with_font(font)
                .with_align(align)
                .with_overflow(overflow),
        ),
        2 => with(Bar::new(a..=b), |bar| bar.set(c)),
        3 => with(
            Bar::new(a..=b).with_upward_fill().with_center_zero(),
            |bar| bar.set(c),
        ),
        4 => with(Chart::<3>::new(a..=b), |chart| {
            [a, b, c, d]
                .into_iter()
                .for_each(|sample| chart.push(sample))
        }),
        5 => Box::new(Digits::<64>::new(text).with_align(align)),
        6 => with(TitleBar::<64>::new(&text), |title| title.set_status(a)),
        7 => with(Log::<3, 64>::new().with_font(font), |log| {
            keys.iter().for_each(|_| log.push(&text))
        }),
        8 => with(Scrollbar::new(), |bar| {
            bar.set(a as u32, b as u32, c as u32)
        }),
        9 => with(Dialog::<64>::new(), |dialog| {
            dialog.ask(text, "", "A very long answer")
        }),
        10 => with(Notice::<64>::new(), |notice| {
            notice.show(text, Duration::MAX)
        }),
        11 => Box::new(Icon::new(glyph, text.chars().next().unwrap_or('\0'))),
        12 => Box::new(Image::new(
            ImageRaw::<BinaryColor>::new(&[0xFF; 600], a as u32 % 90),
            "A picture",
        )),
        13 => match a & 3 {
            0 => Box::new(Spinner::new()),
            1 => Box::new(Frame::new()),
            _ => Box::new(Separator::new()),
        },
        14..17 => {
            let highlight = [Highlight::Marker, Highlight::Inverted][a as usize % 2];
            with(
                menu_at(Row::Mode).with_marquee().with_highlight(highlight),
                |menu| {
                    let state = menu.state_mut();
                    state.reading = b;
                    state.gain = c as i16;
                    state.files = d as usize;
                    state.name = Label::<6>::new(text).text().try_into().unwrap();
                    keys.into_iter().for_each(|key| _ = menu.handle(key));
                },
            )
        }
        17 => {
            let name = &*text.clone().leak();
            let unit = &*text.leak();
            let plot = Plot::<3, 2>::new([Trace::new(name), Trace::new("B").with_right_axis()])
                .with_axis(Axis::fixed(a..=b).with_decimals(c as u8).with_unit(unit))
                .with_right_axis(Axis::auto().with_included(c..=c))
                .with_interval(Duration::from_ticks((d as u64).wrapping_mul(a as u64)));
            with(if a % 2 == 0 { plot.with_sweep() } else { plot }, |plot| {
                [a, b, c, d]
                    .into_iter()
                    .for_each(|sample| plot.push([sample, sample]))
            })
        }
        18 => with(
            Dial::new(a..=b)
                .with_decimals(d as u8)
                .with_unit(text.leak()),
            |dial| dial.set(c),
        ),
        19 => Box::new(
            Digits::<64>::new(text)
                .with_font(font)
                .with_widest(c)
                .with_shared_size(SizeGroup::D),
        ),
        20 => Box::new(
            Label::<64>::new(text)
                .with_font(font)
                .with_overflow(overflow)
                .with_inversion()
                .with_blinking(),
        ),
        21 => Box::new(PushButton::new(text.leak(), ())),
        22 => with(
            Tabs::new(vec![&*text.leak(); keys.len()].leak(), ()),
            |tabs| tabs.select(a as usize),
        ),
        23 => {
            static COLUMNS: [Column<String>; 3] = [
                Column::text("Text", |text, _, out| out.write_str(text)),
                Column::number("Number", |text, _, out| out.write_str(text)),
                Column::number("", |_, row, out| write!(out, "{row}")),
            ];
            let table = Table::new(&COLUMNS, |text| text.len().pow(4))
                .with_font(font)
                .with_tag(());
            let table = Box::leak(Box::new(table));
            table.select(b as usize);
            Box::new(table.of(Box::leak(Box::new(text))))
        }
        24 => {
            static SLIDER: SliderEditor<i32> =
                SliderEditor::new(NumberEditor::new(-9..=999, field!(i32, self)));
            let field = Box::leak(Box::new(EditField::<_>::new(text.leak(), &SLIDER)));
            Box::new(field.of(Box::leak(Box::new(c))))
        }
        _ => with(
            patch(a as u32, b as u32, move |surface| {
                surface.fill(Rectangle::new(at, size), Ink::Invert);
                surface.text(at, &text);
                surface.glyph(at, glyph, '\n');
                FONTS.iter().for_each(|font| font.draw('W', at, surface));
                let Ok(()) = Pixel(at, BinaryColor::On).draw(surface);
                let Ok(()) = surface.fill_solid(&Rectangle::new(at, size), BinaryColor::On);
            }),
            |patch| {
                patch.node().repaint_part(Rectangle::new(at, size));
                patch.node().scroll(d);
            },
        ),
    }
}

/// One widget in a given place, and nothing else.
struct Placed {
    widget: Box<dyn Widget>,
    size: Size,
    spacers: [Patch; 2],
}

impl Placed {
    fn new(widget: Box<dyn Widget>, [x, y, width, height]: [u32; 4]) -> Self {
        let blank: fn(&mut Surface<'_>) = |_| {};
        Self {
            widget,
            size: Size::new(width, height),
            spacers: [patch(0, y, blank), patch(x, 0, blank)],
        }
    }
}

impl Scene for Placed {
    fn view(&mut self, view: &mut View<'_>) {
        view.add(&mut self.spacers[0]);
        view.group(Group::row(), |row| {
            row.add(&mut self.spacers[1]);
            row.add(&mut Sized(&mut *self.widget, self.size));
        });
    }
}

fn place(across: u32, down: u32) -> impl Strategy<Value = [u32; 4]> {
    let side = |most: u32| prop_oneof![2 => 0..4u32, 8 => 0..most, 1 => Just(u32::MAX)];
    (0..across / 3, 0..down / 3 + 1, side(across), side(down)).prop_map(Into::into)
}

fn is_inside([left, top, width, height]: [u32; 4], x: usize, y: usize) -> bool {
    (left..left.saturating_add(width)).contains(&(x as u32))
        && (top..top.saturating_add(height)).contains(&(y as u32))
}

/// `unit` is the size in dots of what `place` counts.
fn assert_inside(picture: &Picture, place: [u32; 4], unit: (usize, usize)) {
    let (width, height) = picture.size();
    let outside = Picture::from_fn(width, height, |x, y| {
        picture.get(x, y) && !is_inside(place, x / unit.0, y / unit.1)
    });
    assert_eq!(outside.count_set(), 0, "{outside}");
}

/// A group and its children, or a block of some size.
#[derive(Clone, Debug)]
enum Tree {
    Block(u32, u32, bool),
    Group(Group, Vec<Tree>),
}

fn tree() -> impl Strategy<Value = Tree> {
    let side = || prop_oneof![9 => 0..9u32, 1 => Just(u32::MAX)];
    let steps = || prop_oneof![9 => 0..2u8, 1 => any::<u8>()];
    let leaf = (side(), side(), any::<bool>())
        .prop_map(|(width, height, fills)| Tree::Block(width, height, fills));
    leaf.prop_recursive(4, 20, 4, move |child| {
        (
            any::<[bool; 2]>(),
            steps(),
            steps(),
            0..4usize,
            prop::collection::vec(child, 0..4),
        )
            .prop_map(|([is_row, fills], gap, padding, align, children)| {
                let group = if is_row {
                    Group::row()
                } else {
                    Group::column()
                }
                .with_gap(gap)
                .with_padding(padding);
                let group = [Align::Start, Align::Center, Align::End]
                    .get(align)
                    .map_or(group, |&align| group.with_align(align));
                Tree::Group(if fills { group.with_fill() } else { group }, children)
            })
    })
}

enum Built {
    Block(Box<dyn Widget>, bool),
    Group(Group, Vec<Built>),
}

impl Built {
    /// Each block is filled with `ink`.
    fn new(tree: &Tree, ink: Ink) -> Self {
        match *tree {
            Tree::Block(width, height, fills) => Self::Block(
                Box::new(patch(width, height, move |surface| {
                    surface.fill(surface.visible(), ink)
                })),
                fills,
            ),
            Tree::Group(group, ref children) => Self::Group(
                group,
                children.iter().map(|child| Self::new(child, ink)).collect(),
            ),
        }
    }
}

impl Scene for Built {
    fn view(&mut self, view: &mut View<'_>) {
        match self {
            Self::Block(block, true) => view.fill(&mut **block),
            Self::Block(block, false) => view.add(&mut **block),
            Self::Group(group, children) => view.group(*group, |view| {
                children.iter_mut().for_each(|child| child.view(view))
            }),
        }
    }
}

proptest! {
    #![proptest_config(config(2500))]

    #[test]
    fn nothing_paints_outside_its_widget_on_a_draw_target(widget in widget(), place in place(150, 70), width in 1..150usize, height in 1..70usize, theme in 0..THEMES.len()) {
        let mut ui = Dots::ui(width, height).with_theme(&THEMES[theme]);
        let mut scene = Placed::new(make(widget), place);
        for _ in 0..2 {
            at_once(ui.show(&mut scene)).unwrap();
            assert_inside(&ui.panel_mut().target_mut().picture, place, (1, 1));
            advance(ms(1300));
        }
    }

    #[test]
    fn nothing_paints_outside_its_widget_on_cells(widget in widget(), place in place(40, 6), columns in 1..41usize, rows in 1..7usize) {
        let Cells(shown) = cells(columns, rows, &mut Placed::new(make(widget), place));
        for (y, row) in shown.iter().enumerate() {
            for (x, cell) in row.iter().enumerate() {
                prop_assert!(is_inside(place, x, y) || *cell == (' ', None));
            }
        }
    }

    #[test]
    fn no_layout_overlaps(tree in tree(), width in 0..70usize, height in 0..50usize) {
        // A dot that two blocks share would be flipped back.
        let [set, flipped] = [Ink::On, Ink::Invert].map(|ink| dots(width, height, &mut Built::new(&tree, ink)));
        prop_assert_eq!(set, flipped);
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn nothing_paints_outside_its_widget_through_the_pins(widget in widget(), places in [place(12, 2), place(128, 64), place(320, 240)]) {
        let mut places = places.into_iter().zip([(5, 8), (1, 1), (1, 1)]);
        crate::on_each_panel!(|lcd| {
            let (place, unit) = places.next().unwrap();
            lcd.show(&mut Placed::new(make(widget.clone()), place));
            assert_inside(&lcd.picture(), place, unit);
        });
    }
}
