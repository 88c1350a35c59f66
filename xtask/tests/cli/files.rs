//! Paths that would lose a file, or keep a command waiting.

use std::fs;
use std::io::Write;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};

use crate::Folder;

/// Commands that read the file `IN`, and write the file `OUT`.
const READ_AND_WRITE: [&str; 10] = [
    "show IN --panel 8x2 --out OUT",
    "show other.txt IN --panel 8x2 --trace OUT",
    "replay IN --panel 8x2 --out OUT",
    "replay other.txt --panel 8x2 --expect IN --out OUT",
    "emulate IN --panel 8x2 --out OUT",
    "emulate IN --panel 8x2 --trace OUT",
    "emulate IN --panel 8x2 --jobs OUT",
    "emulate IN --panel 8x2 --profile OUT",
    "emulate IN --panel 8x2 --store OUT",
    "demo --panel 8x2 --keys up --store IN --trace OUT",
];

/// Commands that write both files.
const WRITE_TWO: [&str; 5] = [
    "show other.txt --panel 8x2 --out IN --trace OUT",
    "demo --panel 8x2 --keys up --out IN --trace OUT",
    "demo --panel 8x2 --keys up --store IN --out OUT",
    "emulate other.txt --panel 8x2 --jobs IN --profile OUT",
    "emulate other.txt --panel 8x2 --store IN --jobs OUT",
];

fn with(command: &str, input: &str, output: &str) -> String {
    command.replace("IN", input).replace("OUT", output)
}

/// A folder with a file, links to it and to one that does not exist, and things that are no files.
fn odd_folder() -> Folder {
    let folder = Folder::new();
    let path = |name: &str| folder.0.path().join(name);
    folder.write("a.txt", "precious");
    folder.write("other.txt", "other");
    fs::create_dir_all(path("sub/deep")).unwrap();
    fs::hard_link(path("a.txt"), path("hard.txt")).unwrap();
    for (target, link) in [
        ("a.txt", "soft.txt"),
        ("new.txt", "dangling.txt"),
        ("sub/deep", "shortcut"),
        ("loop.txt", "loop.txt"),
    ] {
        symlink(target, path(link)).unwrap();
    }
    let made = Command::new("mkfifo").arg(path("pipe.txt")).status();
    assert!(made.unwrap().success());
    folder
}

#[test]
fn an_output_never_replaces_an_input_however_it_is_spelt() {
    let folder = odd_folder();
    for command in READ_AND_WRITE {
        for output in [
            "a.txt",
            "./a.txt",
            "sub/../a.txt",
            "missing/../a.txt",
            "shortcut/../../a.txt",
            "soft.txt",
            "hard.txt",
        ] {
            folder.assert_fails(&with(command, "a.txt", output), "are the same file");
        }
    }
    assert_eq!(folder.read("a.txt"), b"precious");
}

#[test]
fn two_outputs_never_share_a_file_that_is_yet_to_be_made() {
    let folder = odd_folder();
    for command in WRITE_TWO {
        for output in ["new.txt", "sub/../new.txt", "dangling.txt"] {
            folder.assert_fails(&with(command, "new.txt", output), "are the same file");
        }
        let nested = with(command, "new.txt", "new.txt/b.txt");
        folder.assert_fails(&nested, "both a file and a folder");
    }
    assert!(!folder.0.path().join("new.txt").exists());
}

#[test]
fn what_is_no_plain_file_is_refused_with_its_cause() {
    let folder = odd_folder();
    for command in READ_AND_WRITE {
        for (path, cause) in [
            ("sub", "it is a folder"),
            ("pipe.txt", "a pipe, a socket or a device"),
            ("/dev/zero", "a pipe, a socket or a device"),
            ("loop.txt", "its links form a loop"),
            ("other.txt/b.txt", "other.txt is not a folder"),
        ] {
            folder.assert_fails(&with(command, path, "new.txt"), cause);
            folder.assert_fails(&with(command, "a.txt", path), cause);
        }
        folder.assert_fails(&with(command, "a.txt", "fresh/"), "it names a folder");
    }
    folder.assert_fails("show missing/a.txt --panel 8x2", "there is no such file");
    assert!(!folder.0.path().join("new.txt").exists());
}

#[test]
fn a_bad_name_for_a_picture_is_refused_before_the_replay() {
    odd_folder().assert_fails("replay a.txt --panel 8x2 --out b.jpg", "must end in .png");
}

#[test]
fn missing_folders_are_made_and_an_old_output_is_replaced() {
    let folder = odd_folder();
    let command = "show other.txt --panel 8x1 --out a.txt --trace one/two/t.tsv";
    folder.run(command).unwrap();
    assert_eq!(folder.read("a.txt"), b"other   \n");
    assert!(folder.read("one/two/t.tsv").starts_with(b"rs\t"));
}

#[test]
fn the_shells_own_pipes_may_stand_for_files() {
    let mut show = Command::new(env!("CARGO_BIN_EXE_xtask"))
        .args("show /dev/stdin --panel 8x1 --trace /dev/stdout".split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    show.stdin.take().unwrap().write_all(b"piped").unwrap();
    let printed = String::from_utf8(show.wait_with_output().unwrap().stdout).unwrap();
    assert!(
        printed.contains("|piped   |") && printed.contains("rs\tbyte"),
        "{printed}"
    );
}
