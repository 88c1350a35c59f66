//! What each pass over a scene does with a widget, apart from laying it out.

use super::{CONTROLS, Length, Node, Scene, Tick, View, Widget};
use crate::area::Area;
use crate::fingerprint::mix;
use crate::paint::Surface;

/// Stands in a scene's signature for a hidden widget.
const HIDDEN: u32 = u32::MAX - 2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pass {
    /// Looks for a change of structure or size.
    Survey,
    Measure,
    Place,
    Tick,
    FindDamage,
    Paint,
    /// Hands each control to a visitor.
    Controls,
}

/// What a walk knows of the group that it is in. The children of a row are as tall as the row, so the
/// first tells whether any can matter to the band at hand.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Row {
    Begun,
    Visited,
    Passed,
}

pub(super) fn covers_panel(widget: &mut dyn Widget) -> bool {
    CONTROLS.get()
        && widget
            .as_control()
            .is_some_and(|control| control.covers_panel())
}

/// Two widgets with the same bit cost only a needless tick.
fn sharer(node: &Node) -> u32 {
    1 << (mix(0, node.home) >> 27)
}

impl View<'_> {
    pub(super) fn run(&mut self, scene: &mut (impl Scene + ?Sized), pass: Pass) {
        self.pass = pass;
        self.root(&mut |view| scene.view(view));
    }

    pub(super) fn sign(&mut self, value: u32) {
        if self.pass == Pass::Survey {
            self.signature = mix(self.signature, value);
        }
    }

    /// Takes a child of a group. Most walks concern few of the widgets, so the others are passed quickly.
    #[inline(never)]
    pub(super) fn consider(&mut self, widget: &mut dyn Widget, length: Length) {
        match self.pass {
            Pass::Controls => return self.meet(widget),
            Pass::Measure | Pass::Place => return self.lay_out_child(widget, length),
            _ => {}
        }
        let node = widget.node();
        if node.hidden {
            return self.sign(HIDDEN);
        }
        if self.row == Row::Begun && !node.area.is_empty() {
            self.judge_row(node.area);
        }
        match self.pass {
            Pass::Paint if node.home != 0 && !node.area.overlaps(self.clip) => return,
            Pass::FindDamage if node.damage.is_empty() => return,
            Pass::Tick if self.sizes.is_agreed && self.sharers & sharer(node) == 0 => return,
            Pass::Survey => self.sign(length.fingerprint()),
            _ => {}
        }
        self.visit_uncovered(widget);
    }

    fn judge_row(&mut self, first: Area) {
        let is_passed = match self.pass {
            Pass::Paint => first.bottom() <= self.clip.top() || first.top() >= self.clip.bottom(),
            // The band that has just been painted still has its damage to forget.
            _ => {
                first.bottom() <= self.painted - self.band_height
                    || !self.clip.is_empty() && first.top() >= self.band_bottom
            }
        };
        self.row = if is_passed { Row::Passed } else { Row::Visited };
    }

    /// Keeps in `clip` the damage of the topmost band that has any.
    #[inline(never)]
    pub(super) fn note_damage(&mut self, damage: Area) {
        let bottom = (damage.top() | (self.band_height - 1)) + 1;
        if !damage.is_empty() && (self.clip.is_empty() || damage.top() < self.band_bottom) {
            if bottom != self.band_bottom {
                self.clip = Area::EMPTY;
                self.band_bottom = bottom;
            }
            self.clip.include(&damage.above(bottom));
        }
    }

    /// Paints on the part of the glass under `area`, if any of that is being painted.
    pub(super) fn paint_at(&mut self, area: Area, paint: impl FnOnce(&mut Surface<'_>)) {
        if let Some(sink) = &mut self.sink {
            let mut screen = Surface::new(*sink, self.stage.theme, self.stage.screen, self.clip);
            let mut surface = screen.at(area);
            if surface.is_shown() {
                paint(&mut surface);
            }
        }
    }

    /// Visits a widget, but does not paint it under a control that covers the panel.
    pub(super) fn visit_uncovered(&mut self, widget: &mut dyn Widget) {
        if !(CONTROLS.get() && self.is_covered && self.pass == Pass::Paint) || covers_panel(widget)
        {
            self.visit(widget);
        }
    }

    pub(super) fn visit(&mut self, widget: &mut dyn Widget) {
        let node = widget.node();
        let area = node.area;
        match self.pass {
            Pass::Survey => {
                let home = core::ptr::from_ref(node).addr() as u32;
                self.sign(home);
                self.has_moved |= core::mem::replace(&mut node.home, home) != home;
                self.has_resized |= core::mem::take(&mut node.resized);
                if node.scrolled != 0 {
                    self.scrolled = core::mem::take(&mut node.scrolled);
                }
                if CONTROLS.get()
                    && let Some(control) = widget.as_control()
                {
                    self.has_controls |= control.focus().is_some();
                    self.is_covered |= control.covers_panel();
                }
            }
            Pass::Tick => {
                let sharer = sharer(node);
                widget.tick(&mut Tick {
                    theme: self.stage.theme,
                    now: self.now,
                    area,
                    screen: self.stage.screen,
                    wake: &mut self.stage.next_frame,
                    tile_blocks: &mut self.tile_blocks,
                    sizes: Some(&mut self.sizes),
                });
                if core::mem::take(&mut self.sizes.is_offered) {
                    self.sharers |= sharer;
                }
            }
            Pass::FindDamage if !node.damage.is_empty() => {
                let damage = node
                    .damage
                    .moved(area.left(), area.top())
                    .intersection(area)
                    .below(self.painted);
                if damage.is_empty() {
                    node.damage = Area::EMPTY;
                }
                node.damage = node.damage.below(self.painted - area.top());
                self.note_damage(damage);
            }
            Pass::Paint if node.home == 0 => {
                debug_assert!(
                    false,
                    "a widget was made inside `Scene::view`; store it in the scene"
                );
            }
            Pass::Paint => self.paint_at(area, |surface| widget.paint(surface)),
            Pass::Controls => self.meet(widget),
            _ => {}
        }
    }
}
