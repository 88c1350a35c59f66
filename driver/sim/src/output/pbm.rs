//! The portable bitmap format.

use crate::{Error, Picture};

/// No panel comes near this many dots each way.
const LARGEST_SIDE: usize = 4096;

impl Picture {
    /// The picture as a plain (P1) PBM file, with 1 for a set dot and at most 64 dots a line.
    pub fn to_pbm(&self) -> String {
        let (width, height) = self.size();
        let mut text = format!("P1\n{width} {height}\n");
        for y in 0..height {
            for x in 0..width {
                text.push(if self.get(x, y) { '1' } else { '0' });
                if x % 64 == 63 || x + 1 == width {
                    text.push('\n');
                }
            }
        }
        text
    }

    /// Reads a plain (P1) or raw (P4) PBM file. The error names the line and the cause.
    pub fn from_pbm(bytes: &[u8]) -> Result<Self, Error> {
        let mut reader = Reader { bytes, at: 0 };
        let raw = match reader.word() {
            b"P1" => false,
            b"P4" => true,
            _ => return Err(reader.error("a PBM file must begin with P1 or P4")),
        };
        let width = reader.side("width")?;
        let height = reader.side("height")?;
        if raw {
            reader.raw_dots(width, height)
        } else {
            reader.plain_dots(width, height)
        }
    }
}

struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Reader<'a> {
    fn error(&self, cause: &str) -> Error {
        let line = self.bytes[..self.at].split(|&byte| byte == b'\n').count();
        Error::new(format!("line {line}: {cause}"))
    }

    fn skip_while(&mut self, skip: impl Fn(u8) -> bool) {
        self.at += self.bytes[self.at..]
            .iter()
            .take_while(|&&byte| skip(byte))
            .count();
    }

    /// The next byte that is neither space nor comment.
    fn peek(&mut self) -> Option<u8> {
        loop {
            self.skip_while(|byte| byte.is_ascii_whitespace());
            match self.bytes.get(self.at) {
                Some(b'#') => self.skip_while(|byte| byte != b'\n' && byte != b'\r'),
                next => return next.copied(),
            }
        }
    }

    fn word(&mut self) -> &'a [u8] {
        self.peek();
        let start = self.at;
        self.skip_while(|byte| !byte.is_ascii_whitespace() && byte != b'#');
        &self.bytes[start..self.at]
    }

    fn side(&mut self, name: &str) -> Result<usize, Error> {
        let word = self.word();
        let word = String::from_utf8_lossy(&word[..word.len().min(20)]);
        let side = word
            .parse()
            .ok()
            .filter(|side| (1..=LARGEST_SIDE).contains(side));
        side.ok_or_else(|| {
            self.error(&format!(
                "the {name} must be 1 to {LARGEST_SIDE}, not `{word}`"
            ))
        })
    }

    fn plain_dots(mut self, width: usize, height: usize) -> Result<Picture, Error> {
        let mut picture = Picture::blank(width, height);
        let total = width * height;
        for index in 0..total {
            match self.peek() {
                Some(digit @ (b'0' | b'1')) => {
                    picture.set(index % width, index / width, digit == b'1')
                }
                Some(other) => {
                    let other = other.escape_ascii();
                    return Err(self.error(&format!("a dot must be 0 or 1, not `{other}`")));
                }
                None => {
                    return Err(self.error(&format!("the file ends after {index} of {total} dots")));
                }
            }
            self.at += 1;
        }
        match self.peek() {
            Some(_) => Err(self.error(&format!("there is more than {width}x{height} dots"))),
            None => Ok(picture),
        }
    }

    fn raw_dots(mut self, width: usize, height: usize) -> Result<Picture, Error> {
        let stride = width.div_ceil(8);
        let needed = stride * height;
        if self.bytes.get(self.at) == Some(&b'#') {
            self.skip_while(|byte| byte != b'\n');
        }
        // One space ends the header, or CRLF if the length leaves room for it.
        let data = match &self.bytes[self.at..] {
            [b'\r', b'\n', data @ ..] if data.len() >= needed => data,
            [_, data @ ..] | data @ [] => data,
        };
        if data.len() < needed || !data[needed..].trim_ascii().is_empty() {
            let found = data.len();
            return Err(self.error(&format!(
                "{width}x{height} dots take {needed} bytes, not {found}"
            )));
        }
        let mut picture = Picture::blank(width, height);
        for y in 0..height {
            picture.set_row(y, |index| data[y * stride + index]);
        }
        Ok(picture)
    }
}
