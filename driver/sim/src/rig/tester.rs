//! Testing a screen in a few lines.

use std::convert::Infallible;
use std::fmt::Debug;
use std::ops::Deref;
use std::time::Duration;

use lcdkit::nt7108::{self, Nt7108};
use lcdkit::panel::Panel;
use lcdkit::ra8835::{self, Ra8835};
use lcdkit::st7066u::{self, St7066u};
use lcdkit_ui::input::Input;
use lcdkit_ui::menu::{Event, MenuView};
use lcdkit_ui::{Key, Keys, Scene, Ui};

use super::drivers::memory;
use super::{Running, WriteOnlyBus};
use crate::{Module, Sim, Stepper, block_on};

/// A pause between keys that no acceleration takes for haste.
pub(super) const KEY_PAUSE: Duration = Duration::from_millis(250);

/// A [`Ui`] on a real driver on a simulated panel. It derefs to the [`Sim`], for looking at the glass.
///
/// ```
/// use lcdkit_sim::Tester;
/// use lcdkit_ui::menu::{Item, Menu, MenuView};
/// use lcdkit_ui::{Key, field};
///
/// struct Settings { volume: u8 }
/// static ROOT: Menu<Settings> = Menu::new("Sound", &[Item::number("Volume", 0..=9, field!(Settings, volume))]);
///
/// let (mut lcd, mut menu) = (Tester::rc1202a(), MenuView::new(&ROOT, Settings { volume: 4 }));
/// lcd.press(&mut menu, [Key::Enter, Key::Up]);
/// lcd.assert_rows(&["Volume", "         [5]"]);
/// ```
///
/// Its methods panic on a driver error or a breach of the data sheet, as a test should.
#[derive(Debug)]
pub struct Tester<P> {
    sim: Sim,
    ui: Ui<P>,
}

impl Tester<St7066u<'static, WriteOnlyBus>> {
    /// The 12x2 character module.
    pub fn rc1202a() -> Self {
        let sim = Sim::new(Module::RC1202A);
        let module = &st7066u::RC1202A;
        Self::new(
            &sim,
            St7066u::new(sim.bus(), module, memory(module.memory_size())).expect("presets fit"),
        )
    }

    /// A character module of any size from 8x1 to 40x4, with the usual character ROM, A00.
    #[track_caller]
    pub fn character(columns: u8, rows: u8) -> Self {
        let simulated = Module::character(columns.into(), rows.into());
        let simulated = simulated.unwrap_or_else(|error| panic!("{error}"));
        let sim = Sim::new(simulated);
        let module = st7066u::Module::new(columns, rows);
        let module = Box::leak(Box::new(module));
        let lcd = St7066u::new(sim.bus(), module, memory(module.memory_size()));
        Self::new(&sim, lcd.unwrap_or_else(|error| panic!("{error}")))
    }
}

impl Tester<Nt7108<'static, WriteOnlyBus>> {
    /// A 128x64 module. The RG12864As show the same dots.
    pub fn wg12864a() -> Self {
        let sim = Sim::new(Module::WG12864A);
        let module = &nt7108::WG12864A;
        Self::new(
            &sim,
            Nt7108::new(sim.bus(), module, memory(module.memory_size())).expect("presets fit"),
        )
    }
}

impl Tester<Ra8835<'static, WriteOnlyBus>> {
    /// The 320x240 module.
    pub fn rg320240a1() -> Self {
        let sim = Sim::new(Module::RG320240A1);
        let module = &ra8835::RG320240A1;
        Self::new(
            &sim,
            Ra8835::new(sim.bus(), module, memory(module.memory_size())).expect("presets fit"),
        )
    }
}

impl<P: Panel> Tester<P> {
    /// Tests on any other module, with a driver that you have joined to `sim`.
    pub fn new(sim: &Sim, panel: P) -> Self {
        Self {
            sim: sim.clone(),
            ui: Ui::new(panel),
        }
    }

    /// Changes the [`Ui`], as in `tester.with_ui(|ui| ui.with_theme(&MINE))`. A task that is [run](Self::run)
    /// makes its own.
    #[must_use]
    pub fn with_ui(self, change: impl FnOnce(Ui<P>) -> Ui<P>) -> Self {
        Self {
            ui: change(self.ui),
            ..self
        }
    }

    /// The [`Ui`], for its own calls such as `set_language`.
    pub fn ui_mut(&mut self) -> &mut Ui<P> {
        &mut self.ui
    }

