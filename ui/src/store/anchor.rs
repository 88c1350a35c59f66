//! Which half is kept when the other is erased.
//!
//! That is the half of the newest record, unless this is the first there and was cut short of its stamps. It
//! may then be weak, and the other half is kept. A weak stamp could lead one start to erase one half, and the
//! next start the other. So the verdict is written down before the erase, in place of the second stamp.

use embedded_storage_async::nor_flash::NorFlash;

use super::header::Kind;
use super::medium::{Content, Medium};
use super::search::Record;

/// A good record whose half must not be erased.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    /// The start of that half.
    pub(super) half: u32,
    pub(super) checksum: u32,
}

impl<F: NorFlash> Medium<F> {
    /// Chooses the anchor. A stamp may be made in `block`, of which only the header's bytes change.
    pub(super) async fn choose_anchor(
        &mut self,
        block: &mut [u8],
    ) -> Result<Option<Anchor>, F::Error> {
        let found = self.find(None).await?;
        let Some(newest) = found.newest else {
            return Ok(None);
        };
        let Record { header, at, .. } = newest;
        let half = self.half_of(at);
        let stamped = found
            .newest_stamped
            .filter(|it| self.half_of(it.at) == half);
        let checksum = stamped.unwrap_or(newest).header.checksum;
        let mut anchor = Anchor { half, checksum };
        let verdict_at = at + Self::size_for(header.len) + Self::BLOCK;
        if at != half + Self::BLOCK || verdict_at >= half + self.half {
            return Ok(Some(anchor));
        }
        let verdict = self.content(verdict_at).await?;
        let is_kept = newest.is_stamped
            || matches!(verdict, Content::Stamp(stamp) if stamp == header || stamp == header.kept());
        if !is_kept {
            let Some(before) = self.anchor_before(half).await? else {
                return Ok(Some(anchor));
            };
            anchor = before;
        }
        if let Content::Blank(_) = verdict {
            let stamp = if is_kept {
                header.kept()
            } else {
                header.void()
            };
            stamp.write(block, Kind::Stamp);
            // A flash may refuse a weak block. If it has failed, the erase will tell.
            _ = self.write(verdict_at, block).await;
        }
        Ok(Some(anchor))
    }

    /// The anchor from the time when `half` was begun, if it is still there.
    pub(super) async fn anchor_before(&mut self, half: u32) -> Result<Option<Anchor>, F::Error> {
        let named = match self.content(half).await? {
            Content::Stamp(stamp) if stamp == stamp.announcing(stamp.checksum) => {
                Some(stamp.checksum)
            }
            // An earlier release has written this half.
            Content::Record(_) => return Ok(None),
            // An earlier start has begun to erase it.
            _ => None,
        };
        let other = self.other_half(half);
        let mut at = other;
        while at < other + self.half {
            if let Content::Record(header) = self.content(at).await?
                && named.is_none_or(|checksum| checksum == header.checksum)
                && self.read(at, &header, 0, &mut []).await?
            {
                return Ok(Some(Anchor {
                    half: other,
                    checksum: header.checksum,
                }));
            }
            at += Self::BLOCK;
        }
        Ok(None)
    }
}
