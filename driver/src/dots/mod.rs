//! What the two graphic drivers share: a picture in the copy, and drawing on it.

mod absorb;
mod canvas;
mod layout;
mod picture;
mod screen;
mod shift;

pub(crate) use canvas::Canvas;
pub(crate) use layout::{Layout, Pages, Rows, rows_of};
pub(crate) use picture::{Line, Picture};
pub(crate) use screen::{Clipped, Screen, clip, draw_target, paint_on_screen};
