//! One turn of the loop.

use core::convert::Infallible;
use core::future::pending;
use core::pin::pin;

use embassy_futures::select::{Either3, select3};
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;

use super::{App, Core, Happened, Storage, Trouble};
use crate::input::{Input, alarm};
use crate::scene::Scene;

impl<A, S, P, L, M, C> App<'_, A, S, P, L, M, C>
where
    A: 'static,
    S: Scene,
    P: Panel,
    L: Lamp,
    M: Storage<S>,
    C: Clone + PartialEq,
{
    /// Keeps `scene` on the glass until something happens, and says what. Whatever you change in
    /// the scene between two calls is drawn, saved and passed on to other tasks.
    ///
    /// The future may be dropped at any time. No key, event or change is lost by that.
    pub fn next(
        &mut self,
        scene: &mut S,
    ) -> impl Future<Output = Happened<A, Infallible, Trouble<P::Error, M::Error, L::Error>>> {
        self.next_or(scene, pending())
    }

    /// Does as [`Self::next`], and waits for a future of `yours` too, whose result comes as
    /// [`Happened::Yours`].
    ///
    /// If anything else happens first, your future is dropped. So give one that loses nothing by
    /// that, such as `Signal::wait`, `Channel::receive` or `Ticker::next`.
    pub async fn next_or<T>(
        &mut self,
        scene: &mut S,
        yours: impl Future<Output = T>,
    ) -> Happened<A, T, Trouble<P::Error, M::Error, L::Error>> {
        let mut yours = pin!(yours);
        self.publish(scene);
        if let Some(event) = self.core.events.next() {
            return Happened::Menu(event);
        }
        loop {
            if let Some(news) = self.storage.work(scene).await {
                self.publish(scene);
                return news;
            }
            let core = &mut self.core;
            if let Err(error) = self.light.shine(core.idle.is_asleep()) {
                return Happened::Trouble(Trouble::Backlight(error));
            }
            if let Some(language) = core.language {
                core.ui.set_language(language(scene));
            }
            let woken = select3(
                core.idle.next(core.keys),
                yours.as_mut(),
                alarm(self.storage.next_work()),
            );
            match core.ui.show_until(scene, woken).await {
                Ok(Either3::First(input)) => {
                    self.storage.note_input();
                    let happened = core.take(scene, input);
                    self.publish(scene);
                    return happened;
                }
                Ok(Either3::Second(result)) => return Happened::Yours(result),
                Ok(Either3::Third(())) => {}
                Err(error) => return Happened::Trouble(Trouble::Display(error)),
            }
        }
    }

    fn publish(&self, scene: &S) {
        // Before the load the scene holds only defaults, on which no heater should run.
        if let Some(publisher) = &self.publisher
            && self.storage.has_started()
        {
            publisher.publish(scene);
        }
    }
}

impl<A: 'static, S: Scene, P: Panel> Core<'_, A, S, P> {
    /// Gives `input` to the scene. Of the events that it causes, the first is returned here and the
    /// others in the next turns.
    fn take<T, E>(&mut self, scene: &mut S, input: Input) -> Happened<A, T, E> {
        match input {
            Input::Key(key) if (self.is_hot_key)(scene, key) => Happened::Key(key),
            Input::Key(key) => {
                if !self.ui.deliver(scene, input, &mut self.events) {
                    return Happened::Key(key);
                }
                self.events.next().map_or(Happened::Handled, Happened::Menu)
            }
            Input::Timeout => {
                self.ui.deliver(scene, input, &mut self.events);
                Happened::Timeout
            }
            Input::Sleep => Happened::Sleep,
            Input::Wake => Happened::Wake,
        }
    }
}
