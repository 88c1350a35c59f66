//! The simulator, driven by explicit pin sequences and no driver.

mod bus;
mod bus_rules;
mod chip_rules;
mod faults;
mod memory;
mod nt7108;
mod output;
mod parts;
mod ra8835;
mod st7066u;
mod time;
mod wired;
