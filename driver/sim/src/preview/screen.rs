//! The terminal's modes.

use std::io::{Result, stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use crossterm::style::ResetColor;
use crossterm::{cursor, execute, terminal};

/// The handlers of signals and panics cannot be taken away again, so there is one set, which these steer.
struct Flags {
    /// While this is set, the handlers do only what they would without a preview.
    is_closed: Arc<AtomicBool>,
    has_signal: Arc<AtomicBool>,
}

static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
    let flags = Flags {
        is_closed: Arc::new(AtomicBool::new(true)),
        has_signal: Arc::default(),
    };
    let hang_up: &[i32] = &[
        #[cfg(unix)]
        signal_hook::consts::SIGHUP,
    ];
    for &signal in signal_hook::consts::TERM_SIGNALS.iter().chain(hang_up) {
        // Without them a signal leaves the terminal raw, which is no reason to refuse the preview.
        _ = signal_hook::flag::register_conditional_default(signal, flags.is_closed.clone())
            .and_then(|_| signal_hook::flag::register(signal, flags.has_signal.clone()));
    }
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore();
        report(panic);
    }));
    flags
});

/// Holds the terminal in raw mode, and restores it when dropped or on a panic.
pub struct RawScreen;

impl RawScreen {
    pub fn enter() -> Result<Self> {
        FLAGS.has_signal.store(false, Ordering::Relaxed);
        FLAGS.is_closed.store(false, Ordering::Relaxed);
        let screen = Self;
        terminal::enable_raw_mode()?;
        execute!(
            stdout(),
            terminal::EnterAlternateScreen,
            terminal::DisableLineWrap,
            cursor::Hide
        )?;
        Ok(screen)
    }

    /// Whether a signal has come that would end the process.
    pub fn is_told_to_end(&self) -> bool {
        FLAGS.has_signal.load(Ordering::Relaxed)
    }
}

impl Drop for RawScreen {
    fn drop(&mut self) {
        restore();
    }
}

fn restore() {
    if FLAGS.is_closed.swap(true, Ordering::Relaxed) {
        return;
    }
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
