//! Any keys on any editor end on the value that a plain model gives.

use std::fmt::Debug;

use heapless::String as Text;
use lcdkit_sim::{Tester, advance};
use lcdkit_ui::Key::{Back, Down, Enter, Next, Previous, Up};
use lcdkit_ui::editors::*;
use lcdkit_ui::input::Input;
use lcdkit_ui::menu::{Event, Item, Menu, MenuView};
use lcdkit_ui::{Key, choices, field};
use proptest::prelude::*;

use super::config;
use crate::rig::ms;

/// The steps in each part of a value, and how the edit ends.
#[derive(Clone, Debug)]
struct Script {
    parts: Vec<Vec<i8>>,
    abandon: Option<(usize, Input)>,
}

fn script() -> impl Strategy<Value = Script> {
    let run = (
        prop::sample::select(&[-1i8, 1][..]),
        prop_oneof![3 => 1..3usize, 1 => 1..40usize],
    );
    let steps = prop::collection::vec(run, 0..3).prop_map(|runs| {
        runs.into_iter()
            .flat_map(|(step, count)| vec![step; count])
            .collect()
    });
    let abandon = (
        0..99usize,
        prop::sample::select(&[Input::Key(Back), Input::Timeout][..]),
    );
    (
        prop::collection::vec(steps, 20),
        prop::option::weighted(0.3, abandon),
    )
        .prop_map(|(parts, abandon)| Script { parts, abandon })
}

fn menu_of<S: 'static>(editor: impl Editor<S> + 'static, state: S) -> MenuView<S> {
    let items = vec![Item::new("", Box::leak(Box::new(editor)))].leak();
    MenuView::new(Box::leak(Box::new(Menu::new("", items))), state)
}

/// Plays `parts` parts of a script through the pins, `pause` ms to a key. Checks that abandoning it
/// restores the value, and otherwise returns the committed one.
fn play<S: Clone + Debug + 'static>(
    editor: impl Editor<S> + 'static,
    old: &S,
    script: &Script,
    parts: usize,
    pause: u64,
) -> Option<S> {
    let mut lcd = Tester::rc1202a();
    let mut menu = menu_of(editor, old.clone());
    let key = |&step: &i8| if step > 0 { Next } else { Previous };
    let keys = script.parts[..parts]
        .iter()
        .flat_map(|steps| [Enter].into_iter().chain(steps.iter().map(key)));
    for key in keys.take(script.abandon.map_or(usize::MAX, |(after, _)| after + 1)) {
        let before = format!("{:?}", menu.state());
        advance(ms(pause));
        let event = menu.handle(key);
        let is_changed = format!("{:?}", menu.state()) != before;
        assert_eq!(event, is_changed.then_some(Event::Previewed(None)));
        lcd.show(&mut menu);
    }
    let Some((_, input)) = script.abandon else {
        assert_eq!(menu.handle(Enter), Some(Event::Committed(None)));
        return Some(menu.release());
    };
    assert_eq!(menu.handle(input), Some(Event::Cancelled(None)));
    assert_eq!(format!("{:?}", menu.state()), format!("{old:?}"));
    None
}

const SLOW: u64 = 300;

/// Where `steps` lead among the `allowed` values, which are in order.
fn walk(mut value: i64, allowed: &[i64], steps: &[i8], wraps: bool) -> i64 {
    let (low, high) = (allowed[0], allowed[allowed.len() - 1]);
    for &step in steps {
        let next = match step {
            1 => allowed.iter().find(|&&other| other > value),
            _ => allowed.iter().rfind(|&&other| other < value),
        };
        value = match next {
            _ if value < low || value > high => value.clamp(low, high),
            Some(&next) => next,
            None if wraps => low + high - value,
            None => value,
        };
    }
    value.clamp(low, high)
}

fn grid(low: i64, high: i64, step: u32) -> Vec<i64> {
    (low..high).step_by(step as usize).chain([high]).collect()
}

fn round(value: i64, first: i64, last: i64, steps: &[i8]) -> i64 {
    walk(value, &grid(first, last, 1), steps, true)
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    A,
    B,
    C,
}

choices!(Mode { A => "a", B => "b", C => "c" });

