//! Decodes text at compile time, which `str::chars` cannot.

/// The character that starts at `at`, and where the next one does.
pub(crate) const fn decode(text: &str, at: usize) -> (char, usize) {
    let bytes = text.as_bytes();
    let continuations = bytes[at].leading_ones().saturating_sub(1) as usize;
    let (mut code, mut next) = ((bytes[at] & 0x7F >> continuations) as u32, at + 1);
    while next <= at + continuations {
        code = code << 6 | (bytes[next] & 0x3F) as u32;
        next += 1;
    }
    (char::from_u32(code).expect("a `str` is UTF-8"), next)
}

/// The characters of `text`, which must number `N`.
pub(crate) const fn characters<const N: usize>(text: &str) -> [char; N] {
    let (mut characters, mut count, mut at) = ([' '; N], 0, 0);
    while count < N {
        (characters[count], at) = decode(text, at);
        count += 1;
    }
    assert!(at == text.len(), "the text has more characters");
    characters
}
