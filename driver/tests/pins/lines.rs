//! `Panel::test_lines` names broken data lines.

use lcdkit::panel::LineTest;
use lcdkit_sim::{Controller, Fault};

use crate::rig::{Setup, run, small_setups};

fn readable() -> impl Iterator<Item = Setup> {
    small_setups().into_iter().filter(|setup| setup.readable)
}

/// The faults that the test gets wrong, with its answers.
fn misnamed(
    setup: &Setup,
    cases: impl Iterator<Item = (Fault, LineTest)>,
) -> Vec<(Fault, LineTest)> {
    let answer = |(fault, name)| {
        let mut rig = setup.rig();
        rig.sim.inject(fault);
        let found = run(rig.lcd.test_lines());
        rig.sim.repair();
        rig.change(3);
        rig.flush();
        rig.assert_right(fault);
        (found != name).then_some((fault, found))
    };
    cases.filter_map(answer).collect()
}

fn lines(setup: &Setup) -> std::ops::Range<u8> {
    if setup.four_lines { 4..8 } else { 0..8 }
}

#[test]
fn sound_wiring_passes_and_the_picture_comes_back() {
    for setup in Setup::presets() {
        let mut rig = setup.running();
        let expected = if setup.readable {
            LineTest::Passed
        } else {
            LineTest::NotReadable
        };
        assert_eq!(run(rig.lcd.test_lines()), expected);
        rig.flush();
        rig.assert_right("tested");
        rig.assert_clean("tested");
    }
}

#[test]
fn each_stuck_line_is_named_if_the_panel_can_still_be_read() {
    for setup in readable() {
        let cases = lines(&setup).flat_map(|line| {
            // These turn both of the RA8835's read commands into something else.
            let mute =
                setup.panel.controller() == Controller::Ra8835 && [3, 4, 5, 7].contains(&line);
            let high = if mute {
                LineTest::NoAnswer
            } else {
                LineTest::StuckHigh(line)
            };
            [
                (Fault::DataStuckHigh(line), high),
                (Fault::DataStuckLow(line), LineTest::StuckLow(line)),
            ]
        });
        assert_eq!(misnamed(&setup, cases), [], "{:?}", setup.panel);
    }
}

#[test]
fn each_crossed_pair_is_named() {
    for setup in readable() {
        let cases = lines(&setup).flat_map(|first| {
            (first + 1..8).map(move |second| {
                (
                    Fault::DataCrossed(first, second),
                    LineTest::Crossed(first, second),
                )
            })
        });
        assert_eq!(misnamed(&setup, cases), [], "{:?}", setup.panel);
    }
}

#[test]
fn an_unplugged_panel_gives_no_answer() {
    for setup in readable() {
        assert_eq!(
            misnamed(&setup, [(Fault::Unplugged, LineTest::NoAnswer)].into_iter()),
            []
        );
    }
}
