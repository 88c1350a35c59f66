//! Marks the store's jobs on GP27 and their polls on GP28, for few settings and for ten times as many.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use heapless::{String, Vec};
use lcdkit_bench::probes::{mark, mark_polls};
use lcdkit_bench::steps::STEP_GPIO;
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::{Key, field, saved};

#[derive(Clone, Default)]
struct Step {
    ramp: u16,
    target: i16,
    hold: u16,
}

saved!(Step { ramp, target, hold });

/// 32 values, which take about 230 bytes of a record.
#[derive(Clone, Default)]
struct Profile {
    name: String<12>,
    steps: Vec<Step, 10>,
}

saved!(Profile { name, steps });

struct Kiln {
    limit: u16,
    profiles: Vec<Profile, 10>,
}

saved!(Kiln { limit, profiles });

static ROOT: Menu<Kiln> = Menu::new(
    "Kiln",
    &[Item::number("Limit", 0..=1300, field!(Kiln, limit))],
);

fn profile() -> Profile {
    let step = Step {
        ramp: 150,
        target: 1000,
        hold: 120,
    };
    Profile {
        name: String::try_from("Stoneware 1").unwrap(),
        steps: core::iter::repeat_n(step, 10).collect(),
    }
}

async fn job<T, E>(work: impl Future<Output = Result<T, E>>) {
    mark(STEP_GPIO, true);
    let result = mark_polls(work).await;
    mark(STEP_GPIO, false);
    assert!(result.is_ok());
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let _bus = lcdkit_bench::start_marked();
    let mut store = lcdkit_bench::store().with_room::<2816>();
    let kiln = Kiln {
        limit: 1200,
        profiles: Vec::new(),
    };
    let mut menu = MenuView::new(&ROOT, kiln);
    assert!(store.load(&mut menu).await.is_ok());
    for count in [1, 10] {
        menu.state_mut().profiles = core::iter::repeat_n(profile(), count).collect();
        job(store.save(&mut menu)).await;
        job(store.load(&mut menu)).await;
        assert!(menu.state().profiles.len() == count);
        job(store.update(&mut menu)).await;
        menu.handle(Key::Enter);
        menu.handle(Key::Up);
        job(store.update(&mut menu)).await;
        assert!(store.is_saved());
        menu.cancel();
    }
}
