//! GIF recordings.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::Path;

use super::save::write_file;
use crate::{Backlight, Error, Photo, Picture, Sim, now_ns};

const NS_PER_CENTISECOND: u64 = 10_000_000;
/// Viewers slow down frames shorter than two centiseconds.
const SHORTEST_FRAME_NS: u64 = 2 * NS_PER_CENTISECOND;
/// How long the last frame stays before the loop restarts.
const LAST_FRAME_CENTISECONDS: u64 = 150;

/// Collects pictures of a module, each with its virtual time, and saves them as a looping GIF.
#[derive(Debug)]
pub struct Recorder {
    sim: Sim,
    frames: Vec<Frame>,
}

#[derive(Clone, Debug)]
struct Frame {
    began_ns: u64,
    picture: Picture,
    light: Backlight,
}

impl Recorder {
    /// An empty recording of `sim`.
    pub fn new(sim: &Sim) -> Self {
        Self {
            sim: sim.clone(),
            frames: Vec::new(),
        }
    }

    /// Adds the module as it looks now, if that has changed. A frame under 20 ms old is replaced.
    pub fn capture(&mut self) {
        let picture = self.sim.picture();
        let light = self.sim.backlight();
        match self.frames.last_mut() {
            Some(last) if last.picture == picture && last.light == light => {}
            Some(last) if now_ns() - last.began_ns < SHORTEST_FRAME_NS => {
                last.picture = picture;
                last.light = light;
            }
            _ => self.frames.push(Frame {
                began_ns: now_ns(),
                picture,
                light,
            }),
        }
    }

    /// Captures the present picture, then writes the recording.
    pub fn save(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.capture();
        let path = path.as_ref();
        write_file(
            path,
            &self.encode().map_err(|cause| Error::in_file(path, cause))?,
        )
    }

    fn encode(&self) -> Result<Vec<u8>, gif::EncodingError> {
        let module = self.sim.module();
        let (width, height) = self.sim.photo().size();
        let mut encoder = gif::Encoder::new(Vec::new(), width as u16, height as u16, &[])?;
        encoder.set_repeat(gif::Repeat::Infinite)?;
        let mut previous = None;
        for (index, frame) in self.frames.iter().enumerate() {
            let photo = Photo::take(&module, &frame.picture, frame.light);
            let delay = self
                .frames
                .get(index + 1)
                .map_or(LAST_FRAME_CENTISECONDS, |next| {
                    next.began_ns / NS_PER_CENTISECOND - frame.began_ns / NS_PER_CENTISECOND
                });
            let mut frame = changed_part(&photo, previous.as_ref());
            frame.delay = delay.try_into().unwrap_or(u16::MAX);
            encoder.write_frame(&frame)?;
            previous = Some(photo);
        }
        encoder.into_inner()
    }
}

/// A frame of the smallest rectangle that holds every change.
fn changed_part(photo: &Photo, previous: Option<&Photo>) -> gif::Frame<'static> {
    let (width, height) = photo.size();
    let pixels = photo.pixels();
    let mut left = width - 1;
    let mut top = height - 1;
    let mut right = 0;
    let mut bottom = 0;
    for (index, pixel) in pixels.iter().enumerate() {
        if previous.is_none_or(|previous| previous.pixels()[index] != *pixel) {
            let x = index % width;
            let y = index / width;
            left = left.min(x);
            top = top.min(y);
            right = right.max(x);
            bottom = bottom.max(y);
        }
    }
    let right = right.max(left);
    let bottom = bottom.max(top);

    // A photo has fewer than 256 colours, so the palette is exact.
    let mut palette = Vec::new();
    let mut indices = HashMap::new();
    let part = (top..=bottom).flat_map(|y| &pixels[y * width..][left..=right]);
    let buffer = part.map(|pixel| {
        *indices.entry(pixel).or_insert_with(|| {
            palette.extend_from_slice(pixel);
            (palette.len() / 3 - 1) as u8
        })
    });
    gif::Frame {
        buffer: Cow::Owned(buffer.collect()),
        palette: Some(palette),
        left: left as u16,
        top: top as u16,
        width: (right + 1 - left) as u16,
        height: (bottom + 1 - top) as u16,
        ..Default::default()
    }
}
