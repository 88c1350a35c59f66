//! Measuring tools.

pub mod check;
pub mod programs;
pub mod table;
