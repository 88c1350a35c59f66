//! The loop that owns the panel.

use std::cell::Cell;
use std::future::pending;

use embassy_futures::join::join;
use embassy_futures::select::{Either, select};
use embassy_sync::blocking_mutex::raw::NoopRawMutex;
use embassy_sync::signal::Signal;
use embassy_time::{Duration, Instant, Timer};
use lcdkit::nt7108::{Nt7108, WG12864A};
use lcdkit::panel::Panel;
use lcdkit::ra8835::{RG320240A1, Ra8835};
use lcdkit::st7066u::{RC1202A, St7066u};
use lcdkit_sim::{Fault, Module, Picture, Sim, Stepper, Tester, block_on};
use lcdkit_ui::widgets::{Label, Log, Notice, Overflow, Spinner};
use lcdkit_ui::{Key, Keys, Node, Point, Scene, Surface, Ui, Widget};

use crate::rig::{Dots, Reading, arranged, assert_same, at_once, dots, ms};
use crate::settings::{Row, menu_at};

/// Runs `$body` with a simulated module and a `Ui` on it, for each controller.
macro_rules! with_each_ui {
    (|$sim:ident, $ui:ident| $body:block) => {
        with_each_ui!($sim, $ui, $body, St7066u, RC1202A);
        with_each_ui!($sim, $ui, $body, Nt7108, WG12864A);
        with_each_ui!($sim, $ui, $body, Ra8835, RG320240A1);
    };
    ($sim:ident, $ui:ident, $body:block, $driver:ident, $module:ident) => {{
        let $sim = Sim::new(Module::$module);
        let mut memory = vec![0; $module.memory_size()];
        let mut $ui = Ui::new($driver::new($sim.bus::<8>(), &$module, &mut memory).unwrap());
        $body
    }};
}

fn keep_showing<'a, P: Panel + 'a>(
    ui: &'a mut Ui<P>,
    scene: &'a mut impl Scene,
) -> Stepper<'a, Result<(), P::Error>> {
    Stepper::new(ui.show_until(scene, pending()))
}

/// What a new panel of the same kind shows.
fn fresh(sim: &Sim, scene: &mut impl Scene) -> Picture {
    if sim.module().cells().is_none() {
        let (width, height) = sim.module().size();
        return dots(width, height, scene);
    }
    let mut lcd = Tester::rc1202a();
    lcd.show(scene);
    lcd.picture()
}

#[test]
fn an_idle_display_task_is_never_woken() {
    with_each_ui!(|sim, ui| {
        let widgets = (
            menu_at(Row::Level).with_marquee(),
            Label::<8>::new("Fits").with_overflow(Overflow::Marquee),
            Notice::<8>::new(),
            Spinner::new(),
            Spinner::new(),
        );
        let mut scene = arranged(
            widgets,
            |(menu, label, notice, hidden, squeezed_out), view| {
                view.add(label);
                view.add(hidden);
                view.add(menu);
                view.add(squeezed_out);
                view.overlay(notice);
            },
        );
        scene.0.2.show("Hello", Duration::from_secs(1));
        scene.0.3.set_visible(false);
        let mut task = keep_showing(&mut ui, &mut scene);
        task.run_for(ms(2000));
        let before = (task.polls(), sim.counts());
        task.run_for(ms(3_600_000));
        assert_eq!((task.polls(), sim.counts()), before);
        assert_eq!(lcdkit_sim::next_alarm_ns(), None);
    });
}

/// Counts the frames in which it is painted.
struct Counter<'a>(Node, u32, &'a Cell<u32>);

impl Widget for Counter<'_> {
    fn node(&mut self) -> &mut Node {
        &mut self.0
    }

    fn paint(&self, surface: &mut Surface<'_>) {
        self.2
            .set(self.2.get() + u32::from(surface.visible().top_left.y == 0));
        surface.text(Point::zero(), &self.1.to_string());
    }
}

#[test]
fn the_frame_rate_is_capped_and_the_last_value_is_shown() {
    for (gap, frames) in [(40, 24..=26), (200, 5..=6)] {
        with_each_ui!(
            sim,
            ui,
            {
                let painted = Cell::new(0);
                let value = Signal::<NoopRawMutex, u32>::new();
                let mut counter = Counter(Node::new(), 0, &painted);
                ui = ui.with_frame_gap(embassy_time::Duration::from_millis(gap));
                block_on(ui.show(&mut counter)).unwrap();
                painted.set(0);
                let display = async {
                    loop {
                        let value = ui.show_until(&mut counter, value.wait()).await.unwrap();
                        counter.0.set(&mut counter.1, value);
                    }
                };
                let sensor = async {
                    for count in 1..=1000 {
                        value.signal(count);
                        Timer::after_millis(1).await;
                    }
                };
                Stepper::new(join(display, sensor)).run_for(ms(2000));
                assert!(frames.contains(&painted.get()), "{} frames", painted.get());
                sim.assert_rows(&["1000", ""]);
            },
            St7066u,
            RC1202A
        );
    }
}

