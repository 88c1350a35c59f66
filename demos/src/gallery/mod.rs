//! Every widget, a page at a time. Up and down turn the pages. On a page with controls, Enter works the
//! first and hands the keys to them, and Back takes the keys back. A page that is taller than the
//! panel has a scrollbar, and shows its rows in turn; Enter hurries it.

mod instruments;
mod pages;

use embassy_executor::Spawner;
use embassy_time::{Duration, Ticker};
use lcdkit::backlight::Lamp;
use lcdkit::panel::Panel;
use lcdkit_ui::app::{App, Happened, Trouble};
use lcdkit_ui::controls::Event;
use lcdkit_ui::widgets::{Dialog, Notice, TitleBar};
use lcdkit_ui::{Group, Key, Scene, View};
use static_cell::StaticCell;

use crate::KEYS;
use crate::support::{MOMENT, Room};
use crate::window::Window;
use pages::{PAGES, Page, Widgets};

/// For how long a page that is taller than the panel shows each screenful.
const SECONDS_A_SCREENFUL: u8 = 5;

struct Gallery {
    /// The place in [`PAGES`] of the page that is shown.
    place: usize,
    /// The page's controls have the keys.
    is_inside: bool,
    title: TitleBar<12>,
    widgets: Widgets,
    window: Window,
    seconds_in_view: u8,
    dialog: Dialog<16>,
    notice: Notice<16>,
}

impl Gallery {
    fn new() -> Self {
        let mut gallery = Self {
            place: 0,
            is_inside: false,
            title: TitleBar::default(),
            widgets: Widgets::new(),
            window: Window::default(),
            seconds_in_view: 0,
            dialog: Dialog::new(),
            notice: Notice::new(),
        };
        gallery.turn(0);
        gallery
    }

    fn page(&self) -> Page {
        PAGES[self.place]
    }

    /// Goes on by so many `pages`, and round at the end.
    fn turn(&mut self, pages: usize) {
        self.place = (self.place + pages) % PAGES.len();
        self.window.rewind();
        self.seconds_in_view = 0;
        self.title.set_title(self.page().title());
        self.title
            .set_status(format_args!("{}/{}", self.place + 1, PAGES.len()));
    }

    fn pass_second(&mut self) {
        self.widgets.advance();
        self.seconds_in_view += 1;
        if self.seconds_in_view == SECONDS_A_SCREENFUL {
            self.show_next_screenful();
        }
    }

    fn show_next_screenful(&mut self) {
        self.window.turn(1);
        self.seconds_in_view = 0;
    }

    fn turns_page(&self, key: Key) -> bool {
        let is_busy = self.is_inside || self.dialog.is_open();
        !is_busy && matches!(key, Key::Up | Key::Down | Key::Next | Key::Previous)
    }

    /// Lets the page's controls, if it has any, keep the keys.
    fn go_inside(&mut self) {
        self.is_inside = self.page().has_controls();
    }

    /// Takes a key that turns the page, or that no control had a use for.
    fn press(&mut self, key: Key) {
        match key {
            Key::Down | Key::Next if self.turns_page(key) => self.turn(1),
            Key::Up | Key::Previous if self.turns_page(key) => self.turn(PAGES.len() - 1),
            Key::Enter if self.page() == Page::Dialog => self.dialog.ask("Erase log?", "No", "Yes"),
            Key::Enter if !self.page().has_controls() => self.show_next_screenful(),
            Key::Back => self.is_inside = false,
            _ => self.go_inside(),
        }
    }

    fn take(&mut self, event: Event<()>) {
        self.go_inside();
        match event {
            Event::Action(()) => self.notice.show("Started", MOMENT),
            Event::Answered(true) => self.notice.show("Erased", MOMENT),
            Event::Answered(false) => self.notice.show("Kept", MOMENT),
            _ => {}
        }
    }
}

impl Scene for Gallery {
    fn view(&mut self, view: &mut View<'_>) {
        let room = Room::of(view);
        let page = self.page();
        let has_title = room != Room::Tiny;
        if has_title {
            view.add(&mut self.title);
        }
        view.group(
            Group::column()
                .with_fill()
                .with_padding((room == Room::Ample).into()),
            |body| {
                let rows = page.rows();
                let room = if body.theme().is_cells() {
                    body.panel_size().height - u32::from(has_title)
                } else {
                    rows
                };
                self.window.view(body, rows, room, |column, shown| {
                    self.widgets.view(page, shown, column);
                });
            },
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
    let mut ticker = Ticker::every(Duration::from_secs(1));
    let mut app = App::new(panel, &KEYS)
        .with_backlight(lamp)
        .with_hot_keys(Gallery::turns_page);
    loop {
        match app.next_or(gallery, ticker.next()).await {
            Happened::Key(key) => gallery.press(key),
            Happened::Handled => gallery.go_inside(),
            Happened::Menu(event) => gallery.take(event),
            Happened::Yours(()) => gallery.pass_second(),
            Happened::Trouble(Trouble::Display(error)) => report(&error),
            Happened::Trouble(trouble) => gallery.notice.show(trouble, MOMENT),
            _ => {}
        }
    }
}
