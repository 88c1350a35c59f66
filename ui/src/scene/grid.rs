//! Rows whose children line up in columns.

use lcdkit::Used;

use super::layout::Role;
use super::{Group, Length, View};
use crate::area::Area;
use crate::paint::Theme;

const MOST_COLUMNS: usize = 8;

pub(super) static GRIDS: Used = Used::new();

/// The columns of the innermost grid that is being laid out.
#[derive(Clone, Copy, Default)]
pub(super) struct Columns {
    widths: [u16; MOST_COLUMNS],
    count: u8,
    /// The widths are still growing to hold every row.
    is_learning: bool,
    /// The widest that any row asks for.
    gap: u16,
}

impl Columns {
    pub(super) fn width(&self, column: u16) -> Option<i32> {
        let widths = self
            .widths
            .get(..self.count.into())
            .filter(|_| !self.is_learning)?;
        widths.get(usize::from(column)).map(|&width| width.into())
    }

    pub(super) fn learn(&mut self, column: u16, wanted: i32) {
        if let Some(width) = self
            .widths
            .get_mut(usize::from(column))
            .filter(|_| self.is_learning)
        {
            *width = wanted.max((*width).into()) as u16;
        }
    }

    /// The gap for a row that would have its `own`.
    pub(super) fn gap(&mut self, own: i32) -> i32 {
        self.gap = self.gap.max(own as u16);
        self.gap.into()
    }

    /// Ends the learning. With no `room`, columns that share stay as wide as they would like.
    fn settle(&mut self, lengths: &[Length], theme: &Theme, room: Option<i32>) {
        let mut spare = room.unwrap_or(0) - i32::from(self.gap) * (i32::from(self.count) - 1);
        let mut shares = 0;
        for (width, length) in self.widths.iter_mut().zip(lengths) {
            *width = length
                .fixed(theme, true)
                .map_or(*width, |fixed| crate::area::length(fixed as u32) as u16);
            match length.shares() {
                Some(own) => shares += i32::from(own),
                None => spare -= i32::from(*width),
            }
        }
        for (width, length) in self.widths.iter_mut().zip(lengths) {
            if let Some(own) = length.shares().filter(|_| room.is_some()).map(i32::from) {
                let part = spare.max(0) * own / shares.max(1);
                *width = part as u16;
                spare = spare - part;
                shares = shares - own;
            }
        }
        self.is_learning = false;
    }
}

impl View<'_> {
    /// Adds a column of rows whose children line up in up to eight `columns`.
    ///
    /// ```
    /// # use lcdkit_ui::{Group, Length, View, widgets::Label};
    /// # fn view(view: &mut View<'_>, readings: &mut [[Label; 2]]) {
    /// view.grid(Group::column(), [Length::Fit, Length::Share(1)], |grid| {
    ///     for [name, value] in readings.iter_mut() {
    ///         grid.group(Group::row().with_gap(1), |row| {
    ///             row.add(name);
    ///             row.add(value);
    ///         });
    ///     }
    /// });
    /// # }
    /// ```
    ///
    /// A column that is to [fit](Length::Fit) is as wide as its widest child, and all rows have the
    /// widest gap. A hidden widget or a [space](Self::space) leaves its place empty. A child of the
    /// grid that is no row, such as a separator, spans the columns.
    pub fn grid<const N: usize>(
        &mut self,
        group: Group,
        columns: [Length; N],
        mut children: impl FnMut(&mut View<'_>),
    ) {
        const { assert!(N <= MOST_COLUMNS, "a grid has at most eight columns") };
        GRIDS.set();
        columns
            .iter()
            .for_each(|column| self.sign(column.fingerprint()));
        let group = Group {
            is_row: false,
            ..group
        };
        self.nest(group, (0, 0), Some(&columns), &mut children);
    }

    /// Finds the widths of a grid's columns in `area`, and returns those of the grid round it.
    pub(super) fn enter_grid(
        &mut self,
        (group, lengths): (Group, &[Length]),
        area: Area,
        is_placed: bool,
        children: &mut dyn FnMut(&mut View<'_>),
    ) -> Columns {
        let fresh = Columns {
            count: lengths.len() as u8,
            is_learning: true,
            ..Columns::default()
        };
        let outer = core::mem::replace(&mut self.columns, fresh);
        self.measure(group, Role::Grid, area, children);
        let room = is_placed.then_some(area.width());
        self.columns.settle(lengths, self.stage.theme, room);
        outer
    }
}
