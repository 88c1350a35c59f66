//! Breaches of the data sheets.

use std::fmt;

use crate::time::Ns;

/// A rule of the data sheets.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// RS, R/W or a select changed too shortly before a strobe.
    AddressSetup,
    /// RS, R/W or a select changed during a strobe, or too soon after it.
    AddressHold,
    /// Write data came too late.
    DataSetup,
    /// Write data changed too soon after the strobe.
    DataHold,
    /// A strobe was too short.
    PulseWidth,
    /// The rest between two strobes was too short.
    StrobeGap,
    /// Two strobes began too close together.
    CycleTime,
    /// /RD and /WR were low together.
    StrobeOverlap,
    /// A write or data read reached a chip that was busy or in reset. It is lost.
    Busy,
    /// The ST7066U's busy flag was read within 80 µs of a write.
    EarlyBusyFlag,
    /// A data line was sampled before the chip's output was valid.
    EarlySample,
    /// A data line was sampled while nothing drove it, as after the end of a read strobe.
    LateSample,
    /// Two outputs drove one line.
    Contention,
    /// A line that nothing drove was latched.
    FloatingLine,
    /// The chip was accessed too soon after power-on or reset.
    PowerUp,
    /// The start-up instructions were missing, out of order or too close together.
    StartUp,
    /// The reset pulse was too short: under 1 µs on an NT7108, or under 1 ms on an RA8835. The latter's
    /// sheet asks for ten clocks, but the SED1335 is said to need that much.
    ResetPulse,
    /// The halves of a 4-bit transfer differed in RS or R/W.
    NibbleOrder,
    /// Data was read from an ST7066U without setting the address after a write.
    InvalidRead,
    /// RAM was accessed where there is none.
    Address,
    /// A byte is no instruction, or no instruction expects it.
    Instruction,
    /// A parameter is outside its legal range.
    Parameter,
    /// A sleeping RA8835 was sent something other than SYSTEM SET or SLEEP IN.
    Asleep,
}

/// One breach of a [`Rule`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The rule that was broken.
    pub rule: Rule,
    /// When, by [`now_ns`](crate::now_ns).
    pub at_ns: u64,
    /// The least time that a timing rule allows.
    pub required_ns: Option<i64>,
    /// The time that was given. It is negative if two events came in the wrong order.
    pub actual_ns: Option<i64>,
    /// What happened, in words.
    pub detail: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ms = self.at_ns / 1_000_000;
        let ns = self.at_ns % 1_000_000;
        write!(f, "{:?} at {ms}.{ns:06} ms: {}", self.rule, self.detail)?;
        if let (Some(required), Some(actual)) = (self.required_ns, self.actual_ns) {
            write!(f, ": needs {required} ns, got {actual} ns")?;
        }
        Ok(())
    }
}

/// Violations past this many are counted but not kept, which bounds the memory of a long run.
const KEPT: usize = 1000;

#[derive(Debug, Default)]
pub(crate) struct Log {
    pub kept: Vec<Violation>,
    pub total: u64,
    /// How much longer than it seems a span may really have been.
    pub slack: Ns,
    latest: Option<(Rule, u64)>,
}

impl Log {
    /// Takes the violations out.
    pub fn take(&mut self) -> Self {
        let emptied = Self {
            slack: self.slack,
            ..Self::default()
        };
        std::mem::replace(self, emptied)
    }

    #[cold]
    pub fn report(&mut self, rule: Rule, detail: impl fmt::Display) {
        self.push(rule, &detail, None);
    }

    /// Reports unless `actual` may reach `required`, and says whether it may.
    #[inline]
    pub fn at_least(&mut self, rule: Rule, what: &str, required: Ns, actual: Ns) -> bool {
        let is_enough = actual + self.slack >= required;
        if !is_enough {
            self.push(rule, &what, Some((required, actual)));
        }
        is_enough
    }

    #[cold]
    fn push(&mut self, rule: Rule, detail: &dyn fmt::Display, times: Option<(Ns, Ns)>) {
        // Eight pins that break one rule in one instant are one mistake.
        let event = Some((rule, crate::now_ns()));
        if std::mem::replace(&mut self.latest, event) == event {
            return;
        }
        self.total += 1;
        if self.kept.len() < KEPT {
            self.kept.push(Violation {
                rule,
                at_ns: crate::now_ns(),
                required_ns: times.map(|times| times.0),
                actual_ns: times.map(|times| times.1),
                detail: detail.to_string(),
            });
        }
    }
}
