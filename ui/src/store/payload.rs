//! Settings to and from the payload of a record.

use embassy_futures::yield_now;

use super::entries::{Reader, Writer};
use super::slot::Pass;
use super::{CRC, Saved, Slot};

/// So many bytes are summed between yields.
const BYTES_A_POLL: usize = 256;

/// Writes the entries of `settings` as far as they fit, and returns the length of all.
pub(super) fn take(settings: &mut impl Saved, bytes: &mut [u8]) -> usize {
    let mut slot = Slot::new(Pass::Save(Writer::new(bytes)));
    settings.exchange(&mut slot);
    match slot.pass {
        Pass::Save(writer) => writer.len,
        _ => 0,
    }
}

/// Gives `settings` the values in `payload`, and says whether they have had a use for all. `zeros` is room
/// for an index.
pub(super) fn give(
    settings: &mut impl Saved,
    payload: &[u8],
    zeros: &mut [u8],
    is_reset: bool,
) -> bool {
    let record = Reader::new(payload, zeros);
    let mut slot = Slot::new(Pass::Load { record, is_reset });
    settings.exchange(&mut slot);
    matches!(slot.pass, Pass::Load { record, .. } if record.found_bytes == payload.len())
}

/// The same for a payload that any firmware may have saved, with `N` bytes of stack to work in.
#[inline(never)] // Keeps those bytes out of the caller's frame.
pub(super) fn give_saved<const N: usize>(settings: &mut impl Saved, payload: &[u8]) -> bool {
    let mut work = [0; N];
    settings.exchange(&mut Slot::new(Pass::Renew {
        record: Reader::new(payload, &mut []),
        scratch: &mut work,
    }));
    work.fill(0);
    give(settings, payload, &mut work, false)
}

pub(super) async fn sum(payload: &[u8]) -> u32 {
    let mut digest = const { CRC.digest() };
    for chunk in payload.chunks(BYTES_A_POLL) {
        yield_now().await;
        digest.update(chunk);
    }
    digest.finalize()
}