#[test]
fn the_first_key_of_a_burst_shows_at_once_and_the_rest_share_a_frame() {
    with_each_ui!(
        sim,
        ui,
        {
            let painted = Cell::new(0);
            let keys = Keys::new();
            let mut counter = Counter(Node::new(), 0, &painted);
            let mut task = Stepper::new(async {
                loop {
                    ui.show_until(&mut counter, keys.next()).await.unwrap();
                    let count = counter.1 + 1;
                    counter.0.set(&mut counter.1, count);
                }
            });
            task.run_for(ms(1000));
            painted.set(0);
            (0..50).for_each(|_| _ = keys.push(Key::Next));
            task.run_for(ms(1000));
            assert_eq!(painted.get(), 2);
            sim.assert_rows(&["50", ""]);
        },
        St7066u,
        RC1202A
    );
}

#[test]
fn two_tasks_update_labels_during_a_flush_and_both_show() {
    with_each_ui!(|sim, ui| {
        let values = [(); 2].map(|()| Signal::<NoopRawMutex, u32>::new());
        let pair = |texts: [u32; 2]| {
            arranged(texts.map(Label::<8>::new), |labels, view| {
                labels.iter_mut().for_each(|label| view.add(label))
            })
        };
        let mut scene = pair([0, 0]);
        let display = async {
            loop {
                match ui
                    .show_until(&mut scene, select(values[0].wait(), values[1].wait()))
                    .await
                    .unwrap()
                {
                    Either::First(value) => scene.0[0].set(value),
                    Either::Second(value) => scene.0[1].set(value),
                }
            }
        };
        let send = async |index: usize, last: u32, gap_us| {
            for value in 0..=last {
                values[index].signal(value);
                Timer::after_micros(gap_us).await;
            }
        };
        Stepper::new(join(display, join(send(0, 1234, 170), send(1, 567, 410)))).run_for(ms(1000));
        assert_same(&sim.picture(), &fresh(&sim, &mut pair([1234, 567])));
        sim.assert_clean();
    });
}

#[test]
fn an_error_is_reported_and_the_picture_comes_back() {
    with_each_ui!(|sim, ui| {
        let mut menu = menu_at(Row::Light);
        block_on(ui.show(&mut menu)).unwrap();
        menu.handle(Key::Down);
        sim.inject(Fault::FailAccess(9));
        assert!(block_on(ui.show_until(&mut menu, pending::<()>())).is_err());
        sim.take_counts();
        let mut task = keep_showing(&mut ui, &mut menu);
        task.run_for(ms(450));
        assert_eq!(sim.counts().writes, 0, "the bus rests after an error");
        task.run_for(ms(550));
        assert!(!task.is_finished());
        assert_same(&sim.picture(), &fresh(&sim, &mut menu_at(Row::Level)));
    });
}

#[test]
fn keys_are_still_taken_while_the_panel_is_dead() {
    let sim = Sim::new(Module::WG12864A);
    let keys = Keys::new();
    let errors = Cell::new(0);
    let mut memory = vec![0; WG12864A.memory_size()];
    let mut ui = Ui::new(Nt7108::new(sim.readable_bus::<8>(), &WG12864A, &mut memory).unwrap());
    let mut menu = menu_at(Row::Light);
    sim.inject(Fault::Unplugged);
    let mut task = Stepper::new(async {
        loop {
            match ui.show_until(&mut menu, keys.next()).await {
                Ok(key) => _ = menu.handle(key),
                Err(_) => errors.set(errors.get() + 1),
            }
        }
    });
    keys.push(Key::Down);
    task.run_for(ms(3000));
    assert!((3..=6).contains(&errors.get()), "{} errors", errors.get());
    sim.repair();
    task.run_for(ms(2000));
    assert_same(&sim.picture(), &fresh(&sim, &mut menu_at(Row::Level)));
}

#[test]
fn healing_mends_the_glass_with_no_help_and_no_blink() {
    with_each_ui!(|sim, ui| {
        let mut menu = menu_at(Row::Gain);
        block_on(ui.show(&mut menu)).unwrap();
        let healing =
            lcdkit::panel::Healing::new(ui.release(), embassy_time::Duration::from_millis(50));
        let healthy = sim.picture();
        let mut ui = Ui::new(healing);
        let mut task = keep_showing(&mut ui, &mut menu);
        sim.take_counts();
        task.run_for(ms(2000));
        assert_eq!(sim.counts().blanks, 0);
        // A write-only RA8835 cannot be brought back from a loss of power without a blink.
        let count = if sim.ra8835().is_some() { 1 } else { 2 };
        for fault in [Fault::ScrambleRam, Fault::PowerLoss]
            .into_iter()
            .take(count)
        {
            sim.inject(fault);
            assert_ne!(sim.picture(), healthy);
            task.run_for(ms(33 * 50));
            assert_same(&sim.picture(), &healthy);
        }
    });
}

