//! Notices a change without keeping a copy, at the risk of one miss in four thousand million.

/// For a given `value` this maps fingerprints one to one, so one changed value always shows.
#[inline(never)] // Saves flash.
pub(crate) fn mix(fingerprint: u32, value: u32) -> u32 {
    (fingerprint.rotate_left(13) ^ value)
        .wrapping_add(1)
        .wrapping_mul(0x9E37_79B1)
}

pub(crate) fn mix_text(fingerprint: u32, text: &str) -> u32 {
    text.bytes()
        .fold(mix(fingerprint, text.len() as u32), |fingerprint, byte| {
            mix(fingerprint, byte.into())
        })
}
