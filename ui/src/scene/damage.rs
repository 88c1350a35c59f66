//! The pass that finds the topmost band of the glass that needs painting.

use super::rows::Rows;
use super::{Node, Widget};
use crate::area::Area;

pub(super) struct DamageSearch {
    pub(super) rows: Rows,
    /// All above this has been painted, so its damage is forgotten on the way.
    painted: i32,
    /// A power of two.
    band_height: i32,
    /// Holds all the damage in the topmost band that is known to have any.
    pub(super) found: Area,
    /// The bottom of that band.
    band_bottom: i32,
}

impl DamageSearch {
    pub(super) fn new(rows: Rows, painted: i32, band_height: i32) -> Self {
        Self {
            rows,
            painted,
            band_height,
            found: Area::EMPTY,
            band_bottom: 0,
        }
    }

    pub(super) fn add(&mut self, widget: &mut dyn Widget) {
        if self.rows.is_skipping() {
            return;
        }
        let node = widget.node();
        if node.hidden {
            return;
        }
        let area = node.area;
        self.rows.judge(area, || {
            // The band that has just been painted still has its damage to forget.
            let is_above = area.bottom() <= self.painted - self.band_height;
            let is_below = !self.found.is_empty() && area.top() >= self.band_bottom;
            is_above || is_below
        });
        if !node.damage.is_empty() {
            self.visit(node);
        }
    }

    pub(super) fn visit(&mut self, node: &mut Node) {
        let area = node.area;
        let damage = node
            .damage
            .moved(area.left(), area.top())
            .intersection(area)
            .below(self.painted);
        if damage.is_empty() {
            node.damage = Area::EMPTY;
        } else {
            node.damage = node.damage.below(self.painted - area.top());
            self.include(damage);
        }
    }

    pub(super) fn include(&mut self, damage: Area) {
        if damage.is_empty() || !self.found.is_empty() && damage.top() >= self.band_bottom {
            return;
        }
        let bottom = (damage.top() | (self.band_height - 1)) + 1;
        if bottom != self.band_bottom {
            self.found = Area::EMPTY;
            self.band_bottom = bottom;
        }
        self.found.include(&damage.above(bottom));
    }
}
