//! A display task in the terminal, in real time.

mod events;
mod keyboard;
mod render;
mod screen;
mod viewport;

use std::io::{self, IsTerminal, Write, stdin, stdout};
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEventKind, KeyModifiers};
use lcdkit_ui::Keys;

use crate::{Error, Module, Sim, Stepper};
use events::Events;
use keyboard::Layout;
use screen::RawScreen;
use viewport::Viewport;

const REFRESH: Duration = Duration::from_millis(25);

/// A slow computer falls behind, and goes on answering keys.
const LONGEST_STEP: Duration = Duration::from_millis(200);

/// A change this soon after a key is taken to be its result.
const REACTION: Duration = Duration::from_millis(200);

/// How long a task runs when there is no terminal.
const GLANCE: Duration = Duration::from_secs(1);

/// Longer than a store waits after the last change.
const RUN_OUT: Duration = Duration::from_secs(3);

/// Shows a simulated panel in the terminal, and gives the keyboard's keys to your display task.
///
/// ```no_run
/// # use lcdkit_ui::Keys;
/// # static KEYS: Keys = Keys::new();
/// # async fn display(lcd: impl lcdkit::panel::Panel) {}
/// use lcdkit_sim::{Module, Preview, Sim};
///
/// fn main() -> Result<(), lcdkit_sim::Error> {
///     let sim = Sim::new(Module::WG12864A);
///     Preview::new(&sim).run(&KEYS, display(sim.graphic_panel()?))
/// }
/// ```
///
/// | Keyboard | Key |
/// |---|---|
/// | ↑ ↓ | Up, Down |
/// | → Enter Space | Enter |
/// | ← Esc Backspace | Back |
/// | Shift with ← → | Left, Right |
/// | `[` `]` | Previous, Next: an encoder's clicks |
/// | Digits `.` `-` Delete F1 to F8 | Those of a keypad |
/// | PgUp PgDn | Scroll a panel that is taller than the terminal |
/// | `q` Ctrl-C | End the preview |
#[derive(Debug)]
pub struct Preview {
    sim: Sim,
    layout: Layout,
}

impl Preview {
    /// Previews `sim`.
    pub fn new(sim: &Sim) -> Self {
        Self {
            sim: sim.clone(),
            layout: Layout::Buttons,
        }
    }

    /// Makes ← and → the keys Left and Right without Shift, and Backspace Erase.
    #[must_use]
    pub fn with_keypad(self) -> Self {
        Self {
            layout: Layout::Keypad,
            ..self
        }
    }

    /// Runs `task` until the user quits, and then for three more seconds of virtual time, so that a store
    /// can save. To run several tasks, `join` them. With no terminal, it prints the picture after a second.
    ///
    /// It fails if the terminal does, or if a data sheet was violated.
    pub fn run(self, keys: &Keys, task: impl Future) -> Result<(), Error> {
        let mut task = Stepper::new(task);
        let mut run_for = |span| match task.is_finished() {
            // It no longer moves the clock, by which a cursor blinks.
            true => crate::advance(span),
            false => task.run_for(span),
        };
        let outcome = self.run_with(keys, |span| {
            run_for(span);
            Ok::<(), Error>(())
        });
        run_for(RUN_OUT);
        outcome?;
        match self.sim.violations().first() {
            Some(first) => Err(Error::new(format!("the data sheet was violated: {first}"))),
            None => Ok(()),
        }
    }

    /// The same on an executor of your own, which `advance` runs for a span of virtual time. Violations
    /// are left in the [`Sim`].
    pub fn run_with<E: From<Error>>(
        &self,
        keys: &Keys,
        mut advance: impl FnMut(Duration) -> Result<(), E>,
    ) -> Result<(), E> {
        if !stdin().is_terminal() || !stdout().is_terminal() {
            advance(GLANCE)?;
            return Ok(self.print().map_err(in_terminal)?);
        }
        let full_redraw = full_redraw_writes(self.sim.module());
        let screen = RawScreen::enter().map_err(in_terminal)?;
        let mut last_step = Instant::now();
        let mut last_key = Instant::now();
        let mut view = Viewport::default();
        let events = Events::listen();
        while !screen.is_told_to_end() {
            let began = std::mem::replace(&mut last_step, Instant::now());
            advance((last_step - began).min(LONGEST_STEP))?;
            let follows = last_key.elapsed() < REACTION;
            view.draw(
                &self.sim,
                self.status(full_redraw),
                self.layout.hint(),
                follows,
            )
            .map_err(in_terminal)?;
            let Some(event) = events.next(REFRESH).map_err(in_terminal)? else {
                continue;
            };
            match event {
                Event::Key(key) if key.kind != KeyEventKind::Release => match key.code {
                    KeyCode::Char('c' | 'd') if key.modifiers.contains(KeyModifiers::CONTROL) => {
                        break;
                    }
                    KeyCode::Char('q' | 'Q') => break,
                    KeyCode::PageUp => view.scroll(-4),
                    KeyCode::PageDown => view.scroll(4),
                    _ => {
                        last_key = Instant::now();
                        // A task that takes no keys lets the queue fill up, which does no harm.
                        if let Some(key) = self.layout.key_of(key) {
                            keys.push(key);
                        }
                    }
                },
                Event::Resize(..) => view.forget(),
                _ => {}
            }
        }
        Ok(())
    }

    fn status(&self, full_redraw: Option<u64>) -> String {
        let module = self.sim.module();
        let (width, height) = module.cells().unwrap_or(module.size());
        let mut status = match Module::NAMES.contains(&module.name()) {
            true => module.name().into(),
            false => format!("{width}x{height}"),
        };
        if let (writes @ 1.., Some(full)) = (self.sim.last_flush_writes(), full_redraw) {
            status += &format!(": last flush: {writes} writes; a full redraw: {full}");
        }
        if let violations @ 1.. = self.sim.violation_count() {
            status += &format!("; {violations} violations");
        }
        status
    }

    fn print(&self) -> io::Result<()> {
        let module = self.sim.module();
        let lines = match module.cells() {
            Some(_) => self
                .sim
                .rows()
                .iter()
                .map(|row| format!("|{row}|"))
                .collect(),
            None => render::lines(&module, &self.sim.picture(), (160, 60)),
        };
        writeln!(
            stdout(),
            "{}\nRun this in a terminal to press keys.",
            lines.join("\n")
        )
    }
}

fn in_terminal(cause: io::Error) -> Error {
    Error::new(format!("the terminal failed: {cause}"))
}

/// Another thread has another virtual clock, so the caller's stands still.
fn full_redraw_writes(module: Module) -> Option<u64> {
    std::thread::spawn(move || module.full_redraw_writes())
        .join()
        .ok()?
        .ok()
}
