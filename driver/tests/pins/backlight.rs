//! Switched, dimmed and coloured backlights.

use std::time::Duration as Span;

use embassy_time::Duration;
use lcdkit::backlight::{Backlight, Color, Dimmer, Rgb, Switch};
use lcdkit_sim::{BacklightPin, Channel, Module, Sim, Stepper, now_ns};

use crate::rig::run;

const COLOURS: [Channel; 3] = [Channel::Red, Channel::Green, Channel::Blue];

fn level(sim: &Sim) -> f32 {
    sim.backlight().level(Channel::Main)
}

fn dimmer() -> (Sim, Backlight<Dimmer<BacklightPin>>) {
    let sim = Sim::new(Module::WG12864A);
    let light = Backlight::new(Dimmer::active_high(sim.backlight_pin(Channel::Main)));
    (sim, light)
}

#[test]
fn a_switch_is_on_at_any_level_above_zero() {
    let sim = Sim::new(Module::RG12864A_GHC);
    let mut high = Backlight::new(Switch::active_high(sim.backlight_pin(Channel::Main)));
    let mut low = Backlight::new(Switch::active_low(sim.backlight_pin(Channel::Red)));
    for (percent, lit) in [(1, 1.0), (0, 0.0), (255, 1.0)] {
        let Ok(()) = high.set_level(percent);
        let Ok(()) = low.set_level(percent);
        assert_eq!(
            (level(&sim), sim.backlight().level(Channel::Red)),
            (lit, lit)
        );
    }
}

#[test]
fn a_dimmer_follows_the_square_of_the_level() {
    let (sim, mut light) = dimmer();
    for (percent, duty) in [(0, 0.0), (1, 0.001), (50, 0.251), (100, 1.0), (255, 1.0)] {
        let Ok(()) = light.set_level(percent);
        assert_eq!((level(&sim), light.level()), (duty, percent.min(100)));
    }
}

#[test]
fn a_fade_rises_steadily_sleeps_between_steps_and_ends_on_time() {
    let (sim, mut light) = dimmer();
    let began = now_ns();
    let mut levels = Vec::new();
    let mut fade = Stepper::new(light.fade_to(100, Duration::from_millis(300)));
    while fade.step() {
        levels.push(level(&sim));
    }
    assert!(
        levels.is_sorted_by(|a, b| a < b) && levels.len() == 31,
        "{levels:?}"
    );
    assert_eq!((level(&sim), (now_ns() - began) / 1_000_000), (1.0, 300));
}

#[test]
fn a_dropped_fade_stays_where_it_was_and_any_duration_is_taken() {
    let (sim, mut light) = dimmer();
    Stepper::new(light.fade_to(100, Duration::from_secs(1))).run_for(Span::from_millis(505));
    assert_eq!(light.level(), 50);
    Stepper::new(light.fade_to(255, Duration::MAX)).run_for(Span::from_millis(50));
    assert_eq!(light.level(), 50);
    run(light.fade_to(0, Duration::MIN));
    assert_eq!(level(&sim), 0.0);
}

/// The light of each of the RG12864A's LEDs, in cd/m².
fn luminance(balance: Option<[u8; 3]>, color: Color) -> [f32; 3] {
    let sim = Sim::new(Module::RG12864A_GHC);
    let lamp = Rgb::active_low(COLOURS.map(|channel| sim.backlight_pin(channel)));
    let mut light = Backlight::new(match balance {
        Some(balance) => lamp.with_balance(balance),
        None => lamp,
    });
    let Ok(()) = light.set_color(color);
    let Ok(()) = light.set_level(100);
    std::array::from_fn(|led| sim.backlight().level(COLOURS[led]) * [2.8, 12.08, 1.0][led])
}

#[test]
fn rgb_lights_one_colour_alone_and_balances_white() {
    assert_eq!(luminance(None, Color::RED), [2.8, 0.0, 0.0]);
    let white = luminance(None, Color::WHITE);
    for (light, share) in white.iter().zip([0.2126, 0.7152, 0.0722]) {
        assert!((light / white.iter().sum::<f32>() - share).abs() < 0.005);
    }
    for light in luminance(Some([91, 21, 255]), Color::WHITE) {
        assert!((light - 1.0).abs() < 0.02);
    }
}
