//! Changes made through the toolkit.

use anyhow::Result;
use lcdkit_sim::{Module, Sim, block_on};
use lcdkit_ui::menu::Highlight;
use lcdkit_ui::widgets::Log;
use lcdkit_ui::{Key, Scene, Theme};

use super::{Cost, log_lines};
use crate::bench::check::{ensure_shows, first_frame, themed, with_panel};
use crate::bench::programs::menu;
use crate::driver::{Driver, failure};

/// The writes of each of `frames` frames after the first. `advance` changes the scene for a frame.
pub fn play<S: Scene>(
    panel: Module,
    theme: Option<&'static Theme>,
    new_scene: impl Fn() -> S,
    frames: usize,
    advance: impl Fn(&mut S, usize),
) -> Result<Vec<u64>> {
    let sim = Sim::new(panel);
    let mut scene = new_scene();
    let mut writes = Vec::new();
    with_panel!(Driver::new(&sim)?, |lcd| {
        let mut ui = themed(lcd, theme);
        block_on(ui.show(&mut scene)).map_err(failure)?;
        for frame in 0..frames {
            advance(&mut scene, frame);
            sim.take_counts();
            block_on(ui.show(&mut scene)).map_err(failure)?;
            writes.push(sim.counts().writes);
        }
    });
    let mut afresh = new_scene();
    (0..frames).for_each(|frame| advance(&mut afresh, frame));
    ensure_shows(&sim, &first_frame(panel, theme, &mut afresh)?)?;
    Ok(writes)
}

/// The writes of each move of a `Log` in the 6x8 font.
pub fn log(panel: Module, full: bool) -> Result<Vec<u64>> {
    let (width, height) = panel.size();
    let lines = log_lines(width / 6, height / 8, full);
    let push = |log: &mut Log<30, 53>, frame: usize| log.push(&lines[frame]);
    let mut writes = play(panel, Some(&Theme::SMALL), Log::new, lines.len(), push)?;
    Ok(writes.split_off(height / 8))
}

/// Goes from the first item to the last.
pub(super) fn menu_move(panel: Module, highlight: Highlight) -> Result<Cost> {
    let menu = || menu::view().with_highlight(highlight);
    let writes = play(panel, None, menu, 4, |menu, _| _ = menu.handle(Key::Down))?;
    Cost::over(writes.into_iter().map(Ok))
}
