//! The toolkit, seen on the glass of simulated panels.

mod display_task;
mod editing;
mod editors;
mod floor_plan;
mod fonts;
mod gauges;
mod idle;
mod input;
mod labels;
mod languages;
mod layout;
mod navigation;
mod overlays;
mod pages;
mod properties;
mod rig;
mod settings;
mod text_entry;
mod tours;
mod widgets;
mod writes;
