//! Turning a trace into levels and times.

use std::time::Duration;

use lcdkit_sim::{Controller, Drive, Line, Sim, advance};

use super::trace::Trace;

const HOLD: Duration = Duration::from_nanos(20);
const SETUP: Duration = Duration::from_nanos(200);

/// Plays `trace` from power-on, pacing it legally where it has no times.
/// Returns the line of the first write that broke a rule.
pub fn play(sim: &Sim, trace: &Trace) -> Option<usize> {
    let controller = sim.module().controller();
    let (strobe, active, pulse_ns, period_us) = match controller {
        // The shortest legal pulse, so that no wait is shorter than it was when recorded.
        Controller::St7066u => (Line::E, true, 140, 5000),
        Controller::Nt7108 => (Line::E, true, 500, 62),
        _ => (Line::Wr, false, 200, 5),
    };
    let pulse = Duration::from_nanos(pulse_ns);
    if trace.writes.iter().all(|write| write.delay_us.is_none()) {
        reset(sim);
    }
    let mut first_bad_line = None;
    for write in &trace.writes {
        let strobe = if write.second_enable {
            Line::E2
        } else {
            strobe
        };
        let bits = if trace.four_bit { 4..8 } else { 0..8 };
        let data = bits.map(|bit| (Line::Data(bit), write.data >> bit & 1 != 0));
        let [first, second] = write.selects;
        let address = [
            (Line::Rs, write.rs),
            (Line::Select(0), first),
            (Line::Select(1), second),
        ];
        sim.drive(data.chain(address).map(|(line, high)| (line, high.into())));

        let period = Duration::from_micros(write.delay_us.unwrap_or(period_us).into());
        advance(period.saturating_sub(pulse + HOLD).max(SETUP));
        sim.drive([(strobe, active.into())]);
        advance(pulse);
        sim.drive([(strobe, (!active).into())]);
        advance(HOLD);
        if sim.violation_count() > 0 {
            first_bad_line.get_or_insert(write.line);
        }
    }
    first_bad_line
}

/// Pulses /RES where there is one, and outwaits every controller's start-up.
fn reset(sim: &Sim) {
    sim.drive([(Line::Reset, Drive::Low)]);
    advance(Duration::from_millis(1));
    sim.drive([(Line::Reset, Drive::High)]);
    advance(Duration::from_millis(50));
}
