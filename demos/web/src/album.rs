//! Photos of the glass: as it is now, and as each of the latest flushes left it.

use std::collections::VecDeque;
use std::rc::Rc;

use lcdkit_sim::{Colors, Photo, Picture, Sim};

/// The page lists so many flushes.
pub const FLUSHES_KEPT: usize = 6;

struct Look {
    number: u32,
    picture: Picture,
    colors: Colors,
    photo: Photo,
}

/// Each different look of the glass has a number, by which the page asks for its photo.
pub struct Album {
    sim: Sim,
    latest: Rc<Look>,
    kept: VecDeque<Rc<Look>>,
}

impl Look {
    fn of(sim: &Sim, number: u32) -> Rc<Self> {
        Rc::new(Self {
            number,
            picture: sim.picture(),
            colors: sim.colors(),
            photo: sim.photo(),
        })
    }
}

impl Album {
    pub fn new(sim: &Sim) -> Self {
        Self {
            sim: sim.clone(),
            latest: Look::of(sim, 0),
            kept: VecDeque::new(),
        }
    }

    /// The number of the present look. A photo is slow, so one is taken only after a change.
    pub fn look(&mut self) -> u32 {
        if self.latest.picture != self.sim.picture() || self.latest.colors != self.sim.colors() {
            self.latest = Look::of(&self.sim, self.latest.number + 1);
        }
        self.latest.number
    }

    /// The same, and keeps that photo for as long as the page lists the flush that has just ended.
    pub fn keep_look(&mut self) -> u32 {
        let number = self.look();
        self.kept.truncate(FLUSHES_KEPT - 1);
        self.kept.push_front(self.latest.clone());
        number
    }

    /// The photo as RGBA, if it is the latest or has been kept.
    pub fn photo(&self, number: u32) -> Option<Vec<u8>> {
        let mut looks = self.kept.iter().chain([&self.latest]);
        let pixels = looks.find(|look| look.number == number)?.photo.pixels();
        let opaque = |&[red, green, blue]: &[u8; 3]| [red, green, blue, 0xFF];
        Some(pixels.iter().flat_map(opaque).collect())
    }
}
