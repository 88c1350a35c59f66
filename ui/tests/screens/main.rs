//! The toolkit, seen on the glass of simulated panels.

#[cfg(feature = "store")]
mod app;
mod display_task;
mod editing;
mod editors;
mod floor_plan;
mod focus;
mod fonts;
mod gauges;
mod idle;
mod input;
mod keypads;
mod labels;
mod languages;
mod layout;
mod names;
mod navigation;
mod oled;
mod overlays;
mod own_widgets;
mod pages;
mod plots;
mod properties;
mod readouts;
mod rig;
mod scripts;
mod settings;
mod tables;
mod text_entry;
mod tours;
mod translations;
mod turned;
mod typing;
mod widgets;
mod writes;
