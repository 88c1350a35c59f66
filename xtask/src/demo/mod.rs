//! `cargo xtask demo`: runs a demo on a simulated panel, in an emulator, or on a board.

pub mod script;

use std::io::{IsTerminal, stdin, stdout};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use lcdkit_demos::{Demo, KEYS};
use lcdkit_host::Host;
use lcdkit_sim::{Memory, Module, Preview, Sim};

use crate::driver::full_redraw_writes;
use crate::emulator::Pico;
use crate::files::Files;
use crate::output::{self, Output};
use crate::{firmware, panel, store};
use script::Script;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The demo to run
    #[arg(default_value = "settings", value_parser = demo_parser(), ignore_case = true)]
    name: Demo,
    /// The module to show it on: a name, or a size such as 20x4 or 192x64 (see --list)
    #[arg(long, default_value = "wg12864a", value_parser = panel::parser(), ignore_case = true)]
    panel: Module,
    /// Play these keys (up down left right enter back next previous erase f1 12.5 wait:MS) in place of the keyboard's
    #[arg(long, value_name = "KEYS")]
    keys: Option<Script>,
    #[command(flatten)]
    output: output::Args,
    #[command(flatten)]
    storage: store::Args,
    /// List the demos, panels and boards
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    firmware: firmware::Args,
}

fn demo_parser() -> impl TypedValueParser<Value = Demo> {
    PossibleValuesParser::new(Demo::ALL.map(Demo::name)).try_map(|name| {
        Demo::ALL
            .into_iter()
            .find(|demo| demo.name().eq_ignore_ascii_case(&name))
            .context("no such demo")
    })
}

pub fn run(mut args: Args) -> Result<()> {
    if args.list {
        list();
        return Ok(());
    }
    let firmware = args.firmware.firmware(args.name.name(), args.panel)?;
    if let Some(firmware) = firmware.as_ref().filter(|_| !args.firmware.emulate) {
        let simulates =
            args.keys.is_some() || args.output.out.is_some() || args.output.trace.is_some();
        ensure!(
            !simulates,
            "--keys, --out and --trace need a simulated panel; add --emulate, or leave out --board"
        );
        ensure!(
            args.storage.store.is_none(),
            "a board saves in its own flash; add --emulate, or leave out --store"
        );
        return firmware::run(firmware, args.firmware.build_only);
    }
    let is_interactive = args.keys.is_none()
        && firmware.is_none()
        && stdin().is_terminal()
        && stdout().is_terminal();
    if !is_interactive && args.output.out.is_none() {
        let name = format!("{}-{}.png", args.name.name(), panel::name(&args.panel));
        args.output.out = Some(PathBuf::from_iter(["target", "lcdkit", &name]));
    }
    let mut files = Files::default();
    args.storage.add_to(&mut files)?;
    args.output.add_to(&mut files)?;
    let stored = args.storage.read()?;
    let sim = Sim::new(firmware.map_or(args.panel, |firmware| firmware.module()));
    let mut output = Output::new(&args.output, &sim)?;
    let script = args.keys.unwrap_or_else(|| Script::tour(args.name));
    let stored = if let Some(firmware) = firmware {
        let mut pico = Pico::new(&firmware::build(&firmware)?, &firmware, &sim)?;
        pico.set_store(&stored)?;
        script.play(&mut pico, &mut output)?;
        println!("emulated: {} writes in all", sim.counts().writes);
        pico.store().to_vec()
    } else {
        let memory = Memory::from_bytes(stored);
        let mut host = Host::start(args.name, &sim, &memory)?;
        if is_interactive {
            let mut preview = Preview::new(&sim);
            if args.name.has_keypad() {
                preview = preview.with_keypad();
            }
            let outcome = preview.run_with(&KEYS, |span| host.run(span).map(|()| output.capture()));
            // If the terminal has been closed, nothing more can be printed.
            args.storage.write_silently(&memory.bytes()).and(outcome)?;
        } else {
            script.play(&mut host, &mut output)?;
        }
        let last = sim.last_flush_writes();
        let full = full_redraw_writes(sim.module())?;
        println!("last flush: {last} writes; a full redraw: {full}");
        memory.bytes()
    };
    let written = args.storage.write(&stored);
    output.finish().and(written)
}

fn list() {
    println!("Demos:");
    for demo in Demo::ALL {
        println!("  {:14}{}", demo.name(), demo.summary());
    }
    println!("Panels:");
    for module in Module::PRESETS {
        let ((width, height), unit) = module
            .cells()
            .map_or((module.size(), "dots"), |cells| (cells, "characters"));
        println!("  {:14}{width}x{height} {unit}", module.name());
    }
    for (examples, rule) in panel::SIZES {
        println!("  {examples:14}{rule}");
    }
    println!("Boards:");
    for board in firmware::BOARDS {
        println!("  {}", board.name);
    }
}
