//! Yes or no.

use super::{Edit, Editor, Heading, Reply, Sheet};
use crate::align::Align;
use crate::area::length;
use crate::input::Key;
use crate::paint::{Line, Surface, text};
use crate::scene::Tick;
use crate::widgets::{Pager, Prompt};

/// Commits on yes and cancels on no. A question that its row cannot show whole gets a sheet.
#[derive(Clone, Copy)]
pub(crate) struct Question {
    pub(crate) text: &'static str,
    pub(crate) own_answers: Option<&'static [&'static str; 2]>,
}

impl Question {
    pub(crate) const UNASKED: Self = Self {
        text: "",
        own_answers: None,
    };

    fn answers(&self) -> [&'static str; 2] {
        *self.own_answers.unwrap_or(&["No", "Yes"])
    }

    fn in_box(&self, edit: &Edit, heading: &Heading<'_>) -> Prompt<'static> {
        Prompt {
            text: heading.label(),
            answers: self.answers().map(|answer| Some(heading.word(answer))),
            selected: edit.part(),
        }
    }
}

fn pager(edit: &Edit) -> Pager {
    Pager::from_parts(edit.kept(), edit.draft() as u16)
}

fn keep(edit: &mut Edit, pager: Pager) {
    let (due, page) = pager.to_parts();
    edit.keep(due);
    edit.set_draft(page.into());
}

impl<S> Editor<S> for Question {
    fn show(&self, _: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        line.word(self.answers()[edit.map_or(0, Edit::part) % 2]);
    }

    fn begin(&self, _: &mut S, edit: &mut Edit) -> Reply {
        keep(edit, Pager::new());
        Reply::Unchanged
    }

    fn turn(&self, _: &mut S, edit: &mut Edit, key: Key) -> Reply {
        if key.value_step() != 0 {
            edit.set_part(edit.part() ^ 1);
            let mut pager = pager(edit);
            pager.show_answers();
            keep(edit, pager);
        }
        Reply::Unchanged
    }

    fn enter(&self, _: &mut S, edit: &mut Edit) -> Reply {
        match edit.part() {
            0 => Reply::Cancel,
            _ => Reply::Commit,
        }
    }

    fn cancel(&self, _: &mut S, _: &Edit) {}

    fn prompt(&self, _: &Edit) -> Option<&'static str> {
        Some(self.text)
    }

    fn sheet(&self) -> Option<&dyn Sheet<S>> {
        Some(self)
    }
}

impl<S> Sheet<S> for Question {
    fn tick(&self, edit: &mut Edit, heading: &Heading<'_>, tick: &mut Tick<'_>) -> bool {
        let width = |text: &str| text::width(tick.theme().font, text);
        let [no, yes] = self.answers().map(|answer| width(heading.word(answer)));
        if width(heading.label()) <= heading.label_room(no.max(yes)) {
            return false;
        }
        let mut pager = pager(edit);
        self.in_box(edit, heading).tick(tick, &mut pager);
        keep(edit, pager);
        true
    }

    fn paint(&self, _: &S, edit: &Edit, heading: &Heading<'_>, surface: &mut Surface<'_>) {
        let prompt = self.in_box(edit, heading);
        let height =
            length(prompt.size(surface.theme(), surface.size()).height).min(surface.height());
        let top = Align::Center.offset(surface.height() - height);
        prompt.paint(
            &mut surface.within(0, top, surface.width(), height),
            &pager(edit),
        );
    }
}
