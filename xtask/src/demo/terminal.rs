//! The interactive demo: the glass in a terminal, in real time.

use std::io::{Write, stdout};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::Result;
use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use crossterm::style::{Color, Colors, Print, ResetColor, SetColors};
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{cursor, execute, queue};
use lcdkit_demos::{Demo, KEY_NAMES};
use lcdkit_sim::{Sim, now_ns};
use lcdkit_ui::Key;

use super::host::Host;
use super::render;
use super::script::Machine;
use crate::output::Output;

const REFRESH: Duration = Duration::from_millis(25);

/// A change this soon after a key is taken to be its result.
const REACTION: Duration = Duration::from_millis(200);

/// The two lines under the glass.
const FOOTER_ROWS: usize = 2;

/// Holds the terminal in raw mode, and restores it when dropped or on a panic.
struct RawScreen;

impl RawScreen {
    fn enter() -> Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
        }));
        terminal::enable_raw_mode()?;
        let screen = Self;
        execute!(
            stdout(),
            terminal::EnterAlternateScreen,
            terminal::DisableLineWrap,
            cursor::Hide
        )?;
        Ok(screen)
    }
}

impl Drop for RawScreen {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            restore();
        }
    }
}

fn restore() {
    // If the terminal has gone there is nothing to restore.
    let _ = execute!(
        stdout(),
        ResetColor,
        cursor::Show,
        terminal::EnableLineWrap,
        terminal::LeaveAlternateScreen
    );
    let _ = terminal::disable_raw_mode();
}

/// Only the demos with controls side by side need the arrows for Left and Right.
fn has_sideways(demo: Demo) -> bool {
    demo == Demo::Supply
}

/// The panel's key for one of the keyboard's.
fn key_of(demo: Demo, event: KeyEvent) -> Option<Key> {
    let is_sideways = has_sideways(demo) || event.modifiers.contains(KeyModifiers::SHIFT);
    Some(match event.code {
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left if is_sideways => Key::Left,
        KeyCode::Right if is_sideways => Key::Right,
        KeyCode::Backspace if has_sideways(demo) => Key::Erase,
        KeyCode::Delete => Key::Erase,
        KeyCode::Enter | KeyCode::Right | KeyCode::Char(' ') => Key::Enter,
        KeyCode::Esc | KeyCode::Left | KeyCode::Backspace => Key::Back,
        KeyCode::F(number) => *Key::FUNCTIONS.get(usize::from(number).checked_sub(1)?)?,
        KeyCode::Char(',') => Key::Point,
        KeyCode::Char(typed) => KEY_NAMES
            .into_iter()
            .map(|(_, key)| key)
            .find(|key| key.character() == Some(typed))?,
        _ => return None,
    })
}

pub fn interact(demo: Demo, host: &mut Host, sim: &Sim, output: &mut Output<'_>) -> Result<()> {
    let stop = Arc::new(AtomicBool::new(false));
    for &signal in signal_hook::consts::TERM_SIGNALS {
        signal_hook::flag::register(signal, stop.clone())?;
    }
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGHUP, stop.clone())?;
    let _screen = RawScreen::enter()?;
    let (began, mut last_key, mut view) = (Instant::now(), Instant::now(), Viewport::default());
    while !stop.load(Ordering::Relaxed) {
        host.run(
            began
                .elapsed()
                .saturating_sub(Duration::from_nanos(now_ns())),
        )?;
        output.capture();
        view.draw(demo, sim, &host.costs(), last_key.elapsed() < REACTION)?;
        if !event::poll(REFRESH)? {
            continue;
        }
        let key = match event::read()? {
            Event::Key(key) if key.kind != KeyEventKind::Release => key,
            Event::Resize(..) => {
                view.shown.clear();
                continue;
            }
            _ => continue,
        };
        last_key = Instant::now();
        match key.code {
            KeyCode::Char('c' | 'd') if key.modifiers.contains(KeyModifiers::CONTROL) => break,
            KeyCode::Char('q' | 'Q') => break,
            KeyCode::PageUp => view.top = view.top.saturating_sub(4),
            KeyCode::PageDown => view.top += 4,
            _ => key_of(demo, key).map_or(Ok(()), |key| host.press(key))?,
        }
    }
    Ok(())
}

/// The part of the glass that fits the terminal.
#[derive(Default)]
struct Viewport {
    top: usize,
    glass: Vec<String>,
    /// What each row of the terminal holds, so that a slow link gets only the changes.
    shown: Vec<(String, Option<Colors>)>,
}

impl Viewport {
    /// If `follows`, scrolls to whatever has changed.
    fn draw(&mut self, demo: Demo, sim: &Sim, costs: &str, follows: bool) -> Result<()> {
        let (columns, rows) = terminal::size()
            .ok()
            .filter(|&(columns, rows)| columns > 0 && rows > 0)
            .unwrap_or((80, 24));
        let (columns, rows) = (
            usize::from(columns),
            usize::from(rows).saturating_sub(FOOTER_ROWS).max(1),
        );
        let glass = render::lines(&sim.module(), &sim.picture(), (columns, rows));
        let mut changed =
            (0..glass.len()).filter(|&row| follows && self.glass.get(row) != glass.get(row));
        if let Some(first) = changed.next() {
            let last = changed.next_back().unwrap_or(first);
            self.top = self.top.max((last + 2).saturating_sub(rows)).min(first);
        }
        self.top = self.top.min(glass.len().saturating_sub(rows));
        let colours = sim.colors();
        let colors = Some(Colors::new(color(colours.set), color(colours.clear)));
        let paging = if glass.len() > rows {
            "   PgUp PgDn see the rest"
        } else {
            ""
        };
        let keys = if has_sideways(demo) {
            "↑ ↓ ← → move   ↵ enter   esc back   0-9 type   F1-F4 pages"
        } else {
            "↑ ↓ move   → enter   ← back"
        };
        let footer = [
            format!("{}: {costs}", crate::panel::name(&sim.module())),
            format!("{keys}   q quit{paging}"),
        ];
        let in_view = glass
            .iter()
            .skip(self.top)
            .take(rows)
            .map(|line| (line.clone(), colors));
        let wanted: Vec<_> = in_view.chain(footer.map(|line| (line, None))).collect();
        let mut out = stdout().lock();
        if self.shown.is_empty() {
            queue!(out, Clear(ClearType::All))?;
        }
        for (row, line) in wanted
            .iter()
            .enumerate()
            .filter(|&(row, line)| self.shown.get(row) != Some(line))
        {
            queue!(
                out,
                cursor::MoveTo(0, row as u16),
                Clear(ClearType::CurrentLine)
            )?;
            if let Some(colors) = line.1 {
                queue!(out, SetColors(colors))?;
            }
            queue!(
                out,
                Print(line.0.chars().take(columns).collect::<String>()),
                ResetColor
            )?;
        }
        (self.glass, self.shown) = (glass, wanted);
        Ok(out.flush()?)
    }
}

/// The colour itself where the terminal says that it can, else the nearest of the usual 256.
fn color([r, g, b]: [u8; 3]) -> Color {
    if std::env::var_os("COLORTERM").is_some() {
        return Color::Rgb { r, g, b };
    }
    let level = |value: u8| {
        if value < 48 {
            0
        } else {
            (value.max(75) - 35) / 40
        }
    };
    Color::AnsiValue(16 + 36 * level(r) + 6 * level(g) + level(b))
}
