//! `cargo xtask new`. `cargo xtask ci starter` builds and runs what it makes.

use std::fs;

use crate::Folder;

fn text(folder: &Folder, name: &str) -> String {
    String::from_utf8(folder.read(name)).unwrap()
}

#[test]
fn the_firmware_has_the_pins_and_the_readme_the_circuit_of_its_board_and_panel() {
    let folder = Folder::new();
    folder
        .run("new a@b --board stm32f411 --panel rg320240a1")
        .unwrap();
    let main = text(&folder, "a@b/firmware/src/main.rs");
    let readme = text(&folder, "a@b/README.md");
    assert!(
        main.contains("let strobe = output(p.PB9.into(), Level::High);")
            && main.contains("new_8080")
    );
    assert!(
        readme.starts_with("# a@b\n") && readme.contains("to B9, with 10 kΩ"),
        "{readme}"
    );
    assert!(text(&folder, "a@b/.cargo/config.toml").contains("probe-rs run --chip STM32F411CEUx"));

    folder
        .run("new b --board stm32f411 --panel rg320240a1 --strapped-6800")
        .unwrap();
    let main = text(&folder, "b/firmware/src/main.rs");
    assert!(
        main.contains("let strobe = output(p.PB9.into(), Level::Low);")
            && !main.contains("new_8080")
    );
}

#[test]
fn it_takes_lcdkit_from_the_checkout_from_git_or_by_version() {
    let folder = Folder::new();
    for (index, (flag, entry)) in [
        ("", "{ path = \""),
        (
            " --git ssh://git@example.org/lcd\"kit",
            "{ git = \"ssh://git@example.org/lcd\\\"kit\"",
        ),
        (" --version 0.1", "{ version = \"0.1\""),
    ]
    .into_iter()
    .enumerate()
    {
        folder.run(&format!("new {index}{flag}")).unwrap();
        let manifests = ["screens", "firmware"]
            .map(|name| text(&folder, &format!("{index}/{name}/Cargo.toml")))
            .concat();
        let ours = Vec::from_iter(manifests.lines().filter(|line| line.starts_with("lcdkit")));
        assert!(
            ours.len() == 5 && ours.iter().all(|line| line.contains(entry)),
            "{ours:?}"
        );
    }
}

#[test]
fn it_writes_nothing_if_a_file_is_in_the_way() {
    for name in ["README.md", "firmware"] {
        let folder = Folder::new();
        folder.write(name, "mine");
        folder.assert_fails("new .", &format!("{name}; name a new or an empty folder"));
        assert_eq!(text(&folder, name), "mine");
        assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
    }
    let folder = Folder::new();
    folder.write("notes.txt", "mine");
    folder.run("new .").unwrap();
    folder.assert_fails("new .", "nothing was written");
    folder.assert_fails("new notes.txt", "notes.txt; name a new");
}

#[test]
fn a_bad_choice_names_the_cure_and_makes_no_folder() {
    let folder = Folder::new();
    folder.assert_fails("new a --board uno", "pico, stm32f411");
    folder.assert_fails("new a --panel 7x7", "the panels are");
    folder.assert_fails("new a --strapped-6800", "only for an RA8835");
    folder.assert_fails("new a --git git@host:lcdkit", "a whole URL");
    folder.assert_fails("new a --version latest", "such as 0.1");
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 0);
}
