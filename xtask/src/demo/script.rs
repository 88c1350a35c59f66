//! `--keys`: a list of keys and waits, played the same way on the host and in the emulator.

use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use lcdkit_demos::{Demo, KEY_NAMES, KEYS};
use lcdkit_host::Host;
use lcdkit_sim::now_ns;
use lcdkit_ui::Key;

use crate::emulator::Pico;
use crate::output::Output;

/// Time for start-up and the first frame. With `KEY_TIME` it keeps keys off the whole seconds, on
/// which the demos' sensors tick.
const START_TIME: Duration = Duration::from_millis(350);
/// From one key to the next: slow enough that no number accelerates.
const KEY_TIME: Duration = Duration::from_millis(300);
/// The least time between two pictures of a GIF.
pub const CAPTURE_PERIOD: Duration = Duration::from_millis(50);
const LONGEST_WAIT_MS: u64 = 3_600_000;

/// For `printer`: turns to Russian, edits a float and a name, and goes two folders deep to a question, which stands
/// still whatever the demo's clock does.
pub const PRINTER_KEYS: &str = "enter up enter enter up enter down enter down enter next enter back back \
    down enter enter next enter back back down enter down enter enter enter";

/// For `supply`: types a set-point, visits each page, types an address and a PIN, and ends in an edit digit by digit.
pub const SUPPLY_KEYS: &str = "down 9.5 enter f2 down f3 f4 172.8 enter back 1 back down down down down 1234 enter f1 down enter right up";

/// Something that runs a demo in virtual time.
pub trait Machine {
    /// Presses and releases a key, which may take some time.
    fn press(&mut self, key: Key) -> Result<()>;

    /// Runs for `span`, and on to the end of a frame that is then under way.
    fn run(&mut self, span: Duration) -> Result<()>;

    /// Whether it has stopped for good.
    fn has_ended(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Press(Key),
    Wait(Duration),
}

#[derive(Clone, Debug)]
pub struct Script(Vec<Step>);

impl FromStr for Script {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let words = text.split(|letter: char| letter.is_whitespace() || letter == ',');
        words
            .filter(|word| !word.is_empty())
            .map(steps)
            .collect::<Result<Vec<_>>>()
            .map(|steps| Self(steps.concat()))
    }
}

/// A word of digits, points and minus signs is typed key by key.
fn steps(word: &str) -> Result<Vec<Step>> {
    let typing = |character| {
        let mut keys = KEY_NAMES.into_iter().map(|(_, key)| key);
        keys.find(|key| key.character() == Some(character))
            .map(Step::Press)
    };
    match word.chars().map(typing).collect() {
        Some(typed) => Ok(typed),
        None => Ok(vec![step(word)?]),
    }
}

fn step(word: &str) -> Result<Step> {
    let lowercase = word.to_lowercase();
    if let Some(time) = lowercase.strip_prefix("wait:") {
        let ms = time
            .parse()
            .ok()
            .with_context(|| format!("`{word}` needs whole milliseconds, as in wait:500"))?;
        ensure!(
            ms <= LONGEST_WAIT_MS,
            "`{word}` is too long; the most is wait:{LONGEST_WAIT_MS}"
        );
        return Ok(Step::Wait(Duration::from_millis(ms)));
    }
    match KEY_NAMES.iter().find(|(name, _)| *name == lowercase) {
        Some(&(_, key)) => Ok(Step::Press(key)),
        None => bail!(
            "unknown key `{word}`; the keys are up, down, enter, back, next, previous, left, right, \
             erase, point, minus, f1 to f8, numbers such as 12.5, and wait:MS"
        ),
    }
}

impl Script {
    /// What is played when there is no terminal and no `--keys`.
    pub fn tour(demo: Demo) -> Self {
        let keys = match demo {
            Demo::Settings => {
                "enter up up enter down down down enter up up up enter down down enter down back up up up up up"
            }
            Demo::Gallery => "wait:2000 down down wait:1000 down wait:2000",
            Demo::Thermostat => "up enter down down enter back back wait:2000",
            Demo::Printer => "enter enter down down enter down enter wait:40000",
            Demo::Supply => "down 15 enter f2 down f3 wait:2000 f1",
            Demo::Dashboard | Demo::Log | Demo::Diagnose => "wait:4000",
        };
        keys.parse().expect("the tours use only known keys")
    }

    pub fn play(&self, machine: &mut dyn Machine, output: &mut Output<'_>) -> Result<()> {
        // Each step ends at a fixed time, so that machines of different speeds keep together.
        let mut end = Duration::from_nanos(now_ns());
        for step in [Step::Wait(START_TIME)].iter().chain(&self.0) {
            end += match *step {
                Step::Wait(span) => span,
                Step::Press(key) => machine.press(key).map(|()| KEY_TIME)?,
            };
            while let Some(left) = end
                .checked_sub(Duration::from_nanos(now_ns()))
                .filter(|left| !left.is_zero() && !machine.has_ended())
            {
                machine.run(if output.is_recording() {
                    left.min(CAPTURE_PERIOD)
                } else {
                    left
                })?;
                output.capture();
            }
        }
        Ok(())
    }
}

impl Machine for Host {
    fn press(&mut self, key: Key) -> Result<()> {
        // A demo that takes no keys lets the queue fill up, which does no harm.
        KEYS.push(key);
        Ok(())
    }

    fn run(&mut self, span: Duration) -> Result<()> {
        Self::run(self, span)
    }
}

impl Machine for Pico {
    fn press(&mut self, key: Key) -> Result<()> {
        /// Longer than the debounce time, and far shorter than a long press.
        const HOLD: Duration = Duration::from_millis(25);
        let a = "encoder_a";
        let b = "encoder_b";
        let place = KEY_NAMES.iter().position(|(_, known)| *known == key);
        let place = place.context("the demos have no such key")?;
        let contacts: &[&str] = match key {
            _ if self.has_no_switches() => &[],
            Key::Next => &[a, b],
            Key::Previous => &[b, a],
            Key::Up | Key::Down | Key::Enter | Key::Back => &[KEY_NAMES[place].0],
            _ => &[],
        };
        if contacts.is_empty() {
            self.press_remotely(place as u32)?;
        }
        for closed in [true, false] {
            for contact in contacts {
                self.set_switch(contact, closed)?;
                self.run_for(HOLD)?;
            }
        }
        Ok(())
    }

    fn run(&mut self, span: Duration) -> Result<()> {
        /// A chip that rests through this much has no frame under way.
        const QUIET: Duration = Duration::from_millis(1);
        const MOST_QUIETS: u32 = 1000;
        // A whole cycle more, so that time always reaches the end of the span.
        self.run_for(span + Duration::from_nanos(8))?;
        for _ in 0..MOST_QUIETS {
            let activity = self.activity();
            self.run_for(QUIET)?;
            if self.activity() == activity {
                break;
            }
        }
        Ok(())
    }

    fn has_ended(&self) -> bool {
        Self::has_ended(self)
    }
}
