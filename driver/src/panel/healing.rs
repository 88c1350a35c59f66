//! A panel that repairs itself.

use embassy_time::{Duration, Instant};

use super::{Panel, forward_painting};

/// Calls a panel's [`heal`](Panel::heal) once a period, so that an upset is gone within the driver's
/// `HEAL_STEPS` periods. The toolkit wakes for it: `Ui::new(Healing::new(lcd, period))`.
#[derive(Debug)]
pub struct Healing<P> {
    panel: P,
    period: Duration,
    due: Instant,
}

impl<P: Panel> Healing<P> {
    /// Heals `panel` every `period`, or every millisecond if that is shorter.
    pub fn new(panel: P, period: Duration) -> Self {
        let period = period.max(Duration::from_millis(1));
        Self {
            panel,
            period,
            due: Instant::now().saturating_add(period),
        }
    }

    /// The panel, for its own calls.
    pub fn panel_mut(&mut self) -> &mut P {
        &mut self.panel
    }

    /// Gives the panel back.
    pub fn release(self) -> P {
        self.panel
    }
}

impl<P: Panel> Panel for Healing<P> {
    forward_painting!(P, self => self.panel);

    async fn present(&mut self) -> Result<(), P::Error> {
        self.panel.present().await?;
        if Instant::now() >= self.due {
            self.due = Instant::now().saturating_add(self.period);
            self.panel.heal().await?;
        }
        Ok(())
    }

    fn next_upkeep(&self) -> Option<Instant> {
        Some(
            self.panel
                .next_upkeep()
                .map_or(self.due, |other| other.min(self.due)),
        )
    }
}
