//! What the demos do not show of `lcdkit-rp`: that a flush may be dropped, a clock be measured, and
//! snow be avoided.

use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use lcdkit_sim::{Module, Picture, Sim};

use crate::bench::check::ensure_shows;
use crate::bench::programs::{self, Choices, PANELS, Setup, race};
use crate::driver::Driver;
use crate::emulator::{self, CYCLE_NS, END_GPIO, JOB_GPIO, Pico};
use crate::firmware::Firmware;
use crate::panel;

pub fn run() -> Result<()> {
    for panel in PANELS {
        let wiring = programs::wiring(panel, true);
        let [drops, clock] = Choices::default().build(&wiring, Setup::PIO, ["drops", "clock"])?;
        drop_flushes(&drops, &wiring).with_context(|| format!("running {}", drops.display()))?;
        measure_clock(&clock, &wiring).with_context(|| format!("running {}", clock.display()))?;
    }
    avoid_snow(Setup::MANUAL, &undisturbed(Module::RG320240A1)?.0)?;
    // A read takes the PIO bus 10 µs, which is too long for any of the pauses.
    avoid_snow(Setup::PIO, &Picture::blank(320, 240))
}

/// A pause that is too short for the bus must be refused, and no other make snow.
fn avoid_snow(setup: Setup, last_picture: &Picture) -> Result<()> {
    let wiring = programs::wiring(Module::RG320240A1, true);
    let [elf] = Choices::default().build(&wiring, setup, ["snow"])?;
    let sim = Sim::new(wiring.panel);
    let jobs = emulator::run_jobs(&elf, &wiring, &sim)?;
    for job in jobs {
        let bus = setup.bus();
        let ms = job.cycles * CYCLE_NS / 1_000_000;
        println!(
            "rg320240a1, {bus}, emulated without snow: {} writes in {ms} ms",
            job.writes
        );
    }
    let snow = sim.counts().outside_clean_window;
    ensure!(snow == 0, "{snow} accesses of {} make snow", elf.display());
    ensure_shows(&sim, last_picture)
}

fn measure_clock(elf: &Path, wiring: &Firmware<'_>) -> Result<()> {
    let sim = Sim::new(wiring.panel);
    let real = u64::from(wiring.panel.oscillator_hz() / 1000);
    let jobs = emulator::run_jobs(elf, wiring, &sim)?;
    let khz = jobs.first().context("it marked nothing")?.cycles * CYCLE_NS / 1000;
    panel::ensure_clean(&sim)?;
    ensure!(
        khz.abs_diff(real) <= real / 10,
        "it took {real} kHz for {khz}"
    );
    println!(
        "{}, emulated: a clock of {real} kHz measured as {khz}",
        wiring.panel.name()
    );
    Ok(())
}

/// The strobes must come to rest after each drop, nothing be lost, and the panel not be restarted.
fn drop_flushes(elf: &Path, wiring: &Firmware<'_>) -> Result<()> {
    let panel = wiring.panel;
    let sim = Sim::new(wiring.panel);
    let mut pico = Pico::new(elf, wiring, &sim)?;
    let mut rests = 0;
    pico.hurry();
    loop {
        let seen = pico.markers().len();
        let is_marked =
            pico.run_until(Duration::from_secs(2), |pico| pico.markers().len() > seen)?;
        ensure!(is_marked, "the firmware hangs");
        let marker = pico.markers()[seen];
        if marker.gpio == END_GPIO {
            break;
        }
        if marker.gpio == JOB_GPIO && !marker.high {
            ensure!(sim.strobes_idle(), "a strobe is not at rest");
            rests += 1;
        }
    }
    let writes = sim.counts().writes;
    let (picture, needed) = undisturbed(panel)?;
    // A plan that is begun afresh may move the cursor more, but a restart costs a whole frame.
    ensure!(
        rests > 20 && writes <= needed * 11 / 10,
        "{writes} writes for {needed}, over {rests} rests"
    );
    ensure_shows(&sim, &picture)?;
    println!(
        "{}, emulated: {rests} rests after dropped flushes, and the right picture",
        panel.name()
    );
    Ok(())
}

/// The last picture and the writes, where no flush is dropped.
fn undisturbed(panel: Module) -> Result<(Picture, u64)> {
    let sim = Sim::new(panel);
    let mut driver = Driver::new(&sim)?;
    driver.flush()?;
    for page in race::PAGES {
        match &mut driver {
            Driver::Nt7108(lcd) => race::draw_page(lcd, page)?,
            Driver::Ra8835(lcd) => race::draw_page(lcd, page)?,
            Driver::St7066u(lcd) => race::print_page(lcd, page),
        }
        driver.flush()?;
    }
    Ok((sim.picture(), sim.counts().writes))
}
