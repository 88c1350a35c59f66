//! These hold at any embassy tick rate.
#![cfg(feature = "time-driver")]

use std::cell::Cell;
use std::time::Duration;

use embassy_futures::select::select;
use embassy_futures::yield_now;
use embassy_time::{Instant, Timer};
use embedded_hal::delay::DelayNs;
use lcdkit_sim::{Delay, Stepper, advance_to, block_on, next_alarm_ns, now_ns};

const SECOND: u64 = 1_000_000_000;

#[test]
fn timers_jump_only_this_threads_clock() {
    block_on(Timer::after_secs(5));
    assert_eq!((now_ns(), Instant::now().as_secs()), (5 * SECOND, 5));
    assert_eq!(std::thread::spawn(now_ns).join().unwrap(), 0);
}

#[test]
#[should_panic(expected = "deadlock")]
fn a_future_that_cannot_wake_fails() {
    block_on(Timer::at(Instant::MAX));
}

#[test]
fn time_passes_for_tasks_that_only_yield_or_spin() {
    block_on(yield_now());
    assert_eq!(now_ns(), 0);
    block_on(select(Timer::after_millis(2), async {
        loop {
            yield_now().await;
        }
    }));
    embassy_time::block_for(embassy_time::Duration::from_millis(2));
    assert!((4_000_000..4_100_000).contains(&now_ns()));
}

#[test]
fn a_stepper_resumes_and_measures() {
    let ticks = Cell::new(0);
    let mut task = Stepper::new(async {
        for second in 1..=3 {
            Timer::at(Instant::from_secs(second)).await;
            Delay.delay_us(second as u32);
            ticks.set(second);
        }
        "done"
    });
    task.run_for(Duration::from_millis(2500));
    assert_eq!(
        (ticks.get(), task.polls(), now_ns()),
        (2, 3, 5 * SECOND / 2)
    );
    assert_eq!(next_alarm_ns(), Some(3 * SECOND));
    advance_to(3 * SECOND);
    assert_eq!(next_alarm_ns(), None);
    task.run_for(Duration::ZERO);
    assert_eq!(
        (task.take_output(), task.longest_poll()),
        (Some("done"), Duration::from_micros(3))
    );
}
