//! A PIN, and then a question.

use super::{Edit, Editor, Heading, PinLock, Question, Reply, Sheet};
use crate::input::Key;
use crate::paint::{Line, Surface};
use crate::scene::Tick;

pub(crate) struct Guard<S> {
    pub(crate) lock: PinLock<S>,
    pub(crate) question: Question,
}

impl<S> Guard<S> {
    fn stage(&self, edit: Option<&Edit>) -> &dyn Editor<S> {
        if edit.is_some_and(|edit| edit.is_unlocked) {
            &self.question
        } else {
            &self.lock
        }
    }
}

impl<S> Editor<S> for Guard<S> {
    fn show(&self, state: &S, edit: Option<&Edit>, line: &mut Line<'_>) {
        self.stage(edit).show(state, edit, line);
    }

    fn begin(&self, state: &mut S, edit: &mut Edit) -> Reply {
        self.lock.begin(state, edit)
    }

    fn turn(&self, state: &mut S, edit: &mut Edit, key: Key) -> Reply {
        self.stage(Some(edit)).turn(state, edit, key)
    }

    fn enter(&self, state: &mut S, edit: &mut Edit) -> Reply {
        let reply = self.stage(Some(edit)).enter(state, edit);
        if reply != Reply::Commit || edit.is_unlocked {
            return reply;
        }
        edit.is_unlocked = true;
        self.question.begin(state, edit)
    }

    fn takes_digits(&self) -> bool {
        true
    }

    fn cancel(&self, _: &mut S, _: &Edit) {}

    fn prompt(&self, edit: &Edit) -> Option<&'static str> {
        self.stage(Some(edit)).prompt(edit)
    }

    fn sheet(&self) -> Option<&dyn Sheet<S>> {
        Some(self)
    }
}

impl<S> Sheet<S> for Guard<S> {
    fn tick(&self, edit: &mut Edit, heading: &Heading<'_>, tick: &mut Tick<'_>) -> bool {
        edit.is_unlocked && Sheet::<S>::tick(&self.question, edit, heading, tick)
    }

    fn paint(&self, state: &S, edit: &Edit, heading: &Heading<'_>, surface: &mut Surface<'_>) {
        self.question.paint(state, edit, heading, surface);
    }
}
