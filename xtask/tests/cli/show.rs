//! `cargo xtask show`.

use lcdkit_sim::Picture;

use crate::Folder;

fn stripes(width: usize, height: usize) -> Picture {
    Picture::from_fn(width, height, |x, y| (x * 7 + y * y) % 11 < 4)
}

#[test]
fn pictures_reach_the_glass_and_a_repeat_costs_nothing() {
    for (panel, width, height) in [("wg12864a", 128, 64), ("rg320240a1", 320, 240)] {
        let folder = Folder::new();
        folder.write("a.pbm", stripes(width, height).to_pbm());
        let printed = folder
            .run(&format!(
                "show a.pbm a.pbm --panel {panel} --out o.pbm --trace t.tsv"
            ))
            .unwrap();
        assert_eq!(folder.read("o.pbm"), folder.read("a.pbm"));
        assert_eq!(printed.matches("a.pbm: 0 writes").count(), 1, "{printed}");
        assert_eq!(
            String::from_utf8(folder.read("t.tsv"))
                .unwrap()
                .matches("# flush")
                .count(),
            2
        );
        folder
            .run(&format!("replay t.tsv --panel {panel} --expect a.pbm"))
            .unwrap();
    }
}

#[test]
fn one_changed_character_costs_two_writes() {
    let folder = Folder::new();
    folder.write("a.txt", "Größe 3 €\nok");
    folder.write("b.txt", "\u{FEFF}Größe 4 €\r\n\r\nok\r\n\r\n");
    let printed = folder
        .run("show a.txt b.txt --panel rc1202a --out o.txt")
        .unwrap();
    assert!(printed.contains("b.txt: 2 writes"), "{printed}");
    assert_eq!(
        folder.read("o.txt"),
        "Größe 4 €   \nok          \n".as_bytes()
    );
}

#[test]
fn a_picture_of_the_wrong_size_says_both_sizes() {
    let folder = Folder::new();
    folder.write("a.pbm", stripes(128, 64).to_pbm());
    for part in ["a.pbm", "128x64", "320x240"] {
        folder.assert_fails("show a.pbm --panel rg320240a1", part);
    }
}
