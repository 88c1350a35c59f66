use std::fs::{self, File};
use std::io::BufReader;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;
use std::{env, path::Path};

use image::AnimationDecoder;
use image::codecs::gif::GifDecoder;
use lcdkit_sim::{Module, Picture, Recorder};
use tempfile::TempDir;

use crate::bus::{Bus, MS, wait};

fn failure(check: impl FnOnce()) -> String {
    *catch_unwind(AssertUnwindSafe(check))
        .unwrap_err()
        .downcast()
        .unwrap()
}

fn scribble(bus: &Bus) {
    if bus.ra8835().is_some() {
        bus.commands(&[0x42]);
    }
    bus.data(b"Z");
}

/// Runs the test `name` alone, with `LCDKIT_UPDATE` set to `update` and a folder to work in.
fn rerun(name: &str, update: &str, folder: &Path) -> bool {
    let mut command = Command::new(env::current_exe().unwrap());
    command
        .args(["--exact", name])
        .env("LCDKIT_UPDATE", update)
        .env("PICTURE_FOLDER", folder);
    command.output().unwrap().status.success()
}

#[test]
fn a_stored_picture_is_written_only_on_request() {
    if let Some(folder) = env::var_os("PICTURE_FOLDER") {
        return Bus::ready(Module::RC1202A).assert_picture(Path::new(&folder).join("new/a.png"));
    }
    let folder = TempDir::new().unwrap();
    let name = "output::a_stored_picture_is_written_only_on_request";
    assert_eq!(
        ["0", "1", "0"].map(|update| rerun(name, update, folder.path())),
        [false, true, true]
    );
}

#[test]
fn a_saved_picture_matches_until_a_dot_changes() {
    let Some(folder) = env::var_os("PICTURE_FOLDER") else {
        // Apart from this process, which may have been asked to update pictures.
        let name = "output::a_saved_picture_matches_until_a_dot_changes";
        return assert!(rerun(name, "0", TempDir::new().unwrap().path()));
    };
    for &module in Module::PRESETS {
        let bus = Bus::ready(module);
        for name in ["a.png", "a.PBM"] {
            let path = Path::new(&folder).join(name);
            scribble(&bus);
            bus.save(&path).unwrap();
            bus.assert_picture(&path);
            scribble(&bus);
            assert!(failure(|| bus.assert_picture(&path)).contains("dots differ"));
        }
    }
}

#[test]
fn differences_are_drawn() {
    let [shown, expected] = [1, 2].map(|odd| Picture::from_fn(4, 1, |x, _| x == 0 || x == odd));
    let difference = shown.difference(&expected).unwrap();
    assert!(difference.starts_with("2 dots differ, from (1, 0) to (2, 0)"));
    assert!(difference.ends_with("   0 #+-.\n"));
    assert_eq!(shown.difference(&shown), None);

    let bus = Bus::ready(Module::RC1202A);
    bus.data(b"Hi");
    assert!(
        failure(|| bus.assert_rows(&["Ho", ""]))
            .contains("|Hi          |  |Ho          |  <- differs")
    );
    assert!(failure(|| bus.assert_rows(&["Hi"])).contains("(no row)"));
}

#[test]
fn text_is_saved_only_from_a_character_panel() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("a.txt");
    let bus = Bus::ready(Module::RC1202A);
    bus.data(&[0xB2]);
    bus.save(&path).unwrap();
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        "°           \n            \n"
    );
    assert!(
        Bus::cold(Module::WG12864A)
            .save(&path)
            .unwrap_err()
            .to_string()
            .contains("no text")
    );
}

#[test]
fn a_recording_keeps_each_change_its_time_and_its_colours() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("a.gif");
    for &module in Module::PRESETS {
        let bus = Bus::ready(module);
        let mut recorder = Recorder::new(&bus);
        for _ in 0..2 {
            recorder.capture();
            wait(200 * MS);
        }
        scribble(&bus);
        recorder.save(&path).unwrap();

        let decoder = GifDecoder::new(BufReader::new(File::open(&path).unwrap())).unwrap();
        let frames = decoder.into_frames().collect_frames().unwrap();
        assert_eq!(frames.len(), 2);
        assert!((400..=410).contains(&frames[0].delay().numer_denom_ms().0));
        let pixels = frames[1].buffer().pixels().map(|pixel| &pixel.0[..3]);
        assert!(pixels.eq(bus.photo().pixels()));
    }
}

#[test]
fn traces_hold_pin_levels_and_marks() {
    for (module, expected) in [
        (
            Module::WG12864A,
            "cs1\tcs2\trs\tbyte\n# flush\n1\t1\t0\t42\n1\t1\t1\tAB\n",
        ),
        (
            Module::RG320240A1,
            "cs_n\ta0\tbyte\n# flush\n0\t1\t42\n0\t0\tAB\n",
        ),
    ] {
        let bus = Bus::ready(module);
        bus.start_trace();
        bus.mark_flush();
        bus.send(0x42, &[0xAB]);
        assert_eq!(bus.trace(), expected);
    }
}

#[test]
fn a_four_bit_bus_is_traced_in_eight_bit_form_but_counted_in_strobes() {
    let bus = Bus::ready_in_four_bits();
    bus.take_counts();
    bus.start_trace();
    bus.send(0x28, b"ab");
    assert_eq!(
        bus.trace(),
        "rs\tbyte\tdelay_before_us\n0\t38\t3\n1\t61\t5003\n1\t62\t5003\n"
    );
    let counts = bus.counts();
    assert_eq!(
        (counts.writes, counts.commands, counts.data, counts.reads),
        (6, 2, 4, 0)
    );
}

#[test]
fn panels_are_found_by_name() {
    for &name in Module::NAMES {
        assert_eq!(Module::named(&name.to_uppercase()).unwrap().name(), name);
    }
    assert!(
        Module::named("x")
            .unwrap_err()
            .to_string()
            .contains("rc1202a, rg12864a-ghc")
    );
}
