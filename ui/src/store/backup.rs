//! Settings to and from bytes, with no memory involved. The bytes are one record of the stored format.

use core::fmt;

use super::header::{HEADER_BYTES, Header, Kind};
use super::ranges::Mending;
use super::{Saved, payload};

/// The stack that a restore works in.
const WORK_BYTES: usize = 1024;

/// Why a [`backup`] or a [`restore`] has failed. The settings are as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BackupError {
    /// The buffer cannot hold the backup.
    BufferTooSmall {
        /// The least that would do, in bytes.
        needed: usize,
    },
    /// The settings take more than the 65,535 bytes that a backup can hold.
    TooLarge,
    /// The bytes do not begin as a backup of a known version does.
    NotABackup,
    /// The backup has been cut short or altered.
    Damaged,
}

impl fmt::Display for BackupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BufferTooSmall { needed } => {
                write!(
                    f,
                    "the buffer is too small for the backup; give it {needed} bytes or more"
                )
            }
            Self::TooLarge => {
                f.write_str("the settings take over 65,535 bytes; back up a part at a time")
            }
            Self::NotABackup => {
                f.write_str("that is no backup of settings; give all that `backup` returned")
            }
            Self::Damaged => f.write_str("the backup is cut short or altered; copy it again"),
        }
    }
}

impl core::error::Error for BackupError {}

/// The length of a buffer that holds any [`backup`] of a `T`.
pub const fn backup_size<T: Saved>() -> usize {
    HEADER_BYTES + T::MOST_BYTES
}

/// Writes the committed `settings` into `buffer`, and returns the part of it that they take.
///
/// ```
/// # lcdkit_sim::block_on(async {
/// use lcdkit_ui::store::{backup, backup_size, restore};
///
/// struct Limits { low: u8, high: u8 }
/// lcdkit_ui::saved!(Limits { low, high });
///
/// let mut buffer = [0; backup_size::<Limits>()];
/// let bytes = backup(&mut Limits { low: 1, high: 2 }, &mut buffer).await?;
///
/// let mut other = Limits { low: 0, high: 0 };
/// restore(&mut other, bytes).await?;
/// assert_eq!((other.low, other.high), (1, 2));
/// # Ok::<(), lcdkit_ui::store::BackupError>(()) }).unwrap();
/// ```
pub async fn backup<'b>(
    settings: &mut impl Saved,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], BackupError> {
    let len = payload::take(settings, buffer.get_mut(HEADER_BYTES..).unwrap_or_default());
    if len > u16::MAX.into() {
        return Err(BackupError::TooLarge);
    }
    let needed = HEADER_BYTES + len;
    let record = buffer
        .get_mut(..needed)
        .ok_or(BackupError::BufferTooSmall { needed })?;
    let header = Header {
        len,
        sequence: 1,
        checksum: payload::sum(&record[HEADER_BYTES..]).await,
    };
    header.write(record, Kind::Record);
    Ok(record)
}

/// Gives `settings` the values in a [`backup`], which older or newer firmware may have made, as a load
/// would. Those that it lacks stay as they are. A [`Store`](super::Store) saves the result like any change.
///
/// It takes effect whole or not at all, even if the future is dropped.
pub async fn restore(settings: &mut impl Saved, bytes: &[u8]) -> Result<(), BackupError> {
    let (header, rest) = bytes.split_first_chunk().ok_or(BackupError::NotABackup)?;
    let header = Header::parse(header, Kind::Record).ok_or(BackupError::NotABackup)?;
    let payload = rest.get(..header.len).ok_or(BackupError::Damaged)?;
    if payload::sum(payload).await != header.checksum {
        return Err(BackupError::Damaged);
    }
    payload::give_saved::<WORK_BYTES>(settings, payload);
    let mut mending = Mending::default();
    while !mending.is_done() {
        mending.step(settings);
    }
    Ok(())
}
