//! Factory resets, backups, and two stores on one flash.

use embassy_embedded_hal::flash::partition::Partition;
use embassy_futures::join::join;
use embassy_sync::blocking_mutex::raw::NoopRawMutex;
use embassy_sync::mutex::Mutex;
use heapless::Vec;
use lcdkit_sim::{Memory, Tear, Tester, block_on};
use lcdkit_ui::Key::{Enter, Up};
use lcdkit_ui::menu::{Item, Menu, MenuView};
use lcdkit_ui::store::{BackupError, Store, backup, backup_size, restore};
use lcdkit_ui::{field, saved};

use crate::rig::*;

#[derive(Clone, Debug, Default, PartialEq)]
struct Probe {
    offset: i16,
    filter: u8,
}
saved!(Probe {
    offset: kept,
    filter
});

#[derive(Clone, Debug, Default, PartialEq)]
struct Kiln {
    target: u16,
    probes: [Probe; 2],
    points: Vec<u16, 2>,
    number: u32,
}
saved!(Kiln { target, probes, points: kept, number as "serial": kept });

static ROOT: Menu<Kiln> = Menu::new("", &[Item::number("Target", 0..=900, field!(Kiln, target))]);

fn in_use() -> Kiln {
    Kiln {
        target: 800,
        probes: [-3, 4].map(|offset| Probe { offset, filter: 9 }),
        points: Vec::from_array([20, 660]),
        number: 1234,
    }
}

#[test]
fn a_reset_keeps_the_fields_that_are_marked_wherever_it_is_cut() {
    let after = Kiln {
        target: 0,
        probes: [-3, 4].map(|offset| Probe { offset, filter: 0 }),
        ..in_use()
    };
    for &tear in Tear::ALL {
        for bytes in 0..140 {
            let memory = holding(in_use()).with_seed(bytes);
            let mut store = pico_store(&memory);
            let mut kiln = Kiln::default();
            block_on(store.load(&mut kiln)).unwrap();
            memory.cut_after(bytes, tear);
            let is_done = block_on(store.reset(&mut kiln)).is_ok();
            assert_eq!(kiln, after);
            memory.restore_power();
            let found = loaded(&memory, Kiln::default());
            assert!(found == after || found == in_use() && !is_done);
            assert!(is_done || bytes < 139);
        }
    }
}

fn backup_of(settings: &mut impl lcdkit_ui::store::Saved) -> std::vec::Vec<u8> {
    block_on(backup(settings, &mut [0; 4096])).unwrap().to_vec()
}

#[test]
fn a_backup_leaves_out_a_preview_and_a_restore_ends_the_edit() {
    let mut menu = MenuView::new(&ROOT, in_use());
    Tester::rc1202a().press(&mut menu, [Enter, Up]);
    let bytes = backup_of(&mut menu);
    assert!(bytes.len() <= backup_size::<Kiln>() && menu.state().target == 801);
    menu.state_mut().points.clear();
    block_on(restore(&mut menu, &bytes)).unwrap();
    assert!(*menu.state() == in_use() && !menu.is_editing());
}

#[test]
fn a_backup_of_other_firmware_is_taken_as_a_load_would() {
    struct Other {
        colour: u8,
        target: f32,
    }
    saved!(Other { colour, target });
    let bytes = backup_of(&mut Other {
        colour: 1,
        target: 1e6,
    });
    let mut menu = MenuView::new(&ROOT, in_use());
    block_on(restore(&mut menu, &bytes)).unwrap();
    assert_eq!(
        menu.release(),
        Kiln {
            target: 900,
            ..in_use()
        }
    );

    let mut many: [u16; 400] = std::array::from_fn(|index| index as u16);
    let mut more = (0_u8, [7_u16; 450]);
    block_on(restore(&mut more.1, &backup_of(&mut many))).unwrap();
    assert_eq!((&more.1[..400], more.1[400]), (&many[..], 7));
}

#[test]
fn a_backup_is_the_first_record_of_a_store() {
    let bytes = backup_of(&mut in_use());
    assert_eq!(bytes, holding(in_use()).bytes()[..bytes.len()]);
}

#[test]
fn a_damaged_backup_changes_nothing() {
    let bytes = backup_of(&mut in_use());
    let flipped = (0..8 * bytes.len()).map(|bit| {
        let mut bytes = bytes.clone();
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    });
    for damaged in flipped.chain((0..bytes.len()).map(|len| bytes[..len].to_vec())) {
        let mut kiln = Kiln::default();
        let error = block_on(restore(&mut kiln, &damaged)).unwrap_err();
        assert!(matches!(
            error,
            BackupError::NotABackup | BackupError::Damaged
        ));
        assert_eq!(kiln, Kiln::default());
    }
    for len in 0..bytes.len() {
        let error = block_on(backup(&mut in_use(), &mut vec![0; len])).unwrap_err();
        assert_eq!(
            error,
            BackupError::BufferTooSmall {
                needed: bytes.len()
            }
        );
    }
}

#[test]
fn two_stores_share_one_flash_from_two_tasks() {
    let memory = Memory::blank(1024);
    let flash = Mutex::<NoopRawMutex, _>::new(memory.flash::<4, 256>());
    let count_to = async |offset, last: u32| {
        let mut store = Store::new(Partition::new(&flash, offset, 512), 0..512);
        let mut count = 0;
        store.load(&mut count).await.unwrap();
        let found = count;
        while count < last {
            count += 1;
            store.save(&mut count).await.unwrap();
        }
        found
    };
    assert_eq!(block_on(join(count_to(0, 40), count_to(512, 70))), (0, 0));
    assert_eq!(block_on(join(count_to(0, 0), count_to(512, 0))), (40, 70));
}
