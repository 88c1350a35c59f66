//! Measures the spans that firmware marks on GP27.

use std::collections::BTreeMap;

use super::wires::Wires;

/// High during each job.
pub const JOB_GPIO: u32 = 27;
/// Rises when the program is done.
pub const END_GPIO: u32 = 28;

#[derive(Debug, Default, Clone)]
pub struct Job {
    pub cycles: u64,
    /// Those in which the core did not sleep.
    pub busy_cycles: u64,
    pub writes: u64,
    pub violations: u64,
    /// The cycles spent at each address, if they were asked for.
    pub profile: BTreeMap<u32, u64>,
}

#[derive(Debug, Default)]
pub struct Jobs {
    profiles: bool,
    seen_markers: usize,
    /// The job under way, which holds the totals at its start.
    open: Option<Job>,
    finished: Vec<Job>,
    has_ended: bool,
}

impl Jobs {
    pub fn new(profiles: bool) -> Self {
        Self {
            profiles,
            ..Self::default()
        }
    }

    pub fn finished(&self) -> &[Job] {
        &self.finished
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Comes after the instruction at `address`, which took `cycles`.
    pub(super) fn follow(&mut self, address: u32, cycles: u64, wires: &Wires) {
        for marker in &wires.markers[self.seen_markers..] {
            let writes = wires.writes();
            let violations = wires.violations();
            self.has_ended |= marker.gpio == END_GPIO && marker.high;
            if marker.gpio == JOB_GPIO && marker.high {
                self.open = Some(Job {
                    cycles: marker.cycle,
                    writes,
                    violations,
                    ..Job::default()
                });
            } else if let Some(start) = self.open.take_if(|_| marker.gpio == JOB_GPIO) {
                self.finished.push(Job {
                    cycles: marker.cycle - start.cycles,
                    writes: writes - start.writes,
                    violations: violations - start.violations,
                    ..start
                });
            }
        }
        self.seen_markers = wires.markers.len();
        if let Some(job) = &mut self.open {
            job.busy_cycles += cycles;
            if self.profiles {
                *job.profile.entry(address).or_default() += cycles;
            }
        }
    }
}
