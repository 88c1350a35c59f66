//! All that can be checked of the firmware without a board.

use std::fs;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use lcdkit_demos::Demo;
use lcdkit_sim::{Line, Memory, Module, Picture, Sim};

use crate::demo::script::{PRINTER_KEYS, SUPPLY_KEYS, Script};
use crate::emulator::{self, Pico};
use crate::firmware::{BOARDS, Firmware, PICO, build, ensure_settings_are_clear};
use crate::output::{self, Output};
use crate::panel;
use crate::shell::{root, succeed};
use crate::store::STORE_BYTES;

/// A panel for each controller, with both kinds of backlight among them.
const PANELS: [Module; 3] = [Module::RC1202A, Module::RG12864A_GHC, Module::RG320240A1];

/// Goes in and out of a submenu and edits a number, with all four buttons and both ways of the
/// encoder. It ends at 4.55 s, well away from the demo's tick on each whole second.
const KEYS: &str = "down down down down down enter back up up enter next next previous enter";

/// The panels that the printer is made for, and the two sizes that are wired differently.
const PRINTER_PANELS: [&str; 6] = [
    "rc1202a",
    "20x4",
    "wg12864a",
    "rg320240a1",
    "192x64",
    "40x4",
];

const SUPPLY_PANELS: [&str; 4] = ["rc1202a", "20x4", "wg12864a", "rg320240a1"];

pub fn run() -> Result<()> {
    lint()?;
    link()?;
    emulate()?;
    restart()?;
    replay_edges()?;
    interrupt_executors()?;
    emulate_product("printer", &PRINTER_PANELS, PRINTER_KEYS)?;
    emulate_product("supply", &SUPPLY_PANELS, SUPPLY_KEYS)
}

/// Checks the board crates' format, and lints them. The three panels take every `cfg` both ways.
fn lint() -> Result<()> {
    let mut format = Command::new("cargo");
    format.current_dir(root().join("demos/boards"));
    succeed(format.args(["fmt", "--check"]), "rustfmt on the boards")?;

    let firmware = |board, panel, readable| Firmware {
        readable,
        ..Firmware::new(board, "settings", panel)
    };
    let [character, small, large] = PANELS;
    let boards = BOARDS.iter().map(|board| firmware(board, small, true));
    let others = [character, Module::WG12864A, large].map(|panel| firmware(&PICO, panel, false));
    for firmware in boards.chain(others) {
        let mut clippy = firmware.cargo("clippy")?;
        // The benchmarks have no RGB panel.
        if firmware.board.name == PICO.name && firmware.panel != small {
            clippy.args(["--package", "lcdkit-bench", "--package", "lcdkit-rp"]);
            // Each feature is seen both ways.
            if firmware.panel != large {
                clippy.arg("--all-features");
            }
        }
        clippy.args(["--locked", "--", "--deny", "warnings"]);
        succeed(&mut clippy, format!("clippy on {firmware}"))?;
    }
    let mut rustdoc = firmware(&PICO, large, false).cargo("doc")?;
    rustdoc
        .args(["--no-deps", "--package", "lcdkit-rp"])
        .env("RUSTDOCFLAGS", "--deny warnings");
    succeed(&mut rustdoc, "rustdoc on lcdkit-rp")
}

/// Links `settings` for every board and controller, and each other demo once.
fn link() -> Result<()> {
    for board in BOARDS {
        for panel in PANELS {
            let elf = build(&Firmware::new(board, "settings", panel))?;
            board.flasher.prepare(&elf)?;
            ensure_settings_are_clear(&elf)?;
        }
    }
    // Readable, as only the Pico is otherwise linked so, by the emulated runs.
    let places = BOARDS.iter().cycle().zip(Module::PRESETS.iter().cycle());
    for (demo, (board, &panel)) in Demo::ALL[1..].iter().zip(places) {
        build(&Firmware {
            readable: true,
            ..Firmware::new(board, demo.name(), panel)
        })?;
    }
    Ok(())
}

/// Requires the Pico's `settings` to end on the host's picture, on every controller and wiring.
fn emulate() -> Result<()> {
    for panel in PANELS {
        let expected = host_picture("settings", panel, KEYS)?;
        let has_6800_mode = panel.name() == Module::RG320240A1.name();
        let wirings = [(false, false), (true, false), (true, true)];
        for (readable, strapped_6800) in wirings {
            if strapped_6800 && !has_6800_mode {
                continue;
            }
            let firmware = Firmware {
                readable,
                strapped_6800,
                ..Firmware::new(&PICO, "settings", panel)
            };
            compare(&firmware, KEYS, &expected).with_context(|| format!("emulating {firmware}"))?;
        }
    }
    Ok(())
}

