//! A keypad whose switches join rows to columns.

use core::convert::Infallible;
use core::fmt;

use embassy_futures::select::select_array;
use embassy_time::{Duration, Instant, Timer};
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::digital::Wait;

use super::gesture::DEBOUNCE;
use super::pad::Pad;
use super::{Key, Keys};

const SCAN_PERIOD: Duration = Duration::from_millis(5);

/// For a pull-up of 50 kΩ to raise a column with 300 pF of cable.
const SETTLING: Duration = Duration::from_micros(50);

/// The common keypad of four by three: `*` is the decimal point, and `#` is Enter, or held, Back.
/// It types numbers, but moves no selection: for that there is [`Matrix::menu_4x3`].
pub const KEYPAD_4X3: [[Key; 3]; 4] = [
    [Key::Digit1, Key::Digit2, Key::Digit3],
    [Key::Digit4, Key::Digit5, Key::Digit6],
    [Key::Digit7, Key::Digit8, Key::Digit9],
    [Key::Point, Key::Digit0, Key::Enter],
];

/// The common keypad of four by four: `*` is the decimal point, `#` is Enter, and `A` to `D` are Up,
/// Down, Erase and Back. [`Matrix::menu_4x4`] adds a minus sign.
pub const KEYPAD_4X4: [[Key; 4]; 4] = [
    [Key::Digit1, Key::Digit2, Key::Digit3, Key::Up],
    [Key::Digit4, Key::Digit5, Key::Digit6, Key::Down],
    [Key::Digit7, Key::Digit8, Key::Digit9, Key::Erase],
    [Key::Point, Key::Digit0, Key::Enter, Key::Back],
];

/// A pin of a [`Matrix`] has failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum MatrixError<R, C> {
    /// A row could not be driven.
    Row(R),
    /// A column could not be read.
    Column(C),
}

impl<R: fmt::Debug, C: fmt::Debug> fmt::Display for MatrixError<R, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Row(error) => write!(f, "a row of the keypad could not be driven: {error:?}"),
            Self::Column(error) => write!(f, "a column of the keypad could not be read: {error:?}"),
        }
    }
}

impl<R: fmt::Debug, C: fmt::Debug> core::error::Error for MatrixError<R, C> {}

/// A matrix keypad of up to 64 keys. It sleeps with all rows low until a column falls, and scans only
/// while a key is down.
///
/// Make the rows **open-drain** outputs, or put a resistor of 1 kΩ in each: two keys of one column
/// join a low row to a high one. The columns need pull-ups.
///
/// A key may be pressed before the last is let go. While three or more are down no new one counts, as
/// a keypad without diodes then shows keys that nobody has pressed. Up, Down and Erase repeat while
/// they are held. If no key is Back, holding Enter for 0.6 s is.
#[derive(Debug)]
pub struct Matrix<R, C, const ROWS: usize, const COLUMNS: usize> {
    rows: [R; ROWS],
    columns: [C; COLUMNS],
    layout: [[Key; COLUMNS]; ROWS],
    long_presses: [[Option<Key>; COLUMNS]; ROWS],
}

impl<R: OutputPin, C: InputPin + Wait> Matrix<R, C, 4, 3> {
    /// The common keypad of four by three, with all the keys that a menu needs.
    ///
    /// | Switch | Pressed | Held for 0.6 s |
    /// |---|---|---|
    /// | `*` | Next | Previous |
    /// | `#` | Enter | Back |
    /// | `0` | 0 | the decimal point |
    /// | `1` | 1 | the minus sign |
    /// | `3` | 3 | Erase |
    pub fn menu_4x3(rows: [R; 4], columns: [C; 3]) -> Self {
        let mut layout = KEYPAD_4X3;
        layout[3][0] = Key::Next;
        Self::new(rows, columns, layout)
            .with_long_press(Key::Next, Key::Previous)
            .with_long_press(Key::Digit0, Key::Point)
            .with_long_press(Key::Digit1, Key::Minus)
            .with_long_press(Key::Digit3, Key::Erase)
    }
}

