//! Rows whose children line up in columns.

use embedded_graphics::geometry::Size;

use super::arrange::{Children, Contents};
use super::pass::Pass;
use super::{Group, Length, View};
use crate::area::Area;
use crate::paint::Theme;

const MOST_COLUMNS: usize = 8;

/// What a group is to a grid.
pub(super) enum GridRole<'a> {
    None,
    Grid(&'a mut Columns),
    Row(&'a mut Columns),
}

impl GridRole<'_> {
    pub(super) fn reborrow(&mut self) -> GridRole<'_> {
        match self {
            Self::None => GridRole::None,
            Self::Grid(columns) => GridRole::Grid(columns),
            Self::Row(columns) => GridRole::Row(columns),
        }
    }

    pub(super) fn of_child(&mut self, child: Group) -> GridRole<'_> {
        match self {
            Self::Grid(columns) if child.is_row => GridRole::Row(columns),
            _ => GridRole::None,
        }
    }
}

/// The columns of a grid that is being laid out.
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
                spare -= part;
                shares -= own;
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
        for column in &columns {
            self.pass.sign(column.fingerprint());
        }
        let group = Group {
            is_row: false,
            ..group
        };
        let screen = self.screen;
        let Pass::Layout(arranger) = &mut self.pass else {
            return self.nest(group, None, &mut children);
        };
        let mut grid = Grid {
            rows: Children {
                screen,
                group,
                view: &mut children,
            },
            lengths: &columns,
        };
        arranger.nest(screen, group, group.padding.into(), &mut grid);
    }
}

struct Grid<'g> {
    rows: Children<'g>,
    lengths: &'g [Length],
}

impl Grid<'_> {
    /// Visits all rows to find the widths. Columns that share are given what is left of any `room`.
    fn find_columns(&mut self, area: Area, room: Option<i32>) -> Columns {
        let mut columns = Columns {
            count: self.lengths.len() as u8,
            is_learning: true,
            ..Columns::default()
        };
        self.rows.measure(GridRole::Grid(&mut columns), area);
        columns.settle(self.lengths, &self.rows.screen.style.theme, room);
        columns
    }
}

impl Contents for Grid<'_> {
    fn measure(&mut self, _: GridRole<'_>, room: Area) -> Size {
        let mut columns = self.find_columns(room, None);
        self.rows.measure(GridRole::Grid(&mut columns), room)
    }

    fn place(&mut self, _: GridRole<'_>, area: Area, damage: &mut Area) {
        let mut columns = self.find_columns(area, Some(area.width()));
        self.rows.place(GridRole::Grid(&mut columns), area, damage);
    }
}
