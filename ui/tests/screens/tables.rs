//! Grids, lengths and tables.

use lcdkit_sim::Tester;
use lcdkit_ui::Key::*;
use lcdkit_ui::controls::{Column, Event, Table};
use lcdkit_ui::widgets::{Label, Separator};
use lcdkit_ui::{Align, Group, Length, Scene, Widget};

use crate::rig::{Arranged, Reading, arranged, assert_cells, block, on_128x64};

#[test]
fn children_take_fixed_lengths_and_weighted_shares() {
    let mut row = arranged(
        ['a', 'b', 'c', 'd'].map(|letter| block(letter, 1, 1)),
        |[a, b, c, d], view| {
            view.group(Group::row().with_length(Length::Text(1)), |row| {
                row.add_sized(a, Length::Text(3));
                row.add_sized(b, Length::Share(1));
                row.group(Group::column().with_length(Length::Share(3)), |column| {
                    column.fill(c)
                });
                row.add_sized(d, Length::Dots(7));
            });
        },
    );
    assert_cells(17, &mut row, &["aaabbbcccccccccdd", ""]);
}

fn grid() -> Arranged<([[Label<8>; 3]; 3], Separator)> {
    let rows = [
        ["A", "1", "x"],
        ["Longer", "22.5", "y"],
        ["Mid", "333", "z"],
    ];
    let rows = rows.map(|[a, b, c]| {
        [
            Label::new(a),
            Label::new(b).with_align(Align::End),
            Label::new(c),
        ]
    });
    arranged((rows, Separator::new()), |(rows, rule), view| {
        view.grid(
            Group::column(),
            [Length::Fit, Length::Share(1), Length::Text(2)],
            |grid| {
                for cells in rows.iter_mut() {
                    grid.group(Group::row().with_gap(1), |row| {
                        cells.iter_mut().for_each(|cell| row.add(cell))
                    });
                }
                grid.add(rule);
            },
        );
    })
}

#[test]
fn a_grids_columns_line_up_whatever_changes() {
    let mut lcd = Tester::character(16, 4);
    let mut grid = grid();
    lcd.show(&mut grid);
    lcd.assert_rows(&[
        "A           1 x",
        "Longer   22.5 y",
        "Mid       333 z",
        "----------------",
    ]);
    grid.0.0[0][0].set_visible(false);
    grid.0.0[2][1].set_visible(false);
    grid.0.0[1][0].set("Longest!");
    lcd.show(&mut grid);
    lcd.assert_rows(&[
        "            1 x",
        "Longest! 22.5 y",
        "Mid           z",
        "----------------",
    ]);
    let picture = on_128x64(&mut self::grid());
    assert_eq!(
        ["x", "y", "z"].map(|text| picture.find(text).unwrap().0),
        [116; 3]
    );
}

#[test]
fn a_grid_in_a_grid_keeps_its_own_columns() {
    let mut scene = arranged(
        [[1, 2, 3], [3, 1, 1]]
            .map(|row| row.map(|width| block((b'0' + width as u8) as char, width, 1))),
        |rows, view| {
            view.grid(Group::column(), [Length::Fit; 2], |grid| {
                for [a, b, c] in rows.iter_mut() {
                    grid.group(Group::row(), |row| {
                        row.grid(Group::column(), [Length::Fit; 2], |inner| {
                            inner.group(Group::row(), |row| {
                                [&mut *a, &mut *b]
                                    .into_iter()
                                    .for_each(|cell| row.add(cell))
                            });
                        });
                        row.add(c);
                    });
                }
            });
        },
    );
    assert_cells(8, &mut scene, &["122 333", "3331111"]);
}

pub type Rows = Vec<(&'static str, f32)>;

static COLUMNS: [Column<Rows>; 3] = [
    Column::text("Name", |rows, row, out| out.write_str(rows[row].0)),
    Column::number("V", |rows, row, out| write!(out, "{}", rows[row].1)),
    Column::number("No", |_, row, out| write!(out, "{row}")),
];

pub fn table(picks: bool) -> Arranged<(Rows, Table<Rows>)> {
    let table = Table::new(&COLUMNS, Vec::len);
    let rows = vec![
        ("Core", 1.25),
        ("Fan", 12.0),
        ("Bias", -3.3),
        ("Backlight of the panel", 5.0),
    ];
    arranged(
        (rows, if picks { table.with_tag(()) } else { table }),
        |(rows, table), view| view.fill(&mut table.of(rows)),
    )
}

fn press(
    lcd: &mut Tester<impl lcdkit::panel::Panel>,
    scene: &mut impl Scene,
    keys: &[lcdkit_ui::Key],
) -> Vec<Event<()>> {
    lcd.handle(scene, keys.iter().copied())
}

#[test]
fn a_table_lines_up_its_points_and_scrolls_under_its_header() {
    let mut lcd = Tester::character(20, 4);
    let mut table = table(false);
    lcd.show(&mut table);
    let rows = || {
        Vec::from_iter(
            lcd.rows()
                .iter()
                .map(|row| String::from_iter(row.chars().take(19))),
        )
    };
    assert_eq!(
        rows(),
        [
            "▶Name       V    No",
            " Core    1.25     0",
            " Fan    12        1",
            " Bias   -3.3      2"
        ]
    );
    press(&mut lcd, &mut table, &[Down, Down]);
    assert!(
        lcd.rows()[0].starts_with("▶Name") && lcd.rows()[3].starts_with(" Backligh…  5     3"),
        "{:?}",
        lcd.rows()
    );
}

#[test]
fn a_table_follows_its_state_and_never_asks_for_a_row_that_has_gone() {
    let mut lcd = Tester::wg12864a();
    let mut table = table(true);
    assert_eq!(
        press(&mut lcd, &mut table, &[Down, Down, Down, Enter]),
        [Event::Picked((), 3)]
    );
    table.0.0.truncate(2);
    assert_eq!(
        press(&mut lcd, &mut table, &[Enter]),
        [Event::Picked((), 1)]
    );
    lcd.take_counts();
    table.0.0[0].1 = 1.26;
    lcd.show(&mut table);
    lcd.picture().assert_reads(&["1.26"]);
    assert!(lcd.counts().writes <= 16);
    table.0.0.clear();
    assert_eq!(press(&mut lcd, &mut table, &[Down, Enter]), []);
}

#[test]
fn columns_that_do_not_fit_are_signed_and_come_in_turn() {
    let mut lcd = Tester::rc1202a();
    let mut table = table(false);
    for (key, header) in [
        (F1, "▶Name     V>"),
        (Right, "▶Name    No<"),
        (Left, "▶Name     V>"),
        (Enter, "▶Name    No<"),
        (Enter, "▶Name     V>"),
    ] {
        press(&mut lcd, &mut table, &[key]);
        assert_eq!(lcd.rows()[0], header);
    }
}
