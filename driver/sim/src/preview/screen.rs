//! The terminal's modes.

use std::io::{Result, stdout};

use crossterm::style::ResetColor;
use crossterm::{cursor, execute, terminal};

/// Holds the terminal in raw mode, and restores it when dropped or on a panic.
pub struct RawScreen;

impl RawScreen {
    pub fn enter() -> Result<Self> {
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
