//! Finds things in a picture, so that tests need not pin whole screens.

use lcdkit::font::glyph;
use lcdkit_sim::Picture;

/// A part of `picture` as rows of `#` and `.`.
pub fn crop(
    picture: &Picture,
    left: usize,
    top: usize,
    width: usize,
    height: usize,
) -> Vec<String> {
    let part = Picture::from_fn(width, height, |x, y| picture.get(left + x, top + y));
    part.to_string().lines().map(String::from).collect()
}

pub trait Reading {
    /// The top left of `text` in the small type, plain or inverted.
    fn find(&self, text: &str) -> Option<(usize, usize)>;

    /// The left, top, width and height of all set dots.
    fn ink(&self) -> (usize, usize, usize, usize);

    #[track_caller]
    fn assert_reads(&self, texts: &[&str]);
}

impl Reading for Picture {
    fn find(&self, text: &str) -> Option<(usize, usize)> {
        let shapes = text
            .chars()
            .map(|character| glyph(character).unwrap().columns());
        let mut columns: Vec<u8> = shapes
            .flat_map(|shape| shape.into_iter().chain([0]))
            .collect();
        columns.pop();
        let (width, height) = self.size();
        let mut places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        places.find(|&(left, top)| {
            [0, 0xFF].into_iter().any(|flip| {
                columns.iter().enumerate().all(|(x, column)| {
                    (0..7).all(|y| self.get(left + x, top + y) == ((column ^ flip) >> y & 1 == 1))
                })
            })
        })
    }

    fn ink(&self) -> (usize, usize, usize, usize) {
        let (width, height) = self.size();
        let xs: Vec<_> = (0..width)
            .filter(|&x| (0..height).any(|y| self.get(x, y)))
            .collect();
        let ys: Vec<_> = (0..height)
            .filter(|&y| (0..width).any(|x| self.get(x, y)))
            .collect();
        match (xs.last(), ys.last()) {
            (Some(right), Some(bottom)) => (xs[0], ys[0], right + 1 - xs[0], bottom + 1 - ys[0]),
            _ => (0, 0, 0, 0),
        }
    }

    fn assert_reads(&self, texts: &[&str]) {
        for text in texts {
            assert!(self.find(text).is_some(), "`{text}` is not in\n{self}");
        }
    }
}
