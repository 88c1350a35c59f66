//! The controller's cursor, and what it costs to bring it to a run.

/// Where the cursor moves after each byte: CSRDIR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// To the next address.
    Right = 0,
    /// To the address before.
    Left = 1,
    /// To the row above.
    Up = 2,
    /// To the row below.
    Down = 3,
}

impl Direction {
    /// What is added to the address, which wraps at 16 bits.
    pub(super) fn step(self, stride: u16) -> u16 {
        match self {
            Self::Right => 1,
            Self::Left => u16::MAX,
            Self::Up => stride.wrapping_neg(),
            Self::Down => stride,
        }
    }
}

/// Bytes that one MWRITE can send.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Run {
    pub(super) start: u16,
    pub(super) len: u16,
    pub(super) direction: Direction,
}

/// How to reach a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Approach {
    /// Write this many unchanged bytes first.
    WriteThrough(u16),
    /// CSRW with this many bytes of the address. The high one is left out if it stands.
    Jump(u16),
}

/// What is known of the cursor.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Head {
    pub(super) address: Option<u16>,
    pub(super) direction: Option<Direction>,
    /// MWRITE was the last command, so data may follow at once.
    pub(super) writing: bool,
}

impl Head {
    #[inline(always)]
    pub(super) fn after(run: Run, stride: u16) -> Self {
        let address = run
            .start
            .wrapping_add(run.len.wrapping_mul(run.direction.step(stride)));
        Self {
            address: Some(address),
            direction: Some(run.direction),
            writing: true,
        }
    }

    /// The parameters that a CSRW to `target` needs.
    pub(super) fn jump_len(&self, target: u16) -> u16 {
        if self
            .address
            .is_some_and(|address| address >> 8 == target >> 8)
        {
            1
        } else {
            2
        }
    }

    /// The cheapest way to `run`, and the writes that it takes before the run's first byte.
    #[inline(always)]
    pub(super) fn approach(&self, run: Run, stride: u16) -> (Approach, u16) {
        let turn = u16::from(self.direction != Some(run.direction));
        let mwrite = u16::from(turn == 1 || !self.writing);
        let parameters = self.jump_len(run.start);
        let jump = 1 + parameters + 1;
        // Only forwards, where every byte on the way lies in the copy.
        if let Some(address) = self.address {
            let (distance, step) = (
                u32::from(run.start).wrapping_sub(address.into()),
                u32::from(run.direction.step(stride)),
            );
            if distance <= 3 * step {
                let gap = u16::from(distance > 0)
                    + u16::from(distance > step)
                    + u16::from(distance > 2 * step);
                if distance == u32::from(gap) * step && gap < jump - mwrite {
                    return (Approach::WriteThrough(gap), turn + mwrite + gap);
                }
            }
        }
        (Approach::Jump(parameters), turn + jump)
    }
}
