//! Reads text off the glass of any panel.

use std::thread;

use lcdkit_sim::{Module, Picture, Sim, Tester};
use lcdkit_ui::widgets::Label;

/// Whether `text` is on the glass in one line. On a graphic panel it must be in the theme's font, and
/// may be inverted.
pub fn is_on_glass(sim: &Sim, text: &str) -> bool {
    if sim.module().cells().is_some() {
        // The ROM's likeness of a degree sign is a kana mark.
        return sim
            .rows()
            .iter()
            .any(|row| row.replace('ﾟ', "°").contains(text));
    }
    let wanted = lettering(sim.module(), text);
    let glass = sim.picture();
    let (width, height) = wanted.size();
    let (glass_width, glass_height) = glass.size();
    places(glass_width - width + 1, glass_height - height + 1).any(|(left, top)| {
        [false, true].into_iter().any(|is_inverted| {
            places(width, height)
                .all(|(x, y)| glass.get(left + x, top + y) ^ is_inverted == wanted.get(x, y))
        })
    })
}

/// The dots of `text` as a label shows it on that module, with no margin.
fn lettering(module: Module, text: &str) -> Picture {
    let draw = || {
        let sim = Sim::new(module);
        Tester::new(&sim, sim.graphic_panel().unwrap()).show(&mut Label::<32>::new(text));
        sim.picture()
    };
    // Each thread has a clock of its own, so no time passes for the demo.
    let picture = thread::scope(|scope| scope.spawn(draw).join().unwrap());
    let (width, height) = picture.size();
    let (xs, ys): (Vec<_>, Vec<_>) = places(width, height)
        .filter(|&(x, y)| picture.get(x, y))
        .unzip();
    let ends = |all: Vec<usize>| (*all.iter().min().unwrap(), *all.iter().max().unwrap());
    let (left, right) = ends(xs);
    let (top, bottom) = ends(ys);
    Picture::from_fn(right - left + 1, bottom - top + 1, |x, y| {
        picture.get(left + x, top + y)
    })
}

fn places(width: usize, height: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}
