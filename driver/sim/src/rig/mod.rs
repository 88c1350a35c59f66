//! Joins lcdkit to a simulated panel. The models know nothing of lcdkit.

mod buses;
mod drivers;
mod lamp;
mod letters;
mod panel;
mod redraw;
mod running;
mod tester;

pub use buses::{ReadableBus, WriteOnlyBus};
pub use panel::WiredPanel;
pub use running::Running;
pub use tester::Tester;

pub(crate) use letters::{drawn, latin_letter, other_letter};
