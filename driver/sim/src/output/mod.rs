//! Pictures for people, and files.

mod animation;
mod assertions;
mod pbm;
mod photo;
mod save;

pub use animation::Recorder;
pub use photo::{Colors, Photo};
