//! The widgets. Each paints itself on character cells and on dots, and a setter has it painted
//! again only on a real change.
//!
//! A const parameter such as the 16 of `Label<16>` is a capacity in bytes of UTF-8. Longer text is
//! cut at a character.

mod bar;
mod chart;
mod dialog;
mod digits;
mod icon;
mod label;
mod log;
mod marquee;
mod paragraph;
mod prompt;
mod scale;
mod scrollbar;
mod separator;
mod spinner;
mod title;

pub use crate::scene::Frame;
pub use bar::Bar;
pub use chart::Chart;
pub use dialog::{Dialog, Notice};
pub use digits::Digits;
pub use icon::{Icon, Image};
pub use label::{Label, Overflow};
pub use log::Log;
pub use scrollbar::Scrollbar;
pub use separator::Separator;
pub use spinner::Spinner;
pub use title::TitleBar;

pub(crate) use bar::paint_level;
pub(crate) use marquee::Marquee;
pub(crate) use prompt::{Pager, Prompt};
pub(crate) use scale::scale;
pub(crate) use scrollbar::paint_scrollbar;
pub(crate) use title::{paint_title, title_height};
