//! Brings the controller's registers up to date, and reads its RAM.

use super::Ra8835;
use super::head::{Direction, Head};
use super::registers::{
    CSRW, Command, CursorMode, MREAD, MWRITE, Register, SLEEP_IN, Setting, wake_up,
};
use crate::bus::{Access, Bus};
use crate::error::Error;
use crate::link::only_if;

/// Reads between two looks at the clock.
const READS_A_LOOK: u8 = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Power {
    /// After a restart with no /RES it may still be asleep.
    Unknown,
    Awake,
    Asleep,
}

/// One thing that a flush sees to. Most need one command, or none if the controller is right already.
#[derive(Clone, Copy, PartialEq)]
enum Chore {
    Wake,
    Update(Register),
    /// Turns the display on before the picture is sent, unless all of that is still to come. A blind
    /// restart must not leave a finished picture dark for longer than it has to.
    ShowEarly,
    Picture,
    ParkCursor,
    /// Notes that all registers are right, if the controller is alive.
    Settle,
    Sleep,
}

impl Chore {
    const ALL: &[Self] = &[
        Self::Wake,
        Self::Update(Register::System),
        Self::Update(Register::Scroll),
        Self::Update(Register::FinePan),
        Self::Update(Register::Overlay),
        Self::Update(Register::Characters),
        Self::Update(Register::CursorForm),
        Self::ShowEarly,
        Self::Picture,
        Self::ParkCursor,
        Self::Update(Register::Display),
        Self::Settle,
        Self::Sleep,
    ];

    /// What is left while the controller is awake and all its registers are right.
    const WHEN_SETTLED: &[Self] = &[Self::Picture, Self::ParkCursor, Self::Sleep];
}

/// What the controller is known to hold besides its RAM.
#[derive(Debug)]
pub(super) struct Known {
    pub(super) head: Head,
    pub(super) registers: [Command; 7],
    /// The setting for which all registers are right.
    pub(super) settled: Option<Setting>,
    power: Power,
    /// The display is on. The data sheet does not promise a scan flag otherwise.
    pub(super) scanning: bool,
    /// It has shown a sign of life since the driver last started to use the bus.
    pub(super) answered: bool,
    /// The bytes that have been found since then to fit in a line pause, or 0.
    pub(super) fitting_burst: u8,
}

impl Known {
    // Saves flash: a constant that is all zeros takes one call to make.
    pub(super) const NOTHING: Self = Self {
        head: Head::UNKNOWN,
        registers: [Command::NONE; 7],
        settled: None,
        power: Power::Unknown,
        scanning: false,
        answered: false,
        fitting_burst: 0,
    };

    fn display_went_off(&mut self) {
        self.registers[Register::Display as usize] = Command::NONE;
        self.scanning = false;
        self.settled = None;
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
            self.known = Known::NOTHING;
            self.screen.shadow.mark_all();
        }
        self.link.begin_guarded(self.module.start_up_ms).await?;
        self.known.answered = false;
        self.known.fitting_burst = 0;
        if self.known.power == Power::Asleep && self.modes.asleep {
            return Ok(());
        }
        let setting = Setting {
            cursor_mode: cursor_mode as u8,
            top: self.screen.picture.top() as u8,
        };
        let mut chores = Chore::WHEN_SETTLED;
        if self.known.power != Power::Awake || self.known.settled != Some(setting) {
            self.known.settled = None;
            chores = Chore::ALL;
        }
        for chore in chores {
            match chore {
                Chore::Picture if !self.screen.shadow.bounds().is_empty() => {
                    self.send_picture().await?
                }
                Chore::Settle => {
                    only_if!(B::READABLE, self.expect_life());
                    self.known.settled = Some(setting);
                }
                _ => {
                    if let Some(command) = self.command_for(*chore, setting) {
                        self.command(&command).await?;
                        self.record(*chore, &command);
                        if *chore == Chore::Wake {
                            self.link.held().await;
                        }
                    }
                }
            }
        }
        only_if!(B::QUEUES, self.link.sent());
        Ok(())
    }

    /// The command that `chore` needs, if any.
    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    fn command_for(&self, chore: Chore, setting: Setting) -> Option<Command> {
        let shadow = &self.screen.shadow;
        let register = match chore {
            Chore::Update(register) => register,
            Chore::ShowEarly if shadow.bounds().len() < shadow.len() => Register::Display,
            Chore::Wake if self.known.power != Power::Awake => return Some(wake_up(self.module)),
            Chore::ParkCursor if setting.cursor_mode != CursorMode::Off as u8 => {
                return self.jump_to(self.modes.cursor_address?);
            }
            Chore::Sleep if self.modes.asleep => return Some(Command::new(SLEEP_IN, &[])),
            _ => return None,
        };
        let wanted = self.modes.command(register, self.module, setting);
        wanted.after(&self.known.registers[register as usize])
    }

    /// Notes that the `command` for `chore` has gone out.
    // Saves flash: code that is inlined into a future is larger.
    #[inline(never)]
    fn record(&mut self, chore: Chore, command: &Command) {
        let register = match chore {
            Chore::Update(register) => register,
            Chore::ShowEarly => Register::Display,
            Chore::Wake => {
                self.known.power = Power::Awake;
                self.known.display_went_off();
                // The data sheet gives no time for the oscillator to start again.
                return self
                    .link
                    .hold(u32::from(self.module.start_up_ms) * 1_000_000);
            }
            Chore::ParkCursor => return self.known.head.address = self.modes.cursor_address,
            Chore::Sleep => return self.known.power = Power::Asleep,
            Chore::Picture | Chore::Settle => return,
        };
        self.known.registers[register as usize] = *command;
        match register {
            Register::System => self.known.display_went_off(),
            Register::Display => self.known.scanning = !self.modes.off,
            _ => {}
        }
    }

    pub(super) fn access(&self, a0: bool) -> Access<'a> {
        Access::new(&self.module.timing, a0)
    }

    pub(super) async fn command(&mut self, command: &Command) -> Result<(), Error<B::Error>> {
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

    /// The CSRW that brings the cursor to `address`, unless it is there.
    fn jump_to(&self, address: u16) -> Option<Command> {
        let head = &self.known.head;
        let bytes = &address.to_le_bytes()[..head.jump_len(address).into()];
        (head.address != Some(address)).then(|| Command::new(CSRW, bytes))
    }

    pub(super) async fn seek(&mut self, address: u16) -> Result<(), Error<B::Error>> {
        if let Some(command) = self.jump_to(address) {
            self.command(&command).await?;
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
        if self.known.head.csrdir != direction.command() {
            self.command(&Command::new(direction.command(), &[]))
                .await?;
            self.known.head.csrdir = direction.command();
        }
        self.seek(start).await?;
        let mut most = READS_A_LOOK;
        if let Some(burst) = self.burst() {
            // The command itself fetches the first byte.
            self.await_burst(burst).await?;
            most = self.known.fitting_burst;
        }
        self.command(&Command::new(MREAD, &[])).await?;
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
        let started = self.known.registers[Register::Display as usize].code != 0;
        started && !self.link.is_cold() && self.known.power != Power::Asleep
    }

    /// How many bytes of RAM may be touched in a line pause, if accesses have to wait for one.
    pub(super) fn burst(&self) -> Option<u8> {
        self.module
            .burst
            .filter(|_| B::READABLE && self.known.scanning)
    }
}
