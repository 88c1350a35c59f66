//! A text in a box, with any answers under it, arranged so that all of it can be read.

mod answers;
mod pager;
mod scraps;

use embedded_graphics::geometry::Size;

pub(crate) use pager::Pager;

use super::paragraph::{height_of, lines_in, paint_wrapped, wrapped_size};
use crate::align::Align;
use crate::area::length;
use crate::paint::text::{Breaking, break_late};
use crate::paint::{Look, Surface, Theme, text};
use crate::scene::Tick;
use answers::Arrangement;
use scraps::{break_without_scraps, has_scrap_page};

pub(crate) struct Prompt<'a> {
    pub(crate) text: &'a str,
    pub(crate) answers: [Option<&'a str>; 2],
    pub(crate) selected: usize,
}

/// How a prompt uses the inside of its box.
struct Plan {
    breaking: Breaking,
    answers: Arrangement,
    lines_a_page: usize,
    text_pages: usize,
    /// There is no room for a line beside the answers, so they come after the last page.
    answers_apart: bool,
}

impl Plan {
    fn pages(&self) -> usize {
        self.text_pages + usize::from(self.answers_apart)
    }
}

/// A clear halo, a border and padding.
fn margin(theme: &Theme) -> i32 {
    theme.dots(5, 16)
}

impl<'a> Prompt<'a> {
    pub(crate) fn message(text: &'a str) -> Self {
        Self {
            text,
            answers: [None; 2],
            selected: 0,
        }
    }

    /// The box covers whole rows, so that no word under it is left half showing.
    pub(crate) fn size(&self, theme: &Theme, room: Size) -> Size {
        let margins = 2 * margin(theme);
        let lines = wrapped_size(theme, theme.font, self.text, length(room.width) - margins);
        let answers = self.plan(theme, room).answers.height(theme);
        let height = (length(lines.height) + answers + margins) as u32;
        // Centred on the panel, two pages or cells at a time keep to the rows.
        let unit = if theme.is_cells() { 2 } else { 16 };
        Size::new(
            room.width,
            height.max(room.height / 3).next_multiple_of(unit),
        )
    }

    /// Lines are as full as they can be, unless that leaves a mere scrap on a page.
    fn plan(&self, theme: &Theme, size: Size) -> Plan {
        let plan = self.plan_by(break_late, theme, size);
        let width = length(size.width) - 2 * margin(theme);
        let lines = text::wrap(theme.font, self.text, width);
        if plan.text_pages > 1 && has_scrap_page(lines, plan.lines_a_page) {
            return self.plan_by(break_without_scraps, theme, size);
        }
        plan
    }

    fn plan_by(&self, breaking: Breaking, theme: &Theme, size: Size) -> Plan {
        let inside = |side: u32| length(side) - 2 * margin(theme);
        let width = inside(size.width);
        let height = inside(size.height);
        let (lines, last) = text::wrap_by(breaking, theme.font, self.text, width)
            .fold((0, ""), |(lines, _), line| (lines + 1, line));
        let room = |answers: Arrangement| lines_in(theme, height - answers.height(theme));
        let mut answers = match self.arrangement(theme, width) {
            Arrangement::Stacked if room(Arrangement::Stacked) < lines.max(1) => {
                Arrangement::Selected
            }
            answers => answers,
        };
        if room(answers) < lines
            && lines <= lines_in(theme, height)
            && self.fits_after(theme, last, width)
        {
            answers = Arrangement::AfterText;
        }
        let answers_apart = room(answers) == 0 && lines > 0 && answers != Arrangement::None;
        let lines_a_page = room(if answers_apart {
            Arrangement::None
        } else {
            answers
        })
        .max(1);
        Plan {
            breaking,
            answers,
            lines_a_page,
            text_pages: lines.div_ceil(lines_a_page),
            answers_apart,
        }
    }

    /// Turns the page if it is time, and says whether to paint again.
    pub(crate) fn tick(&self, tick: &mut Tick<'_>, pager: &mut Pager) -> bool {
        let plan = self.plan(tick.theme(), tick.size());
        !tick.area.is_empty() && pager.tick(tick, plan.pages(), plan.lines_a_page)
    }

    pub(crate) fn paint(&self, surface: &mut Surface<'_>, pager: &Pager) {
        let theme = surface.theme();
        let plan = self.plan(surface.theme(), surface.size());
        let halo = 2 * theme.stroke();
        let margin = margin(theme);
        if surface.look() == Look::Dots {
            surface.outline(0, halo, surface.width(), surface.height() - 2 * halo);
        }
        let width = surface.width() - 2 * margin;
        let height = surface.height() - 2 * margin;
        let page = pager.page(plan.pages());
        let has_answers = !plan.answers_apart || page == plan.text_pages;
        let footer = if has_answers {
            plan.answers.height(theme)
        } else {
            0
        };
        let first = page * plan.lines_a_page;
        let align = match plan.answers {
            Arrangement::AfterText => Align::Start,
            _ => Align::Center,
        };
        let mut body = surface.within(margin, margin, width, height - footer);
        paint_wrapped(
            &mut body,
            theme.font,
            self.text,
            plan.breaking,
            align,
            first..first + plan.lines_a_page,
        );
        let needs_mark = page + 1 < plan.text_pages
            && !self.mark_more(&mut body, plan.breaking, first + plan.lines_a_page - 1);
        if has_answers {
            let footer = footer.max(1);
            let mut footer = surface.within(margin, margin + height - footer, width, footer);
            if needs_mark {
                footer.symbol(width - theme.em(), '…');
            }
            self.paint_answers(&mut footer, plan.answers);
        }
    }

    /// Puts an ellipsis after the page's `last` line, and says whether there was room.
    fn mark_more(&self, body: &mut Surface<'_>, breaking: Breaking, last: usize) -> bool {
        let theme = body.theme();
        let room = body.width();
        let line = text::wrap_by(breaking, theme.font, self.text, room).nth(last);
        let width = text::width(theme.font, line.unwrap_or(""));
        let end = Align::Center.offset(room - width) + width;
        let fits = end + text::advance(theme.symbols, '…') <= room;
        if fits {
            let pitch = length(theme.font.height());
            let lines = lines_in(theme, body.height()).max(1);
            let used = height_of(theme, theme.font, lines);
            let bottom = Align::Center.offset(body.height() - used) + used;
            body.within(0, bottom - pitch, room, pitch).symbol(end, '…');
        }
        fits
    }
}
