//! The display task's loop: paint what is damaged, flush, sleep.

use core::pin::pin;

use embassy_futures::select::{Either, select};
use embassy_futures::yield_now;
use embassy_time::{Duration, Instant};
use lcdkit::panel::{Panel, Tile};

use crate::alarm::alarm;
use crate::area::{Area, length};
use crate::paint::{CellSink, Ink, Sink, Strips, TILE_BLOCKS, Theme, TileSink, link_look};
use crate::scene::{Scene, Stage};

/// The rest between frames: at most 25 a second, which is more than the glass can follow.
const FRAME_GAP: Duration = Duration::from_millis(40);

/// The rest after a failed frame, so that a dead panel does not keep the bus busy.
const RETRY_GAP: Duration = Duration::from_millis(500);

/// What the instructions of a hardware scroll cost at most.
const SCROLL_COST: i32 = 6;

/// Widgets painted one by one in a frame. The rest are painted together, which also bounds a scene
/// whose `view` keeps changing them.
const MOST_DAMAGED: u8 = u8::MAX;

/// Owns a panel and keeps it showing a scene. One task owns the `Ui`; others send it values through
/// embassy-sync.
#[derive(Debug)]
pub struct Ui<P> {
    panel: P,
    stage: Stage,
    /// No frame begins before this.
    rested: Instant,
    /// When an animation wants the next frame.
    animation: Instant,
    frame_gap: Duration,
}

impl<P: Panel> Ui<P> {
    /// Takes a panel, such as any lcdkit driver, and picks the [`Theme`] that suits its size.
    pub fn new(panel: P) -> Self {
        link_look(P::CELLS);
        let size = panel.extent();
        let theme = match size {
            _ if P::CELLS => &Theme::CELLS,
            _ if P::MAX_HEIGHT >= 160 && size.height >= 160 && size.width >= 240 => &Theme::LARGE,
            _ => &Theme::SMALL,
        };
        let stage = Stage::new(
            theme,
            Area::new(0, 0, length(size.width), length(size.height)),
        );
        Self {
            panel,
            stage,
            rested: Instant::MIN,
            animation: Instant::MAX,
            frame_gap: FRAME_GAP,
        }
    }

    /// Uses another theme. A character panel keeps its own.
    #[must_use]
    pub fn with_theme(mut self, theme: &'static Theme) -> Self {
        if !P::CELLS && !theme.is_cells() {
            self.stage = Stage::new(theme, self.stage.screen);
        }
        self
    }

    /// Caps the frame rate by the least rest between two frames. The default is 40 ms.
    #[must_use]
    pub fn with_frame_gap(self, frame_gap: Duration) -> Self {
        Self { frame_gap, ..self }
    }

    /// The panel, for its own calls such as `set_inverted`.
    pub fn panel_mut(&mut self) -> &mut P {
        &mut self.panel
    }

    /// Has the next frame paint everything, after you have drawn on the panel yourself.
    pub fn repaint(&mut self) {
        self.stage.damage = self.stage.screen;
    }

    /// Gives the panel back.
    pub fn release(self) -> P {
        self.panel
    }

    /// Keeps `scene` on the glass until `event` happens, and returns its result.
    ///
    /// Changes are drawn, animations run, and otherwise the task sleeps. An event that comes sooner
    /// than the next frame is due is returned at once, so that a burst of them makes one frame.
    /// To wait for several things, `select` them.
    ///
    /// An error is a report: call again, and after half a second the panel is restarted and
    /// repainted. `event` is dropped unfinished then, as it is if this future is dropped, which is
    /// always safe for the picture.
    pub async fn show_until<S: Scene + ?Sized, T>(
        &mut self,
        scene: &mut S,
        event: impl Future<Output = T>,
    ) -> Result<T, P::Error> {
        let mut event = pin!(event);
        let mut frame_due = self.rested;
        loop {
            if Instant::now() >= frame_due {
                self.show(scene).await?;
                let upkeep = self.panel.next_upkeep().unwrap_or(Instant::MAX);
                frame_due = self.animation.min(upkeep).max(self.rested);
            }
            if let Either::First(result) = select(&mut event, alarm(frame_due)).await {
                return Ok(result);
            }
        }
    }

    /// Draws one frame of `scene` now, yielding to other tasks between strips.
    ///
    /// If the future is dropped or fails, the next frame makes it good.
    pub async fn show<S: Scene + ?Sized>(&mut self, scene: &mut S) -> Result<(), P::Error> {
        let scroll;
        (self.animation, scroll) = self.stage.prepare(scene, Instant::now());
        if !P::CELLS && scroll != 0 && self.panel.can_scroll(scroll.into()) {
            let mut gain = 0;
            for strip in Strips::new(self.stage.screen) {
                self.paint_tile(scene, strip, |panel, tile| {
                    gain += panel.scroll_gain(tile, scroll.into())
                });
                yield_now().await;
            }
            if gain > SCROLL_COST {
                self.panel.scroll(scroll.into());
                self.repaint();
            }
        }
        let mut painted = false;
        for turn in 0..MOST_DAMAGED {
            if turn == MOST_DAMAGED - 1 {
                self.repaint();
            }
            let damage = self.stage.damage.intersection(self.stage.screen);
            if damage.is_empty() && turn > 0 {
                break;
            }
            painted |= !damage.is_empty();
            if P::CELLS {
                let mut sink = CellSink(&mut self.panel);
                sink.fill(damage, Ink::Off);
                self.stage.paint(scene, &mut sink, damage);
            } else {
                for strip in Strips::new(damage) {
                    self.paint_tile(scene, strip, P::put_tile);
                    // Should the frame be dropped, the next goes on from here.
                    if strip.right() >= damage.right() {
                        self.stage.damage = damage.below(strip.bottom());
                    }
                    yield_now().await;
                }
            }
            self.stage.next_damage(scene, damage);
        }
        let result = self.panel.present().await;
        if painted {
            self.rested = Instant::now().saturating_add(self.frame_gap);
        }
        if result.is_err() {
            self.rested = Instant::now().saturating_add(RETRY_GAP);
            // A panel with no copy of its own has lost what it was given.
            self.repaint();
        }
        result
    }

    /// The tile lives only here, on the stack, and so is no part of any future.
    fn paint_tile<S: Scene + ?Sized>(
        &mut self,
        scene: &mut S,
        area: Area,
        take: impl FnOnce(&mut P, Tile<'_>),
    ) {
        let mut sink = TileSink {
            blocks: [[0; 8]; TILE_BLOCKS],
            area,
        };
        self.stage.paint(scene, &mut sink, area);
        let blocks = &sink.blocks[..TILE_BLOCKS.min(area.width() as usize / 8)];
        take(
            &mut self.panel,
            Tile::new(area.left() as usize / 8, area.top() as usize / 8, blocks),
        );
    }
}
