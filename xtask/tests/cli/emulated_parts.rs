//! `emulate`: interrupts, the watchdog, and the parts of the chip that it lacks.

use crate::Folder;
use crate::emulate::{FLASH, FOR_EVER, START, elf, set};

const VECTOR_TABLE_OFFSET: u32 = 0xE000_ED08;
const SET_ENABLE: u32 = 0xE000_E100;
const SET_PENDING: u32 = 0xE000_E200;
/// Those of IRQ 24 to 27, a byte each.
const PRIORITIES: u32 = 0xE000_E418;
const WATCHDOG_CONTROL: u32 = 0x4005_8000;
const WATCHDOG_LOAD: u32 = 0x4005_8004;
const RESETS: u32 = 0x4000_C000;
const RETURN: u16 = 0x4770;

/// Puts `value` in a register, a byte at a time.
fn load(register: u16, value: u32) -> Vec<u16> {
    let [first, rest @ ..] = value.to_be_bytes().map(u16::from);
    let shift_and_add = |byte| {
        [
            0x0200 | register << 3 | register,
            0x3000 | register << 8 | byte,
        ]
    };
    let start = [0x2000 | register << 8 | first];
    Vec::from_iter(
        start
            .into_iter()
            .chain(rest.into_iter().flat_map(shift_and_add)),
    )
}

fn write(address: u32, value: u32) -> Vec<u16> {
    [load(2, address), load(3, value), vec![0x6013]].concat()
}

/// Leaves the word in r3.
fn read(address: u32) -> Vec<u16> {
    [load(2, address), vec![0x6813]].concat()
}

fn end() -> Vec<u16> {
    [&set(28, true)[..], &[FOR_EVER]].concat()
}

/// Runs `main` with `handlers` for IRQ 26 and the lines after it, until GP28 rises or for 2 ms.
fn run(main: &[u16], handlers: &[Vec<u16>]) -> Result<String, String> {
    const TABLE: u32 = FLASH + 0x800;
    let mut code = [&START[..], &write(VECTOR_TABLE_OFFSET, TABLE), main].concat();
    code.push(FOR_EVER);
    let mut vectors = vec![0; 16 + 26];
    for handler in handlers {
        vectors.push(FLASH + 8 + 2 * code.len() as u32 + 1);
        code.extend(handler);
        code.push(RETURN);
    }
    code.resize((TABLE - FLASH - 8) as usize / 2, 0);
    code.extend(
        vectors
            .iter()
            .flat_map(|&it| [it as u16, (it >> 16) as u16]),
    );
    let folder = Folder::new();
    folder.write("a.elf", elf(0, &code));
    folder.run("emulate a.elf --panel rc1202a --limit-ms 2")
}

fn ends(main: &[u16], handlers: &[Vec<u16>]) -> bool {
    run(main, handlers).unwrap().contains("until GP28 rose")
}

#[test]
fn each_software_interrupt_runs_once_each_time_that_it_is_raised() {
    let job = [set(27, true), set(27, false)].concat();
    for irq in 26..32 {
        let raise = write(SET_PENDING, 1 << irq);
        let main = [write(SET_ENABLE, 1 << irq), raise.clone(), raise, end()].concat();
        let output = run(&main, &vec![job.clone(); 6]).unwrap();
        assert!(output.contains("until GP28 rose"), "{output}");
        assert_eq!(output.matches("\n0\t0\t0\t0").count(), 2, "{output}");
    }
}

#[test]
fn only_a_more_urgent_interrupt_breaks_into_a_handler() {
    let handlers = [
        [write(SET_PENDING, 1 << 27), vec![FOR_EVER]].concat(),
        end(),
    ];
    for (priority, breaks_in) in [(0x40, true), (0x80, false), (0xC0, false)] {
        let main = [
            write(PRIORITIES, priority << 24 | 0x80 << 16),
            write(SET_ENABLE, 3 << 26),
            write(SET_PENDING, 1 << 26),
        ];
        assert_eq!(ends(&main.concat(), &handlers), breaks_in);
    }
}

#[test]
fn a_handler_knows_its_number_after_it_has_been_interrupted() {
    // Reads ICSR, and stops for good unless it holds 42.
    let check = [read(0xE000_ED04), vec![0x2B2A, 0xD1FE]].concat();
    let handlers = [[write(SET_PENDING, 1 << 27), check].concat(), vec![]];
    let main = [
        write(PRIORITIES, 0x80 << 16),
        write(SET_ENABLE, 3 << 26),
        write(SET_PENDING, 1 << 26),
        end(),
    ];
    assert!(ends(&main.concat(), &handlers));
}

#[test]
fn the_watchdog_ends_a_run_unless_it_is_fed() {
    let feed = write(WATCHDOG_LOAD, 2 * 1_000);
    let start = [feed.clone(), write(WATCHDOG_CONTROL, 1 << 30)].concat();
    let error = run(&start, &[]).unwrap_err();
    assert!(
        error.contains("the watchdog would restart the chip after 1250"),
        "{error}"
    );
    let again = 0xE7FE - feed.len() as u16;
    let output = run(&[start, feed, vec![again]].concat(), &[]).unwrap();
    assert!(output.contains("until the limit"), "{output}");
}

#[test]
fn a_byte_that_is_written_to_a_register_fills_its_word() {
    // 0x10 in every byte of GPIO_OUT_SET includes GP28.
    assert!(ends(&[0x2110, 0x7501], &[]));
}

#[test]
fn a_part_that_is_not_emulated_stops_the_run_and_is_named() {
    let paced_by_a_timer = [
        write(RESETS, 0),
        write(0x5000_0000, 0x2000_0000),
        write(0x5000_0004, 0x2000_0100),
        write(0x5000_0008, 4),
        write(0x5000_000C, 0x3B << 15 | 1),
    ];
    for (code, part) in [
        (write(0x4003_4000, 65), "a UART"),
        (write(0x4003_E004, 2), "SPI"),
        ([load(2, 0x4004_8010), vec![0x7013]].concat(), "I²C"),
        (read(0x4004_C004), "the ADC"),
        (read(0x4005_C01C), "the real-time clock"),
        (write(0x5011_0040, 1), "USB"),
        (write(0xD000_0054, 0), "the second core"),
        (read(0xD000_00A0), "an interpolator"),
        (write(0xE000_E010, 5), "SysTick"),
        (write(0xE000_ED0C, 0x05FA_0004), "a restart"),
        (write(0xE000_ED94, 5), "the memory protection unit"),
        (write(0x4005_00A8, 1), "the PWM's interrupt"),
        (read(0x4005_001C), "the PWM's counter"),
        (read(0x4006_001C), "the ring oscillator's random bit"),
        (write(0x4002_4008, 0x636F_6D61), "dormant mode"),
        (write(0x1800_0060, 0x4B), "the flash's serial interface"),
        (write(0x4001_4004, 1 << 16 | 5), "a GPIO that is forced"),
        (paced_by_a_timer.concat(), "DMA that is paced by"),
    ] {
        let error = run(&[code, end()].concat(), &[]).unwrap_err();
        assert!(
            error.contains(&format!("uses {part}")) && error.contains("is not emulated"),
            "{part}: {error}"
        );
    }
}

#[test]
fn switching_off_a_part_that_is_not_emulated_is_no_error() {
    let main = [write(0xE000_E010, 0), write(0x4005_30A8, 0xFF), end()];
    assert!(ends(&main.concat(), &[]));
}
