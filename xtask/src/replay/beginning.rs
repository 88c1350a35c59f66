//! What the panel was doing when a capture began, judged by its first strobes.

use lcdkit_sim::{Controller, Levels, Line, Module, Start};

/// So many strobes before a start-up are put down to an MCU's pins as they start.
const MOST_STRAYS: usize = 4;

/// A time, and the levels from then on.
#[derive(Debug, Clone, Copy)]
pub struct Change {
    pub ns: u64,
    pub levels: Levels,
}

/// The lines that strobe a module.
#[derive(Debug, Clone, Copy)]
pub struct Strobes {
    is_8080: bool,
}

impl Strobes {
    pub fn of(module: &Module) -> Self {
        Self {
            is_8080: module.lines().contains(&Line::Wr),
        }
    }

    pub fn are_active(self, levels: Levels) -> bool {
        match self.is_8080 {
            true => !levels.is_high(Line::Wr) || !levels.is_high(Line::Rd),
            false => levels.is_high(Line::E) || levels.is_high(Line::E2),
        }
    }

    fn is_read(self, levels: Levels) -> bool {
        match self.is_8080 {
            true => !levels.is_high(Line::Rd),
            false => levels.is_high(Line::Rw),
        }
    }
}

#[derive(Debug, Clone, Copy)]
struct Strobe {
    /// The index of the change that ends it.
    end: usize,
    ns: u64,
    rs: bool,
    is_read: bool,
    byte: u8,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Beginning {
    pub start: Start,
    /// The index of the change from which to play.
    pub from: usize,
    /// The strobes before that.
    pub left_out: usize,
}

pub fn find(module: &Module, changes: &[Change]) -> Beginning {
    let strobes = whole_strobes(Strobes::of(module), changes);
    let after = |left_out: usize, start: Start| Beginning {
        start,
        from: left_out.checked_sub(1).map_or(0, |last| strobes[last].end),
        left_out,
    };
    if module.controller() == Controller::St7066u {
        let is_narrow = strobes
            .windows(2)
            .all(|pair| (pair[0].byte ^ pair[1].byte) & 0x0F == 0);
        return match (0..=MOST_STRAYS).find(|&skip| starts_up(strobes.get(skip..), is_narrow)) {
            Some(strays) => after(strays, Start::BeforeStartUp),
            None if is_narrow => {
                after(begins_within_a_byte(&strobes).into(), Start::RunningFourBit)
            }
            None => after(0, Start::Running),
        };
    }
    let early = &changes[..strobes.get(MOST_STRAYS).map_or(changes.len(), |it| it.end)];
    let is_released = |change: &Change| change.levels.is_high(Line::Reset);
    if let Some(in_reset) = early.iter().rposition(|change| !is_released(change)) {
        let from = early[..in_reset].iter().rposition(is_released).unwrap_or(0);
        let left_out = strobes
            .iter()
            .take_while(|strobe| strobe.end <= from)
            .count();
        return Beginning {
            start: Start::BeforeStartUp,
            from,
            left_out,
        };
    }
    let is_system_set = |it: &Strobe| {
        module.controller() == Controller::Ra8835 && it.rs && !it.is_read && it.byte == 0x40
    };
    match strobes.iter().take(MOST_STRAYS + 1).position(is_system_set) {
        Some(strays) => after(strays, Start::BeforeStartUp),
        None => after(0, Start::Running),
    }
}

/// Those whose beginning and end are both in the capture.
fn whole_strobes(lines: Strobes, changes: &[Change]) -> Vec<Strobe> {
    let first_rest = changes
        .iter()
        .position(|change| !lines.are_active(change.levels));
    let ends = first_rest.unwrap_or(changes.len()) + 1..changes.len();
    ends.filter_map(|end| {
        let during = changes[end - 1].levels;
        let Change { ns, levels: after } = changes[end];
        (lines.are_active(during) && !lines.are_active(after)).then(|| Strobe {
            end,
            ns,
            rs: during.is_high(Line::Rs),
            is_read: lines.is_read(during),
            byte: during.data(),
        })
    })
    .collect()
}

/// Whether `strobes` begin with an ST7066U's function sets. On four lines, one could be half of anything.
fn starts_up(strobes: Option<&[Strobe]>, is_narrow: bool) -> bool {
    let is_function_set = |it: &Strobe| !it.rs && !it.is_read && it.byte >> 5 == 1;
    match strobes {
        Some([first, rest @ ..]) if is_function_set(first) => {
            let second = rest.iter().find(|strobe| !strobe.is_read);
            !is_narrow || second.is_some_and(|it| is_function_set(it) && it.byte <= first.byte)
        }
        _ => false,
    }
}

/// The halves of a byte agree in RS and R/W, and follow each other more closely than bytes do.
fn begins_within_a_byte(strobes: &[Strobe]) -> bool {
    // A later start-up may turn the order round.
    let later = (0..strobes.len()).find(|&at| starts_up(strobes.get(at..), true));
    let strobes = &strobes[..later.unwrap_or(strobes.len())];
    let differs = |pair: &[Strobe]| (pair[0].rs, pair[0].is_read) != (pair[1].rs, pair[1].is_read);
    let [even, odd] = [0, 1].map(|first| {
        strobes
            .windows(2)
            .skip(first)
            .step_by(2)
            .filter(|pair| differs(pair))
            .count()
    });
    let lead =
        |three: &[Strobe]| (three[1].ns - three[0].ns).cmp(&(three[2].ns - three[1].ns)) as i64;
    odd < even || odd == even && strobes.windows(3).step_by(2).map(lead).sum::<i64>() > 0
}
