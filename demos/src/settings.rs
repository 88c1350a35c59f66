//! A settings menu with a bar, and a value that another task updates.

use embassy_executor::Spawner;
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::signal::Signal;
use embassy_time::{Duration, Ticker};
use embedded_storage_async::nor_flash::NorFlash;
use heapless::String;
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::app::{App, Happened, Trouble};
use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
use lcdkit_ui::store::Store;
use lcdkit_ui::widgets::Notice;
use lcdkit_ui::{Decimal, Scene, View, choices, field, saved};
use static_cell::StaticCell;

use crate::KEYS;
use crate::support::{MOMENT, wave};

struct Settings {
    dimmer: u8,
    tenths_celsius: i16,
    backlight: bool,
    fan_rpm: u16,
    mode: Mode,
    dhcp: bool,
    name: String<10>,
    address: u8,
    channel: usize,
}

// The temperature is left out, as it is a live value.
saved!(Settings {
    dimmer,
    backlight,
    fan_rpm,
    mode,
    dhcp,
    name,
    address,
    channel
});

enum Mode {
    Eco,
    Normal,
    Boost,
}

choices!(Mode { Eco => "Eco", Normal => "Normal", Boost => "Boost" });

#[derive(Clone, Copy)]
enum Action {
    Save,
    Reset,
    Tune,
}

static ROOT: Menu<Settings, Action> = Menu::new(
    "Settings",
    &[
        Item::slider("Dimmer", 10..=100, field!(Settings, dimmer))
            .with_step(5)
            .with_unit("%"),
        Item::live("Temperature", |s, out| {
            write!(out, "{}°C", Decimal::new(s.tenths_celsius.into(), 1))
        }),
        Item::toggle("Backlight", field!(Settings, backlight)),
        Item::number("Fan", 0..=3000, field!(Settings, fan_rpm))
            .with_step(10)
            .with_unit(" rpm")
            .with_acceleration(),
        Item::choice("Mode", field!(Settings, mode)),
        Item::submenu("Network", &NETWORK),
        Item::action("Save", Action::Save),
        Item::action("Reset", Action::Reset).with_confirmation("Reset all?"),
    ],
);

static NETWORK: Menu<Settings, Action> = Menu::new(
    "Network",
    &[
        Item::toggle("DHCP", field!(Settings, dhcp)),
        Item::number("Address", 1..=254, field!(Settings, address)).with_enabled_if(|s| !s.dhcp),
        Item::text("Name", field!(Settings, name)),
        Item::live("Channel", |s, out| write!(out, "{}", s.channel + 1)),
        Item::submenu("Set channel", &CHANNELS),
        Item::back("Back"),
    ],
);

static CHANNELS: Menu<Settings, Action> = Menu::list(
    "Channels",
    Action::Tune,
    |_| 10_000,
    |_, row, out| write!(out, "Ch {}", row + 1),
);

static TEMPERATURE: Signal<CriticalSectionRawMutex, i16> = Signal::new();

impl Settings {
    fn light_level(&self) -> u8 {
        if self.backlight { self.dimmer } else { 0 }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            dimmer: 90,
            tenths_celsius: 215,
            backlight: true,
            fan_rpm: 1200,
            mode: Mode::Eco,
            dhcp: true,
            name: String::try_from("boiler").unwrap_or_default(),
            address: 20,
            channel: 0,
        }
    }
}

struct Screen {
    menu: MenuView<Settings, Action>,
    notice: Notice<16>,
}

impl Scene for Screen {
    fn view(&mut self, view: &mut View<'_>) {
        view.fill(&mut self.menu);
        view.overlay(&mut self.notice);
    }
}

impl Screen {
    fn tune(&mut self, channel: usize) {
        self.menu.state_mut().channel = channel;
        self.notice
            .show(format_args!("Tuned to {}", channel + 1), MOMENT);
    }
}

#[embassy_executor::task]
async fn thermometer() {
    let mut ticker = Ticker::every(Duration::from_secs(1));
    for second in 1.. {
        ticker.next().await;
        TEMPERATURE.signal(215 + wave(second, 40, 20) as i16);
    }
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    spawner: Spawner,
    panel: P,
    lamp: L,
    store: Store<impl NorFlash>,
    report: fn(&P::Error),
) -> ! {
    static SCREEN: StaticCell<Screen> = StaticCell::new();
    let screen = SCREEN.init_with(|| Screen {
        menu: MenuView::new(&ROOT, Settings::default()),
        notice: Notice::new(),
    });
    spawner.spawn(thermometer().expect("a demo is started once"));
    let mut app = App::new(panel, &KEYS)
        .with_backlight(lamp)
        .with_store(store, field!(Screen, menu));
    loop {
        // The state holds each preview, so the light follows the slider as it moves.
        app.set_light_level(screen.menu.state().light_level());
        match app.next_or(screen, TEMPERATURE.wait()).await {
            Happened::Menu(Event::Action(Action::Save)) => app.request_save(),
            Happened::Menu(Event::Action(Action::Reset)) => app.request_reset(),
            Happened::Menu(Event::Picked(Action::Tune, channel)) => screen.tune(channel),
            Happened::Saved => screen.notice.show("Saved", MOMENT),
            Happened::Reset => screen.notice.show("Done", MOMENT),
            Happened::Yours(tenths) => screen.menu.state_mut().tenths_celsius = tenths,
            Happened::Trouble(Trouble::Display(error)) => report(&error),
            Happened::Trouble(trouble) => screen.notice.show(trouble, MOMENT),
            _ => {}
        }
    }
}
