//! The whole screen: a title, a page, and the tabs that turn it.

use core::fmt::Display;

use lcdkit_ui::controls::Tabs;
use lcdkit_ui::widgets::{Notice, TitleBar};
use lcdkit_ui::{Deck, Group, Scene, View};

use super::Tag;
use super::pages::{Page, Pages};
use crate::support::{MOMENT, Room};

/// The pages in the order of their tabs, and the names on those.
const PAGES: [Page; 4] = [Page::Main, Page::Table, Page::Plot, Page::Menu];
const TAB_NAMES: [&str; PAGES.len()] = ["Main", "Table", "Plot", "Menu"];

pub(super) struct Screen {
    title: TitleBar<16>,
    pub(super) pages: Pages,
    tabs: Tabs<Tag>,
    /// Two rows have room for either the page or the tabs.
    page_or_tabs: Deck,
    notice: Notice<12>,
}

impl Screen {
    /// A graphic panel has no `character_rows`.
    pub(super) fn new(character_rows: Option<u32>) -> Self {
        Self {
            title: TitleBar::default(),
            pages: Pages::new(character_rows),
            tabs: Tabs::new(&TAB_NAMES, Tag::Tabs).with_function_keys(),
            page_or_tabs: Deck::new(),
            notice: Notice::new(),
        }
    }

    /// Brings up to date what follows from other things. Only what differs is painted, so this can be
    /// called on every turn of the loop.
    pub(super) fn refresh(&mut self) {
        self.pages.follow_clock();
        self.title.set_title(&self.pages.utility().name);
        self.title.set_status(self.pages.clock.time());
        // A control that is not shown is not told when the focus leaves it.
        if self.page() == Page::Main {
            self.pages.follow_focus();
        }
    }

    fn page(&self) -> Page {
        PAGES[self.tabs.selected()]
    }

    pub(super) fn show_main_page(&mut self) {
        self.tabs.select(0);
    }

    pub(super) fn notify(&mut self, message: impl Display) {
        self.notice.show(message, MOMENT);
    }

    fn view_in_two_rows(&mut self, page: Page, view: &mut View<'_>) {
        view.deck(&mut self.page_or_tabs, 2, |card, index| match index {
            0 => self.pages.view(page, card),
            _ => card.group(Group::column().with_fill(), |column| {
                column.add(&mut self.title);
                column.add(&mut self.tabs);
            }),
        });
    }
}

impl Scene for Screen {
    fn view(&mut self, view: &mut View<'_>) {
        let page = self.page();
        let room = Room::of(view);
        if room == Room::Tiny {
            self.view_in_two_rows(page, view);
        } else {
            // The menu has a title of its own.
            if room == Room::Ample && page != Page::Menu {
                view.add(&mut self.title);
            }
            self.pages.view(page, view);
            view.add(&mut self.tabs);
        }
        view.overlay(&mut self.notice);
    }
}
