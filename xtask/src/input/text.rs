//! Text encodings and line endings.

use anyhow::{Result, anyhow};
use encoding_rs::WINDOWS_1252;

/// The text in Windows-1252, if it has letters beyond ASCII and nothing that speaks for Unicode.
pub fn from_code_page(bytes: &[u8]) -> Option<String> {
    let has_no_utf8 = bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii());
    let is_marked = matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    if bytes.is_ascii() || !has_no_utf8 || is_marked || bytes.contains(&0) {
        return None;
    }
    let (text, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
    // The five codes that it leaves undefined.
    (!text.contains(|letter| ('\u{80}'..'\u{A0}').contains(&letter))).then(|| text.into())
}

/// Decodes by the byte-order mark, or by where the zeros of a leading ASCII character fall.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let (encoding, characters): (_, Box<dyn Iterator<Item = Option<char>>>) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => ("UTF-32", Box::new(utf32(bytes, u32::from_le_bytes))),
        [0, 0, 0xFE, 0xFF, ..] => ("UTF-32", Box::new(utf32(bytes, u32::from_be_bytes))),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => {
            ("UTF-16", Box::new(utf16(bytes, u16::from_le_bytes)))
        }
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => {
            ("UTF-16", Box::new(utf16(bytes, u16::from_be_bytes)))
        }
        _ => ("UTF-8", Box::new(utf8(bytes))),
    };
    let mut text = String::new();
    let mut after_return = false;
    for character in characters {
        match character {
            None | Some('\0') => {
                let line = text.split('\n').count();
                return Err(anyhow!(
                    "line {line}: this is not {encoding} text; save the file as UTF-8"
                ));
            }
            // Marks also turn up inside files that were joined; DOS ends a file with Ctrl-Z.
            Some('\u{FEFF}' | '\u{1A}') => {}
            Some('\n') if after_return => {}
            Some('\r') => text.push('\n'),
            Some(character) => text.push(character),
        }
        after_return = character == Some('\r');
    }
    Ok(text)
}

/// A `None` if there are bytes that make no character.
fn invalid(bytes: &[u8]) -> Option<Option<char>> {
    (!bytes.is_empty()).then_some(None)
}

fn utf8(bytes: &[u8]) -> impl Iterator<Item = Option<char>> {
    let chunks = bytes.utf8_chunks();
    chunks.flat_map(|chunk| {
        chunk
            .valid()
            .chars()
            .map(Some)
            .chain(invalid(chunk.invalid()))
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> impl Iterator<Item = Option<char>> {
    let (units, rest) = bytes.as_chunks();
    char::decode_utf16(units.iter().copied().map(unit))
        .map(Result::ok)
        .chain(invalid(rest))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> impl Iterator<Item = Option<char>> {
    let (units, rest) = bytes.as_chunks();
    units
        .iter()
        .copied()
        .map(unit)
        .map(char::from_u32)
        .chain(invalid(rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_ending_gives_the_same_text() {
        for saved in ["a°🔔\n\nb", "\u{FEFF}a°🔔\r\n\r\nb", "a°🔔\r\rb"] {
            let utf16 = |unit: fn(u16) -> [u8; 2]| saved.encode_utf16().flat_map(unit).collect();
            for bytes in [
                Vec::from(saved),
                utf16(u16::to_le_bytes),
                utf16(u16::to_be_bytes),
            ] {
                assert_eq!(decode(&bytes).unwrap(), "a°🔔\n\nb");
            }
        }
        assert_eq!(decode(b"\xFF\xFE\0\0a\0\0\0").unwrap(), "a");
    }

    #[test]
    fn windows_1252_is_read_but_damaged_utf8_is_refused_with_its_line() {
        assert_eq!(from_code_page(b"23\xB0C \x80").unwrap(), "23°C €");
        let damaged = b"\xC3\xA4\r\n23\xB0C";
        assert_eq!(from_code_page(damaged), None);
        let error = decode(damaged).unwrap_err().to_string();
        assert_eq!(
            error,
            "line 2: this is not UTF-8 text; save the file as UTF-8"
        );
    }

    #[test]
    fn truncated_utf16_is_refused() {
        assert!(decode(b"\xFF\xFEa\0b").is_err());
    }
}
