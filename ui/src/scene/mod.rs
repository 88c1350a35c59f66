//! Scenes: your own structs of widgets, and the passes that lay them out and paint them.

mod arrange;
mod census;
mod control;
mod damage;
mod deck;
mod focus;
mod frame;
mod grid;
mod group;
mod layout;
mod length;
mod meeting;
mod neighbour;
mod painting;
mod pass;
mod rows;
mod stage;
mod survey;
mod tick;
mod view;
mod widget;

pub use control::{Control, Focus};
pub use deck::Deck;
pub use frame::Frame;
pub use group::Group;
pub use length::Length;
pub(crate) use stage::{Preparation, Screen, Stage};

pub use tick::{SizeGroup, Tick};
pub use view::View;
pub use widget::{Node, Widget};

/// A screen: a struct that owns widgets, and says how they are arranged.
///
/// ```
/// use lcdkit_ui::widgets::{Bar, Label};
/// use lcdkit_ui::{Group, Scene, View};
///
/// struct Tank { name: Label<8>, percent: Label<4>, level: Bar }
///
/// impl Scene for Tank {
///     fn view(&mut self, view: &mut View<'_>) {
///         view.group(Group::row().with_gap(1), |row| {
///             row.fill(&mut self.name);
///             row.add(&mut self.percent);
///         });
///         view.add(&mut self.level);
///     }
/// }
/// ```
///
/// A single widget is a scene that fills the panel, and [`View::scene`] puts one scene in another. Show a scene on one [`Ui`](crate::Ui) only.
/// A struct of widgets is no scene until it says how they are arranged:
///
/// ```compile_fail,E0277
/// # use lcdkit_ui::{Ui, widgets::Bar};
/// struct Tank { level: Bar }
///
/// async fn show(ui: &mut Ui<impl lcdkit::panel::Panel>, tank: &mut Tank) {
///     let _ = ui.show(tank).await;
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a scene",
    note = "implement `Scene` for your struct of widgets, or show a single widget such as a `MenuView`"
)]
pub trait Scene {
    /// Adds the widgets to `view`, which is a column as large as the panel.
    ///
    /// This is called many times a frame, so it should do nothing else. It may use `if` and `for`
    /// freely. The widgets must be stored in the scene, not made here.
    fn view(&mut self, view: &mut View<'_>);

    /// The widget that is the whole scene, if one is. Showing that links no layout.
    #[doc(hidden)]
    fn lone_widget(&mut self) -> Option<&mut dyn Widget> {
        None
    }
}

impl<W: Widget> Scene for W {
    fn view(&mut self, view: &mut View<'_>) {
        view.fill(self);
    }

    fn lone_widget(&mut self) -> Option<&mut dyn Widget> {
        Some(self)
    }
}
