//! `cargo xtask demo` on the host.

use std::path::Path;

use crate::Folder;

const PANELS: [&str; 5] = [
    "rc1202a",
    "rg12864a-ghc",
    "rg12864a-fhc",
    "wg12864a",
    "rg320240a1",
];
const DEMOS: [&str; 8] = [
    "settings",
    "dashboard",
    "gallery",
    "log",
    "thermostat",
    "diagnose",
    "printer",
    "supply",
];

/// The rows of the character panel after `keys`, which are separated by commas.
fn rows(demo: &str, keys: &str) -> String {
    let folder = Folder::new();
    folder
        .run(&format!(
            "demo {demo} --panel rc1202a --keys {keys} --out o.txt"
        ))
        .unwrap();
    String::from_utf8(folder.read("o.txt")).unwrap()
}

#[test]
fn every_demo_tours_every_panel_without_a_violation() {
    let folder = Folder::new();
    for (demo, panel) in DEMOS
        .iter()
        .flat_map(|demo| PANELS.map(|panel| (demo, panel)))
    {
        let printed = folder
            .run(&format!("demo {demo} --panel {panel} --out o.pbm"))
            .unwrap();
        assert!(printed.contains("a full redraw"), "{printed}");
        let set = folder
            .read("o.pbm")
            .iter()
            .filter(|&&byte| byte == b'1')
            .count();
        assert!(set > 50, "{demo} on {panel} sets only {set} dots");
    }
}

#[test]
fn with_no_terminal_it_saves_a_png_and_says_where() {
    let folder = Folder::new();
    let printed = folder.run("demo").unwrap();
    let path = printed
        .lines()
        .find_map(|line| line.strip_prefix("saved "))
        .unwrap();
    assert!(folder.read(path).starts_with(b"\x89PNG"));
}

#[test]
fn the_settings_demo_matches_its_stored_pictures() {
    let folder = Folder::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/pictures");
    for panel in ["rc1202a", "wg12864a", "rg320240a1"] {
        folder
            .run(&format!(
                "demo --panel {panel} --keys down,down,down,enter,up --trace t.tsv"
            ))
            .unwrap();
        let file = stored.join(format!("settings-{panel}.pbm"));
        let option = if std::env::var_os("LCDKIT_UPDATE").is_some() {
            "--out"
        } else {
            "--expect"
        };
        let arguments = [
            "replay",
            "t.tsv",
            "--panel",
            panel,
            option,
            file.to_str().unwrap(),
        ];
        folder.run_with(arguments).unwrap();
    }
}

#[test]
fn an_edit_is_kept_by_enter_and_undone_by_back() {
    let fan = "down,down,down,enter,up";
    assert_eq!(rows("settings", fan), "Fan         \n  [1210 rpm]\n");
    assert_eq!(
        rows("settings", &format!("{fan},enter")),
        "Fan         \n4/8 1210 rpm\n"
    );
    assert_eq!(
        rows("settings", &format!("{fan},back")),
        "Fan         \n4/8 1200 rpm\n"
    );
}

#[test]
fn another_task_moves_the_live_value() {
    assert_eq!(rows("settings", "down"), "Temperature \n2/8   21.5°C\n");
    assert_eq!(
        rows("settings", "down,wait:10000"),
        "Temperature \n2/8   23.5°C\n"
    );
}

#[test]
fn the_thermostat_goes_home_when_idle_and_drops_the_edit() {
    assert!(rows("thermostat", "enter,enter,up").contains("[22.0°C]"));
    assert!(rows("thermostat", "enter,enter,up,wait:16000").contains("Set 21.5°C"));
}

#[test]
fn the_press_that_wakes_the_thermostat_does_nothing_else() {
    assert!(rows("thermostat", "wait:31000,up").contains("Set 21.5°C"));
    assert!(rows("thermostat", "wait:31000,up,up").contains("Set 22.0°C"));
}

#[test]
fn the_thermostat_raises_its_alarm_until_it_is_answered() {
    let hot = "up,up,up,up,up,up,up,wait:75000";
    assert_eq!(rows("thermostat", hot), "Hot: 24.1°C \n    [OK]    \n");
    assert!(rows("thermostat", &format!("{hot},enter")).contains("Set 25.0°C"));
}

#[test]
fn scripted_runs_are_deterministic() {
    let run = || {
        let folder = Folder::new();
        folder
            .run("demo dashboard --keys wait:3000 --out o.gif --trace t.tsv")
            .unwrap();
        (folder.read("o.gif"), folder.read("t.tsv"))
    };
    assert!(run() == run());
}

#[test]
fn a_bad_name_lists_the_good_ones() {
    let folder = Folder::new();
    folder.assert_fails("demo setings", "settings, dashboard, gallery");
    folder.assert_fails("demo --panel lcd", "rc1202a, rg12864a-ghc");
    folder.assert_fails("demo --keys sideways", "up, down, enter, back");
    folder.assert_fails("demo --keys wait:soon", "wait:500");
    folder.assert_fails("demo --keys wait:99999999999", "too long");
    folder.assert_fails("demo --out o.jpg", ".png, .gif, .pbm or .txt");
    folder.assert_fails("demo --out o.txt", "a graphic panel has no text");
    folder.assert_fails("demo --board pico --keys up", "add --emulate");
}

#[test]
fn the_list_has_every_demo_and_panel() {
    let list = Folder::new().run("demo --list").unwrap();
    assert!(
        DEMOS
            .iter()
            .chain(&PANELS)
            .chain(&["pico"])
            .all(|name| list.contains(name)),
        "{list}"
    );
}

#[test]
fn a_panel_can_be_any_size_that_a_driver_supports() {
    let folder = Folder::new();
    for (panel, dots) in [
        ("8x1", "40 8"),
        ("16X2", "80 16"),
        ("40x4", "200 32"),
        ("64x64", "64 64"),
        ("192x64", "192 64"),
        ("256x64", "256 64"),
        ("240x128", "240 128"),
        ("640x256", "640 256"),
    ] {
        folder
            .run(&format!(
                "demo --panel {panel} --keys down --out o.pbm --trace t.tsv"
            ))
            .unwrap();
        let picture = String::from_utf8(folder.read("o.pbm")).unwrap();
        assert_eq!(
            picture
                .lines()
                .find(|line| line.contains(' ') && !line.starts_with('#')),
            Some(dots)
        );
        folder
            .run(&format!("replay t.tsv --panel {panel} --expect o.pbm"))
            .unwrap();
    }
    for panel in [
        "20x3", "41x2", "100x60", "648x8", "0x0", "x", "20x-4", "lcd",
    ] {
        folder.assert_fails(
            &format!("demo --panel {panel}"),
            "1 to 40 columns by 1, 2 or 4 rows",
        );
    }
}
