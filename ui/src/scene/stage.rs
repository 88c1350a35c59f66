//! Runs the passes of one frame over a scene. Knows no panel.

use core::num::NonZeroU8;

use embassy_time::Instant;

use super::pass::Pass;
use super::view::View;
use super::{CONTROLS, Control, Scene, Tick, Widget};
use crate::area::Area;
use crate::paint::{Sink, Surface, Theme};

/// A tick may change a size, and a new size what a tick does. So may the focus, which goes by
/// the layout. This is enough for all.
const MOST_ROUNDS: u8 = 4;

// Bits of the signature of a scene of several widgets.
/// A control covers the panel.
const COVERED: u32 = 1;
/// That, or an overlay has been added inside a group.
const STRAYS: u32 = 2;
/// It has a control that takes the focus in turn.
const FOCUSED: u32 = 4;
/// The widgets have yet to be placed.
const UNPLACED: u32 = 8;

// The pieces of a round, each of which has a poll to itself.
const TICK: u8 = 0;
const SURVEY: u8 = 1;
const PLACE: u8 = 2;
const FOCUS: u8 = 3;
const PIECES: u8 = 4;

/// How far the preparation of a frame has got, and what it has found.
#[derive(Default)]
pub(crate) struct Preparation {
    pieces: u8,
    /// The width of a tile, if a widget that paints slowly has asked for narrow ones.
    pub(crate) tile_blocks: Option<NonZeroU8>,
    /// How far something has scrolled.
    pub(crate) scrolled: i16,
}

#[derive(Debug)]
pub(crate) struct Stage {
    pub(crate) theme: &'static Theme,
    pub(crate) screen: Area,
    /// What has to be painted besides the widgets' own damage. All damage stays until it has been
    /// painted, so a frame can be dropped.
    pub(crate) damage: Area,
    /// Stands for which widgets were last shown, and how they were nested.
    signature: u32,
    /// When an animation wants the next frame.
    pub(crate) next_frame: Instant,
}

impl Stage {
    pub(crate) fn new(theme: &'static Theme, screen: Area) -> Self {
        Self {
            theme,
            screen,
            damage: screen,
            signature: 0,
            next_frame: Instant::MAX,
        }
    }

    /// Does a piece of bringing the layout and the animations up to date, and says whether that was
    /// the last. What the pieces find is kept in the scene, so a frame can be dropped between them.
    #[inline(never)]
    pub(crate) fn prepare(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        frame: &mut Preparation,
    ) -> bool {
        if let Some(widget) = scene.lone_widget() {
            self.prepare_lone(widget, frame);
            return true;
        }
        let piece = frame.pieces;
        match piece % PIECES {
            // The application has had this poll so far.
            TICK if piece == 0 => {}
            TICK => frame.tile_blocks = self.tick(scene),
            SURVEY => {
                let scrolled = self.survey(scene);
                if scrolled != 0 {
                    frame.scrolled = scrolled;
                }
                if piece > PIECES && self.signature & UNPLACED == 0 {
                    return true;
                }
            }
            PLACE => self.place(scene),
            _ if CONTROLS.get() => self.settle_focus(scene),
            _ => {}
        }
        frame.pieces += 1;
        for (optional, reason) in [(PLACE, UNPLACED), (FOCUS, FOCUSED)] {
            if frame.pieces % PIECES == optional && self.signature & reason == 0 {
                frame.pieces += 1;
            }
        }
        piece >= PIECES * MOST_ROUNDS
    }

    /// Returns the width of tile that the widgets ask for.
    fn tick(&mut self, scene: &mut (impl Scene + ?Sized)) -> Option<NonZeroU8> {
        self.next_frame = Instant::MAX;
        let mut view = View::new(self);
        view.now = Instant::now();
        view.run(scene, Pass::Tick);
        if view.sharers != 0 {
            view.sizes.is_agreed = true;
            view.run(scene, Pass::Tick);
        }
        view.tile_blocks
    }