#[test]
fn show_until_may_be_dropped_at_every_await_point() {
    let lines = |log: &mut Log<15, 12>, from: usize, to: usize| {
        (from..to).for_each(|line| log.push(format_args!("{}", line * 7919)))
    };
    with_each_ui!(|sim, ui| {
        let mut log = Log::new();
        lines(&mut log, 0, 15);
        block_on(ui.show(&mut log)).unwrap();
        // Each turn scrolls the log by a line, and is cut short one poll later than the last.
        for polls in 1.. {
            lcdkit_sim::advance(ms(100));
            lines(&mut log, 14 + polls, 15 + polls);
            let mut task = keep_showing(&mut ui, &mut log);
            let was_cut = (0..polls).all(|_| task.step());
            drop(task);
            assert!(sim.strobes_idle());
            keep_showing(&mut ui, &mut log).run_for(ms(200));
            let mut twin = Log::new();
            lines(&mut twin, polls, 15 + polls);
            assert_same(&sim.picture(), &fresh(&sim, &mut twin));
            if !was_cut {
                assert!(polls > 1);
                break;
            }
        }
        sim.assert_clean();
    });
}

#[test]
fn an_event_that_is_always_ready_does_not_starve_the_glass() {
    with_each_ui!(
        sim,
        ui,
        {
            let mut label = Label::<8>::new("");
            let start = Instant::now();
            block_on(async {
                while start.elapsed().as_millis() < 350 {
                    ui.show_until(&mut label, Timer::after_micros(100))
                        .await
                        .unwrap();
                    label.set(start.elapsed().as_millis() / 100);
                }
            });
            sim.assert_rows(&["3", ""]);
        },
        St7066u,
        RC1202A
    );
}

#[test]
fn the_toolkit_runs_on_a_plain_draw_target() {
    let mut ui = Dots::ui(101, 45);
    let mut menu = menu_at(Row::Level);
    ui.panel_mut().target_mut().origin = Point::new(-7, 300);
    at_once(ui.show(&mut menu)).unwrap();
    assert_eq!(
        std::mem::take(&mut ui.panel_mut().target_mut().drawn),
        101 * 45
    );
    at_once(ui.show(&mut menu)).unwrap();
    assert_eq!(ui.panel_mut().target_mut().drawn, 0);
    menu.state_mut().level = 77;
    at_once(ui.show(&mut menu)).unwrap();
    let target = ui.release().release();
    target.picture.assert_reads(&["Level", "77"]);
    assert!(
        target.drawn <= 101 * 16,
        "only the row's strips are drawn, not {} dots",
        target.drawn
    );
}

#[test]
fn a_draw_target_s_error_is_reported_and_the_frame_is_drawn_again() {
    let mut ui = Dots::ui(30, 8);
    let mut scene = Label::<8>::new("aaaaa");
    ui.panel_mut().target_mut().is_broken = true;
    assert_eq!(at_once(ui.show(&mut scene)), Err("broken"));
    ui.panel_mut().target_mut().is_broken = false;
    at_once(ui.show(&mut scene)).unwrap();
    ui.release().release().picture.assert_reads(&["aaaaa"]);
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "store it in the scene")]
fn a_debug_build_reports_a_widget_that_is_made_inside_view() {
    struct Mistaken;
    impl lcdkit_ui::Scene for Mistaken {
        fn view(&mut self, view: &mut lcdkit_ui::View<'_>) {
            view.add(&mut lcdkit_ui::widgets::Label::<4>::new("lost"));
        }
    }
    lcdkit_sim::Tester::rc1202a().show(&mut Mistaken);
}

#[test]
fn frames_that_are_always_dropped_early_still_add_up_to_the_picture() {
    with_each_ui!(|sim, ui| {
        let mut menu = menu_at(Row::Gain);
        for _ in 0..2_000 {
            let mut frame = Stepper::new(ui.show(&mut menu));
            (0..5).for_each(|_| _ = frame.step());
        }
        assert_same(&sim.picture(), &fresh(&sim, &mut menu_at(Row::Gain)));
    });
}

#[test]
fn a_widget_can_have_only_a_part_of_itself_painted_again() {
    use lcdkit_ui::{Ink, Point, Rectangle, Size, Surface, Widget};

    struct Sheet(Node, Ink);
    impl Widget for Sheet {
        fn node(&mut self) -> &mut Node {
            &mut self.0
        }

        fn paint(&self, surface: &mut Surface<'_>) {
            surface.fill(surface.visible(), self.1);
        }
    }
    let mut lcd = lcdkit_sim::Tester::wg12864a();
    let mut sheet = Sheet(Node::new(), Ink::Off);
    lcd.show(&mut sheet);
    sheet.1 = Ink::On;
    sheet
        .0
        .repaint_part(Rectangle::new(Point::new(16, 8), Size::new(24, 16)));
    lcd.show(&mut sheet);
    let part = |x, y| (16..40).contains(&x) && (8..24).contains(&y);
    assert_same(&lcd.picture(), &lcdkit_sim::Picture::from_fn(128, 64, part));
}
