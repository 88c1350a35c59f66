//! Division for the parts that every program links.

/// The quotient of a `number` below 2<sup>17</sup>. The `divisor` must not be 0.
///
/// A Cortex-M0 has no instruction for it, and the library's routine is ten times this size.
// Saves flash: it has several callers.
#[inline(never)]
pub(crate) fn divide(mut number: u32, divisor: u32) -> u32 {
    let mut quotient = 0;
    for bit in (0..17).rev() {
        if number >> bit >= divisor {
            number -= divisor << bit;
            quotient |= 1 << bit;
        }
    }
    quotient
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_operators() {
        let samples = [1, 2, 9, 10, 11, 255, 65_535, 65_536, (1 << 17) - 1];
        for (number, divisor) in samples.into_iter().flat_map(|a| samples.map(|b| (a, b))) {
            assert_eq!(super::divide(number, divisor), number / divisor);
        }
    }
}
