//! What changes cost on the bus.

use lcdkit::nt7108::{Nt7108, WG12864A};
use lcdkit::panel::Panel;
use lcdkit::ra8835::{RG320240A1, Ra8835};
use lcdkit_sim::{Module, Sim, Tester};
use lcdkit_ui::menu::{Highlight, Menu, MenuView};
use lcdkit_ui::widgets::{Bar, Label, Log};
use lcdkit_ui::{Key, Scene};

use crate::rig::{arranged, assert_same, dots};
use crate::settings::{Row, menu_at};

const MESSAGES: [&str; 7] = [
    "Pump 1 on",
    "Flow 42 l/m",
    "Valve A open",
    "Tank 61%",
    "Dose 15 ml",
    "Filter clean",
    "Link OK",
];

/// The writes that `change` costs. On dots, the picture is checked too.
fn cost<P: Panel, S: Scene>(
    lcd: &mut Tester<P>,
    scene: &mut S,
    change: impl FnOnce(&mut S),
) -> u64 {
    lcd.show(scene);
    lcd.take_counts();
    change(scene);
    lcd.show(scene);
    if lcd.module().cells().is_none() {
        let (width, height) = lcd.module().size();
        assert_same(&lcd.picture(), &dots(width, height, scene));
    }
    lcd.counts().writes
}

#[test]
fn setting_the_same_values_sends_nothing() {
    crate::on_each_panel!(|lcd| {
        let mut scene = arranged(
            (Label::<8>::new(42), Bar::new(0..=9), menu_at(Row::Level)),
            |(label, bar, menu), view| {
                view.add(label);
                view.add(bar);
                view.fill(menu);
            },
        );
        let writes = cost(&mut lcd, &mut scene, |scene| {
            scene.0.0.set(42);
            scene.0.1.set(-5);
            scene.0.2.state_mut().level = 20;
        });
        assert_eq!(writes, 0);
    });
}

/// A tester whose driver may not scroll.
macro_rules! without_scrolling {
    ($driver:ident, $module:ident) => {{
        let sim = Sim::new(Module::$module);
        let module = Box::leak(Box::new($module.with_hardware_scroll(false)));
        let memory = vec![0; module.memory_size()].leak();
        Tester::new(&sim, $driver::new(sim.bus::<8>(), module, memory).unwrap())
    }};
}

/// The writes of 70 new lines in a full log.
fn log_cost<P: Panel>(mut lcd: Tester<P>) -> u64 {
    let mut log = Log::<15, 24>::new();
    let push = |log: &mut Log<15, 24>, line: usize| {
        log.push(format_args!("{line:03} {}", MESSAGES[line % 7]))
    };
    (0..15).for_each(|line| push(&mut log, line));
    (15..85)
        .map(|line| cost(&mut lcd, &mut log, |log| push(log, line)))
        .sum()
}

#[test]
fn a_log_scrolls_in_hardware() {
    let costs = [
        log_cost(Tester::wg12864a()),
        log_cost(without_scrolling!(Nt7108, WG12864A)),
        log_cost(Tester::rg320240a1()),
        log_cost(without_scrolling!(Ra8835, RG320240A1)),
    ];
    assert_eq!(costs, [5035, 36_900, 21_579, 281_373]);
}

/// The writes of a step past the bottom of a list, and of one past its top.
fn list_cost<P: Panel>(mut lcd: Tester<P>) -> [u64; 2] {
    static LIST: Menu<()> = Menu::list(
        "Events",
        (),
        |()| 100,
        |(), row, out| write!(out, "{} {}", MESSAGES[row % 7], MESSAGES[(row + 3) % 7]),
    );
    let mut menu = MenuView::new(&LIST, ());
    [(Key::Down, 40), (Key::Up, 15)].map(|(key, run_up)| {
        (0..run_up).for_each(|_| _ = menu.handle(key));
        cost(&mut lcd, &mut menu, |menu| _ = menu.handle(key))
    })
}

#[test]
fn a_list_scrolls_in_hardware() {
    let costs = [
        list_cost(Tester::wg12864a()),
        list_cost(without_scrolling!(Nt7108, WG12864A)),
        list_cost(Tester::rg320240a1()),
        list_cost(without_scrolling!(Ra8835, RG320240A1)),
    ];
    assert_eq!(costs, [[307, 306], [598, 596], [2186, 2185], [3964, 3986]]);
}

#[test]
fn a_marker_is_far_cheaper_to_move_than_an_inverted_row() {
    let costs = [Highlight::Marker, Highlight::Inverted].map(|highlight| {
        let mut menu = menu_at(Row::Level).with_highlight(highlight);
        cost(&mut Tester::wg12864a(), &mut menu, |menu| {
            _ = menu.handle(Key::Down)
        })
    });
    assert_eq!(costs, [12, 193]);
}