impl<R: OutputPin, C: InputPin + Wait> Matrix<R, C, 4, 4> {
    /// The common keypad of four by four, with all the keys that a menu needs: those of [`KEYPAD_4X4`],
    /// and the minus sign when `*` is held for 0.6 s.
    pub fn menu_4x4(rows: [R; 4], columns: [C; 4]) -> Self {
        Self::new(rows, columns, KEYPAD_4X4).with_long_press(Key::Point, Key::Minus)
    }
}

impl<R: OutputPin, C: InputPin + Wait, const ROWS: usize, const COLUMNS: usize>
    Matrix<R, C, ROWS, COLUMNS>
{
    /// Takes the pins, and the key at each crossing, such as [`KEYPAD_4X4`].
    pub const fn new(
        rows: [R; ROWS],
        columns: [C; COLUMNS],
        layout: [[Key; COLUMNS]; ROWS],
    ) -> Self {
        const {
            assert!(
                matches!(ROWS * COLUMNS, 1..=64),
                "a matrix has 1 to 64 keys"
            )
        };
        Self {
            rows,
            columns,
            layout,
            long_presses: [[None; COLUMNS]; ROWS],
        }
    }

    /// Has each switch for `key` send `long` instead once it has been held for 0.6 s. A shorter press
    /// is then sent on release. For a key that the layout lacks, this does nothing.
    #[must_use]
    pub fn with_long_press(mut self, key: Key, long: Key) -> Self {
        let long_presses = self.long_presses.as_flattened_mut();
        for (&own, long_press) in self.layout.as_flattened().iter().zip(long_presses) {
            if own == key {
                *long_press = Some(long);
            }
        }
        self
    }

    /// Gives the pins back.
    pub fn release(self) -> ([R; ROWS], [C; COLUMNS]) {
        (self.rows, self.columns)
    }

    /// Sends keys until a pin fails. A key that is down at the start says nothing until it has been
    /// let go. If the future is dropped, a press under way is forgotten.
    pub async fn run(
        &mut self,
        keys: &Keys,
    ) -> Result<Infallible, MatrixError<R::Error, C::Error>> {
        let long_presses = self.long_presses.as_flattened().iter().flatten();
        let mut pad = Pad::new(
            self.layout
                .as_flattened()
                .iter()
                .chain(long_presses)
                .copied(),
        );
        // Sets of switches, with a bit for each.
        let mut down = self.scan().await?;
        let mut seen = down;
        let mut settles = Instant::MIN;
        let mut newest = 0u64;
        loop {
            if seen == 0 && down == 0 {
                self.sleep().await?;
            }
            Timer::after(SCAN_PERIOD).await;
            let closed = self.scan().await?;
            if closed != seen {
                seen = closed;
                settles = Instant::now() + DEBOUNCE;
            } else if Instant::now() >= settles {
                let pressed = closed & !core::mem::replace(&mut down, closed);
                newest &= closed;
                if pressed.is_power_of_two() && closed.count_ones() <= 2 {
                    newest = pressed;
                }
            }
            let switch = newest.trailing_zeros() as usize;
            let key = self.layout.as_flattened().get(switch);
            let long = self.long_presses.as_flattened().get(switch);
            pad.sample(key.copied(), long.copied().flatten(), keys);
        }
    }

    fn drive_rows(
        &mut self,
        is_low: impl Fn(usize) -> bool,
    ) -> Result<(), MatrixError<R::Error, C::Error>> {
        let mut rows = self.rows.iter_mut().enumerate();
        rows.try_for_each(|(row, pin)| pin.set_state((!is_low(row)).into()))
            .map_err(MatrixError::Row)
    }

    async fn sleep(&mut self) -> Result<(), MatrixError<R::Error, C::Error>> {
        self.drive_rows(|_| true)?;
        let (fall, _) = select_array(self.columns.each_mut().map(Wait::wait_for_low)).await;
        fall.map_err(MatrixError::Column)
    }

    async fn scan(&mut self) -> Result<u64, MatrixError<R::Error, C::Error>> {
        let mut closed = 0;
        for row in 0..ROWS {
            self.drive_rows(|other| other == row)?;
            Timer::after(SETTLING).await;
            for (column, pin) in self.columns.iter_mut().enumerate() {
                closed |= u64::from(pin.is_low().map_err(MatrixError::Column)?)
                    << (row * COLUMNS + column);
            }
        }
        Ok(closed)
    }
}