    /// Notes whether the widgets' order or a size has changed, and returns how far one has scrolled.
    pub(super) fn survey(&mut self, scene: &mut (impl Scene + ?Sized)) -> i16 {
        let mut view = View::new(self);
        view.signature = 1;
        view.run(scene, Pass::Survey);
        let mut signature = view.signature & !(COVERED | STRAYS | FOCUSED | UNPLACED);
        signature |= match (view.is_covered, view.has_strays) {
            (true, _) => COVERED | STRAYS,
            (false, true) => STRAYS,
            (false, false) => 0,
        };
        if view.has_controls {
            signature |= FOCUSED;
        }
        let changes = view.stage.signature ^ signature;
        if changes & !UNPLACED != 0 || view.has_moved {
            view.stage.damage = view.stage.screen;
            view.has_resized = true;
        }
        if view.has_resized || changes != 0 {
            signature |= UNPLACED;
        }
        view.stage.signature = signature;
        view.scrolled
    }

    /// Places the widgets, if a survey has found the need.
    pub(super) fn place(&mut self, scene: &mut (impl Scene + ?Sized)) {
        if self.signature & UNPLACED != 0 {
            View::new(self).run(scene, Pass::Place);
            self.signature &= !UNPLACED;
        }
    }

    /// A widget that fills the screen has no layout, and its damage is the stage's.
    fn prepare_lone(&mut self, widget: &mut dyn Widget, frame: &mut Preparation) {
        if CONTROLS.get()
            && let Some(focus) = widget.as_control().and_then(Control::focus)
            && core::mem::replace(&mut focus.is_held, focus.is_enabled) != focus.is_enabled
        {
            widget.node().repaint();
        }
        let node = widget.node();
        node.area = self.screen;
        self.next_frame = Instant::MAX;
        if !node.hidden {
            widget.tick(&mut Tick {
                theme: self.theme,
                now: Instant::now(),
                area: self.screen,
                screen: self.screen,
                wake: &mut self.next_frame,
                tile_blocks: &mut frame.tile_blocks,
                sizes: None,
            });
        }
        let node = widget.node();
        // A node is aligned, which leaves the lowest bit free.
        let signature = core::ptr::from_ref(node).addr() as u32 | u32::from(node.hidden);
        if (self.signature, node.home) != (signature, signature) {
            self.signature = signature;
            node.home = signature;
            node.repaint();
        }
        self.damage
            .include(&core::mem::take(&mut node.damage).on(self.screen));
        frame.scrolled = core::mem::take(&mut node.scrolled);
    }

    /// Forgets the damage above `painted`, and returns an area that holds the damage in the next band
    /// of the glass that has any. Bands are `band_height` tall, a power of two.
    ///
    /// So a frame walks the scene a few times for each band, however many widgets have changed.
    #[inline(never)]
    pub(crate) fn next_band(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        painted: i32,
        band_height: i32,
    ) -> Area {
        self.damage = self.damage.below(painted);
        if scene.lone_widget().is_some() {
            return self.damage;
        }
        // A scene that comes from a larger panel brings its old places with it.
        let damage = self.damage.intersection(self.screen);
        let mut view = View::new(self);
        view.painted = painted;
        view.band_height = band_height;
        view.has_strays = view.stage.signature & STRAYS != 0;
        view.note_damage(damage);
        view.run(scene, Pass::FindDamage);
        view.clip
    }

    pub(crate) fn paint(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        sink: &mut dyn Sink,
        clip: Area,
    ) {
        if let Some(widget) = scene.lone_widget() {
            if !widget.node().hidden {
                widget.paint(&mut Surface::new(sink, self.theme, self.screen, clip));
            }
            return;
        }
        let mut view = View::new(self);
        view.clip = clip;
        view.is_covered = view.stage.signature & COVERED != 0;
        view.has_strays = view.stage.signature & STRAYS != 0;
        view.sink = Some(sink);
        view.run(scene, Pass::Paint);
    }
}
