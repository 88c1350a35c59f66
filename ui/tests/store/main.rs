//! Saved settings, on simulated flash and EEPROMs.

mod chips;
mod cuts;
mod damage;
mod format;
mod previews;
mod ranges;
mod rig;
mod soak;
mod timing;
mod transfers;
mod updates;
