//! Saved settings, on simulated flash and EEPROMs.

mod chips;
mod cuts;
mod damage;
mod format;
mod ranges;
mod rig;
mod timing;
mod updates;
