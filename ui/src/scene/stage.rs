//! Runs the passes of one frame over a scene. Knows no panel.

use embassy_time::Instant;

use super::arrange::{Children, Contents};
use super::damage::DamageSearch;
use super::grid::GridRole;
use super::painting::Painting;
use super::pass::Pass;
use super::rows::Rows;
use super::survey::{Shape, Survey};
use super::tick::{Requests, Ticking};
use super::{Control, Group, Scene, Tick, Widget};
use crate::area::Area;
use crate::fingerprint::mix;
use crate::paint::{Sink, Style, Surface};

/// A tick may change a size, and a new size what a tick does. So may the focus, which goes by
/// the layout. This is enough for all.
const MOST_TICKS: u8 = 4;

/// The glass, as every pass sees it.
#[derive(Debug)]
pub(crate) struct Screen {
    pub(crate) area: Area,
    pub(crate) style: Style,
}

/// The steps that bring a scene up to date, in their order. Each has a poll to itself, and after a
/// tick they begin again with the survey.
#[derive(Clone, Copy, Default)]
enum Phase {
    /// The application has had this poll so far.
    #[default]
    Yield,
    Survey,
    Place,
    Focus,
    Tick,
}

/// How far the preparation of a frame has got, and what it has found.
#[derive(Default)]
pub(crate) struct Preparation {
    phase: Phase,
    ticks: u8,
    /// The greatest width of a tile, in blocks of 8 dots.
    pub(crate) tile_blocks: u8,
    /// How far something has scrolled.
    pub(crate) scrolled: i16,
}

#[derive(Debug)]
pub(crate) struct Stage {
    /// What has to be painted besides the widgets' own damage. All damage stays until it has been
    /// painted, so a frame can be dropped.
    pub(crate) damage: Area,
    /// When an animation wants the next frame.
    pub(crate) next_frame: Instant,
    /// That of the scene that was last shown.
    shape: Shape,
    is_placed: bool,
    pub(crate) screen: Screen,
}

impl Stage {
    pub(crate) fn new(screen: Screen) -> Self {
        Self {
            damage: screen.area,
            next_frame: Instant::MAX,
            shape: Shape::default(),
            is_placed: false,
            screen,
        }
    }

    /// Has the next frame lay out and paint everything in `style`.
    pub(crate) fn restyle(&mut self, style: Style) {
        self.screen.style = style;
        self.damage = self.screen.area;
        self.is_placed = false;
    }

    /// Does a step of bringing the layout and the animations up to date, and says whether that was
    /// the last. What the steps find is kept in the scene, so a frame can be dropped between them.
    pub(crate) fn prepare(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        frame: &mut Preparation,
    ) -> bool {
        if let Some(widget) = scene.lone_widget() {
            self.prepare_lone(widget, frame);
            return true;
        }
        match frame.phase {
            Phase::Yield => {}
            Phase::Survey => {
                let scrolled = self.survey(scene);
                if scrolled != 0 {
                    frame.scrolled = scrolled;
                }
                if frame.ticks > 0 && self.is_placed {
                    return true;
                }
            }
            Phase::Place => self.place(scene),
            Phase::Focus => self.settle_focus(scene),
            Phase::Tick => {
                self.tick(scene, frame);
                frame.ticks += 1;
            }
        }
        frame.phase = match frame.phase {
            Phase::Yield | Phase::Tick => Phase::Survey,
            Phase::Survey if !self.is_placed => Phase::Place,
            Phase::Survey | Phase::Place if self.shape.has_focus => Phase::Focus,
            Phase::Survey | Phase::Place | Phase::Focus => Phase::Tick,
        };
        frame.ticks == MOST_TICKS
    }

    fn tick(&mut self, scene: &mut (impl Scene + ?Sized), frame: &mut Preparation) {
        let mut ticking = Ticking::new();
        Pass::Tick(&mut ticking).run(&self.screen, |view| scene.view(view));
        if ticking.agree_sizes() {
            Pass::Tick(&mut ticking).run(&self.screen, |view| scene.view(view));
        }
        self.grant(&ticking.requests, frame);
    }

    fn grant(&mut self, requests: &Requests, frame: &mut Preparation) {
        self.next_frame = requests.next_frame;
        frame.tile_blocks = requests.tile_blocks;
    }

    /// Notes whether the widgets' order or a size has changed, and returns how far one has scrolled.
    pub(super) fn survey(&mut self, scene: &mut (impl Scene + ?Sized)) -> i16 {
        let mut survey = Survey::default();
        Pass::Survey(&mut survey).run(&self.screen, |view| scene.view(view));
        let is_new = survey.shape != self.shape || survey.has_moved;
        if is_new {
            self.shape = survey.shape;
            self.damage = self.screen.area;
        }
        self.is_placed &= !is_new && !survey.has_resized;
        survey.scrolled
    }

    /// Places the widgets, if a survey has found the need.
    pub(super) fn place(&mut self, scene: &mut (impl Scene + ?Sized)) {
        if !self.is_placed {
            let mut root = Children {
                screen: &self.screen,
                group: Group::column(),
                view: &mut |view| scene.view(view),
            };
            root.place(GridRole::None, self.screen.area, &mut self.damage);
            self.is_placed = true;
        }
    }

    /// A widget that fills the screen has no layout, and its damage is the stage's.
    fn prepare_lone(&mut self, widget: &mut dyn Widget, frame: &mut Preparation) {
        if let Some(focus) = widget.as_control().and_then(Control::focus)
            && focus.is_held != focus.is_enabled
        {
            focus.is_held = focus.is_enabled;
            widget.node().repaint();
        }
        let area = self.screen.area;
        let mut requests = Requests::NONE;
        widget.node().area = area;
        if !widget.node().hidden {
            widget.tick(&mut Tick {
                screen: &self.screen,
                now: Instant::now(),
                area,
                requests: &mut requests,
                sizes: None,
            });
        }
        self.grant(&requests, frame);
        let node = widget.node();
        let has_moved = node.note_home();
        let signature = mix(node.home, node.hidden.into());
        if has_moved || signature != self.shape.signature {
            self.shape.signature = signature;
            node.repaint();
        }
        self.damage
            .include(&core::mem::take(&mut node.damage).on(area));
        frame.scrolled = core::mem::take(&mut node.scrolled);
    }

    /// Forgets the damage above `painted`, and returns an area that holds the damage in the next band
    /// of the glass that has any. Bands are `band_height` tall, a power of two.
    ///
    /// So a frame walks the scene a few times for each band, however many widgets have changed.
    pub(crate) fn next_band(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        painted: i32,
        band_height: i32,
    ) -> Area {
        self.damage = self.damage.below(painted);
        if scene.lone_widget().is_some() {
            return self.damage;
        }
        let mut search = DamageSearch::new(Rows::new(self.shape.has_strays), painted, band_height);
        // A scene that comes from a larger panel brings its old places with it.
        search.include(self.damage.intersection(self.screen.area));
        Pass::FindDamage(&mut search).run(&self.screen, |view| scene.view(view));
        search.found
    }

    pub(crate) fn paint(&self, scene: &mut (impl Scene + ?Sized), sink: &mut dyn Sink, clip: Area) {
        let screen = &self.screen;
        if let Some(widget) = scene.lone_widget() {
            if !widget.node().hidden {
                widget.paint(&mut Surface::new(sink, &screen.style, screen.area, clip));
            }
            return;
        }
        let painting = Painting {
            rows: Rows::new(self.shape.has_strays),
            is_covered: self.shape.is_covered,
            clip,
            sink,
        };
        Pass::Paint(painting).run(screen, |view| scene.view(view));
    }
}
