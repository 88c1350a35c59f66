//! The four pages. They hold all the settings, so this is what the store keeps.

use lcdkit_ui::controls::Table;
use lcdkit_ui::menu::MenuView;
use lcdkit_ui::widgets::Separator;
use lcdkit_ui::{Deck, Group, Scene, View, saved};

use super::CHANNELS;
use super::channel::Channel;
use super::output::Output;
use super::regulator::Reading;
use super::statistics::{self, Statistics};
use super::utility::{self, Utility};
use crate::support::Room;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Page {
    Main,
    Table,
    Plot,
    Menu,
}

pub(super) struct Pages {
    channels: [Channel; CHANNELS],
    rules: [Separator; CHANNELS - 1],
    /// The channel that the plot is of. A small panel shows only this one on the main page too.
    chosen_channel: Deck,
    statistics: Statistics,
    table: Table<Statistics>,
    menu: MenuView<Utility>,
}

saved!(Pages { channels, menu });

impl Pages {
    pub(super) fn new(is_character_panel: bool) -> Self {
        Self {
            channels: core::array::from_fn(|index| Channel::new(index, is_character_panel)),
            rules: Default::default(),
            chosen_channel: Deck::new(),
            statistics: Statistics::new(),
            table: statistics::table(),
            menu: MenuView::new(&utility::ROOT, Utility::default()).with_marquee(),
        }
    }

    pub(super) fn utility(&self) -> &Utility {
        self.menu.state()
    }

    pub(super) fn committed_outputs(&self) -> [Output; CHANNELS] {
        self.channels.each_ref().map(Channel::committed_output)
    }

    pub(super) fn record(&mut self, readings: [Reading; CHANNELS]) {
        self.statistics.record(&readings);
        for (channel, reading) in self.channels.iter_mut().zip(readings) {
            channel.record(reading);
        }
    }

    /// Has the plot be of the channel that the user is at.
    pub(super) fn follow_focus(&mut self) {
        if let Some(index) = self.channels.iter().position(Channel::has_focus) {
            self.chosen_channel.show(index);
        }
    }

    /// Takes the menu back to its top, so that the PIN is asked for again.
    pub(super) fn lock_service_page(&mut self) {
        self.menu.close();
    }

    pub(super) fn view(&mut self, page: Page, view: &mut View<'_>) {
        match page {
            Page::Main if Room::of(view) == Room::Ample => self.view_all_channels(view),
            Page::Main => view.deck(&mut self.chosen_channel, CHANNELS, |card, index| {
                self.channels[index].view(card);
            }),
            Page::Table => view.fill(&mut self.table.of(&mut self.statistics)),
            Page::Plot => view.fill(&mut self.channels[self.chosen_channel.shown()].plot),
            Page::Menu => view.fill(&mut self.menu),
        }
    }

    fn view_all_channels(&mut self, view: &mut View<'_>) {
        view.group(Group::row().with_fill(), |row| {
            for (index, channel) in self.channels.iter_mut().enumerate() {
                row.scene(Group::column().with_fill(), channel);
                if let Some(rule) = self.rules.get_mut(index) {
                    row.add(rule);
                }
            }
        });
    }
}
