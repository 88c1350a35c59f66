//! Fixed-point numbers as text, with neither `core::fmt` nor 64-bit division.

use core::fmt;

use heapless::String;

use crate::divide::divide;

/// As many as `u64::MAX` has.
pub(crate) const DIGITS: usize = 20;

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
        if let Ok(magnitude) = u32::try_from(self.magnitude) {
            return spell_narrow(magnitude, self.negative, self.decimals, put);
        }
        let decimals = usize::from(self.decimals).min(DIGITS - 1);
        // Doubles a decimal number once for each bit. The lowest digit is first.
        let mut digits = [0u8; DIGITS];
        let mut len = 0;
        let mut bits = self.magnitude;
        let mut steps = u64::BITS;
        while bits >> 60 == 0 && steps > 0 {
            bits = bits << 4;
            steps = steps - 4;
        }
        for _ in 0..steps {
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

/// As [`Decimal::spell`], in far less code and time.
pub(crate) fn spell_narrow(
    magnitude: u32,
    negative: bool,
    decimals: u8,
    put: &mut dyn FnMut(char),
) {
    /// `whole_after` counts the digits still to come, from the right, until one before the point.
    fn digits(number: u32, whole_after: i32, put: &mut dyn FnMut(char)) {
        let (tens, ones) = divide(number, 10);
        if tens > 0 || whole_after > 0 {
            digits(tens, whole_after - 1, put);
        }
        if whole_after == 1 {
            put('.');
        }
        put(char::from(b'0' + ones as u8));
    }
    if negative {
        put('-');
    }
    digits(magnitude, i32::from(decimals).min(DIGITS as i32 - 1), put);
}

/// It takes a width, a fill, `+` and `0` as an integer does.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = String::<{ DIGITS + 1 }>::new();
        let unsigned = Self {
            negative: false,
            ..*self
        };
        unsigned.spell(&mut |character| _ = digits.push(character));
        f.pad_integral(!self.negative, "", &digits)
    }
}