    /// Runs a product's own display task, with its [`App`](lcdkit_ui::app::App), on this panel. `task`
    /// is given the driver, and must read `keys`. The first second has passed when this returns.
    ///
    /// ```
    /// use lcdkit::panel::Panel;
    /// use lcdkit_sim::Tester;
    /// use lcdkit_ui::app::App;
    /// use lcdkit_ui::menu::{Item, Menu, MenuView};
    /// use lcdkit_ui::{Key, Keys, field};
    ///
    /// static ROOT: Menu<u8> = Menu::new("Sound", &[Item::number("Volume", 0..=9, field!(u8, self))]);
    ///
    /// async fn display(lcd: impl Panel, keys: &Keys) {
    ///     let mut menu = MenuView::new(&ROOT, 4);
    ///     let mut app = App::<()>::new(lcd, keys);
    ///     loop {
    ///         app.next(&mut menu).await;
    ///     }
    /// }
    ///
    /// let keys = Keys::new();
    /// let mut product = Tester::rc1202a().run(&keys, |lcd| display(lcd, &keys));
    /// product.press([Key::Enter, Key::Up]);
    /// product.assert_rows(&["Volume", "         [5]"]);
    /// ```
    #[track_caller]
    pub fn run<'a, F: Future + 'a>(self, keys: &'a Keys, task: impl FnOnce(P) -> F) -> Running<'a> {
        Running::start(self.sim, keys, task(self.ui.release()))
    }

    /// Draws one frame of `scene`.
    #[track_caller]
    pub fn show(&mut self, scene: &mut (impl Scene + ?Sized)) {
        block_on(self.ui.show(scene)).expect("the frame should reach the panel");
        self.sim.assert_clean();
    }

    /// Keeps `scene` shown while `time` passes, so that animations run and notices expire.
    #[track_caller]
    pub fn wait(&mut self, scene: &mut (impl Scene + ?Sized), time: Duration) {
        let mut task = Stepper::new(
            self.ui
                .show_until(scene, std::future::pending::<Infallible>()),
        );
        task.run_for(time);
        let failure = task.take_output();
        drop(task);
        assert!(failure.is_none(), "a frame failed: {failure:?}");
        self.show(scene);
    }

    /// [`Self::wait`] in milliseconds, so that a test need not name std's `Duration` beside embassy's.
    #[track_caller]
    pub fn wait_ms(&mut self, scene: &mut (impl Scene + ?Sized), ms: u64) {
        self.wait(scene, Duration::from_millis(ms));
    }

    /// Gives `keys` to a menu a quarter of a second apart, showing each result, and returns its
    /// events. For a scene of your own, there is [`Self::press_with`].
    #[track_caller]
    pub fn press<S, A: Copy>(
        &mut self,
        menu: &mut MenuView<S, A>,
        keys: impl IntoIterator<Item = Key>,
    ) -> Vec<Event<A>> {
        let events = self.press_with(menu, keys, MenuView::handle);
        events.into_iter().flatten().collect()
    }

    /// Gives keys or other inputs to the controls of a scene, a quarter of a second apart, showing each
    /// result, and returns their events.
    #[track_caller]
    pub fn handle<A: 'static>(
        &mut self,
        scene: &mut (impl Scene + ?Sized),
        inputs: impl IntoIterator<Item: Into<Input>>,
    ) -> Vec<Event<A>> {
        let mut events = Vec::new();
        self.show(scene);
        for input in inputs {
            self.wait(scene, KEY_PAUSE);
            events.extend(self.ui.handle(scene, input));
            self.show(scene);
        }
        events
    }

    /// Gives `keys` to a scene through `handle`, a quarter of a second apart, showing each result.
    /// Returns what `handle` did.
    #[track_caller]
    pub fn press_with<S: Scene + ?Sized, T>(
        &mut self,
        scene: &mut S,
        keys: impl IntoIterator<Item = Key>,
        mut handle: impl FnMut(&mut S, Key) -> T,
    ) -> Vec<T> {
        let mut results = Vec::new();
        self.show(scene);
        for key in keys {
            self.wait(scene, KEY_PAUSE);
            results.push(handle(scene, key));
            self.show(scene);
        }
        results
    }
}

impl<P> Deref for Tester<P> {
    type Target = Sim;

    fn deref(&self) -> &Sim {
        &self.sim
    }
}
