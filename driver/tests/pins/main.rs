//! The drivers, tested through the pins of simulated panels.

mod alphabets;
mod backlight;
mod config;
mod counts;
mod drawing;
mod faults;
mod healing;
mod lagging_ticks;
mod lines;
mod nt7108;
mod oscillators;
mod planners;
mod power_up;
mod queues;
mod ra8835;
mod rig;
mod speed;
mod st7066u;
mod text;
mod ticks;
mod wiring;