/// Turns until the glass shows `wanted` in brackets, and presses Enter.
fn choose<S>(
    lcd: &mut Tester<impl lcdkit::panel::Panel>,
    menu: &mut MenuView<S>,
    wanted: &str,
    key: Key,
) -> Option<Event<()>> {
    for _ in 0..110 {
        lcd.show(menu);
        if lcd.rows()[0].contains(&format!("[{wanted}]")) {
            return menu.handle(Enter);
        }
        menu.handle(key);
    }
    panic!("`{wanted}` never came: {:?}", lcd.rows());
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn integers(old in any::<i8>(), ends in [-200..200i64, -200..200i64], step in 1..50u32, wraps: bool, script in script()) {
        macro_rules! check {
            ($($integer:ty),+) => {$({
                let held = |end: i64| end.clamp(<$integer>::MIN as i64, i64::try_from(<$integer>::MAX).unwrap_or(i64::MAX));
                let old = old as $integer;
                let allowed = grid(held(ends[0].min(ends[1])), held(ends[0].max(ends[1])), step);
                let plain = NumberEditor::new(ends[0]..=ends[1], field!($integer, self)).with_step(step);
                let editor = if wraps { plain.with_wrap_around() } else { plain };
                let expected = walk(i64::try_from(old).unwrap_or(i64::MAX), &allowed, &script.parts[0], wraps) as $integer;
                prop_assert!(play(editor, &old, &script, 1, SLOW).is_none_or(|value| value == expected));
                let reached = Accessor::new(|value: &$integer| *value, |value, new| *value = new, SliderEditor::new(editor)).with_previews();
                prop_assert!(play(reached, &old, &script, 1, SLOW).is_none_or(|value| value == expected));
            })+};
        }
        check!(u8, i32, u64, i64);
    }

    #[test]
    fn quick_keys_stay_on_the_grid(low in -5000..5000i64, span in 0..50_000i64, step in 1..12u32, start in 0..4000usize, script in script()) {
        let allowed = grid(low, low + span, step);
        let editor = NumberEditor::new(low..=low + span, field!(i32, self)).with_step(step).with_acceleration();
        let value = play(editor, &(allowed[start % allowed.len()] as i32), &script, 1, 20);
        prop_assert!(value.is_none_or(|value| allowed.contains(&value.into())));
    }

    #[test]
    fn floats(old in prop_oneof![-30.0..30.0f32, any::<u32>().prop_map(f32::from_bits)], low in -2000..0i64, span in 0..4000i64, step in 1..50u32, script in script()) {
        let of = |hundredths: i64| hundredths as f32 / 100.0;
        let range = of(low)..=of(low + span);
        let steps = &script.parts[0];
        let editor = FloatEditor::new(range.clone(), field!(f32, self)).with_step(of(step.into()));
        if let Some(value) = play(editor, &old, &script, 1, SLOW) {
            let brought = if old.is_nan() { 0.0 } else { old }.clamp(*range.start(), *range.end());
            let shown = (brought * 100.0).round() as i64;
            // From outside the range, the first key only comes into it.
            let steps = &steps[usize::from(!range.contains(&old)).min(steps.len())..];
            let end = walk(shown, &grid(low, low + span, step), steps, false);
            let expected = if end == shown { brought } else { of(end) };
            prop_assert_eq!(value, expected);
        }
    }

    #[test]
    fn floats_of_any_range(bits: [u32; 4], decimals in 0..12u8, script in script()) {
        let [old, start, end, step] = bits.map(f32::from_bits);
        let editor = FloatEditor::new(start..=end, field!(f32, self)).with_step(step).with_decimals(decimals).with_acceleration().with_wrap_around();
        if let Some(value) = play(editor, &old, &script, 1, 20) {
            prop_assert!(value.is_finite());
            prop_assert!(start.is_nan() || end.is_nan() || (start.min(end)..=start.max(end)).contains(&value));
        }
    }

    #[test]
    fn digits(old: i16, low in -999..=0i64, high in 100..=999i64, script in script()) {
        let mut expected = i64::from(old);
        for (steps, place) in script.parts.iter().zip([100, 10, 1]) {
            // Where a step that was cut short began.
            let mut cut: Option<(i8, i64)> = None;
            for &step in steps {
                let moved = if (low..=high).contains(&expected) { i64::from(step) * place } else { 0 };
                let next = (expected + moved).clamp(low, high);
                if let Some((_, from)) = cut.filter(|&(way, _)| way == -step) {
                    expected = from;
                    cut = None;
                } else if next != expected {
                    cut = (moved != 0 && next != expected + moved).then_some((step, expected));
                    expected = next;
                }
            }
        }
        let value = play(DigitEditor::new(low..=high, field!(i16, self)), &old, &script, 3, SLOW);
        prop_assert!(value.is_none_or(|value| i64::from(value) == expected.clamp(low, high)));
    }

    #[test]
    fn choices(old in 0..3usize, script in script()) {
        let modes = [Mode::A, Mode::B, Mode::C];
        let expected = round(old as i64, 0, 2, &script.parts[0]) as usize;
        let mode = play(ChoiceEditor::new(field!(Mode, self)), &modes[old], &script, 1, SLOW);
        let picked = play(PickEditor::new(field!(usize, self), |_| 3, |_, at, out| write!(out, "{at}")), &old, &script, 1, SLOW);
        prop_assert!(mode.is_none_or(|mode| mode == modes[expected]) && picked.is_none_or(|at| at == expected));
    }

    #[test]
    fn times_addresses_and_pins(old: [u8; 4], script in script()) {
        let part = |part: usize, start: u8, last| round(start.into(), 0, last, &script.parts[part]) as u8;
        let time = Time::new(old[0], old[1]);
        let expected = Time::new(part(0, time.hour(), 23), part(1, time.minute(), 59));
        prop_assert!(play(TimeEditor::new(field!(Time, self)), &time, &script, 2, SLOW).is_none_or(|time| time == expected));
        let expected = [0, 1, 2, 3].map(|at| part(at, old[at], 255));
        prop_assert!(play(Ipv4Editor::new(field!([u8; 4], self)), &old, &script, 4, SLOW).is_none_or(|address| address == expected));
        let expected = (0..9).fold(0, |pin, at| pin * 10 + u32::from(part(at, 0, 9)));
        prop_assert!(play(PinEditor::new(9, field!(u32, self)), &u32::MAX, &script, 9, SLOW).is_none_or(|pin| pin == expected));
    }

    #[test]
    fn dates(year in 1995..2030u16, month in 1..=12u8, day in 25..=31u8, script in script()) {
        let last_day = |year: u16, month: u8| [31, 28 + u8::from(year.is_multiple_of(4)), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][usize::from(month) - 1];
        let old = Date::new(year, month, day.min(last_day(year, month))).unwrap();
        let year = round(year.into(), 2000, 2024, &script.parts[0]) as u16;
        let month = round(month.into(), 1, 12, &script.parts[1]) as u8;
        let last = last_day(year, month);
        let day = round(old.day().min(last).into(), 1, last.into(), &script.parts[2]) as u8;
        let date = play(DateEditor::new(field!(Date, self)).with_years(2000..=2024), &old, &script, 3, SLOW);
        prop_assert!(date.is_none_or(|date| Some(date) == Date::new(year, month, day)));
    }

    #[test]
    fn durations(old in 0..36_000u32, low in 0..9000u32, high in 3600..20_000u32, script in script()) {
        let part = |part: usize, start: u32, last| round(start.into(), 0, last, &script.parts[part]) as u32;
        let expected = part(0, old / 3600, 9) * 3600 + part(1, old / 60 % 60, 59) * 60 + part(2, old % 60, 59);
        let whole = play(DurationEditor::new(0..=35_999, field!(u32, self)), &old, &script, 3, SLOW);
        prop_assert!(whole.is_none_or(|seconds| seconds == expected));
        let range = low.min(high)..=low.max(high);
        let is_untouched = range.contains(&old) && script.parts[..3].iter().all(Vec::is_empty);
        let ragged = play(DurationEditor::new(low..=high, field!(u32, self)), &old, &script, 3, SLOW);
        prop_assert!(ragged.is_none_or(|seconds| range.contains(&seconds) && (!is_untouched || seconds == old)));
    }

    #[test]
    fn any_keys_on_any_text_can_be_undone(old in "[a-cé語↵ ]{0,90}", keys in prop::collection::vec(prop::sample::select(&[Up, Down, Down, Enter][..]), 0..300), on_keyboard: bool) {
        let (old, groups): (Text<280>, _) = (old.as_str().try_into().unwrap(), &["aü", "1"]);
        let mut menu = match on_keyboard {
            true => menu_of(KeyboardEditor::new(field!(Text<280>, self)).with_alphabet(groups), old.clone()),
            false => menu_of(TextEditor::new(field!(Text<280>, self)).with_alphabet(groups), old.clone()),
        };
        let mut committed = old;
        for key in keys {
            if menu.handle(key) == Some(Event::Committed(None)) {
                committed = menu.state().clone();
            }
        }
        Tester::wg12864a().show(&mut menu);
        menu.handle(Back);
        prop_assert_eq!(menu.state(), &committed);
    }
}

