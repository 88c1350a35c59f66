//! The functions that the playground's page calls. An instance runs one demo, as its tasks are statics.
//!
//! A call leaves its answer, which but for the photo is JSON, at [`answer_start`]. A panic leaves its message there.

mod album;
mod outline;
mod playground;

use std::cell::RefCell;
use std::time::Duration;

use lcdkit_host::STORE_BYTES;
use playground::Playground;

thread_local! {
    static ANSWER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static FLASH: RefCell<[u8; STORE_BYTES]> = const { RefCell::new([0xFF; STORE_BYTES]) };
    static PLAYGROUND: RefCell<Option<Playground>> = const { RefCell::new(None) };
}

fn answer(json: anyhow::Result<serde_json::Value>) {
    let json = json.unwrap_or_else(|error| serde_json::json!({ "error": format!("{error:#}") }));
    ANSWER.set(json.to_string().into_bytes());
}

fn with_playground(work: impl FnOnce(&mut Playground)) {
    PLAYGROUND.with_borrow_mut(|playground| playground.as_mut().map(work));
}

/// Where the last answer lies in memory.
#[unsafe(no_mangle)]
pub extern "C" fn answer_start() -> *const u8 {
    ANSWER.with_borrow(|answer| answer.as_ptr())
}

/// How long it is.
#[unsafe(no_mangle)]
pub extern "C" fn answer_length() -> usize {
    ANSWER.with_borrow(Vec::len)
}

/// Where the flash lies that [`start`] reads and [`stop`] writes. The page carries it to the next instance.
#[unsafe(no_mangle)]
pub extern "C" fn flash_start() -> *mut u8 {
    FLASH.with_borrow_mut(|flash| flash.as_mut_ptr())
}

/// How long it is.
#[unsafe(no_mangle)]
pub extern "C" fn flash_length() -> usize {
    STORE_BYTES
}

/// Answers with the demos, the panels and the keys, which the other calls take by their places.
#[unsafe(no_mangle)]
pub extern "C" fn list() {
    answer(playground::catalogue());
}

/// Starts a demo on a panel, and answers with what stays the same while it runs.
#[unsafe(no_mangle)]
pub extern "C" fn start(demo: usize, panel: usize) {
    std::panic::set_hook(Box::new(|panic| ANSWER.set(panic.to_string().into_bytes())));
    let flash = FLASH.with_borrow(|flash| flash.to_vec());
    answer(
        Playground::start(demo, panel, flash).map(|(playground, facts)| {
            PLAYGROUND.set(Some(playground));
            facts
        }),
    );
}

/// Lets time pass, and answers with what has happened.
#[unsafe(no_mangle)]
pub extern "C" fn run(microseconds: u32) {
    with_playground(|playground| {
        answer(playground.run(Duration::from_micros(microseconds.into())))
    });
}

/// Lets the demo save its settings, and leaves them at [`flash_start`].
#[unsafe(no_mangle)]
pub extern "C" fn stop() {
    with_playground(|playground| {
        answer(playground.settled_flash().map(|bytes| {
            FLASH.with_borrow_mut(|flash| flash.copy_from_slice(&bytes));
            serde_json::json!({})
        }));
    });
}

/// Presses a key.
#[unsafe(no_mangle)]
pub extern "C" fn press(key: usize) {
    if let Some(&(_, key)) = lcdkit_demos::KEY_NAMES.get(key) {
        lcdkit_demos::KEYS.push(key);
    }
}

/// Fills the controller's memory with noise.
#[unsafe(no_mangle)]
pub extern "C" fn corrupt() {
    with_playground(|playground| playground.corrupt());
}

/// Answers with the photo of a look that [`run`] has named, as RGBA.
#[unsafe(no_mangle)]
pub extern "C" fn photo(look: u32) {
    with_playground(|playground| ANSWER.set(playground.album.photo(look).unwrap_or_default()));
}
