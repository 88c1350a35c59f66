//! A three-channel bench power supply, made only of the toolkit's own parts. F1 to F4, or the tabs,
//! change the page. Digits type into a set-point. The service page's PIN is 1234.

mod channel;
mod utility;

use embassy_executor::Spawner;
use embassy_futures::select::{Either, select};
use embassy_time::{Duration, Ticker};
use embedded_storage_async::nor_flash::NorFlash;
use lcdkit::{backlight::Lamp, panel::Panel};
use lcdkit_ui::controls::{Event, Table, Tabs};
use lcdkit_ui::widgets::{Notice, Separator, TitleBar};
use lcdkit_ui::{Deck, Group, Scene, Ui, View, input::Idle, menu::MenuView, saved, store::Store};

use crate::{KEYS, support::MOMENT, support::Room, support::lit};
use channel::{COLUMNS, Channel, SAMPLES};

const PAGES: [&str; 4] = ["Main", "Table", "Plot", "Menu"];

struct Supply {
    title: TitleBar<16>,
    tabs: Tabs,
    channels: [Channel; 3],
    rules: [Separator; 2],
    /// Small panels show one channel at a time, and the smallest either the page or the tabs.
    decks: [Deck; 2],
    table: Table<[Channel; 3]>,
    menu: MenuView<utility::Utility>,
    notice: Notice<12>,
}

saved!(Supply { channels, menu });

impl Scene for Supply {
    fn view(&mut self, view: &mut View<'_>) {
        let (room, name) = (Room::of(view), PAGES[self.tabs.selected()]);
        let (channels, [chosen, page_or_tabs]) = (&mut self.channels, &mut self.decks);
        let mut page = |view: &mut View<'_>| match name {
            "Main" if room == Room::Ample => view.group(Group::row().with_fill(), |row| {
                for (index, channel) in channels.iter_mut().enumerate() {
                    row.scene(Group::column().with_fill(), channel);
                    if let Some(rule) = self.rules.get_mut(index) {
                        row.add(rule);
                    }
                }
            }),
            "Main" => view.deck(chosen, 3, |card, index| channels[index].view(card)),
            "Table" => view.fill(&mut self.table.of(channels)),
            "Plot" => view.fill(&mut channels[chosen.shown()].plot),
            _ => view.fill(&mut self.menu),
        };
        if room == Room::Tiny {
            view.deck(page_or_tabs, 2, |card, index| match index {
                0 => page(card),
                _ => card.group(Group::column().with_fill(), |card| {
                    if name == "Plot" {
                        page(card)
                    } else {
                        card.add(&mut self.title)
                    }
                    card.add(&mut self.tabs);
                }),
            });
            return view.overlay(&mut self.notice);
        }
        if room == Room::Ample && name != "Menu" {
            view.add(&mut self.title);
        }
        page(view);
        view.add(&mut self.tabs);
        view.overlay(&mut self.notice);
    }
}

/// Runs the demo, passing each driver error to `report`.
#[rustfmt::skip]
pub async fn run<P: Panel>(
    _: Spawner, panel: P, lamp: impl Lamp, mut store: Store<impl NorFlash>, report: fn(&P::Error),
) -> ! {
    let mut supply = Supply {
        title: TitleBar::default(),
        tabs: Tabs::new(&PAGES, ()).with_function_keys(),
        channels: [0, 1, 2].map(|index| Channel::new(index, P::CELLS)),
        rules: Default::default(),
        decks: Default::default(),
        table: Table::new(&COLUMNS, |channels| 3 * channels.len()),
        menu: MenuView::new(&utility::ROOT, utility::factory_settings()).with_marquee(),
        notice: Notice::new(),
    };
    _ = store.load(&mut supply).await; // If this fails, so does the first save, which says so.
    let (mut ui, _light) = (Ui::new(panel), lit(lamp));
    let mut idle = Idle::new().with_timeout(Duration::from_secs(30));
    let (mut ticker, mut second) = (Ticker::every(Duration::from_secs(1)), SAMPLES as u32);
    loop {
        supply.title.set_title(&supply.menu.state().name);
        supply.title.set_status(supply.menu.state().time);
        let event = select(store.watch(idle.next(&KEYS)), ticker.next());
        match ui.show_until(&mut supply, event).await {
            Ok(Either::First(Some(key))) => ui.handle(&mut supply, key).for_each(|it| match it {
                Event::Closed => supply.tabs.select(0),
                // Leaving the menu locks its service page again.
                Event::Picked((), _) => _ = supply.menu.close(),
                _ => {}
            }),
            Ok(Either::First(None)) => {}
            Ok(Either::Second(())) => {
                second += 1;
                supply.channels.iter_mut().for_each(|it| it.sample(second));
            }
            Err(error) => report(&error),
        }
        if store.update(&mut supply).await.is_err() {
            supply.notice.show("Not saved", MOMENT);
        }
        if let Some(index) = supply.channels.iter().position(Channel::has_focus) {
            supply.decks[0].show(index);
        }
    }
}
