//! Checks for tests, which fail with a readable account.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use super::photo::Axis;
use super::save::ending;
use crate::{Photo, Picture, Sim};

const UPDATE: &str = "LCDKIT_UPDATE";

impl Sim {
    /// Checks that every rule was kept.
    ///
    /// # Panics
    ///
    /// If there has been any violation. The message lists the first ten.
    #[track_caller]
    pub fn assert_clean(&self) {
        let first: Vec<_> = self
            .violations()
            .iter()
            .take(10)
            .map(ToString::to_string)
            .collect();
        let total = self.violation_count();
        assert!(
            total == 0,
            "{total} violation(s):\n  {}",
            first.join("\n  ")
        );
    }

    /// Compares [`Sim::rows`] with `expected`. Spaces at the end of a row do not count, and
    /// `°`, `·` and `µ` match the ROM characters that have their shapes.
    ///
    /// # Panics
    ///
    /// If they differ, with the two side by side.
    #[track_caller]
    pub fn assert_rows(&self, expected: &[&str]) {
        let Some((width, _)) = self.module().cells() else {
            panic!("a graphic panel has no rows of text; use `assert_picture`");
        };
        let rows = self.rows();
        let mut table = String::new();
        let mut same = true;
        for index in 0..rows.len().max(expected.len()) {
            let [shown, wanted] = [
                rows.get(index).map(String::as_str),
                expected.get(index).copied(),
            ]
            .map(|row| match row {
                Some(row) => format!("|{:width$}|", row.trim_end_matches(' ')),
                None => "(no row)".into(),
            });
            let matches = shown.chars().map(shape).eq(wanted.chars().map(shape));
            same &= matches;
            let mark = if matches { "" } else { "  <- differs" };
            table += &format!("  {shown}  {wanted}{mark}\n");
        }
        assert!(same, "the rows differ (shown, then expected):\n{table}");
    }

    /// Compares the dots with a stored `.pbm` or `.png`. The PNG is either one made by
    /// [`Sim::save`], or has one pixel for each dot, dark where it is set.
    ///
    /// With the environment variable `LCDKIT_UPDATE=1` a missing or different file is written afresh.
    ///
    /// # Panics
    ///
    /// If the file cannot be read or differs, with a map of the wrong dots.
    #[track_caller]
    pub fn assert_picture(&self, path: impl AsRef<Path>) {
        let path = path.as_ref();
        let difference = self
            .read_picture(path)
            .map(|stored| self.picture().difference(&stored));
        let problem = match difference {
            Ok(None) => return,
            Ok(Some(difference)) => difference,
            Err(cause) => format!("{cause}\n"),
        };
        if env::var_os(UPDATE).is_none_or(|value| value.is_empty() || value == "0") {
            panic!(
                "{}: {problem}Run with {UPDATE}=1 to store what the panel shows.",
                path.display()
            );
        } else if let Err(error) = self.save(path) {
            panic!("{error}");
        }
    }

    fn read_picture(&self, path: &Path) -> Result<Picture, Box<dyn Error>> {
        match ending(path).as_str() {
            "pbm" => Ok(Picture::from_pbm(&fs::read(path)?)?),
            "png" => Ok(self.dots_of(&image::open(path)?.into_rgb8())),
            _ => panic!(
                "{}: a stored picture must be a .pbm or a .png",
                path.display()
            ),
        }
    }

    fn dots_of(&self, image: &image::RgbImage) -> Picture {
        let module = self.module();
        let (width, height) = module.size();
        let size = (image.width() as usize, image.height() as usize);
        let pixel = |x: usize, y: usize| image.get_pixel(x as u32, y as u32).0;
        let distance =
            |a: [u8; 3], b: [u8; 3]| (0..3).map(|c| u32::from(a[c].abs_diff(b[c]))).sum::<u32>();
        let nearer = |pixel, set, clear| distance(pixel, set) < distance(pixel, clear);
        if size != Photo::size_for(&module) {
            return Picture::from_fn(size.0, size.1, |x, y| nearer(pixel(x, y), [0; 3], [255; 3]));
        }
        let colours = self.colors();
        let [across, down] = Axis::of(&module);
        Picture::from_fn(width, height, |x, y| {
            nearer(
                pixel(across.start(x), down.start(y)),
                colours.set,
                colours.clear,
            )
        })
    }
}

/// One character for each of those that a ROM draws alike.
fn shape(character: char) -> char {
    match character {
        'ﾟ' => '°',
        '･' => '·',
        '\u{3BC}' => '\u{B5}',
        other => other,
    }
}
