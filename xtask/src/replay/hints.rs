//! Why a panel may be blank or wrong though no rule is broken.

use lcdkit_sim::{Controller, Line, Sim};

use super::beginning::Strobes;
use super::channels::Channels;
use super::follower::Follower;
use crate::panel;

/// From so many strobes on, a line that never changes is suspect.
const TELLING_STROBES: u64 = 64;
const TELLING_BUSY_READS: u64 = 1000;

pub fn hints(follower: &Follower, channels: &Channels) -> Vec<String> {
    let sim = follower.playback.sim();
    let tally = &follower.tally;
    let module = &channels.module;
    let is_ra8835 = module.controller() == Controller::Ra8835;
    let mut hints = Vec::new();
    let mut hint = |applies: bool, text: &str| hints.extend(applies.then(|| text.to_string()));
    let is_in_reset = channels.has(Line::Reset) && !follower.levels.is_high(Line::Reset);
    let is_silent = tally.writes + tally.reads == 0;
    hint(
        is_in_reset,
        "/RES is low at the end, which holds the panel in reset. Pull it up, and check its shifter.",
    );
    hint(
        tally.strobes == 0,
        "The strobe never pulses. Check that the program runs, that the probe is on the right pin, and that the \
         sample rate is high enough to see it.",
    );
    hint(
        is_ra8835
            && Strobes::of(module).are_active(follower.levels)
            && tally.strobes <= tally.strays,
        "A strobe stays active, as it does on a module that is strapped for the other bus. Such a module drives \
         the data lines: switch off, and check the strap.",
    );
    hint(
        is_silent && tally.strobes > 1,
        "No strobe reaches a chip. Check the chip selects, and which level selects.",
    );
    hint(
        !is_ra8835 && tally.busy_reads >= TELLING_BUSY_READS,
        "The panel reads as busy for good, so it does not answer. Check its supply, R/W and DB7.",
    );
    if is_silent || is_in_reset {
        return hints;
    }
    hints.extend(state_hints(sim, channels).into_iter().map(String::from));
    let is_four_bit = sim.st7066u(0).is_some_and(|chip| !chip.eight_bit);
    let lines = (4 * u8::from(is_four_bit)..8).map(|bit| (Line::Data(bit), bit));
    for (line, bit) in lines.chain([(Line::Rs, 8)]) {
        let [was_low, was_high] =
            [tally.were_low, tally.were_high].map(|lines| lines >> bit & 1 != 0);
        if was_low != was_high && tally.strobes >= TELLING_STROBES && channels.has(line) {
            let name = panel::line_name(module, line);
            let level = if was_high { "high" } else { "low" };
            hints.push(format!(
                "{name} is {level} in every strobe. It may be open or shorted, or its probe is off."
            ));
        }
    }
    hints
}

fn state_hints(sim: &Sim, channels: &Channels) -> Vec<&'static str> {
    let module = sim.module();
    let chips = 0..sim.module().chips();
    let character = sim.st7066u(0);
    let graphic = sim.ra8835();
    let is_off = chips.into_iter().any(|chip| {
        sim.st7066u(chip).is_some_and(|it| !it.display_on)
            || sim.nt7108(chip).is_some_and(|it| !it.display_on)
    });
    let has_rows = module.cells().is_some_and(|(_, rows)| rows > 1);
    let hints = [
        (
            is_off || graphic.is_some_and(|it| !it.display_on),
            "The display is off at the end. Unless the program means that, it has to send \"display on\" to each chip.",
        ),
        (
            graphic.is_some_and(|it| it.asleep),
            "The controller is asleep at the end. SYSTEM SET wakes it.",
        ),
        (
            graphic.is_some_and(|it| it.display_on && it.attributes >> 2 == 0),
            "DISP ON has switched no layer on. Its parameter is 0x04 for the first.",
        ),
        (
            has_rows && character.is_some_and(|it| !it.two_lines),
            "The controller is in one-line mode, so every second row stays blank. Function set must ask for two lines.",
        ),
        (
            character.is_some_and(|it| it.eight_bit) && !channels.has(Line::Data(0)),
            "The controller is in 8-bit mode, but only DB4 to DB7 are recorded. Record all eight; on a 4-bit bus, \
             the start-up must end with the half 2.",
        ),
    ];
    hints
        .into_iter()
        .filter_map(|(applies, text)| applies.then_some(text))
        .collect()
}
