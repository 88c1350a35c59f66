//! The display task's loop: paint what is damaged, flush, sleep.

mod frame;

use core::future::poll_fn;
use core::marker::PhantomData;
use core::pin::{Pin, pin};
use core::task::{Context, Poll};

use embassy_time::{Duration, Instant, Timer};
use lcdkit::panel::Panel;

use crate::area::{Area, length};
use crate::input::{Event, Events, Input, Key, Outbox};
use crate::language::{Language, Translations};
use crate::linked::Linked;
use crate::paint::fonts::{RomScript, Script, WithScript};
use crate::paint::{Style, Theme};
use crate::scene::{Scene, Screen, Stage};
use frame::Progress;

/// The rest between frames: at most 25 a second, which is more than the glass can follow.
const FRAME_GAP: Duration = Duration::from_millis(40);

/// The rest after a failed frame, so that a dead panel does not keep the bus busy.
const RETRY_GAP: Duration = Duration::from_millis(500);

/// Owns a panel and keeps it showing a scene. One task owns the `Ui`; others send it values through
/// embassy-sync.
#[derive(Debug)]
#[repr(C)] // Saves flash: a Cortex-M0 reaches early fields with shorter code.
pub struct Ui<P> {
    stage: Stage,
    /// No frame begins before this.
    rested: Instant,
    frame_gap: Duration,
    panel: P,
}

impl<P: Panel> Ui<P> {
    /// Takes a panel, such as any lcdkit driver, and picks the [`Theme`] that suits its size.
    pub fn new(panel: P) -> Self {
        let size = panel.extent();
        let style = if P::CELLS && panel.has_script() {
            let font = &WithScript::<RomScript, 0>(PhantomData);
            Style::plain_cells().with_theme(&Theme::CELLS.with_built_in(font))
        } else if P::CELLS {
            Style::plain_cells()
        } else if P::MAX_HEIGHT >= 160 && size.height >= 160 && size.width >= 240 {
            Style::small_dots().with_theme(&Theme::LARGE)
        } else {
            Style::small_dots()
        };
        let area = Area::new(0, 0, length(size.width), length(size.height));
        let stage = Stage::new(Screen { area, style });
        Self {
            panel,
            stage,
            rested: Instant::MIN,
            frame_gap: FRAME_GAP,
        }
    }

    /// Uses another theme. A character panel keeps its own.
    #[must_use]
    pub fn with_theme(mut self, theme: &'static Theme) -> Self {
        if !P::CELLS && !theme.is_cells() {
            self.stage
                .restyle(self.stage.screen.style.with_theme(theme));
        }
        self
    }

    /// Adds the letters of a [`Script`] to the built-in type, on any kind of panel:
    /// `with_script(Cyrillic)`. A theme with a font of your own gets the built-in one again.
    #[must_use]
    pub fn with_script<S: Script>(mut self, _script: S) -> Self {
        let theme = if P::CELLS {
            &const { Theme::CELLS.with_built_in(&WithScript::<(S, RomScript), 0>(PhantomData)) }
        } else if self.stage.screen.style.theme.is_tight() {
            &const { Theme::SMALL.with_built_in(&WithScript::<S, 1>(PhantomData)) }
        } else {
            &const { Theme::LARGE.with_built_in(&WithScript::<S, 2>(PhantomData)) }
        };
        self.stage
            .restyle(self.stage.screen.style.with_theme(theme));
        self
    }

    /// Gives it the program's texts in other languages. Every menu, control, dialog and widget then
    /// shows its texts in the [language](Self::set_language) that is chosen.
    ///
    /// ```
    /// # use lcdkit_ui::{Translations, Ui, translations};
    /// static WORDS: Translations<2> = translations![["Fan", "Lüfter"], ["On", "Ein"]];
    ///
    /// # fn make(lcd: impl lcdkit::panel::Panel) {
    /// let mut ui = Ui::new(lcd).with_translations(&WORDS);
    /// ui.set_language(1);
    /// # }
    /// ```
    #[must_use]
    pub fn with_translations<const N: usize>(
        mut self,
        translations: &'static Translations<N>,
    ) -> Self {
        self.speak(Language {
            table: Linked::some(translations),
            ..self.stage.screen.style.theme.language
        });
        self
    }

    /// Chooses a column of the [translations](Self::with_translations). 0, and a column that they lack,
    /// is the program's own texts. After a change, the next frame lays out and paints everything.
    pub fn set_language(&mut self, column: usize) {
        let old = self.stage.screen.style.theme.language;
        let column = u8::try_from(column).unwrap_or(0);
        if column != old.column {
            self.speak(Language { column, ..old });
        }
    }

