//! Samples over time, between axes.

mod axis;
mod cells;
mod dots;

use embassy_time::Duration;
use embedded_graphics::geometry::Size;

pub use axis::{Axis, Trace};

use super::ticks::{FARTHEST, Ticks};
use crate::paint::{Look, Surface, Theme};
use crate::scene::{Node, Tick, Widget};
use dots::Frame;

/// So many lines between samples take a Cortex-M0+ about 0.25 ms, and the axes as long again.
const SAMPLES_A_TILE: i32 = 32;

/// Stands for a sample that is missing.
const GAP: i32 = i32::MIN;

/// The last `N` samples of up to four `TRACES`, with axes and a legend.
///
/// ```
/// use embassy_time::Duration;
/// use lcdkit_ui::widgets::{Axis, Plot, Trace};
///
/// let mut plot = Plot::<60, 2>::new([Trace::new("Flow"), Trace::new("Pump").with_right_axis()])
///     .with_axis(Axis::auto().with_decimals(1).with_unit("°C"))
///     .with_right_axis(Axis::fixed(0..=100).with_unit("%"))
///     .with_interval(Duration::from_secs(1));
/// plot.push([615, 40]);
/// plot.push([None, Some(45)]);
/// ```
///
/// All `N` are shown, the newest on the right. Where several share a column, the peaks survive. Samples
/// count up to a thousand million either way.
///
/// A character panel gives each trace rows of bars, after the top of its range, and uses four glyph slots.
#[derive(Debug)]
pub struct Plot<const N: usize = 64, const TRACES: usize = 1> {
    node: Node,
    setup: Setup,
    traces: [Trace; TRACES],
    samples: [[i32; TRACES]; N],
}

/// All that has no const parameter, so that each size does not get its own copy of the code.
#[derive(Debug)]
struct Setup {
    axes: [Axis; 2],
    interval: Option<Duration>,
    sweeps: bool,
    /// Where the next sample goes.
    next: usize,
    /// Samples since the last frame.
    unshown: usize,
    /// For each axis that has a trace.
    ticks: [Option<Ticks>; 2],
    /// The height that the ticks were chosen for, and where they have left room for the traces.
    height: i32,
    frame: Frame,
}

/// A plot, whatever its size.
struct Data<'a> {
    setup: &'a Setup,
    traces: &'a [Trace],
    samples: &'a [i32],
    places: usize,
}

impl Data<'_> {
    /// How many places a sweep keeps blank before it.
    fn lead(&self) -> usize {
        (self.places / 24).max(1)
    }

    /// The sample of a trace at a place, counted from the left.
    fn at(&self, place: usize, trace: usize) -> Option<i32> {
        let next = self.setup.next;
        if place >= self.places {
            return None;
        }
        let index = match self.setup.sweeps {
            true if next > 0 && (next..next + self.lead()).contains(&place) => return None,
            true => place,
            false => (next + place)
                .checked_sub(self.places)
                .unwrap_or(next + place),
        };
        let sample = self.samples.get(index * self.traces.len() + trace);
        sample.copied().filter(|&sample| sample != GAP)
    }

    fn fit_ticks(&self, theme: &Theme, height: i32) -> [Option<Ticks>; 2] {
        let most = if theme.is_cells() {
            4
        } else {
            dots::most_steps(self, theme, height)
        };
        [0, 1].map(|side| {
            let traces = || {
                self.traces
                    .iter()
                    .cycle()
                    .map(move |trace| usize::from(trace.side) == side)
            };
            let samples = self.samples.iter().zip(traces());
            let own =
                samples.filter_map(|(&sample, is_own)| (is_own && sample != GAP).then_some(sample));
            let before = self.setup.ticks[side].filter(|_| height == self.setup.height);
            let is_used = traces().take(self.traces.len()).any(|is_own| is_own);
            is_used.then(|| self.setup.axes[side].ticks(own, before, most))
        })
    }
}