/// Requires the Pico to keep a setting over restarts, from a blank flash and from one that it must erase.
fn restart() -> Result<()> {
    let firmware = Firmware::new(&PICO, "settings", Module::RC1202A);
    let elf = firmware.build()?;
    let no_files = output::Args::default();
    for memory in [Memory::blank(STORE_BYTES), Memory::random(STORE_BYTES, 1)] {
        let mut stored = memory.bytes();
        for dimmer in ["85%", "80%", "75%"] {
            let sim = Sim::new(firmware.module());
            let mut pico = Pico::new(&elf, &firmware, &sim)?;
            pico.set_store(&stored)?;
            let script: Script = "enter down enter wait:2200".parse()?;
            script.play(&mut pico, &mut Output::new(&no_files, &sim)?)?;
            panel::ensure_clean(&sim)?;
            let rows = sim.rows();
            ensure!(
                rows.concat().contains(dimmer),
                "after a restart and a step down, the dimmer is not {dimmer}: {rows:?}"
            );
            stored = pico.store().to_vec();
        }
    }
    println!("{firmware}, emulated: it keeps a setting over a restart");
    Ok(())
}

/// Requires the edges of an emulated run to replay to its picture.
fn replay_edges() -> Result<()> {
    for panel in PANELS.map(|panel| panel.name()) {
        let stem = root().join("target/firmware").join(panel);
        let [edges, picture] = ["vcd", "pbm"].map(|ending| stem.with_extension(ending));
        let mut record = crate::shell::xtask()?;
        record.args([
            "demo",
            "--board",
            "pico",
            "--emulate",
            "--readable",
            "--keys",
            "down",
        ]);
        record.args(["--panel", panel, "--trace"]).arg(&edges);
        succeed(record.arg("--out").arg(&picture), "the emulated run")?;
        let mut replay = crate::shell::xtask()?;
        replay.args(["replay", "--panel", panel]).arg(&edges);
        succeed(replay.arg("--expect").arg(&picture), "its replay")?;
    }
    Ok(())
}

/// Requires the emulator to run tasks on software interrupts, the more urgent within the other.
fn interrupt_executors() -> Result<()> {
    let wiring = Firmware::new(&PICO, "settings", Module::WG12864A);
    let mut cargo = wiring.cargo("build")?;
    cargo.args(["--package", "lcdkit-bench", "--bin", "executors"]);
    cargo.arg("--features=lcdkit-bench/interrupt-executor");
    succeed(&mut cargo, "building the program `executors`")?;
    let built = root().join("target/firmware").join(PICO.target);
    let elf = built.join("release/executors");
    let jobs = emulator::run_jobs(&elf, &wiring, &Sim::new(wiring.panel))?.len();
    ensure!(jobs == 10, "the urgent task ran {jobs} times in 10 ms");
    println!("emulated: a task on a software interrupt breaks into another");
    Ok(())
}

fn emulate_product(demo: &str, panels: &[&str], keys: &str) -> Result<()> {
    for name in panels {
        let firmware = Firmware::new(&PICO, demo, panel::parse(name)?);
        let expected = host_picture(firmware.demo, firmware.panel, keys)?;
        compare(&firmware, keys, &expected).with_context(|| format!("emulating {firmware}"))?;
    }
    Ok(())
}

/// A process can run only one demo, so this starts another.
fn host_picture(name: &str, panel: Module, keys: &str) -> Result<Picture> {
    let panel = panel::name(&panel);
    let file = root().join(format!("target/firmware/host-{name}-{panel}.pbm"));
    let mut demo = crate::shell::xtask()?;
    demo.args(["demo", name, "--panel", &panel, "--keys", keys]);
    succeed(
        demo.arg("--out").arg(&file).stdout(Stdio::null()),
        "the host run",
    )?;
    Ok(Picture::from_pbm(&fs::read(file)?)?)
}

fn compare(firmware: &Firmware<'_>, keys: &str, expected: &Picture) -> Result<()> {
    let elf = firmware.build()?;
    let script = keys.parse::<Script>()?;
    let no_files = output::Args::default();
    for hurried in [false, true] {
        let sim = Sim::new(firmware.module());
        let mut pico = Pico::new(&elf, firmware, &sim)?;
        if hurried {
            pico.hurry();
        }
        script.play(&mut pico, &mut Output::new(&no_files, &sim)?)?;
        panel::ensure_clean(&sim)?;
        if let Some(difference) = sim.picture().difference(expected) {
            bail!("its picture is not the host's: {difference}");
        }
        let counts = sim.counts();
        let stack = pico.peak_stack();
        if firmware.readable != (counts.reads > 0) {
            bail!("it read the panel {} times", counts.reads);
        }
        // On a board that is wired to be readable, this pin steers the transceiver.
        let rest = firmware.module().lines().contains(&Line::Rd);
        ensure!(
            firmware.readable || pico.output("read") == Some(rest),
            "it does not hold the `read` pin at rest"
        );
        if !hurried {
            println!(
                "{firmware}, emulated: the host's picture after {} writes and {} reads; {stack} bytes of stack",
                counts.writes, counts.reads
            );
        }
    }
    Ok(())
}
