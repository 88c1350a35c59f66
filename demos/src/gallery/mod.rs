//! Every widget, a page at a time. Up and down turn the pages. On a page with controls, Enter works the
//! first and hands the keys to them, and Back takes the keys back.

mod instruments;
mod pages;

use embassy_executor::Spawner;
use embassy_futures::select::{Either, select};
use embassy_time::{Duration, Ticker};
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::controls::Event;
use lcdkit_ui::widgets::{Dialog, Notice, TitleBar};
use lcdkit_ui::{Group, Key, Scene, Ui, View};
use static_cell::StaticCell;

use crate::KEYS;
use crate::support::{Room, lit};
use pages::{PAGES, Page, Widgets};

const NOTICE_TIME: Duration = Duration::from_millis(1500);

struct Gallery {
    page: usize,
    /// The page's controls have the keys.
    is_inside: bool,
    title: TitleBar<12>,
    widgets: Widgets,
    dialog: Dialog<16>,
    notice: Notice<16>,
}

impl Gallery {
    fn new() -> Self {
        let mut gallery = Self {
            page: 0,
            is_inside: false,
            title: TitleBar::default(),
            widgets: Widgets::new(),
            dialog: Dialog::new(),
            notice: Notice::new(),
        };
        gallery.turn(0);
        gallery
    }

    fn turn(&mut self, pages: usize) {
        self.page = (self.page + pages) % PAGES.len();
        self.title.set_title(PAGES[self.page].0);
        self.title
            .set_status(format_args!("{}/{}", self.page + 1, PAGES.len()));
    }

    fn handle(&mut self, ui: &mut Ui<impl Panel>, key: Key) {
        let has_controls =
            matches!(PAGES[self.page].1, Page::Instrument(page) if page.has_controls());
        match key {
            _ if has_controls
                && (self.is_inside
                    || !matches!(key, Key::Up | Key::Down | Key::Next | Key::Previous)) =>
            {
                self.is_inside = true;
                for event in ui.handle(self, key) {
                    match event {
                        Event::Closed => self.is_inside = false,
                        Event::Action(()) => self.notice.show("Started", NOTICE_TIME),
                        _ => {}
                    }
                }
            }
            _ if self.dialog.is_open() => {
                if let Some(yes) = self.dialog.handle(key) {
                    self.notice
                        .show(if yes { "Erased" } else { "Kept" }, NOTICE_TIME);
                }
            }
            Key::Down | Key::Next => self.turn(1),
            Key::Up | Key::Previous => self.turn(PAGES.len() - 1),
            Key::Enter if PAGES[self.page].1 == Page::Dialog => {
                self.dialog.ask("Erase log?", "No", "Yes")
            }
            _ => {}
        }
    }
}

impl Scene for Gallery {
    fn view(&mut self, view: &mut View<'_>) {
        let room = Room::of(view);
        if room != Room::Tiny {
            view.add(&mut self.title);
        }
        view.group(
            Group::column()
                .with_fill()
                .with_padding((room == Room::Ample).into()),
            |body| self.widgets.view(PAGES[self.page].1, body),
        );
        view.overlay(&mut self.notice);
        view.overlay(&mut self.dialog);
    }
}

/// Runs the demo, passing each driver error to `report`.
pub async fn run<P: Panel, L: Lamp>(
    _spawner: Spawner,
    panel: P,
    lamp: L,
    report: fn(&P::Error),
) -> ! {
    static SCREEN: StaticCell<Gallery> = StaticCell::new();
    let gallery = SCREEN.init_with(Gallery::new);
    let (mut ui, _light, mut ticker) = (
        Ui::new(panel),
        lit(lamp),
        Ticker::every(Duration::from_secs(1)),
    );
    loop {
        match ui
            .show_until(gallery, select(KEYS.next(), ticker.next()))
            .await
        {
            Ok(Either::First(key)) => gallery.handle(&mut ui, key),
            Ok(Either::Second(())) => gallery.widgets.advance(),
            Err(error) => report(&error),
        }
    }
}
