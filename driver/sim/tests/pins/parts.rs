use std::time::Duration;

use embedded_hal::digital::{InputPin, OutputPin, PinState};
use embedded_hal::pwm::SetDutyCycle;
use embedded_hal_async::digital::Wait;
use embedded_hal_async::i2c::{ErrorKind, I2c, NoAcknowledgeSource};
use lcdkit_sim::{
    BackpackKind, Channel, Contact, Fault, Interface, Line, Module, Sim, Stepper, block_on, now_ns,
};

use crate::bus::{Bus, MS, US, wait};

#[test]
fn a_two_way_pin_reads_the_panel_as_an_input() {
    let bus = Bus::ready(Module::RC1202A);
    bus.commands(&[0xC0]);
    let mut data = bus.data_pins::<4>();
    data.iter_mut().for_each(|pin| pin.set_as_input());
    bus.release();
    let _rw = bus.pin_at(Line::Rw, PinState::High);
    let mut e = bus.pin(Line::E);
    bus.set_pin_time(Duration::from_nanos(100));
    e.set_high().unwrap();
    assert_eq!(
        data.each_mut().map(|pin| pin.is_high().unwrap()),
        [false, false, true, false]
    );
    bus.assert_clean();
    data[0].set_as_output();
    assert_eq!(bus.broken(), [lcdkit_sim::Rule::Contention]);
}

#[test]
fn taking_pins_leaves_the_strobes_at_rest() {
    let sim = Sim::new(Module::RG320240A1);
    let _pins = [
        Line::Wr,
        Line::Rd,
        Line::Reset,
        Line::Select(0),
        Line::Select(200),
    ]
    .map(|line| sim.pin(line));
    assert!(sim.strobes_idle());
    assert_eq!(sim.counts().edges, 0);
}

#[test]
fn every_backpack_wiring_reaches_the_panel() {
    // The port bits of RS, E and a lit backlight, and the place of DB4.
    for (wiring, rs, e, lit, shift) in [
        (BackpackKind::Common, 0x01, 0x04, 0x08, 4),
        (BackpackKind::Lcm1602, 0x01, 0x04, 0, 4),
        (BackpackKind::Mjkdz, 0x40, 0x10, 0, 0),
        (BackpackKind::Lcdxio, 0x10, 0x40, 0, 0),
        (BackpackKind::Adafruit, 0x02, 0x04, 0x80, 3),
    ] {
        let sim = Sim::new(Module::RC1202A.with_strictest_timing());
        let mut i2c = sim.backpack(wiring).with_address(0x21);
        let mut register = &[][..];
        if wiring == BackpackKind::Adafruit {
            block_on(i2c.write(0x21, &[0x00, 0x00])).unwrap();
            block_on(i2c.write(0x21, &[0x05, 0x20])).unwrap();
            register = &[0x09];
        }
        wait(40 * MS);
        let start = [3, 3, 3, 2, 2, 8, 0, 12, 0, 1].map(|nibble| nibble << shift);
        for port in start
            .into_iter()
            .chain([4, 15].map(|nibble| nibble << shift | rs))
        {
            let bytes = [register, &[port | lit, port | lit | e, port | lit]].concat();
            block_on(i2c.write(0x21, &bytes)).unwrap();
            wait(5 * MS);
        }
        sim.assert_rows(&["O", ""]);
        sim.assert_clean();
        assert_eq!(sim.backlight().level(Channel::Main), 1.0);
    }
}

#[test]
fn a_backpack_reads_through_pins_left_high() {
    let sim = Sim::new(Module::RC1202A);
    sim.inject(Fault::Interface(Interface::EightBit));
    let mut i2c = sim.backpack(BackpackKind::Common);
    let mut port = [0];
    block_on(i2c.write_read(0x27, &[0xD0, 0xD4, 0xD0, 0xF2, 0xF6], &mut port)).unwrap();
    assert_eq!((port, sim.counts().transactions), ([0x56], 1));
    sim.assert_clean();
}

#[test]
fn a_transfer_takes_time_and_can_be_dropped_or_fail() {
    let sim = Sim::new(Module::RC1202A);
    let mut i2c = sim.backpack(BackpackKind::Common);
    let absent = Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
    assert_eq!(block_on(i2c.write(0x3F, &[0])), absent);
    assert_eq!(now_ns(), 90 * US);

    Stepper::new(i2c.write(0x27, &[0, 4, 0])).run_for(Duration::from_micros(300));
    assert!(!sim.strobes_idle());
    sim.inject(Fault::FailAccess(1));
    assert_eq!(block_on(i2c.write(0x27, &[0])), Err(ErrorKind::Bus));
    assert!(!sim.strobes_idle());
    sim.inject(Fault::Unplugged);
    assert_eq!(block_on(i2c.write(0x27, &[0])), absent);
}

#[test]
fn rgb_channels_are_lit_by_a_low_and_colour_the_glass() {
    let sim = Sim::new(Module::RG12864A_FHC);
    let [mut red, mut green, _blue] =
        [Channel::Red, Channel::Green, Channel::Blue].map(|c| sim.backlight_pin(c));
    red.set_low().unwrap();
    green.set_duty_cycle_percent(75).unwrap();
    assert_eq!(sim.backlight().level(Channel::Green), 0.25);
    let [r, g, b] = sim.colors().background;
    assert!(r > g && g > b);
    assert!(sim.photo().pixels().contains(&[r, g, b]));
}

#[test]
fn a_switch_remembers_an_edge_for_its_waiter() {
    let switch = Contact::new();
    let mut input = switch.clone();
    assert_eq!(input.is_high(), Ok(true));
    let mut task = Stepper::new(input.wait_for_rising_edge());
    task.step();
    switch.close();
    task.step();
    assert!(!task.is_finished());
    switch.open();
    switch.close();
    task.step();
    assert!(task.is_finished());
}
