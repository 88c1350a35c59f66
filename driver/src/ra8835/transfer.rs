//! Brings the controller's registers up to date, and reads its RAM.

use super::Ra8835;
use super::head::{Direction, Head};
use super::registers::{
    CSRDIR, CSRW, Command, CursorMode, MREAD, MWRITE, Modes, Register, SLEEP_IN, SYSTEM_SET,
    system_set,
};
use crate::bus::{Access, Bus};
use crate::error::Error;

/// Reads between two looks at the clock.
const READS_A_LOOK: u8 = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Power {
    /// After a restart with no /RES it may still be asleep.
    #[default]
    Unknown,
    Awake,
    Asleep,
}

/// What the controller is known to hold besides its RAM.
#[derive(Debug, Default)]
pub(super) struct Known {
    pub(super) head: Head,
    pub(super) registers: [Command; 7],
    /// The cursor mode and the top row for which all registers are right.
    pub(super) settled: Option<(CursorMode, u8)>,
    power: Power,
    /// The display is on. The data sheet does not promise a scan flag otherwise.
    pub(super) scanning: bool,
    /// It has shown a sign of life since the driver last started to use the bus.
    pub(super) answered: bool,
    /// The bytes that have been found since then to fit in a line pause, or 0.
    pub(super) fitting_burst: u8,
}

impl Known {
    fn display_went_off(&mut self) {
        self.registers[Register::Display as usize] = Command::default();
        (self.scanning, self.settled) = (false, None);
    }
}

impl<'a, B: Bus> Ra8835<'a, B> {
    /// Brings the panel up to date with the copy and the modes.
    pub(super) fn send(&mut self) -> impl Future<Output = Result<(), Error<B::Error>>> {
        self.send_with(self.modes.cursor_mode)
    }

    /// Sends after a change of the modes.
    pub(super) fn send_modes(&mut self) -> impl Future<Output = Result<(), Error<B::Error>>> {
        self.known.settled = None;
        self.send()
    }

    pub(super) async fn send_with(
        &mut self,
        cursor_mode: CursorMode,
    ) -> Result<(), Error<B::Error>> {
        if self.link.is_cold() {
            self.known = Known::default();
            self.screen.shadow.mark_all();
        }
        self.link.begin_guarded(self.module.start_up_ms).await?;
        (self.known.answered, self.known.fitting_burst) = (false, 0);
        if self.known.power == Power::Asleep && self.modes.asleep {
            return Ok(());
        }
        if self.known.power != Power::Awake {
            self.wake_up().await?;
        }
        let wanted = Some((cursor_mode, self.screen.picture.top() as u8));
        let is_settled = self.known.settled == wanted;
        if !is_settled {
            self.known.settled = None;
            for register in Register::BEFORE_THE_PICTURE {
                self.update(register, cursor_mode).await?;
            }
            // A blind restart must not leave a finished picture dark for longer than it has to.
            if self.screen.shadow.bounds().len() < self.screen.shadow.len() {
                self.update(Register::Display, cursor_mode).await?;
            }
        }
        if !self.screen.shadow.bounds().is_empty() {
            self.send_picture().await?;
        }
        if let Some(address) = self
            .modes
            .cursor_address
            .filter(|_| cursor_mode != CursorMode::Off)
        {
            self.seek(address).await?;
        }
        if !is_settled {
            self.update(Register::Display, cursor_mode).await?;
            self.expect_life().await?;
            self.known.settled = wanted;
        }
        if self.modes.asleep {
            self.command(Command::new(SLEEP_IN, &[])).await?;
            self.known.power = Power::Asleep;
        }
        self.link.sent().await
    }

    async fn wake_up(&mut self) -> Result<(), Error<B::Error>> {
        self.command(Command::new(
            SYSTEM_SET,
            &system_set(self.module).parameters()[..1],
        ))
        .await?;
        self.known.power = Power::Awake;
        self.known.display_went_off();
        // The data sheet gives no time for the oscillator to start again.
        self.link
            .hold(u32::from(self.module.start_up_ms) * 1_000_000);
        self.link.held().await;
        Ok(())
    }

    async fn update(
        &mut self,
        register: Register,
        cursor_mode: CursorMode,
    ) -> Result<(), Error<B::Error>> {
        let wanted = Modes {
            cursor_mode,
            ..self.modes
        }
        .command(register, self.module, self.screen.picture.top());
        if let Some(command) = wanted.after(&self.known.registers[register as usize]) {
            self.command(command).await?;
            self.known.registers[register as usize] = wanted;
            match register {
                Register::System => self.known.display_went_off(),
                Register::Display => self.known.scanning = !self.modes.off,
                _ => {}
            }
        }
        Ok(())
    }

    pub(super) fn access(&self, a0: bool) -> Access<'a> {
        Access::new(&self.module.timing, a0)
    }

    pub(super) async fn command(&mut self, command: Command) -> Result<(), Error<B::Error>> {
        self.room(2, 1 + command.parameters().len(), 0).await;
        let result = self
            .link
            .start_write(self.access(true), &[command.code])
            .await;
        self.link.finish(result)?;
        self.known.head.writing = command.code == MWRITE;
        if !command.parameters().is_empty() {
            let result = self
                .link
                .start_write(self.access(false), command.parameters())
                .await;
            self.link.finish(result)?;
        }
        Ok(())
    }

    pub(super) async fn seek(&mut self, address: u16) -> Result<(), Error<B::Error>> {
        if self.known.head.address != Some(address) {
            let len = self.known.head.jump_len(address).into();
            self.command(Command::new(CSRW, &address.to_le_bytes()[..len]))
                .await?;
            self.known.head.address = Some(address);
        }
        Ok(())
    }

    /// Fills `bytes` from the panel's RAM. The cursor must be hidden.
    pub(super) async fn read_run(
        &mut self,
        start: u16,
        direction: Direction,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        self.expect_life().await?;
        if self.known.head.direction != Some(direction) {
            self.command(Command::new(CSRDIR | direction as u8, &[]))
                .await?;
            self.known.head.direction = Some(direction);
        }
        self.seek(start).await?;
        let mut most = READS_A_LOOK;
        if let Some(burst) = self.burst() {
            most = self.fit_burst(burst).await?;
            // The command itself fetches the first byte.
            self.await_pause().await?;
        }
        self.command(Command::new(MREAD, &[])).await?;
        // It fetches ahead, by an amount that the data sheet leaves open.
        self.known.head.address = None;
        let mut rest = bytes;
        while !rest.is_empty() {
            self.link.room(0, 0).await;
            if self.burst().is_some() {
                self.await_pause().await?;
            }
            let (piece, later) = rest.split_at_mut(rest.len().min(most.into()));
            for byte in piece {
                *byte = self.link.read(self.access(true)).await?;
            }
            rest = later;
        }
        Ok(())
    }

    /// Whether the controller has been started and is awake.
    pub(super) fn is_listening(&self) -> bool {
        let started = self.known.registers[Register::Display as usize] != Command::default();
        started && !self.link.is_cold() && self.known.power != Power::Asleep
    }

    /// How many bytes of RAM may be touched in a line pause, if accesses have to wait for one.
    pub(super) fn burst(&self) -> Option<u8> {
        self.module
            .burst
            .filter(|_| B::READABLE && self.known.scanning)
    }
}