impl<const N: usize, const TRACES: usize> Plot<N, TRACES> {
    /// An empty plot, with automatic axes.
    pub const fn new(traces: [Trace; TRACES]) -> Self {
        const { assert!(N >= 2 && N <= 16_384, "a plot holds 2 to 16,384 samples") };
        const { assert!(TRACES >= 1 && TRACES <= 4, "a plot has one to four traces") };
        let setup = Setup {
            axes: [Axis::auto(); 2],
            interval: None,
            sweeps: false,
            next: 0,
            unshown: N,
            ticks: [None; 2],
            height: 0,
            frame: Frame::NONE,
        };
        Self {
            node: Node::new(),
            setup,
            traces,
            samples: [[GAP; TRACES]; N],
        }
    }

    /// Sets the left axis.
    #[must_use]
    pub const fn with_axis(mut self, axis: Axis) -> Self {
        self.setup.axes[0] = axis;
        self
    }

    /// Sets the axis of the traces that are [on the right](Trace::with_right_axis).
    #[must_use]
    pub const fn with_right_axis(mut self, axis: Axis) -> Self {
        self.setup.axes[1] = axis;
        self
    }

    /// Says how far apart the samples are, which gives a plot of 48 dots or taller an axis of time.
    #[must_use]
    pub const fn with_interval(mut self, interval: Duration) -> Self {
        self.setup.interval = Some(interval);
        self
    }

    /// Draws from left to right and then over the old samples, as a heart monitor does. Nothing moves,
    /// so a sample costs only a few writes, unless it changes an automatic range.
    #[must_use]
    pub const fn with_sweep(mut self) -> Self {
        self.setup.sweeps = true;
        self
    }

    /// Changes the left axis.
    pub fn set_axis(&mut self, axis: Axis) {
        self.change_axis(0, axis);
    }

    /// Changes the right axis.
    pub fn set_right_axis(&mut self, axis: Axis) {
        self.change_axis(1, axis);
    }

    fn change_axis(&mut self, side: usize, axis: Axis) {
        if core::mem::replace(&mut self.setup.axes[side], axis) != axis {
            self.setup.ticks[side] = None;
            self.setup.unshown = N;
        }
    }

    /// Adds a sample to each trace, and forgets the oldest. `None` leaves a gap.
    pub fn push(&mut self, samples: [impl Into<Option<i32>>; TRACES]) {
        let setup = &mut self.setup;
        self.samples[setup.next] = samples.map(|sample| {
            sample
                .into()
                .map_or(GAP, |sample| sample.clamp(-FARTHEST, FARTHEST))
        });
        setup.next = if setup.next + 1 < N {
            setup.next + 1
        } else {
            0
        };
        setup.unshown = N.min(setup.unshown + 1);
    }

    /// Forgets all samples.
    pub fn clear(&mut self) {
        self.samples.as_flattened_mut().fill(GAP);
        self.setup.next = 0;
        self.setup.unshown = N;
        self.setup.ticks = [None; 2];
    }

    fn data(&self) -> Data<'_> {
        Data {
            setup: &self.setup,
            traces: &self.traces,
            samples: self.samples.as_flattened(),
            places: N,
        }
    }
}

impl<const N: usize, const TRACES: usize> Widget for Plot<N, TRACES> {
    fn node(&mut self) -> &mut Node {
        &mut self.node
    }

    fn measure(&self, theme: &Theme, room: Size) -> Size {
        let rows = if theme.is_cells() { TRACES as u32 } else { 4 };
        Size::new(room.width, rows * theme.row_height())
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        match surface.look() {
            Look::Cells => cells::paint(&self.data(), surface),
            Look::Dots => dots::paint(&self.data(), surface),
            Look::None => {}
        }
    }

    fn tick(&mut self, tick: &mut Tick<'_>) {
        let theme = tick.theme();
        let height = tick.area.height();
        let unshown = core::mem::take(&mut self.setup.unshown);
        tick.limit_tiles(SAMPLES_A_TILE * tick.area.width() / (N * TRACES) as i32);
        if unshown > 0 || height != self.setup.height {
            let ticks = self.data().fit_ticks(theme, height);
            self.node.set(&mut self.setup.ticks, ticks);
            self.setup.height = height;
        }
        if tick.look() == Look::Dots && (unshown > 0 || tick.size() != self.setup.frame.size) {
            let frame = Frame::of(&self.data(), theme, tick.size());
            self.node.set(&mut self.setup.frame, frame);
        }
        if unshown > 0 {
            let damage = dots::damage(&self.data(), theme, unshown);
            self.node.damage.include(&damage);
        }
    }
}
