//! Fixed-point numbers as text, with neither `core::fmt` nor 64-bit division.

use core::fmt::{self, Write};

/// As many as `u64::MAX` has.
const DIGITS: usize = 20;

/// A whole number shown with a decimal point: `Decimal::new(215, 1)` is `21.5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Decimal {
    pub(crate) magnitude: u64,
    pub(crate) negative: bool,
    pub(crate) decimals: u8,
}

impl Decimal {
    /// `value` with its last `decimals` digits, at most 19, after the point.
    pub const fn new(value: i64, decimals: u8) -> Self {
        Self {
            magnitude: value.unsigned_abs(),
            negative: value < 0,
            decimals,
        }
    }

    pub(crate) fn spell(self, put: &mut dyn FnMut(char)) {
        let decimals = usize::from(self.decimals).min(DIGITS - 1);
        // Doubles a decimal number once for each bit. The lowest digit is first.
        let (mut digits, mut len, mut bits) = ([0u8; DIGITS], 0, self.magnitude);
        for _ in 0..u64::BITS {
            let mut carry = (bits >> 63) as u8;
            bits <<= 1;
            for (place, digit) in digits.iter_mut().enumerate() {
                if place >= len && carry == 0 {
                    break;
                }
                *digit = *digit * 2 + carry;
                carry = u8::from(*digit >= 10);
                *digit -= carry * 10;
                len = len.max(place + 1);
            }
        }
        if self.negative {
            put('-');
        }
        for (place, digit) in digits.iter().enumerate().take(len.max(decimals + 1)).rev() {
            if place + 1 == decimals {
                put('.');
            }
            put((b'0' + digit).into());
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut result = Ok(());
        self.spell(&mut |character| result = result.and_then(|()| f.write_char(character)));
        result
    }
}
