//! Runs the passes of one frame over a scene. Knows no panel.

use embassy_time::Instant;

use super::Scene;
use super::view::{Pass, View};
use crate::area::Area;
use crate::paint::{Sink, Theme};

/// A tick may change a size, and a new size what a tick does. This is enough for both.
const MOST_ROUNDS: u8 = 3;

#[derive(Debug)]
pub(crate) struct Stage {
    pub(crate) theme: &'static Theme,
    pub(crate) screen: Area,
    /// What has to be painted next. It stays until it has been, so a frame can be dropped.
    pub(crate) damage: Area,
    /// Stands for which widgets were last shown, and how they were nested.
    signature: Option<u32>,
}

impl Stage {
    pub(crate) fn new(theme: &'static Theme, screen: Area) -> Self {
        Self {
            theme,
            screen,
            damage: screen,
            signature: None,
        }
    }

    fn run<'a>(&mut self, scene: &mut (impl Scene + ?Sized), pass: Pass<'a>) -> Pass<'a> {
        let mut view = View {
            pass,
            theme: self.theme,
            screen: self.screen,
            damage: self.damage,
            layout: None,
        };
        scene.view_as_root(&mut view);
        self.damage = view.damage;
        view.pass
    }

    /// Brings the layout and the animations up to date. Returns when the scene next wants a frame,
    /// and how far something in it has scrolled.
    pub(crate) fn prepare(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        now: Instant,
    ) -> (Instant, i16) {
        let (mut next_frame, mut scroll) = (Instant::MAX, 0);
        for round in 0..MOST_ROUNDS {
            let survey = Pass::Survey {
                signature: 0,
                moved: false,
                resized: false,
                scrolled: scroll,
            };
            let Pass::Survey {
                signature,
                moved,
                resized,
                scrolled,
            } = self.run(scene, survey)
            else {
                break;
            };
            scroll = scrolled;
            let restructured = moved | (self.signature.replace(signature) != Some(signature));
            if restructured {
                self.damage = self.screen;
            }
            if restructured || resized {
                self.run(scene, Pass::Place);
            } else if round > 0 {
                break;
            }
            if let Pass::Tick { wake, .. } = self.run(
                scene,
                Pass::Tick {
                    now,
                    wake: Instant::MAX,
                },
            ) {
                next_frame = wake;
            }
        }
        (next_frame, scroll)
    }

    /// Notes that the damage has been `painted`, and moves on to the next, if there is any.
    pub(crate) fn next_damage(&mut self, scene: &mut (impl Scene + ?Sized), painted: Area) {
        self.damage = Area::EMPTY;
        self.run(scene, Pass::TakeDamage { painted });
    }

    pub(crate) fn paint(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        sink: &mut dyn Sink,
        clip: Area,
    ) {
        self.run(
            scene,
            Pass::Paint {
                sink,
                clip: clip.intersection(self.screen),
            },
        );
    }
}
