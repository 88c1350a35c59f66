//! Checks the names that settings are stored under, while compiling.

/// Stops the compiler if two of the `names` are alike. `what` says what they name.
pub const fn check_names<const N: usize>(what: &str, names: &[&str; N]) {
    // A hash table, as comparing each with each is too slow for a list of time zones.
    let mut met = [[None::<&str>; 2]; N];
    let met = met.as_flattened_mut();
    let mut names = names.as_slice();
    while let [name, rest @ ..] = names {
        let mut place = hash(name.as_bytes()) % met.len();
        while let Some(other) = met[place] {
            if are_alike(name.as_bytes(), other.as_bytes()) {
                let cure = "`; give one another with `as \"name\"`";
                refuse(&[
                    "two ",
                    what,
                    " would be stored under the name `",
                    name,
                    cure,
                ]);
            }
            place = (place + 1) % met.len();
        }
        met[place] = Some(name);
        names = rest;
    }
}

const fn hash(mut bytes: &[u8]) -> usize {
    let mut hash = 0_u32;
    while let [byte, rest @ ..] = bytes {
        hash = (hash ^ *byte as u32).wrapping_mul(0x0100_0193);
        bytes = rest;
    }
    hash as usize
}

const fn are_alike(mut one: &[u8], mut other: &[u8]) -> bool {
    while let ([first, rest @ ..], [other_first, other_rest @ ..]) = (one, other)
        && *first == *other_first
    {
        one = rest;
        other = other_rest;
    }
    one.is_empty() && other.is_empty()
}

/// A constant can panic with one text only, so this joins its `pieces`.
pub(crate) const fn refuse(mut pieces: &[&str]) -> ! {
    let mut message = [0; 1024];
    let mut len = 0;
    while let [piece, rest @ ..] = pieces {
        let (_, room) = message.split_at_mut(len);
        let (place, _) = room.split_at_mut(piece.len());
        place.copy_from_slice(piece.as_bytes());
        len += piece.len();
        pieces = rest;
    }
    match str::from_utf8(message.split_at(len).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => unreachable!(),
    }
}
