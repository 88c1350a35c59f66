//! The four pages. They hold all the settings, so this is what the store keeps.

use lcdkit_ui::controls::{PushButton, Table};
use lcdkit_ui::menu::MenuView;
use lcdkit_ui::widgets::{Label, Separator};
use lcdkit_ui::{Align, Deck, Group, Scene, View, saved};

use super::channel::Channel;
use super::clock::Clock;
use super::output::{FACTORY_OUTPUTS, Output};
use super::regulator::{self, Reading};
use super::statistics::{self, Statistics};
use super::utility::{self, Utility};
use super::{CHANNELS, Tag};
use crate::support::Room;

const CHANNEL_NUMBERS: [&str; CHANNELS] = ["1", "2", "3"];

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
    plot_heading: Label<2>,
    plot_button: PushButton<Tag>,
    statistics: Statistics,
    table: Table<Statistics>,
    menu: MenuView<Utility, Tag>,
    pub(super) clock: Clock,
}

saved!(Pages { channels, menu });

impl Pages {
    pub(super) fn new(character_rows: Option<u32>) -> Self {
        let utility = Utility::default();
        Self {
            channels: core::array::from_fn(|index| Channel::new(index, character_rows)),
            rules: Default::default(),
            chosen_channel: Deck::new(),
            plot_heading: Label::new("CH").with_align(Align::Center),
            plot_button: PushButton::new(CHANNEL_NUMBERS[0], Tag::PlottedChannel),
            statistics: Statistics::new(),
            table: statistics::table(),
            clock: Clock::new(utility.date, utility.time),
            menu: MenuView::new(&utility::ROOT, utility).with_marquee(),
        }
    }

    /// Goes on from the settings that have just been loaded.
    pub(super) fn start_from_settings(&mut self) {
        let utility = self.menu.state();
        self.clock = Clock::new(utility.start_date, utility.start_time);

        // The made-up past is of the factory's outputs, and would show 12 V on one that is off.
        let outputs = self.committed_outputs();
        if outputs != FACTORY_OUTPUTS {
            self.statistics = Statistics::new();
            for channel in &mut self.channels {
                channel.plot.clear();
            }
            if let Some(latest) = regulator::made_up_past(outputs).next_back() {
                self.record(latest);
            }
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
            self.choose_channel(index);
        }
    }

    pub(super) fn plot_next_channel(&mut self) {
        self.choose_channel((self.chosen_channel.shown() + 1) % CHANNELS);
    }

    fn choose_channel(&mut self, index: usize) {
        self.chosen_channel.show(index);
        self.plot_button.set_label(CHANNEL_NUMBERS[index]);
    }

    /// Has the menu show the clock, except during an edit, in which its rows are the user's.
    pub(super) fn follow_clock(&mut self) {
        self.clock.catch_up();
        if !self.menu.is_editing() {
            let utility = self.menu.state_mut();
            utility.date = self.clock.date;
            utility.time = self.clock.time();
        }
    }

    /// Gives the clock the date that the user has entered.
    pub(super) fn set_date(&mut self) {
        self.clock.date = self.menu.state().date;
        self.keep_clock_for_next_start();
    }

    /// Gives the clock the time that the user has entered.
    pub(super) fn set_time(&mut self) {
        self.clock = Clock::new(self.clock.date, self.menu.state().time);
        self.keep_clock_for_next_start();
    }

    fn keep_clock_for_next_start(&mut self) {
        let utility = self.menu.state_mut();
        utility.start_date = self.clock.date;
        utility.start_time = self.clock.time();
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
            Page::Plot => self.view_plot(view),
            Page::Menu => view.fill(&mut self.menu),
        }
    }

    fn view_plot(&mut self, view: &mut View<'_>) {
        let has_room_for_gap = if view.theme().is_cells() {
            view.panel_size().width >= 16
        } else {
            Room::of(view) == Room::Ample
        };
        let gap = u8::from(has_room_for_gap);
        view.group(Group::row().with_fill().with_gap(gap), |row| {
            row.group(Group::column(), |column| {
                column.space();
                column.add(&mut self.plot_heading);
                column.add(&mut self.plot_button);
                column.space();
            });
            row.fill(&mut self.channels[self.chosen_channel.shown()].plot);
        });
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
