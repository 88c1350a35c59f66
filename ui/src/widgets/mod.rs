//! The widgets. Each paints itself on character cells and on dots, and a setter has it painted
//! again only on a real change.
//!
//! A const parameter such as the 16 of `Label<16>` is a capacity in bytes of UTF-8. Longer text ends in
//! `…`, but for a label that [clips](Overflow::Clip) and a log, which goes on in the next line.

mod bar;
mod chart;
mod dial;
mod dialog;
mod digits;
mod emphasis;
mod icon;
mod label;
mod log;
mod marquee;
mod paragraph;
mod plot;
mod prompt;
mod scale;
mod scrollbar;
mod separator;
mod spinner;
mod stroke;
mod switch;
mod ticks;
mod title;

pub use crate::scene::{Frame, SizeGroup};
pub use bar::Bar;
pub use chart::Chart;
pub use dial::Dial;
pub use dialog::{Dialog, Notice};
pub use digits::Digits;
pub use icon::{Icon, Image};
pub use label::{Label, Overflow};
pub use log::Log;
pub use plot::{Axis, Plot, Trace};
pub use scrollbar::Scrollbar;
pub use separator::Separator;
pub use spinner::Spinner;
pub use stroke::Pattern;
pub use title::TitleBar;

pub(crate) use bar::paint_level;
pub(crate) use marquee::Marquee;
pub(crate) use prompt::{Pager, Prompt};
pub(crate) use scale::scale;
pub(crate) use scrollbar::paint_scrollbar;
pub(crate) use switch::{paint_switch, switch_room};
pub(crate) use title::{band_height, paint_title, title_height};
