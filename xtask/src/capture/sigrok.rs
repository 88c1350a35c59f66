//! sigrok's `.sr`: a zip of `metadata` and of the samples, in numbered chunks.

use std::collections::BTreeMap;
use std::io::{Read, Seek};

use anyhow::{Context, Result, ensure};
use zip::ZipArchive;

use super::{Changes, Header, Rate, Samples};

const MOST_UNPACKED_MIB: u64 = 1024;
const MOST_METADATA_BYTES: u64 = 1 << 16;
const MOST_SAMPLE_BYTES: usize = 64;

const SAMPLES_A_READ: usize = 1 << 16;
/// So many samples are compared at once with the last, as nearly all repeat it.
const SAMPLES_A_STRIDE: usize = 128;

const DAMAGED: &str = "the file is damaged or cut short; save it again from PulseView";

struct Sigrok<R> {
    archive: ZipArchive<R>,
    /// In order, each with the length that the zip states.
    chunks: Vec<(usize, u64)>,
    /// Each channel's bit in a sample.
    bits: Vec<usize>,
    sample_bytes: usize,
    rate: Rate,
}

pub fn open<'a>(
    source: impl Read + Seek + 'a,
    rate: Option<Rate>,
) -> Result<(Header, Box<dyn Samples + 'a>)> {
    let mut archive = ZipArchive::new(source).context(DAMAGED)?;
    let metadata = read_metadata(&mut archive)?;
    let entries = metadata.lines().filter_map(|line| line.split_once('='));
    let mut values = BTreeMap::new();
    for (key, value) in entries {
        values.entry(key.trim()).or_insert(value.trim());
    }

    let sample_bytes = values.get("unitsize").and_then(|size| size.parse().ok());
    let sample_bytes = sample_bytes
        .filter(|size| (1..=MOST_SAMPLE_BYTES).contains(size))
        .with_context(|| {
            format!("it has no logic channels, or its `unitsize` is not 1 to {MOST_SAMPLE_BYTES}")
        })?;
    let named = (0..8 * sample_bytes).filter_map(|bit| {
        let name = values.get(&*format!("probe{}", bit + 1))?;
        Some((bit, name.replace("\\s", " ").replace("\\\\", "\\")))
    });
    let (bits, channels) = named.unzip();
    let rate = match rate {
        Some(rate) => rate,
        None => (values.get("samplerate"))
            .context("it states no sample rate; give one, as in --sample-rate 24MHz")?
            .parse()?,
    };
    let chunks = find_chunks(
        &mut archive,
        values.get("capturefile").unwrap_or(&"logic-1"),
    )?;
    let header = Header {
        channels,
        rate: Some(rate),
        is_simulated: false,
    };
    let samples = Sigrok {
        archive,
        chunks,
        bits,
        sample_bytes,
        rate,
    };
    Ok((header, Box::new(samples)))
}

fn read_metadata(archive: &mut ZipArchive<impl Read + Seek>) -> Result<String> {
    let index = archive.index_for_name("metadata").context(
        "this zip has no `metadata`, so it is not sigrok's; from another program, export CSV or VCD",
    )?;
    let file = archive.by_index(index).context(DAMAGED)?;
    let mut bytes = Vec::new();
    (file.take(MOST_METADATA_BYTES + 1).read_to_end(&mut bytes)).context(DAMAGED)?;
    ensure!(
        bytes.len() as u64 <= MOST_METADATA_BYTES,
        "its `metadata` is longer than the limit of {MOST_METADATA_BYTES} bytes"
    );
    Ok(String::from_utf8_lossy(&bytes).into())
}

/// They are `stem-1`, `stem-2` and so on, or in old files just `stem`.
fn find_chunks(
    archive: &mut ZipArchive<impl Read + Seek>,
    stem: &str,
) -> Result<Vec<(usize, u64)>> {
    let mut chunks = BTreeMap::<u64, _>::new();
    let mut total = 0_u64;
    for index in 0..archive.len() {
        let file = archive.by_index_raw(index).context(DAMAGED)?;
        let name = String::from_utf8_lossy(file.name_raw());
        let number = match name.strip_prefix(stem) {
            Some("") => Some(1),
            ending => ending.and_then(|it| it.strip_prefix('-')?.parse().ok()),
        };
        if let Some(number) = number {
            total = total.saturating_add(file.size());
            chunks.insert(number, (index, file.size()));
        }
    }
    ensure!(
        total <= MOST_UNPACKED_MIB << 20,
        "unpacked, it is larger than the limit of {MOST_UNPACKED_MIB} MiB; save only the range between PulseView's cursors"
    );
    let missing = (1..)
        .find(|number| !chunks.contains_key(number))
        .unwrap_or(1);
    ensure!(
        missing > chunks.len().max(1) as u64,
        "it lacks the samples `{stem:.30}-{missing}`: {DAMAGED}"
    );
    Ok(chunks.into_values().collect())
}

impl<R: Read + Seek> Samples for Sigrok<R> {
    fn read(&mut self, changes: &mut Changes<'_>) -> Result<u64> {
        let size = self.sample_bytes;
        let mut scanner = Scanner {
            bits: changes.channels.iter().map(|&it| self.bits[it]).collect(),
            stride: Vec::new(),
            levels: 0,
            size,
            count: 0,
            rate: self.rate,
        };
        let mut buffer = Vec::new();
        for &(index, mut left) in &self.chunks {
            let mut chunk = self.archive.by_index(index).context(DAMAGED)?;
            loop {
                let mut piece = (&mut chunk).take((size * SAMPLES_A_READ) as u64);
                let len = piece.read_to_end(&mut buffer).context(DAMAGED)?;
                left = (left.checked_sub(len as u64))
                    .with_context(|| format!("it unpacks to more than it states: {DAMAGED}"))?;
                if len == 0 {
                    break;
                }
                // A sample may lie in two chunks.
                let whole = buffer.len() / size * size;
                if !scanner.scan(&buffer[..whole], changes)? {
                    return changes.end();
                }
                buffer.drain(..whole);
            }
        }
        ensure!(buffer.is_empty(), "it ends within a sample: {DAMAGED}");
        if scanner.count > 0 {
            changes.push(self.rate.time_of(scanner.count), scanner.levels)?;
        }
        changes.end()
    }
}

struct Scanner {
    bits: Vec<usize>,
    /// A recent sample with the present levels, many times over.
    stride: Vec<u8>,
    levels: u32,
    size: usize,
    count: u64,
    rate: Rate,
}

impl Scanner {
    /// Says whether to go on.
    fn scan(&mut self, samples: &[u8], changes: &mut Changes<'_>) -> Result<bool> {
        for stride in samples.chunks(self.size * SAMPLES_A_STRIDE) {
            if stride == self.stride {
                self.count += SAMPLES_A_STRIDE as u64;
                continue;
            }
            let mut last: &[u8] = &[];
            for sample in stride.chunks(self.size) {
                if std::mem::replace(&mut last, sample) != sample {
                    let bits = self.bits.iter().rev();
                    let levels = bits.fold(0, |all, bit| {
                        all << 1 | u32::from(sample[bit / 8] >> (bit % 8) & 1)
                    });
                    let is_new =
                        std::mem::replace(&mut self.levels, levels) != levels || self.count == 0;
                    if is_new && !changes.push(self.rate.time_of(self.count), levels)? {
                        return Ok(false);
                    }
                }
                self.count += 1;
            }
            self.stride = last.repeat(SAMPLES_A_STRIDE);
        }
        Ok(true)
    }
}
