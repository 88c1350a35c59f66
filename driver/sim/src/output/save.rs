//! Saving by file ending.

use std::fs;
use std::path::Path;

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};

use crate::{Error, Photo, Recorder, Sim};

impl Sim {
    /// Saves what the module shows, making folders as needed. The ending chooses the form:
    ///
    /// | Ending | Contents |
    /// |---|---|
    /// | `.png`, `.gif` | [`Sim::photo`]; for a moving GIF see [`Recorder`] |
    /// | `.pbm` | [`Sim::picture`], with 1 for a set dot |
    /// | `.txt` | [`Sim::rows`] of a character panel, in UTF-8 |
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        match ending(path).as_str() {
            "png" => self.photo().save_png(path),
            "gif" => Recorder::new(self).save(path),
            "pbm" => write_file(path, self.picture().to_pbm().as_bytes()),
            "txt" if self.module().cells().is_some() => {
                write_file(path, (self.rows().join("\n") + "\n").as_bytes())
            }
            "txt" => Err(Error::in_file(
                path,
                "a graphic panel has no text; use .png, .gif or .pbm",
            )),
            _ => Err(Error::in_file(
                path,
                "the name must end in .png, .gif, .pbm or .txt",
            )),
        }
    }
}

impl Photo {
    fn save_png(&self, path: &Path) -> Result<(), Error> {
        let (width, height) = self.size();
        let mut png = Vec::new();
        let pixels = self.pixels().as_flattened();
        PngEncoder::new_with_quality(&mut png, CompressionType::Default, FilterType::Up)
            .write_image(pixels, width as u32, height as u32, ExtendedColorType::Rgb8)
            .map_err(|cause| Error::in_file(path, cause))?;
        write_file(path, &png)
    }
}

pub(super) fn ending(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

pub(super) fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    folder
        .and_then(|()| fs::write(path, bytes))
        .map_err(|cause| Error::in_file(path, cause))
}
