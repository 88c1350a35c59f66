//! The glass in a terminal.

use std::io::{Result, Write, stdout};

use crossterm::style::{Color, Colors, Print, ResetColor, SetColors};
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{cursor, queue};

use super::render;
use crate::Sim;

/// The two lines under the glass.
const FOOTER_ROWS: usize = 2;

/// The part of the glass that fits the terminal.
#[derive(Default)]
pub struct Viewport {
    top: usize,
    glass: Vec<String>,
    /// What each row of the terminal holds, so that a slow link gets only the changes.
    shown: Vec<Row>,
}

#[derive(PartialEq)]
struct Row {
    text: String,
    colors: Option<Colors>,
}

impl Viewport {
    /// Has the next [`Self::draw`] begin with a blank terminal.
    pub fn forget(&mut self) {
        self.shown.clear();
    }

    pub fn scroll(&mut self, rows: isize) {
        self.top = self.top.saturating_add_signed(rows);
    }

    /// Shows the glass over a `status` and the `keys`. If `follows`, scrolls to whatever has changed.
    pub fn draw(&mut self, sim: &Sim, status: String, keys: &str, follows: bool) -> Result<()> {
        let (columns, rows) = terminal::size()
            .ok()
            .filter(|&(columns, rows)| columns > 0 && rows > 0)
            .unwrap_or((80, 24));
        let columns = usize::from(columns);
        let rows = usize::from(rows).saturating_sub(FOOTER_ROWS).max(1);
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
        let footer = [status, format!("{keys}   q quit{paging}")];
        let in_view = glass.iter().skip(self.top).take(rows).map(|line| Row {
            text: line.clone(),
            colors,
        });
        let footer = footer.map(|text| Row { text, colors: None });
        let wanted: Vec<_> = in_view.chain(footer).collect();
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
            if let Some(colors) = line.colors {
                queue!(out, SetColors(colors))?;
            }
            queue!(
                out,
                Print(line.text.chars().take(columns).collect::<String>()),
                ResetColor
            )?;
        }
        self.glass = glass;
        self.shown = wanted;
        out.flush()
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
