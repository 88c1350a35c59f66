//! Hash tables of keys in borrowed bytes, which keep loading and saving linear.

/// Holds numbers below `u32::MAX`, each under a key.
pub(super) struct Table<'a> {
    /// Each number plus one, or 0 where there is none.
    places: &'a mut [[u8; 4]],
    /// How many more can be added. A quarter of the places stay empty, so that searches are short.
    room: usize,
}

impl<'a> Table<'a> {
    pub(super) fn new(zeros: &'a mut [u8]) -> Self {
        let (places, _) = zeros.as_chunks_mut();
        let room = places.len() * 3 / 4;
        Self { places, room }
    }

    /// Where the search for `key` begins.
    fn home(&self, key: u32) -> usize {
        let scattered = key.wrapping_mul(0x9E37_79B1) >> 16;
        (scattered as usize * self.places.len()) >> 16
    }

    fn after(&self, place: usize) -> usize {
        if place + 1 < self.places.len() {
            place + 1
        } else {
            0
        }
    }

    fn number_at(&self, place: usize) -> Option<u32> {
        u32::from_ne_bytes(*self.places.get(place)?).checked_sub(1)
    }

    /// Adds a `number`, and says whether there was room.
    pub(super) fn insert(&mut self, key: u32, number: u32) -> bool {
        let Some(room) = self.room.checked_sub(1) else {
            return false;
        };
        self.room = room;
        let mut place = self.home(key);
        while self.number_at(place).is_some() {
            place = self.after(place);
        }
        if let Some(place) = self.places.get_mut(place) {
            *place = number.wrapping_add(1).to_ne_bytes();
        }
        true
    }

    /// All the numbers under `key` in the order in which they were added, and perhaps some others.
    pub(super) fn candidates(&self, key: u32) -> impl Iterator<Item = u32> {
        let mut place = self.home(key);
        core::iter::from_fn(move || self.number_at(place).inspect(|_| place = self.after(place)))
    }
}

/// The keys that some settings have, or could come to have.
pub(super) struct KeySet<'a> {
    table: Table<'a>,
    /// The one key that the table cannot hold.
    has_greatest: bool,
    pub(super) has_twins: bool,
    is_incomplete: bool,
}

impl<'a> KeySet<'a> {
    /// `bytes` are zeros, or what an earlier set has left there to be read.
    pub(super) fn new(bytes: &'a mut [u8]) -> Self {
        Self {
            table: Table::new(bytes),
            has_greatest: false,
            has_twins: false,
            is_incomplete: false,
        }
    }

    pub(super) fn add(&mut self, key: u32) {
        self.has_twins |= self.has(key);
        match key {
            u32::MAX => self.has_greatest = true,
            _ => self.is_incomplete |= !self.table.insert(key, key),
        }
    }

    fn has(&self, key: u32) -> bool {
        match key {
            u32::MAX => self.has_greatest,
            _ => self.table.candidates(key).any(|other| other == key),
        }
    }

    pub(super) fn surely_lacks(&self, key: u32) -> bool {
        !self.is_incomplete && !self.has(key)
    }
}
