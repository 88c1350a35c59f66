//! Rows and columns.

use lcdkit_sim::Tester;
use lcdkit_ui::widgets::{Label, Overflow};
use lcdkit_ui::{Align, Group, Widget};

use crate::rig::{Reading, arranged, assert_cells, block, cells, dots, on_128x64};

#[test]
fn rows_and_columns_nest() {
    let blocks = [
        block('a', 3, 1),
        block('b', 2, 1),
        block('c', 4, 2),
        block('d', 1, 1),
    ];
    let mut scene = arranged(blocks, |[a, b, c, d], view| {
        view.group(Group::row(), |row| {
            row.add(a);
            row.group(Group::column(), |column| {
                column.add(b);
                column.add(c);
            });
        });
        view.add(d);
    });
    assert_cells(
        20,
        &mut scene,
        &["aaabbbb", "aaacccc", "aaacccc", &"d".repeat(20)],
    );
}

#[test]
fn gaps_and_padding_count_steps_that_suit_the_panel() {
    let mut scene = arranged(["A", "B", "C"].map(Label::<1>::new), |[a, b, c], view| {
        view.group(Group::column().with_padding(1).with_gap(1), |column| {
            column.group(Group::row().with_gap(2), |row| {
                row.add(a);
                row.add(b);
            });
            column.add(c);
        });
    });
    assert_cells(12, &mut scene, &[" A  B", " C"]);
    let picture = on_128x64(&mut scene);
    assert_eq!(
        ["A", "B", "C"].map(|text| picture.find(text).unwrap()),
        [(4, 4), (18, 4), (4, 16)]
    );
}

#[test]
fn children_are_aligned_across_their_group() {
    for (align, across, down) in [
        (Align::Start, 0, 0),
        (Align::Center, 9, 1),
        (Align::End, 18, 2),
    ] {
        let mut column = arranged((block('a', 2, 1), align), |(a, align), view| {
            view.group(Group::column().with_align(*align), |column| column.add(a));
        });
        assert_cells(20, &mut column, &[&(" ".repeat(across) + "aa"), "", "", ""]);
        let mut row = arranged((block('a', 1, 2), align), |(a, align), view| {
            view.group(Group::row().with_align(*align).with_fill(), |row| {
                row.add(a)
            });
        });
        let mut rows = [""; 4];
        rows[down..down + 2].fill("a");
        assert_cells(20, &mut row, &rows);
    }
}

#[test]
fn fillers_share_all_the_spare_room() {
    let blocks = [block('a', 0, 1), block('b', 2, 1), block('c', 50, 1)];
    let mut scene = arranged(blocks, |[a, b, c], view| {
        view.space();
        view.group(Group::row(), |row| {
            row.fill(a);
            row.add(b);
            row.space();
            row.fill(c);
        });
    });
    assert_cells(12, &mut scene, &["", "aaabb   cccc"]);
}

#[test]
fn a_hidden_widget_takes_no_room_and_no_gap() {
    let mut lcd = Tester::rc1202a();
    let mut scene = arranged(
        ["one", "two", "six"].map(Label::<4>::new),
        |labels, view| {
            view.group(Group::row().with_gap(1), |row| {
                labels.iter_mut().for_each(|label| row.add(label))
            });
        },
    );
    for (visible, row) in [
        (true, "one two six"),
        (false, "one six"),
        (true, "one two six"),
    ] {
        scene.0[1].set_visible(visible);
        lcd.show(&mut scene);
        lcd.assert_rows(&[row, ""]);
    }
    scene.0[0].set(1);
    lcd.show(&mut scene);
    lcd.assert_rows(&["1 two six", ""]);
    scene.0.swap(0, 2);
    lcd.show(&mut scene);
    lcd.assert_rows(&["six two 1", ""]);
    scene.0[1] = Label::new("new");
    lcd.show(&mut scene);
    lcd.assert_rows(&["six new 1", ""]);
}

#[test]
fn what_does_not_fit_is_clipped_and_never_overlaps() {
    let blocks = [
        block('a', 8, 1),
        block('b', u32::MAX, 1),
        block('c', 3, 1),
        block('d', 1, u32::MAX),
        block('e', 1, 1),
    ];
    let mut scene = arranged(blocks, |[a, b, c, d, e], view| {
        view.group(Group::row().with_padding(1), |row| {
            [&mut *a, b, c].into_iter().for_each(|child| row.add(child))
        });
        view.add(d);
        view.fill(e);
    });
    assert_cells(12, &mut scene, &[" aaaaaaaabb", "dddddddddddd"]);
}

#[test]
fn empty_groups_and_zero_sizes_take_no_room() {
    let mut scene = arranged(
        [block('a', 0, 1), block('b', 2, 1), block('c', 5, 0)],
        |[a, b, c], view| {
            view.group(Group::column(), |_| {});
            view.add(c);
            view.group(Group::row().with_align(Align::End), |row| {
                row.add(a);
                row.group(Group::row().with_gap(9), |_| {});
                row.add(b);
            });
        },
    );
    assert_cells(12, &mut scene, &["bb", ""]);
    assert_eq!(dots(0, 0, &mut scene).size(), (0, 0));
    assert!(cells(0, 0, &mut scene).0.is_empty());
    assert_cells(12, &mut arranged((), |(), _| {}), &["", ""]);
}

#[test]
fn wrapped_text_in_a_row_gets_the_height_that_its_own_width_needs() {
    let text = Label::<32>::new("Check the oil level").with_overflow(Overflow::Wrap);
    let mut scene = arranged(
        (block('a', 4, 1), text, block('b', 1, 1)),
        |(a, text, b), view| {
            view.group(Group::row().with_gap(1), |row| {
                row.add(a);
                row.fill(text);
            });
            view.add(b);
        },
    );
    assert_cells(
        20,
        &mut scene,
        &["aaaa Check the oil", "aaaa level", &"b".repeat(20), ""],
    );
}

#[test]
fn what_two_scenes_share_is_not_sent_again() {
    let page = |text| {
        arranged(["Heading", text].map(Label::<8>::new), |labels, view| {
            labels.iter_mut().for_each(|label| view.add(label))
        })
    };
    let mut lcd = Tester::rc1202a();
    let mut first = page("Page 1");
    let mut second = page("Page 2");
    lcd.show(&mut first);
    lcd.take_counts();
    lcd.show(&mut second);
    lcd.assert_rows(&["Heading", "Page 2"]);
    lcd.show(&mut first);
    lcd.assert_rows(&["Heading", "Page 1"]);
    assert_eq!(lcd.counts().writes, 4);
}
