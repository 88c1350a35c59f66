//! Division for the parts that every program links.

/// The quotient and the remainder. The `divisor` must not be 0.
///
/// A Cortex-M0 has no instruction for it, and the library's routine is six times this size.
pub(crate) fn divide(mut number: u32, divisor: u32) -> (u32, u32) {
    if number < divisor {
        return (0, number);
    }
    // The quotient moves in as the number moves out.
    let mut rest = 0;
    let mut steps = u32::BITS;
    while number >> 28 == 0 && steps > 4 {
        number <<= 4;
        steps -= 4;
    }
    for _ in 0..steps {
        rest = rest << 1 | number >> 31;
        number <<= 1;
        if rest >= divisor {
            rest -= divisor;
            number += 1;
        }
    }
    (number, rest)
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_operators() {
        let samples = [
            1,
            2,
            9,
            10,
            11,
            255,
            65_536,
            1 << 31,
            u32::MAX - 1,
            u32::MAX,
        ];
        for (number, divisor) in samples.into_iter().flat_map(|a| samples.map(|b| (a, b))) {
            let exact = (number / divisor, number % divisor);
            assert_eq!(super::divide(number, divisor), exact);
        }
    }
}
