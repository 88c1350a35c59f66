//! The passes over a scene. Each is one call of [`Scene::view`](super::Scene::view), with a [`View`]
//! that holds the data of that pass and of no other.

use super::arrange::Arranger;
use super::damage::DamageSearch;
use super::meeting::Meeting;
use super::painting::Painting;
use super::rows::Rows;
use super::survey::Survey;
use super::tick::Ticking;
use super::{Length, Screen, View, Widget};

pub(super) enum Pass<'a> {
    /// Looks for a change of structure or size.
    Survey(&'a mut Survey),
    /// Measures or places the children of one group.
    Layout(Arranger<'a>),
    /// Moves animations on.
    Tick(&'a mut Ticking),
    /// Finds the next band of the glass that needs painting.
    FindDamage(&'a mut DamageSearch),
    /// Paints one tile, or one row of cells.
    Paint(Painting<'a>),
    /// Hands each control to a visitor.
    Controls(Meeting<'a>),
}

impl<'a> Pass<'a> {
    pub(super) fn run(self, screen: &'a Screen, view: impl FnOnce(&mut View<'_>)) {
        view(&mut View { screen, pass: self });
    }

    /// Takes the next child of a row or a column.
    pub(super) fn add(&mut self, screen: &Screen, widget: &mut dyn Widget, length: Length) {
        match self {
            Self::Survey(survey) => survey.add(widget, length),
            Self::Layout(arranger) => arranger.add(screen, widget, length),
            Self::Tick(ticking) => ticking.add(screen, widget),
            Self::FindDamage(search) => search.add(widget),
            Self::Paint(painting) => painting.add(screen, widget),
            Self::Controls(meeting) => meeting.add(widget),
        }
    }

    /// Takes a visible widget that is no child of a row or a column: a frame or an overlay.
    pub(super) fn visit(&mut self, screen: &Screen, widget: &mut dyn Widget) {
        match self {
            Self::Survey(survey) => survey.visit(widget),
            Self::Layout(_) => {}
            Self::Tick(ticking) => ticking.add(screen, widget),
            Self::FindDamage(search) => search.visit(widget.node()),
            Self::Paint(painting) => painting.visit(screen, widget),
            Self::Controls(meeting) => meeting.add(widget),
        }
    }

    /// Notes something that the layout depends on, so that a change of it is seen.
    pub(super) fn sign(&mut self, value: u32) {
        if let Self::Survey(survey) = self {
            survey.sign(value);
        }
    }

    /// There are such only in the passes that concern one band of the glass.
    pub(super) fn rows(&mut self) -> Option<&mut Rows> {
        match self {
            Self::FindDamage(search) => Some(&mut search.rows),
            Self::Paint(painting) => Some(&mut painting.rows),
            _ => None,
        }
    }
}