    fn speak(&mut self, language: Language) {
        let mut style = self.stage.screen.style;
        style.theme = style.theme.with_language(language);
        self.stage.restyle(style);
    }

    /// Caps the frame rate by the least rest between two frames. The default is 40 ms.
    #[must_use]
    pub fn with_frame_gap(self, frame_gap: Duration) -> Self {
        Self { frame_gap, ..self }
    }

    /// The panel, for its own calls such as `set_inverted`.
    pub fn panel_mut(&mut self) -> &mut P {
        &mut self.panel
    }

    /// Has the next frame paint everything, after you have drawn on the panel yourself.
    pub fn repaint(&mut self) {
        self.stage.damage = self.stage.screen.area;
    }

    /// Gives the panel back.
    pub fn release(self) -> P {
        self.panel
    }

    /// Gives a [`Key`](crate::Key) or an [`Input`] to the [controls](crate::controls), menus and dialogs
    /// of `scene`, and returns what came of it. `A` is the type of their tags.
    pub fn handle<A: 'static>(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        input: impl Into<Input>,
    ) -> Events<A> {
        let input = input.into();
        let mut events = Events::new();
        if !self.deliver(scene, input, &mut events) && input == Input::Key(Key::Back) {
            events.push(Event::Closed);
        }
        events
    }

    /// Gives `input` to the scene, and says whether it was a key that something had a use for.
    pub(crate) fn deliver<A: 'static>(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        input: Input,
        events: &mut Events<A>,
    ) -> bool {
        self.stage.handle(scene, input, &mut Outbox::new(events))
    }

    /// Keeps `scene` on the glass until `event` happens, and returns its result.
    ///
    /// Changes are drawn, animations run, and otherwise the task sleeps. An event that comes sooner
    /// than the next frame is due is returned at once, so that a burst of them makes one frame.
    /// To wait for several things, `select` them.
    ///
    /// An error is a report: call again, and after half a second the panel is restarted and
    /// repainted. `event` is dropped unfinished then, as it is if this future is dropped, which is
    /// always safe for the picture.
    #[expect(
        clippy::manual_async_fn,
        reason = "an `async fn` would hold its arguments twice"
    )]
    pub fn show_until<S: Scene + ?Sized, T>(
        &mut self,
        scene: &mut S,
        event: impl Future<Output = T>,
    ) -> impl Future<Output = Result<T, P::Error>> {
        async move {
            let mut event = pin!(event);
            // Whatever has changed since the last call is due as soon as the rest is over.
            self.stage.next_frame = Instant::MIN;
            loop {
                if self.is_due() {
                    self.show(scene).await?;
                }
                let mut has_slept = false;
                let woken = poll_fn(|context| match event.as_mut().poll(context) {
                    Poll::Ready(result) => Poll::Ready(Some(result)),
                    // Even when a frame is overdue, other tasks run first.
                    Poll::Pending if core::mem::replace(&mut has_slept, true) => Poll::Ready(None),
                    Poll::Pending => {
                        self.set_alarm(context);
                        Poll::Pending
                    }
                });
                if let Some(result) = woken.await {
                    return Ok(result);
                }
            }
        }
    }

    /// Draws one frame of `scene` now, yielding to other tasks between tiles.
    ///
    /// If the future is dropped or fails, the next frame makes it good.
    pub async fn show<S: Scene + ?Sized>(&mut self, scene: &mut S) -> Result<(), P::Error> {
        if self.panel.take_loss() {
            self.repaint();
        }
        let ui = &mut *self;
        let mut progress = Progress::default();
        let has_painted = poll_fn(move |context| {
            if !progress.step(&mut ui.panel, &mut ui.stage, scene) {
                return Poll::Ready(progress.has_painted);
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
        let result = self.panel.present().await;
        self.end_frame(has_painted, result.is_ok());
        result
    }

    fn end_frame(&mut self, has_painted: bool, is_shown: bool) {
        if has_painted || !is_shown {
            let gap = if is_shown { self.frame_gap } else { RETRY_GAP };
            self.rested = Instant::now().saturating_add(gap);
        }
        if !is_shown {
            // A panel with no copy of its own has lost what it was given.
            self.repaint();
        }
        if let Some(upkeep) = self.panel.next_upkeep() {
            self.stage.next_frame = self.stage.next_frame.min(upkeep);
        }
    }

    fn due(&self) -> Instant {
        self.stage.next_frame.max(self.rested)
    }

    fn is_due(&self) -> bool {
        Instant::now() >= self.due()
    }

    /// Has the task woken for the next frame, if one is wanted.
    fn set_alarm(&self, context: &mut Context<'_>) {
        if self.stage.next_frame != Instant::MAX {
            let _ = Pin::new(&mut Timer::at(self.due())).poll(context);
        }
    }
}
