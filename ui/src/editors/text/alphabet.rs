//! What a text may be made of.

/// Characters in groups, such as capitals and digits.
#[derive(Clone, Copy)]
pub(super) struct Alphabet(pub(super) &'static [&'static str]);

impl Alphabet {
    /// All 95 characters of printable ASCII.
    pub(super) const ASCII: Self = Self(&[
        "ABCDEFGHIJKLMNOPQRSTUVWXYZ ",
        "abcdefghijklmnopqrstuvwxyz",
        "0123456789",
        ".-_/:@#!?+*=,()&%$'\";<>[\\]^`{|}~",
    ]);

    pub(super) fn letters(self) -> impl Iterator<Item = char> {
        self.0.iter().flat_map(|group| group.chars())
    }

    pub(super) fn group(self, group: usize) -> &'static str {
        self.0.get(group).unwrap_or(&"")
    }

    /// A group's first three characters stand for it.
    pub(super) fn name(self, group: usize) -> &'static str {
        let group = self.group(group);
        group
            .char_indices()
            .nth(3)
            .map_or(group, |(end, _)| &group[..end])
    }

    /// How many letters come before a group.
    pub(super) fn start_of(self, group: usize) -> usize {
        self.0
            .iter()
            .take(group)
            .map(|group| group.chars().count())
            .sum()
    }
}
