//! A text of any length, a line at a time.

use std::io::{BufRead, BufReader, Read};

use anyhow::{Result, ensure};
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

const LONGEST_LINE_KIB: usize = 1024;
const BUFFER_BYTES: usize = 1 << 16;

/// Reads UTF-8, UTF-16 or Windows-1252, with any line ending.
pub struct Lines<'a> {
    reader: Box<dyn BufRead + 'a>,
    bytes: Vec<u8>,
    /// The line, where its bytes are not UTF-8.
    decoded: String,
    is_after_return: bool,
    /// That of the line last read, from 1.
    pub number: u64,
}

impl<'a> Lines<'a> {
    pub fn new(source: impl Read + 'a) -> Result<Self> {
        let mut source = BufReader::with_capacity(BUFFER_BYTES, source);
        let wide = match source.fill_buf()? {
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Some(UTF_16LE),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Some(UTF_16BE),
            _ => None,
        };
        let reader: Box<dyn BufRead> = match wide {
            None => Box::new(source),
            Some(_) => {
                let decoder = DecodeReaderBytesBuilder::new().encoding(wide).build(source);
                Box::new(BufReader::with_capacity(BUFFER_BYTES, decoder))
            }
        };
        Ok(Self {
            reader,
            bytes: Vec::new(),
            decoded: String::new(),
            is_after_return: false,
            number: 0,
        })
    }

    /// Reads on, and says whether there was another line.
    pub fn advance(&mut self) -> Result<bool> {
        self.bytes.clear();
        self.number += 1;
        loop {
            let buffer = self.reader.fill_buf()?;
            if std::mem::take(&mut self.is_after_return) && buffer.first() == Some(&b'\n') {
                self.reader.consume(1);
                continue;
            }
            if buffer.is_empty() {
                return Ok(!self.bytes.is_empty());
            }
            let end = (buffer.iter()).position(|&byte| matches!(byte, b'\n' | b'\r' | 0));
            let (len, ending) = end.map_or((buffer.len(), None), |end| (end, Some(buffer[end])));
            self.bytes.extend_from_slice(&buffer[..len]);
            self.reader.consume(len + usize::from(ending.is_some()));
            ensure!(
                ending != Some(0),
                "line {}: this is not UTF-8, UTF-16 or Windows-1252 text; export it again, or save it as UTF-8",
                self.number
            );
            ensure!(
                self.bytes.len() <= LONGEST_LINE_KIB << 10,
                "line {}: it is longer than the limit of {LONGEST_LINE_KIB} KiB",
                self.number
            );
            if ending.is_some() {
                self.is_after_return = ending == Some(b'\r');
                return Ok(true);
            }
        }
    }

    /// The line, undecoded, which is enough to see that it repeats another.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The line, without a byte-order mark, DOS's Ctrl-Z or the spaces at its end.
    pub fn text(&mut self) -> &str {
        let text = str::from_utf8(&self.bytes).unwrap_or_else(|_| {
            self.decoded = WINDOWS_1252
                .decode_without_bom_handling(&self.bytes)
                .0
                .into();
            &self.decoded
        });
        let text = text.trim_start_matches('\u{FEFF}');
        text.trim_end_matches(|letter: char| letter.is_whitespace() || letter == '\u{1A}')
    }
}