proptest! {
    #![proptest_config(config(25))]

    /// `<` stands for the eraser.
    #[test]
    fn what_is_typed_by_the_glass_is_committed(old in "[a-zé]{0,6}", typed in "[A-Za-z0-9 ^<<<]{0,10}", key in prop::sample::select(&[Up, Down][..])) {
        let mut lcd = Tester::character(40, 1);
        let mut menu = menu_of(TextEditor::new(field!(Text<24>, self)), old.as_str().try_into().unwrap());
        menu.handle(Enter);
        let mut expected = String::new();
        for letter in typed.chars() {
            choose(&mut lcd, &mut menu, &letter.to_string().replace('<', "←"), key);
            if letter == '<' { expected.pop(); } else { expected.push(letter) }
        }
        prop_assert_eq!(choose(&mut lcd, &mut menu, "↵", key), Some(Event::Committed(None)));
        prop_assert_eq!(menu.state().as_str(), expected);

        let mut menu = menu_of(KeyboardEditor::new(field!(Text<24>, self)).with_alphabet(&["abc "]), old.as_str().try_into().unwrap());
        menu.handle(Enter);
        let mut expected = old;
        for letter in typed.bytes().map(|byte| b"abc <"[usize::from(byte) % 5] as char) {
            choose(&mut lcd, &mut menu, &letter.to_string().replace('<', "←"), key);
            if letter == '<' { expected.pop(); } else { expected.push(letter) }
        }
        prop_assert_eq!(choose(&mut lcd, &mut menu, "↵", key), Some(Event::Committed(None)));
        prop_assert_eq!(menu.state().as_str(), expected);
    }
}
