//! What must hold for any input. The cases are seeded; `PROPTEST_CASES` asks for more.

mod containment;
mod editing;
mod freshness;
mod instruments;
mod programs_writes;
mod questions;
mod reach;
mod slips;
mod wholeness;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub fn config(cases: u32) -> Config {
    let more = std::env::var("PROPTEST_CASES")
        .ok()
        .and_then(|cases| cases.parse().ok());
    Config {
        cases: more.unwrap_or(cases),
        failure_persistence: None,
        rng_seed: RngSeed::Fixed(5),
        max_shrink_iters: 500,
        ..Config::default()
    }
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        "[0-9.:]{0,5}",
        "[a-c W]{0,40}",
        "[ \n\r\t\0aä€語\u{200B}\u{301}😀]{0,24}",
        ".{0,50}"
    ]
}

fn number() -> impl Strategy<Value = i32> {
    prop_oneof![4 => -20..140, 1 => any::<i32>(), 1 => prop::sample::select(&[i32::MIN, -32_769, -16_001, 16_001, 32_768, i32::MAX][..])]
}

fn key() -> impl Strategy<Value = lcdkit_ui::Key> {
    use lcdkit_ui::Key::{Back, Down, Enter, Next, Previous, Up};
    prop::sample::select(
        &[
            Up, Down, Down, Down, Next, Next, Previous, Enter, Enter, Enter, Back,
        ][..],
    )
}
