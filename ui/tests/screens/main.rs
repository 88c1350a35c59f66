//! The toolkit, seen on the glass of simulated panels.

mod display_task;
mod editing;
mod fonts;
mod gauges;
mod idle;
mod input;
mod labels;
mod layout;
mod navigation;
mod overlays;
mod properties;
mod rig;
mod settings;
mod tours;
mod widgets;
mod writes;
